import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.acquisition.timeline.offline import (
    positions_from,
    rate_from_stamps,
    steps_from_counter,
    steps_from_stamps,
    with_gaps,
)

CLOCKS = {
    "exact": lambda times: times,
    "rounded to milliseconds": lambda times: times.round(3),
    "jitter": lambda times: times + np.random.default_rng(0).exponential(0.004, len(times)),
    "bursts": lambda times: np.ceil(times * 2) / 2,
    "whole seconds": np.floor,
}


@pytest.mark.parametrize("sfreq", [128, 256, 600, 800, 2000])
@pytest.mark.parametrize("clock", CLOCKS)
def test_poor_stamps_give_the_rate_and_no_false_gaps(clock, sfreq):
    stamps = CLOCKS[clock](np.arange(60 * sfreq) / sfreq)
    found = rate_from_stamps(stamps)
    assert found == pytest.approx(sfreq, rel=1e-3)
    assert steps_from_stamps(stamps, found).max() == 1


def test_a_rate_that_is_not_whole_stays_so():
    assert rate_from_stamps((np.arange(9000) / 499.83).round(3)) == pytest.approx(499.83, abs=0.03)


@pytest.mark.parametrize(
    ("clock", "n_lost", "doubt"),
    [("exact", 1, 0), ("rounded to milliseconds", 1, 0), ("jitter", 12, 2), ("bursts", 125, 2)],
)
def test_a_loss_is_found_among_poor_stamps(clock, n_lost, doubt):
    kept = np.delete(np.arange(15_000), range(5001, 5001 + n_lost))
    stamps = CLOCKS[clock](kept / 250)
    assert rate_from_stamps(stamps) == 250
    steps = steps_from_stamps(stamps, 250)
    assert np.count_nonzero(steps > 1) == 1
    assert abs(steps.argmax() - 5000) <= doubt
    assert abs(steps.max() - 1 - n_lost) <= doubt


def test_heavy_loss_is_not_mistaken_for_a_lower_rate():
    kept = np.flatnonzero(np.random.default_rng(0).random(5000) > 0.2)
    assert rate_from_stamps(kept / 250) == 250
    assert steps_from_stamps(kept / 250, 250).tolist() == np.diff(kept).tolist()


@given(st.sets(st.integers(1, 998), max_size=60), st.sampled_from([128, 256, 2**32]))
def test_a_counter_tells_each_loss_though_it_wraps(lost, cycle):
    kept = np.delete(np.arange(1000), sorted(lost))
    steps = steps_from_counter((kept % cycle).astype(float), None, 250)
    assert positions_from(steps).tolist() == kept.tolist()


def test_a_long_break_is_a_jump_in_time_and_takes_no_memory():
    positions = np.array([0, 1, 3, 10**12])
    samples = with_gaps(np.ones((1, 4)), positions, positions / 100, 100)
    np.testing.assert_array_equal(samples.data[0], [1, 1, np.nan, 1, 1])
    assert samples.times[-1] == 1e10
