"""Masks worked out on a small copy of a picture, brought back to its size."""

from collections.abc import Sequence

import cv2
import numpy as np

from foveatag.arrays import Mask
from foveatag.segmentation.objects import Box, SceneObject

_SMOOTHING = 1.2  # In pixels of the small mask: enough to round off its staircase.


def resized_smoothly(mask: Mask, box: Box) -> Mask:
    """The mask at the size of `box`, with a smooth outline."""
    soft = cv2.GaussianBlur(mask.astype(np.uint8) * 255, (0, 0), _SMOOTHING)
    return cv2.resize(soft, (box.width, box.height), interpolation=cv2.INTER_LINEAR) > 127


def enlarged(item: SceneObject, shape: Sequence[int], *, name: str) -> SceneObject | None:
    """The object in a larger copy of its picture. None if smoothing leaves nothing of it."""
    down, across = np.divide(shape[:2], item.picture_shape)
    window = item.box.grown(3).clipped(item.picture_shape)
    box = Box.from_edges(
        window.left * across, window.top * down, window.right * across, window.bottom * down
    )
    large = SceneObject.from_box(box, shape, name=name, score=item.score)
    return large.with_mask(resized_smoothly(item.mask_in(window), box), box)
