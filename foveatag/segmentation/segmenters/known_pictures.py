"""Flat objects recognised from a picture of each: posters, covers, panels."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import cv2
import numpy as np

from foveatag.errors import InputError
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.pose import Intrinsics
from foveatag.segmentation.segmenters.markers import checked_size, flat_object
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.pictures import check_picture, shrunk

KNOWN_SIDE = 640
SCENE_SIDE = 1280
_MAX_FEATURES = 3000
MIN_MATCHES = 12
_CLEAR_MATCH = 0.75  # The best match's distance over the second best's.
_TOLERANCE = 3.0  # Pixels, at the working size.


@dataclass(frozen=True, eq=False)
class Features:
    """SIFT features, the clearest first, as pixels `(n, 2)` of a picture of this size."""

    points: FloatArray
    descriptors: np.ndarray
    width: int
    height: int

    @classmethod
    def of(cls, picture: Picture, longest_side: int, most: int = _MAX_FEATURES) -> Self:
        gray = cv2.cvtColor(shrunk(picture, longest_side), cv2.COLOR_RGB2GRAY)
        keypoints, descriptors = cv2.SIFT.create(_MAX_FEATURES).detectAndCompute(gray, None)
        height, width = picture.shape[:2]
        # Large features are still there when the picture is far away.
        order = np.argsort([-each.response * each.size**0.5 for each in keypoints])[:most]
        points = np.reshape([keypoints[row].pt for row in order], (-1, 2))
        descriptors = np.reshape([descriptors[row] for row in order], (-1, 128)).astype(np.uint8)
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
        self._known = {name: known_features(name, picture) for name, picture in pictures.items()}

    def __call__(self, picture: Picture) -> list[SceneObject]:
        scene = Features.of(picture, SCENE_SIDE)
        if len(scene.points) < MIN_MATCHES:
            return []
        found = (
            locate(known, scene, picture, name, self._widths.get(name, 1.0), self.intrinsics)
            for name, known in self._known.items()
        )
        return [item for item in found if item]


def locate(
    known: Features,
    scene: Features,
    picture: Picture,
    name: str,
    width: float = 1.0,
    intrinsics: Intrinsics | None = None,
) -> SceneObject | None:
    """The `known` picture, of this real `width`, in the `scene` features of `picture`."""
    sources, targets = _matched_points(known, scene)
    if len(sources) < MIN_MATCHES:
        return None
    tolerance = _TOLERANCE * max(1, max(picture.shape) / SCENE_SIDE)
    homography, votes = cv2.findHomography(sources, targets, cv2.RANSAC, tolerance)
    if homography is None or votes.sum() < MIN_MATCHES:
        return None
    corners = np.array([[[0, 0], [1, 0], [1, 1], [0, 1]]]) * [known.width, known.height] - 0.5
    return flat_object(
        cv2.perspectiveTransform(corners, homography),
        picture,
        name=name,
        size=(width, width * known.height / known.width),
        intrinsics=intrinsics,
        score=float(votes.mean()),
    )


def known_features(name: str, picture: Picture, most: int = _MAX_FEATURES) -> Features:
    """The features to know a picture by. One that has too few is refused."""
    check_picture(picture)
    features = Features.of(picture, KNOWN_SIDE, most)
    if len(features.points) < 2 * MIN_MATCHES:
        raise InputError(
            f"The picture of {name!r} has {len(features.points)} distinct points, and "
            f"{2 * MIN_MATCHES} are needed. Use a sharper one, or put a marker on the object."
        )
    return features


def _matched_points(known: Features, scene: Features) -> tuple[FloatArray, FloatArray]:
    ours, theirs = known.descriptors.astype(np.float32), scene.descriptors.astype(np.float32)
    # Squared distances by one matrix product, which is several times as quick as BFMatcher.
    distances = (theirs**2).sum(axis=1) - 2 * ours @ theirs.T
    rows, nearest = np.arange(len(ours)), distances.argmin(axis=1)
    best, distances[rows, nearest] = distances[rows, nearest], np.inf
    lengths = (ours**2).sum(axis=1)
    clear = best + lengths < _CLEAR_MATCH**2 * (distances.min(axis=1) + lengths)
    # One match per point of the scene, or many could agree on folding the object into a dot.
    targets, first = np.unique(nearest[clear], return_index=True)
    return known.points[rows[clear][first]], scene.points[targets]
