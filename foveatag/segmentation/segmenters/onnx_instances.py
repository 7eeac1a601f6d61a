"""A user's own instance-segmentation network."""

import ast
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.errors import InputError
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.segmenters.classes import class_indices
from foveatag.segmentation.segmenters.cnn import DEFAULT_MIN_SCORE, check_min_score, surest
from foveatag.segmentation.segmenters.masks import mask_logits, object_from_logits
from foveatag.segmentation.segmenters.onnx_files import OnnxFile
from foveatag.segmentation.segmenters.refinement import refined
from foveatag.segmentation.segmenters.weights import COCO_CLASSES
from foveatag.support.arrays import FloatArray, IntArray, Picture
from foveatag.support.boxes import Box
from foveatag.support.text import read_text

MAX_CLASSES = 10_000
_MAX_NAMES_BYTES = 2**20
_USUAL_SIDE = 640


@dataclass(frozen=True, eq=False)
class _Candidates:
    """`edges (n, 4)` are left, top, right and bottom in the network's input.

    `masks` is `(n, h, w)`, or else `(n, k)` weights of the `prototypes (k, h, w)`.
    """

    edges: FloatArray
    scores: FloatArray
    labels: IntArray
    masks: FloatArray | None = None
    prototypes: FloatArray | None = None
    n_classes: int | None = None

    def logits(self, row: int) -> FloatArray | None:
        if self.masks is None:
            return None
        if self.prototypes is None:
            return mask_logits(self.masks[row])
        return np.tensordot(self.masks[row], self.prototypes, 1)


class OnnxSegmenter:
    """Runs an ONNX network that takes RGB from 0 to 1, and is laid out as one of these exports:

    - YOLO (v5, v8 and later, with or without built-in NMS): rows of boxes, and prototypes of masks.
      Without prototypes, boxes are refined by colour.
    - Mask R-CNN from torchvision: `boxes`, `labels`, `scores`, and `masks` of the whole input.

    Class names come from a text file beside the model (`model.txt`, one to a line, from class 0),
    or from the model's metadata. 80 classes without names are taken for COCO's.
    """

    def __init__(
        self,
        model: str | Path,
        *,
        classes: Iterable[str] = (),
        min_score: float = DEFAULT_MIN_SCORE,
    ) -> None:
        self.min_score = check_min_score(min_score)
        self._file = OnnxFile(model)
        self.class_names = _stated_names(self._file)
        n_classes = self._infer(np.zeros((8, 8, 3), np.uint8))[0].n_classes
        if not self.class_names:
            numbered = [f"class {number}" for number in range(n_classes or MAX_CLASSES)]
            self.class_names = list(COCO_CLASSES) if n_classes == len(COCO_CLASSES) else numbered
        self._classes = class_indices(classes, self.class_names)

    def __call__(self, picture: Picture) -> list[SceneObject]:
        found, scale, input_shape = self._infer(picture)
        if len(found.labels) and found.labels.max() >= len(self.class_names):
            raise InputError(
                f"{self._file.path} found class {found.labels.max()}, but has only "
                f"{len(self.class_names)} names. List every class, from class 0."
            )
        scores = np.where(np.isin(found.labels, self._classes), found.scores, 0)
        objects = []
        for row in surest(found.edges, scores, found.labels, self.min_score):
            box = Box.from_edges(*found.edges[row] / scale).clipped(picture.shape)
            if box.area:
                name, score = self.class_names[found.labels[row]], min(1.0, float(scores[row]))
                item = SceneObject.from_box(box, picture.shape, name=name, score=score)
                logits = found.logits(row)
                objects.append(
                    refined(item, picture)
                    if logits is None
                    else object_from_logits(item, logits, np.divide(input_shape, scale))
                )
        return [item for item in objects if item is not None]

    def _infer(self, picture: Picture) -> tuple[_Candidates, float, tuple[int, ...]]:
        file = self._file
        name, padded, scale = file.picture_input(picture, _USUAL_SIDE)
        if len(file.inputs) > 1:
            raise InputError(
                f"{file.path} takes {', '.join(file.inputs)}, not a picture alone. "
                "Give a model that is prompted by boxes as --mask-model."
            )
        pixels = padded if file.takes_bytes(name) else padded / np.float32(255)
        outputs = file.run({name: file.laid_out(name, pixels)})
        found = _as_mask_rcnn(outputs) or _as_yolo(outputs, len(self.class_names))
        if found is None:
            shapes = ", ".join(f"{key} {value.shape}" for key, value in outputs.items())
            raise InputError(
                f"{file.path} gives {shapes}, which is neither YOLO's layout nor Mask R-CNN's, or "
                "does not fit its class names. Export it as one of those, or use the detector "
                "that `foveatag download` fetches."
            )
        return found, scale, padded.shape[:2]


