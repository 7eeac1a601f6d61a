"""Endless fine textures that stick to an object."""

from functools import lru_cache
from typing import Literal

import cv2
import numpy as np
from numpy.typing import NDArray
from scipy import fft

from foveatag.stimulus.regions import TagRegion
from foveatag.support.arrays import FloatArray

Texture = Literal["filtered", "gabor", "strokes"]

TILE = 512
"""Texels along a tile's side. A tile repeats without a seam."""
TEXELS_PER_CYCLE = 12
"""At the lowest frequency. So many that the nearest texel will do, whose contrast, unlike an
interpolated one's, does not pulse as an object glides between pixels."""
STRETCH = (0.8, 1.25)
"""How far a texture follows its object's size. Farther, it would leave the fine band."""
TEXTURE_RMS = 0.65
"""Of a texture that lies within -1 to 1."""


def sample_texture(
    kind: Texture, region: TagRegion, *, cycles_per_pixel: float, seed: int
) -> FloatArray:
    """Texture over the region's box, from -1 to 1, with nothing below `cycles_per_pixel`."""
    anchor = np.eye(2, 3) if region.anchor is None else np.asarray(region.anchor, float)
    turn, stretch, unturn = np.linalg.svd(anchor[:, :2])
    to_object = (unturn.T / np.clip(stretch, *STRETCH)) @ turn.T
    to_texels = to_object * (cycles_per_pixel * TEXELS_PER_CYCLE)
    own_place = TILE * (region.tag * np.array([0.7549, 0.5698]) % 1)
    corner = (to_texels @ ([region.left, region.top] - anchor[:, 2]) + own_place) % TILE + TILE
    tile = _tile(kind, seed, widest=max(1.15, min(1.8, 0.5 / cycles_per_pixel)))
    texture = cv2.warpAffine(
        tile,
        np.column_stack([to_texels, corner]),
        region.mask.shape[::-1],
        flags=cv2.INTER_NEAREST | cv2.WARP_INVERSE_MAP,
        borderMode=cv2.BORDER_WRAP,
    )
    return texture.astype(np.float32) * np.float32(1 / 127.5) - 1


@lru_cache(maxsize=8)
def _tile(kind: Texture, seed: int, *, widest: float) -> NDArray[np.uint8]:
    """A texture in bytes, whose frequencies run from the lowest to `widest` times that."""
    random = np.random.default_rng(seed)
    frequency = np.hypot(fft.fftfreq(TILE)[:, None], fft.rfftfreq(TILE)) * TEXELS_PER_CYCLE
    band = (frequency >= 1) & (frequency <= widest)
    if kind == "filtered":
        tile = random.standard_normal((TILE, TILE), np.float32)
    else:
        tile = _gabors(random, elongation=1.0 if kind == "gabor" else 2.0, pitch=(1 + widest) / 2)
    # Clipping and filtering in turn flattens the peaks, so the same flicker needs less headroom.
    for _ in range(8 if kind == "filtered" else 1):
        tile = fft.irfft2(fft.rfft2(tile) * band)
        tile = np.clip(tile * (1.15 * TEXTURE_RMS / tile.std()), -1, 1)
    # OpenCV wraps round slowly, so most objects should find their texels without.
    return np.tile(np.rint((tile + 1) * 127.5).astype(np.uint8), (4, 4))


def _gabors(random: np.random.Generator, *, elongation: float, pitch: float) -> FloatArray:
    """Small gratings under Gaussian windows, turned at random, on a jittered grid."""
    spacing = round(32 * elongation**0.5) // 16 * 16
    reach = np.arange(-spacing, spacing + 1)
    tile = np.zeros((TILE, TILE), np.float32)
    for place in np.ndindex(TILE // spacing, TILE // spacing):
        row, column = np.array(place) * spacing + random.integers(-spacing // 4, spacing // 4, 2)
        angle = random.uniform(0, 2 * np.pi)
        across = reach * np.cos(angle) + reach[:, None] * np.sin(angle)
        along = (reach[:, None] * np.cos(angle) - reach * np.sin(angle)) / elongation
        window = np.exp(-(across**2 + along**2) * elongation / (2 * (spacing / 3.5) ** 2))
        grating = np.sin(2 * np.pi * across * pitch / TEXELS_PER_CYCLE)
        tile[np.ix_((row + reach) % TILE, (column + reach) % TILE)] += window * grating
    return tile
