"""An object's mask, moved to another place or part of the way to another outline."""

from dataclasses import replace

import cv2
import numpy as np

from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.tracking.motion import moved_box
from foveatag.support.affine import shift
from foveatag.support.arrays import FloatArray, Mask


def moved_object(motion: FloatArray, item: SceneObject) -> SceneObject | None:
    """`item` after the affine `motion (3, 3)`. None if that takes it out of the picture."""
    window = moved_box(motion, item.box).grown(1).clipped(item.picture_shape)
    if not window.area:
        return None
    to_window = shift(-window.left, -window.top) @ motion @ shift(*item.box[:2])
    solid = item.box_mask.astype(np.uint8) * 255
    mask = cv2.warpAffine(solid, to_window[:2], (window.width, window.height)) > 127
    return replace(item, pose=item.pose and item.pose.moved(motion[:2])).with_mask(mask, window)


def halfway(old: SceneObject, new: SceneObject) -> SceneObject:
    # Beyond the picture's edge nothing is known, so the margin stops there.
    window = old.box.union(new.box).grown(1).clipped(new.picture_shape)
    depth = _depth(old.mask_in(window)) + _depth(new.mask_in(window))
    return new.with_mask(depth > 0, window) or new


def _depth(mask: Mask) -> FloatArray:
    """The distance to the outline: positive inside, negative outside."""
    inside, outside = (
        cv2.distanceTransform(side.view(np.uint8), cv2.DIST_L2, 3) for side in (mask, ~mask)
    )
    return np.clip(inside - outside, -mask.size, mask.size)
