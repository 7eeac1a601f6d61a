"""Affine maps of pixel positions, as matrices `(3, 3)` that act on (x, y, 1)."""

import numpy as np

from foveatag.support.arrays import FloatArray


def shift(x: float, y: float) -> FloatArray:
    return np.array([[1, 0, x], [0, 1, y], [0, 0, 1]], float)


def resizing(across: float, down: float) -> FloatArray:
    """What `cv2.resize` does to the positions of pixel centres."""
    return shift(-0.5, -0.5) @ np.diag([across, down, 1]) @ shift(0.5, 0.5)


def moved_points(motion: FloatArray, points: FloatArray) -> FloatArray:
    return points @ motion[:2, :2].T + motion[:2, 2]
