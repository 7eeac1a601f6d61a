"""What the segmenters share: colour statistics, and masks worked out on a small picture."""

from collections.abc import Sequence

import cv2
import numpy as np

from foveatag.segmentation.objects import SceneObject
from foveatag.support.affine import resizing, shift
from foveatag.support.arrays import FloatArray, IntArray, Mask, Picture
from foveatag.support.boxes import Box

_SMOOTHING = 1.2  # In pixels of the small mask: enough to round off its staircase.
_LEVELS = 16


def colour_bins(picture: Picture) -> IntArray:
    """The bin of each pixel's colour, `(height, width)`. Hue is cut finer than lightness."""
    lab = cv2.cvtColor(picture, cv2.COLOR_RGB2Lab).astype(np.int32)
    lightness = lab[..., 0] * _LEVELS // 256
    green_red, blue_yellow = np.clip((np.moveaxis(lab, 2, 0)[1:] - 60) // 8, 0, _LEVELS - 1)
    return (lightness * _LEVELS + green_red) * _LEVELS + blue_yellow


def colour_shares(bins: IntArray, weights: Mask | FloatArray) -> FloatArray:
    """The share of the weighted pixels in each colour bin."""
    counts = np.bincount(bins.ravel(), weights.ravel(), minlength=_LEVELS**3)
    return counts / max(1.0, counts.sum())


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


def mask_logits(values: FloatArray) -> FloatArray:
    """A network's mask, be it probabilities or logits, as values that are above 0 inside."""
    return values - 0.5 if 0 <= values.min() <= values.max() <= 1 else values


def object_from_logits(
    item: SceneObject, logits: FloatArray, extent: FloatArray
) -> SceneObject | None:
    """The part of the item's box where `logits` is above 0. None if there is none.

    `logits` is a coarse map over `extent` (height, width), from the picture's top left corner.
    """
    down, across = np.divide(logits.shape, extent)
    to_map = resizing(across, down) @ shift(item.box.left, item.box.top)
    fine = cv2.warpAffine(
        logits,
        to_map[:2],
        (item.box.width, item.box.height),
        flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP,
        borderMode=cv2.BORDER_REPLICATE,
    )
    return item.with_mask(fine > 0, item.box)
