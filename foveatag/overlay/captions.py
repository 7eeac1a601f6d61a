"""Lines of text beside an object."""

from collections.abc import Sequence

from foveatag.support.arrays import Picture
from foveatag.support.boxes import Box
from foveatag.support.lettering import draw_text, text_width

_LONGEST_CAPTION = 60


def draw_caption(picture: Picture, lines: Sequence[str], beside: Box) -> None:
    """Write on a dark plate, to the right of a box if there is room, and else to its left."""
    lines = [line[:_LONGEST_CAPTION] for line in lines]
    pixels = max(12, picture.shape[0] // 32)
    width = round(pixels + max(text_width(line, pixels) for line in lines))
    row = round(1.4 * pixels)
    has_room = beside.right + width <= picture.shape[1]
    left = beside.right if has_room else max(beside.left - width, 0)
    top = max(min(beside.top, picture.shape[0] - row * len(lines)), 0)
    picture[Box(left, top, width, row * len(lines)).clipped(picture.shape).region] //= 4
    for number, line in enumerate(lines):
        at = (left + pixels / 2, top + row * (number + 0.5))
        draw_text(picture, line, at, pixels=pixels, anchor="lm")
