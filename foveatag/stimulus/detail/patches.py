"""Which parts of an object have too little detail of their own, and how they get room for noise.

A patch is a window that slides over the object, and its verdict is a weight that fades from place
to place. So no grid shows, and nothing pops when the object moves.
"""

import math
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

import cv2
import numpy as np

from foveatag.stimulus.detail.cells import Cells
from foveatag.stimulus.detail.textures import TEXTURE_RMS
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.light import to_linear, to_srgb
from foveatag.stimulus.style import StimulusStyle
from foveatag.support.arrays import FloatArray, IntArray, Mask, Picture
from foveatag.support.pictures import in_strips

CELLS_PER_PATCH = 9
SLIVER = 0.06
"""A window of which the tag covers less than this share counts for less."""
NOISE_MARGIN = 1.35
"""Makes up for what smoothing takes from a small patch's noise."""
NOISE_ON_BLACK, NOISE_ON_BRIGHT = 0.016, 0.06
"""The RMS ON-OFF difference of noise. The eye judges contrast, so bright patches need more."""
BRIGHT = 0.5
SPARE_ROOM = 1.15
"""Headroom as a multiple of the noise's peak. What is spare lets the balance be corrected."""
DITHER = 0.2
"""The least noise anywhere. Without it, a regular pattern's rounding errors would line up."""
HARD_NOISE_GAIN = 2.0
BRANCH_FADE = 0.1
"""The span of luminosity over which a mid-tone patch turns into an extreme one."""


class Branch(IntEnum):
    """How a patch gets its flicker."""

    OWN_DETAIL = 1
    MID_TONE_NOISE = 2
    EXTREME_NOISE = 3


@dataclass(frozen=True, eq=False)
class Patches:
    """Maps on `cells`: how far `noise` is needed and the tone is `extreme`, each from 0 to 1, and
    the `peak` swing that noise has there at full strength."""

    cells: Cells
    noise: FloatArray
    extreme: FloatArray
    peak: FloatArray

    def branches(self) -> IntArray:
        """The `Branch` that prevails at each pixel of the box, and 0 outside the tag."""
        noise, extreme = (self.cells.enlarge(each) > 0.5 for each in (self.noise, self.extreme))
        branches = np.full(noise.shape, Branch.OWN_DETAIL, np.uint8)
        branches[noise] = Branch.MID_TONE_NOISE
        branches[noise & extreme] = Branch.EXTREME_NOISE
        return branches * self.cells.mask


@dataclass(frozen=True, eq=False)
class Modulated:
    """A tag's looks over its box, and how its patches were judged, if they were."""

    on: Picture
    off: Picture
    patches: Patches | None = None
    rest: Picture | None = None


def patch_cells(mask: Mask, geometry: ViewingGeometry, style: StimulusStyle) -> Cells:
    return Cells(mask, style.patch_degrees * geometry.pixels_per_degree / CELLS_PER_PATCH)


def judge_patches(
    cells: Cells, detail: FloatArray, local_luminance: FloatArray, style: StimulusStyle
) -> Patches:
    """Weigh each patch's detail against T1, and its luminosity against T2."""
    # One sharp edge must not speak for the plain area beside it. So the window is half a patch,
    # and no pixel counts for more than a few.
    span = CELLS_PER_PATCH // 2 + 1
    threshold = style.detail_threshold * style.contrast
    energy = cells.mean(np.minimum(detail * detail, (1.5 * threshold) ** 2), span)
    wanted = (threshold / 2) ** 2
    shortfall = np.maximum(wanted - energy, 0) / max(wanted, 1e-12)
    # Patches that hang over the mask's edge count too.
    weight = np.minimum(cells.coverage(span) / SLIVER, 1)
    noise = np.minimum(NOISE_MARGIN * cells.spread(np.sqrt(shortfall) * weight, span), 1)
    extreme = extreme_tones(local_luminance, style)
    strength = NOISE_ON_BLACK + (NOISE_ON_BRIGHT - NOISE_ON_BLACK) * np.minimum(
        local_luminance / BRIGHT, 1
    )
    return Patches(cells, noise, extreme, _peak(style.contrast) * strength)


