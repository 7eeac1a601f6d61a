"""Between 8-bit sRGB and linear light, in which alone brightness adds up."""

import cv2
import numpy as np

from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.pictures import in_strips

LUMINANCE_WEIGHTS = np.array([0.2126, 0.7152, 0.0722], np.float32)

_HAS_16_BIT_TABLES = cv2.getVersionMajor() >= 5
_STEPS = 2**16 - 1
_codes = np.arange(256) / 255
_light = np.where(_codes <= 0.04045, _codes / 12.92, ((_codes + 0.055) / 1.055) ** 2.4)
_LINEAR = _light.astype(np.float32)
# The code that is nearest in light, so that rounding up and down cancel.
_SRGB = np.searchsorted((_light[1:] + _light[:-1]) / 2 * _STEPS, np.arange(_STEPS + 1)).astype(
    np.uint8
)


def to_linear(picture: Picture) -> FloatArray:
    """8-bit sRGB values as float32 light from 0 to 1, in the same shape."""
    if picture.dtype != np.uint8:
        raise InputError(f"Expected 8-bit sRGB values, not {picture.dtype}. Convert to uint8.")
    if _is_rgb(picture) or (picture.ndim == 2 and picture.size > 4):
        return np.asarray(cv2.LUT(picture, _LINEAR), np.float32)
    return _LINEAR[picture]


def to_srgb(linear: FloatArray) -> Picture:
    """Light as 8-bit sRGB values, in the same shape. Values outside 0 to 1 are clipped."""
    if _is_rgb(linear):
        return mix_to_srgb(linear, 1, linear, 0)
    return _SRGB[np.rint(np.clip(linear, 0, 1) * _STEPS).astype(np.uint16)]


def mix_to_srgb(
    first: FloatArray, weight: float, second: FloatArray, other_weight: float
) -> Picture:
    """The weighted sum of two linear RGB images as a picture, in one pass over them."""
    steps = cv2.addWeighted(
        first, weight * _STEPS, second, other_weight * _STEPS, 0, dtype=cv2.CV_16U
    )
    if _HAS_16_BIT_TABLES:
        return np.asarray(cv2.LUT(steps, _SRGB), np.uint8)
    return _SRGB.take(np.asarray(steps, np.uint16))


def luminance(linear: FloatArray) -> FloatArray:
    """The relative luminance `(...)` of linear RGB `(..., 3)`."""
    if _is_rgb(linear):
        return np.asarray(cv2.transform(linear, LUMINANCE_WEIGHTS[None]), linear.dtype)
    return linear @ LUMINANCE_WEIGHTS


def luminance_of(picture: Picture) -> FloatArray:
    """The relative luminance `(height, width)` of an 8-bit picture."""
    return in_strips(lambda strip: luminance(to_linear(strip)), picture)


def _is_rgb(image: np.ndarray) -> bool:
    """Whether OpenCV, which is several times quicker, takes the array for what it is."""
    return image.shape[2:] == (3,) and image.size > 3
