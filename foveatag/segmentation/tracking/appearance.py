"""A small picture of an object, which tells whether it is in view and finds it again."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np
from scipy import ndimage

from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.tracking.colours import Colours
from foveatag.segmentation.tracking.motion import SmallFrame
from foveatag.support.affine import moved_points, resizing, shift
from foveatag.support.arrays import FloatArray, Mask
from foveatag.support.boxes import Box
from foveatag.support.pictures import as_bytes

_PATCH_AREA = 48 * 48
_MAX_POINTS = 30
_N_SAMPLES = 300
_SAME_COLOUR = 28  # Of 255, in any channel.
_SAME_PATTERN = 0.8  # A correlation this high is the same thing in another light.
_VERY_SAME = 0.96  # And one this high, the same shape too.
_LEARNING_RATE = 0.25
_FORGETTING_RATE = 0.03  # For pixels that differ: a passing hand must not be learnt.
_WORST_ERROR = 40  # A pixel that differs by more is something else, however much more.
_COVERED_ERROR = 18  # Hidden is a worse explanation than seen, and a better one than changed.
_STRAYING_ERROR = 0.12  # For each pixel of the patch away from where the object was expected.


@dataclass(frozen=True, eq=False)
class Silhouette:
    """An object's coarse `mask`, without the background that a box or a rough outline holds."""

    mask: Mask
    from_picture: FloatArray

    def on_grid(self, to_picture: FloatArray, shape: tuple[int, ...]) -> Mask:
        return _sampled(as_bytes(self.mask), self.from_picture @ to_picture, shape)

    def over(self, box: Box, *, grown: int = 0) -> Mask:
        """With a smooth outline, after growing by so many of its own pixels."""
        solid = cv2.dilate(255 * as_bytes(self.mask), np.ones((3, 3)), iterations=grown)
        to_mask = (self.from_picture @ shift(box.left, box.top))[:2]
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        return cv2.warpAffine(solid, to_mask, box[2:], flags=flags) > 127


@dataclass(frozen=True, eq=False)
class View:
    """A patch of the frame, compared with what was remembered.

    `open` is the object's part that nothing known covers, and `matching` is what of that looks
    right. `likeness` is their ratio. `firmness` is the share of what has the object's colours that
    is still as first seen: it falls if the object bends, but not if it is covered.
    """

    patch: np.ndarray
    errors: np.ndarray
    open: Mask
    matching: Mask
    open_share: float
    likeness: float
    firmness: float

    @property
    def cost(self) -> float:
        seen = np.minimum(self.errors[self.open], _WORST_ERROR).mean() if self.open_share else 0
        return float(self.open_share * seen + (1 - self.open_share) * _COVERED_ERROR)


