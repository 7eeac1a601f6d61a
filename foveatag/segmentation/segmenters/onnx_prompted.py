"""A user's own box-prompted network, such as Segment Anything: from boxes to exact masks."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.errors import InputError
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.segmenters.interface import Segmenter
from foveatag.segmentation.segmenters.masks import mask_logits, object_from_logits
from foveatag.segmentation.segmenters.onnx_files import OnnxFile
from foveatag.support.arrays import FloatArray, Picture

_USUAL_SIDE = 1024
_MEAN, _DEVIATION = np.array([[123.675, 116.28, 103.53], [58.395, 57.12, 57.375]], np.float32)
_CORNER_LABELS = (2, 3)  # SAM's words for a box's top left and bottom right.
_LOOSENESS = 0.1  # Of its size: how far a mask may reach beyond its box.


class BoxPromptedSegmenter:
    """The objects that the segmenter `boxes` finds, with masks from a box-prompted ONNX model.

    `models` is an encoder and a decoder, in either order (SAM, MobileSAM, SAM 2, EfficientSAM), or
    one file that takes RGB from 0 to 1 with SAM's point prompts or a `box` (left, top, right,
    bottom, in the pixels of its input).
    """

    def __init__(self, boxes: Segmenter, models: str | Path | Sequence[str | Path]) -> None:
        paths = [models] if isinstance(models, str | Path) else models
        files = sorted(map(OnnxFile, paths), key=_is_prompted)
        if [_is_prompted(file) for file in files] not in ([True], [False, True]):
            raise InputError(
                "Give one model that takes a picture and a box, or an encoder and its decoder. "
                f"These take {[list(file.inputs) for file in files]}."
            )
        self.boxes, self._files = boxes, files

    def __call__(self, picture: Picture) -> list[SceneObject]:
        items = list(self.boxes(picture))
        if not items:
            return []
        *encoders, decoder = self._files
        name, padded, scale = self._files[0].picture_input(picture, _USUAL_SIDE)
        values = {name: self._files[0].laid_out(name, self._normalised(name, padded))}
        for encoder in encoders:
            values = encoder.run(values)
            if len(values) == 1:  # Exports do not agree on its name.
                wanted = [name for name in decoder.inputs if "embed" in name]
                values |= dict.fromkeys(wanted, *values.values())
        extent = np.divide(padded.shape[:2], scale)
        objects = []
        for item in items:
            box = item.box
            edges = scale * np.array([box.left, box.top, box.right, box.bottom])
            logits = _best_mask(decoder, values | _prompts(decoder, edges, padded.shape[:2]))
            loose = box.grown(round(_LOOSENESS * box.area**0.5)).clipped(picture.shape)
            frame = item.with_mask(np.ones((loose.height, loose.width), bool), loose) or item
            objects.append(object_from_logits(frame, logits, extent) or item)
        return objects

    def _normalised(self, name: str, padded: Picture) -> np.ndarray:
        file = self._files[0]
        if file.takes_bytes(name) or file.inputs[name][-3] != 3:
            return padded  # Such exports normalise for themselves.
        if len(self._files) == 1 or name == "batched_images":
            return padded / np.float32(255)
        return (padded - _MEAN) / _DEVIATION


def _is_prompted(file: OnnxFile) -> bool:
    return any("box" in name or "coords" in name for name in file.inputs)


def _prompts(decoder: OnnxFile, edges: FloatArray, size: tuple[int, ...]) -> dict[str, Any]:
    prompts: dict[str, Any] = {}
    for name, shape in decoder.inputs.items():
        if "has_mask" in name or "mask_input" in name:
            fallback = (1, 1, 256, 256)[: len(shape)]
            prompts[name] = np.zeros([a or b for a, b in zip(shape, fallback, strict=True)])
        elif "size" in name:
            prompts[name] = size
        elif "labels" in name:
            prompts[name] = np.array(_CORNER_LABELS, ndmin=len(shape))
        elif "box" in name or "coords" in name:
            is_flat = "box" in name and shape[-1] != 2
            prompts[name] = np.array(edges if is_flat else edges.reshape(2, 2), ndmin=len(shape))
    return prompts


def _best_mask(decoder: OnnxFile, values: dict[str, Any]) -> FloatArray:
    outputs = decoder.run(values)
    masks = next((each for each in outputs.values() if min(each.shape[-2:] or [0]) > 4), None)
    if masks is None or masks.ndim < 2:
        raise InputError(f"{decoder.path} gives no mask, but only {', '.join(outputs)}.")
    masks = masks.reshape(-1, *masks.shape[-2:])
    quality = next((each for each in outputs.values() if each.size == len(masks)), np.zeros(1))
    return mask_logits(masks[quality.argmax()].astype(np.float32))
