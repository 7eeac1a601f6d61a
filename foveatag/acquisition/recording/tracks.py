"""The part of one XDF stream that waits to be saved."""

import math
from typing import Any

import numpy as np

from foveatag.acquisition.notices import Notices
from foveatag.acquisition.packets import Packet
from foveatag.acquisition.recording import xdf
from foveatag.acquisition.timeline.device_clock import DeviceClock, fill_stamps
from foveatag.acquisition.timeline.placing import Timeline
from foveatag.streams import StreamInfo
from foveatag.support.arrays import FloatArray

_OFFSET_EVERY_SECONDS = 0.5
_FOOTER_OFFSET_EVERY = 10


class Track:
    def __init__(self, stream_id: int) -> None:
        self.n_unsaved = 0
        self._id = stream_id
        self._encoded: list[bytes] = []
        self._count = 0
        self._first = self._last = 0.0
        self._footer_offsets: list[tuple[float, float]] = []

    def add_numbers(self, stamps: FloatArray, rows: FloatArray) -> None:
        self._add(xdf.encode_numbers(stamps, rows), len(stamps), stamps[0], stamps[-1])

    def add_text(self, stamp: float, text: str) -> None:
        self._add(xdf.encode_text(stamp, text), 1, stamp, stamp)

    def take_chunks(self) -> bytes:
        chunk = xdf.samples(self._id, self.n_unsaved, self._encoded) if self.n_unsaved else b""
        self._encoded, self.n_unsaved = [], 0
        return chunk

    def footer(self) -> bytes:
        offsets = self._footer_offsets or [(self._first, 0.0), (self._last, 0.0)]
        return xdf.stream_footer(
            self._id, first=self._first, last=self._last, count=self._count, offsets=offsets
        )

    def _add(self, encoded: bytes, count: int, first: float, last: float) -> None:
        if self._count == 0:
            self._first = float(first)
        self._last = float(last)
        self._encoded.append(encoded)
        self._count += count
        self.n_unsaved += count


class SignalTrack(Track):
    """Keeps a device's own stamps, with the offsets that let other tools align them."""

    def __init__(self, stream_id: int, info: StreamInfo) -> None:
        super().__init__(stream_id)
        self.info = info
        self._clock = DeviceClock(info.sfreq, Notices(info.name))
        self._offsets: list[bytes] = []
        self._offset_at = -math.inf
        self._time = 0.0
        self._n_offsets = 0
        self._timeline = Timeline(info) if info.sfreq > 0 else None

    @property
    def has_gaps(self) -> bool:
        return self._timeline is not None and self._timeline.n_lost > 0

    def footer(self) -> bytes:
        if self._count:
            self._footer_offsets.append((self._last, self._time - self._last))
        return super().footer()

    def header(self) -> bytes:
        types = [channel.type for channel in self.info.channels]
        kind = "eeg" if "eeg" in types else max(types, key=types.count, default="misc")
        return xdf.stream_header(self._id, self.info, kind=kind.upper())

    def add_packet(self, packet: Packet) -> dict[str, Any]:
        """Keep the samples, and return what else it takes to rebuild the packet."""
        entry: dict[str, Any] = {"n": len(packet.stamps), "arrival": packet.arrival}
        if packet.clock_offset is not None:
            entry["offset"] = packet.clock_offset
        if packet.data.dtype != float:
            entry["dtype"] = packet.data.dtype.name
        if len(packet.stamps) == 0:
            return entry
        if self._timeline is not None and not self.has_gaps:
            self._timeline.place(packet)
        with np.errstate(all="ignore"):
            time = float(self._clock.times_of(packet)[-1])
        stamps, missing = packet.stamps, ~np.isfinite(packet.stamps)
        if missing.any():
            # Other readers cannot place a sample that has no stamp.
            period = 1 / self.info.sfreq / (self._clock.seconds_per_tick or 1)
            carried_on = self._last + (time - self._time) / (self._clock.seconds_per_tick or 1)
            stamps = fill_stamps(stamps, period, last=carried_on)
            edges = np.flatnonzero(np.diff(missing, prepend=False, append=False))
            entry["unstamped"] = edges.reshape(-1, 2).tolist()
        self.add_numbers(stamps, packet.data.T)
        self._time = time
        if time - self._offset_at >= _OFFSET_EVERY_SECONDS:
            self._offsets.append(xdf.clock_offset(self._id, self._last, time - self._last))
            if self._n_offsets % _FOOTER_OFFSET_EVERY == 0:
                self._footer_offsets.append((self._last, time - self._last))
            self._offset_at, self._n_offsets = time, self._n_offsets + 1
        return entry

    def take_chunks(self) -> bytes:
        offsets, self._offsets = self._offsets, []
        return super().take_chunks() + b"".join(offsets)
