"""ON and OFF must emit the same light at coarse scale, or the periphery sees them flicker."""

import math
from dataclasses import dataclass

import cv2
import numpy as np
from scipy import fft

from foveatag.errors import InputError
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.stimulus.light import luminance_of
from foveatag.support.arrays import FloatArray, Mask, Picture
from foveatag.support.pictures import check_picture, in_strips

MAX_LEAK = 0.001
MAX_LOCAL_MEAN, MIN_PATCH_RMS = 0.005, 0.01
"""What the subtle look is built to meet as well."""
MIN_PATCH_COVERAGE = 1 / 16


@dataclass(frozen=True)
class Balance:
    """Three figures of the ON-OFF difference in linear luminance."""

    leak: float
    """The share of its energy that lies under 3 cpd."""
    local_mean: float
    """Its largest mean over any square of 1 degree."""
    weakest_patch: float
    """Its smallest RMS over a tag's pixels in any square of 2 degrees."""

    @property
    def meets_targets(self) -> bool:
        """Whether little enough is coarse. `measure_visibility` says if enough is fine."""
        return self.leak <= MAX_LEAK and self.weakest_patch > 0


def measure_balance(
    on: Picture,
    off: Picture,
    mask: Mask | None = None,
    *,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
) -> Balance:
    """Measure two 8-bit pictures. `mask` marks the tagged pixels, by default all of them.

    A patch at the mask's edge counts once the mask covers a sixteenth of it.
    """
    check_picture(on)
    check_picture(off)
    mask = np.ones(on.shape[:2], bool) if mask is None else mask
    if on.shape != off.shape or mask.shape != on.shape[:2] or not mask.any():
        raise InputError(
            f"ON {on.shape}, OFF {off.shape} and the mask {mask.shape} must have one size, "
            "and the mask must not be empty."
        )
    difference = luminance_of(on) - luminance_of(off)
    return Balance(
        leak=_share_below(difference, geometry.cycles_per_pixel(3), margin=geometry.pixels(1)),
        local_mean=float(np.abs(square_means(difference, geometry.pixels(1))).max()),
        weakest_patch=_least_rms(difference, mask, geometry.pixels(2)),
    )


def square_means(image: FloatArray, side: int) -> FloatArray:
    """The mean over the square round each pixel, with zeros beyond the image's border."""
    return np.asarray(cv2.blur(image, (side, side), borderType=cv2.BORDER_CONSTANT))


def _least_rms(image: FloatArray, mask: Mask, side: int) -> float:
    energy = square_means(image * image * mask, side)
    coverage = square_means(mask.astype(np.float32), side)
    counted = coverage >= min(MIN_PATCH_COVERAGE, coverage.max())
    np.divide(energy, coverage, out=energy, where=counted)
    return math.sqrt(max(energy.min(where=counted, initial=np.inf), 0))


def _share_below(image: FloatArray, cycles_per_pixel: float, *, margin: int) -> float:
    """By FFT, so that the measure owes nothing to the filter that it judges."""
    total = cv2.norm(image, cv2.NORM_L2SQR)
    height, width = (fft.next_fast_len(length + margin) for length in image.shape)
    across = fft.rfftfreq(width)
    across = across[across < cycles_per_pixel]
    columns = in_strips(lambda rows: fft.rfft(rows, width)[:, : len(across)], image)
    power = np.abs(fft.fft(columns, height, axis=0)) ** 2
    # A real FFT leaves out the mirror image of each column that has one.
    power[:, (across > 0) & (across < 0.5)] *= 2
    coarse = np.hypot(fft.fftfreq(height)[:, None], across) < cycles_per_pixel
    return float(power[coarse].sum(dtype=float)) / (height * width * total) if total else 0.0
