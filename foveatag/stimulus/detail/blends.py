"""What stays still under the detail, and how the detail is laid on it."""

from dataclasses import dataclass

import cv2
import numpy as np

from foveatag.arrays import FloatArray, Mask, Picture
from foveatag.stimulus.detail.frequencies import split_frequencies
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.light import LUMINANCE_WEIGHTS, luminance, mix_to_srgb, to_linear, to_srgb
from foveatag.stimulus.style import Between, StimulusStyle

PLAIN_GRAY = 0.25

_red, _green, _blue = LUMINANCE_WEIGHTS
_COLOUR_AXES = {  # Directions in linear RGB along which luminance stays the same.
    "red_green": np.array([1, -_red / _green, 0], np.float32),
    "blue_yellow": np.array([-_blue / (1 - _blue), -_blue / (1 - _blue), 1], np.float32),
}


@dataclass(frozen=True, eq=False)
class Headroom:
    """How far each pixel of `static` can swing both ways without clipping.

    `limit (height, width)` is the largest swing, and `reach (height, width, 3)` is the change in
    linear RGB that it makes.
    """

    static: FloatArray
    reach: FloatArray
    limit: FloatArray

    def on_and_off(self, swing: FloatArray) -> tuple[Picture, Picture]:
        share = swing / np.maximum(self.limit, 1e-9)
        change = np.asarray(cv2.cvtColor(share, cv2.COLOR_GRAY2RGB), np.float32)
        change *= self.reach
        return mix_to_srgb(self.static, 1, change, 1), mix_to_srgb(self.static, 1, change, -1)


def find_headroom(static: FloatArray, style: StimulusStyle) -> Headroom:
    """The headroom of linear RGB under the style's blend, or along its colour axis."""
    room = 1 - static
    np.minimum(room, static, out=room)
    if style.axis != "luminance":
        return _along(_COLOUR_AXES[style.axis], static, room)
    if style.blend in ("add", "subtract"):
        return _along(np.full(3, 1 if style.blend == "add" else -1, np.float32), static, room)
    if style.blend == "multiply":
        brightest = np.maximum(static.max(axis=-1, keepdims=True), 0.5)
        room = static * (1 / brightest - 1)
    # Under the overlay blend each channel moves as far as its own room lets it: the most there is.
    return Headroom(static, room, luminance(room))


def _along(direction: FloatArray, static: FloatArray, room: FloatArray) -> Headroom:
    limits = [room[..., channel] / abs(step) for channel, step in enumerate(direction) if step]
    limit = np.minimum.reduce(limits)
    return Headroom(static, direction * limit[..., None], limit)


def lay_out(
    picture: Picture, mask: Mask, geometry: ViewingGeometry, style: StimulusStyle
) -> Picture:
    """The part of an object that stays still."""
    if style.layout == "alone":
        return to_srgb(np.full(picture.shape, PLAIN_GRAY, np.float32))
    if style.layout == "over_object" and style.between != "neither" and style.lsf_contrast == 1:
        return picture
    light = to_linear(picture)
    mean = light[mask].mean(axis=0)
    between: Between = "neither" if style.between == "neither" else "static"
    maps = split_frequencies(
        light, geometry, low_cpd=style.low_cpd, high_cpd=style.high_cpd, between=between
    )
    static = mean + style.lsf_contrast * (maps.low - mean) + maps.static
    return to_srgb(static + maps.high if style.layout == "over_object" else static)
