"""Mask and label pictures, as people paint them and tools save them."""

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from foveatag.errors import FoveatagWarning, InputError
from foveatag.segmentation.media.picture_files import opened_picture

_MIN_FLAT_SHARE = 0.6
_WHITE = 200  # Gray levels that stay below this are ids, not a painted mask.


def read_labels(path: Path, shape: Sequence[int]) -> NDArray[Any]:
    """A label per pixel, or a bool mask if the picture is in two tones."""
    with opened_picture(path) as image:
        if image.size != (shape[1], shape[0]):
            raise InputError(
                f"{path} is {image.width} x {image.height}, but the picture is "
                f"{shape[1]} x {shape[0]}. Save the mask at the picture's size."
            )
        values, is_gray = _pixel_values(image)
    brightest = values.max()
    if is_gray and brightest < _WHITE and values.dtype.kind != "f":
        return values
    is_blended = _has_soft_edges(values)
    if _flat_pixels(values).mean() < _MIN_FLAT_SHARE or (is_blended and not is_gray):
        raise InputError(
            f"{path} has blended colours, as a photo or a JPEG has. Paint each object in one "
            "flat colour on black, and save it as PNG."
        )
    if values[0].all() and values[-1].all() and values[:, 0].all() and values[:, -1].all():
        message = f"{path} is not black at its edges, so its background counts as an object."
        warnings.warn(message, FoveatagWarning, stacklevel=3)
    if not is_gray:
        return np.searchsorted(np.union1d(values, [0]), values)
    is_two_tone = is_blended or values.dtype.kind == "f" or np.isin(values, [0, brightest]).all()
    return values > brightest / 2 if is_two_tone else values


def _pixel_values(image: Image.Image) -> tuple[NDArray[Any], bool]:
    """A number per pixel, and whether it is a gray level or index rather than a packed colour."""
    if image.mode in ("L", "F") or image.mode.startswith("I"):
        return np.asarray(image), True
    colours = np.asarray(image.convert("RGBA")).astype(np.int32)
    red, green, blue, alpha = np.moveaxis(colours, 2, 0)
    packed, is_opaque = red << 16 | green << 8 | blue, alpha >= 128
    if is_opaque.any() and not is_opaque.all():
        painted = (1 + packed) * is_opaque
        # A few flat colours on a clear layer are labels. Anything else is a cut-out.
        is_flat = _flat_pixels(painted)[is_opaque].mean() >= _MIN_FLAT_SHARE
        if is_flat and len(np.unique(painted)) > 2 and not _has_soft_edges(painted):
            return painted, False
        return is_opaque * 255, True
    if (red == green).all() and (green == blue).all():
        return red, True
    if image.mode == "P" and not packed[np.asarray(image) == 0].any():
        return np.asarray(image), True
    return packed, False


def _flat_pixels(values: NDArray[Any]) -> NDArray[np.bool_]:
    """Which pixels equal their neighbours above and to the left."""
    padded = np.pad(values, ((1, 0), (1, 0)), mode="edge")
    return (values == padded[:-1, 1:]) & (values == padded[1:, :-1]) & (values == padded[:-1, :-1])


def _has_soft_edges(values: NDArray[Any]) -> bool:
    """Whether most values fill no patch, as those from anti-aliasing and JPEG ringing do not."""
    return len(np.unique(values[_flat_pixels(values)])) < len(np.unique(values)) / 2
