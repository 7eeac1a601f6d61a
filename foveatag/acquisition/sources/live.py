"""Reads a device on a thread of its own, and connects again when it dies."""

import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from itertools import groupby
from typing import Protocol

import numpy as np

from foveatag.acquisition.notices import Notices
from foveatag.acquisition.packets import Packet
from foveatag.events import Event
from foveatag.streams import StreamInfo

SILENCE_SECONDS = 3.0
MAX_UNREAD_SECONDS = 300.0
MAX_UNREAD_MARKERS = 100_000
_POLL_SECONDS = 0.008
_RETRY_SECONDS = 0.5


class Connection(Protocol):
    """One unbroken link to a device."""

    @property
    def info(self) -> StreamInfo: ...

    def pull(self) -> Packet | None:
        """What has come since the last call. Raises if the link is broken."""

    def close(self) -> None: ...


class CompanionSource:
    """A further stream of a device, such as its skin conductance, fed by the device's source."""

    finished = False

    def __init__(self, info: StreamInfo) -> None:
        self.info = info
        self._packets = _packet_queue()

    def put(self, packet: Packet) -> None:
        self._packets.append(packet)

    def read(self) -> list[Packet]:
        return _drain(self._packets)

    def take_notices(self) -> list[str]:
        return []

    def close(self) -> None:
        """The device's own source closes the link."""


class LiveSource:
    """A source that never makes its reader wait, whatever the device does.

    The first connection is made at once, and its failure is raised. Later failures are notices.
    An `exclusive` device takes only one connection at a time.
    """

    finished = False
    companions: tuple[CompanionSource, ...] = ()

    def __init__(self, connect: Callable[[], Connection], *, exclusive: bool = True) -> None:
        self._connect, self._exclusive = connect, exclusive
        connection = connect()
        self.info = self._declared = connection.info
        self._packets = _packet_queue()
        self._notices = Notices(self.info.name)
        self._is_down = False
        self._closing = threading.Event()
        self._thread = threading.Thread(
            target=self._run, args=(connection,), name=f"source {self.info.name}", daemon=True
        )
        self._thread.start()

    def read(self) -> list[Packet]:
        return _drain(self._packets)

    def take_notices(self) -> list[str]:
        return self._notices.take()

    def close(self) -> None:
        self._closing.set()
        self._thread.join(timeout=10)

    def _run(self, connection: Connection | None) -> None:
        while connection is not None:
            successor = None
            try:
                successor = self._pump(connection)
            except Exception as error:  # Drivers raise what they like, and the run must go on.
                self._report_down(str(error).rstrip("."))
            with suppress(Exception):
                connection.close()
            while successor is None and not self._closing.wait(_RETRY_SECONDS):
                successor = self._try_to_connect()
            connection = successor

    def _pump(self, connection: Connection) -> Connection | None:
        """Read until closing or silence. Gives the next connection, if that is already made."""
        heard_at = time.monotonic()
        patience = max(SILENCE_SECONDS, 3 / (self.info.sfreq or 1))
        while not self._closing.wait(_POLL_SECONDS):
            asked_at = time.monotonic()
            if self._receive(connection):
                heard_at = time.monotonic()
            elif asked_at - heard_at > patience:
                self._report_down(f"nothing came for {patience:g} s")
                if self._exclusive:
                    return None
                # The device may only have paused, so keep listening until the new link stands.
                successor = self._try_to_connect()
                if successor is not None and not self._receive(connection):
                    return successor
                if successor is not None:
                    successor.close()
                heard_at = time.monotonic()
        return None

    def _receive(self, connection: Connection) -> bool:
        if (packet := connection.pull()) is None:
            return False
        self._report_back()
        self._packets.append(packet)
        return True

    def _report_back(self) -> None:
        if self._is_down:
            self._is_down = False
            self._notices.say("back", "is back.")
            self._notices.forget()

    def _report_down(self, reason: str) -> None:
        self._is_down = True
        self._notices.say("down", f"is down ({reason}). Connecting again.")

    def _try_to_connect(self) -> Connection | None:
        with suppress(Exception):
            connection = self._connect()
            if connection.info == self._declared:
                return connection
            connection.close()
            self._notices.say(
                "changed",
                "came back with other channels or another rate, and is ignored. "
                "Restore its settings, or start a new run.",
            )
        return None


class MarkerSource(LiveSource):
    """Another program's markers. It has no samples, and its silence is no fault.

    `connect` is given the function to which a connection hands each marker.
    """

    def __init__(self, connect: Callable[[Callable[[Event], None]], Connection]) -> None:
        self._markers: deque[Event] = deque(maxlen=MAX_UNREAD_MARKERS)
        super().__init__(lambda: connect(self._markers.append), exclusive=False)

    def take_markers(self) -> list[Event]:
        """The events of kind "marker" that have come since the last call, on the loop's clock."""
        return [self._markers.popleft() for _ in range(len(self._markers))]

    def _receive(self, connection: Connection) -> bool:
        connection.pull()
        self._report_back()
        return True


def _packet_queue() -> deque[Packet]:
    return deque(maxlen=round(MAX_UNREAD_SECONDS / _POLL_SECONDS))


def _drain(queue: deque[Packet]) -> list[Packet]:
    packets = [queue.popleft() for _ in range(len(queue))]
    return [_join(list(alike)) for _, alike in groupby(packets, lambda p: p.clock_offset)]


def _join(packets: list[Packet]) -> Packet:
    data = np.concatenate([packet.data for packet in packets], axis=1)
    stamps = np.concatenate([packet.stamps for packet in packets])
    return Packet(data, stamps, packets[-1].arrival, packets[-1].clock_offset)
