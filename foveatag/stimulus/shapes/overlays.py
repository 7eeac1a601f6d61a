"""Shapes that flicker on or round an object, and leave the object as it is."""

from collections.abc import Sequence
from dataclasses import replace

import cv2
import numpy as np

from foveatag.stimulus.detail.frequencies import cut_off
from foveatag.stimulus.detail.textures import sample_texture
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.light import to_linear, to_srgb
from foveatag.stimulus.regions import TagRegion
from foveatag.stimulus.style import StimulusStyle
from foveatag.support.arrays import FloatArray, Mask, Picture
from foveatag.support.pictures import as_bytes

PAINT_CONTRAST = 0.45
STROKE_FIELD_CPD = 1.6


def choose_shape(
    region: TagRegion, shape: Sequence[int], geometry: ViewingGeometry, style: StimulusStyle
) -> tuple[TagRegion, bool]:
    """The pixels that flicker for an object, and whether they are painted as an overlay."""
    area = region.area
    tiny = area < (style.tiny_degrees * geometry.pixels_per_degree) ** 2
    width = geometry.pixels(style.overlay_degrees)
    if style.overlay == "fill" or not area:
        return region, True
    if style.overlay == "ring" or tiny:
        drawn = _ring(region, width, min_radius=geometry.pixels(style.tiny_degrees))
    elif style.overlay == "outline":
        drawn = _outline(region, width)
    elif style.overlay == "strokes":
        drawn = _strokes(region, geometry)
    else:
        return region, False
    drawn = drawn.trimmed(shape)
    if drawn.area:
        # A ring that nobody asked for lets the scene show through, where the look allows.
        return drawn, style.overlay != "none" or style.shown_look == "subtle"
    # The object fills the picture, and leaves no room round it.
    return (region, False) if style.overlay == "none" else (_rim(region, width), True)


def paint_overlay(
    region: TagRegion, geometry: ViewingGeometry, style: StimulusStyle, seed: int
) -> Picture:
    """The overlay's colour over the region's box. The subtle look needs it finely hatched."""
    if style.shown_look == "texture":
        return np.full((*region.mask.shape, 3), style.overlay_colour, np.uint8)
    colour = to_linear(np.array(style.overlay_colour, np.uint8))
    hatching = sample_texture(
        "strokes", region, cycles_per_pixel=cut_off(geometry, style.high_cpd), seed=seed
    )
    depth = PAINT_CONTRAST * np.minimum(colour, 1 - colour)
    return to_srgb(np.asarray(cv2.transform(hatching, np.column_stack([depth, colour]))))


def _outline(region: TagRegion, width: int) -> TagRegion:
    padded = region.padded(width)
    return replace(padded, mask=(distance_from(padded.mask) <= width) & ~padded.mask)


def _rim(region: TagRegion, width: int) -> TagRegion:
    depth = distance_from(~np.pad(region.mask, 1))[1:-1, 1:-1]
    return replace(region, mask=region.mask & (depth <= width))


def _ring(region: TagRegion, width: int, *, min_radius: int) -> TagRegion:
    contours, _ = cv2.findContours(
        as_bytes(region.mask), cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE
    )
    (x, y), radius = cv2.minEnclosingCircle(np.concatenate(contours))
    inner = max(round(radius) + 1, min_radius)
    outer = inner + width
    squares = np.arange(-outer, outer + 1, dtype=np.int32) ** 2
    distance = squares + squares[:, None]
    return replace(
        region,
        left=region.left + round(x) - outer,
        top=region.top + round(y) - outer,
        mask=(distance > inner**2) & (distance <= outer**2),
    )


def _strokes(region: TagRegion, geometry: ViewingGeometry) -> TagRegion:
    """Short dashes on the object, which shows between them."""
    field = sample_texture(
        "strokes", region, cycles_per_pixel=cut_off(geometry, STROKE_FIELD_CPD), seed=0
    )
    return replace(region, mask=region.mask & (field > 0.5))


def distance_from(mask: Mask) -> FloatArray:
    """Each pixel's distance to the nearest true one."""
    return np.asarray(cv2.distanceTransform(as_bytes(~mask), cv2.DIST_L2, cv2.DIST_MASK_5))
