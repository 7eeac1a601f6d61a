"""The default look of a still tag: its own detail appears, and the carrier tops that up.

This refines the formula in `shading`, which is what a plain patch gets. It works on luminance, and
scales each pixel's colour to the result.
"""

import cv2
import numpy as np

from foveatag.stimulus.carrier import sample_carrier, tile_for, to_texels
from foveatag.stimulus.detail.blends import lay_out
from foveatag.stimulus.detail.cells import Cells
from foveatag.stimulus.detail.frequencies import coarser_than, cut_off
from foveatag.stimulus.detail.patches import Modulated, Patches, extreme_tones, patch_cells
from foveatag.stimulus.detail.rebalancing import clip_to, leak_filter, remove_leak
from foveatag.stimulus.detail.shading import GRAY, Shading, brightest_channel
from foveatag.stimulus.detail.textures import sample_texture
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.light import luminance, luminance_of, to_linear, to_srgb
from foveatag.stimulus.regions import TagRegion
from foveatag.stimulus.style import DEFAULT_STRENGTH, StimulusStyle
from foveatag.support.arrays import FloatArray, Mask, Picture
from foveatag.support.pictures import in_strips

SPAN = 5
"""In cells: half a patch, so that every part of a patch flickers."""
OWN_BAND = (0.85, 1.6)
"""The detail that is about as visible as the carrier, in multiples of its frequency."""
MAX_OWN_GAIN = 3.0
OWN_ROOM = 0.8
"""The share of the carrier's swing that own detail may take at a pixel."""
MAX_TOP_UP = 1.15
OWN_VISIBILITY = 0.6
"""Own detail reaches finer than the carrier, so its energy counts for this much."""
LEADING_SHARE = 0.25
"""A patch whose own detail gives this much of the wanted energy is in that branch."""
SHADOW = 0.03
GLARE, MAX_GLARE_LIFT = 2.0, 2.7
"""The floor as a multiple of the light that others add to a patch, and of the usual floor."""
ONSET_RATIO = 1.95
"""The aim for fine detail in ON over that in OFF. Near 1, a patch would reverse, not appear."""
SOFTENING_MARGIN = 1.8
"""Blurring leaves some detail, and rebalancing takes some from ON."""
SOFTENING_CYCLES, MAX_SOFTENING = 0.36, 0.7
"""The blur's width, in cycles of the coarse cut-off, and the most of it that OFF takes."""


def make_appear(
    content: Picture,
    picture: Picture,
    region: TagRegion,
    geometry: ViewingGeometry,
    style: StimulusStyle,
    seed: int,
) -> Modulated:
    """The looks of a region of the `picture`. `content` is what its box is to show."""
    shading, cells = Shading.of(style, geometry), patch_cells(region.mask, geometry, style)
    static = lay_out(content, region.mask, geometry, style)

    def roomy(strip: Picture, floor: FloatArray) -> Picture:
        return to_srgb(shading.make_room(to_linear(strip), floor=floor, tint=tint)[0])

    def resting(strip: Picture) -> Picture:
        return to_srgb(shading.make_room(to_linear(strip), lift=False)[0])

    floors = _floors(picture, region, geometry, shading.floor)
    tint = _shadow_tint(static, region.mask)
    base = in_strips(roomy, static, floors)
    light = luminance_of(base)
    own = light if static is content else luminance_of(in_strips(roomy, content, floors))
    del floors
    swing, patches = _top_up(
        _own_detail(own, cells, geometry, style),
        _carrier(region, shading, style, seed),
        light,
        np.minimum(
            light * shading.contrast_at(np.maximum(light, 1e-4)), in_strips(_room_above, base)
        ),
        cells,
        style,
    )
    softening = _softening(light, swing, cells, geometry, style)
    off = in_strips(_relit, base, softening)
    del base, own
    swing += light
    light = luminance_of(off)
    swing -= light

    coarse = leak_filter(region.mask.shape, geometry, low_cpd=style.coarse_cpd)
    lowest, highest = -light * cells.inside, in_strips(_room_above, off) * cells.inside
    remove_leak(swing, lowest, highest, coarse)
    return Modulated(in_strips(_relit, off, swing), off, patches, in_strips(resting, static))


def _floors(
    picture: Picture, region: TagRegion, geometry: ViewingGeometry, floor: float
) -> FloatArray:
    """What black is lifted to: more near a bright surround, which hides a dark edge's flicker."""
    reach = geometry.pixels(1)
    around = region.box.grown(reach).clipped(picture.shape)
    inside = region.box.relative_to(around).region
    light = luminance_of(picture[around.region])
    light[inside][region.mask] = 0
    patch = (2 * reach, 2 * reach)
    floors = np.clip(GLARE * cv2.blur(light, patch), floor, MAX_GLARE_LIFT * floor)
    return np.asarray(cv2.blur(floors, patch), np.float32)[inside]


