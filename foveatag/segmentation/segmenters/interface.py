"""The one interface of all segmenters, and the clean-up that their results get."""

from collections.abc import Iterable
from typing import Protocol

from foveatag.errors import InputError
from foveatag.segmentation.objects import MAX_OBJECTS, SceneObject, numbered, without_overlap
from foveatag.segmentation.segmenters.classical import ClassicalSegmenter
from foveatag.support.arrays import Picture
from foveatag.support.pictures import check_picture

_SAME_OBJECT_IOU = 0.7
_MIN_VISIBLE_SHARE = 0.2


class Segmenter(Protocol):
    """Any function or callable from a picture to its objects, the most wanted first.

    The objects may overlap, and their ids do not matter.
    """

    def __call__(self, picture: Picture, /) -> Iterable[SceneObject]: ...


class CombinedSegmenter:
    """The objects of several segmenters. Where two find the same thing, the earlier names it."""

    def __init__(self, *segmenters: Segmenter) -> None:
        self.segmenters = segmenters

    def __call__(self, picture: Picture) -> list[SceneObject]:
        return [item for segmenter in self.segmenters for item in _run(segmenter, picture)]


def find_objects(
    picture: Picture, *, max_objects: int = 12, segmenter: Segmenter | None = None
) -> list[SceneObject]:
    """Objects that do not overlap, with ids from 1. The default segmenter needs no weights."""
    check_picture(picture)
    if not 1 <= max_objects <= MAX_OBJECTS:
        raise InputError(f"max_objects must be from 1 to {MAX_OBJECTS}, not {max_objects}.")
    distinct: list[SceneObject] = []
    for item in _run(segmenter or ClassicalSegmenter(), picture):
        if item.area and not any(_are_the_same(item, earlier) for earlier in distinct):
            distinct.append(item)
        if len(distinct) == max_objects:
            break
    return numbered(without_overlap(distinct, min_share=_MIN_VISIBLE_SHARE))


def _run(segmenter: Segmenter, picture: Picture) -> list[SceneObject]:
    result = segmenter(picture)
    found = list(result) if isinstance(result, Iterable) else [result]
    for item in found:
        if not isinstance(item, SceneObject):
            raise InputError(
                f"The segmenter gave a {type(item).__name__}, where SceneObjects were expected. "
                "Return a list of SceneObject.from_mask(...) or SceneObject.from_box(...)."
            )
        if item.picture_shape != picture.shape[:2]:
            raise InputError(
                f"The segmenter found {item.name!r} in a picture of shape {item.picture_shape}, "
                f"but this one has {picture.shape[:2]}. Give masks at the picture's size."
            )
    return found


def _are_the_same(one: SceneObject, other: SceneObject) -> bool:
    if not one.box.intersect(other.box).area:
        return False
    shared = one.shared_area(other)
    return shared > _SAME_OBJECT_IOU * (one.area + other.area - shared)
