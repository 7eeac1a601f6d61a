"""Clearing a swing of coarse structure, so that it meets the balance targets."""

import math

import cv2
import numpy as np

from foveatag.stimulus.balance import MAX_LOCAL_MEAN, square_means
from foveatag.stimulus.detail.frequencies import EDGE, LowPass, cut_off
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.support.arrays import FloatArray

LEAK_AIM = 0.0004
"""What rebalancing settles for. The rest of `MAX_LEAK` is left for rounding to 8 bits."""
OVERSHOOT = 1.5
"""Each round takes out more than it finds, since the limit puts some back."""
MAX_ROUNDS, MAX_FADES = 40, 4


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
    """Balance the swing within `limit` either way, down to the mean of each square degree."""
    return _fade_hot_spots(remove_leak(swing, -limit, limit, coarse), geometry)


def remove_leak(
    swing: FloatArray, lowest: FloatArray, highest: FloatArray, coarse: LowPass
) -> FloatArray:
    """Correct the swing, in place, until it is within its limits and has nothing `coarse` in it.

    Cutting to the limits, which are zero outside the mask, makes coarse structure, and filtering
    that out breaks the limits again. Doing both in turn, with momentum, converges in a few rounds.
    """
    np.clip(swing, lowest, highest, out=swing)
    correction: FloatArray | float = 0.0
    for done in range(MAX_ROUNDS):
        leak = coarse.analyse(swing)
        if np.vdot(leak, leak) <= LEAK_AIM * np.vdot(swing, swing):
            break
        correction = OVERSHOOT * leak + done / (done + 3) * correction
        swing -= coarse.synthesise(correction)
        np.clip(swing, lowest, highest, out=swing)
    return swing


def _fade_hot_spots(swing: FloatArray, geometry: ViewingGeometry) -> FloatArray:
    """Fade the swing wherever a square degree's mean is still too large."""
    degree, allowed = geometry.pixels(1), 0.85 * MAX_LOCAL_MEAN / 2
    for _ in range(MAX_FADES):
        means = local_means(swing, geometry), square_means(swing, degree)
        if max(cv2.norm(mean, cv2.NORM_INF) for mean in means) <= allowed:
            break
        excess = np.maximum(np.maximum(*map(np.abs, means)) * (1.1 / allowed), 1)
        around = cv2.dilate(excess, np.ones((2 * degree + 1, 2 * degree + 1), np.uint8))
        swing /= cv2.blur(around, (degree, degree))
    return swing


def clip_to(swing: FloatArray, limit: FloatArray) -> FloatArray:
    """Cut the swing to within `limit` either way, in place."""
    return np.minimum(np.maximum(swing, -limit, out=swing), limit, out=swing)
