"""ON and OFF must emit the same light at coarse scale, or the periphery sees them flicker."""

import math
from dataclasses import dataclass

import cv2
import numpy as np
from scipy import fft

from foveatag.arrays import FloatArray, Mask, Picture
from foveatag.errors import InputError
from foveatag.stimulus.detail.frequencies import EDGE, LowPass, cut_off
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.stimulus.light import check_picture, luminance, to_linear

MAX_LEAK, MAX_LOCAL_MEAN, MIN_PATCH_RMS = 0.001, 0.005, 0.01
LEAK_AIM = 0.0004
"""What rebalancing settles for. The rest of `MAX_LEAK` is left for rounding to 8 bits."""
OVERSHOOT = 1.5
"""Each round takes out more than it finds, since the limit puts some back."""
MAX_ROUNDS, MAX_FADES = 40, 4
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
    coverage = _square_means(mask.astype(np.float32), patch)
    counted = coverage >= min(MIN_PATCH_COVERAGE, coverage.max())
    energy = _square_means(difference**2 * mask, patch)[counted] / coverage[counted]
    return Balance(
        leak=_share_below(difference, geometry.cycles_per_pixel(3), margin=geometry.pixels(1)),
        local_mean=float(np.abs(_square_means(difference, geometry.pixels(1))).max()),
        weakest_patch=math.sqrt(max(energy.min(), 0)),
    )


def local_means(image: FloatArray, geometry: ViewingGeometry) -> FloatArray:
    """The mean over the square degree round each pixel, with the image mirrored at its border."""
    degree = geometry.pixels(1)
    return np.asarray(cv2.blur(image, (degree, degree), borderType=cv2.BORDER_REFLECT))


def leak_filter(shape: tuple[int, ...], geometry: ViewingGeometry, *, low_cpd: float) -> LowPass:
    """Passes what the periphery would see of a swing that is zero outside its box."""
    keep = cut_off(geometry, low_cpd * 1.05)
    return LowPass(
        shape, keep=keep, stop=keep * (1 + EDGE / 2), margin=min(math.ceil(1 / keep), max(shape))
    )


def rebalance(
    swing: FloatArray, limit: FloatArray, coarse: LowPass, geometry: ViewingGeometry
) -> FloatArray:
    """A swing near this one that stays within `limit` and has nothing `coarse` in it.

    Cutting to the limit, which is zero outside the mask, makes coarse structure, and filtering
    that out breaks the limit again. Doing both in turn, with momentum, converges in a few rounds.
    """
    swing = clip_to(swing.copy(), limit)
    correction: FloatArray | float = 0.0
    for done in range(MAX_ROUNDS):
        leak = coarse.analyse(swing)
        if np.vdot(leak, leak) <= LEAK_AIM * np.vdot(swing, swing):
            break
        correction = OVERSHOOT * leak + done / (done + 3) * correction
        swing -= coarse.synthesise(correction)
        clip_to(swing, limit)
    return _fade_hot_spots(swing, geometry)


def _fade_hot_spots(swing: FloatArray, geometry: ViewingGeometry) -> FloatArray:
    """Fade the swing wherever a square degree's mean is still too large."""
    degree, allowed = geometry.pixels(1), 0.85 * MAX_LOCAL_MEAN / 2
    for _ in range(MAX_FADES):
        means = local_means(swing, geometry), _square_means(swing, degree)
        if max(cv2.norm(mean, cv2.NORM_INF) for mean in means) <= allowed:
            break
        excess = np.maximum(np.abs(means).max(axis=0) * (1.1 / allowed), 1)
        around = cv2.dilate(excess, np.ones((2 * degree + 1, 2 * degree + 1), np.uint8))
        swing /= cv2.blur(around, (degree, degree))
    return swing


def clip_to(swing: FloatArray, limit: FloatArray) -> FloatArray:
    """Cut the swing to within `limit` either way, in place."""
    return np.minimum(np.maximum(swing, -limit, out=swing), limit, out=swing)


def _square_means(image: FloatArray, side: int) -> FloatArray:
    return np.asarray(cv2.blur(image, (side, side), borderType=cv2.BORDER_CONSTANT))


def _share_below(image: FloatArray, cycles_per_pixel: float, *, margin: int) -> float:
    """By FFT, so that the measure owes nothing to the filter that it judges."""
    height, width = (fft.next_fast_len(length + margin) for length in image.shape)
    power = np.abs(fft.fft2(image, (height, width))) ** 2
    coarse = np.hypot(fft.fftfreq(height)[:, None], fft.fftfreq(width)) < cycles_per_pixel
    return float(power[coarse].sum() / power.sum()) if power.any() else 0.0
