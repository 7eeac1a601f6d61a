"""Tags on video. A shader builds their looks from the frame, and the code here is its reference.

A shader cannot rebalance, so the carrier's amplitude follows a blurred copy of the frame. That
keeps the flicker fine by construction, and each pixel is then pulled to where the carrier fits.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import cv2
import numpy as np

from foveatag.stimulus.building import TagPlan, build_frame_layers, plan_tags
from foveatag.stimulus.carrier import sample_carrier, tile_for, to_texels
from foveatag.stimulus.detail.shading import MAX_CONTRAST, Shading, brightest_channel
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.stimulus.layers import Layers, TagLayer
from foveatag.stimulus.light import luminance, to_linear, to_srgb
from foveatag.stimulus.regions import TagRegion
from foveatag.stimulus.style import DEFAULT_STYLE, StimulusStyle
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.pictures import as_bytes, in_strips

HIGHLIGHT = 1.6
"""How much brighter than its surround a pixel may stay, or its detail would rival the carrier."""
SURROUND_CYCLES = 0.6
"""The width of the blur of the frame and of the mask, in cycles of the carrier."""

TONING, FLICKERING = (0.3, 0.7), (0.5, 1.0)
"""Over which values of the blurred mask the OFF look and the carrier fade in."""

_COVER = np.rint(255 * np.linspace(0, 1, 256) ** 2).astype(np.uint8)
"""A cell with a pinhole in its mask counts for little, so that the flicker fades round that too."""
_LONGEST_STEP_CYCLES = 0.85
_LONGEST_PERIOD_DEGREES = 0.3
"""A coarser carrier is seen in the periphery anyway, and its blur would swallow the object."""
_STILLS_ONLY = ("flicker", "layout", "between", "lsf_contrast", "noise", "extremes")


@dataclass(frozen=True, eq=False)
class ShaderInputs:
    """All that a tag's looks are built from, besides its mask.

    `content` is a view of the frame in the tag's box, and an overlay's `paint` takes its place.
    `surround (rows, columns, 4)` is that blurred, in sRGB from 0 to 1 with the mask as alpha, in
    cells of `step` pixels. `to_texels (2, 3)` takes a pixel of the box to the carrier's tile.
    """

    shading: Shading
    content: Picture
    paint: tuple[int, int, int] | None
    surround: FloatArray
    step: int
    to_texels: FloatArray


class MovingLayer(TagLayer):
    """A layer whose looks are only computed when asked for, which OpenGL never does."""

    inputs: ShaderInputs

    def __init__(self, region: TagRegion, style: StimulusStyle, inputs: ShaderInputs) -> None:
        place = {key: getattr(region, key) for key in ("tag", "name", "left", "top", "mask")}
        vars(self).update(place, style=style, inputs=inputs)  # A TagLayer is frozen.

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
        padded = cv2.copyMakeBorder(inputs.surround, 0, 1, 0, 1, cv2.BORDER_REPLICATE)
        surround = cv2.resize(padded, None, fx=inputs.step, fy=inputs.step)[: shape[0], : shape[1]]
        carrier = sample_carrier(tile_for(inputs.shading.cycles_per_pixel), inputs.to_texels, shape)
        content = inputs.content
        if inputs.paint is not None:
            content = np.full_like(content, inputs.paint)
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

        # A sharp edge would cut stripes short, and so leak coarse flicker. OFF fades in sooner.
        toning, flickering = (
            _smoothstep(*ends, surround[..., 3:]) for ends in (TONING, FLICKERING)
        )
        swing = off * (contrast * carrier)[..., None] * flickering
        off, rest = (
            light + toning * (look - light)
            for look in (off, shading.make_room(light, lift=False)[0])
        )
        return np.stack([to_srgb(look) for look in (off + swing, off, rest)], axis=1)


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
    # Strokes are too thin to fade in from their edges.
    if style.shown_look != "texture" or style.overlay == "strokes" or not is_usual:
        return build_frame_layers(picture, regions, geometry=geometry, style=style, seed=seed)
    plans, shading = plan_tags(picture, regions, geometry, style), Shading.of(style, geometry)
    return Layers(
        picture,
        tuple(
            MovingLayer(plan.region, style, _inputs(picture, plan, shading, geometry, seed))
            for plan in plans
        ),
    )


def _inputs(
    picture: Picture, plan: TagPlan, shading: Shading, geometry: ViewingGeometry, seed: int
) -> ShaderInputs:
    region = plan.region
    period = max(min(1 / shading.cycles_per_pixel, geometry.pixels(_LONGEST_PERIOD_DEGREES)), 2)
    content = picture[region.box.region]
    colours, mask, step = content, as_bytes(region.mask) * np.uint8(255), 1
    while 2 * step <= _LONGEST_STEP_CYCLES * period:
        colours, mask, step = _halved(colours), _halved(mask), 2 * step
    small = cv2.cvtColor(colours, cv2.COLOR_RGB2RGBA)
    small[..., 3] = cv2.LUT(mask, _COVER)
    paint = plan.style.overlay_colour if plan.is_painted else None
    if paint is not None:
        small[..., :3] = paint
    # Floats, since drivers interpolate 8-bit textures too roughly to match the reference.
    cells = small.astype(np.float32)
    for side in (cells[0], cells[-1], cells[1:-1, 0], cells[1:-1, -1]):
        side[:, 3] *= 0.5  # The mask ends at the box, though the colours are taken to go on.
    kernel = _kernel(SURROUND_CYCLES * period / step)
    surround = cv2.sepFilter2D(cells, -1, kernel / 255, kernel, borderType=cv2.BORDER_REPLICATE)
    mapping = to_texels(region, shading.cycles_per_pixel, seed)
    return ShaderInputs(shading, content, paint, np.asarray(surround, np.float32), step, mapping)


def _smoothstep(start: float, stop: float, values: FloatArray) -> FloatArray:
    share = np.clip((values - start) / (stop - start), 0, 1)
    return share * share * (3 - 2 * share)


def _halved(image: Picture) -> Picture:
    """OpenCV's quickest way to shrink without aliasing."""
    if min(image.shape[:2]) < 2:
        image = np.asarray(cv2.copyMakeBorder(image, 0, 1, 0, 1, cv2.BORDER_REPLICATE))
    return np.asarray(cv2.resize(image, None, fx=0.5, fy=0.5), np.uint8)


@lru_cache(maxsize=8)
def _kernel(sigma: float) -> FloatArray:
    return np.asarray(cv2.getGaussianKernel(2 * round(2 * sigma) + 1, sigma), np.float32)
