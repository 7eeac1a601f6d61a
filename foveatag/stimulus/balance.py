"""ON and OFF must emit the same light at coarse scale, or the periphery sees them flicker."""

import math
from dataclasses import dataclass

import cv2
import numpy as np
from scipy import fft

from foveatag.arrays import FloatArray, Mask, Picture
from foveatag.errors import InputError
from foveatag.pictures import check_picture
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.stimulus.light import luminance, to_linear

MAX_LEAK, MAX_LOCAL_MEAN, MIN_PATCH_RMS = 0.001, 0.005, 0.01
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
        return (
            self.leak <= MAX_LEAK
            and self.local_mean <= MAX_LOCAL_MEAN
            and self.weakest_patch >= MIN_PATCH_RMS
        )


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
    difference = luminance(to_linear(on)) - luminance(to_linear(off))
    patch = geometry.pixels(2)
    coverage = square_means(mask.astype(np.float32), patch)
    counted = coverage >= min(MIN_PATCH_COVERAGE, coverage.max())
    energy = square_means(difference**2 * mask, patch)[counted] / coverage[counted]
    return Balance(
        leak=_share_below(difference, geometry.cycles_per_pixel(3), margin=geometry.pixels(1)),
        local_mean=float(np.abs(square_means(difference, geometry.pixels(1))).max()),
        weakest_patch=math.sqrt(max(energy.min(), 0)),
    )


def square_means(image: FloatArray, side: int) -> FloatArray:
    return np.asarray(cv2.blur(image, (side, side), borderType=cv2.BORDER_CONSTANT))


def _share_below(image: FloatArray, cycles_per_pixel: float, *, margin: int) -> float:
    """By FFT, so that the measure owes nothing to the filter that it judges."""
    height, width = (fft.next_fast_len(length + margin) for length in image.shape)
    power = np.abs(fft.fft2(image, (height, width))) ** 2
    coarse = np.hypot(fft.fftfreq(height)[:, None], fft.fftfreq(width)) < cycles_per_pixel
    return float(power[coarse].sum() / power.sum()) if power.any() else 0.0
