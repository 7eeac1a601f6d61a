"""Sharp spatial filters, and the split of an image into coarse structure and fine detail."""

from dataclasses import dataclass

import numpy as np

from foveatag.errors import InputError
from foveatag.stimulus.detail.cosines import CosineTransform
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.style import Between
from foveatag.support.arrays import FloatArray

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

    The image is mirrored at its border, or else set in at least `margin` zeros.
    """

    def __init__(
        self, shape: tuple[int, ...], *, keep: float, stop: float, margin: int = 0
    ) -> None:
        self._down, self._across = (CosineTransform(side, stop, margin) for side in shape[:2])
        frequency = np.sqrt(self._down.frequencies[:, None] ** 2 + self._across.frequencies**2)
        self._gain = np.clip((stop - frequency) / (stop - keep), 0, 1)

    def __call__(self, image: FloatArray) -> FloatArray:
        if image.ndim == 3:
            return np.dstack(
                [self(np.ascontiguousarray(plane)) for plane in image.transpose(2, 0, 1)]
            )
        return self.synthesise(self.analyse(image))

    def analyse(self, image: FloatArray) -> FloatArray:
        """The coefficients that pass. Their sum of squares is the energy of the result."""
        return self._down.forward(self._across.forward(image).T).T * self._gain

    def synthesise(self, coefficients: FloatArray) -> FloatArray:
        return self._across.inverse(self._down.inverse(coefficients.T).T)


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
