"""Rises and falls of a slow signal, which make up blinks, glances, skin responses and breaths."""

import math
from dataclasses import dataclass

import numpy as np

from foveatag.support.arrays import FloatArray


@dataclass
class Stroke:
    """A span in which the signal moves one way. `steepest` is its top speed, per second."""

    start: float
    end: float
    change: float = 0.0
    steepest: float = 0.0

    @property
    def seconds(self) -> float:
        return self.end - self.start


class StrokeFinder:
    """Resample to `rate`, differentiate, smooth by a Bartlett window, and cut at zero crossings.

    After each `push`, `slopes` holds the new smoothed slopes and `current` the unfinished stroke.
    Times are corrected for the `delay` of the smoothing.
    """

    def __init__(self, sfreq: float, *, rate: float, points: int) -> None:
        window = np.bartlett(points)
        self._kernel = np.convolve([rate, -rate], window / window.sum())
        self._rate, self._step = rate, float(sfreq / rate)
        self.delay = (points + 1) / 2 / rate
        self.slopes: list[float] = []
        self.current: Stroke | None = None
        self._reset()

    def push(self, values: FloatArray, time: float, *, dead_band: float = 0.0) -> list[Stroke]:
        """The strokes ended by `values`, whose last lies at `time`. NaN drops the unfinished one.

        A slope no steeper than `dead_band` counts as standing still.
        """
        if not math.isfinite(values.sum()):
            self._reset()
            return []
        self.slopes = self._new_slopes(values)
        ended = []
        for age, slope in enumerate(self.slopes, 1 - len(self.slopes)):
            moment = time - self.delay + age / self._rate
            moving = abs(slope) > dead_band
            if self.current and not (moving and (slope > 0) == (self.current.change > 0)):
                ended.append(self.current)
                self.current = None
            if moving:
                self.current = self.current or Stroke(moment - 0.5 / self._rate, moment)
                self.current.end = moment + 0.5 / self._rate
                self.current.change += slope / self._rate
                self.current.steepest = max(self.current.steepest, abs(slope))
        return ended

    def _reset(self) -> None:
        self._held: FloatArray = np.empty(0)
        self._phase = 0.0
        self._resampled: FloatArray = np.empty(0)
        self._origin: float | None = None
        self.slopes, self.current = [], None

    def _new_slopes(self, values: FloatArray) -> list[float]:
        if self._origin is None:
            self._origin = float(values[0])
        recent = np.concatenate([self._resampled, self._resample(values - self._origin)])
        self._resampled = recent[1 - len(self._kernel) :]
        if len(recent) < len(self._kernel):
            return []
        return np.convolve(recent, self._kernel, "valid").tolist()

    def _resample(self, values: FloatArray) -> FloatArray:
        """Means over equal spans, which serves for slower and faster streams alike."""
        held = np.concatenate([self._held, values])
        count = int((len(held) - self._phase) / self._step + 1e-9)
        if self._step.is_integer():  # The usual case, at a third of the cost.
            step = int(self._step)
            self._held = held[count * step :]
            return np.add.reduce(held[: count * step].reshape(count, step), axis=1) / step
        edges = self._phase + self._step * np.arange(count + 1)
        area = np.interp(edges, np.arange(len(held) + 1), np.concatenate([[0.0], held.cumsum()]))
        spent = int(edges[-1])
        self._held, self._phase = held[spent:], edges[-1] - spent
        return (area[1:] - area[:-1]) / self._step
