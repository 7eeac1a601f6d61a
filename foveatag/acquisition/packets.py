"""Input as it arrives, before any clock is corrected. This is what a recording keeps."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.streams import StreamInfo
from foveatag.support.arrays import FloatArray


@dataclass(frozen=True, eq=False)
class Packet:
    """Samples `data (n_channels, n_times)` with the `stamps` that their device gave them.

    `arrival` is on the loop's clock. `clock_offset`, where the source knows it, is what must be
    added to a stamp to put it on that clock. A sample without a stamp has NaN.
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


def check_packet(packet: Packet, info: StreamInfo) -> None:
    """Refuse a packet that cannot belong to this stream."""
    if packet.stamps.ndim != 1 or packet.data.shape != (len(info.channels), len(packet.stamps)):
        raise InputError(
            f"A packet of {info.name!r} needs data ({len(info.channels)}, n_times) and stamps "
            f"(n_times,), not {packet.data.shape} and {packet.stamps.shape}."
        )
    if not math.isfinite(packet.arrival + (packet.clock_offset or 0.0)):
        raise InputError(
            f"A packet of {info.name!r} needs a finite arrival and clock offset, "
            f"not {packet.arrival} and {packet.clock_offset}."
        )
