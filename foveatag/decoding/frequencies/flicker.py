"""Where each tag stood in its cycle at each sample: as planned, or as the frame log shows."""

from dataclasses import dataclass
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from foveatag.frames import PAUSE_SECONDS, FrameLog
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

ComplexArray: TypeAlias = NDArray[np.complexfloating[Any, Any]]

REFRESH_HZ = 60.0
"""A screen this slow adds tones at its rate less each harmonic, and the brain follows those too."""

PHASE_SECONDS = 1.0
"""The length of frame log from which a phase is measured."""


@dataclass(frozen=True, eq=False)
class Flicker:
    """A tag's level follows `sin(angles)`, and has done so for `ages` seconds (NaN: it is absent).

    Both are `(n_trials, n_tags, n_times)`. `refresh (n_trials, 1, n_times)` turns once per flip of
    a 60 Hz screen, and vanishes on other screens. One row of trials can stand for all.
    """

    angles: FloatArray
    ages: FloatArray
    refresh: ComplexArray

    @classmethod
    def from_onset(cls, frequencies: FloatArray, phases: FloatArray, times: FloatArray) -> Self:
        """All tags start at time 0."""
        angles = (2 * np.pi * np.outer(frequencies, times) + phases[:, np.newaxis])[np.newaxis]
        refresh = np.exp(2j * np.pi * REFRESH_HZ * times).reshape(1, 1, -1)
        return cls(angles, np.broadcast_to(times, angles.shape), refresh)

    @property
    def shown(self) -> BoolArray:
        return np.isfinite(self.ages)

    def during(self, span: slice) -> Self:
        return type(self)(self.angles[..., span], self.ages[..., span], self.refresh[..., span])

    def of_trials(self, rows: BoolArray | IntArray) -> Self:
        if len(self.angles) == 1:
            return self
        return type(self)(self.angles[rows], self.ages[rows], self.refresh[rows])

    def of_tags(self, tags: IntArray) -> Self:
        """For each trial, only its own tag."""
        own = np.arange(len(tags)) % len(self.angles), tags
        return type(self)(self.angles[own][:, None], self.ages[own][:, None], self.refresh)

    def references(self, n_harmonics: int) -> FloatArray:
        """Sines and cosines, `(n_trials, n_tags, 2 * n_harmonics, n_times)`; 0 while absent."""
        waves = self.harmonics(n_harmonics) * self.shown[:, :, np.newaxis]
        return np.concatenate([waves.imag, waves.real], 2)

    def harmonics(self, count: int) -> ComplexArray:
        """`exp(1j * h * angles)` for `h` from 1, `(n_trials, n_tags, count, n_times)`."""
        powers = [np.exp(1j * self.angles)]
        while len(powers) < count:
            powers.append(powers[-1] * powers[0])
        return np.stack(powers, axis=2)


class LoggedFlicker:
    """Reads the flicker off a growing frame log."""

    def __init__(self, frequencies: FloatArray, phases: FloatArray) -> None:
        self._frequencies, self._phases = frequencies, phases
        # A first flip that shows nothing spares every look-up a special case.
        self._times = np.array([-np.inf])
        self._levels = np.full((1, len(frequencies)), np.nan)
        self._onsets = self._levels.copy()

    @property
    def last_flip(self) -> float:
        return float(self._times[-1])

    def extend(self, frames: FrameLog) -> None:
        if not len(frames):
            return
        kept = np.searchsorted(self._times, frames.times[0])
        shown = np.isfinite(frames.levels)
        paused = np.diff(frames.times, prepend=self._times[kept - 1]) > PAUSE_SECONDS
        before = np.vstack([np.isfinite(self._levels[kept - 1]), shown[:-1]]) & ~paused[:, None]
        starts = np.where(shown & ~before, frames.times[:, np.newaxis], np.nan)
        onsets = np.fmax.accumulate(np.vstack([self._onsets[kept - 1], starts]))[1:]
        self._times = np.concatenate([self._times[:kept], frames.times])
        self._levels = np.vstack([self._levels[:kept], frames.levels])
        self._onsets = np.vstack([self._onsets[:kept], np.where(shown, onsets, np.nan)])

    def forget_before(self, time: float) -> None:
        """Drop what no sample from `time` on can need."""
        first = max(1, int(np.searchsorted(self._times, time - PHASE_SECONDS)) - 1)
        kept = np.r_[0, first : len(self._times)]
        self._times, self._levels = self._times[kept], self._levels[kept]
        self._onsets = self._onsets[kept]

    def at(self, times: FloatArray) -> Flicker:
        """The flicker over a short block of samples."""
        flips = np.searchsorted(self._times, times, side="right") - 1
        fresh = times - self._times[flips] <= PAUSE_SECONDS
        ages = np.where(fresh, times - self._onsets[flips].T, np.nan)
        now = times[-1]
        recent = slice(np.searchsorted(self._times, now - PHASE_SECONDS), flips[-1] + 1)
        ago = self._times[recent] - now
        onsets = np.fmax.reduce(self._onsets[flips]) - now
        turning = 2 * np.pi * np.outer(self._frequencies, times - now)
        angles = turning + self._angles_now(ago, self._levels[recent].T, onsets)[:, np.newaxis]
        beat = np.exp(-2j * np.pi * REFRESH_HZ * ago).sum() / max(len(ago), 1)
        refresh = beat * (abs(beat) > 0.5) * np.exp(2j * np.pi * REFRESH_HZ * (times - now))
        return Flicker(angles[np.newaxis], ages[np.newaxis], refresh.reshape(1, 1, -1))

    def _angles_now(self, ago: FloatArray, levels: FloatArray, onsets: FloatArray) -> FloatArray:
        """Fit a sinusoid to each tag's `levels (n_tags, n_flips)` since its onset."""
        planned = self._phases - 2 * np.pi * self._frequencies * np.nan_to_num(onsets)
        if len(ago) < 2:
            return planned
        used = np.isfinite(levels) & (ago >= onsets[:, np.newaxis])
        angles = planned[:, np.newaxis] + 2 * np.pi * np.outer(self._frequencies, ago)
        waves = np.stack([np.sin(angles), np.cos(angles), np.ones_like(angles)], 1) * used[:, None]
        gram = waves @ waves.mT + 1e-6 * np.eye(3)
        sine, cosine, _ = np.linalg.solve(gram, waves @ np.nan_to_num(levels)[..., None])[..., 0].T
        lead = np.arctan2(cosine, sine)
        # Rounding a square wave to flips moves it by up to half a frame. Trials do not know of
        # that, so it is left out here too, and a model serves for both.
        rounding = 1.2 * np.pi * self._frequencies * np.median(np.diff(ago))
        return planned + np.where(np.abs(lead) > rounding, lead, 0.0)
