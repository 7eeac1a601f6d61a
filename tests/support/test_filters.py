import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.support.filters import BlockFilter, StreamingFilter, design_filter, hold_last

SECTIONS = design_filter(250, low=1, high=40, notches=[50])
NOISE = np.random.default_rng(0).standard_normal((3, 600))


def gain(sections, frequency, sfreq=250):
    sine = np.sin(2 * np.pi * frequency * np.arange(20 * sfreq) / sfreq)
    return StreamingFilter(sections)(sine[np.newaxis])[0, -10 * sfreq :].std() * 2**0.5


def test_passes_the_band_and_removes_drift_hum_and_hiss():
    assert gain(SECTIONS, 10) == pytest.approx(1, abs=0.01)
    assert gain(SECTIONS, 0.1) < 0.02
    assert gain(SECTIONS, 50) < 1e-6
    assert gain(SECTIONS, 110) < 0.02


def test_edges_that_the_rate_cannot_carry_are_left_out():
    assert gain(design_filter(100, high=70, notches=[50, 60]), 30, 100) == pytest.approx(1)


@given(st.lists(st.integers(0, 600)), st.lists(st.integers(0, 599)))
def test_chunking_changes_nothing_even_with_lost_samples(cuts, lost):
    data = NOISE + 1000
    data[0, lost] = np.nan
    data[1, :100] = np.nan
    streaming = StreamingFilter(SECTIONS)
    pieces = [streaming(chunk) for chunk in np.split(data, sorted(cuts), axis=1)]
    np.testing.assert_array_equal(np.hstack(pieces), StreamingFilter(SECTIONS)(data))


def test_an_offset_does_not_ring_and_a_low_pass_keeps_it():
    level = np.full((1, 100), 5e4)
    assert not StreamingFilter(SECTIONS)(level).any()
    np.testing.assert_allclose(StreamingFilter(design_filter(250, high=10))(level), level)


@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_missing_sample_spoils_no_other(bad):
    data = NOISE.copy()
    data[1, 200:450] = bad
    np.testing.assert_array_equal(np.isfinite(StreamingFilter(SECTIONS)(data)), np.isfinite(data))


@pytest.mark.parametrize("length", [1, 25, 300])
def test_the_block_filter_gives_the_same_values(length):
    data = NOISE + 1000
    data[2, 40:90] = np.nan
    block = BlockFilter(SECTIONS, length)
    pieces = [block(chunk) for chunk in np.split(data, 600 // length, axis=1)]
    np.testing.assert_allclose(np.hstack(pieces), StreamingFilter(SECTIONS)(data), atol=1e-9)


def test_hold_last_fills_from_before():
    filled = hold_last(np.array([[np.nan, 2, np.nan, np.inf, 3]]), np.array([1.0]))
    assert filled.tolist() == [[1, 2, 2, 2, 3]]
