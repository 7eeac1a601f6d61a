"""A picture as the flash check sees it: in linear light, and without the patterns it exempts."""

import math

import cv2
import numpy as np

from foveatag.arrays import BoolArray, FloatArray, Mask, Picture
from foveatag.boxes import Box
from foveatag.pictures import as_bytes, bounding_box
from foveatag.stimulus.detail.frequencies import cosines
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.light import to_linear

EXEMPT_CPD = (5.1, 5.6)
"""Elements of 0.1 degrees make 5 cpd. The filter keeps that, and rolls off just above."""
SAMPLES_PER_DEGREE = 9.0
FIELD_DEGREES = 10.0
FIELD_CELL_DEGREES = 0.25


class Sampler:
    """Turns pictures of one size into a grid of points, some nine to the degree.

    A fine, balanced pattern has nothing but high frequencies, so a low-pass filter exempts it.
    An unbalanced one keeps its mean, and is judged by that.
    """

    def __init__(self, shape: tuple[int, ...], geometry: ViewingGeometry) -> None:
        self.shape = shape[:2]
        self.step = max(1, round(geometry.pixels_per_degree / SAMPLES_PER_DEGREE))
        self._down, self._across = (self._filter(length, geometry) for length in self.shape)
        degrees_per_point = self.step / geometry.pixels_per_degree
        self._cell = max(1, round(FIELD_CELL_DEGREES / degrees_per_point))
        radius = FIELD_DEGREES / 2 / (degrees_per_point * self._cell)
        reach = np.arange(-math.floor(radius), math.floor(radius) + 1)
        self._field = (np.hypot(reach[:, None], reach) <= radius).astype(np.float32)
        self._field /= self._field.sum()

    def light(self, picture: Picture) -> FloatArray:
        """Linear RGB at the points, `(3, n_rows, n_columns)`."""
        rows = self._down @ to_linear(picture).reshape(self.shape[0], -1)
        planes = rows.reshape(len(rows), -1, 3).transpose(2, 0, 1)
        return np.ascontiguousarray(planes) @ self._across.T

    def pick(self, image: np.ndarray) -> np.ndarray:
        """The image's own values at the points."""
        return image[np.ix_(*(self._positions(length) for length in self.shape))]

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

    def _positions(self, length: int) -> np.ndarray:
        return np.minimum(np.arange(0, length, self.step) + self.step // 2, length - 1)

    def _filter(self, length: int, geometry: ViewingGeometry) -> FloatArray:
        """The matrix `(n_points, length)` that filters a line of pixels and samples it."""
        keep, stop = (geometry.cycles_per_pixel(cpd) for cpd in EXEMPT_CPD)
        waves, frequencies = cosines(length, stop)
        gain = np.clip((stop - frequencies) / (stop - keep), 0, 1)
        return (waves[:, self._positions(length)].T * gain) @ waves
