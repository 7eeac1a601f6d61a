"""Breathing and temperature."""

import math
from collections import deque
from collections.abc import Iterator
from statistics import median
from typing import ClassVar, Literal

from pydantic import Field

from foveatag.decoding.body.autonomic.slow_channel import SLOW_PERIOD, SlowChannel
from foveatag.decoding.body.cascade import Cascade
from foveatag.decoding.body.front_end import FrontEnd
from foveatag.decoding.body.processor import Output, Processor, Tracker
from foveatag.decoding.body.strokes import Stroke, StrokeFinder
from foveatag.events import Event, Reading
from foveatag.streams import StreamInfo

_SHORTEST_BREATH_IN = 0.5
_LONGEST_BREATH = 20.0
_LONGEST_HOLD = 90.0  # After this, it is likelier that the belt has slipped.
_MIN_DEPTH = 0.3  # Of a usual breath.


class Breathing(Processor):
    """The trace "breathing", a "breath" event at each full chest, and "breathing_rate" a minute."""

    needs: ClassVar[str] = "a breathing (resp) channel"

    type: Literal["breathing"] = "breathing"
    channels: tuple[str, ...] = Field(default=(), max_length=1)

    def default_rows(self, info: StreamInfo) -> list[int]:
        return info.rows_of("resp")[:1]

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        return _BreathingTracker(front, rows[0])


class _BreathingTracker(Tracker):
    def __init__(self, front: FrontEnd, row: int) -> None:
        self._channel = SlowChannel(row, stuck_seconds=2.0)
        self._strokes = StrokeFinder(front.info.sfreq, rate=10.0, points=11)
        self._depths: deque[float] = deque(maxlen=5)
        self._intervals: deque[float] = deque(maxlen=5)
        self._last_breath = -math.inf

    def update(self, front: FrontEnd) -> Iterator[Output]:
        if not front.every(SLOW_PERIOD):
            return
        values, level = self._channel.read(front)
        if level is None:
            self._last_breath = -math.inf
        if front.time - self._last_breath > _LONGEST_BREATH:
            self._intervals.clear()
        if front.time - self._last_breath > _LONGEST_HOLD:
            self._depths.clear()
        for stroke in self._strokes.push(values, front.time):
            if self._is_breath(stroke):
                if stroke.end - self._last_breath < _LONGEST_BREATH:
                    self._intervals.append(stroke.end - self._last_breath)
                self._depths.append(stroke.change)
                self._last_breath = stroke.end
                yield Event(stroke.end, "breath", value=stroke.change)
        interval = median(self._intervals or [0.0])
        yield Reading(front.time, "breathing", level)
        yield Reading(front.time, "breathing_rate", 60 / interval if interval > 0 else None)

    def _is_breath(self, stroke: Stroke) -> bool:
        least = _MIN_DEPTH * median(self._depths or [0.0])
        return stroke.change > least and stroke.seconds >= _SHORTEST_BREATH_IN


class Temperature(Processor):
    """The trace "temperature", averaged over a second, in the channel's own unit."""

    needs: ClassVar[str] = "a temperature channel"

    type: Literal["temperature"] = "temperature"
    channels: tuple[str, ...] = Field(default=(), max_length=1)

    def default_rows(self, info: StreamInfo) -> list[int]:
        return info.rows_of("temperature")[:1]

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        return _TemperatureTracker(front, rows[0])


class _TemperatureTracker(Tracker):
    def __init__(self, front: FrontEnd, row: int) -> None:
        # A coarse thermometer can rightly stand still for good.
        self._channel = SlowChannel(row, stuck_seconds=math.inf)
        self._smoothed = Cascade([front.n_steps(1.0, SLOW_PERIOD)], sliding=True)

    def update(self, front: FrontEnd) -> Iterator[Output]:
        if not front.every(SLOW_PERIOD):
            return
        _, level = self._channel.read(front)
        self._smoothed.push(level)
        yield Reading(front.time, "temperature", None if level is None else self._smoothed.value())
