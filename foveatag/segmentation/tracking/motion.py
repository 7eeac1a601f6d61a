"""Motion between two frames, by optical flow. A motion is a 3 x 3 affine matrix on (x, y, 1)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import cv2
import numpy as np

from foveatag.support.affine import moved_points, resizing, shift
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.boxes import Box

_WORKING_SIDE = 640
_FLOW_WINDOW = (13, 13)
_PYRAMID_LEVELS = 3
_TOLERANCE = 1.0  # In pixels of the small frame.
_MIN_POINTS = 4
_MAX_STRETCH = 0.2  # From one frame to the next; more is a bad fit.
_STIFFNESS = 0.1  # How firmly a shape resists shear and uneven stretch.


@dataclass(frozen=True, eq=False)
class SmallFrame:
    """A frame at the size that tracking works on. `scaling` takes picture pixels to its own."""

    colour: Picture
    gray: np.ndarray
    scaling: FloatArray
    time: float
    picture_shape: tuple[int, ...] = ()

    @classmethod
    def of(cls, picture: Picture, time: float) -> Self:
        small = picture
        while max(small.shape[:2]) > _WORKING_SIDE and min(small.shape[:2]) > 1:
            # Halving is several times quicker than any other ratio.
            small = np.asarray(
                cv2.resize(small, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
            )
        if small is picture:
            small = picture.copy()  # The caller may draw on its picture.
        zoom = resizing(small.shape[1] / picture.shape[1], small.shape[0] / picture.shape[0])
        return cls(small, cv2.cvtColor(small, cv2.COLOR_RGB2GRAY), zoom, time, picture.shape[:2])

    @property
    def box(self) -> Box:
        return Box(0, 0, self.picture_shape[1], self.picture_shape[0])

    @cached_property
    def ones(self) -> np.ndarray:
        return np.ones_like(self.gray)

    @cached_property
    def _mean_colour(self) -> Sequence[float]:
        return cv2.mean(self.colour[::8, ::8])

    def cut(self, box: Box, size: tuple[int, int]) -> Picture:
        """A box of the picture, scaled to `size`. What lies beyond its edge is the mean colour."""
        zoom = resizing(box.width / size[0], box.height / size[1])
        to_frame = self.scaling @ shift(box.left, box.top) @ zoom
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        return np.asarray(
            cv2.warpAffine(
                self.colour, to_frame[:2], size, flags=flags, borderValue=self._mean_colour
            ),
            np.uint8,
        )


def moved_box(motion: FloatArray, box: Box) -> Box:
    """The upright box round the moved one."""
    points = moved_points(motion, corners_of(box))
    return Box.from_edges(*points.min(axis=0), *points.max(axis=0))


def corners_of(box: Box) -> FloatArray:
    return np.array([(x, y) for x in (box.left, box.right) for y in (box.top, box.bottom)], float)


def measure_motions(
    before: SmallFrame,
    after: SmallFrame,
    groups: Sequence[FloatArray],
    guesses: Sequence[FloatArray] = (),
) -> list[FloatArray | None]:
    """The motion of each group of points `(n, 2)`, in picture pixels; None where it is unclear.

    `guesses` has the step (x, y) that is expected of each group.
    """
    if not any(len(group) for group in groups):
        return [None] * len(groups)
    # One call for all groups, since each call builds the frames' pyramids anew.
    starts = moved_points(before.scaling, np.concatenate(groups)).astype(np.float32)
    owners = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    steps = (np.array(guesses)[owners] if len(guesses) else 0 * starts) * before.scaling[0, 0]
    earlier = _exposed_like(before.gray, after.gray)
    ends, found = _flow(earlier, after.gray, starts, steps)
    returns, found_back = _flow(after.gray, earlier, ends, -steps)
    is_sound = found & found_back & (np.linalg.norm(returns - starts, axis=1) < _TOLERANCE)
    chosen = [is_sound & (owners == owner) for owner in range(len(groups))]
    fits = [_fit(starts[own], ends[own]) for own in chosen]
    to_picture = np.linalg.inv(after.scaling)
    return [None if fit is None else to_picture @ fit @ before.scaling for fit in fits]


def _exposed_like(gray: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Optical flow would take a change of exposure for motion."""
    one, two = (each[::12, ::12] + np.float32(1) for each in (gray, other))
    gain = float(np.median(two / one))
    return gray if gain == 1 else np.asarray(cv2.convertScaleAbs(gray, alpha=gain))


def _flow(
    before: np.ndarray, after: np.ndarray, points: np.ndarray, steps: FloatArray
) -> tuple[np.ndarray, ...]:
    ends, found, _ = cv2.calcOpticalFlowPyrLK(
        before,
        after,
        points,
        (points + steps).astype(np.float32),
        winSize=_FLOW_WINDOW,
        maxLevel=_PYRAMID_LEVELS,
        flags=cv2.OPTFLOW_USE_INITIAL_FLOW,
    )
    return ends, found.ravel() > 0


def _fit(starts: FloatArray, ends: FloatArray) -> FloatArray | None:
    """Shift, turn and zoom by majority, then as much stretch as the agreeing points insist on."""
    if len(starts) < _MIN_POINTS:
        return None
    fitted, votes = cv2.estimateAffinePartial2D(starts, ends, ransacReprojThreshold=_TOLERANCE)
    if fitted is None or votes.sum() < _MIN_POINTS:
        return None
    rigid = np.asarray(fitted, float)
    starts, ends = starts[votes.ravel() > 0], ends[votes.ravel() > 0]
    center = starts.mean(axis=0)
    offsets, misses = starts - center, ends - moved_points(rigid, starts)
    spread = offsets.T @ offsets
    ridge = (_STIFFNESS * np.trace(spread) + 1) * np.eye(2)
    stretch = np.linalg.solve(spread + ridge, offsets.T @ misses).T
    motion = np.vstack([rigid + np.column_stack([stretch, -stretch @ center]), [0, 0, 1]])
    return motion if np.abs(motion[:2, :2] - np.eye(2)).max() < _MAX_STRETCH else None
