from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

from foveatag.acquisition import load_dataset, read_trials
from foveatag.acquisition.trials import consecutive_blocks
from foveatag.errors import FoveatagWarning, InputError

CODES = np.array([[1, 0, 1, 1, 0, 0], [0, 1, 1, 0, 1, 0]])
BASE = {"X": np.arange(24.0).reshape(4, 2, 3), "y": [0, 1, 0, 1], "sfreq": 240}


def read(folder, **content):
    np.savez(
        folder / "p1.npz", **{key: value for key, value in content.items() if value is not None}
    )
    return read_trials(folder / "p1.npz")


def test_opens_format_1():
    trials = read_trials(Path(__file__).parents[1] / "fixtures" / "trials_v1.npz")
    assert np.array_equal(trials.X, BASE["X"])
    assert (trials.y.tolist(), trials.groups.tolist()) == ([0, 1, -1, 1], [0, 0, 1, 1])
    assert (trials.sfreq, trials.channels, trials.kind) == (240, ("O1", "O2"), "frequencies")
    assert (trials.frequencies.tolist(), trials.phases.tolist()) == ([10, 12], [0, 1.5])


def test_reads_arrays_as_other_tools_save_them(tmp_path):
    trials = read(
        tmp_path,
        Data=BASE["X"].astype(np.int8),
        Labels=[[0.0], [1.0], [0.0], [1.0]],
        Fs=[[240]],
        ch_names=[b"O1", b"O2"],
        FREQS=[[10, 12]],
    )
    assert np.array_equal(trials.X, BASE["X"])
    assert (trials.y.tolist(), trials.sfreq, trials.channels) == (BASE["y"], 240, ("O1", "O2"))
    assert (trials.name, trials.frequencies.tolist(), trials.phases) == ("p1", [10, 12], None)


def test_finds_the_bits_in_codes_sampled_as_pyntbci_does(tmp_path):
    trials = read(tmp_path, **BASE, V=np.repeat(CODES, 4, axis=1))
    assert (trials.codes.tolist(), trials.bit_rate) == (CODES.tolist(), 60)

    uneven = {**BASE, "sfreq": 250, "V": CODES[:, np.arange(25) * 60 // 250]}
    with pytest.raises(InputError, match="Add the array bit_rate"):
        read(tmp_path, **uneven)
    assert read(tmp_path, **uneven, fr=60).codes.tolist() == CODES.tolist()


def test_says_that_it_assumes_a_bit_rate(tmp_path):
    with pytest.warns(FoveatagWarning, match="60 Hz is assumed"):
        assert read(tmp_path, **BASE, codes=CODES).bit_rate == 60


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"sfreq": None}, "sfreq is not among its own: X, y"),
        ({"sfreq": -1}, "one positive number"),
        ({"X": np.ones((4, 3))}, r"not \(4, 3\)"),
        ({"y": [0, 1]}, "each of the 4 trials"),
        ({"y": [0, 1, np.nan, 1]}, "no NaN"),
        ({"y": np.array([0, None, 1, 1])}, "plain arrays"),
        ({"y": [1, 2, 1, 2], "frequencies": [10, 12]}, "subtract 1"),
        ({"channels": ["Oz"]}, "each of the 2 channels"),
        ({"codes": CODES, "frequencies": [10, 12]}, "both codes and frequencies"),
        ({"sfreq": None, "fs": 1, "srate": 2}, "Both fs and srate"),
        ({"format_version": 3}, "Upgrade"),
    ],
)
def test_refuses_a_bad_file_by_name(tmp_path, change, message):
    with pytest.raises(InputError, match=f"p1.npz.*{message}"):
        read(tmp_path, **BASE | change)


@settings(max_examples=100)
@given(
    st.dictionaries(
        st.sampled_from([*BASE, "groups", "channels", "codes", "V", "fr", "freqs", "phases"]),
        arrays.arrays(
            st.sampled_from(["f8", "i1", "?", "U2", "S2", "c8"]),
            arrays.array_shapes(min_dims=0, max_dims=3, min_side=0, max_side=4),
        ),
        max_size=3,
    )
)
@pytest.mark.filterwarnings("ignore::foveatag.errors.FoveatagWarning")
def test_any_arrays_give_trials_or_a_clear_error(tmp_path, change):
    try:
        trials = read(tmp_path, **BASE | change)
    except InputError as error:
        assert "p1.npz" in str(error)
    else:
        assert trials.y.shape == trials.groups.shape == trials.X.shape[:1]


def test_blocks_are_consecutive_and_hold_every_label_if_they_can():
    assert consecutive_blocks(np.tile([0, 1], 5)).tolist() == np.repeat(range(5), 2).tolist()
    assert consecutive_blocks(np.repeat([0, 1], 5)).tolist() == [*range(5)] * 2


def test_names_of_data_sets(thielen):
    assert [trials.name for trials in load_dataset("Thielen2021:03")] == ["thielen2021:3"]
    with pytest.raises(InputError, match="subjects 1, 2, 3, 4, 5, not '6'"):
        load_dataset("thielen2021:6")
    with pytest.raises(InputError, match="Did you mean 'thielen2021'"):
        load_dataset("thielen")
