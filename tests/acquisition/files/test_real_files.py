"""Files as devices save them, against answers from MNE, pyxdf and inspection."""

import json
from collections import Counter

import numpy as np
import pytest

from foveatag.acquisition.files import read_file
from foveatag.errors import FoveatagWarning
from tests.acquisition.files.samples import read_quietly


@pytest.fixture(scope="module")
def answers(data):
    """`answers(*folders)` gives each file of these folders, read, with what is expected of it."""
    expected = json.loads((data / "formats" / "expected.json").read_text(encoding="utf-8"))

    def of(folder):
        names = [name for name in expected if name.startswith(f"{folder}/")]
        assert names
        return [(read_quietly(data / "formats" / name), expected[name]) for name in names]

    return of


@pytest.mark.parametrize("folder", ["bdf", "brainvision", "edf", "eeglab", "fif", "gdf"])
def test_binary_formats(answers, folder):
    for file, expected in answers(folder):
        info, first = file.main.info, file.main.samples.data[0] * 1e6
        assert (info.sfreq, len(first)) == (expected["sfreq"], expected["n_samples"])
        assert info.channel_names == expected["channels"]
        assert Counter(channel.type for channel in info.channels) == expected["channel_types"]
        assert first[:3] == pytest.approx(expected["ch0_first3_uV"], rel=1e-5, abs=1e-6)
        assert first.std() == pytest.approx(expected["ch0_std_uV"], rel=1e-5)
        notes = [event for event in file.events if event.value is None]
        triggers = [event.name for event in file.events if event.value is not None]
        assert Counter(note.name for note in notes) == expected["annotations"]
        assert [n.time for n in notes[:5]] == pytest.approx(expected["first_onsets_s"], abs=1e-4)
        assert Counter(triggers) == expected.get("stim_events", {})


@pytest.mark.parametrize("folder", ["openbci_gui", "mind_monitor", "unicorn", "emotiv", "muselsl"])
def test_tables(answers, folder):
    for file, expected in answers(folder):
        info, first = file.main.info, file.main.samples.data[0] * 1e6
        n_filler = expected["ch0_first3_uV"][0] == 0
        assert info.sfreq == pytest.approx(expected["sfreq"], abs=0.005)
        assert len(first) == expected["n_samples"] - n_filler
        assert len(info.channels) == len(info.rows_of("eeg")) == expected["n_channels"]
        assert expected["channels"] in (None, info.channel_names)
        assert first[: 3 - n_filler] == pytest.approx(expected["ch0_first3_uV"][n_filler:])
        assert (len(file.events), file.gaps) == (expected["n_events"], ())


def test_xdf(answers):
    for file, expected in answers("xdf"):
        texts = [stream for stream in expected["streams"] if stream["format"] == "string"]
        assert len(file.events) == sum(stream["n_samples"] for stream in texts)
        for wanted in (stream for stream in expected["streams"] if stream not in texts):
            stream = file.stream(wanted["name"])
            assert stream.info.sfreq == wanted["nominal_srate"]
            assert stream.samples.data.shape == (wanted["n_channels"], wanted["n_samples"])
            if wanted["n_samples"]:
                ends = stream.samples.times[[0, -1]]
                assert ends == pytest.approx(wanted["t_first_last"], abs=0.002)
        assert len(file.main.samples) > 0


def test_a_reset_clock_leaves_its_break_open(data):
    (gap,) = read_file(data / "formats/xdf/clock_resets.xdf", unit="uV").gaps
    assert gap.duration == pytest.approx(273.6, abs=0.5)


def test_one_row_a_second_says_why_it_cannot_serve(data):
    with pytest.warns(FoveatagWarning, match='0.98 rows a second.*"Constant"'):
        read_file(data / "formats/mind_monitor/testmusemonitor.csv")


@pytest.mark.parametrize(
    ("name", "sfreq"),
    [
        ("openbci_gui/OpenBCI_GUI-v6-blinks-jawClench-alpha.txt", 250),
        ("unicorn/UnicornRecorder_20220625_121622.csv", 250),
        ("emotiv/testrec_eyebrows.csv", 256),
        ("muselsl/ssvep.csv", 256),
    ],
)
@pytest.mark.parametrize("n_lost", [24, 256, 600])
def test_rows_taken_from_a_real_table_leave_a_gap(data, tmp_path, name, sfreq, n_lost):
    lines = (data / "formats" / name).read_bytes().splitlines(keepends=True)
    (tmp_path / "cut.csv").write_bytes(b"".join(lines[:1500] + lines[1500 + n_lost : 4000]))
    (gap,) = read_file(tmp_path / "cut.csv").gaps
    assert gap.start == pytest.approx(1500 / sfreq, abs=0.05)
    assert gap.n_samples == pytest.approx(n_lost, abs=4 if "muse" in name else 0)


def test_the_board_log_with_blank_lines_and_a_cut_end(data):
    with pytest.warns(FoveatagWarning, match="the last, is cut short"):
        file = read_file(data / "emg/physiohmd/frowns_500hz.csv", sfreq=500)
    assert (len(file.main.samples), file.gaps) == (32_849, ())
    assert [row + 1 for row in file.main.info.rows_of("emg")] == [3, 4, 9, 10]


def test_body_signals_get_their_types_and_likely_units(data):
    with pytest.warns(FoveatagWarning, match="ECG in mV, EDA in uS"):
        skin = read_file(data / "eda/event_related_100hz.csv", sfreq=100).main
    assert [channel.type for channel in skin.info.channels] == ["ecg", "eda", "photodiode", "resp"]
    assert skin.samples.data[1, 0] == pytest.approx(13.197e-6, rel=1e-4)
    with pytest.warns(FoveatagWarning, match="EOG in V"):
        assert read_file(data / "eog/blinks_100hz.csv", sfreq=100).main.info.rows_of("eog") == [0]
    heart = read_file(data / "ecg/mitdb/100.npz")
    assert (heart.main.info.sfreq, len(heart.events)) == (360, 2273)
    assert 1e-4 < np.std(heart.main.samples.data) < 1e-3
