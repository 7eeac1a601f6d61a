"""Judges video, or layers under a schedule, field by field and in constant memory."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from foveatag.arrays import BoolArray, FloatArray, Picture
from foveatag.errors import InputError
from foveatag.stimulus.composing import REST_LEVEL, compose
from foveatag.stimulus.flashes.report import MAX_AREA_SHARE, FlashFailure, FlashKind, FlashReport
from foveatag.stimulus.flashes.sampling import Sampler
from foveatag.stimulus.flashes.transitions import (
    MAX_TRANSITIONS,
    MIN_CHANGE,
    SATURATED_RED,
    LastSecond,
    LuminanceTransitions,
    RedTransitions,
    describe_colour,
    far_apart,
    planar_luminance,
)
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.stimulus.layers import Layers, Schedule
from foveatag.stimulus.light import check_picture

MAX_FAILURES = 1000
"""Of each kind. Later ones are merged into the last, so that the report stays small."""


class FlashChecker:
    """Takes frames one at a time, and can report on them at any point."""

    def __init__(self, geometry: ViewingGeometry = DEFAULT_GEOMETRY) -> None:
        self._geometry = geometry
        self._judge: _Judge | None = None

    def add(self, picture: Picture, time: float) -> None:
        """Judge the frame that appears at `time` seconds."""
        check_picture(picture)
        sampler = self._judge.sampler if self._judge else Sampler(picture.shape, self._geometry)
        if picture.shape[:2] != sampler.shape:
            raise InputError(
                f"The frame at {time:g} s is {picture.shape[:2]}, but the first was "
                f"{sampler.shape}. Check frames of one size."
            )
        light = sampler.light(picture)
        self._judge = self._judge or _Judge(sampler, light)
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

    judge, at_rest = _Judge(sampler, light_at(0)), compose(layers, REST_LEVEL)
    for frame in range(math.ceil(seconds * fps) + 1):
        judge.add(light_at(frame / fps), frame / fps, lambda: at_rest)
    return judge.report()


class _Judge:
    """Follows sampled light, and notes where too much of a field flashes too often."""

    def __init__(self, sampler: Sampler, first: FloatArray) -> None:
        self.sampler = sampler
        self._finders: dict[FlashKind, LuminanceTransitions | RedTransitions] = {
            "general": LuminanceTransitions(first),
            "red": RedTransitions(first),
        }
        self._counters = {kind: LastSecond(first.shape[1:]) for kind in self._finders}
        self._failures: dict[FlashKind, list[FlashFailure]] = {kind: [] for kind in self._finders}
        self._where = np.zeros(first.shape[1:], bool)
        self._area_share = 0.0
        self._picture: Picture | None = None
        self._span: tuple[float, float] | None = None

    def add(self, light: FloatArray, time: float, picture: Callable[[], Picture]) -> None:
        start, previous = self._span or (time, -math.inf)
        if not previous < time < math.inf:
            raise InputError(f"Frame times must rise, but {time} s follows {previous} s.")
        self._span = start, time
        for kind, finder in self._finders.items():
            changed = finder.update(light)
            self._counters[kind].add(changed, time)
            flashing = self._counters[kind].counts > MAX_TRANSITIONS
            # The flashing area can only have grown where something changed.
            if (flashing & changed).any():
                share = self._weigh(kind, flashing, time)
                if share > max(self._area_share, MAX_AREA_SHARE):
                    self._picture = picture()
                self._area_share = max(self._area_share, share)

    def report(self) -> FlashReport:
        start, stop = self._span or (0.0, 0.0)
        failures = [failure for of_kind in self._failures.values() for failure in of_kind]
        return FlashReport(
            stop - start,
            self._area_share,
            tuple(sorted(failures, key=lambda failure: failure.start)),
            self._picture,
            self.sampler.to_pixels(self._where) if failures else None,
        )

    def _weigh(self, kind: FlashKind, flashing: BoolArray, time: float) -> float:
        """The most of any field that flashes. If that is too much, a failure is noted."""
        shares = self.sampler.field_shares(flashing)
        share = min(float(shares.max()), 1.0)
        if share > MAX_AREA_SHARE:
            failing = flashing & self.sampler.in_fields(shares > MAX_AREA_SHARE)
            self._where |= failing
            counter, failures = self._counters[kind], self._failures[kind]
            rate = float(counter.counts[failing].max()) / 2
            new = FlashFailure(kind, counter.since, time, self.sampler.box(failing), share, rate)
            if failures and (new.start <= failures[-1].stop or len(failures) == MAX_FAILURES):
                new = _merge(failures.pop(), new)
            failures.append(new)
        return share


def _merge(earlier: FlashFailure, later: FlashFailure) -> FlashFailure:
    boxes = np.array([earlier.box, later.box])
    left, top = boxes[:, :2].min(axis=0).tolist()
    right, bottom = (boxes[:, :2] + boxes[:, 2:]).max(axis=0).tolist()
    return replace(
        earlier,
        stop=later.stop,
        box=(left, top, right - left, bottom - top),
        area_share=max(earlier.area_share, later.area_share),
        flashes_per_second=max(earlier.flashes_per_second, later.flashes_per_second),
    )


def _could_flash(off: FloatArray, on: FloatArray) -> tuple[BoolArray, BoolArray]:
    """The points whose two looks differ enough for a general flash, and for a red one."""
    (redness, colour), (other_redness, other_colour) = describe_colour(off), describe_colour(on)
    red = (np.maximum(redness, other_redness) >= SATURATED_RED) & far_apart(colour, other_colour)
    return np.abs(planar_luminance(on - off)) >= MIN_CHANGE, red


def _check_positive(name: str, value: float) -> None:
    if not 0 < value < math.inf:
        raise InputError(f"The {name} must be above 0, not {value}.")
