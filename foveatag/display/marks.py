"""What is drawn over the layers: the cue, confidence feedback and the photodiode patch.

All of it is made of plain rectangles, which every renderer draws alike.
"""

from typing import NamedTuple

from foveatag.stimulus.layers import TagLayer
from foveatag.support.boxes import Box
from foveatag.support.pictures import Colour

CUE_COLOUR: Colour = (255, 196, 0)
CONFIDENCE_COLOUR: Colour = (70, 190, 255)
CONFIRMED_COLOUR: Colour = (60, 230, 120)

_STROKE = 3
_FAINTEST_CONFIDENCE = 0.2  # Under this, feedback would only twitch at tags nobody looks at.


class Mark(NamedTuple):
    box: Box
    colour: Colour


def cue_marks(layer: TagLayer) -> list[Mark]:
    """A frame that tells the viewer which tag to look at."""
    return _corners(layer.box, 1.0, CUE_COLOUR, margin=3 * _STROKE)


def confidence_marks(layer: TagLayer, confidence: float, *, confirmed: bool = False) -> list[Mark]:
    """Corners that grow with confidence, and close into a green frame once the tag is selected."""
    if confirmed:
        return _corners(layer.box, 1.0, CONFIRMED_COLOUR, margin=_STROKE)
    if confidence >= _FAINTEST_CONFIDENCE:
        return _corners(layer.box, 0.8 * confidence, CONFIDENCE_COLOUR, margin=_STROKE)
    return []


def _corners(box: Box, reach: float, colour: Colour, *, margin: int) -> list[Mark]:
    left, top, width, height = box.grown(margin)
    across, down = round(reach * (width + 1) / 2), round(reach * (height + 1) / 2)
    return [
        Mark(Box(x, y, arm_width, arm_height), colour)
        for arm_width, arm_height in ((across, _STROKE), (_STROKE, down))
        for x in (left, left + width - arm_width)
        for y in (top, top + height - arm_height)
    ]
