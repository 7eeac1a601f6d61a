"""Boxes drawn with the mouse. The window is elsewhere, and passes on its events."""

from collections.abc import Sequence

from foveatag.segmentation.objects import SceneObject
from foveatag.support.arrays import Picture
from foveatag.support.boxes import Box

_SMALLEST_SIDE = 8  # Anything less was meant as a click.


class MouseBoxes:
    """Turns presses, drags and releases, in pixels of a picture of `shape`, into objects.

    As a segmenter it gives the boxes drawn so far. On video, hand each to `Tracker.add` instead.
    """

    def __init__(self, shape: Sequence[int]) -> None:
        self.shape = shape[0], shape[1]
        self.objects: list[SceneObject] = []
        self.pending: Box | None = None
        """The box being dragged, for the window to draw."""
        self._start: tuple[float, float] | None = None

    def press(self, x: float, y: float) -> None:
        self._start = x, y
        self.drag(x, y)

    def drag(self, x: float, y: float) -> None:
        if self._start:
            (left, right), (top, bottom) = sorted([self._start[0], x]), sorted([self._start[1], y])
            self.pending = Box.from_edges(left, top, right, bottom).clipped(self.shape)

    def release(self, x: float, y: float) -> SceneObject | None:
        """The new object, or None after a mere click."""
        self.drag(x, y)
        box = self.pending
        self.cancel()
        if box is None or min(box.width, box.height) < _SMALLEST_SIDE:
            return None
        name = f"box {len(self.objects) + 1}"
        self.objects.append(SceneObject.from_box(box, self.shape, name=name))
        return self.objects[-1]

    def cancel(self) -> None:
        self._start = self.pending = None

    def undo(self) -> SceneObject | None:
        """Take back the last box."""
        return self.objects.pop() if self.objects else None

    def __call__(self, picture: Picture) -> list[SceneObject]:
        return list(self.objects)
