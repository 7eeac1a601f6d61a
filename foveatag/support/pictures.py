"""What every area does with a picture or mask in memory: check it, scale it, outline it."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import cv2
import numpy as np
from numpy.typing import NDArray

from foveatag.errors import InputError
from foveatag.support.arrays import Mask, Picture
from foveatag.support.boxes import Box

Colour: TypeAlias = tuple[int, int, int]

MAX_SCREEN_SIDE = 8192
_STRIP_PIXELS = 2**17


def check_picture(picture: Picture, *, for_screen: bool = False) -> None:
    """Refuse anything but 8-bit RGB and, `for_screen`, a size that no screen could show."""
    is_array = isinstance(picture, np.ndarray)
    if not is_array or picture.dtype != np.uint8 or picture.shape[2:] != (3,) or not picture.size:
        found = f"{picture.dtype} {picture.shape}" if is_array else type(picture).__name__
        raise InputError(
            f"A picture must be a uint8 RGB array (height, width, 3), not {found}. "
            "foveatag.segmentation.read_picture gives one from any picture file."
        )
    height, width = picture.shape[:2]
    if for_screen and max(height, width) > MAX_SCREEN_SIDE:
        raise InputError(
            f"The picture is {width} x {height}, over the limit of {MAX_SCREEN_SIDE:,} pixels a "
            "side. Scale it to the size at which it will be shown."
        )


def fitted_size(shape: Sequence[int], size: tuple[int, int]) -> tuple[int, int]:
    """The largest width and height within `size` that has the proportions of `shape`."""
    height, width = shape[:2]
    scale = min(size[0] / width, size[1] / height)
    return max(1, round(width * scale)), max(1, round(height * scale))


def fit_picture(picture: Picture, size: tuple[int, int]) -> Picture:
    """Scale a picture, keeping its proportions, to the largest that fits this width and height."""
    width, height = fitted_size(picture.shape, size)
    if (height, width) == picture.shape[:2]:
        return picture
    is_smaller = width < picture.shape[1] or height < picture.shape[0]
    method = cv2.INTER_AREA if is_smaller else cv2.INTER_CUBIC
    return np.asarray(cv2.resize(picture, (width, height), interpolation=method), np.uint8)


def shrunk(picture: Picture, longest_side: int) -> Picture:
    """The picture with no side longer than `longest_side`. It is never enlarged."""
    fits = max(picture.shape[:2]) <= longest_side
    return picture if fits else fit_picture(picture, (longest_side, longest_side))


def in_strips(work: Callable[..., NDArray[Any]], *images: NDArray[Any]) -> NDArray[Any]:
    """`work(*images)`, some rows at a time, so that it needs little memory at any size.

    `work` must treat each row by itself.
    """
    height, width = images[0].shape[:2]
    n_rows = max(1, _STRIP_PIXELS // max(1, width))
    first = work(*(image[:n_rows] for image in images))
    if height <= n_rows:
        return first
    result = np.empty((height, *first.shape[1:]), first.dtype)
    result[:n_rows] = first
    for top in range(n_rows, height, n_rows):
        result[top : top + n_rows] = work(*(image[top : top + n_rows] for image in images))
    return result


def as_bytes(mask: Mask) -> NDArray[np.uint8]:
    """The mask as OpenCV takes it."""
    return np.ascontiguousarray(mask).view(np.uint8)


def bounding_box(mask: Mask) -> Box:
    """The tightest box round the true pixels. It has no area if there are none."""
    return Box(*cv2.boundingRect(as_bytes(mask))) if mask.size else Box(0, 0, 0, 0)


def draw_outline(picture: Picture, mask: Mask, box: Box, colour: Colour, *, width: int) -> None:
    """Outline a mask that is cut to `box`, in place."""
    outlines, _ = cv2.findContours(
        as_bytes(mask), cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE, offset=(box.left, box.top)
    )
    cv2.drawContours(picture, outlines, -1, colour, width, cv2.LINE_AA)
