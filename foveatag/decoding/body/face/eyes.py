"""Blinks and glances, from the voltage that the eyes cast on the skin around them."""

import re
from collections import deque
from collections.abc import Iterator
from typing import ClassVar, Literal

import numpy as np
from pydantic import Field

from foveatag.decoding.body.cascade import Cascade
from foveatag.decoding.body.electrodes import rows_in_region, site_of
from foveatag.decoding.body.face.muscles import muscle_amplitude
from foveatag.decoding.body.front_end import FrontEnd
from foveatag.decoding.body.processor import Output, Processor, Seconds, Tracker
from foveatag.decoding.body.strokes import Stroke, StrokeFinder
from foveatag.events import Event, Reading
from foveatag.streams import StreamInfo
from foveatag.support.arrays import FloatArray

_MIN_SFREQ = 32.0
_HORIZONTAL = re.compile(r"h[\W_]?eog|eog[\W_]?h|horiz", re.IGNORECASE)
_TEMPLES = (("f7", "f8"), ("af7", "af8"))
_DEAD_BAND = 1.5  # Times the usual slope.
_SAG = 1.0  # The share of a held deflection that high-pass filters take back in a second.
_MIN_STEEPNESS = 5.5
_LONGEST_STROKE = 0.45
_LONGEST_PAUSE = 0.15
_LONGEST_RETURN = 0.3
_RETURN = (0.35, 2.0)  # How far a blink comes back, as a share of how far it went.
_MUSCLE_SHARE = 0.1  # With more added muscle than this, a deflection is a grimace or a bite.
_SAME_MOVEMENT = 0.25


def eye_rows(info: StreamInfo) -> list[int]:
    """The EOG channels, or failing them the EEG of the forehead."""
    eog = info.rows_of("eog") if info.sfreq >= _MIN_SFREQ else []
    return eog or rows_in_region(info, "forehead")


class EyeActivity(Processor):
    """Events "blink" and "eye_movement", and the reading "gaze": "fixed" or "wandering".

    A quick deflection that comes straight back is a blink, and one that stays is a movement. Either
    must stand out from the channel's noise and, if the unit is known, reach `min_size` volts. Gaze
    wanders while there were `wander_movements` in the last `wander_seconds`.
    """

    needs: ClassVar[str] = "an EOG channel, or EEG from the forehead"

    type: Literal["blinks"] = "blinks"
    min_size: float = Field(default=60e-6, ge=0)
    wander_movements: int = Field(default=2, ge=1, le=1000)
    wander_seconds: Seconds = 3.0

    def default_rows(self, info: StreamInfo) -> list[int]:
        return eye_rows(info)

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        info = front.info
        size = self.min_size if info.channels[rows[0]].unit == "V" else 0.0
        across = [row for row in rows if _HORIZONTAL.search(info.channels[row].name)]
        upright = [row for row in rows if row not in across]
        axes = [_Axis("vertical", front, upright, [], size)] if upright else []
        if across:
            axes.append(_Axis("horizontal", front, across, [], size))
        elif not self.channels and (temples := _temples(info)):
            axes.append(_Axis("horizontal", front, temples[1:], temples[:1], size))
        return _EyeTracker(self, axes)


def _temples(info: StreamInfo) -> list[int]:
    """A left and a right EEG row, whose difference follows the gaze sideways."""
    rows = {site_of(info.channels[row].name): row for row in rows_in_region(info, "all")}
    pairs = [[rows[left], rows[right]] for left, right in _TEMPLES if {left, right} <= rows.keys()]
    return pairs[0] if pairs else []


