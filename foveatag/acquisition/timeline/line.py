"""The straight line from sample index to time, fitted as the samples come."""

from collections import deque

import numpy as np

from foveatag.arrays import FloatArray

_ANCHOR_SECONDS = 0.25
_N_ANCHORS = 240
_N_RECENT = 7
_SHIFTS_APART_SECONDS = 1.0
_N_FOR_SCATTER = 40
_FIRST_SCATTER_SECONDS = 0.005
_NOMINAL_RATE_WEIGHT = 0.05  # In s²: the nominal rate counts as much as about a second of anchors.


class SampleLine:
    """Transport only ever delays a stamp, so the line runs under the stamps, not through them.

    Its anchors are the least delayed samples of each quarter second. A minute of them sets the
    slope, and the last few set the height.
    """

    def __init__(self, sfreq: float) -> None:
        self.period = self._nominal_period = 1 / sfreq
        self.scatter = _FIRST_SCATTER_SECONDS
        self._origin = (0.0, 0.0)
        self._anchors: deque[tuple[float, float]] = deque(maxlen=_N_ANCHORS)
        self._misses: deque[float] = deque([self.scatter] * 4, maxlen=_N_FOR_SCATTER)
        self._candidate: tuple[float, float, float] | None = None
        self._anchored_at, self._shifted_at = 0.0, -np.inf

    @property
    def seconds_fitted(self) -> float:
        return self._anchors[-1][1] - self._anchors[0][1] if self._anchors else 0.0

    def at(self, indices: FloatArray) -> FloatArray:
        return self._origin[1] + (indices - self._origin[0]) * self.period

    def restart(self, indices: FloatArray, times: FloatArray) -> None:
        """Forget all but the slope, and pass through the least delayed of these samples."""
        best = np.argmin(times - self.at(indices))
        self._origin = (float(indices[best]), float(times[best]))
        self._anchors.clear()
        self._candidate, self._anchored_at = None, float(indices[0])

    def shift(self, seconds: float) -> None:
        """Move the line and its anchors. If that keeps being needed, the slope is off."""
        self._origin = (self._origin[0], self._origin[1] + seconds)
        if (self._anchored_at - self._shifted_at) * self.period > _SHIFTS_APART_SECONDS:
            moved = [(index, time + seconds) for index, time in self._anchors]
            self._anchors = deque(moved, maxlen=_N_ANCHORS)
        self._candidate = None
        if self._anchors:
            self._shifted_at = self._anchored_at

    def learn(self, indices: FloatArray, times: FloatArray) -> None:
        delays = times - self.at(indices)
        best = delays.argmin()
        found = (float(delays[best]), float(indices[best]), float(times[best]))
        self._candidate = min(found, self._candidate or found)
        if (indices[-1] - self._anchored_at) * self.period >= _ANCHOR_SECONDS:
            self._misses.append(abs(self._candidate[0]))
            self._anchors.append(self._candidate[1:])
            self._candidate, self._anchored_at = None, float(indices[-1])
            self._refit()

    def _refit(self) -> None:
        indices, times = np.array(self._anchors).T
        nominal = (indices - indices.mean()) * self._nominal_period
        ahead = (times - times.mean()) - nominal
        usual = self.period / self._nominal_period - 1 if len(times) < _N_RECENT else 0.0
        weight = _NOMINAL_RATE_WEIGHT
        stretch = (nominal @ ahead + weight * usual) / (nominal @ nominal + weight)
        self.period = self._nominal_period * float(np.clip(1 + stretch, 0.2, 5.0))
        heights = sorted((times + (indices[-1] - indices) * self.period)[-_N_RECENT:])
        self._origin = (float(indices[-1]), float(heights[(len(heights) - 1) // 2]))
        self.scatter = sorted(self._misses)[len(self._misses) // 2]
