"""An object's colours, against those round it. They outlast any change of shape."""

from collections.abc import Sequence

import cv2
import numpy as np

from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.tracking.motion import SmallFrame
from foveatag.support.arrays import FloatArray, IntArray, Mask, Picture
from foveatag.support.boxes import Box
from foveatag.support.pictures import as_bytes

_N_LIGHTS, _N_HUES = 10, 15
_N_BINS = _N_LIGHTS * _N_HUES**2
_WORKING_AREA = 72 * 72
_SURROUND = 0.35  # Of the object's size.
_RARE = 5e-4
_LEARNING_RATE = 0.15
_DISTINCT = 0.15  # The least share of an object that must have colours of its own.
_ALIKE = 0.7


def _bin_table() -> IntArray:
    """What each value of L, a and b adds to a bin's number. Near gray, hue is cut finest."""
    values = np.arange(256)
    hues = np.digitize(np.abs(values - 128), [2, 5, 9, 15, 23, 34, 50]) * np.sign(values - 128) + 7
    columns = [values * _N_LIGHTS // 256 * _N_HUES**2, hues * _N_HUES, hues]
    return np.stack(columns, axis=1).astype(np.int16)[np.newaxis]


_BIN_TABLE = _bin_table()


def bins_of(picture: Picture) -> IntArray:
    parts = cv2.LUT(cv2.cvtColor(picture, cv2.COLOR_RGB2Lab), _BIN_TABLE)
    return np.asarray(cv2.transform(parts, np.ones((1, 3))))


class _Window:
    """The colour bins of a box's surroundings, on a coarse grid."""

    def __init__(self, frame: SmallFrame, box: Box, area: int = _WORKING_AREA) -> None:
        self.box = box.clipped(frame.picture_shape)
        scale = min(1.0, (area / max(1, self.box.area)) ** 0.5)
        self.size = max(1, round(self.box.width * scale)), max(1, round(self.box.height * scale))
        self.steps = np.maximum(np.divide(self.box[2:], self.size), 1)
        self.bins = bins_of(frame.cut(self.box, self.size))

    def region(self, box: Box) -> tuple[slice, slice]:
        edges = np.subtract([box[:2], (box.right, box.bottom)], self.box[:2]) / self.steps
        return Box.from_edges(*edges.ravel()).clipped(self.bins.shape).region

    def picture_box(self, left: float, top: float, right: float, bottom: float) -> Box:
        corners = np.multiply([(left, top), (right, bottom)], self.steps) + self.box[:2]
        return Box.from_edges(*corners.ravel())

    def bins_outside(self, box: Box) -> IntArray:
        outside = np.ones(self.bins.shape, bool)
        outside[self.region(box)] = False
        return self.bins[outside]

    def mask_of(self, item: SceneObject) -> Mask:
        full = as_bytes(item.mask_in(self.box))
        return cv2.resize(full, self.size, interpolation=cv2.INTER_NEAREST) > 0


def _round_about(frame: SmallFrame, box: Box, share: float = _SURROUND) -> _Window:
    return _Window(frame, box.grown(max(4, round(share * box.area**0.5))))


def _shares(bins: IntArray) -> FloatArray:
    return np.bincount(bins.ravel(), minlength=_N_BINS) / max(1, bins.size)


class Colours:
    """Each colour has a weight, from 0 if it is as common round the object to 1 if only on it."""

    def __init__(self, item: SceneObject, frame: SmallFrame) -> None:
        self._first, self._around = self._measure(item, frame)
        self._recent = self._first
        whole = _Window(frame, frame.box, 2 * _WORKING_AREA)
        self._elsewhere = _shares(whole.bins_outside(item.box))
        self._fill = item.area / item.box.area
        self._weigh()

    @property
    def is_distinct(self) -> bool:
        """Whether the object can be told from its surroundings by colour at all."""
        return self._usual >= _DISTINCT

    def learn(self, item: SceneObject, frame: SmallFrame, *, is_sure: bool) -> None:
        """Take in the new surroundings and, if its mask is sure, the object's present colours."""
        own, around = self._measure(item, frame)
        if is_sure:
            self._recent = self._recent + _LEARNING_RATE * (own - self._recent)
        self._around = (self._around + around) / 2
        self._weigh()

    def learn_absence(self, frame: SmallFrame) -> None:
        """The object is gone, so no colour that is in the picture now will be a sign of it."""
        whole = _Window(frame, frame.box, 4 * _WORKING_AREA)
        self._elsewhere = 4 * _shares(whole.bins)
        self._weigh()

    def weights(self, picture: Picture) -> FloatArray:
        return self._weights[bins_of(picture)]

    def presence(self, frame: SmallFrame, box: Box) -> float:
        """How much of the object's own colours a box holds; about 1 if the object is there."""
        if not box.clipped(frame.picture_shape).area:
            return 0.0
        inside = self._weights[_Window(frame, box, _WORKING_AREA // 4).bins]
        return float(inside.mean() / max(self._fill * self._usual, 1e-3))

    def resembles(self, other: "Colours") -> bool:
        one, two = self._own * self._weights, other._own * other._weights
        return bool(np.sqrt(one * two).sum() > _ALIKE * np.sqrt(one.sum() * two.sum()))

    def box_near(self, frame: SmallFrame, box: Box) -> Box:
        """The box near this one that best holds the object's colours and leaves out the rest."""
        window = _round_about(frame, box, 0.5)
        gain = self._weights[window.bins] - 0.4 * self._fill * self._usual
        rows, columns = window.region(box)
        for _ in range(2):
            columns = _best_run(gain[rows].sum(axis=0))
            rows = _best_run(gain[:, columns].sum(axis=1))
        return window.picture_box(columns.start, rows.start, columns.stop, rows.stop)

    def likeliest_place(self, frame: SmallFrame, like: Box, taken: Sequence[Box]) -> Box:
        """Where in the whole frame, outside `taken`, a box of that size holds most of them."""
        window = _Window(frame, frame.box, 3 * _WORKING_AREA)
        weights = self._weights[window.bins]
        for box in taken:
            weights[window.region(box)] = 0
        half = np.maximum(np.rint(like[2:] / window.steps / 2), 1).astype(int)
        # Two passes make a peak at the middle, where one would make a plateau.
        density = cv2.blur(cv2.blur(weights, tuple(half)), tuple(half))
        middle = np.add(cv2.minMaxLoc(density)[3], 0.5)
        return window.picture_box(*middle - half, *middle + half).clipped(frame.picture_shape)

    def outline(self, frame: SmallFrame, item: SceneObject, box: Box) -> SceneObject | None:
        """The object in a new box, with a mask from its colours and its former shape."""
        window = _Window(frame, box, _WORKING_AREA // 2)
        former = cv2.resize(as_bytes(item.box_mask), window.size, interpolation=cv2.INTER_NEAREST)
        across, down = (np.abs(np.linspace(-1, 1, side)) ** 2.5 for side in window.size)
        radius = (across + down[:, np.newaxis]) ** 0.4
        odds = 3 * (1 - radius) + (former - 0.5) + self._log_odds[window.bins]
        odds = cv2.resize(cv2.GaussianBlur(odds.astype(np.float32), (0, 0), 2), window.box[2:])
        return item.with_mask(odds > 0, window.box)

    def _measure(self, item: SceneObject, frame: SmallFrame) -> tuple[FloatArray, FloatArray]:
        window = _round_about(frame, item.box)
        return _shares(window.bins[window.mask_of(item)]), _shares(window.bins_outside(item.box))

    def _weigh(self) -> None:
        # Half stays as first seen, so that a slip onto something else is never learnt in full.
        self._own = own = (self._first + self._recent) / 2
        around = np.maximum(self._around, self._elsewhere)
        weights = (own - around) / (own + around + _RARE)
        self._weights = weights.clip(0).astype(np.float32)
        self._log_odds = np.log((own + _RARE) / (self._around + _RARE)).clip(-2, 2)
        self._usual = float(own @ self._weights)


def _best_run(gains: FloatArray) -> slice:
    """The run of neighbouring values with the largest sum."""
    sums = np.concatenate([[0], np.cumsum(gains)])
    stop = 1 + int(np.argmax(sums[1:] - np.minimum.accumulate(sums[:-1])))
    return slice(int(np.argmin(sums[:stop])), stop)