class Appearance:
    """Every `motion` here is the object's since this appearance was taken.

    `covers` are other objects, which lie before this one.
    """

    def __init__(self, item: SceneObject, frame: SmallFrame, colours: Colours) -> None:
        window = item.box.grown(max(2, round(0.06 * item.box.area**0.5)))
        scale = min(frame.scaling[0, 0], (_PATCH_AREA / window.area) ** 0.5)
        width, height = max(8, round(window.width * scale)), max(8, round(window.height * scale))
        zoom = resizing(window.width / width, window.height / height)
        self._to_picture = shift(window.left, window.top) @ zoom
        full = item.mask_in(window).astype(np.uint8) * 255
        cover = cv2.resize(full, (width, height), interpolation=cv2.INTER_LINEAR)
        self._mask: Mask = cover >= min(128, cover.max())
        self._first = self._cut(frame, np.eye(3))
        self._remembered = self._first.astype(np.float32)
        self._colours = colours
        if colours.is_distinct:
            # A box holds background too, which would hold on to the tag as the object leaves.
            own = self._mask & self._has_own_colour(self._first)
            self._mask = own if own.sum() > 0.2 * self._mask.sum() else self._mask
        self._area = int(np.count_nonzero(self._mask))
        self._beside = self._has_own_colour(self._first) & ~self._mask

    @cached_property
    def _solid(self) -> Mask:
        return ndimage.binary_fill_holes(self._mask)

    def silhouette(self, motion: FloatArray) -> Silhouette:
        return Silhouette(self._solid, np.linalg.inv(motion @ self._to_picture))

    def view(self, frame: SmallFrame, motion: FloatArray, covers: Sequence[Silhouette]) -> View:
        patch = self._cut(frame, motion)
        errors = _errors(patch, cv2.convertScaleAbs(self._remembered))
        uncovered = ~self._hidden(frame, motion, covers)
        is_open = self._mask & uncovered
        matching = is_open & (errors < _SAME_COLOUR)
        n_open = int(np.count_nonzero(is_open))
        likeness = int(np.count_nonzero(matching)) / max(1, n_open)
        own = self._has_own_colour(patch) & uncovered & ~self._beside
        firm = own & (_errors(patch, self._first) < _SAME_COLOUR)
        firmness = int(np.count_nonzero(firm)) / max(0.1 * self._area, float(np.count_nonzero(own)))
        is_whole = n_open > 0.7 * self._area
        if is_whole and self._is_relit(patch, is_open, likeness, firmness):
            matching, likeness, firmness = is_open, 1.0, 1.0
        return View(patch, errors, is_open, matching, n_open / self._area, likeness, firmness)

    def error_under(self, view: View, motion: FloatArray, other: Silhouette) -> tuple[float, float]:
        """How wrong the part that `other` overlaps looks, from 0 to 1, and that part's share."""
        shared = self._mask & other.on_grid(motion @ self._to_picture, self._mask.shape)
        errors = np.minimum(view.errors[shared], _WORST_ERROR) / _WORST_ERROR
        return float(errors.mean()) if errors.size else 0.0, errors.size / self._area

    def learn(self, view: View) -> None:
        rate = np.where(view.matching, _LEARNING_RATE, _FORGETTING_RATE * view.open)
        self._remembered += rate.astype(np.float32)[..., np.newaxis] * (
            view.patch - self._remembered
        )

    def points(self, view: View, motion: FloatArray) -> FloatArray:
        """Corners worth following `(n, 2)`, in picture pixels, on the parts that looked right."""
        gray = cv2.cvtColor(view.patch, cv2.COLOR_RGB2GRAY)
        corners = cv2.goodFeaturesToTrack(gray, _MAX_POINTS, 0.01, 3, mask=as_bytes(view.matching))
        if corners is None:
            return np.empty((0, 2))
        return moved_points(motion @ self._to_picture, corners.reshape(-1, 2).astype(float))

    def search(
        self, frame: SmallFrame, motion: FloatArray, covers: Sequence[Silhouette], reach: int
    ) -> FloatArray:
        """The motion that explains the frame best, up to `reach` patch pixels from this one."""
        area = self._cut(frame, motion, margin=reach + 3)
        hidden = self._hidden(frame, motion, covers, margin=reach + 3).ravel()
        pixels, width = area.reshape(-1, 3), area.shape[1]
        rows, columns = (each[:: -(-self._area // _N_SAMPLES)] for each in np.nonzero(self._mask))
        wanted = cv2.convertScaleAbs(self._remembered)[rows, columns]
        places = (rows + reach + 3) * width + columns + reach + 3

        def costs(xs: np.ndarray, ys: np.ndarray) -> FloatArray:
            index = (ys[:, np.newaxis] * width + xs).reshape(-1, 1) + places
            errors = _errors(pixels.take(index, axis=0), np.tile(wanted, (len(index), 1, 1)))
            errors = np.minimum(errors, _WORST_ERROR)
            errors[hidden.take(index)] = _COVERED_ERROR
            straying = _STRAYING_ERROR * np.hypot(xs, ys[:, np.newaxis])
            return errors.mean(axis=1).reshape(len(ys), len(xs)) + straying

        steps = np.arange(-(reach // 3), reach // 3 + 1) * 3
        x, y = steps[list(cv2.minMaxLoc(costs(steps, steps))[2])]
        near = np.arange(-3, 4)
        fine = costs(x + near, y + near)
        column, row = np.add(cv2.minMaxLoc(fine[1:-1, 1:-1])[2], 1)
        x += near[column] + _vertex(*fine[row, column - 1 : column + 2])
        y += near[row] + _vertex(*fine[row - 1 : row + 2, column])
        return motion @ self._to_picture @ shift(x, y) @ np.linalg.inv(self._to_picture)

    def is_same_pattern(self, view: View) -> bool:
        """Not only the colours are as remembered, but the shading too."""
        pixels = view.patch[view.open], self._remembered[view.open]
        return view.likeness > 0.85 and _correlation(*pixels) > _SAME_PATTERN

    def _has_own_colour(self, patch: np.ndarray) -> Mask:
        return cv2.blur(self._colours.weights(patch), (3, 3)) > 0.3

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
        return cv2.GaussianBlur(patch, (3, 3), 0)

    def _hidden(
        self, frame: SmallFrame, motion: FloatArray, covers: Sequence[Silhouette], margin: int = 0
    ) -> Mask:
        """The part of the patch that is covered, or beyond the picture's edge."""
        shape = tuple(side + 2 * margin for side in self._mask.shape)
        to_picture = motion @ self._to_picture @ shift(-margin, -margin)
        to_frame = frame.scaling @ to_picture
        hidden = ~_sampled(frame.ones, to_frame, shape)
        if covers:
            covered = np.logical_or.reduce([each.on_grid(to_picture, shape) for each in covers])
            hidden |= cv2.dilate(as_bytes(covered), np.ones((3, 3))) > 0
        return hidden

    def _is_relit(self, patch: np.ndarray, where: Mask, likeness: float, firmness: float) -> bool:
        """Whether only the light has changed, as it does whenever a camera sets its exposure."""
        if likeness < 0.5:
            return _correlation(patch[where], self._remembered[where]) > _SAME_PATTERN
        return firmness < 0.9 and _correlation(patch[where], self._first[where]) > _VERY_SAME


def _correlation(one: np.ndarray, other: np.ndarray) -> float:
    """Of two lists of pixels `(n, 3)`."""
    one, other = one - one.mean(axis=0), other - other.mean(axis=0)
    return float((one * other).sum() / (np.linalg.norm(one) * np.linalg.norm(other) + 1))


def _sampled(mask: np.ndarray, to_mask: FloatArray, shape: tuple[int, ...]) -> Mask:
    flags = cv2.INTER_NEAREST | cv2.WARP_INVERSE_MAP
    return cv2.warpAffine(mask, to_mask[:2], shape[::-1], flags=flags) > 0


def _errors(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    red, green, blue = cv2.split(cv2.absdiff(one, other))
    return np.maximum(np.maximum(red, green), blue)


def _vertex(before: float, lowest: float, after: float) -> float:
    """Where the tip of a V through three costs lies, from the middle one."""
    return float(
        np.clip((before - after) / (2 * max(before - lowest, after - lowest, 1e-6)), -1, 1)
    )
