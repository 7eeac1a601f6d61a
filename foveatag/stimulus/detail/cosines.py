"""The slow end of a cosine transform, by whichever method is quicker at the size."""

import math
from functools import lru_cache

import numpy as np
from scipy import fft

from foveatag.support.arrays import FloatArray
from foveatag.support.pictures import in_strips

MAX_MATRIX_ROWS = 256
"""Up to so many coefficients a product with a matrix beats an FFT, which computes them all."""
_SPAN_STEP = 32


class CosineTransform:
    """Between rows of `length` values and their coefficients up to `highest` cycles per pixel.

    It is orthonormal. With a `margin`, each row lies between at least so many zeros.
    """

    def __init__(self, length: int, highest: float, margin: int = 0) -> None:
        # The zeros round a box up to a common size, so its matrix is reused as the box changes.
        span = math.ceil((length + 2 * margin) / _SPAN_STEP) * _SPAN_STEP if margin else length
        self._span, self._inside = span, slice(margin, margin + length)
        self._count = min(span, math.ceil(2 * span * highest))
        self.frequencies = np.arange(self._count, dtype=np.float32) / (2 * span)
        is_small = self._count <= MAX_MATRIX_ROWS
        self._matrix = _cosines(span, self._count)[:, self._inside] if is_small else None

    def forward(self, rows: FloatArray) -> FloatArray:
        """From `(n_rows, length)` to `(n_rows, n_frequencies)`."""
        if self._matrix is None:
            return in_strips(self._forward_by_fft, rows)
        return rows @ self._matrix.T

    def inverse(self, coefficients: FloatArray) -> FloatArray:
        if self._matrix is None:
            return in_strips(self._inverse_by_fft, coefficients)
        return coefficients @ self._matrix

    def _forward_by_fft(self, rows: FloatArray) -> FloatArray:
        padded = np.zeros((len(rows), self._span), rows.dtype)
        padded[:, self._inside] = rows
        return fft.dct(padded, norm="ortho", overwrite_x=True)[:, : self._count]

    def _inverse_by_fft(self, coefficients: FloatArray) -> FloatArray:
        return fft.idct(coefficients, n=self._span, norm="ortho")[:, self._inside]


@lru_cache(maxsize=64)
def _cosines(span: int, count: int) -> FloatArray:
    """The `count` slowest orthonormal cosines, `(count, span)`."""
    frequencies = np.arange(count, dtype=np.float32) / (2 * span)
    positions = np.arange(span, dtype=np.float32) + 0.5
    waves = np.cos(np.outer(2 * math.pi * frequencies, positions)) * math.sqrt(2 / span)
    waves[0] /= math.sqrt(2)
    return waves
