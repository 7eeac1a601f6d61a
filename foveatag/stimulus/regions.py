"""Where a tag lies in a picture, held at the size of its box so that work stays local."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import cv2
import numpy as np

from foveatag.arrays import FloatArray, Mask
from foveatag.errors import InputError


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
    def box(self) -> tuple[slice, slice]:
        """The rows and columns of the picture that the mask covers."""
        height, width = self.mask.shape
        return slice(self.top, self.top + height), slice(self.left, self.left + width)

    @property
    def area(self) -> int:
        return int(np.count_nonzero(self.mask))

    def padded(self, margin: int) -> Self:
        return replace(
            self, left=self.left - margin, top=self.top - margin, mask=np.pad(self.mask, margin)
        )

    def trimmed(self, shape: Sequence[int]) -> Self:
        """The part inside a picture of this shape, in the tightest box. It may be empty."""
        left, top = max(self.left, 0), max(self.top, 0)
        inside = self.mask[
            top - self.top : max(shape[0] - self.top, 0),
            left - self.left : max(shape[1] - self.left, 0),
        ]
        x, y, width, height = cv2.boundingRect(as_bytes(inside)) if inside.size else (0, 0, 0, 0)
        return replace(self, left=left + x, top=top + y, mask=inside[y : y + height, x : x + width])


def as_bytes(mask: Mask) -> np.ndarray:
    """The mask as OpenCV takes it."""
    return np.ascontiguousarray(mask).view(np.uint8)


def share_out(regions: Sequence[TagRegion], shape: Sequence[int]) -> list[TagRegion]:
    """Give each pixel one owner: the smallest region on it, which a larger one would swallow."""
    shared = [region.trimmed(shape) for region in regions]
    taken = np.zeros(shape[:2], bool)
    for index in np.argsort([region.area for region in shared], kind="stable"):
        region = shared[index]
        shared[index] = replace(region, mask=region.mask & ~taken[region.box]).trimmed(shape)
        taken[region.box] |= region.mask
    return shared
