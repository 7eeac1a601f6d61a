"""A channel that changes over seconds, where equal samples in a row are not yet a fault."""

import math

import numpy as np

from foveatag.decoding.body.front_end import FrontEnd
from foveatag.support.arrays import FloatArray
from foveatag.support.filters import hold_last

SLOW_PERIOD = 0.2
"""Seconds between two looks at such a channel."""


class SlowChannel:
    """Bridges losses shorter than a tick, and counts as dead once still for `stuck_seconds`."""

    def __init__(self, row: int, *, stuck_seconds: float) -> None:
        self._row, self._stuck_seconds = row, stuck_seconds
        self._last = math.nan
        self._still_for = 0.0

    def read(self, front: FrontEnd) -> tuple[FloatArray, float | None]:
        """The last period's samples and their mean, or NaN and None if they cannot be trusted."""
        values = front.raw_of(self._row, SLOW_PERIOD).data[0]
        lost = np.isnan(values)
        if 0 < np.count_nonzero(lost) < front.n_samples(front.hop_seconds):
            values = hold_last(values[np.newaxis], np.array([self._last]))[0]
        low, high = values.min(), values.max()
        if not math.isnan(low):
            # A channel that has never moved is dead from the start.
            still = (
                self._still_for + len(values) / front.info.sfreq if low == self._last else math.inf
            )
            moved = low != high or (low != self._last and not math.isnan(self._last))
            self._still_for = 0.0 if moved else still
        self._last = float(values[-1])
        if math.isnan(low) or self._still_for > self._stuck_seconds:
            return np.array([np.nan]), None
        return values, float(values.sum()) / len(values)
