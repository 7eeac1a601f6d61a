"""Rectangles of pixels."""

from collections.abc import Sequence
from typing import NamedTuple


class Box(NamedTuple):
    """A rectangle in whole pixels, counted from the picture's top left corner."""

    left: int
    top: int
    width: int
    height: int

    @property
    def right(self) -> int:
        """The first column past the box."""
        return self.left + self.width

    @property
    def bottom(self) -> int:
        """The first row past the box."""
        return self.top + self.height

    @property
    def area(self) -> int:
        return self.width * self.height

    @property
    def center(self) -> tuple[float, float]:
        return self.left + self.width / 2, self.top + self.height / 2

    @property
    def region(self) -> tuple[slice, slice]:
        """Rows and columns, as in `picture[box.region]`."""
        return slice(self.top, self.bottom), slice(self.left, self.right)

    @classmethod
    def from_edges(cls, left: float, top: float, right: float, bottom: float) -> "Box":
        left, top, right, bottom = (round(float(edge)) for edge in (left, top, right, bottom))
        return cls(left, top, max(0, right - left), max(0, bottom - top))

    @classmethod
    def from_region(cls, region: tuple[slice, ...]) -> "Box":
        rows, columns = region
        return cls.from_edges(columns.start, rows.start, columns.stop, rows.stop)

    def intersect(self, other: "Box") -> "Box":
        left, top = max(self.left, other.left), max(self.top, other.top)
        right, bottom = min(self.right, other.right), min(self.bottom, other.bottom)
        return Box(left, top, max(0, right - left), max(0, bottom - top))

    def union(self, other: "Box") -> "Box":
        """The tightest box round both."""
        left, top = min(self.left, other.left), min(self.top, other.top)
        right, bottom = max(self.right, other.right), max(self.bottom, other.bottom)
        return Box(left, top, right - left, bottom - top)

    def clipped(self, shape: Sequence[int]) -> "Box":
        """The part that lies in a picture of this shape."""
        return self.intersect(Box(0, 0, shape[1], shape[0]))

    def grown(self, margin: int) -> "Box":
        left, top, width, height = self
        return Box(left - margin, top - margin, width + 2 * margin, height + 2 * margin)

    def moved(self, right: int, down: int) -> "Box":
        return self._replace(left=self.left + right, top=self.top + down)

    def relative_to(self, other: "Box") -> "Box":
        """The same box, counted from the corner of `other`."""
        return self._replace(left=self.left - other.left, top=self.top - other.top)

    def iou(self, other: "Box") -> float:
        """Shared area over joint area."""
        shared = self.intersect(other).area
        return shared / max(1, self.area + other.area - shared)
