"""A preview of objects on their picture."""

import colorsys
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import cv2
import matplotlib
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from foveatag.arrays import Picture
from foveatag.segmentation.media.pictures import check_picture
from foveatag.segmentation.objects import SceneObject

_TINT = 0.25
_LONGEST_CAPTION = 32
_GOLDEN_TURN = 0.381966  # Steps round the hue circle that keep any run of ids apart.


def draw_objects(
    picture: Picture, objects: Iterable[SceneObject], *, with_ids: bool = True
) -> Picture:
    """A copy of the picture with each object tinted, outlined and named, in a colour by its id."""
    check_picture(picture)
    objects = list(objects)
    canvas = picture.copy()
    line_width = max(1, round(max(picture.shape) / 400))
    for item in objects:
        _draw_shape(canvas, item, line_width)
    image = Image.fromarray(canvas)
    font = _font(max(10, round(max(picture.shape) / 55)))
    for item in objects:
        _draw_caption(image, item, font, with_id=with_ids)
    return np.array(image)


def _colour(item: SceneObject) -> tuple[int, ...]:
    shares = colorsys.hsv_to_rgb(item.id * _GOLDEN_TURN % 1, 0.7, 1.0)
    return tuple(round(255 * share) for share in shares)


def _draw_shape(canvas: Picture, item: SceneObject, line_width: int) -> None:
    pixels = canvas[item.box.region]
    pixels[item.box_mask] = (1 - _TINT) * pixels[item.box_mask] + _TINT * np.array(_colour(item))
    outlines, _ = cv2.findContours(
        item.box_mask.astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE, offset=item.box[:2]
    )
    cv2.drawContours(canvas, outlines, -1, _colour(item), line_width, cv2.LINE_AA)


def _draw_caption(
    image: Image.Image, item: SceneObject, font: ImageFont.FreeTypeFont, *, with_id: bool
) -> None:
    """Centre the caption on the object's topmost pixels, and keep it inside the picture."""
    text = " ".join(item.name[: 4 * _LONGEST_CAPTION].split())
    if with_id and text.rpartition(" ")[2] != str(item.id):
        text = f"{item.id} {text}"
    if len(text) > _LONGEST_CAPTION:
        text = text[: _LONGEST_CAPTION - 1] + "…"
    width, height = font.getlength(text) + font.size / 2, font.size * 1.3
    peak = item.box.left + np.median(np.flatnonzero(item.box_mask[item.box_mask.any(1).argmax()]))
    left = max(0.0, min(float(peak) - width / 2, image.width - width))
    top = max(0.0, item.box.top - height / 2)
    pen = ImageDraw.Draw(image)
    pen.rounded_rectangle((left, top, left + width, top + height), height / 4, fill=_colour(item))
    pen.text((left + width / 2, top + height / 2), text, fill="black", font=font, anchor="mm")


@cache
def _font(size: int) -> ImageFont.FreeTypeFont:
    """Matplotlib's font, since Pillow's own has hardly a letter beyond ASCII."""
    return ImageFont.truetype(Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf"), size)
