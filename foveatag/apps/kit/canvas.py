"""Smooth shapes, text and plots, on a canvas of 640 x 360 units at any size in pixels."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import ArrayLike

from foveatag.display import draw_text
from foveatag.support.arrays import Picture
from foveatag.support.boxes import Box
from foveatag.support.pictures import Colour, fit_picture

WIDTH, HEIGHT = 640, 360

NIGHT: Colour = (17, 21, 29)
SLATE: Colour = (52, 60, 76)
GRAY: Colour = (150, 160, 176)
WHITE: Colour = (238, 241, 246)
BLUE: Colour = (86, 180, 250)
GREEN: Colour = (84, 214, 150)
AMBER: Colour = (255, 196, 84)
RED: Colour = (244, 100, 96)

_FRACTION_BITS, _FINENESS = 4, 2


class Area(NamedTuple):
    left: float
    top: float
    width: float
    height: float


def mix(first: Colour, second: Colour, share: float) -> Colour:
    """From `first` at 0 to `second` at 1."""
    share = min(1.0, max(0.0, share))
    red, green, blue = (round(a + share * (b - a)) for a, b in zip(first, second, strict=True))
    return red, green, blue


class Canvas:
    """The largest picture of the canvas's shape that fits `size` pixels."""

    def __init__(self, size: tuple[int, int]) -> None:
        self.scale = min(size[0] / WIDTH, size[1] / HEIGHT)
        self.size = round(WIDTH * self.scale), round(HEIGHT * self.scale)
        self.pixels: Picture = np.empty((self.size[1], self.size[0], 3), np.uint8)
        cv2.rectangle(self.pixels, (0, 0), self.size, NIGHT, cv2.FILLED)

    def box(self, area: Area) -> Box:
        """An area's pixels."""
        return Box(*(round(self.scale * length) for length in area))

    def photo(self, picture: Picture, area: Area | None = None, *, brightness: float = 1.0) -> None:
        """Fit a picture into the middle of an area, by default the whole canvas."""
        box = self.box(area or Area(0, 0, WIDTH, HEIGHT))
        fitted = fit_picture(picture, (box.width, box.height))
        height, width = fitted.shape[:2]
        place = Box(box.left, box.top, width, height)
        place = place.moved((box.width - width) // 2, (box.height - height) // 2)
        self.pixels[place.region] = cv2.convertScaleAbs(fitted, alpha=brightness)

    def gradient(self, area: Area, top: Colour, bottom: Colour) -> None:
        box = self.box(area).clipped(self.pixels.shape)
        column = np.linspace(top, bottom, box.height).astype(np.uint8)[:, np.newaxis]
        self.pixels[box.region] = cv2.resize(column, (box.width, box.height))

    def polygon(self, points: ArrayLike, colour: Colour, *, opacity: float = 1.0) -> None:
        corners = self._fixed_point(points)
        box = Box(*cv2.boundingRect(corners >> _FRACTION_BITS)).grown(2).clipped(self.pixels.shape)
        if not box.area:
            return
        # OpenCV's own smoothing leaves small round shapes lumpy.
        fine = np.zeros((box.height * _FINENESS, box.width * _FINENESS), np.uint8)
        inside = (corners - (np.array(box[:2], np.int32) << _FRACTION_BITS)) * _FINENESS
        cv2.fillPoly(fine, [inside], (255,), shift=_FRACTION_BITS)
        cover = cv2.resize(fine, box[2:], interpolation=cv2.INTER_AREA) * np.float32(opacity / 255)
        under = self.pixels[box.region]
        paint = cv2.rectangle(np.empty_like(under), (0, 0), box[2:], colour, cv2.FILLED)
        under[:] = cv2.blendLinear(paint, under, cover, 1 - cover)

    def panel(
        self, area: Area, colour: Colour = NIGHT, *, radius: float = 6, opacity: float = 1.0
    ) -> None:
        """A rectangle with round corners."""
        left, top, width, height = area
        radius = min(radius, width / 2, height / 2)
        near, far = (left + radius, top + radius), (left + width - radius, top + height - radius)
        centres = [far, (near[0], far[1]), near, (far[0], near[1])]
        arcs = [
            arc(x, y, radius, radius, 90 * i, 90 * i + 90, 6) for i, (x, y) in enumerate(centres)
        ]
        self.polygon(np.concatenate(arcs), colour, opacity=opacity)

    def oval(
        self, x: float, y: float, across: float, down: float, colour: Colour, *, opacity: float = 1
    ) -> None:
        self.polygon(arc(x, y, across, down), colour, opacity=opacity)

    def line(self, points: ArrayLike, colour: Colour, width: float = 1.0) -> None:
        thickness = max(1, round(width * self.scale))
        corners = [self._fixed_point(points)]
        cv2.polylines(self.pixels, corners, False, colour, thickness, cv2.LINE_AA, _FRACTION_BITS)

    def glow(self, x: float, y: float, radius: float, colour: Colour, strength: float) -> None:
        """Add light that fades with the distance from a point."""
        whole = self.box(Area(x - radius, y - radius, 2 * radius, 2 * radius))
        box = whole.clipped(self.pixels.shape)
        if box.area:
            light = _light(whole.width, colour)[box.relative_to(whole).region]
            lit = self.pixels[box.region]
            lit[:] = cv2.addWeighted(lit, 1, light, strength, 0)

    def text(
        self, text: str, x: float, y: float, size: float = 11, colour: Colour = WHITE, at: str = "l"
    ) -> None:
        """One line, with its left end, middle or right end (`at` "l", "m" or "r") at the point."""
        place, pixels = (x * self.scale, y * self.scale), max(6, round(size * self.scale))
        draw_text(self.pixels, text, place, pixels=pixels, colour=colour, anchor=f"{at}m")

    def meter(self, area: Area, share: float | None, colour: Colour, label: str = "") -> None:
        """A bar filled to `share`, with its label above. None leaves it empty."""
        self.text(label, area.left, area.top - 9, 10, GRAY)
        self.panel(area, SLATE)
        if share is not None and share > 0:
            self.panel(area._replace(width=area.width * min(share, 1.0)), colour)

    def trace(
        self,
        area: Area,
        values: Iterable[float],
        colour: Colour,
        limits: tuple[float, float] | None = None,
        *,
        width: float = 1.0,
    ) -> None:
        """Plot values from left to right, by default over their own range. NaN leaves a gap."""
        levels = np.fromiter(values, float)
        known = np.flatnonzero(np.isfinite(levels))
        if len(known) < 2:
            return
        low, high = limits or (levels[known].min(), levels[known].max())
        shares = np.clip((levels - low) / ((high - low) or 1), 0, 1)
        across = np.linspace(area.left, area.left + area.width, len(levels))
        points = np.column_stack([across, area.top + area.height * (1 - shares)])
        for run in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1):
            self.line(points[run], colour, width)

    def _fixed_point(self, points: ArrayLike) -> np.ndarray:
        pixels = np.clip(np.asarray(points, float) * self.scale, -30_000, 30_000)
        return np.rint(pixels * 2**_FRACTION_BITS).astype(np.int32)


def arc(
    x: float,
    y: float,
    across: float,
    down: float,
    start: float = 0,
    stop: float = 360,
    n_points: int = 49,
) -> np.ndarray:
    """Points `(n_points, 2)` of an ellipse, between angles in degrees clockwise from the right."""
    angles = np.radians(np.linspace(start, stop, n_points))
    return np.column_stack([x + across * np.cos(angles), y + down * np.sin(angles)])


@lru_cache(maxsize=16)
def _light(side: int, colour: Colour) -> Picture:
    across = np.linspace(-1, 1, side)
    fall = np.clip(1 - np.hypot(across, across[:, np.newaxis]), 0, 1) ** 2
    return (fall[..., np.newaxis] * colour).astype(np.uint8)
