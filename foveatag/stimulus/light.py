"""Between 8-bit sRGB and linear light, in which alone brightness adds up."""

import cv2
import numpy as np

from foveatag.arrays import FloatArray, Picture
from foveatag.errors import InputError

LUMINANCE_WEIGHTS = np.array([0.2126, 0.7152, 0.0722], np.float32)

_STEPS = 2**16 - 1
_codes = np.arange(256) / 255
_LINEAR = np.where(_codes <= 0.04045, _codes / 12.92, ((_codes + 0.055) / 1.055) ** 2.4)
# The code that is nearest in light, so that rounding up and down cancel.
_SRGB = np.searchsorted((_LINEAR[1:] + _LINEAR[:-1]) / 2, np.arange(_STEPS + 1) / _STEPS)
_LINEAR, _SRGB = _LINEAR.astype(np.float32), _SRGB.astype(np.uint8)


def to_linear(picture: Picture) -> FloatArray:
    """8-bit sRGB values as float32 light from 0 to 1, in the same shape."""
    if picture.dtype != np.uint8:
        raise InputError(f"Expected 8-bit sRGB values, not {picture.dtype}. Convert to uint8.")
    if picture.ndim == 3 and picture.shape[2] == 3 and picture.size:
        return np.asarray(cv2.LUT(picture, _LINEAR), np.float32)
    return _LINEAR[picture]


def to_srgb(linear: FloatArray) -> Picture:
    """Light as 8-bit sRGB values, in the same shape. Values outside 0 to 1 are clipped."""
    steps = np.asarray(linear * np.float32(_STEPS) + np.float32(0.5))
    return _SRGB.take(steps.astype(np.intp), mode="clip")


def luminance(linear: FloatArray) -> FloatArray:
    """The relative luminance `(...)` of linear RGB `(..., 3)`."""
    return (linear.reshape(-1, 3) @ LUMINANCE_WEIGHTS).reshape(linear.shape[:-1])


def check_picture(picture: Picture) -> None:
    """Refuse anything but 8-bit RGB."""
    shape, kind = np.shape(picture), getattr(picture, "dtype", type(picture).__name__)
    if kind != np.dtype(np.uint8) or len(shape) != 3 or shape[2] != 3 or 0 in shape:
        raise InputError(
            f"A picture must be uint8 RGB of shape (height, width, 3), not {kind} {shape}. "
            "Load it with foveatag.segmentation.read_picture."
        )
