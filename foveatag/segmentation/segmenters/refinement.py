"""From a detector's box to a mask.

GrabCut alone often shrinks an object to nothing. Here a rounded shape and the colours inside and
outside it first settle the clear pixels, and GrabCut only places the outline between them.
"""

import cv2
import numpy as np
from scipy import ndimage
from scipy.special import expit

from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.segmenters.masks import colour_bins, colour_shares, resized_smoothly
from foveatag.support.arrays import FloatArray, IntArray, Mask, Picture
from foveatag.support.boxes import Box

_WORKING_AREA = 96 * 96
_SMALLEST_SIDE = 12
_MARGIN = 0.15  # Of the box's size: the strip that shows the background's colours.
_SHAPE_POWER = 2.5  # 2 is an ellipse, and infinity the box.
_SHAPE_WEIGHT = 4.0
_RARE_COLOUR = 3e-4
_SURE = 1.5  # Log-odds beyond which GrabCut has no say.
_CERTAIN = 3.0
_MIN_PART_SHARE = 0.2


def refined(item: SceneObject, picture: Picture) -> SceneObject:
    """The object with a mask that follows its outline within its box."""
    if min(item.box.width, item.box.height) < _SMALLEST_SIDE:
        return item
    window = item.box.grown(max(4, round(_MARGIN * item.box.area**0.5))).clipped(picture.shape)
    scale = min(1.0, (_WORKING_AREA / window.area) ** 0.5)
    size = max(4, round(window.width * scale)), max(4, round(window.height * scale))
    small = cv2.resize(picture[window.region], size, interpolation=cv2.INTER_AREA).astype(np.uint8)
    across, down = _distances_from_center(item.box.relative_to(window), window, size)
    radius = (across**_SHAPE_POWER + down**_SHAPE_POWER) ** (1 / _SHAPE_POWER)
    in_box = (across <= 1) & (down <= 1)
    odds = _log_odds(colour_bins(small), _SHAPE_WEIGHT * (1 - radius), in_box)
    mask = resized_smoothly(_tidied(_grab_cut(small, odds)), window)
    return item.with_mask(mask & item.mask_in(window), window) or item


def _distances_from_center(
    box: Box, window: Box, size: tuple[int, int]
) -> tuple[FloatArray, FloatArray]:
    """For each column `(width,)` and row `(height, 1)` of the small window; 1 at the box edge."""
    x = (np.arange(size[0]) + 0.5) * window.width / size[0] - box.center[0]
    y = (np.arange(size[1]) + 0.5) * window.height / size[1] - box.center[1]
    return np.abs(2 * x / box.width), np.abs(2 * y / box.height)[:, np.newaxis]


def _log_odds(bins: IntArray, by_shape: FloatArray, in_box: Mask) -> FloatArray:
    odds = by_shape
    for _ in range(2):
        belief = expit(odds) * in_box
        inside, outside = colour_shares(bins, belief), colour_shares(bins, 1 - belief)
        by_colour = np.log((inside + _RARE_COLOUR) / (outside + _RARE_COLOUR))
        odds = np.where(in_box, by_shape + by_colour.clip(-_CERTAIN, _CERTAIN)[bins], -_CERTAIN)
        odds = np.asarray(cv2.GaussianBlur(odds, (0, 0), 2))
    return np.where(in_box, odds, -_CERTAIN)


def _grab_cut(picture: Picture, odds: FloatArray) -> Mask:
    if not 0.02 < np.mean(odds > 0) < 0.98:  # GrabCut needs samples of both sides.
        return odds > 0
    kinds = np.array([cv2.GC_BGD, cv2.GC_PR_BGD, cv2.GC_PR_FGD, cv2.GC_FGD], np.uint8)
    labels = kinds[np.digitize(odds, [-_SURE, 0, _SURE])]
    cv2.setRNGSeed(0)  # For its k-means, so that a picture always gives the same mask.
    models = np.zeros((2, 1, 65))
    cv2.grabCut(picture, labels, (0, 0, 0, 0), models[0], models[1], 1, cv2.GC_INIT_WITH_MASK)
    return np.isin(labels, kinds[2:])


def _tidied(mask: Mask) -> Mask:
    """Without holes and stray specks."""
    parts, _ = ndimage.label(ndimage.binary_fill_holes(mask))
    areas = np.bincount(parts.ravel())
    areas[0] = 0
    return (areas > _MIN_PART_SHARE * areas.max())[parts]
