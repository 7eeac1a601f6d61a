"""Tells samples that were delayed from samples that follow a loss, by their stamps alone."""

from collections import deque

import numpy as np

from foveatag.arrays import FloatArray

_QUICK_SECONDS, _SLOW_SECONDS = 0.1, 0.6
_MAX_HELD_SECONDS = 2.0
_N_PACKETS = 200
# A quarter of packets are later than the upper quartile, so 12 quartiles' worth of lateness in a
# row comes by chance about once in 4**12 times.
_QUARTILES_OF_PROOF = 12


class Lateness:
    """A delay passes, but after a loss every sample stays late by the length of the gap.

    A large loss is proven in a tenth of a second. One that hides in the jitter takes longer.
    """

    def __init__(self) -> None:
        self._delays: deque[float] = deque(maxlen=_N_PACKETS)
        self._packet_seconds = 0.0
        self._quartile = 0.0
        self._n_seen = 0

    def observe(self, delay: float, seconds: float) -> None:
        """Note how late a packet of this many seconds was."""
        self._delays.append(delay)
        self._n_seen += 1
        self._packet_seconds += (seconds - self._packet_seconds) / min(self._n_seen, 20)
        if self._n_seen % 10 == 0:
            self._quartile = sorted(self._delays)[3 * len(self._delays) // 4]

    def judge(self, delays: FloatArray, times: FloatArray, tolerance: float) -> tuple[int, float]:
        """How many samples are beyond doubt, and the seconds proven lost after them, or 0."""
        # A sample cannot have been taken late if one after it was on time.
        lateness = np.minimum.accumulate(delays[::-1])[::-1]
        for least, patience in ((3 * tolerance, _QUICK_SECONDS), (tolerance, _SLOW_SECONDS)):
            n_packets = 1 + patience / self._packet_seconds
            threshold = max(least, _QUARTILES_OF_PROOF * self._quartile / n_packets)
            first = int(np.searchsorted(lateness, threshold))
            if first == len(lateness):
                continue
            ages = times[-1] - times[first:]
            # A backlog that is being worked off gets less late; after a loss it stays level.
            level = delays[first:] <= lateness[first] + threshold / 3
            if ages[level].max() >= patience or ages[0] > _MAX_HELD_SECONDS:
                return first, float(lateness[first])
        return first, 0.0
