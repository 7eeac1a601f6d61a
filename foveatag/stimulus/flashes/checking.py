"""The flash check of frames, or of layers under a schedule."""

import math
from collections.abc import Iterable

import numpy as np

from foveatag.errors import InputError
from foveatag.stimulus.composing import compose
from foveatag.stimulus.flashes.judge import Judge
from foveatag.stimulus.flashes.report import MAX_AREA_SHARE, FlashReport
from foveatag.stimulus.flashes.sampling import Sampler
from foveatag.stimulus.flashes.transitions import (
    MIN_CHANGE,
    SATURATED_RED,
    describe_colour,
    far_apart,
    planar_luminance,
)
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.stimulus.layers import REST_LEVEL, Layers, Schedule
from foveatag.support.arrays import BoolArray, FloatArray, Picture
from foveatag.support.pictures import check_picture


class FlashChecker:
    """Takes frames one at a time, and can report on them at any point."""

    def __init__(self, geometry: ViewingGeometry = DEFAULT_GEOMETRY) -> None:
        self._geometry = geometry
        self._judge: Judge | None = None

    def add(self, picture: Picture, time: float) -> None:
        """Judge the frame that appears at `time` seconds."""
        check_picture(picture, for_screen=True)
        sampler = self._judge.sampler if self._judge else Sampler(picture.shape, self._geometry)
        if picture.shape[:2] != sampler.shape:
            raise InputError(
                f"The frame at {time:g} s is {picture.shape[:2]}, but the first was "
                f"{sampler.shape}. Check frames of one size."
            )
        light = sampler.light(picture)
        self._judge = self._judge or Judge(sampler, light)
        self._judge.add(light, time, picture.copy)

    def report(self) -> FlashReport:
        if self._judge is None:
            raise InputError("There are no frames to check. Give at least one.")
        return self._judge.report()


def check_frames(
    frames: Iterable[Picture], fps: float, geometry: ViewingGeometry = DEFAULT_GEOMETRY
) -> FlashReport:
    """Judge frames that are shown at a steady rate."""
    _check_positive("frame rate", fps)
    checker = FlashChecker(geometry)
    for index, picture in enumerate(frames):
        checker.add(picture, index / fps)
    return checker.report()


def check_layers(
    layers: Layers,
    schedule: Schedule,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    *,
    seconds: float = 5.0,
    fps: float = 120.0,
) -> FlashReport:
    """Judge the first `seconds` of a stimulus, without rendering its frames.

    Where too little of the picture could flash under any schedule, as with fine detail, the
    verdict comes at once and holds for all time. `area_share` is then that upper bound.
    """
    _check_positive("duration", seconds)
    _check_positive("frame rate", fps)
    sampler = Sampler(layers.background.shape, geometry)
    off, on = (sampler.light(compose(layers, np.full(schedule.n_tags, level))) for level in (0, 1))
    bound = max(float(sampler.field_shares(points).max()) for points in _could_flash(off, on))
    if bound <= MAX_AREA_SHARE:
        return FlashReport(seconds, max(bound, 0))
    owners = np.full(sampler.shape, schedule.n_tags)
    for layer in layers.tags:
        owners[layer.region][layer.mask] = layer.tag
    owners, swing = sampler.pick(owners), on - off

    def light_at(time: float) -> FloatArray:
        levels = np.append(np.nan_to_num(schedule.levels_at(time), nan=REST_LEVEL), REST_LEVEL)
        return off + swing * levels.astype(np.float32)[owners]

    judge, at_rest = Judge(sampler, light_at(0)), compose(layers, REST_LEVEL)
    for frame in range(math.ceil(seconds * fps) + 1):
        judge.add(light_at(frame / fps), frame / fps, lambda: at_rest)
    return judge.report()


def _could_flash(off: FloatArray, on: FloatArray) -> tuple[BoolArray, BoolArray]:
    """The points whose two looks differ enough for a general flash, and for a red one."""
    (redness, colour), (other_redness, other_colour) = describe_colour(off), describe_colour(on)
    red = (np.maximum(redness, other_redness) >= SATURATED_RED) & far_apart(colour, other_colour)
    return np.abs(planar_luminance(on - off)) >= MIN_CHANGE, red


def _check_positive(name: str, value: float) -> None:
    if not 0 < value < math.inf:
        raise InputError(f"The {name} must be above 0, not {value}.")
