"""Layers and levels to a picture: the reference that every renderer must match."""

from collections.abc import Sequence

import cv2
import numpy as np

from foveatag.errors import InputError
from foveatag.stimulus.layers import REST_LEVEL, Layers, TagLayer
from foveatag.stimulus.light import mix_to_srgb, to_linear
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.pictures import as_bytes, in_strips


def compose(layers: Layers, levels: FloatArray | Sequence[float] | float) -> Picture:
    """The picture with tag `i` at `levels[i]`, or with all at one level. NaN is at rest."""
    n_tags = max((layer.tag + 1 for layer in layers.tags), default=0)
    shown = np.clip(np.asarray(levels, float), 0, 1)
    shown = np.full(n_tags, shown) if shown.ndim == 0 else shown
    if shown.ndim != 1 or len(shown) < n_tags:
        raise InputError(f"The layers need {n_tags} levels, one for each tag, not {shown.shape}.")
    picture = layers.background.copy()
    for layer in layers.tags:
        look = look_at(layer, float(shown[layer.tag]))
        cv2.copyTo(look, as_bytes(layer.mask), picture[layer.region])
    return picture


def look_at(layer: TagLayer, level: float) -> Picture:
    """The layer's box at a level from 0 to 1, or at rest for NaN."""
    if np.isnan(level):
        return look_at(layer, REST_LEVEL) if layer.rest is None else layer.rest
    if level in (0, 1):
        return layer.on if level else layer.off

    def mix(on: Picture, off: Picture) -> Picture:
        return mix_to_srgb(to_linear(on), level, to_linear(off), 1 - level)

    return in_strips(mix, layer.on, layer.off)
