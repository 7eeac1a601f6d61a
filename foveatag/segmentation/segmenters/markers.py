"""ArUco markers and QR codes, each with a name and a pose."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

import cv2
import numpy as np
from numpy.typing import ArrayLike

from foveatag.errors import InputError, unknown_name
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.pose import Intrinsics, Pose
from foveatag.support.arrays import Picture
from foveatag.support.boxes import Box

DEFAULT_DICTIONARIES = ("4x4_250", "5x5_250", "6x6_250")  # Each includes its _50 and _100.
_DICTIONARIES = {
    name.removeprefix("DICT_").lower(): number
    for name, number in vars(cv2.aruco).items()
    if name.startswith("DICT_")
}
_MIN_AREA = 16


class ArucoSegmenter:
    """Finds square markers of side `size`, named "marker 7" unless `names` maps 7 to another name.

    Poses are in the unit of `size`. Without `intrinsics`, a common webcam is assumed.
    """

    def __init__(
        self,
        *,
        dictionaries: Iterable[str] = DEFAULT_DICTIONARIES,
        names: Mapping[int, str] | None = None,
        size: float = 0.05,
        intrinsics: Intrinsics | None = None,
    ) -> None:
        self.names, self.size, self.intrinsics = dict(names or {}), checked_size(size), intrinsics
        listed = [dictionaries] if isinstance(dictionaries, str) else dictionaries
        self._detectors = [_aruco_detector(name) for name in listed]

    def __call__(self, picture: Picture) -> list[SceneObject]:
        gray = cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY)
        markers: list[tuple[int, np.ndarray]] = []
        for detector in self._detectors:
            corners, numbers, _ = detector.detectMarkers(gray)
            if numbers is not None:
                markers += zip(map(int, numbers.flat), corners, strict=True)
        found = [
            flat_object(
                outline,
                picture,
                name=self.names.get(number, f"marker {number}"),
                size=(self.size, self.size),
                intrinsics=self.intrinsics,
            )
            for number, outline in sorted(markers, key=lambda marker: marker[0])
        ]
        return [item for item in found if item]


class QrSegmenter:
    """Finds QR codes of side `size`, each named by its text. Poses are as for ArUco markers."""

    def __init__(self, *, size: float = 0.05, intrinsics: Intrinsics | None = None) -> None:
        self.size, self.intrinsics = checked_size(size), intrinsics

    def __call__(self, picture: Picture) -> list[SceneObject]:
        size = self.size, self.size
        found = [
            flat_object(corners, picture, name=text, size=size, intrinsics=self.intrinsics)
            for text, corners in _read_qr_codes(cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY))
        ]
        return sorted((item for item in found if item), key=lambda item: item.name)


def flat_object(
    corners: ArrayLike,
    picture: Picture,
    *,
    name: str,
    size: tuple[float, float],
    intrinsics: Intrinsics | None,
    score: float = 1.0,
) -> SceneObject | None:
    """The rectangle seen at four corners, clockwise. None if no real one could look so."""
    outline = np.asarray(corners, np.float32).reshape(4, 2)
    if not (np.abs(outline) < 10 * max(picture.shape)).all():
        return None
    if not cv2.isContourConvex(outline) or cv2.contourArea(outline, oriented=True) < _MIN_AREA:
        return None
    box = Box(*cv2.boundingRect(outline)).clipped(picture.shape)
    if not box.area:
        return None
    mask = np.zeros((box.height, box.width), np.uint8)
    cv2.fillConvexPoly(mask, np.rint(outline - box[:2]).astype(np.int32), (1,))
    camera = intrinsics or Intrinsics.from_field_of_view(picture.shape)
    item = SceneObject.from_box(box, picture.shape, name=name, score=score)
    posed = replace(item, pose=Pose.from_corners(outline, size=size, intrinsics=camera))
    return posed.with_mask(mask > 0, box)


def checked_size(size: float) -> float:
    if not 0 < size < math.inf:
        raise InputError(f"An object's size must be above 0, such as 0.05 metres, not {size}.")
    return size


def _aruco_detector(dictionary: str) -> cv2.aruco.ArucoDetector:
    key = dictionary.strip().lower().removeprefix("dict_")
    if key not in _DICTIONARIES:
        raise unknown_name("ArUco dictionary", dictionary, _DICTIONARIES)
    parameters = cv2.aruco.DetectorParameters()
    parameters.cornerRefinementMethod = cv2.aruco.CORNER_REFINE_SUBPIX
    # Any larger, and the edge of a narrow paper margin can hide the marker within it.
    parameters.minMarkerDistanceRate = 0.05
    return cv2.aruco.ArucoDetector(
        cv2.aruco.getPredefinedDictionary(_DICTIONARIES[key]), parameters
    )


def _read_qr_codes(gray: np.ndarray) -> list[tuple[str, np.ndarray]]:
    # Each of OpenCV's two detectors reads codes that the other misses.
    for detector in cv2.QRCodeDetectorAruco(), cv2.QRCodeDetector():
        try:
            is_read, texts, corners, _ = detector.detectAndDecodeMulti(gray)
        except (cv2.error, UnicodeDecodeError):  # A degenerate outline, or bytes that are no text.
            continue
        if is_read and any(texts):
            return [pair for pair in zip(texts, corners, strict=True) if pair[0]]
    return []
