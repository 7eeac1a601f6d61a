"""Where the rows of a whole file lie in time, so that lost samples leave a gap.

A row's position is the number that it would have if nothing had been lost.
"""

import numpy as np
from scipy.ndimage import minimum_filter1d

from foveatag.acquisition.timeline.placing import MAX_FILLED_SECONDS
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray, IntArray

_CATCH_UP_SECONDS = 2.0  # Samples that were merely held up have arrived by then.
_LONGEST_STEP = 2**40


def rate_from_stamps(stamps: FloatArray) -> float | None:
    """The rate of samples with these stamps, which may be rounded, jittery or interrupted."""
    intervals = np.diff(stamps)
    if not len(intervals):
        return None
    period = float(np.median(intervals))
    if not _is_steady(intervals, period):
        lag = max(1, min(len(stamps) // 8, 1000))
        spans = stamps[lag:] - stamps[:-lag]
        # Spans differ by up to a burst, or a tick of a coarse clock. Longer ones hold a gap.
        tick = np.percentile(intervals[intervals > 0], 75) if intervals.max() > 0 else 0.0
        usual = np.abs(spans - np.percentile(spans, 50, method="lower")) <= 1.5 * tick
        period = float(spans[usual].mean()) / lag
    if not period > 1e-9:
        return None
    broken = (steps_from_stamps(stamps, 1 / period) > 1) | (intervals < -_CATCH_UP_SECONDS)
    # The last stamp of a burst is the truest, so time is taken from one of those to the next.
    marks = np.flatnonzero((intervals > period / 2) & ~broken)
    unbroken = np.diff(np.cumsum(broken)[marks]) == 0
    counts, seconds = np.diff(marks)[unbroken], np.diff(stamps[marks])[unbroken]
    if seconds.sum() <= 0:
        return 1 / period
    rate = counts.sum() / seconds.sum()
    # The stamps at both ends of each unbroken run are uncertain by their jitter.
    doubt = 3 * np.std(seconds - counts / rate) * np.sqrt(1 + broken.sum()) / seconds.sum()
    is_whole = abs(rate - round(rate)) <= rate * np.clip(doubt, 1e-5, 0.005)
    return float(round(rate) if is_whole else rate)


def steps_from_stamps(stamps: FloatArray, sfreq: float) -> IntArray:
    """Samples from each row to the next, `(n_rows - 1,)`: more than 1 where some were lost."""
    intervals = np.clip(np.diff(stamps) * sfreq, -_LONGEST_STEP, _LONGEST_STEP)
    if _is_steady(intervals, 1.0):
        # Intervals far from any whole number show a sender that stalls, and loses nothing by it.
        stalls = np.any(np.abs(intervals - 1.5) < 0.15)
        return np.where(intervals > (5 if stalls else 1), np.rint(intervals), 1).astype(np.int64)
    # A late stamp is jitter if later ones catch up, and a loss if they all stay late.
    intervals[intervals < -_CATCH_UP_SECONDS * sfreq] = 1
    lateness = np.concatenate([[0.0], np.cumsum(intervals - 1)])
    window = int(np.clip(_CATCH_UP_SECONDS * sfreq, 3, len(stamps) + 3))
    least_ahead = minimum_filter1d(lateness, window, origin=-(window // 2), mode="nearest")
    jitter = np.percentile(lateness - least_ahead, 90)
    rises = np.diff(least_ahead)
    is_loss = rises > max(1.5, min(jitter, 0.1 * sfreq), 1 - intervals.min())
    # Near the end there is no telling whether the stamps would have caught up.
    is_loss[-window:] &= rises[-window:] > 2 * jitter
    return np.where(is_loss, 1 + np.rint(rises), 1).astype(np.int64)


def _is_steady(intervals: FloatArray, period: float) -> bool:
    """Whether stamps are so even that each long interval must be a loss."""
    if not len(intervals):
        return True
    short = np.mean(intervals < 0.6 * period)
    doubled = np.mean((intervals > 1.4 * period) & (intervals < 2.5 * period))
    # Rounded stamps also double many intervals, but unlike random losses they never treble one.
    trebled = np.mean((intervals >= 2.5 * period) & (intervals < 3.5 * period))
    return bool(period > 0 and short < 0.001 and (doubled < 0.1 or trebled > doubled**2 / 3))


def steps_from_counter(
    counter: FloatArray, stamps: FloatArray | None, sfreq: float
) -> IntArray | None:
    """Like `steps_from_stamps`, from a counter that may wrap. None if it counts no samples."""
    changes = np.diff(counter)
    if not len(changes) or not np.all(np.abs(counter) < _LONGEST_STEP):
        return None
    stride = float(np.median(changes))
    if stride not in (1, 2) or np.mean(changes == stride) < 0.6:
        return None
    steps = changes / stride
    if (cycle := _cycle(counter, stride)) is not None:
        steps %= cycle
        if stamps is not None:  # Only the clock can tell of whole turns.
            elapsed = np.minimum(np.diff(stamps) * sfreq, _LONGEST_STEP)
            lost = steps_from_stamps(stamps, sfreq) > cycle / 2
            steps += lost * cycle * np.maximum(np.rint((elapsed - steps) / cycle), 0)
    return np.maximum(np.rint(steps), 1).astype(np.int64)


def _cycle(counter: FloatArray, stride: float) -> float | None:
    """Samples in one turn of the counter. None for one so large that a fall means a restart."""
    span = counter.max() - counter.min() + stride
    if counter.max() >= 2**16:
        return None
    if np.any(np.diff(counter) == stride - span):
        return float(span / stride)
    return float(2 ** np.ceil(np.log2(max(counter.max() + 1, 256))) / stride)


def positions_from(steps: IntArray) -> IntArray:
    return np.concatenate([[0], np.cumsum(steps)])


def with_gaps(data: FloatArray, positions: IntArray, times: FloatArray, sfreq: float) -> Samples:
    """Rows `data (n_channels, n_rows)` at `times`, with a column of NaN for each lost sample.

    Long breaks stay jumps in time, as do all gaps in a file that is mostly gaps.
    """
    lost = np.diff(positions) - 1
    lost[lost > MAX_FILLED_SECONDS * sfreq] = 0
    if not 0 < lost.sum() * len(data) <= 4 * data.size + 10**6:
        return Samples(data, times)
    columns = positions_from(lost + 1)
    filled = np.full((len(data), columns[-1] + 1), np.nan)
    filled[:, columns] = data
    return Samples(filled, np.interp(np.arange(filled.shape[1]), columns, times))
