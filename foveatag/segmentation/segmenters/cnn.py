"""Named objects from a YOLOX network, run by OpenCV."""

import threading
from collections.abc import Iterable
from pathlib import Path

import cv2
import numpy as np

from foveatag.errors import InputError
from foveatag.segmentation.media.frames import quiet_opencv
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.segmenters.classes import class_indices
from foveatag.segmentation.segmenters.onnx_files import checked_model, letterboxed
from foveatag.segmentation.segmenters.refinement import refined
from foveatag.segmentation.segmenters.weights import COCO_CLASSES, downloaded_weights
from foveatag.support.arrays import FloatArray, IntArray, Picture
from foveatag.support.boxes import Box

DEFAULT_MIN_SCORE = 0.3
MAX_DETECTIONS = 100
_INPUT_SIDE = 416
_STRIDES = (8, 16, 32)
_DUPLICATE_IOU = 0.45


class CnnSegmenter:
    """Finds the 80 COCO classes, or only `classes`, and refines each box into a mask.

    `model` is a YOLOX network in ONNX for 416 x 416 input; by default, the downloaded one. Among
    `classes`, "things" stands for all but people and surfaces.
    """

    def __init__(
        self,
        model: str | Path | None = None,
        *,
        classes: Iterable[str] = (),
        min_score: float = DEFAULT_MIN_SCORE,
    ) -> None:
        self.min_score = check_min_score(min_score)
        self._classes = np.array(class_indices(classes, COCO_CLASSES))
        self._cells, self._strides = _grid()
        self._path = checked_model(model or downloaded_weights())
        self._load()

    def __getstate__(self) -> dict[str, object]:
        return {key: each for key, each in vars(self).items() if key not in ("_network", "_lock")}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state)
        self._load()

    def __call__(self, picture: Picture) -> list[SceneObject]:
        return [refined(item, picture) for item in self.boxes(picture)]

    def boxes(self, picture: Picture) -> list[SceneObject]:
        """The objects as plain boxes, the surest first. This is a quicker segmenter."""
        square, scale = letterboxed(picture, _INPUT_SIDE, _INPUT_SIDE)
        rows = self._infer(square)[0]
        class_scores = rows[:, 4:5] * rows[:, 5 + self._classes]
        scores, classes = class_scores.max(axis=1), self._classes[class_scores.argmax(axis=1)]
        sizes = np.exp(np.minimum(rows[:, 2:4], 10)) * self._strides / scale
        corners = (rows[:, :2] + self._cells) * self._strides / scale - sizes / 2
        edges = np.hstack([corners, corners + sizes])
        return [
            SceneObject.from_box(
                box, picture.shape, name=COCO_CLASSES[classes[row]], score=float(scores[row])
            )
            for row in surest(edges, scores, classes, self.min_score)
            if (box := Box.from_edges(*edges[row])).clipped(picture.shape).area
        ]

    def _load(self) -> None:
        path = self._path
        self._lock = threading.Lock()  # A network keeps its input between two calls.
        remedy = "Give a YOLOX network for 416 x 416 input, or run `foveatag download`."
        try:
            with quiet_opencv():
                # From memory, since OpenCV cannot open every path on Windows.
                self._network = cv2.dnn.readNetFromONNX(np.fromfile(path, np.uint8))
                shape = self._infer(np.zeros((_INPUT_SIDE, _INPUT_SIDE, 3), np.uint8)).shape
        except cv2.error as error:
            raise InputError(f"OpenCV cannot run {path} as an ONNX model. {remedy}") from error
        if shape != (expected := (1, len(self._cells), 5 + len(COCO_CLASSES))):
            raise InputError(f"{path} gives an output of {shape}, not {expected}. {remedy}")

    def _infer(self, square: Picture) -> FloatArray:
        with self._lock:
            self._network.setInput(cv2.dnn.blobFromImage(square, swapRB=True))
            return np.array(self._network.forward(), np.float32)


def check_min_score(min_score: float) -> float:
    if not 0 < min_score <= 1:
        raise InputError(f"The least score must be above 0 and at most 1, not {min_score}.")
    return min_score


def surest(edges: FloatArray, scores: FloatArray, labels: IntArray, min_score: float) -> IntArray:
    """The rows that non-maximum suppression leaves, the surest first. `edges` is `(n, 4)`."""
    sure = np.flatnonzero((scores >= min_score) & np.isfinite(edges).all(axis=1))
    boxes = np.hstack([edges[sure, :2], edges[sure, 2:] - edges[sure, :2]])
    kept = cv2.dnn.NMSBoxesBatched(
        boxes.tolist(), scores[sure].tolist(), labels[sure].tolist(), 0.0, _DUPLICATE_IOU
    )
    return sure[list(kept[:MAX_DETECTIONS])]


def _grid() -> tuple[FloatArray, FloatArray]:
    """The cell `(n_rows, 2)` and the stride `(n_rows, 1)` of each row that the network gives."""
    rows = [
        (column, row, stride)
        for stride in _STRIDES
        for row, column in np.ndindex(_INPUT_SIDE // stride, _INPUT_SIDE // stride)
    ]
    table = np.array(rows, float)
    return table[:, :2], table[:, 2:]
