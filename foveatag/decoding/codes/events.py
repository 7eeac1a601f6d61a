"""From the levels that were shown to the trains of events that the brain responds to."""

import math

import numpy as np

from foveatag.decoding.codes.grid import EVENT_LAGS, RATE
from foveatag.frames import PAUSE_SECONDS, FrameLog
from foveatag.support.arrays import FloatArray

EVENTS = ("rise", "fall", "onset", "rise_27ms", "rise_44ms", "rise_61ms", "fresh_rise")
"""A change of level, and the start of flicker. The brain is not linear, so a rise also counts in
proportion to the level shortly before it, and to how recently the flicker began."""

EDGES = slice(0, 2)
"""The events that carry most of the response: rises and falls."""

REST_LEVEL = 0.5
"""What an absent tag is taken to show."""

# Seconds before a flip. The odd values fall between the flips of common screens.
LOOK_BACK = np.array([0.0, 0.027, 0.044, 0.061, 0.127, 0.261])

SPREAD = 3
"""An event between ticks is spread over this many to each side, and delayed by as many."""

_RUNNING_SECONDS = 1.0  # Longer than any response, so that the onset has died away.
_TICKS_AT_ONCE = 96
_DISTANCES = np.linspace(-SPREAD, SPREAD, 64 * SPREAD + 1)
_LANCZOS = np.sinc(_DISTANCES) * np.sinc(_DISTANCES / SPREAD)


def frames_of_codes(
    codes: FloatArray, bit_rate: float, n_ticks: int, *, running: bool = False
) -> FrameLog:
    """The log of a perfect screen on which `codes (n_tags, n_bits)` start a cycle at time 0.

    If `running`, they were already flickering by then.
    """
    flips_per_bit = math.ceil(2 / (PAUSE_SECONDS * bit_rate))
    first = -math.ceil(_RUNNING_SECONDS * bit_rate * flips_per_bit) if running else 0
    flips = np.arange(first, math.ceil(n_ticks / RATE * bit_rate * flips_per_bit) + 1)
    bits = flips // flips_per_bit % codes.shape[1]
    return FrameLog(flips / (bit_rate * flips_per_bit), codes.T[bits])


def code_events(
    codes: FloatArray, bit_rate: float, n_ticks: int, *, running: bool = False
) -> FloatArray:
    """Each code's events in a trial, with their past: `(n_tags, n_events, n_past + n_ticks)`."""
    frames, n_past = frames_of_codes(codes, bit_rate, n_ticks, running=running), EVENT_LAGS - 1
    return event_trains(frames, -n_past, n_past + n_ticks)


def event_trains(frames: FrameLog, first_tick: int, n_ticks: int) -> FloatArray:
    """Each tag's events on the grid, `(n_tags, n_events, n_ticks)`. No tick needs a later flip."""
    trains = np.empty((frames.n_tags, len(EVENTS), n_ticks))
    for start in range(0, n_ticks, _TICKS_AT_ONCE):
        ticks = first_tick + np.arange(start, min(start + _TICKS_AT_ONCE, n_ticks))
        flips = slice(
            *frames.times.searchsorted([(ticks[0] - 2 * SPREAD) / RATE, ticks[-1] / RATE])
        )
        distance = ticks - SPREAD - frames.times[flips, np.newaxis] * RATE
        shares = np.interp(distance, _DISTANCES, _LANCZOS)
        block = _event_sizes(frames, flips) @ shares
        trains[..., start : start + len(ticks)] = block.swapaxes(0, 1)
    return trains


def levels_before(frames: FrameLog, times: FloatArray) -> FloatArray:
    """What was on show just before each time, `(*times.shape, n_tags)`, with NaN if absent."""
    if not len(frames):
        return np.full((*times.shape, frames.n_tags), np.nan)
    flip = frames.times.searchsorted(times) - 1
    levels = frames.levels[flip].astype(float, copy=False)
    levels[(flip < 0) | (times - frames.times[flip] > PAUSE_SECONDS)] = np.nan
    return levels


def _event_sizes(frames: FrameLog, flips: slice) -> FloatArray:
    """The size of each event at these flips, `(n_events, n_tags, n_flips)`."""
    earlier = levels_before(frames, frames.times[flips] - LOOK_BACK[:, np.newaxis]) - REST_LEVEL
    now = frames.levels[flips] - REST_LEVEL
    absent, gone = np.isnan(earlier), np.isnan(now)
    earlier[absent] = now[gone] = 0.0
    change = now - earlier[0]
    rise = np.maximum(change, 0.0)
    onset = absent[0] & ~gone
    fresh = absent[3:].sum(axis=0) / 3
    return np.array([rise, rise - change, onset, *(rise * earlier[1:4]), rise * fresh]).mT
