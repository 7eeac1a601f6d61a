"""The `subtle` look of one tag: a static picture, plus and minus a fine swing."""

import numpy as np

from foveatag.stimulus.balance import MAX_LOCAL_MEAN
from foveatag.stimulus.detail.blends import lay_out, on_and_off, swing_limit
from foveatag.stimulus.detail.cells import Cells
from foveatag.stimulus.detail.frequencies import LowPass, coarser_than, cut_off
from foveatag.stimulus.detail.patches import (
    Modulated,
    add_noise,
    judge_patches,
    make_room,
    patch_cells,
)
from foveatag.stimulus.detail.rebalancing import clip_to, leak_filter, local_means, rebalance
from foveatag.stimulus.detail.textures import sample_texture
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.light import luminance_of
from foveatag.stimulus.regions import TagRegion
from foveatag.stimulus.style import StimulusStyle
from foveatag.support.arrays import FloatArray, Picture

MAX_SWING = 0.1
"""Of an object's own detail at contrast 1. More would draw halos round its hard edges."""
USABLE_ROOM = 0.6
"""The share of its headroom that own detail may take. The rest is for noise and balance."""
LOCAL_MEAN_AIM = MAX_LOCAL_MEAN / 2 * 0.3
"""For a swing, which is half the difference, and as an RMS, which is well under the peak."""
LOCAL_SPAN, FADE_SPAN = 3, 7
"""In cells: the window of local brightness, and how far round a straight edge detail fades."""


def modulate(
    picture: Picture, region: TagRegion, geometry: ViewingGeometry, style: StimulusStyle, seed: int
) -> Modulated:
    """Make the region flicker. `picture` is the content of its box."""
    cells = patch_cells(region.mask, geometry, style)
    coarse = leak_filter(region.mask.shape, geometry, low_cpd=style.low_cpd)
    static = lay_out(picture, region.mask, geometry, style)
    room = swing_limit(static, style) * cells.inside

    swing, brightness = _own_detail(picture, cells, geometry, style)
    if static is not picture:
        brightness = cells.mean(luminance_of(static), LOCAL_SPAN)
    swing = _limit_detail(swing, room, cells, coarse, geometry, style)
    patches = judge_patches(cells, swing, brightness, style)
    swing = add_noise(swing, _noise(region, geometry, style, seed), patches, style)

    static = make_room(static, room, patches, style)
    room = swing_limit(static, style) * cells.inside
    swing = rebalance(swing, room, coarse, geometry)
    return Modulated(*on_and_off(static, swing / np.maximum(room, 1e-9), style), patches)


def _noise(
    region: TagRegion, geometry: ViewingGeometry, style: StimulusStyle, seed: int
) -> FloatArray:
    # It keeps clear of the band that balancing removes, even where the cut-offs are equal.
    lowest = cut_off(geometry, max(style.high_cpd, style.low_cpd * 1.5))
    return sample_texture(style.noise, region, cycles_per_pixel=lowest, seed=seed)


def _own_detail(
    picture: Picture, cells: Cells, geometry: ViewingGeometry, style: StimulusStyle
) -> tuple[FloatArray, FloatArray]:
    """The fine detail at each pixel, and the mean brightness round each cell."""
    continued = luminance_of(picture)
    brightness = cells.mean(continued, LOCAL_SPAN)
    # The object is continued past its mask, or its contrast with the background would be taken
    # for detail and flicker as a halo.
    continued = np.where(cells.mask, continued, cells.enlarge(brightness))
    cpd = style.low_cpd if style.between == "both" else style.high_cpd
    detail = continued - coarser_than(continued, cut_off(geometry, cpd))
    return detail * style.contrast, brightness


def _limit_detail(
    detail: FloatArray,
    room: FloatArray,
    cells: Cells,
    coarse: LowPass,
    geometry: ViewingGeometry,
    style: StimulusStyle,
) -> FloatArray:
    """Keep detail within the room, and fade it along straight edges, where it adds up."""
    limit = np.minimum(room * USABLE_ROOM, MAX_SWING * style.contrast)
    detail = clip_to(detail, limit)
    detail -= coarse(detail)
    excess = np.sqrt(cells.shrink(local_means(detail, geometry) ** 2)) / LOCAL_MEAN_AIM
    detail *= cells.enlarge(1 / np.maximum(cells.spread(excess, FADE_SPAN), 1))
    return clip_to(detail, room)
