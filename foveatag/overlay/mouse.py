"""The mouse in the window: drag a box to tag it, or press Backspace over a tag to drop it."""

from foveatag.display import Mark, UserInput
from foveatag.display.marks import CUE_COLOUR
from foveatag.overlay.following import Follower
from foveatag.overlay.views import TaggedFrame
from foveatag.segmentation import MouseBoxes
from foveatag.support.boxes import Box

_STROKE = 2


class BoxDrawing:
    """`shape` is that of the camera's pictures."""

    def __init__(self, follower: Follower, shape: tuple[int, ...]) -> None:
        self._follower, self._boxes = follower, MouseBoxes(shape)
        self._pressed_at: tuple[float, float] | None = None

    def take(self, given: UserInput, frame: TaggedFrame) -> list[Mark]:
        """Act on one frame's input, and return the outline of the box that is being dragged."""
        if given.pointer is None:
            return []
        x, y = frame.camera_point(given.pointer)
        if "backspace" in given.keys:
            spot = Box(round(x), round(y), 1, 1)
            under = [item.id for item in frame.sighting.objects if item.mask_in(spot).any()]
            self._follower.unwanted.extend(under)
        if given.button_down:
            if self._pressed_at is None:
                self._pressed_at = given.pointer
                self._boxes.press(x, y)
            return _outline(self._pressed_at, given.pointer)
        if self._pressed_at is not None and (drawn := self._boxes.release(x, y)):
            self._follower.tracker.add(drawn)
        self._pressed_at = None
        return []


def _outline(one: tuple[float, float], other: tuple[float, float]) -> list[Mark]:
    (left, right), (top, bottom) = (sorted(pair) for pair in zip(one, other, strict=True))
    sides = [(left, top, right, top + _STROKE), (left, bottom - _STROKE, right, bottom)]
    sides += [(left, top, left + _STROKE, bottom), (right - _STROKE, top, right, bottom)]
    return [Mark(Box.from_edges(*edges), CUE_COLOUR) for edges in sides]
