"""The default look as a formula for one pixel, which any shader can follow.

OFF is the object with room made for the carrier: its shadows lifted and its highlights rolled off,
both with their hue kept. ON is OFF times `1 + contrast * carrier`. So the pattern appears and never
reverses, and each colour channel emits the same mean light in both.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Self

import numpy as np
from scipy import fft

from foveatag.stimulus.carrier import TEXELS_PER_CYCLE, TILE, tile_for
from foveatag.stimulus.codes.families import default_schedule
from foveatag.stimulus.detail.frequencies import cut_off
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.light import luminance
from foveatag.stimulus.sensitivity import BLACK, WHITE, screen_luminance
from foveatag.stimulus.style import DEFAULT_STRENGTH, StimulusStyle
from foveatag.stimulus.visibility import level_spectra, squared_sensitivity
from foveatag.support.arrays import FloatArray

MAX_CONTRAST = 0.99
BRIGHTEST = 0.6
"""About where highlights end up, so a brighter pixel needs the contrast of this one."""
KNEE = 0.6
"""Highlights are rolled off from this share of their ceiling on."""
GRAY = 0.002
"""Added before a shadow is lifted, since the hue of near-black is only noise."""
FLOOR, MAX_FLOOR = 0.021, 0.04
"""What black is lifted to at the default strength, where it reaches half of it, and at most."""


@dataclass(frozen=True)
class Shading:
    """The formula's numbers for a style on a screen. Light is linear, from 0 to 1."""

    depth: float
    """The contrast that reaches the wanted visibility in very bright light."""
    dim: float
    """The luminance under which the eye needs markedly more."""
    floor: float
    cycles_per_pixel: float

    @classmethod
    def of(cls, style: StimulusStyle, geometry: ViewingGeometry) -> Self:
        cycles_per_pixel = cut_off(geometry, style.pattern_cpd)
        depth, dim = _threshold_contrast(cycles_per_pixel, geometry.pixels_per_degree)
        strength = style.strength * style.contrast
        floor = min(FLOOR * strength / DEFAULT_STRENGTH, MAX_FLOOR)
        return cls(strength * depth, dim, floor, cycles_per_pixel)

    def shade(self, light: FloatArray, carrier: FloatArray, level: float) -> FloatArray:
        """The whole formula: RGB `(..., 3)` at a `level`, under a `carrier (...)` from -1 to 1."""
        off, contrast = self.make_room(light)
        return off * (1 + level * contrast * carrier)[..., None]

    def make_room(
        self,
        light: FloatArray,
        *,
        lift: bool = True,
        floor: FloatArray | None = None,
        tint: FloatArray | float = 1.0,
    ) -> tuple[FloatArray, FloatArray]:
        """The OFF look of RGB `(..., 3)`, and the contrast `(...)` that it has room for.

        Without `lift` it is the look at rest, whose shadows are the picture's own. `floor (...)`
        gives each pixel its own, and `tint`, of luminance 1, is the hue that black is lifted in.
        """
        own = luminance(light)
        lifted = np.sqrt(own * own + (self.floor if floor is None else floor) ** 2)
        if lift:
            light = (light + GRAY * tint) * (lifted / (own + GRAY))[..., None]
        contrast = self.contrast_at(lifted)
        ceiling = 1 / (1 + contrast)
        knee, peak = KNEE * ceiling, np.maximum(brightest_channel(light), 1e-6)
        over = np.maximum(peak - knee, 0)
        rolled = peak - over + over / (1 + over * (1 / (ceiling - knee) - 1 / (1 - knee)))
        return light * (np.minimum(rolled, ceiling) / peak)[..., None], contrast

    def contrast_at(self, light: FloatArray) -> FloatArray:
        """The carrier's peak contrast on this luminance."""
        wanted = self.depth * np.sqrt(1 + self.dim / np.minimum(light, BRIGHTEST))
        return np.minimum(wanted, MAX_CONTRAST)


def brightest_channel(light: FloatArray) -> FloatArray:
    return np.maximum(np.maximum(light[..., 0], light[..., 1]), light[..., 2])


@lru_cache(maxsize=32)
def _threshold_contrast(cycles_per_pixel: float, pixels_per_degree: float) -> tuple[float, float]:
    """`depth` and `dim` of a carrier that is just seen under the default codes.

    The threshold follows `depth * sqrt(1 + dim / luminance)` closely, so two luminances fix it.
    """
    tile = tile_for(cycles_per_pixel) / 127.5 - 1
    energy = np.abs(fft.fft2(tile, norm="forward")).ravel() ** 2
    ring = np.rint(TILE * np.hypot(fft.fftfreq(TILE)[:, None], fft.fftfreq(TILE))).astype(int)
    cycles_per_texel = np.arange(ring.max() + 1) / TILE
    # Bilinear sampling softens the stripes a little.
    spectrum = np.bincount(ring.ravel(), energy) * np.sinc(cycles_per_texel) ** 4
    cpd = cycles_per_texel * TEXELS_PER_CYCLE * cycles_per_pixel * pixels_per_degree
    hz, power, _ = level_spectra(default_schedule(32))

    def squared_threshold(light: float) -> float:
        shown = float(screen_luminance(light))
        seen = spectrum @ squared_sensitivity(cpd, shown, hz, power.mean(axis=0))
        return float((shown / (light * (WHITE - BLACK))) ** 2 / seen)

    dark, bright = 0.06, 0.45
    slope = (squared_threshold(dark) - squared_threshold(bright)) / (1 / dark - 1 / bright)
    base = squared_threshold(bright) - slope / bright
    return float(np.sqrt(base)), slope / base
