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

from foveatag.arrays import FloatArray, IntArray, Mask, Picture
from foveatag.stimulus.detail.textures import TEXTURE_RMS
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.light import to_linear, to_srgb
from foveatag.stimulus.style import StimulusStyle

CELLS_PER_PATCH = 9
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


class Cells:
    """A coarse grid over a tag's box, on which smooth maps cost next to nothing."""

    def __init__(self, mask: Mask, side: float) -> None:
        self.inside = mask.astype(np.float32)
        self.side = max(1, round(side))
        self._coverage = self.shrink(self.inside)

    def shrink(self, image: FloatArray) -> FloatArray:
        """The mean of each cell."""
        height, width = image.shape
        padded = cv2.copyMakeBorder(
            image, 0, -height % self.side, 0, -width % self.side, cv2.BORDER_CONSTANT
        )
        scale = 1 / self.side
        return np.asarray(
            cv2.resize(padded, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
        )

    def enlarge(self, cells: FloatArray) -> FloatArray:
        height, width = self.inside.shape
        return np.asarray(cv2.resize(cells, None, fx=self.side, fy=self.side), np.float32)[
            :height, :width
        ]

    def mean(self, image: FloatArray, span: int) -> FloatArray:
        """The mean over the tag's pixels in the `span` by `span` cells round each cell."""
        total = _blur(self.shrink(image * self.inside), span)
        return total / np.maximum(_blur(self._coverage, span), 1e-6)

    def spread(self, cells: FloatArray, span: int) -> FloatArray:
        """A smooth map that is about as high as the tag's highest cell within `span`."""
        highest = cv2.dilate(cells * (self._coverage > 0), np.ones((span, span), np.uint8))
        return np.asarray(cv2.blur(highest, (span, span), borderType=cv2.BORDER_REPLICATE))


@dataclass(frozen=True, eq=False)
class Patches:
    """Weights from 0 to 1 on `cells`: how much noise is needed, and how extreme the tone is."""

    cells: Cells
    noise: FloatArray
    extreme: FloatArray
    luminance: FloatArray

    def branches(self) -> IntArray:
        """The `Branch` that prevails at each pixel of the box, and 0 outside the tag."""
        noise, extreme = (self.cells.enlarge(each) > 0.5 for each in (self.noise, self.extreme))
        noisy = np.where(extreme, Branch.EXTREME_NOISE, Branch.MID_TONE_NOISE)
        return (np.where(noise, noisy, Branch.OWN_DETAIL) * self.cells.inside).astype(np.uint8)


def patch_cells(mask: Mask, geometry: ViewingGeometry, style: StimulusStyle) -> Cells:
    return Cells(mask, style.patch_degrees * geometry.pixels_per_degree / CELLS_PER_PATCH)


def judge_patches(
    cells: Cells, detail: FloatArray, local_luminance: FloatArray, style: StimulusStyle
) -> Patches:
    """Weigh each patch's detail against T1, and its luminosity against T2."""
    # A narrower window than the patch, lest one sharp edge speak for the plain area beside it.
    span = CELLS_PER_PATCH // 2 + 1
    energy = 4 * cells.mean(detail * detail, span)
    wanted = max((style.detail_threshold * style.contrast) ** 2, 1e-12)
    shortfall = np.clip(1 - energy / wanted, 0, 1) * (style.detail_threshold > 0)
    noise = cells.spread(np.sqrt(shortfall), span)
    distance = np.abs(to_srgb(local_luminance).astype(np.float32) / 255 - 0.5)
    extreme = np.clip((distance - style.luminosity_margin) / BRANCH_FADE + 0.5, 0, 1)
    return Patches(cells, noise, extreme, local_luminance)


def make_room(picture: Picture, patches: Patches, style: StimulusStyle) -> Picture:
    """Desaturate plain mid-tones, and pull extreme values in as far as the noise needs.

    The result is rounded to 8 bits before anything is added, so ON and OFF round alike.
    """
    enlarge = patches.cells.enlarge
    mid_tone = patches.noise * (1 - patches.extreme)
    picture = _mix(picture, _median_gray(picture), enlarge(style.desaturation * mid_tone))
    pulled = cv2.LUT(picture, _tone_curve(style.contrast, knee=3.0))
    # Near black, light goes as the square of the 8-bit value.
    roomy = _mix(picture, np.asarray(pulled, np.uint8), enlarge(np.sqrt(patches.noise)))
    if style.extremes == "gray_overlay":
        return roomy
    flattened = cv2.LUT(picture, _tone_curve(style.contrast * HARD_NOISE_GAIN * 1.5, knee=math.inf))
    return _mix(roomy, np.asarray(flattened, np.uint8), enlarge(patches.noise * patches.extreme))


def add_noise(
    detail: FloatArray, texture: FloatArray, patches: Patches, style: StimulusStyle
) -> FloatArray:
    """The object's own detail, with as much of the texture as each patch needs."""
    enlarge = patches.cells.enlarge
    strength = np.interp(patches.luminance, [0, BRIGHT], [NOISE_ON_BLACK, NOISE_ON_BRIGHT])
    peak = _peak(style.contrast) * strength.astype(np.float32)
    swing = detail + texture * enlarge(peak * np.maximum(patches.noise, DITHER))
    if style.extremes == "gray_overlay":
        return swing
    hard = np.sign(texture) * enlarge(peak * HARD_NOISE_GAIN)
    return swing + (hard - swing) * enlarge(patches.noise * patches.extreme)


def _peak(difference: float) -> float:
    """The peak swing of a texture that gives this RMS ON-OFF difference."""
    return difference / 2 / TEXTURE_RMS


@lru_cache(maxsize=16)
def _tone_curve(contrast: float, *, knee: float) -> Picture:
    """Lifts black and lowers white, fading out within `knee` times that distance."""
    light = to_linear(np.arange(256, dtype=np.uint8))
    lift, drop = (
        min(SPARE_ROOM * _peak(contrast * noise), 0.4)
        for noise in (NOISE_ON_BLACK, NOISE_ON_BRIGHT)
    )
    shadows = np.clip(1 - light / min(knee * lift, 1), 0, 1)
    highlights = np.clip(1 - (1 - light) / min(knee * drop, 1), 0, 1)
    return to_srgb(light + lift * shadows - drop * highlights)


def _median_gray(picture: Picture) -> Picture:
    red, green, blue = cv2.split(picture)
    median = np.maximum(np.minimum(red, green), np.minimum(np.maximum(red, green), blue))
    return np.asarray(cv2.cvtColor(median, cv2.COLOR_GRAY2RGB), np.uint8)


def _mix(picture: Picture, other: Picture, share: FloatArray) -> Picture:
    """In saturating 8-bit steps up and down, which is twice as quick as `cv2.blendLinear`."""
    weight = cv2.cvtColor(cv2.convertScaleAbs(share, alpha=255), cv2.COLOR_GRAY2RGB)
    up = cv2.multiply(cv2.subtract(other, picture), weight, scale=1 / 255)
    down = cv2.multiply(cv2.subtract(picture, other), weight, scale=1 / 255)
    return np.asarray(cv2.subtract(cv2.add(picture, up), down), np.uint8)


def _blur(cells: FloatArray, span: int) -> FloatArray:
    return np.asarray(cv2.blur(cells, (span, span), borderType=cv2.BORDER_CONSTANT))
