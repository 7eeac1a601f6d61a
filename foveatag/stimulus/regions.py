"""Where a tag lies in a picture, held at the size of its box so that work stays local."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray, Mask
from foveatag.support.boxes import Box
from foveatag.support.pictures import bounding_box


@dataclass(frozen=True, eq=False)
class TagRegion:
    """A tag's `mask`, cut to a box whose corner is at `left`, `top`.

    `anchor (2, 3)` is the affine map from the object's own x, y to the picture's, with the
    object's origin near its middle. Noise is fixed in the object's coordinates, so it moves with
    the object. Without an anchor it is fixed to the picture.
    """

    tag: int
    name: str
    left: int
    top: int
    mask: Mask
    anchor: FloatArray | None = None

    def __post_init__(self) -> None:
        if self.mask.ndim != 2 or self.mask.dtype != bool:
            raise InputError(
                f"The mask of tag {self.tag} must be a bool array (height, width), "
                f"not {self.mask.dtype} {self.mask.shape}."
            )
        if self.anchor is not None and (
            np.shape(self.anchor) != (2, 3) or not np.isfinite(self.anchor).all()
        ):
            raise InputError(f"The anchor of tag {self.tag} must be a finite (2, 3) affine map.")

    @property
    def box(self) -> Box:
        return Box(self.left, self.top, *self.mask.shape[::-1])

    @property
    def area(self) -> int:
        return int(np.count_nonzero(self.mask))

    def padded(self, margin: int) -> Self:
        return replace(
            self, left=self.left - margin, top=self.top - margin, mask=np.pad(self.mask, margin)
        )

    def trimmed(self, shape: Sequence[int]) -> Self:
        """The part inside a picture of this shape, in the tightest box. It may be empty."""
        left, top = max(-self.left, 0), max(-self.top, 0)
        inside = self.mask[top : max(shape[0] - self.top, 0), left : max(shape[1] - self.left, 0)]
        tight = bounding_box(inside)
        if (tight.height, tight.width) == self.mask.shape:
            return self
        left, top = self.left + left + tight.left, self.top + top + tight.top
        return type(self)(self.tag, self.name, left, top, inside[tight.region], self.anchor)


def share_out(regions: Sequence[TagRegion], shape: Sequence[int]) -> list[TagRegion]:
    """Give each pixel of trimmed regions to the smallest on it, which a larger would swallow."""
    shared = list(regions)
    boxes = np.array([region.box for region in shared]).reshape(-1, 4)
    starts_before_end = (boxes[:, None, :2] < boxes[:, :2] + boxes[:, 2:]).all(axis=2)
    touching = np.flatnonzero((starts_before_end & starts_before_end.T).sum(axis=1) > 1)
    taken = np.zeros(shape[:2] if len(touching) else (0, 0), bool)
    for index in sorted(touching, key=lambda index: shared[index].area):
        region = shared[index]
        theirs = taken[region.box.region]
        if theirs.any():
            shared[index] = replace(region, mask=region.mask & ~theirs).trimmed(shape)
        theirs |= region.mask
    return shared
