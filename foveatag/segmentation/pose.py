"""Where a flat object lies before the camera, for anchoring virtual content to it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import cv2
import numpy as np
from numpy.typing import ArrayLike

from foveatag.errors import InputError
from foveatag.support.affine import moved_points
from foveatag.support.arrays import FloatArray

DEFAULT_FIELD_OF_VIEW = 65.0  # Degrees along the longer side, as on common webcams.


@dataclass(frozen=True)
class Intrinsics:
    """A camera's focal lengths and principal point in pixels, and OpenCV's distortion terms."""

    focal_x: float
    focal_y: float
    center_x: float
    center_y: float
    distortion: tuple[float, ...] = (0.0, 0.0, 0.0, 0.0)

    def __post_init__(self) -> None:
        finite = np.isfinite([*self.matrix.flat, *self.distortion]).all()
        if not finite or min(self.focal_x, self.focal_y) <= 0:
            raise InputError(f"{self} needs finite values, and focal lengths above 0 pixels.")
        if len(self.distortion) not in (4, 5, 8, 12, 14):
            raise InputError(
                f"Give 4, 5, 8, 12 or 14 distortion terms, as cv2.calibrateCamera does, "
                f"not {len(self.distortion)}."
            )

    @classmethod
    def from_field_of_view(
        cls, shape: Sequence[int], *, degrees: float = DEFAULT_FIELD_OF_VIEW
    ) -> Self:
        """An ideal camera that sees `degrees` along the longer side of pictures of `shape`."""
        if not 0 < degrees < 180:
            raise InputError(f"A field of view lies between 0 and 180 degrees, not {degrees}.")
        focal = max(shape[:2]) / 2 / math.tan(math.radians(degrees) / 2)
        return cls(focal, focal, (shape[1] - 1) / 2, (shape[0] - 1) / 2)

    @property
    def matrix(self) -> FloatArray:
        return np.array(
            [[self.focal_x, 0, self.center_x], [0, self.focal_y, self.center_y], [0, 0, 1]], float
        )


@dataclass(frozen=True, eq=False)
class Pose:
    """A point of the object is at `rotation (3, 3) @ point + translation (3,)` in camera space.

    The object's origin is its centre, with x to its right, y up and z out of its face. The camera
    has x right, y down and z ahead. `size` is the object's (width, height), in the same unit as
    the translation. `corners (4, 2)` are its pixels, clockwise from its own top left.
    """

    rotation: FloatArray
    translation: FloatArray
    corners: FloatArray
    size: tuple[float, float]
    intrinsics: Intrinsics

    @classmethod
    def from_corners(
        cls, corners: ArrayLike, *, size: tuple[float, float], intrinsics: Intrinsics
    ) -> Self:
        pixels = np.asarray(corners, float).reshape(4, 2)
        points = np.array([[-1, 1, 0], [1, 1, 0], [1, -1, 0], [-1, -1, 0]]) * [*size, 0] / 2
        _, turn, shift = cv2.solvePnP(
            points,
            pixels,
            intrinsics.matrix,
            np.array(intrinsics.distortion, float),
            flags=cv2.SOLVEPNP_SQPNP,
        )
        rotation, translation = cv2.Rodrigues(turn)[0].astype(float), shift.ravel().astype(float)
        return cls(rotation, translation, pixels, size, intrinsics)

    def project(self, points: ArrayLike) -> FloatArray:
        """The pixels `(n, 2)`, as x and y, at which the object's `points (n, 3)` appear."""
        given = np.atleast_2d(np.asarray(points, float))
        if given.ndim != 2 or given.shape[1] != 3 or not len(given):
            raise InputError(f"Give points of shape (n, 3), not {given.shape}.")
        pixels, _ = cv2.projectPoints(
            given,
            cv2.Rodrigues(self.rotation)[0],
            self.translation,
            self.intrinsics.matrix,
            np.array(self.intrinsics.distortion, float),
        )
        return pixels.reshape(-1, 2).astype(float)

    def moved(self, motion: FloatArray) -> Self:
        """The pose after the corners have moved in the picture by the affine `motion (2, 3)`."""
        corners = moved_points(motion, self.corners)
        return self.from_corners(corners, size=self.size, intrinsics=self.intrinsics)
