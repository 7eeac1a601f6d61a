"""A preview of objects on their picture."""

import colorsys
from collections.abc import Iterable

import cv2
import numpy as np

from foveatag.segmentation.objects import SceneObject
from foveatag.support.arrays import Picture
from foveatag.support.boxes import Box
from foveatag.support.fonts import drawable
from foveatag.support.lettering import draw_text, text_width
from foveatag.support.pictures import Colour, as_bytes, check_picture, draw_outline

_TINT = 0.25
_LONGEST_CAPTION = 32
_HUE_STEP = 0.381966  # The golden angle, which keeps the hues of any run of ids apart.


def draw_objects(
    picture: Picture, objects: Iterable[SceneObject], *, with_ids: bool = True
) -> Picture:
    """A copy of the picture with each object tinted, outlined and named, in a colour by its id."""
    check_picture(picture)
    objects, canvas = list(objects), picture.copy()
    line_width = max(1, round(max(picture.shape) / 400))
    for item in objects:
        _tint(canvas, item)
        draw_outline(canvas, item.box_mask, item.box, _colour(item), width=line_width)
    for item in objects:
        _draw_caption(canvas, item, _caption(item, with_id=with_ids))
    return canvas


def _colour(item: SceneObject) -> Colour:
    red, green, blue = colorsys.hsv_to_rgb(item.id * _HUE_STEP % 1, 0.7, 255)
    return round(red), round(green), round(blue)


def _tint(canvas: Picture, item: SceneObject) -> None:
    pixels = canvas[item.box.region]
    tinting = np.column_stack([(1 - _TINT) * np.eye(3), _TINT * np.array(_colour(item))])
    cv2.copyTo(cv2.transform(pixels, tinting), as_bytes(item.box_mask), pixels)


def _caption(item: SceneObject, *, with_id: bool) -> str:
    text = drawable(" ".join(item.name[: 4 * _LONGEST_CAPTION].split()))
    if with_id and text.rpartition(" ")[2] != str(item.id):
        text = f"{item.id} {text}"
    return text if len(text) <= _LONGEST_CAPTION else text[: _LONGEST_CAPTION - 1] + "…"


def _draw_caption(canvas: Picture, item: SceneObject, text: str) -> None:
    """Centre the caption on the object's topmost pixels, and keep it inside the picture."""
    pixels = max(10, round(max(canvas.shape) / 55))
    width, height = round(text_width(text, pixels) + pixels / 2), round(1.3 * pixels)
    top_row = item.box_mask[item.box_mask.any(axis=1).argmax()]
    middle = item.box.left + int(np.median(np.flatnonzero(top_row)))
    left = max(0, min(middle - width // 2, canvas.shape[1] - width))
    plate = Box(left, max(0, item.box.top - height // 2), width, height)
    canvas[plate.region] = _colour(item)
    draw_text(canvas, text, plate.center, pixels=pixels, colour=(0, 0, 0))
