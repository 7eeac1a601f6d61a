"""Where a tag lies in a picture, held at the size of its box so that work stays local."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from foveatag.arrays import FloatArray, Mask
from foveatag.boxes import Box
from foveatag.errors import InputError
from foveatag.pictures import bounding_box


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
        box = self.box
        inside = box.clipped(shape)
        tight = bounding_box(self.mask[inside.relative_to(box).region]).moved(*inside[:2])
        if tight == box:
            return self
        mask = self.mask[tight.relative_to(box).region]
        return replace(self, left=tight.left, top=tight.top, mask=mask)


def share_out(regions: Sequence[TagRegion], shape: Sequence[int]) -> list[TagRegion]:
    """Give each pixel of trimmed regions to the smallest on it, which a larger would swallow."""
    shared = list(regions)
    taken = np.zeros(shape[:2], bool)
    for index in np.argsort([region.area for region in shared], kind="stable"):
        region = shared[index]
        theirs = taken[region.box.region]
        if theirs.any():
            shared[index] = replace(region, mask=region.mask & ~theirs).trimmed(shape)
        theirs |= region.mask
    return shared
