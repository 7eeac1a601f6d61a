"""From the levels that were shown to the trains of events that the brain responds to."""

import math

import numpy as np
from scipy import sparse

from foveatag.arrays import FloatArray
from foveatag.decoding.codes.grid import RATE
from foveatag.frames import FrameLog

EVENTS = ("rise", "fall", "onset", "rise_27ms", "rise_44ms", "rise_61ms", "fresh_rise")
"""A change of level, and the start of flicker. The brain is not linear, so a rise also counts in
proportion to the level shortly before it, and to how recently the flicker began."""

REST_LEVEL = 0.5
"""What an absent tag is taken to show."""

# Seconds before a flip. The odd values fall between the flips of common screens.
LOOK_BACK = np.array([0.0, 0.027, 0.044, 0.061, 0.127, 0.261])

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
    sizes = _event_sizes(frames, slice(first, last))
    positions = frames.times[first:last, np.newaxis] * RATE - first_tick
    ticks = np.floor(positions).astype(int) + np.arange(1, 2 * SPREAD + 1)
    distance = ticks - SPREAD - positions
    shares = np.sinc(distance) * np.sinc(distance / SPREAD) * ((ticks >= 0) & (ticks < n_ticks))
    spreading = sparse.csc_array(
        (
            shares.ravel(),
            ticks.clip(0, n_ticks - 1).ravel(),
            2 * SPREAD * np.arange(len(ticks) + 1),
        ),
        shape=(n_ticks, len(ticks)),
    )
    trains = spreading @ sizes.reshape(len(sizes), frames.n_tags * len(EVENTS))
    return trains.T.reshape(frames.n_tags, len(EVENTS), n_ticks)


def levels_before(frames: FrameLog, times: FloatArray) -> FloatArray:
    """What was on show just before each time, `(*times.shape, n_tags)`, with NaN if absent."""
    if not len(frames):
        return np.full((*times.shape, frames.n_tags), np.nan)
    flip = np.searchsorted(frames.times, times) - 1
    levels = frames.levels[flip].astype(float, copy=False)
    levels[(flip < 0) | (times - frames.times[flip] > PAUSE_SECONDS)] = np.nan
    return levels


def _event_sizes(frames: FrameLog, flips: slice) -> FloatArray:
    """The size of each event at these flips, `(n_flips, n_tags, n_events)`."""
    earlier = levels_before(frames, frames.times[flips] - LOOK_BACK[:, np.newaxis])
    shown, absent = np.isfinite(frames.levels[flips]), ~np.isfinite(earlier)
    earlier = np.where(absent, 0.0, earlier - REST_LEVEL)
    change = np.where(shown, frames.levels[flips] - REST_LEVEL, 0.0) - earlier[0]
    rise, fall, onset = np.maximum(change, 0), np.maximum(-change, 0), shown & absent[0]
    fresh = absent[3:].mean(axis=0)
    return np.stack([rise, fall, onset, *(rise * earlier[1:4]), rise * fresh], axis=-1)
