import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.decoding import Selection
from foveatag.decoding.evoked.stopping import select_when_sure

TIMES = np.array([0.1, 0.2, 0.3])


def test_stops_at_the_first_sure_step_even_if_a_later_one_disagrees():
    posteriors = np.array([[[0.5, 0.4], [0.02, 0.96], [0.99, 0.0]]])
    found = select_when_sure(posteriors, TIMES, error_rate=0.05, idle=True)
    assert found == [Selection(1, 0.2, 0.96)]


@pytest.mark.parametrize(("idle", "label"), [(True, None), (False, 0)])
def test_doubt_ends_on_none_or_on_the_best_tag(idle, label):
    posteriors = np.tile([0.6, 0.3], (1, 3, 1))
    found = select_when_sure(posteriors, TIMES, error_rate=0.05, idle=idle)
    assert found == [Selection(label, 0.3, 0.6)]


@given(st.integers(0, 1000), st.floats(0.01, 0.4))
def test_a_stricter_error_rate_never_stops_sooner(seed, error_rate):
    posteriors = np.random.default_rng(seed).dirichlet([0.2] * 3, size=(5, 3))
    strict, loose = (
        select_when_sure(posteriors, TIMES, error_rate=rate, idle=False)
        for rate in (error_rate, 2 * error_rate)
    )
    assert all(one.time >= other.time for one, other in zip(strict, loose, strict=True))
