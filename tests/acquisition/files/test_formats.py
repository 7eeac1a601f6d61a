import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foveatag.acquisition.files import read_file
from foveatag.errors import FoveatagWarning, InputError
from tests.acquisition.files.samples import interrupted_edf_bytes, read_quietly, xdf_bytes

KEPT = np.delete(np.arange(900), range(300, 320))
XDF = xdf_bytes(50 + KEPT / 100 + np.random.default_rng(0).uniform(0, 1e-3, len(KEPT)), KEPT)


def written(path, content):
    path.write_bytes(content)
    return path


def test_a_short_gap_in_xdf_stays_open(tmp_path):
    stream = read_file(written(tmp_path / "a.xdf", XDF)).main
    assert [(round(gap.start, 2), gap.n_samples) for gap in stream.gaps] == [(53.0, 20)]
    np.testing.assert_allclose(stream.samples.data[0, KEPT], KEPT * 1e-6)
    np.testing.assert_allclose(np.diff(stream.samples.times), 0.01, rtol=1e-3)


def test_an_interrupted_edf_keeps_its_break_and_its_late_annotations(tmp_path):
    file = read_file(written(tmp_path / "a.EDF", interrupted_edf_bytes([0, 1, 5])))
    assert [(gap.start, gap.n_samples) for gap in file.gaps] == [(2.0, 30)]
    assert [(event.time, event.name) for event in file.events] == [(5.5, "late")]


def test_edf_annotations_in_a_code_page_are_read_with_a_notice(tmp_path):
    content = interrupted_edf_bytes([0, 1], "fermés".encode("latin-1")).replace(b"EDF+D", b"EDF+C")
    with pytest.warns(FoveatagWarning, match="Latin-1"):
        assert read_file(written(tmp_path / "a.edf", content)).events[0].name == "fermés"


def test_an_edf_channel_that_is_named_like_another_signal_is_mentioned(tmp_path):
    path = written(tmp_path / "a.edf", interrupted_edf_bytes([0, 1]).replace(b"Oz ", b"ECG"))
    with pytest.warns(FoveatagWarning, match="--channel-type for each: ECG=ecg"):
        assert read_file(path).main.info.rows_of("eeg") == [0]
    assert read_file(path, channel_type={"ECG": "ecg"}).main.info.rows_of("ecg") == [0]


def test_xdf_channels_get_the_types_that_they_had_live(tmp_path):
    content = XDF.replace(b"Oz</label><unit>microvolts", b"EOG</label><unit>microvolt")
    assert read_file(written(tmp_path / "a.xdf", content)).main.info.rows_of("eog") == [0]


def test_a_cut_edf_is_read_with_a_notice(data, tmp_path):
    content = (data / "formats/edf/test.edf").read_bytes()[:500_000]
    with pytest.warns(FoveatagWarning, match="does not match the file size"):
        assert len(read_file(written(tmp_path / "a.edf", content)).main.samples) == 1536


def test_the_data_file_of_a_pair_leads_to_its_header(data):
    assert read_file(data / "formats/brainvision/test.eeg").format == "BrainVision"


def test_a_rate_cannot_be_forced_on_a_file_that_knows_its_own(tmp_path):
    with pytest.raises(InputError, match="sampled at 100 Hz, not 250"):
        read_file(written(tmp_path / "a.xdf", XDF), sfreq=250)


@pytest.mark.parametrize(
    ("arrays", "message"),
    [
        ({"X": np.zeros((2, 2, 9)), "sfreq": 100}, "separate trials"),
        ({"ecg": np.zeros(9)}, "--sfreq"),
        ({"eeg": np.zeros((900, 2)), "sfreq": 100}, r"\(n_channels, n_times\)"),
        ({"eeg": np.array([{}]), "sfreq": 100}, "plain arrays"),
    ],
)
def test_arrays_that_are_no_signal_say_why(tmp_path, arrays, message):
    np.savez(tmp_path / "a.npz", **arrays)
    with pytest.raises(InputError, match=message):
        read_file(tmp_path / "a.npz")


@pytest.mark.parametrize(
    "ending", ["edf", "gdf", "vhdr", "set", "fif", "xdf", "npz", "xlsx", "png"]
)
def test_noise_under_any_name_is_refused(tmp_path, ending):
    path = written(tmp_path / f"noise.{ending}", np.random.default_rng(0).bytes(3000))
    with pytest.raises(InputError, match="noise"):
        read_file(path)


@settings(max_examples=80)
@given(
    st.sampled_from([("a.xdf", XDF[:700]), ("a.edf", interrupted_edf_bytes([0, 1, 5]))]),
    st.lists(st.tuples(st.integers(0, 949), st.sampled_from(b"\x00\x7f\xff 09-.")), max_size=4),
)
def test_a_damaged_file_gives_a_result_or_a_clear_error(tmp_path, sample, damage):
    name, content = sample[0], bytearray(sample[1])
    for at, byte in damage:
        content[at % len(content)] = byte
    try:
        stream = read_quietly(written(tmp_path / name, content)).main
    except InputError as error:
        assert name in str(error)
    else:
        assert len(stream.samples.data) == len(stream.info.channels)
