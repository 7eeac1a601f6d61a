"""The carrier: the fixed, fine pattern that appears on a tag. It sticks to the object."""

import cmath
import math
from functools import cache

import cv2
import numpy as np
from numpy.typing import NDArray
from scipy import fft

from foveatag.stimulus.regions import TagRegion
from foveatag.support.arrays import FloatArray

TILE = 256
"""Texels along a side of the tile, which repeats without a seam."""
TEXELS_PER_CYCLE = 12
BAND = (0.93, 1.14)
"""In multiples of the nominal frequency. At 7 cpd it is 6.5 to 8."""
STRETCH = (0.9, 1.1)
"""How far the carrier follows its object's size. Farther, the periphery would see it."""
SHARP_UP_TO = 0.21
"""In cycles per pixel. Above it, the harmonics of sharp stripes would alias into coarse flicker."""

_THIRD_HARMONIC = 3.3
_GROWING_ROUNDS, _SMOOTHING_ROUNDS = 80, 20


@cache
def carrier_tile(*, sharp: bool = True) -> NDArray[np.uint8]:
    """A maze of stripes `(TILE, TILE)`, in which 0 stands for -1 and 255 for 1.

    Sample it bilinearly, wrapping round. `sharp` stripes are nearly two-level, and so a quarter
    more visible within the same headroom. The others hold nothing outside `BAND`.
    """
    frequency = np.hypot(fft.fftfreq(TILE)[:, None], fft.rfftfreq(TILE)) * TEXELS_PER_CYCLE
    band = (frequency >= BAND[0]) & (frequency <= BAND[1])
    tile = np.random.default_rng(0).standard_normal((TILE, TILE))
    # Band-passing and clipping in turn grows stripes of even height out of the noise.
    for _ in range(_GROWING_ROUNDS):
        tile = fft.irfft2(fft.rfft2(tile) * band)
        tile = np.clip(tile * (1.05 / tile.std()), -1, 1)
    kept = (frequency >= BAND[0]) & (frequency <= _THIRD_HARMONIC) if sharp else band
    for _ in range(_SMOOTHING_ROUNDS):
        tile = fft.irfft2(fft.rfft2(np.clip(tile * 1.02, -1, 1)) * kept)
    texels = np.rint((np.clip(tile, -1, 1) + 1) * 127.5).astype(np.uint8)
    texels.flags.writeable = False
    return texels


def tile_for(cycles_per_pixel: float) -> NDArray[np.uint8]:
    return carrier_tile(sharp=cycles_per_pixel <= SHARP_UP_TO)


def to_texels(region: TagRegion, cycles_per_pixel: float, seed: int) -> FloatArray:
    """The affine map `(2, 3)` from a pixel of the region's box to its place in the tile."""
    anchor = [[1, 0, 0], [0, 1, 0]] if region.anchor is None else np.asarray(region.anchor).tolist()
    (a, b, x), (c, d, y) = anchor
    # Only the object's turn and size are followed: a slant would make some stripes coarser.
    size = min(max(math.sqrt(abs(a * d - b * c)), STRETCH[0]), STRETCH[1])
    step = cmath.rect(cycles_per_pixel * TEXELS_PER_CYCLE / size, math.atan2(b - c, a + d))
    own_place = TILE * (region.tag + 257 * seed) * (0.7549 + 0.5698j)
    corner = step * complex(region.left - x, region.top - y) + own_place
    return np.array(
        [[step.real, -step.imag, corner.real % TILE], [step.imag, step.real, corner.imag % TILE]]
    )


def sample_carrier(
    tile: NDArray[np.uint8], mapping: FloatArray, shape: tuple[int, ...]
) -> FloatArray:
    """The carrier `(height, width)`, from -1 to 1, under a `mapping` from `to_texels`."""
    carrier = cv2.warpAffine(
        tile.astype(np.float32) / 127.5 - 1,
        mapping,
        (shape[1], shape[0]),
        flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP,
        borderMode=cv2.BORDER_WRAP,
    )
    return np.asarray(carrier, np.float32)
