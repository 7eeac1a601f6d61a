"""A coarse grid over a tag's box, on which smooth maps cost next to nothing."""

import cv2
import numpy as np

from foveatag.support.arrays import FloatArray, Mask

MARGIN = 3
"""Cells beyond the box, for windows that hang over its edge."""


class Cells:
    """Square cells of `side` pixels. `inside` is the tag's mask as ones and zeros."""

    def __init__(self, mask: Mask, side: float) -> None:
        self.mask, self.inside = mask, mask.astype(np.float32)
        self.side = max(1, round(side))
        self._filled = self.shrink(self.inside)

    def shrink(self, image: FloatArray) -> FloatArray:
        """The mean of each cell."""
        below, right = (-length % self.side for length in image.shape)
        padded = cv2.copyMakeBorder(image, 0, below, 0, right, cv2.BORDER_CONSTANT)
        scale = 1 / self.side
        cells = cv2.resize(padded, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
        return np.asarray(
            cv2.copyMakeBorder(cells, MARGIN, MARGIN, MARGIN, MARGIN, cv2.BORDER_CONSTANT)
        )

    def enlarge(self, cells: FloatArray) -> FloatArray:
        """A value for each pixel of the box."""
        height, width = self.inside.shape
        pixels = cv2.resize(cells[MARGIN:-MARGIN, MARGIN:-MARGIN], None, fx=self.side, fy=self.side)
        return np.asarray(pixels, np.float32)[:height, :width]

    def coverage(self, span: int) -> FloatArray:
        """The tag's share of the window of `span` by `span` cells round each cell."""
        return _blur(self._filled, span)

    def mean(self, image: FloatArray, span: int) -> FloatArray:
        """The mean over the tag's pixels in that window."""
        return _blur(self.shrink(image * self.inside), span) / np.maximum(self.coverage(span), 1e-6)

    def spread(self, cells: FloatArray, span: int) -> FloatArray:
        """A smooth map that is about as high as the highest cell in that window."""
        highest = cv2.dilate(cells, np.ones((span, span), np.uint8))
        return _blur(np.asarray(highest), span)


def _blur(cells: FloatArray, span: int) -> FloatArray:
    return np.maximum(cv2.blur(cells, (span, span), borderType=cv2.BORDER_REPLICATE), 0)
