"""Input as it arrives, before any clock is corrected. This is what a recording keeps."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from foveatag.arrays import FloatArray
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.streams import StreamInfo


@dataclass(frozen=True, eq=False)
class Packet:
    """Samples `data (n_channels, n_times)` with the `stamps` that their device gave them.

    `arrival` is on the loop's clock. `clock_offset`, where the source knows it, is what must be
    added to a stamp to put it on that clock.
    """

    data: FloatArray
    stamps: FloatArray
    arrival: float
    clock_offset: float | None = None


class Source(Protocol):
    """An amplifier, or something that stands in for one."""

    @property
    def info(self) -> StreamInfo: ...

    def read(self) -> list[Packet]:
        """What has arrived since the last call. Never waits; nothing is no error."""

    def close(self) -> None: ...


@dataclass(frozen=True, eq=False)
class Step:
    """All that reached the loop in one turn. The same steps always give the same decisions.

    `packets` is keyed by stream name. `markers` come from outside the signals: cues, the names of
    tags, key presses, an operator's notes.
    """

    time: float
    packets: Mapping[str, list[Packet]]
    frames: FrameLog
    markers: tuple[Event, ...] = ()
