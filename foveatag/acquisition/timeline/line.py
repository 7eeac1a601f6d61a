"""The straight line from sample index to time, fitted as the samples come."""

from collections import deque

import numpy as np

from foveatag.support.arrays import FloatArray

_ANCHOR_SECONDS = 0.25
_N_ANCHORS = 240
_N_RECENT = 7
_N_FOR_SLOPE = 8
_STEP_MEDIANS, _LEAST_STEP_SECONDS = 8, 0.0025
_N_FOR_SCATTER = 40
_FIRST_SCATTER_SECONDS = 0.003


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
        self._anchored_at = 0.0
        self._n_recent = 0

    @property
    def seconds_fitted(self) -> float:
        return len(self._anchors) * _ANCHOR_SECONDS

    def at(self, indices: FloatArray) -> FloatArray:
        return self._origin[1] + (indices - self._origin[0]) * self.period

    def move_to(self, indices: FloatArray, times: FloatArray) -> None:
        """Keep the slope, and pass through the least delayed of these samples."""
        best = np.argmin(times - self.at(indices))
        self._origin = (float(indices[best]), float(times[best]))
        self._candidate, self._n_recent = None, 0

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
        if len(times) >= _N_FOR_SLOPE:
            slope = _slope_between_steps(indices, times, self._nominal_period)
            self.period = min(max(slope, self._nominal_period / 5), self._nominal_period * 5)
        self._n_recent = min(self._n_recent + 1, _N_RECENT)
        heights = sorted((times + (indices[-1] - indices) * self.period)[-self._n_recent :])
        self._origin = (float(indices[-1]), float(heights[(len(heights) - 1) // 2]))
        self.scatter = sorted(self._misses)[len(self._misses) // 2]


def _slope_between_steps(indices: FloatArray, times: FloatArray, nominal: float) -> float:
    """Least squares, once the steps left by jumps and miscounted losses are taken out."""
    runs, rises = np.diff(indices), np.diff(times)
    # Steps mislead the mean slope, and the sawtooth of a coarse clock misleads the median.
    guesses = [float(np.median(rises / runs)), float(rises.sum() / runs.sum())]
    rough = min(guesses, key=lambda slope: abs(slope - nominal))
    surplus = rises - rough * runs
    least_step = max(_STEP_MEDIANS * float(np.median(np.abs(surplus))), _LEAST_STEP_SECONDS)
    surplus[np.abs(surplus) > least_step] = 0
    centred = indices - indices.mean()
    return rough + float(centred[1:] @ np.cumsum(surplus) / (centred @ centred))
