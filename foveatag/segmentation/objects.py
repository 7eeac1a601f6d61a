"""An object in a picture: where it is, and which pixels belong to it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from foveatag.errors import InputError
from foveatag.segmentation.pose import Pose
from foveatag.support.arrays import Mask
from foveatag.support.boxes import Box
from foveatag.support.pictures import bounding_box

MAX_OBJECTS = 1000


@dataclass(frozen=True, eq=False, kw_only=True)
class SceneObject:
    """An object, with `box_mask (box.height, box.width)` true on its pixels.

    `id` counts from 1, `score` runs from 0 to 1, and `picture_shape` is (height, width).
    """

    box: Box
    box_mask: Mask
    picture_shape: tuple[int, int]
    id: int = 1
    name: str = "object"
    score: float = 1.0
    pose: Pose | None = None

    def __post_init__(self) -> None:
        inside = self.box.area > 0 and self.box.clipped(self.picture_shape) == self.box
        fits = self.box_mask.shape == (self.box.height, self.box.width)
        if not (inside and fits and self.box_mask.dtype == bool):
            raise InputError(
                f"An object needs a box inside the picture and a bool mask of the box's size, not "
                f"{self.box} in {self.picture_shape} with {self.box_mask.dtype} "
                f"{self.box_mask.shape}. SceneObject.from_mask builds both."
            )

    @property
    def mask(self) -> Mask:
        """The mask at the picture's size, built anew on each call."""
        return self.mask_in(Box(0, 0, self.picture_shape[1], self.picture_shape[0]))

    @property
    def area(self) -> int:
        return int(np.count_nonzero(self.box_mask))

    def mask_in(self, window: Box) -> Mask:
        """The mask over any rectangle, `(window.height, window.width)`."""
        mask = np.zeros((window.height, window.width), bool)
        if (shared := self.box.intersect(window)).area:
            own_part = self.box_mask[shared.relative_to(self.box).region]
            mask[shared.relative_to(window).region] = own_part
        return mask

    def shared_area(self, other: "SceneObject") -> int:
        window = self.box.intersect(other.box)
        return int(np.count_nonzero(self.mask_in(window) & other.mask_in(window)))

    def with_mask(self, mask: Mask, window: Box) -> Self | None:
        """This object with other pixels, given over `window`. None if there are none."""
        tight = bounding_box(mask)
        if not tight.area:
            return None
        box = tight.moved(window.left, window.top)
        return replace(self, box=box, box_mask=mask[tight.region])

    @staticmethod
    def from_mask(
        mask: Mask, *, name: str = "object", score: float = 1.0, pose: Pose | None = None
    ) -> "SceneObject":
        """The object on the true pixels of `mask (height, width)`."""
        mask = np.asarray(mask, dtype=bool)
        if mask.ndim != 2 or not mask.any():
            raise InputError(
                f"The mask of {name!r} has shape {mask.shape} and {mask.sum()} true pixels. "
                "Give a (height, width) mask with at least one."
            )
        box = bounding_box(mask)
        return SceneObject(
            box=box,
            box_mask=mask[box.region].copy(),
            picture_shape=(mask.shape[0], mask.shape[1]),
            name=name,
            score=score,
            pose=pose,
        )

    @staticmethod
    def from_box(
        box: Sequence[float], shape: Sequence[int], *, name: str = "object", score: float = 1.0
    ) -> "SceneObject":
        """The object that fills (left, top, width, height), cut to a picture of `shape`."""
        if len(box) != 4 or not all(abs(value) < 1e9 for value in box) or min(box[2:]) <= 0:
            raise InputError(
                f"The box of {name!r} is {list(box)}. Give left, top, width and height in pixels, "
                "with a width and height above 0."
            )
        left, top, width, height = box
        inside = Box.from_edges(left, top, left + width, top + height).clipped(shape)
        if not inside.area:
            raise InputError(
                f"The box of {name!r}, {list(box)}, covers no pixel of the {shape[1]} x {shape[0]} "
                "picture. Give left, top, width and height in pixels."
            )
        return SceneObject(
            box=inside,
            box_mask=np.ones((inside.height, inside.width), bool),
            picture_shape=(shape[0], shape[1]),
            name=name,
            score=score,
        )


AnyObject = TypeVar("AnyObject", bound=SceneObject)


def without_overlap(objects: Iterable[AnyObject], *, min_share: float = 0.0) -> list[AnyObject]:
    """Give shared pixels to the smaller object, which usually lies on or before the larger.

    The order is kept. An object left with no more than `min_share` of its pixels is dropped.
    """
    objects = list(objects)
    taken = np.zeros(objects[0].picture_shape if objects else (0, 0), bool)
    kept: dict[int, AnyObject] = {}
    for index, item in sorted(enumerate(objects), key=lambda pair: pair[1].area):
        theirs = taken[item.box.region]
        rest = item.with_mask(item.box_mask & ~theirs, item.box) if theirs.any() else item
        if rest is not None and rest.area > min_share * item.area:
            kept[index] = rest
            theirs |= item.box_mask
    return [kept[index] for index in sorted(kept)]


def numbered(objects: Iterable[AnyObject]) -> list[AnyObject]:
    return [replace(item, id=number) for number, item in enumerate(objects, start=1)]


def label_picture(
    objects: Sequence[SceneObject], shape: Sequence[int]
) -> NDArray[np.uint8 | np.uint16]:
    """`(height, width)`, each pixel the id of its object or 0. 8-bit where the ids allow."""
    largest = max((item.id for item in objects), default=0)
    labels = np.zeros(tuple(shape[:2]), np.min_scalar_type(largest))
    for item in objects:
        labels[item.box.region][item.box_mask] = item.id
    return labels
