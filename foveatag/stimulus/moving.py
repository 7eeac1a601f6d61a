"""Tags on video. A shader builds their looks from the frame, and the code here is its reference.

A shader cannot rebalance, so the carrier's amplitude follows a blurred copy of the frame. That
keeps the flicker fine by construction, and each pixel is then pulled to where the carrier fits.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from foveatag.arrays import FloatArray, Picture
from foveatag.pictures import as_bytes, in_strips
from foveatag.stimulus.building import TagPlan, build_frame_layers, plan_tags
from foveatag.stimulus.carrier import sample_carrier, tile_for, to_texels
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.stimulus.layers import Layers, TagLayer
from foveatag.stimulus.light import luminance, to_linear, to_srgb
from foveatag.stimulus.regions import TagRegion
from foveatag.stimulus.shading import MAX_CONTRAST, Shading, brightest_channel
from foveatag.stimulus.style import DEFAULT_STYLE, StimulusStyle

HIGHLIGHT = 1.6
"""How much brighter than its surround a pixel may stay, or its detail would rival the carrier."""
SURROUND_CYCLES, FEATHER_CYCLES = 0.5, 0.45
"""The widths of the blurs of the frame and of the mask, in cycles of the carrier."""

_LONGEST_STEP_CYCLES = 0.85
_STILLS_ONLY = ("flicker", "layout", "between", "lsf_contrast", "noise", "extremes")


@dataclass(frozen=True, eq=False)
class ShaderInputs:
    """All that a tag's looks are built from, besides the frame and the mask.

    `surround (rows, columns, 4)` holds the blurred frame in sRGB and the blurred mask, in cells of
    `step` pixels. `to_texels (2, 3)` takes a pixel of the box to the carrier's tile. An overlay has
    a `paint`, which takes the frame's place.
    """

    shading: Shading
    surround: FloatArray
    step: int
    to_texels: FloatArray
    paint: tuple[int, int, int] | None


class MovingLayer(TagLayer):
    """A layer whose looks are only computed when asked for, which OpenGL never does."""

    inputs: ShaderInputs
    _frame: Picture

    def __init__(self, frame: Picture, plan: TagPlan, inputs: ShaderInputs) -> None:
        region = plan.region
        place = {key: getattr(region, key) for key in ("tag", "name", "left", "top", "mask")}
        vars(self).update(place, style=plan.style, inputs=inputs, _frame=frame)

    @cached_property
    def on(self) -> Picture:  # type: ignore[override]
        return self._looks[:, 0]

    @cached_property
    def off(self) -> Picture:  # type: ignore[override]
        return self._looks[:, 1]

    @cached_property
    def rest(self) -> Picture:  # type: ignore[override]
        return self._looks[:, 2]

    @cached_property
    def _looks(self) -> Picture:
        inputs, shape = self.inputs, self.mask.shape
        content = self._frame[self.region]
        if inputs.paint is not None:
            content = np.full_like(content, inputs.paint)
        padded = cv2.copyMakeBorder(inputs.surround, 0, 1, 0, 1, cv2.BORDER_REPLICATE)
        surround = cv2.resize(padded, None, fx=inputs.step, fy=inputs.step)[: shape[0], : shape[1]]
        carrier = sample_carrier(tile_for(inputs.shading.cycles_per_pixel), inputs.to_texels, shape)
        return in_strips(self._shade, content, surround, carrier)

    def _shade(self, content: Picture, surround: FloatArray, carrier: FloatArray) -> Picture:
        shading, light = self.inputs.shading, to_linear(content)
        blurred = surround[..., :3]
        blurred = np.where(blurred > 0.04045, ((blurred + 0.055) / 1.055) ** 2.4, blurred / 12.92)
        ground = luminance(shading.make_room(blurred)[0])
        amplitude = ground * shading.contrast_at(ground)

        off = shading.make_room(light)[0]
        own = luminance(off)
        fitted = np.clip(own, amplitude / MAX_CONTRAST, HIGHLIGHT * ground)
        off = off * np.minimum(fitted / own, 1)[..., None] + np.maximum(fitted - own, 0)[..., None]
        contrast = amplitude / fitted
        off /= np.maximum(brightest_channel(off) * (1 + contrast), 1)[..., None]

        # A sharp edge would cut stripes short, and so leak coarse flicker.
        edge = np.clip(2 * surround[..., 3:] - 1, 0, 1)
        weight = edge * edge * (3 - 2 * edge)
        on = off * (1 + contrast * carrier)[..., None]
        looks = on, off, shading.make_room(light, lift=False)[0]
        return np.stack([to_srgb(light + weight * (look - light)) for look in looks], axis=1)


def build_moving_layers(
    picture: Picture,
    regions: Sequence[TagRegion],
    *,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    style: StimulusStyle = DEFAULT_STYLE,
    seed: int = 0,
) -> Layers:
    """Tag the regions of a video frame, leaving nearly all of the work to the renderer.

    Do not change `picture` afterwards. A style that the shader cannot draw, such as the subtle
    look, is built by `build_frame_layers`, which is too slow for real time on large objects.
    """
    is_usual = all(getattr(style, key) == getattr(DEFAULT_STYLE, key) for key in _STILLS_ONLY)
    if style.shown_look != "texture" or not is_usual:
        return build_frame_layers(picture, regions, geometry=geometry, style=style, seed=seed)
    plans, shading = plan_tags(picture, regions, geometry, style), Shading.of(style, geometry)
    return Layers(
        picture,
        tuple(MovingLayer(picture, plan, _inputs(picture, plan, shading, seed)) for plan in plans),
    )


def _inputs(picture: Picture, plan: TagPlan, shading: Shading, seed: int) -> ShaderInputs:
    region, period = plan.region, 1 / shading.cycles_per_pixel
    halvings = max(0, math.floor(math.log2(_LONGEST_STEP_CYCLES * period)))
    cells_per_cycle = period / 2**halvings
    colours = _blurred(
        _halved(picture[region.box.region], halvings),
        SURROUND_CYCLES * cells_per_cycle,
        cv2.BORDER_REPLICATE,
    )
    paint = plan.style.overlay_colour if plan.is_painted else None
    if paint is not None:
        colours[:] = paint
    surround = np.asarray(cv2.cvtColor(colours, cv2.COLOR_RGB2RGBA), np.uint8)
    surround[..., 3] = _blurred(
        _halved(as_bytes(region.mask) * np.uint8(255), halvings),
        FEATHER_CYCLES * cells_per_cycle,
        cv2.BORDER_CONSTANT,
    )
    # Drivers interpolate 8-bit textures too roughly to match the reference.
    scaled = surround.astype(np.float32) * np.float32(1 / 255)
    return ShaderInputs(
        shading, scaled, 2**halvings, to_texels(region, shading.cycles_per_pixel, seed), paint
    )


def _halved(image: Picture, times: int) -> Picture:
    """Halving is OpenCV's quickest way to shrink without aliasing."""
    for _ in range(times):
        if min(image.shape[:2]) < 2:
            image = np.asarray(cv2.copyMakeBorder(image, 0, 1, 0, 1, cv2.BORDER_REPLICATE))
        image = np.asarray(cv2.resize(image, None, fx=0.5, fy=0.5), np.uint8)
    return image


def _blurred(image: Picture, sigma: float, border: int) -> Picture:
    side = 2 * round(2 * sigma) + 1
    return np.asarray(cv2.GaussianBlur(image, (side, side), sigma, borderType=border), np.uint8)