def _as_mask_rcnn(outputs: Mapping[str, NDArray[Any]]) -> _Candidates | None:
    # Exports name their outputs as they like, but keep this order.
    order = ("boxes", "labels", "scores", "masks")
    values = (
        [outputs[key] for key in order] if set(order) <= outputs.keys() else [*outputs.values()]
    )
    if len(values) != len(order):
        return None
    edges, labels, scores, masks = values
    n = scores.size
    fits = (edges.size, labels.size) == (4 * n, n) and masks.ndim >= 3
    if not fits or np.prod(masks.shape[:-2]) != n:
        return None
    masks = masks.reshape(n, *masks.shape[-2:]).astype(np.float32)
    return _Candidates(edges.reshape(n, 4), scores.ravel(), labels.ravel().astype(int), masks)


def _as_yolo(outputs: Mapping[str, NDArray[Any]], n_names: int) -> _Candidates | None:
    tables = [value[0] for value in outputs.values() if value.ndim == 3 and len(value) == 1]
    maps = [value[0] for value in outputs.values() if value.ndim == 4 and len(value) == 1]
    if len(tables) != 1 or len(maps) > 1:
        return None
    table = tables[0].astype(np.float32)
    prototypes = maps[0].astype(np.float32) if maps else None
    n_weights = 0 if prototypes is None else len(prototypes)
    # From v8 on a candidate is a column, of which there are usually thousands.
    n_rows, n_columns = table.shape
    is_by_column = (
        n_rows == 4 + n_names + n_weights if n_names else 4 + n_weights < n_rows < n_columns
    )
    table = table.T if is_by_column else table
    fields, weights = np.split(table, [max(0, table.shape[1] - n_weights)], axis=1)
    masks = weights if n_weights else None
    if fields.shape[1] < (5 if is_by_column else 6):
        return None
    if not is_by_column and fields.shape[1] == 6 and _is_after_nms(fields):
        return _Candidates(fields[:, :4], fields[:, 4], fields[:, 5].astype(int), masks, prototypes)
    scores = fields[:, 4:] if is_by_column else fields[:, 4:5] * fields[:, 5:]
    if n_names and scores.shape[1] != n_names:
        return None
    edges = np.hstack([fields[:, :2] - fields[:, 2:4] / 2, fields[:, :2] + fields[:, 2:4] / 2])
    best = scores.max(axis=1), scores.argmax(axis=1)
    return _Candidates(edges, *best, masks, prototypes, scores.shape[1])


def _is_after_nms(fields: FloatArray) -> bool:
    """Such a table has a few hundred rows that end in a class; one of v5 has tens of thousands."""
    return len(fields) <= 1000 and bool(np.all(fields[:, 5] % 1 == 0))


def _stated_names(file: OnnxFile) -> list[str]:
    if (listing := file.path.with_suffix(".txt")).is_file():
        lines = read_text(listing, max_bytes=_MAX_NAMES_BYTES).splitlines()
        names = [line.strip() for line in lines if line.strip()]
    else:
        try:
            stated = ast.literal_eval(file.metadata.get("names", "[]")[:_MAX_NAMES_BYTES])
            names = [
                str(name) for name in (stated.values() if isinstance(stated, dict) else stated)
            ]
        except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError) as error:
            raise InputError(
                f"The class names in {file.path} cannot be read. List them in {listing}."
            ) from error
    if len(names) > MAX_CLASSES:
        raise InputError(f"{file.path} has {len(names):,} classes; the limit is {MAX_CLASSES:,}.")
    return names
