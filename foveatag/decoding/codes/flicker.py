"""From the levels that were shown to the trains of events that the brain responds to."""

import math

import numpy as np

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.codes.grid import RATE
from foveatag.frames import FrameLog

EVENTS = ("rise", "fall", "onset")

SPREAD = 3
"""An event between ticks is spread over this many to each side, and delayed by as many."""

PAUSE_SECONDS = 0.5
"""With no flip for this long, the tags count as absent."""


def frames_of_codes(codes: FloatArray, bit_rate: float, n_ticks: int) -> FrameLog:
    """The log of a perfect screen that repeats `codes (n_tags, n_bits)` from time 0."""
    flips_per_bit = math.ceil(2 / (PAUSE_SECONDS * bit_rate))
    flips = np.arange(math.ceil(n_ticks / RATE * bit_rate * flips_per_bit) + 1)
    bits = flips // flips_per_bit % codes.shape[1]
    return FrameLog(flips / (bit_rate * flips_per_bit), codes.T[bits])


def event_trains(frames: FrameLog, first_tick: int, n_ticks: int) -> FloatArray:
    """Each tag's events on the grid, `(n_tags, n_events, n_ticks)`. No tick needs a later flip."""
    reach = np.array([first_tick - 2 * SPREAD, first_tick + n_ticks]) / RATE
    first, last = np.searchsorted(frames.times, reach)
    sizes = _event_sizes(frames, first, last)
    positions = frames.times[first:last] * RATE - first_tick
    ticks = np.floor(positions).astype(int)[:, np.newaxis] + np.arange(1, 2 * SPREAD + 1)
    distance = ticks - SPREAD - positions[:, np.newaxis]
    shares = np.sinc(distance) * np.sinc(distance / SPREAD)
    inside = (ticks >= 0) & (ticks < n_ticks)
    trains = np.zeros((n_ticks, frames.n_tags, len(EVENTS)))
    parts = shares[inside][:, np.newaxis, np.newaxis] * sizes[np.nonzero(inside)[0]]
    np.add.at(trains, ticks[inside], parts)
    return trains.transpose(1, 2, 0)


def flickering(frames: FrameLog, times: FloatArray) -> BoolArray:
    """Which tags were on show just before each time, `(n_times, n_tags)`."""
    if not len(frames):
        return np.zeros((len(times), frames.n_tags), dtype=bool)
    flip = np.searchsorted(frames.times, times) - 1
    recent = (flip >= 0) & (times - frames.times[flip] <= PAUSE_SECONDS)
    return np.isfinite(frames.levels[flip]) & recent[:, np.newaxis]


def _event_sizes(frames: FrameLog, first: int, last: int) -> FloatArray:
    """The size of each event at these flips, `(n_flips, n_tags, n_events)`."""
    levels = frames.levels[first:last]
    shown = np.isfinite(levels)
    shown_before = flickering(frames, frames.times[first:last])
    before = np.where(shown_before, frames.levels[np.arange(first, last) - 1], 0.0)
    change = np.where(shown, levels, 0.0) - before
    return np.stack([np.maximum(change, 0), np.maximum(-change, 0), shown & ~shown_before], -1)
