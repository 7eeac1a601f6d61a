"""NanoTrack, a small Siamese network that finds an object again as it turns or changes shape.

`cv2.TrackerNano` runs the same files, but cannot be told where to look, and loads them anew for
every object.
"""

from collections.abc import Sequence
from pathlib import Path

import cv2
import numpy as np
from scipy.special import expit

from foveatag.errors import InputError
from foveatag.segmentation.media.frames import quiet_opencv
from foveatag.segmentation.segmenters.onnx_files import checked_model
from foveatag.segmentation.segmenters.weights import downloaded_tracker_weights
from foveatag.segmentation.tracking.motion import SmallFrame
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.boxes import Box

# The sizes and weights with which it was trained and tuned.
_TEMPLATE_SIDE, _SEARCH_SIDE = 127, 255
_N_CELLS, _STRIDE = 16, 16
_NEARNESS_WEIGHT = 0.45
_CHANGE_PENALTY = 0.15

_NEARNESS = np.outer(np.hanning(_N_CELLS), np.hanning(_N_CELLS)).ravel()
_CELLS = _STRIDE * (np.indices((_N_CELLS, _N_CELLS))[::-1].reshape(2, -1) - _N_CELLS // 2)


class Template:
    """An object's picture with its surroundings. Its features are worked out when first needed."""

    def __init__(self, frame: SmallFrame, box: Box) -> None:
        self.picture = _square(frame, box, _TEMPLATE_SIDE)
        self.features: FloatArray | None = None


class NanoTrack:
    """`weights` are the backbone's file and the head's; by default, the downloaded ones."""

    def __init__(self, weights: Sequence[str | Path] | None = None) -> None:
        self._paths = backbone, head = [
            checked_model(path) for path in weights or downloaded_tracker_weights()
        ]
        try:
            with quiet_opencv():
                # A backbone for each size of input, since changing the size is slow.
                self._small, self._large, self._head = (
                    cv2.dnn.readNetFromONNX(np.fromfile(path, np.uint8))
                    for path in (backbone, backbone, head)
                )
        except cv2.error as error:
            raise InputError(f"OpenCV cannot run {backbone} and {head} as NanoTrack.") from error

    def __reduce__(self) -> tuple[type, tuple[list[Path]]]:
        return NanoTrack, (self._paths,)

    def find(self, template: Template, frame: SmallFrame, near: Box) -> tuple[Box, float]:
        """The object's box, and a score from 0 to 1 that is often high even if it is not there."""
        if template.features is None:
            template.features = _features(self._small, template.picture)
        self._head.setInput(template.features, "input1")
        self._head.setInput(_features(self._large, _square(frame, near, _SEARCH_SIDE)), "input2")
        logits, reaches = (
            np.reshape(output, (-1, _N_CELLS**2))
            for output in self._head.forward(["output1", "output2"])
        )
        scores, scale = expit(logits[1] - logits[0]), _context(*near[2:]) / _TEMPLATE_SIDE
        starts, ends = scale * (_CELLS - reaches[:2]), scale * (_CELLS + reaches[2:])
        widths, heights = np.maximum(ends - starts, 1)
        ratios = [
            _context(widths, heights) / _context(*near[2:]),
            widths / heights * near.height / near.width,
        ]
        change = np.exp(np.abs(np.log(ratios)).sum(axis=0))
        fits = scores * np.exp(_CHANGE_PENALTY * (1 - change))
        best = np.argmax((1 - _NEARNESS_WEIGHT) * fits + _NEARNESS_WEIGHT * _NEARNESS)
        box = Box.from_edges(*starts[:, best] + near.center, *ends[:, best] + near.center)
        return box, float(scores[best])


def _features(backbone: cv2.dnn.Net, picture: Picture) -> FloatArray:
    backbone.setInput(cv2.dnn.blobFromImage(picture))
    return np.array(backbone.forward())


def _context(width: float | FloatArray, height: float | FloatArray) -> FloatArray:
    """The side of the square round a box that makes a template."""
    margin = (width + height) / 2
    return np.sqrt((width + margin) * (height + margin))


def _square(frame: SmallFrame, box: Box, side: int) -> Picture:
    half = _context(*box[2:]) * side / _TEMPLATE_SIDE / 2
    window = Box.from_edges(*box.center - half, *box.center + half)
    return frame.cut(window, (side, side))
