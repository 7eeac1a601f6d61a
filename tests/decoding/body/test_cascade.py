import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.body import alarms_under_drift, baseline_memory_share
from foveatag.decoding.body import Cascade, scaled_ratio
from foveatag.errors import InputError

SIZES = st.lists(st.integers(1, 4), min_size=1, max_size=5)


def fed(cascade, values):
    for value in values:
        cascade.push(value)
    return cascade


@given(SIZES, st.booleans())
def test_the_deepest_buffer_spans_the_product_of_the_sizes(sizes, sliding):
    values = np.random.default_rng(0).random(np.prod(sizes))
    cascade = fed(Cascade(sizes, sliding=sliding), values[:-1])
    assert not cascade.is_filled(len(sizes) - 1)
    cascade.push(values[-1])
    assert cascade.is_filled(len(sizes) - 1)
    assert cascade.longest() == pytest.approx(values.mean())


def test_a_flushing_value_stands_while_a_sliding_one_moves():
    flushing, sliding = (
        fed(Cascade([3, 2], sliding=form), [1, 2, 3, 10]) for form in (False, True)
    )
    assert (flushing.value(), flushing.entries()) == (2, [10])
    assert (sliding.value(), sliding.entries()) == (5, [2, 3, 10])
    assert flushing.entries(1) == sliding.entries(1) == [2]


def test_each_buffer_has_its_own_statistic():
    cascade = fed(Cascade([3, 2], statistic=["median", "spread"]), [1, 2, 90, 5, 6, 70])
    assert (cascade.value(0), cascade.value(1)) == pytest.approx((6, 2))


def test_missing_values_are_passed_over():
    assert fed(Cascade([2]), [None, np.nan]).longest() is None
    assert fed(Cascade([2]), [1, None, np.nan, np.inf, 3]).value() == 2


@given(SIZES, st.booleans(), st.integers(0, 60))
def test_a_restored_cascade_goes_on_as_the_first_would(sizes, sliding, count):
    first, second = (
        fed(Cascade(sizes, sliding=sliding), range(count)),
        Cascade(sizes, sliding=sliding),
    )
    second.restore(first.to_numbers())
    np.testing.assert_equal(fed(first, range(9)).to_numbers(), fed(second, range(9)).to_numbers())


@pytest.mark.parametrize(
    ("sizes", "statistic"), [([], "mean"), ([0], "mean"), ([2], "mode"), ([2], ["mean", "mean"])]
)
def test_impossible_cascades_are_refused(sizes, statistic):
    with pytest.raises(InputError):
        Cascade(sizes, statistic=statistic)


def test_ratios_scale_to_the_unit_range():
    assert [scaled_ratio(3, 7), scaled_ratio(2, 2), scaled_ratio(7, 3)] == pytest.approx(
        [0.3, 0.5, 0.7]
    )
    assert scaled_ratio(1, 0) is scaled_ratio(None, 1) is None


def test_drift_fools_a_fixed_threshold_but_not_a_cascade():
    alarms = alarms_under_drift(minutes=8)
    assert (alarms["Cascade"].found, alarms["Cascade"].false) == (7, 0)
    assert alarms["Fixed threshold"].false > 10


def test_an_hours_baseline_takes_under_a_hundredth_of_its_values():
    assert baseline_memory_share() < 0.01
