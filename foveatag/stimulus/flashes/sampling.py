"""A picture as the flash check sees it: in linear light, and without the patterns it exempts."""

import math

import cv2
import numpy as np

from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.light import to_linear
from foveatag.support.arrays import BoolArray, FloatArray, Mask, Picture
from foveatag.support.boxes import Box
from foveatag.support.pictures import as_bytes, bounding_box, in_strips

EXEMPT_CPD = 5.35
"""Elements of 0.1 degrees make 5 cpd. The filter keeps that, and rolls off just above."""
SAMPLES_PER_DEGREE = 9.0
FIELD_DEGREES = 10.0
FIELD_CELL_DEGREES = 0.25
_KERNEL_DEGREES = 2.25
_POINTS_PER_BLOCK = 32


class Sampler:
    """Turns pictures of one size into a grid of points, some nine to the degree.

    A fine, balanced pattern has nothing but high frequencies, so a low-pass filter exempts it.
    An unbalanced one keeps its mean, and is judged by that.
    """

    def __init__(self, shape: tuple[int, ...], geometry: ViewingGeometry) -> None:
        self.shape = shape[:2]
        self.step = max(1, round(geometry.pixels_per_degree / SAMPLES_PER_DEGREE))
        kernel = _kernel(geometry)
        self._down, self._across = (_LineFilter(side, self.step, kernel) for side in self.shape)
        degrees_per_point = self.step / geometry.pixels_per_degree
        self._cell = max(1, round(FIELD_CELL_DEGREES / degrees_per_point))
        radius = FIELD_DEGREES / 2 / (degrees_per_point * self._cell)
        reach = np.arange(-math.floor(radius), math.floor(radius) + 1)
        self._field = (np.hypot(reach[:, None], reach) <= radius).astype(np.float32)
        self._field /= self._field.sum()

    def light(self, picture: Picture) -> FloatArray:
        """Linear RGB at the points, `(3, n_rows, n_columns)`."""
        narrow = in_strips(self._filter_across, picture)
        return np.stack([self._down(plane.T).T for plane in narrow.transpose(1, 0, 2)])

    def pick(self, image: np.ndarray) -> np.ndarray:
        """The image's own values at the points."""
        return image[np.ix_(self._down.positions, self._across.positions)]

    def field_shares(self, points: BoolArray) -> FloatArray:
        """For a field centred on each point, the share of it that `points` cover."""
        height, width = points.shape
        padded = np.pad(points, ((0, -height % self._cell), (0, -width % self._cell)))
        scale = 1 / self._cell
        cells = cv2.resize(
            padded.astype(np.float32), None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA
        )
        shares = np.asarray(
            cv2.filter2D(cells, -1, self._field, borderType=cv2.BORDER_CONSTANT), np.float32
        )
        return shares.repeat(self._cell, axis=0).repeat(self._cell, axis=1)[:height, :width]

    def in_fields(self, centres: BoolArray) -> BoolArray:
        """The points that lie in a field round any of these."""
        distance = cv2.distanceTransform(as_bytes(~centres), cv2.DIST_L2, cv2.DIST_MASK_5)
        return np.asarray(distance <= len(self._field) * self._cell / 2)

    def to_pixels(self, points: BoolArray) -> Mask:
        height, width = self.shape
        return points.repeat(self.step, axis=0).repeat(self.step, axis=1)[:height, :width]

    def box(self, points: BoolArray) -> Box:
        """The box round the points, in pixels."""
        return Box(*(self.step * size for size in bounding_box(points))).clipped(self.shape)

    def _filter_across(self, picture: Picture) -> FloatArray:
        """Linear RGB at the points' columns, `(height, 3, n_columns)`."""
        planes = to_linear(np.concatenate(cv2.split(picture)))
        return self._across(planes).reshape(3, len(picture), -1).transpose(1, 0, 2)


class _LineFilter:
    """Filters rows of `length` pixels, mirrored at their ends, and keeps every `step`th.

    The filter's matrix is a band. It is held in blocks, so that work grows only with the length.
    """

    def __init__(self, length: int, step: int, kernel: FloatArray) -> None:
        self.positions = np.minimum(np.arange(0, length, step) + step // 2, length - 1)
        reach = len(kernel) // 2
        mirrored = np.pad(np.arange(length), reach, mode="symmetric")
        self._blocks: list[tuple[slice, FloatArray]] = []
        for first in range(0, len(self.positions), _POINTS_PER_BLOCK):
            points = self.positions[first : first + _POINTS_PER_BLOCK]
            pixels = mirrored[points[:, None] + np.arange(len(kernel))]
            span = slice(pixels.min(), pixels.max() + 1)
            weights = np.zeros((span.stop - span.start, len(points)), np.float32)
            np.add.at(weights, (pixels - span.start, np.arange(len(points))[:, None]), kernel)
            self._blocks.append((span, weights))

    def __call__(self, rows: FloatArray) -> FloatArray:
        return np.hstack([rows[:, span] @ weights for span, weights in self._blocks])


def _kernel(geometry: ViewingGeometry) -> FloatArray:
    """A windowed sinc, within about 1 % of ideal from 0.25 cpd either side of its cut-off."""
    reach = geometry.pixels(_KERNEL_DEGREES)
    cut_off = min(geometry.cycles_per_pixel(EXEMPT_CPD), 0.5)
    kernel = np.sinc(2 * cut_off * np.arange(-reach, reach + 1)) * np.kaiser(2 * reach + 1, 3.4)
    return kernel / kernel.sum()
