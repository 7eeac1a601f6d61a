"""What a signal file holds, whichever format it came in."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from foveatag.errors import unknown_name
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.streams import Samples, StreamInfo
from foveatag.support.arrays import BoolArray, IntArray


@dataclass(frozen=True)
class Gap:
    """`n_samples` are missing from time `start` on, for `duration` seconds."""

    start: float
    duration: float
    n_samples: int


@dataclass(frozen=True)
class Span(Event):
    """An event that lasts."""

    duration: float = 0.0


@dataclass(frozen=True, eq=False)
class Stream:
    """Channels that were sampled together."""

    info: StreamInfo
    samples: Samples

    @property
    def start(self) -> float:
        """The time of the first sample."""
        return float(self.samples.times[0]) if len(self.samples) else 0.0

    @cached_property
    def present(self) -> BoolArray:
        """False where a sample was lost on every channel, `(n_times,)`."""
        return np.asarray(np.isfinite(self.samples.data).any(axis=0))

    @cached_property
    def positions(self) -> IntArray:
        """Each sample's number, had the device counted on through every break, `(n_times,)`."""
        steps = np.diff(self.samples.times) * self.info.sfreq
        steps = np.where(steps > 1.5, np.rint(steps), 1).astype(np.int64)
        return np.concatenate([[0], np.cumsum(steps)])[: len(self.samples)]

    @cached_property
    def gaps(self) -> tuple[Gap, ...]:
        """The stretches between two samples in which others are missing."""
        times, period = self.samples.times[self.present], 1 / self.info.sfreq
        lost = np.diff(self.positions[self.present]) - 1
        return tuple(
            Gap(float(times[at] + period), float(lost[at] * period), int(lost[at]))
            for at in np.flatnonzero(lost)
        )


@dataclass(frozen=True, eq=False)
class RunLog:
    """What foveatag noted of a run of its own: the loop's `markers`, and who took part.

    `schedules` holds what each schedule marker names: `codes` and `bit_rate`, or `frequencies` and
    `phases`, as plain lists and numbers.
    """

    markers: tuple[Event, ...]
    schedules: Mapping[str, Mapping[str, Any]]
    participant: str | None = None


@dataclass(frozen=True, eq=False)
class SignalFile:
    """One or more `streams`, the chief one first, and the `events` on their clock.

    `frames` is what the screen showed, and `run` what was asked of the viewer. Only foveatag's own
    recordings and their exports know those, and whether the signals are `simulated`.

    A file of epochs has them end to end, with an event at the time 0 of each. `epochs` is then
    where each starts and stops, in seconds from its event.
    """

    format: str
    streams: tuple[Stream, ...]
    events: tuple[Event, ...] = ()
    frames: FrameLog | None = None
    run: RunLog | None = None
    simulated: bool = False
    epochs: tuple[float, float] | None = None
    bad_channels: tuple[str, ...] = ()

    @property
    def main(self) -> Stream:
        return self.streams[0]

    @property
    def gaps(self) -> tuple[Gap, ...]:
        return self.main.gaps

    def stream(self, name: str | None) -> Stream:
        """The stream of this name, or the chief one for None."""
        for stream in self.streams:
            if name in (None, stream.info.name):
                return stream
        raise unknown_name("stream", name, [stream.info.name for stream in self.streams])


def chief_first(streams: list[Stream]) -> tuple[Stream, ...]:
    """Order streams by how likely they are to be meant: EEG, other body signals, the rest."""

    def rank(stream: Stream) -> tuple[bool, bool, bool, int]:
        body = stream.info.rows_of("emg", "eog", "ecg", "eda")
        size = stream.samples.data.size
        return size > 0, bool(stream.info.rows_of("eeg")), bool(body), size

    return tuple(sorted(streams, key=rank, reverse=True))
