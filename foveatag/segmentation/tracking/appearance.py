"""A small picture of an object, which tells whether it is in view and finds it again."""

import cv2
import numpy as np

from foveatag.affine import moved_points, resizing, shift
from foveatag.arrays import FloatArray, Mask
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.tracking.motion import SmallFrame

_PATCH_AREA = 48 * 48
_MAX_POINTS = 30
_SAME_COLOUR = 28  # Of 255, in any channel.
_SAME_PATTERN = 0.8  # A correlation this high is the same thing in another light.
_LEARNING_RATE = 0.25
_FORGETTING_RATE = 0.03  # For pixels that differ: a passing hand must not be learnt.
_SEARCH_REACH = 32  # In pixels of the patch.


class Appearance:
    """Every `motion` here is the object's since this appearance was taken."""

    def __init__(self, item: SceneObject, frame: SmallFrame) -> None:
        window = item.box.grown(max(2, round(0.06 * item.box.area**0.5)))
        scale = min(frame.scaling[0, 0], (_PATCH_AREA / window.area) ** 0.5)
        width, height = max(8, round(window.width * scale)), max(8, round(window.height * scale))
        zoom = resizing(window.width / width, window.height / height)
        self._to_picture = shift(window.left, window.top) @ zoom
        full = item.mask_in(window).astype(np.uint8) * 255
        cover = cv2.resize(full, (width, height), interpolation=cv2.INTER_LINEAR)
        self._mask: Mask = cover >= min(128, cover.max())
        self._matching = self._mask
        self._latest = self._cut(frame, np.eye(3))
        self._remembered = self._latest.copy()

    def share_in_view(self, frame: SmallFrame, motion: FloatArray) -> float:
        """How much of the object looks as remembered, if it has moved like this."""
        self._latest = self._cut(frame, motion)
        red, green, blue = cv2.split(cv2.absdiff(self._latest, self._remembered))
        self._matching = self._mask & (np.maximum(np.maximum(red, green), blue) < _SAME_COLOUR)
        share = float(np.count_nonzero(self._matching) / np.count_nonzero(self._mask))
        if share < 0.5 and self._correlation() > _SAME_PATTERN:
            self._matching, share = self._mask, 1.0
        return share

    def learn(self) -> None:
        """Move the memory towards the view that `share_in_view` last judged."""
        rate = np.where(self._matching, _LEARNING_RATE, _FORGETTING_RATE).astype(np.float32)
        self._remembered += rate[..., np.newaxis] * (self._latest - self._remembered)

    def points(self, motion: FloatArray) -> FloatArray:
        """Corners worth following `(n, 2)`, in picture pixels, on the parts last seen uncovered."""
        gray = cv2.cvtColor(self._latest, cv2.COLOR_RGB2GRAY)
        corners = cv2.goodFeaturesToTrack(
            gray, _MAX_POINTS, 0.01, 3, mask=self._matching.view(np.uint8)
        )
        if corners is None:
            return np.empty((0, 2))
        return moved_points(motion @ self._to_picture, corners.reshape(-1, 2).astype(float))

    def search(self, frame: SmallFrame, motion: FloatArray) -> FloatArray:
        """The motion near this one under which the object looks most as remembered."""
        area = self._cut(frame, motion, margin=_SEARCH_REACH)
        gray, wanted = (cv2.cvtColor(one, cv2.COLOR_RGB2GRAY) for one in (area, self._remembered))
        errors = cv2.matchTemplate(gray, wanted, cv2.TM_SQDIFF, mask=self._mask.astype(np.float32))
        x, y = cv2.minMaxLoc(errors)[2]
        step = shift(x - _SEARCH_REACH, y - _SEARCH_REACH)
        return motion @ self._to_picture @ step @ np.linalg.inv(self._to_picture)

    def _cut(self, frame: SmallFrame, motion: FloatArray, *, margin: int = 0) -> np.ndarray:
        height, width = self._mask.shape
        to_frame = frame.scaling @ motion @ self._to_picture @ shift(-margin, -margin)
        patch = cv2.warpAffine(
            frame.colour,
            to_frame[:2],
            (width + 2 * margin, height + 2 * margin),
            flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP,
            borderMode=cv2.BORDER_REPLICATE,
        )
        return cv2.GaussianBlur(patch, (3, 3), 0).astype(np.float32)

    def _correlation(self) -> float:
        now, then = self._latest[self._mask], self._remembered[self._mask]
        now, then = now - now.mean(axis=0), then - then.mean(axis=0)
        return float((now * then).sum() / (np.linalg.norm(now) * np.linalg.norm(then) + 1))
