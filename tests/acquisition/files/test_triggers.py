import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.acquisition.code_files import read_codes
from foveatag.acquisition.files import read_file
from foveatag.acquisition.files.on_disk import Spool
from foveatag.acquisition.files.triggers import trigger_events
from foveatag.errors import FoveatagWarning, InputError
from tests.acquisition.files.samples import interrupted_edf_bytes, read_quietly

NAN = np.nan


@pytest.mark.parametrize(
    ("levels", "lengths", "name", "expected"),
    [
        ([0, 1, 0, 2, 0], [90, 1, 90, 1, 90], "label", "1 2"),
        ([254, 255, 254, 3, 254], [90, 2, 90, 2, 90], "Status", "255 3"),
        ([NAN, 0, NAN, 1, NAN], [90, 1, 90, 1, 90], "marker", "0 1"),
        ([-1, 0, -1, 1, -1], [90, 1, 90, 1, 90], "marker", "0 1"),
        ([0, 1, 0, 1], [90] * 4, "trigger", "1 1"),
        ([0.2, 5.1, 0.2, 5.1], [90] * 4, "TTL", "5.1 5.1"),
        ([0, 1, 0, 1], [90] * 4, "class", "0 1 0 1"),
        ([0, 8.57, 0, 10], [90] * 4, "label", "8.57 10"),
        ([2, NAN, 2, 3], [90, 2, 90, 90], "label", "2 3"),
    ],
)
def test_the_idle_level_is_told_from_a_label(levels, lengths, name, expected):
    values = np.repeat(np.array(levels, "f4"), lengths).astype(float)
    events = trigger_events(values, np.arange(len(values)) / 100, 100, name=name)
    assert " ".join(event.name for event in events) == expected


def test_an_analog_trigger_gives_one_event_for_each_rise():
    noisy = np.tile(np.repeat([0.2, 3.1], 100), 3) + np.random.default_rng(0).normal(0, 0.1, 600)
    assert [event.time for event in trigger_events(noisy, np.arange(600.0), 1)] == [100, 300, 500]


def test_a_label_under_any_heading_is_no_eeg_and_two_columns_are_told_apart(tmp_path):
    rows = [f"{n / 100},{n % 7},{n // 100 % 2},{n // 150},{n // 200}" for n in range(400)]
    (tmp_path / "a.csv").write_text("\n".join(["time,Oz,eyes shut,Trigger,block", *rows, ""]))
    file = read_quietly(tmp_path / "a.csv")
    assert file.main.info.rows_of("eeg") == [0]
    assert {"eyes shut/1", "Trigger/1", "Trigger/2"} <= {event.name for event in file.events}


def test_unicorn_without_headings(data, tmp_path):
    lines = next((data / "formats/unicorn").glob("*.csv")).read_text().splitlines(keepends=True)
    for name, first in (("with.csv", 0), ("without.csv", 1)):
        (tmp_path / name).write_text("".join(lines[first:600]))
    found, headed = (read_file(tmp_path / name).main for name in ("without.csv", "with.csv"))
    assert found.info == headed.info
    np.testing.assert_array_equal(found.samples.data, headed.samples.data)


def test_a_unit_that_is_given_corrects_the_files_own(tmp_path):
    (path := tmp_path / "a.edf").write_bytes(interrupted_edf_bytes([0, 1]))
    with pytest.warns(FoveatagWarning, match="own unit is uV"):
        larger = read_file(path, unit="mV").main.samples.data
    assert larger.any()
    np.testing.assert_allclose(larger, 1000 * read_file(path).main.samples.data)


@given(st.lists(st.integers(0, 9), max_size=9), st.integers(0, 50), st.integers(0, 50))
def test_a_spool_gives_back_any_part(monkeypatch, lengths, start, stop):
    monkeypatch.setattr("foveatag.acquisition.files.on_disk._VALUES_AT_ONCE", 12)
    whole, spool = np.arange(3.0 * sum(lengths)).reshape(3, -1), Spool(3)
    for block in np.split(whole, np.cumsum(lengths, dtype=int), axis=1):
        spool.add(block)
    np.testing.assert_array_equal(spool.finish()[[2, 0], start:stop], whole[[2, 0], start:stop])


CODES = [[0, 1, 1, 0, 1, 0, 0, 0], [1, 0, 0, 1, 1, 1, 0, 1]]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("01101000\n10011101\n", ()),
        ("a, 0, 1, 1, 0, 1, 0, 0, 0\nb, 1, 0, 0, 1, 1, 1, 0, 1", ("a", "b")),
        ("0,0 1,0 1,0 0,0 1,0 0,0 0,0 0,0\n1,0 0,0 0,0 1,0 1,0 1,0 0,0 1,0", ()),
        ("My codes\n\nleft;0;1;1;0;1;0;0;0\nright;1,0;0;0;1;1;1;0;1", ("left", "right")),
        (",0,1,2,3,4,5,6,7\n0,0,1,1,0,1,0,0,0\n1,1,0,0,1,1,1,0,1\n", ("0", "1")),
        ("[[-1, 1, 1, -1, 1, -1, -1, -1],\n [1, -1, -1, 1, 1, 1, -1, 1]]", ()),
        ("a\tb\n" + "".join(f"{a}\t{b}\r\n" for a, b in zip(*CODES, strict=True)), ("a", "b")),
    ],
)
@pytest.mark.filterwarnings("ignore:The codes have the shape")
def test_codes_as_people_save_them(tmp_path, text, names):
    (tmp_path / "codes.csv").write_text(text, encoding="utf-16")
    book = read_codes(tmp_path / "codes.csv")
    assert (book.codes.tolist(), book.names) == (CODES, names)


@given(st.text("01a2,; .\n-", max_size=60))
@pytest.mark.filterwarnings("ignore::foveatag.errors.FoveatagWarning")
def test_any_text_gives_codes_or_a_clear_error(tmp_path, text):
    (tmp_path / "codes.txt").write_text(text)
    try:
        codes = read_codes(tmp_path / "codes.txt").codes
    except InputError as error:
        assert "codes.txt" in str(error)
    else:
        assert 0 <= codes.min() < codes.max() <= 1
