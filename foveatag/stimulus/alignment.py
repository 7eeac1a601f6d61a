"""Where a camera's pixels fall on a display: fitted to pairs of points, saved and applied."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

import cv2
import numpy as np
from numpy.typing import ArrayLike

from foveatag.errors import InputError
from foveatag.stimulus.regions import TagRegion
from foveatag.support.affine import shift
from foveatag.support.arrays import FloatArray
from foveatag.support.pictures import MAX_SCREEN_SIDE, as_bytes
from foveatag.support.storage import Stored, read_stored, write_stored

KIND, FORMAT_VERSION = "display alignment", 1


@dataclass(frozen=True, eq=False)
class DisplayAlignment:
    """The `homography (3, 3)` from camera x, y to those of a display of `size` (width, height).

    `rms_error` is how far, in display pixels, the fit missed its points. Four points always fit
    exactly, so it takes more for the figure to mean anything.
    """

    homography: FloatArray
    size: tuple[int, int]
    rms_error: float = 0.0

    def __post_init__(self) -> None:
        matrix = self.homography
        if matrix.shape != (3, 3) or not np.isfinite(matrix).all() or np.linalg.cond(matrix) > 1e12:
            raise InputError("A homography must be an invertible 3 x 3 matrix. Fit it again.")
        if len(self.size) != 2 or not all(1 <= side <= MAX_SCREEN_SIDE for side in self.size):
            raise InputError(
                f"A display's size is a width and height of 1 to {MAX_SCREEN_SIDE} pixels, "
                f"not {self.size}."
            )

    @classmethod
    def fit(
        cls, camera_points: ArrayLike, display_points: ArrayLike, size: tuple[int, int]
    ) -> Self:
        """Fit to pairs of points `(n_points, 2)` at which the wearer saw world and display meet."""
        camera, display = np.asarray(camera_points, float), np.asarray(display_points, float)
        if camera.shape != display.shape or camera.shape[1:] != (2,) or len(camera) < 4:
            raise InputError(
                f"An alignment needs at least 4 pairs of x, y points, not {camera.shape} from the "
                f"camera and {display.shape} from the display."
            )
        homography = None
        if _fix_a_plane(camera) and _fix_a_plane(display):
            homography, _ = cv2.findHomography(camera, display)
        depths = None if homography is None else camera @ homography[2, :2] + homography[2, 2]
        if homography is None or depths is None or depths.min() * depths.max() <= 0:
            raise InputError(
                "These points give no alignment. Spread them over the view, not along a line, and "
                "list them in the same order for camera and display."
            )
        fitted = cls(homography / depths.mean(), size)
        misses = np.linalg.norm(fitted.to_display(camera) - display, axis=1)
        return replace(fitted, rms_error=float(np.sqrt(np.mean(misses**2))))

    def to_display(self, camera_points: ArrayLike) -> FloatArray:
        """Where camera points `(n_points, 2)` fall on the display. NaN if behind the viewer."""
        mapped = np.asarray(camera_points, float) @ self.homography[:, :2].T + self.homography[:, 2]
        return mapped[:, :2] / np.where(mapped[:, 2:] > 1e-9, mapped[:, 2:], np.nan)

    def warp(self, region: TagRegion) -> TagRegion:
        """A camera region in the display's pixels. It is empty if the display does not cover it."""
        height, width = region.mask.shape
        origin = np.array([region.left, region.top])
        corners = self.to_display(
            origin - 0.5 + np.array([[0, 0], [width, 0], [0, height], [width, height]])
        )
        nowhere = TagRegion(region.tag, region.name, 0, 0, np.zeros((0, 0), bool))
        if not region.area or np.isnan(corners).any():
            return nowhere
        left, top = np.clip(np.floor(corners.min(axis=0)), 0, self.size).astype(int).tolist()
        right, bottom = np.clip(np.ceil(corners.max(axis=0)) + 1, 0, self.size).astype(int).tolist()
        if right == left or bottom == top:
            return nowhere
        between_boxes = shift(-left, -top) @ self.homography @ shift(*origin)
        mask = cv2.warpPerspective(
            as_bytes(region.mask) * np.uint8(255), between_boxes, (right - left, bottom - top)
        )
        anchor = None if region.anchor is None else self._warp_anchor(region.anchor)
        return TagRegion(region.tag, region.name, left, top, mask > 127, anchor)

    def save(self, path: str | Path) -> None:
        fields = {"size": [int(side) for side in self.size], "rms_error": self.rms_error}
        write_stored(path, Stored(KIND, FORMAT_VERSION, fields, {"homography": self.homography}))

    @classmethod
    def load(cls, path: str | Path) -> Self:
        stored = read_stored(path)
        stored.expect(KIND, newest_version=FORMAT_VERSION)
        try:
            width, height = map(int, stored.fields["size"])
            homography = stored.arrays["homography"].astype(float, casting="safe")
            return cls(homography, (width, height), float(stored.fields["rms_error"]))
        except (KeyError, TypeError, ValueError, OverflowError) as error:
            raise InputError(
                f"{path} is a damaged alignment ({error}). Calibrate again."
            ) from error

    def _warp_anchor(self, anchor: FloatArray) -> FloatArray | None:
        """The texture turns with the object, but keeps the display's scale, which sets its cpd."""
        origin, *steps = self.to_display(anchor[:, 2] + np.array([[0, 0], [1, 0], [0, 1]]))
        local = (np.array(steps) - origin).T
        if not np.isfinite(local).all():
            return None
        turn, _, unturn = np.linalg.svd(local)
        return np.column_stack([turn @ unturn @ anchor[:, :2], origin])


def _fix_a_plane(points: FloatArray) -> bool:
    """Whether the points fix all eight degrees of freedom, as four with none in a line do."""
    if not (np.abs(points) < 1e9).all() or not np.ptp(points, axis=0).all():
        return False
    x, y = ((points - points.mean(axis=0)) / points.std(axis=0)).T
    one, zero = np.ones_like(x), np.zeros_like(x)
    equations = np.hstack(
        [
            [x, y, one, zero, zero, zero, -x * x, -x * y],
            [zero, zero, zero, x, y, one, -x * y, -y * y],
        ]
    )
    return bool(np.linalg.matrix_rank(equations, rtol=1e-3) == 8)
