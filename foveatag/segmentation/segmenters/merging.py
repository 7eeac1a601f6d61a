"""Superpixels merged pair by pair, weakest border first, until one region is left."""

import heapq
import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from scipy import ndimage

from foveatag.support.arrays import FloatArray, IntArray
from foveatag.support.boxes import Box

_STRONGEST_EDGE = 10.0  # A short, sharp stretch must not save a border that is faint elsewhere.
_COLOUR_WEIGHT = 0.2
_SIZE_POWER = 0.2  # Small regions merge first, so that texture is gone before objects meet.


@dataclass(eq=False)
class Region:
    """Some superpixels. `borders` holds the length and summed strength of each shared border."""

    members: list[int]
    box: Box
    area: float
    colour: list[float]
    borders: dict[int, tuple[float, float]] = field(default_factory=dict)


def merged_regions(superpixels: IntArray, lab: FloatArray, edges: FloatArray) -> Iterator[Region]:
    """Every region on the way: first the superpixels (numbered from 0), then each merger."""
    regions = _first_regions(superpixels, lab, edges)
    yield from regions.values()
    queue = [
        (_cost(regions, one, other), one, other)
        for one, region in regions.items()
        for other in region.borders
        if one < other
    ]
    heapq.heapify(queue)
    next_key = len(regions)
    while queue:
        _, one, other = heapq.heappop(queue)
        if one in regions and other in regions:
            yield _merge(regions, one, other, next_key)
            for neighbour in regions[next_key].borders:
                heapq.heappush(queue, (_cost(regions, neighbour, next_key), neighbour, next_key))
            next_key += 1


def _first_regions(superpixels: IntArray, lab: FloatArray, edges: FloatArray) -> dict[int, Region]:
    areas = np.bincount(superpixels.ravel())
    sums = [np.bincount(superpixels.ravel(), plane.ravel()) for plane in np.moveaxis(lab, 2, 0)]
    colours = (np.array(sums) / areas).T.tolist()
    boxes = map(Box.from_region, ndimage.find_objects(superpixels + 1))
    regions = {
        key: Region([key], box, float(areas[key]), colours[key]) for key, box in enumerate(boxes)
    }

    labels, strengths = _neighbouring(superpixels), _neighbouring(edges)
    on_border = labels[0] != labels[1]
    lower, higher = np.sort(labels[:, on_border], axis=0).astype(np.int64)
    pairs, pair_of = np.unique(lower * len(areas) + higher, return_inverse=True)
    strength = np.minimum(strengths[:, on_border].max(axis=0), _STRONGEST_EDGE)
    lengths, sums = np.bincount(pair_of).tolist(), np.bincount(pair_of, strength).tolist()
    borders = zip(lengths, sums, strict=True)
    for pair, border in zip(pairs.tolist(), borders, strict=True):
        one, other = divmod(pair, len(areas))
        regions[one].borders[other] = regions[other].borders[one] = border
    return regions


def _neighbouring(plane: FloatArray | IntArray) -> np.ndarray:
    """The values at both ends of every step down or across, `(2, n_steps)`."""
    down, across = np.stack([plane[1:], plane[:-1]]), np.stack([plane[:, 1:], plane[:, :-1]])
    return np.hstack([down.reshape(2, -1), across.reshape(2, -1)])


def _cost(regions: dict[int, Region], one: int, other: int) -> float:
    first, second = regions[one], regions[other]
    length, strength = first.borders[other]
    difference = strength / length + _COLOUR_WEIGHT * math.dist(first.colour, second.colour)
    return difference * min(first.area, second.area) ** _SIZE_POWER


def _merge(regions: dict[int, Region], one: int, other: int, key: int) -> Region:
    first, second = regions.pop(one), regions.pop(other)
    area = first.area + second.area
    channels = zip(first.colour, second.colour, strict=True)
    colour = [(first.area * own + second.area * others) / area for own, others in channels]
    merged = Region(first.members + second.members, first.box.union(second.box), area, colour)
    for old_key, part in ((one, first), (other, second)):
        for neighbour in part.borders.keys() - {one, other}:
            length, strength = regions[neighbour].borders.pop(old_key)
            length_so_far, strength_so_far = merged.borders.get(neighbour, (0, 0))
            border = length + length_so_far, strength + strength_so_far
            merged.borders[neighbour] = regions[neighbour].borders[key] = border
    regions[key] = merged
    return merged
