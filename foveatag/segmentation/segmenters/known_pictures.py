"""Flat objects recognised from a picture of each: posters, covers, panels."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import cv2
import numpy as np

from foveatag.arrays import FloatArray, Picture
from foveatag.errors import InputError
from foveatag.pictures import check_picture, shrunk
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.pose import Intrinsics
from foveatag.segmentation.segmenters.markers import checked_size, flat_object

KNOWN_SIDE = 640
_SCENE_SIDE = 1280
_MAX_FEATURES = 3000
_MIN_MATCHES = 12
_CLEAR_MATCH = 0.75  # The best match's distance over the second best's.
_TOLERANCE = 3.0  # Pixels, at the working size.


@dataclass(frozen=True, eq=False)
class _Features:
    """SIFT features. `points (n, 2)` are pixels of the picture of this width and height."""

    points: FloatArray
    descriptors: np.ndarray
    width: int
    height: int

    @classmethod
    def of(cls, picture: Picture, longest_side: int) -> Self:
        gray = cv2.cvtColor(shrunk(picture, longest_side), cv2.COLOR_RGB2GRAY)
        keypoints, descriptors = cv2.SIFT.create(_MAX_FEATURES).detectAndCompute(gray, None)
        height, width = picture.shape[:2]
        points = np.reshape([point.pt for point in keypoints], (-1, 2))
        return cls((points + 0.5) * width / gray.shape[1] - 0.5, descriptors, width, height)


class KnownPictureSegmenter:
    """Finds each of `pictures`, by name, once at most. They should be taken square on.

    `widths` gives the real width of each; a pose is in that unit, or else in widths of its object.
    """

    def __init__(
        self,
        pictures: Mapping[str, Picture],
        *,
        widths: Mapping[str, float] | None = None,
        intrinsics: Intrinsics | None = None,
    ) -> None:
        self.intrinsics = intrinsics
        self._widths = {name: checked_size(width) for name, width in (widths or {}).items()}
        if strangers := self._widths.keys() - pictures.keys():
            raise InputError(f"There is a width but no picture for {sorted(strangers)}.")
        self._known = {name: _register(name, picture) for name, picture in pictures.items()}

    def __call__(self, picture: Picture) -> list[SceneObject]:
        scene = _Features.of(picture, _SCENE_SIDE)
        if len(scene.points) < _MIN_MATCHES:
            return []
        return [item for name in self._known if (item := self._locate(name, scene, picture))]

    def _locate(self, name: str, scene: _Features, picture: Picture) -> SceneObject | None:
        known = self._known[name]
        sources, targets = _matched_points(known, scene)
        if len(sources) < _MIN_MATCHES:
            return None
        tolerance = _TOLERANCE * max(1, max(picture.shape) / _SCENE_SIDE)
        homography, votes = cv2.findHomography(sources, targets, cv2.RANSAC, tolerance)
        if homography is None or votes.sum() < _MIN_MATCHES:
            return None
        corners = np.array([[[0, 0], [1, 0], [1, 1], [0, 1]]]) * [known.width, known.height] - 0.5
        width = self._widths.get(name, 1.0)
        return flat_object(
            cv2.perspectiveTransform(corners, homography),
            picture,
            name=name,
            size=(width, width * known.height / known.width),
            intrinsics=self.intrinsics,
            score=float(votes.mean()),
        )


def _register(name: str, picture: Picture) -> _Features:
    check_picture(picture)
    features = _Features.of(picture, KNOWN_SIDE)
    if len(features.points) < 2 * _MIN_MATCHES:
        raise InputError(
            f"The picture of {name!r} has {len(features.points)} distinct points, and "
            f"{2 * _MIN_MATCHES} are needed. Use a sharper one, or put a marker on the object."
        )
    return features


def _matched_points(known: _Features, scene: _Features) -> tuple[FloatArray, FloatArray]:
    # One match per point of the scene, or many could agree on folding the object into a dot.
    source_of = {
        best.trainIdx: best.queryIdx
        for best, second in cv2.BFMatcher().knnMatch(known.descriptors, scene.descriptors, k=2)
        if best.distance < _CLEAR_MATCH * second.distance
    }
    return known.points[list(source_of.values())], scene.points[list(source_of)]
