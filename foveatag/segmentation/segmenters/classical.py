"""Objects without weights: merge superpixels, and keep the regions that look most like things."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field

import cv2
import numpy as np
from scipy import ndimage
from skimage.segmentation import watershed

from foveatag.arrays import FloatArray, IntArray, Mask, Picture
from foveatag.errors import InputError
from foveatag.segmentation.media.pictures import shrunk
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.segmenters.masks import enlarged

_WORKING_SIDE = 360
_SEED_SPACING = 9
_LAB_WEIGHTS = np.float32([1.0, 1.6, 1.6])  # Shading changes lightness within an object, not hue.
_CLEAR_EDGE = 6.0  # In Lab units per pixel; a stronger edge is no better evidence.
_MIN_SCORE = 0.2


class ClassicalSegmenter:
    """Finds compact regions with a clear outline all round. It cannot name them.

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
        smooth = cv2.bilateralFilter(small, 7, 40, 3).astype(np.float32) / 255
        lab = cv2.cvtColor(smooth, cv2.COLOR_RGB2Lab) * _LAB_WEIGHTS
        edges = _edge_strength(lab)
        superpixels = _superpixels(edges)
        candidates = [
            _judge(np.isin(superpixels, region.members, kind="table"), edges)
            for region in _merge_all(superpixels, lab, edges)
            if self.min_area <= region.area / edges.size <= self.max_area
        ]
        chosen = _best_apart([item for item in candidates if item.score >= _MIN_SCORE])
        return [
            large
            for number, item in enumerate(chosen, start=1)
            if (large := enlarged(item, picture.shape, name=f"region {number}"))
        ]


@dataclass
class _Region:
    members: list[int]
    area: float
    colour: FloatArray
    borders: dict[int, complex] = field(default_factory=dict)


def _edge_strength(lab: FloatArray) -> FloatArray:
    across, down = cv2.Scharr(lab, -1, 1, 0), cv2.Scharr(lab, -1, 0, 1)
    return np.sqrt((across**2 + down**2).sum(axis=2)) / 32


def _superpixels(edges: FloatArray) -> IntArray:
    seeds = np.zeros(edges.shape, np.int32)
    grid = seeds[_SEED_SPACING // 2 :: _SEED_SPACING, _SEED_SPACING // 2 :: _SEED_SPACING]
    grid[:] = np.arange(1, grid.size + 1).reshape(grid.shape)
    return watershed(edges, seeds) - 1


def _merge_all(superpixels, lab, edges) -> Iterator[_Region]:
    labels = superpixels.ravel()
    areas = np.bincount(labels)
    colours = np.stack([np.bincount(labels, c.ravel()) for c in lab.transpose(2, 0, 1)], 1)
    regions = {i: _Region([i], a, colours[i] / a) for i, a in enumerate(areas)}
    for one, other in (np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1]):
        differ = superpixels[one] != superpixels[other]
        strengths = np.maximum(edges[one], edges[other])[differ]
        for a, b, s in zip(
            superpixels[one][differ].tolist(),
            superpixels[other][differ].tolist(),
            strengths.tolist(),
        ):
            regions[a].borders[b] = regions[b].borders[a] = regions[a].borders.get(b, 0) + complex(
                min(s, 15), 1
            )

    def cost(a, b):
        A, B = regions[a], regions[b]
        e = A.borders[b]
        return (e.real / e.imag + 0.1 * float(np.linalg.norm(A.colour - B.colour))) * min(
            A.area, B.area
        ) ** 0.25

    queue = [(cost(a, b), a, b) for a in regions for b in regions[a].borders if a < b]
    heapq.heapify(queue)
    yield from list(regions.values())
    n = len(regions)
    while queue:
        _, a, b = heapq.heappop(queue)
        if a not in regions or b not in regions:
            continue
        A, B = regions.pop(a), regions.pop(b)
        M = regions[n] = _Region(
            A.members + B.members,
            A.area + B.area,
            (A.colour * A.area + B.colour * B.area) / (A.area + B.area),
        )
        for k, P in ((a, A), (b, B)):
            for c, e in P.borders.items():
                if c in regions:
                    del regions[c].borders[k]
                    M.borders[c] = regions[c].borders[n] = M.borders.get(c, 0) + e
        for c in M.borders:
            heapq.heappush(queue, (cost(c, n), c, n))
        n += 1
        yield M


def _judge(mask: Mask, edges: FloatArray) -> SceneObject:
    """Score a region by how clear its outline is, how compact it is, and a little by size."""
    contours, _ = cv2.findContours(mask.view(np.uint8), cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)
    outline = max(contours, key=len)
    filled = cv2.drawContours(np.zeros(mask.shape, np.uint8), [outline], 0, 1, cv2.FILLED) > 0
    x, y = outline[:, 0].T
    on_frame = (x == 0) | (y == 0) | (x == mask.shape[1] - 1) | (y == mask.shape[0] - 1)
    clarity = np.mean(np.minimum(edges[y, x] / _CLEAR_EDGE, 1) * ~on_frame)
    hull = cv2.convexHull(outline)
    hull_area = max(1.0, cv2.contourArea(hull))
    solidity = cv2.contourArea(outline) / hull_area
    roundness = 4 * np.pi * hull_area / max(1.0, cv2.arcLength(hull, True)) ** 2
    own_share = mask.sum() / filled.sum()
    score = clarity**1.5 * solidity**1.5 * roundness**0.5 * own_share * filled.mean() ** 0.1
    return SceneObject.from_mask(filled, score=min(1.0, float(score)))


def _best_apart(candidates: list[SceneObject]) -> list[SceneObject]:
    chosen: list[SceneObject] = []
    for item in sorted(candidates, key=lambda item: -item.score):
        if not any(item.shared_area(other) for other in chosen):
            chosen.append(item)
    return chosen
