"""`flicker = "whole"`: the entire object flashes, as in most visual BCIs."""

import numpy as np

from foveatag.stimulus.detail.patches import Modulated
from foveatag.stimulus.light import luminance_of, to_linear, to_srgb
from foveatag.stimulus.style import StimulusStyle
from foveatag.support.arrays import FloatArray, Mask, Picture
from foveatag.support.pictures import in_strips

FLARE = 0.05
"""What WCAG adds to two luminances before it takes their contrast ratio."""
PLAIN_RATIO, MIN_PLAIN_SHARE = 1.3, 0.5
"""A key is a tag of which so much lies within this ratio of its median."""
MIN_LABEL_RATIO, LABEL_PERCENTILE = 1.5, 0.3
BEHIND_DARK_LABEL, BEHIND_LIGHT_LABEL = (0.125, 0.85), (0.005, 0.28)
"""A key's OFF and ON luminance. Both leave its label a contrast ratio of 3."""


def flash_whole(picture: Picture, mask: Mask, style: StimulusStyle) -> Modulated:
    """The looks of an object. On a key, the label holds still and the key flashes behind it."""
    depth, is_former = min(style.contrast, 1), style.shown_look == "subtle"
    if not is_former and (key := _flash_key(picture, mask, depth)):
        return key
    light = to_linear(np.arange(256, dtype=np.uint8))
    on, off = to_srgb(light + 0.4 * depth * (1 - light)), to_srgb(light * (1 - 0.9 * depth))
    return Modulated(on[picture], off[picture], rest=None if is_former else picture)


def _flash_key(picture: Picture, mask: Mask, depth: float) -> Modulated | None:
    """`None` unless the tag is mostly plain, with a label that is darker or lighter."""
    tones = luminance_of(picture) + FLARE
    own = tones[mask]
    darkest, ground, lightest = np.percentile(own, [LABEL_PERCENTILE, 50, 100 - LABEL_PERCENTILE])
    is_dark = ground / darkest > lightest / ground
    plain_share = np.mean(np.abs(np.log(own / ground)) < np.log(PLAIN_RATIO))
    if plain_share < MIN_PLAIN_SHARE or max(ground / darkest, lightest / ground) < MIN_LABEL_RATIO:
        return None
    ink = np.clip((tones - ground) / ((darkest if is_dark else lightest) - ground), 0, 1)

    def look(behind: float) -> Picture:
        def paint(strip: Picture, inked: FloatArray) -> Picture:
            light = to_linear(strip)
            flashed = (behind + (float(not is_dark) - behind) * inked)[..., None]
            return to_srgb((light + depth * (flashed - light)).astype(np.float32))

        return in_strips(paint, picture, ink)

    off, on = BEHIND_DARK_LABEL if is_dark else BEHIND_LIGHT_LABEL
    return Modulated(look(on), look(off), rest=picture)
