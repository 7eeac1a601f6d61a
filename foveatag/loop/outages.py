"""When an amplifier gave no signal: it fell silent, skipped samples, or froze on every channel."""

import math
from collections import deque
from dataclasses import dataclass

import numpy as np

from foveatag.loop.outcome import Outcome
from foveatag.streams import Samples, StreamInfo
from foveatag.support.arrays import FloatArray

SHORTEST_GAP_SECONDS = 0.5
"""Shorter gaps are the everyday losses of a radio link, which the decoders mask."""

_MOST_KEPT = 100_000


@dataclass(frozen=True)
class Outage:
    """No signal from `start`, on the loop's clock, for so many `seconds`."""

    start: float
    seconds: float


class OutageWatch:
    """A listener that follows one stream's EEG, or its EMG if it has none."""

    def __init__(self, info: StreamInfo, silence_seconds: float) -> None:
        self.info, self._silence_seconds = info, silence_seconds
        self.latest = -math.inf
        """The time of the latest sample that held a signal."""
        self._rows = info.rows_of("eeg") or info.rows_of("emg")
        self._ended: deque[Outage] = deque(maxlen=_MOST_KEPT)
        self._ongoing: Outage | None = None
        self._heard_at: float | None = None
        self._last_values = np.full((len(self._rows), 1), np.nan)
        self._has_varied = False

    @property
    def is_out(self) -> bool:
        return self._ongoing is not None

    @property
    def outages(self) -> list[Outage]:
        """In order of time, with one that still lasts."""
        ongoing = self._ongoing
        return [*self._ended.copy(), *filter(None, [ongoing])]

    def seconds_out(self, start: float, stop: float) -> float:
        """How much of this span had no signal."""
        overlaps = (min(stop, o.start + o.seconds) - max(start, o.start) for o in self.outages)
        return sum(max(0.0, overlap) for overlap in overlaps)

    def __call__(self, outcome: Outcome) -> None:
        now, times = outcome.step.time, self._times_with_signal(outcome.samples[self.info.name])
        heard_at = self._heard_at = now if self._heard_at is None else self._heard_at
        if not len(times):
            if now - heard_at > self._silence_seconds:
                self._ongoing = Outage(heard_at, now - heard_at)
            return
        if self._ongoing is not None:
            # By the loop's clock, since a device that starts again may start its own anew.
            self._ended.append(Outage(heard_at, now - heard_at))
        else:
            edges = np.append(self.latest, times) if math.isfinite(self.latest) else times
            gaps = np.diff(edges)
            for at in np.flatnonzero(gaps > SHORTEST_GAP_SECONDS):
                self._ended.append(Outage(float(edges[at]), float(gaps[at])))
        self.latest, self._heard_at, self._ongoing = float(times[-1]), now, None

    def _times_with_signal(self, samples: Samples) -> FloatArray:
        if not len(samples):
            return samples.times
        values = samples.data[self._rows]
        before = np.hstack([self._last_values, values[:, :-1]])
        self._last_values = values[:, -1:]
        present = np.isfinite(values)
        changed = present & (values != before)
        # Channels that were flat all along are a fault of the electrodes, and are told as one.
        self._has_varied = self._has_varied or bool((changed & np.isfinite(before)).any())
        return samples.times[(changed if self._has_varied else present).any(axis=0)]