def extreme_tones(local_luminance: FloatArray, style: StimulusStyle) -> FloatArray:
    """How far each cell is too bright or too dark by T2, from 0 to 1."""
    distance = np.abs(to_srgb(local_luminance).astype(np.float32) / 255 - 0.5)
    return np.clip((distance - style.luminosity_margin) / BRANCH_FADE + 0.5, 0, 1)


def make_room(
    picture: Picture, room: FloatArray, patches: Patches, style: StimulusStyle
) -> Picture:
    """Desaturate plain mid-tones, and pull in the pixels that have too little `room` for noise.

    The result is rounded to 8 bits before anything is added, so ON and OFF round alike.
    """
    enlarge = patches.cells.enlarge
    mid_tone = patches.noise * (1 - patches.extreme)
    picture = in_strips(_desaturated, picture, enlarge(style.desaturation * mid_tone))
    on_white = style.contrast * NOISE_ON_BRIGHT
    # Adding gray to a bright, saturated colour takes as much room in its empty channels.
    on_black = on_white if style.blend in ("add", "subtract") else style.contrast * NOISE_ON_BLACK
    pulled = cv2.LUT(picture, _tone_curve(on_black, on_white, knee=3.0))
    pull = np.clip(1.5 - room / enlarge(2 * patches.peak), 0, 1)
    pull *= enlarge(np.sqrt(patches.noise))  # Near black, light goes as the square of the value.
    roomy = in_strips(_mix, picture, pulled, pull)
    if style.extremes == "gray_overlay":
        return roomy
    gain = HARD_NOISE_GAIN * SPARE_ROOM
    flattened = cv2.LUT(picture, _tone_curve(gain * on_black, gain * on_white, knee=math.inf))
    return in_strips(_mix, roomy, flattened, enlarge(patches.noise * patches.extreme))


def add_noise(
    detail: FloatArray, texture: FloatArray, patches: Patches, style: StimulusStyle
) -> FloatArray:
    """The object's own detail, with as much of the texture as each patch needs."""
    enlarge, peak = patches.cells.enlarge, patches.peak
    swing = detail + texture * enlarge(peak * np.maximum(patches.noise, DITHER))
    if style.extremes == "gray_overlay":
        return swing
    hard = np.sign(texture) * enlarge(peak * HARD_NOISE_GAIN)
    return swing + (hard - swing) * enlarge(patches.noise * patches.extreme)


def _peak(difference: float) -> float:
    """The peak swing of a texture that gives this RMS ON-OFF difference."""
    return difference / 2 / TEXTURE_RMS


@lru_cache(maxsize=16)
def _tone_curve(on_black: float, on_white: float, *, knee: float) -> Picture:
    """Lifts black and lowers white to fit this much noise, fading out `knee` times as far in."""
    light = to_linear(np.arange(256, dtype=np.uint8))
    lift, drop = (min(SPARE_ROOM * _peak(noise), 0.4) for noise in (on_black, on_white))
    shadows = np.clip(1 - light / min(knee * lift, 1), 0, 1)
    highlights = np.clip(1 - (1 - light) / min(knee * drop, 1), 0, 1)
    return to_srgb(light + lift * shadows - drop * highlights)


def _desaturated(picture: Picture, share: FloatArray) -> Picture:
    red, green, blue = cv2.split(picture)
    median = np.maximum(np.minimum(red, green), np.minimum(np.maximum(red, green), blue))
    return _mix(picture, np.asarray(cv2.cvtColor(median, cv2.COLOR_GRAY2RGB), np.uint8), share)


def _mix(picture: Picture, other: Picture, share: FloatArray) -> Picture:
    """In saturating 8-bit steps up and down, which is twice as quick as `cv2.blendLinear`."""
    weight = cv2.cvtColor(cv2.convertScaleAbs(share, alpha=255), cv2.COLOR_GRAY2RGB)
    up = cv2.multiply(cv2.subtract(other, picture), weight, scale=1 / 255)
    down = cv2.multiply(cv2.subtract(picture, other), weight, scale=1 / 255)
    return np.asarray(cv2.subtract(cv2.add(picture, up), down), np.uint8)
