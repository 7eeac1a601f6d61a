"""Aligning a see-through display with its camera, by points that the wearer lines up."""

from collections.abc import Iterator

import cv2
import numpy as np

from foveatag.display import draw_text
from foveatag.errors import FoveatagError
from foveatag.loop import Loop
from foveatag.segmentation import Segmenter, Video
from foveatag.stimulus import DisplayAlignment, Layers
from foveatag.support.arrays import Picture
from foveatag.support.pictures import fit_picture

Point = tuple[float, float]

_SHARES = (0.2, 0.5, 0.8)
_ONE_FRAME = 1e-5


def align_display(loop: Loop, video: Video, markers: Segmenter | None = None) -> DisplayAlignment:
    """Show nine crosses in turn. The wearer brings each over a real spot, and presses Space.

    The spot is the middle of the one marker that `markers` finds. Without `markers` it is any spot,
    which the wearer then clicks in the camera's picture.
    """
    width, height = loop.rig.size
    crosses = [(round(x * width), round(y * height)) for y in _SHARES for x in _SHARES]
    pictures = _pictures(video)
    target = "a spot that you can tell again" if markers is None else "the middle of the marker"
    seen: list[Point] = []
    trouble = ""
    while len(seen) < len(crosses):
        task = f"{len(seen) + 1} of {len(crosses)}: bring the cross over {target}, and press Space."
        loop.update(Layers(_cross_card((width, height), crosses[len(seen)], task, trouble)))
        loop.wait_for_key(["space"])
        _check_not_stopped(loop)
        picture = loop.work(lambda: next(pictures))
        spots = [_click(loop, picture)] if markers is None else _middles(loop, picture, markers)
        if len(spots) == 1:
            seen += spots
        trouble = "" if len(spots) == 1 else f"The camera sees {len(spots)} markers. Show it one."
    return DisplayAlignment.fit(seen, crosses, (width, height))


def _pictures(video: Video) -> Iterator[Picture]:
    """A camera's newest picture each time; a file's next one, round and round."""
    while True:
        yield from (frame.picture for frame in video)


def _cross_card(size: tuple[int, int], at: tuple[int, int], *lines: str) -> Picture:
    card = np.zeros((size[1], size[0], 3), np.uint8)
    cv2.drawMarker(card, at, (255, 255, 255), cv2.MARKER_CROSS, max(size[1] // 12, 9), 1)
    _write(card, *lines)
    return card


def _write(picture: Picture, *lines: str) -> None:
    pixels = max(8, picture.shape[1] // 52)
    for row, line in enumerate(lines, start=1):
        draw_text(picture, line, (picture.shape[1] / 2, 1.3 * pixels * row), pixels=pixels)


def _middles(loop: Loop, picture: Picture, markers: Segmenter) -> list[Point]:
    middles = []
    for item in loop.work(lambda: list(markers(picture))):
        middle = item.box.center
        if item.pose is not None:
            # Seen at a slant, the middle is where the diagonals cross, not the corners' mean.
            first, second, third, fourth = np.column_stack([item.pose.corners, np.ones(4)])
            x, y, depth = np.cross(np.cross(first, third), np.cross(second, fourth))
            middle = (x / depth, y / depth)
        middles.append(middle)
    return middles


def _click(loop: Loop, picture: Picture) -> Point:
    shown = fit_picture(picture, loop.rig.size).copy()
    height, width = shown.shape[:2]
    shown[: width // 20] //= 3
    _write(shown, "Click the spot that the cross was on.")
    loop.update(Layers(shown))
    was_down = True
    while True:
        loop.wait(_ONE_FRAME)
        _check_not_stopped(loop)
        given = loop.stage.input
        x, y = given.pointer or (-1, -1)
        if given.button_down and not was_down and 0 <= x < width and 0 <= y < height:
            scale = picture.shape[1] / width
            return (x + 0.5) * scale - 0.5, (y + 0.5) * scale - 0.5
        was_down = given.button_down


def _check_not_stopped(loop: Loop) -> None:
    if loop.stopped:
        raise FoveatagError("The alignment was stopped before its last point. Nothing is saved.")
