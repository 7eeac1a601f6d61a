"""Tells samples that were delayed from samples that follow a loss, by their stamps alone."""

from collections import deque

import numpy as np

from foveatag.support.arrays import FloatArray

_QUICK_SECONDS, _SLOW_SECONDS = 0.1, 0.6
_MAX_HELD_SECONDS = 2.0
_N_PACKETS, _N_GAPS = 200, 15
# A quarter of packets are later than the upper quartile, so 12 quartiles' worth of lateness in a
# row comes by chance about once in 4**12 times.
_QUARTILES_OF_PROOF = 12


def least_from_here(delays: FloatArray) -> FloatArray:
    """A sample cannot have been taken late if one after it was on time."""
    return np.minimum.accumulate(delays[::-1])[::-1]


class Lateness:
    """A delay passes, but after a loss every sample stays late by the length of the gap.

    A large loss is proven in a tenth of a second. One that hides in the jitter takes longer.
    """

    def __init__(self) -> None:
        self._changes: deque[float] = deque(maxlen=_N_PACKETS)
        self._gaps: deque[float] = deque(maxlen=_N_GAPS)
        self._last_delay = 0.0
        self._change = 0.0
        self._packet_seconds = 0.0
        self._quartile = 0.0
        self._n_seen = 0

    def observe(self, delay: float, seconds: float) -> None:
        """Note how late a packet of this many seconds was."""
        self._change, self._last_delay = delay - self._last_delay, delay
        self._changes.append(abs(self._change))
        self._n_seen += 1
        self._packet_seconds += (seconds - self._packet_seconds) / min(self._n_seen, 20)
        if self._n_seen < 10 or self._n_seen % 10 == 0:
            # Estimated from changes in delay, which losses and stalls hardly disturb.
            self._quartile = 2 * sorted(self._changes)[len(self._changes) // 2]

    def judge(self, delays: FloatArray, times: FloatArray, tolerance: float) -> tuple[int, float]:
        """How many samples are beyond doubt, and the seconds proven lost after them, or 0."""
        lateness = least_from_here(delays)
        for least, patience in ((2 * tolerance, _QUICK_SECONDS), (tolerance, _SLOW_SECONDS)):
            n_packets = 1 + patience / self._packet_seconds
            threshold = max(least, _QUARTILES_OF_PROOF * self._quartile / n_packets)
            first = int(np.searchsorted(lateness, threshold))
            if first == len(lateness):
                continue
            ages = times[-1] - times[first:]
            # A backlog that is being worked off gets less late; after a loss it stays level.
            level = delays[first:] <= lateness[first] + threshold / 2
            settled = -self._packet_seconds / 2 < self._change < threshold
            if (settled and ages[level].max() >= patience) or ages[0] > _MAX_HELD_SECONDS:
                return first, self._length_of_gap(float(lateness[first]))
        return first, 0.0

    def _length_of_gap(self, lateness: float) -> float:
        """Lateness is the gap plus some jitter, and a link tends to lose packets of one size."""
        self._gaps.append(gap := lateness - min(self._quartile, lateness) / 6)
        usual = sorted(self._gaps)[(len(self._gaps) - 1) // 2]
        whole_packets = max(1, round(gap / usual)) * usual
        return whole_packets if abs(whole_packets - gap) < self._quartile else gap