def _shadow_tint(picture: Picture, mask: Mask) -> FloatArray:
    """The hue of the object's shadows, so that its blackest ones are not lifted to gray."""
    light = to_linear(picture[::4, ::4][mask[::4, ::4]])
    shadows = light[luminance(light) < SHADOW]
    colour = shadows.sum(axis=0) / max(len(shadows), 1) + GRAY / 4
    return np.asarray(colour / luminance(colour), np.float32)


def _own_detail(
    light: FloatArray, cells: Cells, geometry: ViewingGeometry, style: StimulusStyle
) -> FloatArray:
    lowest, highest = (share * style.pattern_cpd for share in OWN_BAND)
    lowest = style.coarse_cpd if style.between == "both" else lowest
    detail = _continued(light, cells)
    detail -= coarser_than(detail, cut_off(geometry, lowest))
    return coarser_than(detail, geometry.cycles_per_pixel(highest))


def _carrier(region: TagRegion, shading: Shading, style: StimulusStyle, seed: int) -> FloatArray:
    pitch = shading.cycles_per_pixel
    if style.noise == "gabor":
        return sample_texture("gabor", region, cycles_per_pixel=pitch, seed=seed)
    return sample_carrier(tile_for(pitch), to_texels(region, pitch, seed), region.mask.shape)


def _top_up(
    own: FloatArray,
    carrier: FloatArray,
    light: FloatArray,
    peak: FloatArray,
    cells: Cells,
    style: StimulusStyle,
) -> tuple[FloatArray, Patches]:
    """As much own detail as fits in the `peak` swing, plus the carrier that each patch lacks."""
    extreme = extreme_tones(cells.mean(light, SPAN), style)
    if style.extremes == "hard_noise":
        carrier += (np.sign(carrier) - carrier) * cells.enlarge(extreme)
    carrier *= peak
    wanted = np.maximum(cells.mean(carrier * carrier, SPAN), 1e-12)
    own *= MAX_OWN_GAIN * min(style.strength * style.contrast / DEFAULT_STRENGTH, 1)
    peak *= OWN_ROOM
    clip_to(own, peak)
    energy = cells.mean(own * own, SPAN)
    share = np.minimum(OWN_VISIBILITY * energy / wanted, 1)
    # The carrier gives way to own detail, which leaves a clear rim round labels and edges.
    carrier *= 1 - OWN_ROOM * (own / np.maximum(peak, 1e-9)) ** 2
    left = np.maximum(cells.mean(carrier * carrier, SPAN), 1e-12)
    own += carrier * cells.enlarge(np.minimum(np.sqrt((1 - share) * wanted / left), MAX_TOP_UP))
    leads = (share >= LEADING_SHARE) & (energy >= style.detail_threshold**2)
    return own, Patches(cells, (~leads).astype(np.float32), extreme, np.sqrt(wanted))


def _softening(
    light: FloatArray,
    swing: FloatArray,
    cells: Cells,
    geometry: ViewingGeometry,
    style: StimulusStyle,
) -> FloatArray:
    """The change that softens OFF wherever its detail would rival what appears in ON."""
    cycles_per_pixel = cut_off(geometry, style.coarse_cpd)
    continued = _continued(light, cells)
    detail = continued - coarser_than(continued, cycles_per_pixel)
    in_off = np.maximum(cells.mean(detail * detail, SPAN), 1e-12)
    detail += swing
    ratio = np.sqrt(cells.mean(detail * detail, SPAN) / in_off)
    del detail
    most = MAX_SOFTENING * min(style.strength * style.contrast / DEFAULT_STRENGTH, 1)
    share = np.clip(SOFTENING_MARGIN * (1 - ratio / ONSET_RATIO), 0, most) * (
        cells.coverage(SPAN) > 0.1
    )
    continued -= cv2.GaussianBlur(continued, (0, 0), SOFTENING_CYCLES / cycles_per_pixel)
    continued *= cells.enlarge(-cells.spread(share, SPAN))
    return np.maximum(continued, -MAX_SOFTENING * light, out=continued)


def _continued(light: FloatArray, cells: Cells) -> FloatArray:
    """The object carried on past its mask, whose edge would otherwise count as its detail."""
    return np.where(cells.mask, light, cells.enlarge(cells.mean(light, SPAN)))


def _room_above(picture: Picture) -> FloatArray:
    """How much brighter each pixel can get and keep its hue."""
    light = to_linear(picture)
    return luminance(light) * (1 / np.maximum(brightest_channel(light), 1e-4) - 1)


def _relit(picture: Picture, change: FloatArray) -> Picture:
    """The same hues, with their luminance changed by so much."""
    light = to_linear(picture)
    light *= (1 + change / np.maximum(luminance(light), 1e-6))[..., None]
    return to_srgb(light)
