"""Named objects from a YOLOX network, run by OpenCV."""

import threading
from collections.abc import Iterable
from pathlib import Path

import cv2
import numpy as np

from foveatag.arrays import FloatArray, Picture
from foveatag.boxes import Box
from foveatag.errors import InputError, unknown_name
from foveatag.segmentation.media.frames import quiet_opencv
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.segmenters.refinement import refined
from foveatag.segmentation.segmenters.weights import COCO_CLASSES, downloaded_weights

DEFAULT_MIN_SCORE = 0.3
MAX_MODEL_BYTES = 2**30
MAX_DETECTIONS = 100
_INPUT_SIDE = 416
_STRIDES = (8, 16, 32)
_PADDING = 114
_DUPLICATE_IOU = 0.45


class CnnSegmenter:
    """Finds the 80 COCO classes, or only `classes`, and refines each box into a mask.

    `model` is a YOLOX network in ONNX for 416 x 416 input; by default, the downloaded one.
    """

    def __init__(
        self,
        model: str | Path | None = None,
        *,
        classes: Iterable[str] = (),
        min_score: float = DEFAULT_MIN_SCORE,
    ) -> None:
        if not 0 < min_score <= 1:
            raise InputError(f"The least score must be above 0 and at most 1, not {min_score}.")
        self.min_score = min_score
        names = [classes] if isinstance(classes, str) else classes
        self._classes = np.array([i for name in names for i in _class_indices(name)] or range(80))
        self._cells, self._strides = _grid()
        self._lock = threading.Lock()  # A network keeps its input between two calls.
        self._load(Path(model or downloaded_weights()))

    def __call__(self, picture: Picture) -> list[SceneObject]:
        return [refined(item, picture) for item in self.boxes(picture)]

    def boxes(self, picture: Picture) -> list[SceneObject]:
        """The objects as plain boxes, the surest first. This is a quicker segmenter."""
        scale = _INPUT_SIDE / max(picture.shape[:2])
        rows = self._infer(_letterboxed(picture, scale))[0]
        class_scores = rows[:, 4:5] * rows[:, 5 + self._classes]
        scores, classes = class_scores.max(axis=1), self._classes[class_scores.argmax(axis=1)]
        sizes = np.exp(np.minimum(rows[:, 2:4], 10)) * self._strides / scale
        corners = (rows[:, :2] + self._cells) * self._strides / scale - sizes / 2
        sure = np.flatnonzero(scores >= self.min_score)
        boxes = np.hstack([corners, sizes])[sure].tolist()
        kept = cv2.dnn.NMSBoxesBatched(
            boxes, scores[sure].tolist(), classes[sure].tolist(), 0.0, _DUPLICATE_IOU
        )
        return [
            SceneObject.from_box(
                box, picture.shape, name=COCO_CLASSES[classes[row]], score=float(scores[row])
            )
            for row in sure[list(kept[:MAX_DETECTIONS])]
            if (box := Box.from_edges(*corners[row], *corners[row] + sizes[row]))
            .clipped(picture.shape)
            .area
        ]

    def _load(self, path: Path) -> None:
        if not path.is_file():
            raise InputError(f"There is no model {path}. `foveatag download` fetches one.")
        if path.stat().st_size > MAX_MODEL_BYTES:
            raise InputError(f"{path} is over the limit of {MAX_MODEL_BYTES:,} bytes for a model.")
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


def _class_indices(name: str) -> list[int]:
    if name == "things":
        left_out = ("person", "dining table", "bed", "couch", "bench")
        return [index for index, each in enumerate(COCO_CLASSES) if each not in left_out]
    plain = " ".join(name.lower().replace("_", " ").replace("-", " ").split())
    if plain not in COCO_CLASSES:
        raise unknown_name("class", name, COCO_CLASSES)
    return [COCO_CLASSES.index(plain)]


def _grid() -> tuple[FloatArray, FloatArray]:
    """The cell `(n_rows, 2)` and the stride `(n_rows, 1)` of each row that the network gives."""
    rows = [
        (column, row, stride)
        for stride in _STRIDES
        for row, column in np.ndindex(_INPUT_SIDE // stride, _INPUT_SIDE // stride)
    ]
    table = np.array(rows, float)
    return table[:, :2], table[:, 2:]


def _letterboxed(picture: Picture, scale: float) -> Picture:
    height, width = (max(1, round(side * scale)) for side in picture.shape[:2])
    square = np.full((_INPUT_SIDE, _INPUT_SIDE, 3), _PADDING, np.uint8)
    # The network was trained on linear resizing, but that aliases a much larger picture.
    method = cv2.INTER_AREA if scale < 0.5 else cv2.INTER_LINEAR
    square[:height, :width] = cv2.resize(picture, (width, height), interpolation=method)
    return square