class _Axis:
    """Pairs up the strokes of one trace: the mean of the `plus` rows, less any `minus` row."""

    def __init__(
        self, name: str, front: FrontEnd, plus: list[int], minus: list[int], min_size: float
    ) -> None:
        self._name, self._plus, self._minus, self._min_size = name, plus, minus, min_size
        self._strokes = StrokeFinder(front.info.sfreq, rate=50.0, points=9)
        self._usual_slope, self._usual_muscle = (
            Cascade([front.n_ticks(0.5), 40], statistic="median", sliding=True) for _ in range(2)
        )
        self._blink_lean = 0.0
        self._muscle: deque[float] = deque(maxlen=front.n_ticks(0.6))
        self._outward: Stroke | None = None
        self._last_return: Stroke | None = None
        self._rows: list[int] = []

    @property
    def usable(self) -> bool:
        return bool(self._rows)

    def update(self, front: FrontEnd) -> Iterator[Event]:
        trace = self._trace(front)
        usual = self._usual_slope.longest() or 0.0
        dead_band = max(_DEAD_BAND * usual, _SAG * abs(float(trace[-1])))
        strokes = self._strokes.push(trace, front.time, dead_band=dead_band)
        if not self._strokes.slopes:
            self._outward = None
            return
        self._usual_slope.push(abs(self._strokes.slopes[-1]))
        muscle = muscle_amplitude(front, self._rows)
        self._usual_muscle.push(muscle)
        self._muscle.append((muscle or 0.0) - (self._usual_muscle.longest() or 0.0))
        if not self._usual_slope.is_filled():
            return
        for stroke in strokes:
            yield from self._pair(stroke, usual)
        if self._outward and front.time - self._strokes.delay - self._outward.end > _LONGEST_RETURN:
            yield from self._settle(self._strokes.current)

    def _trace(self, front: FrontEnd) -> FloatArray:
        before, self._rows = self._rows, front.usable(self._plus)
        if front.usable(self._minus) != self._minus:
            self._rows = []
        if not self._rows or self._rows != before:
            return np.array([np.nan])
        trace = front.wide[self._rows].sum(axis=0) / len(self._rows)
        return trace - front.wide[self._minus[0]] if self._minus else trace

    def _pair(self, stroke: Stroke, usual_slope: float) -> Iterator[Event]:
        if self._is_return(stroke):
            yield from self._settle(stroke)
        elif (
            stroke is not self._last_return
            and abs(stroke.change) >= self._min_size
            and stroke.steepest > _MIN_STEEPNESS * usual_slope
            and stroke.seconds <= _LONGEST_STROKE
        ):
            yield from self._settle(None)
            self._outward = stroke

    def _is_return(self, stroke: Stroke | None) -> bool:
        if stroke is None or self._outward is None:
            return False
        prompt = stroke.start - self._outward.end <= _LONGEST_PAUSE
        return prompt and _RETURN[0] <= -stroke.change / self._outward.change <= _RETURN[1]

    def _settle(self, following: Stroke | None) -> Iterator[Event]:
        """Report the waiting stroke as a blink or a movement, by what followed it."""
        is_blink = self._is_return(following)
        outward, self._outward = self._outward, None
        self._last_return = following if is_blink else None
        if outward is None or max(self._muscle) > _MUSCLE_SHARE * abs(outward.change):
            return
        if not is_blink:
            yield Event(outward.end, "eye_movement", self._name, outward.change)
        elif self._name == "vertical":
            # Which way blinks go depends on the wiring, but it is always the same way.
            self._blink_lean = 0.8 * self._blink_lean + outward.change
            if self._blink_lean * outward.change > 0:
                yield Event(outward.end, "blink", value=abs(outward.change))


class _EyeTracker(Tracker):
    def __init__(self, options: EyeActivity, axes: list[_Axis]) -> None:
        self._seconds, self._axes = options.wander_seconds, axes
        self._movements = deque([-np.inf] * options.wander_movements, options.wander_movements)

    def update(self, front: FrontEnd) -> Iterator[Output]:
        for axis in self._axes:
            for event in axis.update(front):
                if event.kind == "blink":
                    yield event
                elif abs(event.time - self._movements[-1]) > _SAME_MOVEMENT:
                    self._movements.append(event.time)
                    yield event
        gaze = "wandering" if abs(front.time - self._movements[0]) < self._seconds else "fixed"
        yield Reading(front.time, "gaze", gaze if any(axis.usable for axis in self._axes) else None)
