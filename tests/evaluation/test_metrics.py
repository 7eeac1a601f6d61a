import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binomtest

from foveatag.errors import InputError
from foveatag.evaluation import binomial_interval, information_transfer_rate


@pytest.mark.parametrize(
    ("accuracy", "n_classes", "seconds", "expected"),
    [
        (1.0, 32, 2.0, 150.0),
        (0.9, 2, 60.0, 0.531),
        (0.25, 4, 1.0, 0.0),
        (0.0, 4, 1.0, 0.0),
        (1, 1, 1, 0),
    ],
)
def test_information_transfer_rate(accuracy, n_classes, seconds, expected):
    found = information_transfer_rate(accuracy, n_classes, seconds)
    assert found == pytest.approx(expected, abs=1e-3)


@given(st.integers(0, 50), st.integers(0, 50))
def test_the_interval_is_scipys_exact_one(hits, misses):
    expected = binomtest(hits, hits + misses).proportion_ci() if hits + misses else (0, 1)
    assert binomial_interval(hits, hits + misses) == pytest.approx(tuple(expected), abs=1e-9)


def test_refuses_impossible_figures():
    with pytest.raises(InputError, match="95"):
        information_transfer_rate(95, 4, 1.0)
    with pytest.raises(InputError, match="0 to 3 hits"):
        binomial_interval(4, 3)
