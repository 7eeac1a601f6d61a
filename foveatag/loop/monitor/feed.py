"""The recent past of a loop, kept in constant memory and summed up for the page."""

import math
import threading
from collections import deque
from collections.abc import Sequence
from typing import Any

import numpy as np

from foveatag.decoding import Evidence
from foveatag.events import Event, Reading
from foveatag.loop import markers
from foveatag.loop.monitor.traces import TRACE_SECONDS, spectrum, trace
from foveatag.loop.outcome import Outcome
from foveatag.streams import StreamInfo
from foveatag.support.buffers import RecentSamples

_STALE_SECONDS = 3.0
_LOG_LENGTH = 12
_TOO_FREQUENT = ("maintained", "heartbeat", "breath", markers.TAG_NAMED, markers.READING)
_UNITS = {
    **dict.fromkeys(("slow_wave", "delta", "theta", "alpha", "beta", "gamma", "high_gamma"), "V²"),
    **dict.fromkeys(("deflection", "eye_amplitude"), "V"),
    **dict.fromkeys(("jaw", "muscle", "brow_strength"), "× baseline"),
    **dict.fromkeys(("heart_rate", "breathing_rate"), "/min"),
    **dict.fromkeys(("skin", "skin_rise"), "S"),
    "band_power": "V²",
    "brow_median": "Hz",
    "hrv": "s",
}


class Feed:
    """A listener of the loop. Any thread may take a `snapshot`."""

    def __init__(self, streams: Sequence[StreamInfo], *, start: float) -> None:
        self.signals = [(info, row) for info in streams for row in range(len(info.channels))]
        self._recent = {
            info.name: RecentSamples(len(info.channels), math.ceil(TRACE_SECONDS * info.sfreq))
            for info in streams
        }
        self._start = self._now = start
        self._readings: dict[tuple[str | None, str], Reading] = {}
        self._quality: dict[tuple[str, str], str] = {}
        self._heard: dict[str, float] = {}
        self._tag_names: dict[int, str | None] = {}
        self._evidence: dict[str | None, Evidence] = {}
        self._focused: dict[str | None, int | None] = {}
        self._logs: dict[str, deque[dict[str, Any]]] = {
            name: deque(maxlen=_LOG_LENGTH) for name in ("events", "decisions", "notices")
        }
        self._lock = threading.Lock()

    def __call__(self, outcome: Outcome) -> None:
        with self._lock:
            self._now = outcome.step.time
            for name, samples in outcome.samples.items():
                self._recent[name].extend(samples)
                if len(samples):
                    self._heard[name] = self._now
                    self._quality |= {(name, c.name): c.status for c in outcome.quality[name]}
            for reading in outcome.readings:
                if not reading.name.startswith("quality."):
                    self._readings[reading.user, reading.name] = reading
            self._evidence.update(outcome.evidence)
            for event in (*outcome.step.markers, *outcome.events):
                self._note(event)
            for decision in outcome.decisions:
                verdict = {"passed": decision.passed, "gate": decision.gate, "why": decision.reason}
                self._log("decisions", decision.time, rule=decision.rule, **verdict)
            for notice in outcome.notices:
                self._log("notices", self._now, text=notice)

    def snapshot(self, picked: Sequence[int]) -> dict[str, Any]:
        """All that the page shows, with traces and spectra of the `picked` signals, as JSON."""
        chosen = [(number, *self.signals[number]) for number in picked]
        with self._lock:
            now = self._now
            samples = {name: self._recent[name].latest() for name in {i.name for _, i, _ in chosen}}
            state = {
                "time": now - self._start,
                "readings": [self._describe(reading) for reading in self._readings.values()],
                "quality": [self._status(info, row) for info, row in self.signals],
                "tags": self._tags(),
                **{name: list(entries) for name, entries in self._logs.items()},
            }
        plots = [
            {
                "signal": number,
                "trace": trace(samples[info.name].pick([row]), now=now),
                "spectrum": spectrum(samples[info.name].data[row], info.sfreq),
            }
            for number, info, row in chosen
        ]
        return {**state, "plots": plots}

    def _note(self, event: Event) -> None:
        if event.kind == markers.TAG_NAMED and event.tag is not None:
            self._tag_names[event.tag] = event.name
        if event.kind in ("triggered", "released"):
            self._focused[event.user] = event.tag if event.kind == "triggered" else None
        if event.kind not in _TOO_FREQUENT:
            self._log("events", event.time, kind=event.kind, name=event.name, user=event.user)

    def _log(self, log: str, time: float, /, **entry: Any) -> None:
        self._logs[log].appendleft({"time": time - self._start, **entry})

    def _describe(self, reading: Reading) -> dict[str, Any]:
        value = reading.value
        unknown = isinstance(value, float) and not math.isfinite(value)
        stale = self._now - reading.time > _STALE_SECONDS
        return {
            "name": reading.name,
            "user": reading.user,
            "unit": _UNITS.get(reading.name, ""),
            "value": None if stale or unknown else value,
        }

    def _status(self, info: StreamInfo, row: int) -> str | None:
        if self._now - self._heard.get(info.name, self._start) > _STALE_SECONDS:
            return "silent"
        return self._quality.get((info.name, info.channels[row].name))

    def _tags(self) -> list[dict[str, Any]]:
        return [
            {
                "name": self._tag_names.get(tag) or f"tag {tag}",
                "user": user,
                "confidence": float(np.nan_to_num(probability)),
                "focused": self._focused.get(user) == tag,
            }
            for user, evidence in self._evidence.items()
            if self._now - evidence.time < _STALE_SECONDS
            for tag, probability in enumerate(evidence.probabilities)
            if tag in self._tag_names or np.isfinite(probability)
        ]
