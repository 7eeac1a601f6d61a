"""Heart rate and its variability, beat by beat."""

import math
from collections import deque
from collections.abc import Iterator, Mapping
from statistics import fmean, median
from typing import ClassVar, Literal

import numpy as np
from pydantic import Field

from foveatag.decoding.body.autonomic.beats import MIN_ECG_SFREQ, HeartbeatDetector
from foveatag.decoding.body.cascade import Cascade, ratio
from foveatag.decoding.body.front_end import FrontEnd
from foveatag.decoding.body.processor import BufferSize, Output, Processor, Tracker
from foveatag.events import Event, Reading
from foveatag.streams import StreamInfo

_LONGEST_INTERVAL = 2.5
_DETECT_EVERY = 0.2
_SILENCE = 3.0
_RATE_BEATS = 5
_MIN_DIFFERENCES = 4
_ECTOPIC_SHARE = 0.2
_BRIDGED_SECONDS = 0.04


class Heart(Processor):
    """A "heartbeat" event for each R peak, and readings of rate and variability.

    "hrv" is the RMSSD over `hrv_beats` beats, without premature and missed ones. "heart_state" is
    "stressed" while its mean over `recent` seconds lies `stress_fall` below its mean over
    `history` such spans.
    """

    needs: ClassVar[str] = "an ECG channel at 50 Hz or more"

    type: Literal["heart"] = "heart"
    channels: tuple[str, ...] = Field(default=(), max_length=1)
    hrv_beats: int = Field(default=30, ge=_MIN_DIFFERENCES, le=1000)
    recent: BufferSize = 60
    history: BufferSize = 60
    stress_fall: float = Field(default=0.2, gt=0, lt=1)

    def default_rows(self, info: StreamInfo) -> list[int]:
        return info.rows_of("ecg")[:1] if info.sfreq >= MIN_ECG_SFREQ else []

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        return _HeartTracker(self, front, rows[0])


class _HeartTracker(Tracker):
    def __init__(self, options: Heart, front: FrontEnd, row: int) -> None:
        self._options, self._row = options, row
        self._detector = HeartbeatDetector(
            front.info.sfreq, chunk_length=front.n_raw(_DETECT_EVERY)
        )
        self._n_seen = 0
        self._times = np.empty(0)
        self._last_beat = self._last_gap = -math.inf
        self._last_normal: float | None = None
        self._intervals: deque[float] = deque(maxlen=_RATE_BEATS)
        self._differences: deque[float] = deque(maxlen=options.hrv_beats)
        self._hrv = Cascade([options.recent, options.history], sliding=True)

    def update(self, front: FrontEnd) -> Iterator[Output]:
        if front.every(_DETECT_EVERY):
            yield from self._beats(front)
        if abs(front.time - self._last_beat) > _SILENCE:
            self._intervals.clear()
            self._differences.clear()
        if front.every(1.0):
            self._hrv.push(self._rmssd())
        if front.every(0.5):
            yield from self._readings(front)

    def baselines(self) -> Mapping[str, Cascade]:
        return {"hrv": self._hrv}

    def _beats(self, front: FrontEnd) -> Iterator[Event]:
        fresh = front.raw_of(self._row, _DETECT_EVERY)
        self._n_seen += len(fresh)
        self._times = np.concatenate([self._times[-front.n_samples(_SILENCE) :], fresh.times])
        if np.isnan(fresh.data).sum() > _BRIDGED_SECONDS * front.info.sfreq:
            self._last_gap = front.time
        for index in self._detector.push(fresh.data[0]):
            time = float(self._times[index - self._n_seen])
            yield Event(time, "heartbeat", value=self._note_beat(time))

    def _note_beat(self, time: float) -> float | None:
        """The interval since the last beat, unless a beat may have been lost in between."""
        interval = time - self._last_beat
        unbroken = self._last_gap < self._last_beat
        self._last_beat, before, self._last_normal = time, self._last_normal, None
        if not (unbroken and 0 < interval < _LONGEST_INTERVAL):
            return None
        self._intervals.append(interval)
        if abs(interval / median(self._intervals) - 1) < _ECTOPIC_SHARE:
            self._last_normal = interval
            if before is not None:
                self._differences.append(interval - before)
        return interval

    def _rmssd(self) -> float | None:
        count = len(self._differences)
        return math.hypot(*self._differences) / count**0.5 if count >= _MIN_DIFFERENCES else None

    def _readings(self, front: FrontEnd) -> Iterator[Reading]:
        rate = 60 / fmean(self._intervals) if len(self._intervals) > 1 else None
        hrv, state = self._rmssd(), None
        change = None if hrv is None else ratio(self._hrv.value(0), self._hrv.value(1))
        if change is not None:
            state = "stressed" if change <= 1 - self._options.stress_fall else "neutral"
        yield Reading(front.time, "heart_rate", rate)
        yield Reading(front.time, "hrv", hrv)
        yield Reading(front.time, "hrv_ratio", change)
        yield Reading(front.time, "heart_state", state)
