import numpy as np
import pytest

from foveatag.decoding.expressions import EXPRESSIONS, Pose, cut_trials, cut_windows
from foveatag.errors import InputError
from foveatag.streams import Samples

# Each sample holds its own time.
SAMPLES = Samples.regular(np.arange(4000)[np.newaxis] / 100, sfreq=100)
POSES = [Pose(1 + 8 * turn, 6.1 + 8 * turn, ("happy", "wink")[turn % 2]) for turn in range(4)]


def test_windows_take_the_majority_label_and_rests_are_neutral():
    X, y, _ = cut_windows(SAMPLES, POSES, sfreq=100)
    by_start = dict(zip(X[:, 0, 0], y, strict=True))
    assert [by_start[start] for start in (1, 5.75, 6, 8.5, 9)] == [
        "happy", "happy", "neutral", "neutral", "wink",
    ]  # fmt: skip
    assert X.shape[1:] == (1, 50)
    assert X.min() >= 1 and X.max() < 33.1
    assert set(y) < set(EXPRESSIONS) and len(set(EXPRESSIONS)) == 12


def test_repeats_are_groups_that_share_no_sample():
    X, y, groups = cut_windows(SAMPLES, POSES, sfreq=100)
    assert set(groups) == {0, 1}
    assert set(y[groups == 0]) == set(y[groups == 1]) == {"neutral", "happy", "wink"}
    assert X[groups == 0].max() < X[groups == 1].min()


def test_no_window_spans_a_break():
    broken = Samples.join([SAMPLES.between(0, 3.1), SAMPLES.between(4, 40)])
    X, _, _ = cut_windows(broken, POSES, sfreq=100)
    assert np.ptp(X, axis=2).max() < 0.5


def test_poses_on_another_clock_say_so():
    with pytest.raises(InputError, match="clock"):
        cut_windows(SAMPLES, [Pose(900, 905, "sad")], sfreq=100)


def test_long_trials_are_cut_in_order():
    trials = np.arange(400).reshape(2, 2, 100)
    windows, origins = cut_trials(trials, sfreq=100)
    assert origins.tolist() == [0, 0, 0, 1, 1, 1]
    np.testing.assert_array_equal(windows[4], trials[1, :, 25:75])
