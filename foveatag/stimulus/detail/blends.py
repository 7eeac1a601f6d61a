"""What stays still under the detail, and how the detail is laid on it."""

import cv2
import numpy as np

from foveatag.stimulus.detail.frequencies import split_frequencies
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.light import LUMINANCE_WEIGHTS, luminance, mix_to_srgb, to_linear, to_srgb
from foveatag.stimulus.style import Between, StimulusStyle
from foveatag.support.arrays import FloatArray, Mask, Picture
from foveatag.support.pictures import in_strips

PLAIN_GRAY = 0.25

_light = to_linear(np.arange(256, dtype=np.uint8))
_ROOM = np.minimum(_light, 1 - _light)
"""How far a channel at each 8-bit value is from black or white, whichever is nearer."""

_red, _green, _blue = LUMINANCE_WEIGHTS
_COLOUR_AXES = {  # Directions in linear RGB along which luminance stays the same.
    "red_green": np.array([1, -_red / _green, 0], np.float32),
    "blue_yellow": np.array([-_blue / (1 - _blue), -_blue / (1 - _blue), 1], np.float32),
}


def swing_limit(static: Picture, style: StimulusStyle) -> FloatArray:
    """How far each pixel `(height, width)` can swing both ways without clipping."""
    return in_strips(lambda strip: _headroom(strip, style)[1], static)


def on_and_off(static: Picture, share: FloatArray, style: StimulusStyle) -> tuple[Picture, Picture]:
    """The picture plus and minus a swing, given as a `share` of each pixel's limit."""

    def both(strip: Picture, shares: FloatArray) -> Picture:
        light = to_linear(strip)
        change, _ = _headroom(strip, style)
        change *= cv2.cvtColor(shares, cv2.COLOR_GRAY2RGB)
        return np.stack([mix_to_srgb(light, 1, change, sign) for sign in (1, -1)], axis=1)

    looks = in_strips(both, static, share)
    return looks[:, 0], looks[:, 1]


def _headroom(static: Picture, style: StimulusStyle) -> tuple[FloatArray, FloatArray]:
    """The change in linear RGB `(height, width, 3)` that the largest swing makes, and its size."""
    room = np.asarray(cv2.LUT(static, _ROOM), np.float32).reshape(static.shape)
    if style.axis != "luminance":
        return _along(_COLOUR_AXES[style.axis], room)
    if style.blend in ("add", "subtract"):
        return _along(np.full(3, 1 if style.blend == "add" else -1, np.float32), room)
    if style.blend == "multiply":
        light = to_linear(static)
        room = light * (1 / np.maximum(light.max(axis=-1, keepdims=True), 0.5) - 1)
    # Under the overlay blend each channel moves as far as its own room lets it: the most there is.
    return room, luminance(room)


def _along(direction: FloatArray, room: FloatArray) -> tuple[FloatArray, FloatArray]:
    limits = [room[..., channel] / abs(step) for channel, step in enumerate(direction) if step]
    limit = np.minimum.reduce(limits)
    return direction * limit[..., None], limit


def lay_out(
    picture: Picture, mask: Mask, geometry: ViewingGeometry, style: StimulusStyle
) -> Picture:
    """The part of an object that stays still."""
    if style.layout == "alone":
        return np.full_like(picture, to_srgb(np.array(PLAIN_GRAY)))
    if style.layout == "over_object" and style.between != "neither" and style.lsf_contrast == 1:
        return picture
    channels = cv2.split(picture)
    return np.dstack([_static_channel(channel, mask, geometry, style) for channel in channels])


def _static_channel(
    channel: np.ndarray, mask: Mask, geometry: ViewingGeometry, style: StimulusStyle
) -> Picture:
    light = to_linear(channel)
    mean = light[mask].mean()
    between: Between = "neither" if style.between == "neither" else "static"
    maps = split_frequencies(
        light, geometry, low_cpd=style.low_cpd, high_cpd=style.high_cpd, between=between
    )
    static = mean + style.lsf_contrast * (maps.low - mean) + maps.static
    return to_srgb(static + maps.high if style.layout == "over_object" else static)
