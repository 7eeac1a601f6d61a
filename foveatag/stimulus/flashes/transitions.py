"""At each point, the changes of which flashes are made: two opposite ones are a flash."""

from collections import deque

import numpy as np

from foveatag.stimulus.light import LUMINANCE_WEIGHTS
from foveatag.support.arrays import BoolArray, FloatArray

MIN_CHANGE = 0.10
MAX_DARKER_STATE = 0.80
SATURATED_RED = 0.8
MIN_COLOUR_DISTANCE = 0.2
MAX_TRANSITIONS = 6
"""Three flashes."""
STRAY_LIGHT = 0.001
"""Gives black a chromaticity, that of gray, so that noise in the dark is no change of colour."""

_TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], LUMINANCE_WEIGHTS, [0.0193, 0.1192, 0.9505]])
_TO_UV = (np.array([[4, 0, 0], [0, 9, 0], [1, 15, 3]]) @ _TO_XYZ).astype(np.float32)


class LuminanceTransitions:
    """Finds changes from peak to valley and back, however many frames each takes."""

    def __init__(self, light: FloatArray) -> None:
        self._valley = planar_luminance(light)
        self._peak = self._valley.copy()
        self._may_rise = np.ones(self._peak.shape, bool)
        self._may_fall = self._may_rise.copy()

    def update(self, light: FloatArray) -> BoolArray:
        now = planar_luminance(light)
        np.minimum(self._valley, now, out=self._valley)
        np.maximum(self._peak, now, out=self._peak)
        rose = self._may_rise & (now - self._valley >= MIN_CHANGE)
        rose &= self._valley < MAX_DARKER_STATE
        fell = self._may_fall & (self._peak - now >= MIN_CHANGE) & (now < MAX_DARKER_STATE)
        changed = rose | fell
        np.copyto(self._peak, now, where=changed)
        np.copyto(self._valley, now, where=changed)
        self._may_rise = (self._may_rise | fell) & ~rose
        self._may_fall = (self._may_fall | rose) & ~fell
        return changed


class RedTransitions:
    """Finds changes into and out of saturated red."""

    def __init__(self, light: FloatArray) -> None:
        self._redness, self._colour = describe_colour(light)

    def update(self, light: FloatArray) -> BoolArray:
        redness, colour = describe_colour(light)
        was_red, is_red = self._redness >= SATURATED_RED, redness >= SATURATED_RED
        changed = (was_red != is_red) & far_apart(colour, self._colour)
        # The state to compare with is the reddest, or least red, since the last change.
        farther = changed | (was_red == (redness > self._redness))
        np.copyto(self._redness, redness, where=farther)
        np.copyto(self._colour, colour, where=farther)
        return changed


class LastSecond:
    """Counts each point's transitions in the second up to now."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        self.counts = np.zeros(shape, np.uint16)
        self._recent: deque[tuple[float, np.ndarray]] = deque()

    @property
    def since(self) -> float:
        """The time of the oldest transition counted."""
        return self._recent[0][0]

    def add(self, changed: BoolArray, time: float) -> None:
        # A millisecond short, since video files round their time stamps to that.
        while self._recent and time - self.since > 0.9985:
            bits = np.unpackbits(self._recent.popleft()[1], count=self.counts.size)
            self.counts -= bits.reshape(self.counts.shape)
        if changed.any():
            self.counts += changed
            self._recent.append((time, np.packbits(changed)))


def planar_luminance(light: FloatArray) -> FloatArray:
    return np.tensordot(LUMINANCE_WEIGHTS, light, 1)


def describe_colour(light: FloatArray) -> tuple[FloatArray, FloatArray]:
    """R / (R + G + B), and the chromaticity u′, v′ `(2, ...)`, of linear RGB `(3, ...)`."""
    light = np.maximum(light, 0)
    weighted = np.tensordot(_TO_UV, light + STRAY_LIGHT, 1)
    return light[0] / (light.sum(axis=0) + 1e-6), weighted[:2] / weighted[2]


def far_apart(colour: FloatArray, other: FloatArray) -> BoolArray:
    return ((colour - other) ** 2).sum(axis=0) > MIN_COLOUR_DISTANCE**2
