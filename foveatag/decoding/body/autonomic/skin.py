"""Skin conductance: single responses, and arousal from its trends."""

import math
from collections import deque
from collections.abc import Iterator, Mapping
from typing import ClassVar, Literal

from pydantic import Field

from foveatag.decoding.body.autonomic.slow_channel import SLOW_PERIOD, SlowChannel
from foveatag.decoding.body.cascade import Cascade, ratio
from foveatag.decoding.body.front_end import FrontEnd
from foveatag.decoding.body.processor import BufferSize, Output, Processor, Seconds, Tracker
from foveatag.decoding.body.scaling import share_of_range
from foveatag.decoding.body.spectra import Limits
from foveatag.decoding.body.strokes import Stroke, StrokeFinder
from foveatag.events import Event, Reading
from foveatag.streams import StreamInfo

_MICROSIEMENS = 1e-6
_MIN_RISE_SHARE = 0.005  # Of the level, where the unit is unknown.
_SLOWEST_RISE = 4.0  # Seconds; a creeping level is no response.
_TREND_MARGIN = 1.01
_AROUSAL_GAIN = 15.0
_JUMP_SECONDS = 3.0


class SkinConductance(Processor):
    """Events "skin_response" and "arousal_jump", and readings of level, arousal and duty ratio.

    A response must rise by `min_rise` siemens. `trends` are the sizes of three buffers: the
    seconds of the short trend, then how many times longer the medium and the long one are. The
    duty ratio is `duty_gain` times the last response's rise in µS, as a share of `duty_range`; that
    rise counts for `duty_seconds`. Arousal jumps when it gains `jump` within three seconds.
    """

    needs: ClassVar[str] = "a skin-conductance (eda) channel"

    type: Literal["skin"] = "skin"
    channels: tuple[str, ...] = Field(default=(), max_length=1)
    min_rise: float = Field(default=0.05 * _MICROSIEMENS, gt=0)
    trends: tuple[BufferSize, BufferSize, BufferSize] = (1, 10, 6)
    jump: float = Field(default=0.2, gt=0, lt=1)
    duty_gain: float = Field(default=1.0, gt=0)
    duty_range: Limits = (0.0, 2.0)
    duty_seconds: Seconds = 10.0

    def default_rows(self, info: StreamInfo) -> list[int]:
        return info.rows_of("eda")[:1]

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        return _SkinTracker(self, front, rows[0])


class _SkinTracker(Tracker):
    def __init__(self, options: SkinConductance, front: FrontEnd, row: int) -> None:
        self._options = options
        self._in_siemens = front.info.channels[row].unit == "S"
        self._channel = SlowChannel(row, stuck_seconds=4.0)
        self._strokes = StrokeFinder(front.info.sfreq, rate=20.0, points=20)
        short, medium, long = options.trends
        self._trends = Cascade([front.n_steps(short, SLOW_PERIOD), medium, long], sliding=True)
        self._arousals: deque[float] = deque(maxlen=front.n_steps(_JUMP_SECONDS, SLOW_PERIOD))
        self._armed = True
        self._response = Stroke(-math.inf, -math.inf)

    def update(self, front: FrontEnd) -> Iterator[Output]:
        if not front.every(SLOW_PERIOD):
            return
        values, level = self._channel.read(front)
        for stroke in self._strokes.push(values, front.time):
            if level is not None and self._is_response(stroke, level):
                self._response = stroke
                yield Event(stroke.end, "skin_response", value=stroke.steepest)
        self._trends.push(level)
        arousal, grade = (None, None) if level is None else self._arousal()
        if self._jumped(arousal):
            yield Event(front.time, "arousal_jump", value=arousal)
        fresh = abs(front.time - self._response.end) < self._options.duty_seconds
        rise = None if level is None else self._response.change if fresh else 0.0
        yield Reading(front.time, "skin", level)
        yield Reading(front.time, "skin_rise", rise)
        yield Reading(front.time, "duty_ratio", None if rise is None else self._duty_ratio(rise))
        yield Reading(front.time, "arousal", arousal)
        yield Reading(front.time, "arousal_level", grade)

    def baselines(self) -> Mapping[str, Cascade]:
        return {"skin": self._trends}

    def _is_response(self, stroke: Stroke, level: float) -> bool:
        least = self._options.min_rise if self._in_siemens else _MIN_RISE_SHARE * abs(level)
        return stroke.change >= least and stroke.steepest >= least / _SLOWEST_RISE

    def _arousal(self) -> tuple[float | None, str | None]:
        """0..1 from the short trend over the long; a grade from how many trends point up."""
        short, medium = self._trends.value(0), self._trends.value(1)
        quick, slow = ratio(short, medium), ratio(medium, self._trends.longest())
        if quick is None or slow is None:
            return None, None
        arousal = 0.5 + 0.5 * math.tanh(_AROUSAL_GAIN * (quick * slow - 1) / 2)
        n_rising = (quick > _TREND_MARGIN) + (quick * slow > _TREND_MARGIN)
        return arousal, ("low", "medium", "high")[n_rising]

    def _jumped(self, arousal: float | None) -> bool:
        if arousal is None:
            self._arousals.clear()
            return False
        self._arousals.append(arousal)
        gain = arousal - min(self._arousals)
        jumped = self._armed and gain >= self._options.jump
        self._armed = not jumped and (self._armed or gain < self._options.jump / 2)
        return jumped

    def _duty_ratio(self, rise: float) -> float:
        microsiemens = rise / _MICROSIEMENS if self._in_siemens else rise
        return share_of_range(self._options.duty_gain * microsiemens, *self._options.duty_range)
