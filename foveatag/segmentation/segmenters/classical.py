"""Objects without weights: merge superpixels, and keep the regions that look most like things."""

import cv2
import numpy as np
from skimage.segmentation import watershed

from foveatag.errors import InputError
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.segmenters.masks import colour_bins, colour_shares, enlarged
from foveatag.segmentation.segmenters.merging import Region, merged_regions
from foveatag.support.arrays import FloatArray, IntArray, Mask, Picture
from foveatag.support.pictures import shrunk

_WORKING_SIDE = 360
_SEED_SPACING = 8
_LAB_WEIGHTS = np.array([1, 1.6, 1.6], np.float32)  # Shading changes lightness, but hardly hue.
_CLEAR_EDGE = 6.0  # In Lab units per pixel; a stronger edge is no better evidence.
_SURROUND = 6  # Pixels round a region that its colours are compared with.
_MIN_SCORE = 0.25


class ClassicalSegmenter:
    """Finds compact regions that stand out from their surround. It cannot name them.

    `min_area` and `max_area` are shares of the picture.
    """

    def __init__(self, *, min_area: float = 0.004, max_area: float = 0.35) -> None:
        if not 0 < min_area < max_area <= 1:
            raise InputError(
                f"Areas are shares of the picture, with 0 < min_area < max_area <= 1, "
                f"not {min_area} and {max_area}."
            )
        self.min_area, self.max_area = min_area, max_area

    def __call__(self, picture: Picture) -> list[SceneObject]:
        small = shrunk(picture, _WORKING_SIDE)
        if min(small.shape[:2]) < _SEED_SPACING:
            return []
        smooth = np.asarray(cv2.bilateralFilter(small, 7, 40, 3), np.uint8)
        lab = cv2.cvtColor(smooth.astype(np.float32) / 255, cv2.COLOR_RGB2Lab) * _LAB_WEIGHTS
        edges, bins = _edge_strength(lab), colour_bins(smooth)
        superpixels = _superpixels(edges)
        judged = [
            _judged(region, superpixels, edges, bins)
            for region in merged_regions(superpixels, lab, edges)
            if self.min_area <= region.area / edges.size <= self.max_area
        ]
        candidates = [item for item in judged if item is not None]
        return [
            large
            for number, item in enumerate(_best_apart(candidates), start=1)
            if (large := enlarged(item, picture.shape, name=f"region {number}"))
        ]


def _edge_strength(lab: FloatArray) -> FloatArray:
    across, down = cv2.Scharr(lab, -1, 1, 0), cv2.Scharr(lab, -1, 0, 1)
    return np.sqrt((across**2 + down**2).sum(axis=2)) / 32


def _superpixels(edges: FloatArray) -> IntArray:
    seeds = np.zeros(edges.shape, np.int32)
    grid = seeds[_SEED_SPACING // 2 :: _SEED_SPACING, _SEED_SPACING // 2 :: _SEED_SPACING]
    grid[:] = np.arange(1, grid.size + 1).reshape(grid.shape)
    return watershed(edges, seeds) - 1


def _judged(
    region: Region, superpixels: IntArray, edges: FloatArray, bins: IntArray
) -> SceneObject | None:
    """The region with its holes filled, scored for how much it looks like a thing, if it does."""
    window = region.box.grown(_SURROUND).clipped(edges.shape)
    is_member = np.zeros(superpixels.size, np.uint8)
    is_member[region.members] = 1
    mask = is_member.take(superpixels[window.region])
    contours, _ = cv2.findContours(mask, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)
    outline = max(contours, key=len)
    in_picture = outline + window[:2]
    # No factor is above 1, so most regions are out before their colours are compared.
    score = _clarity(in_picture, edges) * _compactness(outline)
    if score < _MIN_SCORE:
        return None
    filled = cv2.drawContours(np.zeros_like(mask), [outline], 0, (1,), cv2.FILLED) > 0
    area = int(np.count_nonzero(filled))
    score *= _distinctness(filled, bins[window.region]) * _prominence(in_picture, area, edges.shape)
    score *= region.area / area  # A backdrop is mostly holes.
    if score < _MIN_SCORE:
        return None
    return SceneObject.from_box(window, edges.shape, score=min(1.0, score)).with_mask(
        filled, window
    )


def _clarity(outline: np.ndarray, edges: FloatArray) -> float:
    """How much of the outline lies on an edge. The picture's frame is none."""
    x, y = outline[:, 0].T
    on_frame = (x == 0) | (y == 0) | (x == edges.shape[1] - 1) | (y == edges.shape[0] - 1)
    return float(np.mean(np.minimum(edges[y, x] / _CLEAR_EDGE, 1) * ~on_frame)) ** 2


def _compactness(outline: np.ndarray) -> float:
    """1 for a disc; less for hollow, ragged and long shapes."""
    hull = cv2.convexHull(outline)
    hull_area, hull_length = max(1.0, cv2.contourArea(hull)), max(1.0, cv2.arcLength(hull, True))
    solidity = cv2.contourArea(outline) / hull_area
    smoothness = hull_length / max(1.0, cv2.arcLength(outline, True))
    roundness = 4 * np.pi * hull_area / hull_length**2
    return solidity * smoothness**0.5 * roundness**0.25


def _distinctness(mask: Mask, bins: IntArray) -> float:
    """The share of the region's colours that its surround lacks. Mere texture has few."""
    reach = np.ones((2 * _SURROUND + 1,) * 2, np.uint8)
    surround = (cv2.dilate(mask.astype(np.uint8), reach) > 0) & ~mask
    return float(1 - np.minimum(colour_shares(bins, mask), colour_shares(bins, surround)).sum())


def _prominence(outline: np.ndarray, area: int, shape: tuple[int, ...]) -> float:
    """People put what matters in the middle of a picture, and make it large."""
    offset = outline[:, 0].mean(axis=0) / shape[::-1] - 0.5
    return float(np.exp(-1.5 * offset @ offset) * min(1, area / np.prod(shape) / 0.1) ** 0.17)


def _best_apart(candidates: list[SceneObject]) -> list[SceneObject]:
    chosen: list[SceneObject] = []
    for item in sorted(candidates, key=lambda item: -item.score):
        if not any(item.shared_area(other) for other in chosen):
            chosen.append(item)
    return chosen
