"""Sharp spatial filters, and the split of an image into coarse structure and fine detail."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from foveatag.arrays import FloatArray
from foveatag.errors import InputError
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.style import Between

EDGE = 0.25
"""A filter rolls off over this share of its cut-off. A steeper one would ring visibly."""
FINEST_CUT_OFF = 0.4
"""In cycles per pixel. Above it a screen has too few patterns left to show."""


@dataclass(frozen=True, eq=False)
class FrequencyMaps:
    """An image's low and high spatial frequencies, and what is `static` beside them."""

    low: FloatArray
    high: FloatArray
    static: FloatArray


class LowPass:
    """Keeps all below `keep` and nothing above `stop` cycles per pixel, in images of one shape.

    It is a cosine transform that computes only the few coefficients that pass, which on an object
    is quicker than an FFT. The image is mirrored at its border, or set in at least `margin` zeros.
    """

    def __init__(
        self, shape: tuple[int, ...], *, keep: float, stop: float, margin: int = 0
    ) -> None:
        # The zeros round a box up to a common size, so its filter is reused as the box changes.
        spans = [math.ceil((side + 2 * margin) / 32) * 32 if margin else side for side in shape[:2]]
        self._down = cosines(spans[0], stop)[0][:, margin : margin + shape[0]]
        self._across = cosines(spans[1], stop)[0][:, margin : margin + shape[1]]
        self._gain = _gain(spans[0], spans[1], keep, stop)

    def __call__(self, image: FloatArray) -> FloatArray:
        if image.ndim == 3:
            return np.dstack(
                [self(np.ascontiguousarray(plane)) for plane in image.transpose(2, 0, 1)]
            )
        return self.synthesise(self.analyse(image))

    def analyse(self, image: FloatArray) -> FloatArray:
        """The coefficients that pass. Their sum of squares is the energy of the result."""
        return (self._down @ image @ self._across.T) * self._gain

    def synthesise(self, coefficients: FloatArray) -> FloatArray:
        return self._down.T @ (coefficients @ self._across)


def split_frequencies(
    image: FloatArray,
    geometry: ViewingGeometry,
    *,
    low_cpd: float = 3.0,
    high_cpd: float = 7.0,
    between: Between = "static",
) -> FrequencyMaps:
    """Separate the coarse structure of an image from the detail that only the fovea resolves.

    `image` is linear light, `(height, width)` or `(height, width, 3)`, and so are the maps.
    """
    if not 0 < low_cpd <= high_cpd:
        raise InputError(f"Cut-offs need 0 < low_cpd <= high_cpd, not {low_cpd} and {high_cpd}.")
    low = coarser_than(image, cut_off(geometry, low_cpd))
    high = image - coarser_than(image, cut_off(geometry, high_cpd))
    band = image - low - high
    if between == "both":
        return FrequencyMaps(low + band, high + band, np.zeros_like(band))
    return FrequencyMaps(low, high, band if between == "static" else np.zeros_like(band))


def coarser_than(image: FloatArray, cycles_per_pixel: float) -> FloatArray:
    keep, stop = cycles_per_pixel * (1 - EDGE / 2), cycles_per_pixel * (1 + EDGE / 2)
    return LowPass(image.shape, keep=keep, stop=stop)(image)


def cut_off(geometry: ViewingGeometry, cpd: float) -> float:
    """A cut-off in cycles per pixel, lowered if need be to one that the screen can show."""
    return min(geometry.cycles_per_pixel(cpd), FINEST_CUT_OFF)


@lru_cache(maxsize=64)
def cosines(length: int, highest: float) -> tuple[FloatArray, FloatArray]:
    """Orthonormal cosines `(n, length)` up to a frequency, and their frequencies `(n,)`."""
    count = min(length, math.ceil(2 * length * highest))
    frequencies = np.arange(count, dtype=np.float32) / (2 * length)
    positions = np.arange(length, dtype=np.float32) + 0.5
    waves = np.cos(np.outer(2 * math.pi * frequencies, positions)) * math.sqrt(2 / length)
    waves[0] /= math.sqrt(2)
    return waves, frequencies


@lru_cache(maxsize=32)
def _gain(height: int, width: int, keep: float, stop: float) -> FloatArray:
    (_, vertical), (_, horizontal) = cosines(height, stop), cosines(width, stop)
    frequency = np.sqrt(vertical[:, None] ** 2 + horizontal**2)
    return np.clip((stop - frequency) / (stop - keep), 0, 1)
