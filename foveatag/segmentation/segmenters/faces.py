"""Faces, by the cascade that comes with scikit-image. OpenCV 5 no longer has one."""

import cv2
import numpy as np
from skimage.data import lbp_frontal_face_cascade_filename
from skimage.feature import Cascade

from foveatag.segmentation.objects import SceneObject
from foveatag.support.arrays import Picture
from foveatag.support.boxes import Box
from foveatag.support.pictures import shrunk

_WORKING_SIDE = 640
_SMALLEST_FACE = 32  # Pixels, at the working size.
_TALLNESS = 1.25  # The cascade's square leaves out the forehead and chin.


class FaceSegmenter:
    """Finds upright faces seen from the front, the largest first. It tells nobody apart."""

    def __init__(self) -> None:
        self._cascade = Cascade(lbp_frontal_face_cascade_filename())

    def __call__(self, picture: Picture) -> list[SceneObject]:
        gray = cv2.cvtColor(shrunk(picture, _WORKING_SIDE), cv2.COLOR_RGB2GRAY)
        if min(gray.shape) < _SMALLEST_FACE:
            return []
        hits = self._cascade.detect_multi_scale(
            gray,
            scale_factor=1.15,
            step_ratio=1,
            min_size=(_SMALLEST_FACE, _SMALLEST_FACE),
            max_size=(min(gray.shape), min(gray.shape)),
            min_neighbor_number=6,
        )
        scale = picture.shape[1] / gray.shape[1]
        squares = [np.array([hit["c"], hit["r"], hit["width"]]) * scale for hit in hits]
        squares.sort(key=lambda square: -square[2])
        return [face for square in squares if (face := _oval(*square, picture=picture))]


def _oval(left: float, top: float, side: float, *, picture: Picture) -> SceneObject | None:
    extra = side * (_TALLNESS - 1) / 2
    box = Box.from_edges(left, top - extra, left + side, top + side + extra)
    face = SceneObject.from_box(box, picture.shape, name="face")
    y, x = np.ogrid[face.box.region]
    radius = np.hypot((x + 0.5 - box.center[0]) / box.width, (y + 0.5 - box.center[1]) / box.height)
    return face.with_mask(radius <= 0.5, face.box)
