import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from foveatag.streams import Samples
from foveatag.support.buffers import RecentSamples, SlidingWindows

DATA = np.arange(200.0).reshape(2, 100)
CUTS = st.lists(st.integers(0, 100)).map(sorted)


def chunks(cuts):
    return [Samples(DATA[:, part], part / 10) for part in np.split(np.arange(100), cuts)]


@given(CUTS, st.integers(1, 120), st.integers(0, 130))
def test_recent_samples_are_the_tail_of_the_stream(cuts, capacity, count):
    recent, seen = RecentSamples(2, capacity), 0
    for chunk in chunks(cuts):
        recent.extend(chunk)
        seen += len(chunk)
        tail = np.arange(max(0, seen - min(count, capacity)), seen)
        assert len(recent) == len(recent.latest()) == min(seen, capacity)
        np.testing.assert_array_equal(recent.latest(count).data, DATA[:, tail])
        np.testing.assert_array_equal(recent.latest(count).times, tail / 10)


def test_the_latest_samples_are_a_copy():
    recent = RecentSamples(2, 10)
    recent.extend(chunks([])[0])
    recent.latest().data[:] = 0
    np.testing.assert_array_equal(recent.latest().data, DATA[:, -10:])


@given(CUTS, st.integers(1, 40), st.integers(1, 40))
def test_windows_do_not_depend_on_chunking(cuts, length, hop):
    sliding = SlidingWindows(length, hop)
    windows, times = zip(*map(sliding.push, chunks(cuts)), strict=True)
    starts = np.arange(0, 101 - length, hop)
    expected = [DATA[:, start : start + length] for start in starts]
    np.testing.assert_array_equal(np.concatenate(windows), expected)
    np.testing.assert_array_equal(np.concatenate(times), (starts + length - 1) / 10)
