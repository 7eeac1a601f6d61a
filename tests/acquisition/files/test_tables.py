import re
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foveatag.acquisition.brainflow_boards import load_brainflow
from foveatag.acquisition.files import describe_file, read_file
from foveatag.errors import FoveatagWarning, InputError
from tests.acquisition.files.samples import (
    MICROVOLTS,
    assert_is_the_table,
    read_quietly,
    saved,
    table_text,
)


def with_times(spell, heading="time"):
    """The table with each time, in milliseconds, spelled another way."""
    text = re.sub(r"(?m)^\d\.\d+", lambda found: spell(round(float(found[0]) * 1e3)), table_text())
    return text.replace("time", heading)


def quoted(text):
    return "\n".join('"' + line.replace(",", '","') + '"' for line in text.splitlines())


TEXT = table_text()
BODY = TEXT.partition("\n")[2]
VARIANTS = {
    "clean": TEXT,
    "tabs": TEXT.replace(",", "\t"),
    "semicolons and decimal commas": TEXT.replace(",", ";").replace(".", ","),
    "quoted decimal commas": quoted(TEXT).replace(".", ","),
    "thousands": re.sub(r";1(\d{3})", r";1.\1", TEXT.replace(",", ";").replace(".", ",")),
    "padding": TEXT.replace(",", " , "),
    "trailing separators": TEXT.replace("\n", ",\n"),
    "titles": "sep=,\nMy study, day 2\nTrial,3,,\n,,,\n\n" + TEXT,
    "blank lines": TEXT.replace("\n", "\r\n\r\n"),
    "capitals": TEXT.replace("time", "TIME").replace("label", "LABEL"),
    "row of units": "time,Oz,EMG,label\ns,µV,uV,\n" + BODY,
    "comments": "# " + TEXT.replace("\n0.200", "\n# moved a lead\n0.200"),
    "joined files": TEXT.replace("\n0.200", "\ntime,Oz (µV),EMG (uV),label\n0.200"),
    "no last line end": TEXT.rstrip(),
    "milliseconds": with_times(str, "time_ms"),
    "unix milliseconds": with_times(lambda ms: str(1_700_000_000_000 + ms), "Timestamp"),
    "iso dates": with_times(lambda ms: f"2024-05-01T10:00:{ms / 1e3:06.3f}+02:00"),
    "over midnight": with_times(
        lambda ms: f"23:59:59.{ms:03}" if ms < 1000 else f"00:00:00.{ms - 1000:03}"
    ),
    "empty cells for the gap": TEXT.replace("\n0.500", "\n0.400,,,\n0.404,NaN,n/a,\n0.500"),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_table_reads_alike_however_it_was_saved(tmp_path, variant):
    file = read_file(saved(tmp_path, VARIANTS[variant]))
    assert_is_the_table(file)
    assert [(event.time, event.name) for event in file.events] == [(0.8, "go")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(tmp_path, encoding):
    assert_is_the_table(read_file(saved(tmp_path, TEXT, encoding)))


def test_a_cut_last_line_is_left_out(tmp_path):
    with pytest.warns(FoveatagWarning, match="Line 377, the last, is cut short"):
        assert_is_the_table(read_file(saved(tmp_path, TEXT + "1.600,3.")))


def test_a_last_line_cut_within_its_last_number_is_left_out(tmp_path):
    text = "EMG (uV)\n" + "\n".join(f"{value:.2f}" for value in MICROVOLTS[1]) + "\n15"
    with pytest.warns(FoveatagWarning, match="cut short"):
        assert len(read_file(saved(tmp_path, text), sfreq=250).main.samples) == 400


def test_a_damaged_row_is_a_lost_sample(tmp_path):
    text = "a (V),b (V)\n" + "1.5,2.5\n" * 30 + "1.5,2.51.5,2.5\n" + "1.5,2.5\n" * 30
    with pytest.warns(FoveatagWarning, match="first on line 32"):
        (gap,) = read_file(saved(tmp_path, text), sfreq=100).gaps
    assert (round(gap.start, 6), gap.n_samples) == (0.3, 1)


def test_one_column_with_decimal_commas(tmp_path):
    file = read_file(saved(tmp_path, "ECG (mV)\n1,5\n-2,25\n3,0\n"), sfreq=100)
    assert file.main.samples.data[0] == pytest.approx([1.5e-3, -2.25e-3, 3e-3])


@pytest.mark.parametrize("heading", ["", "# a b\n", "0 1\n"])
def test_what_numpy_and_pandas_write(tmp_path, heading):
    rows = "".join(f"{a:.6e} {b:.6e}\n" for a, b in MICROVOLTS.T)
    file = read_file(saved(tmp_path, heading + rows), sfreq=250, unit="uV")
    np.testing.assert_allclose(file.main.samples.data, MICROVOLTS * 1e-6)


def test_a_time_column_without_a_heading_is_mentioned(tmp_path):
    with pytest.warns(FoveatagWarning, match="first column.*read as time"):
        file = read_file(saved(tmp_path, BODY), unit="uV", channel_type={"ch3": "emg"})
    assert_is_the_table(file)


def test_options_supply_what_the_file_does_not_say(tmp_path):
    path = saved(tmp_path, "left,right,palm,accel x\n1.0,2.0,3.0,4.0\n1.5,2.5,3.5,4.5\n")
    types, units = {"*": "emg", "palm": "eda"}, {"*": "mV", "palm": "µS"}
    stream = read_file(path, sfreq=500, unit=units, channel_type=types).main
    assert [channel.type for channel in stream.info.channels] == ["emg", "emg", "eda", "misc"]
    assert stream.samples.data[:, 0] == pytest.approx([1e-3, 2e-3, 3e-6, 4])


def test_a_rate_that_contradicts_the_times_is_mentioned(tmp_path):
    with pytest.warns(FoveatagWarning, match="read at 500 Hz, but its times show 250 Hz"):
        read_file(saved(tmp_path, TEXT), sfreq=500)


def test_time_that_jumps_back_is_mentioned(tmp_path):
    text = with_times(lambda ms: f"{ms / 1e3 + (90 if ms < 200 else 0):.3f}")
    with pytest.warns(FoveatagWarning, match="jumps back on line 52"):
        assert_is_the_table(read_file(saved(tmp_path, text)))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "empty"),
        ("%OpenBCI Raw EEG Data\n%Number of channels = 8\n", {}, "no rows of numbers"),
        ("time,Oz\n", {}, "no rows of numbers"),
        ("a,b\n1.0,2.0\n3.0,1.0\n", {}, "no time column.*--sfreq"),
        ("time,Oz\n0,1.0\n4,2.0\n8,1.0\n", {}, r"rises by 4 a row.*time \(ms\)"),
        ("time,Oz\n0.3,1.0\n0.2,2.0\n0.1,1.0\n", {}, "times do not rise"),
        ("1,5\n2,5\n1,25\n", {"sfreq": 100}, "two numbers, or one with a decimal comma"),
        ("a\tb\n1,234\t5\n2,345\t6\n", {"sfreq": 100}, "decimals or thousands"),
        (re.sub(r"0\.000,[^,]+", "0.000,#DIV/0!", TEXT), {}, "Line 2 has '#DIV/0!' for Oz"),
        (TEXT.replace("0.200,", ",", 1), {}, "Line 52 has values but no time"),
        (TEXT, {"sfreq": 0}, "must be above 0"),
        (TEXT, {"unit": "furlong"}, "Unknown unit"),
        (TEXT, {"channel_type": {"Ox": "eog"}}, "Unknown channel 'Ox'"),
        ("1.0," * 5000, {}, "5,001 columns"),
        ("a" * 300 + ",b\n1.0,2.0\n", {}, "heading of over 250"),
        ("1" * 200_000, {}, "line of over 100,000"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_cannot_be_read_says_why(tmp_path, text, options, message):
    with pytest.raises(InputError, match=message):
        read_file(saved(tmp_path, text), **options)


def test_the_boards_banner_and_line_noise_cost_only_their_own_samples(tmp_path):
    lines = [f"192,0,{at},{at % 7},2,3,4,5,6,7,8" for at in range(90)]
    lines[40] = "192,0,40,5,2,3,4,5x,6,7,8"
    text = "\r\n".join(["ADS1299", "3E", "96", "Press 1 to START, any key to STOP", *lines, ""])
    with pytest.warns(FoveatagWarning, match="500 Hz is assumed"):
        file = read_file(saved(tmp_path, text))
    assert len(file.main.samples) == 90
    assert [(round(gap.start, 6), gap.n_samples) for gap in file.gaps] == [(0.08, 1)]


def brainflow_table(folder, board, separator="\t"):
    """Written by BrainFlow itself, with three samples lost and a marker."""
    shim = load_brainflow().BoardShim
    from brainflow.data_filter import DataFilter

    rows = np.random.default_rng(0).normal(0, 20, (shim.get_num_rows(board), 300))
    rows[shim.get_package_num_channel(board)] = np.arange(300) % 256
    rows[-2], rows[-1] = 1.7e9 + np.arange(300) / shim.get_sampling_rate(board), 0
    rows[-1, 50] = 7
    path = folder / "brainflow.csv"
    DataFilter.write_file(np.delete(rows, [100, 101, 102], axis=1).copy(), str(path), "w")
    return saved(folder, path.read_text(encoding="ascii").replace("\t", separator)), rows


@pytest.mark.parametrize("separator", ["\t", ","])
@pytest.mark.parametrize(
    ("board", "sfreq", "n_eeg", "first_name"), [(-1, 250, 16, "Fz"), (2, 125, 16, "Fp1")]
)
def test_brainflow_boards_are_told_by_columns_and_rate(
    tmp_path, separator, board, sfreq, n_eeg, first_name
):
    path, rows = brainflow_table(tmp_path, board, separator)
    file = read_file(path)
    info = file.main.info
    assert (info.sfreq, len(info.channels), info.channel_names[0]) == (sfreq, n_eeg, first_name)
    np.testing.assert_allclose(file.main.samples.data[:, 0] * 1e6, rows[1:17, 0], atol=1e-5)
    assert [gap.n_samples for gap in file.gaps] == [3]
    assert [(event.time, event.name) for event in file.events] == [(50 / sfreq, "7")]


def test_brainflow_boards_that_look_alike_are_mentioned(tmp_path):
    path, _ = brainflow_table(tmp_path, board=45)
    with pytest.warns(FoveatagWarning, match="also fits.*explore_8_chan.*--board"):
        read_file(path)
    names = read_file(path, board="Explore-8-Chan").main.info.channel_names
    assert names == [f"eeg{number}" for number in range(1, 9)]  # As they are named live.
    with pytest.raises(InputError, match="cyton does not write 12 columns"):
        read_file(path, board="cyton")


def test_memory_stays_in_proportion_to_the_samples(tmp_path):
    row = ",".join(f"{value:.2f}" for value in MICROVOLTS[0, :16]) + "\n"
    path = saved(tmp_path, row * 60_000)
    tracemalloc.start()
    try:
        data = read_file(path, sfreq=250, unit="uV").main.samples.data
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert data.shape == (16, 60_000)
    assert peak < 3 * data.nbytes


PIECES = st.sampled_from(
    [*',;\t"\n .-:%#\0', "1", "192", "1e308", "nan", "inf", "12:00:01", "time", "Counter", "µ", ""]
)
OPENINGS = st.sampled_from(
    [
        TEXT[:400],
        "%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 250 Hz\n"
        + "".join(f"{at},1.5,2.5,12:00:53.3,{1557936053000 + 4 * at}\n" for at in range(9)),
        "".join(f"192,0,{at},1,2,3,4,5,6,7,8\n" for at in range(9)),
        "".join(f"{at}\t1.5\t{1.7e9 + at / 250}\t0\n" for at in range(9)),
        "Counter;ECG\n1;0,5\n2;0,25\n3;1,5\n5;0,5\n",
        "",
    ]
)
EDITS = st.lists(st.tuples(st.integers(0, 400), st.integers(0, 30), PIECES), max_size=8)


@settings(max_examples=250)
@given(OPENINGS, EDITS, st.sampled_from([None, 250]))
def test_any_table_gives_a_result_or_a_clear_error(tmp_path, text, edits, sfreq):
    for at, n_removed, piece in edits:
        at %= len(text) + 1
        text = text[:at] + piece + text[at + n_removed :]
    path = saved(tmp_path, text)
    try:
        samples = read_quietly(path, sfreq=sfreq).main.samples
    except InputError as error:
        assert path.name in str(error)
    else:
        assert len(samples) > 0
        assert np.all(np.diff(samples.times) > 0)


def test_the_summary_counts_only_samples_that_are_there(tmp_path):
    summary = describe_file(saved(tmp_path, TEXT))
    assert summary["n_samples"] == 375
    kept = np.delete(MICROVOLTS[0], range(100, 125))
    assert summary["channels"][0]["std"] == pytest.approx(kept.std() * 1e-6)
