"""Listens to a game engine or a web page that draws the tags itself."""

import math
import threading
from collections.abc import Iterable
from typing import Self

from foveatag.arrays import FloatArray
from foveatag.clock import Clock
from foveatag.control.network.datagrams import LOOPBACK, DatagramListener
from foveatag.control.network.engine_log import EngineLog, reply
from foveatag.control.network.websocket_server import WebSocketServer
from foveatag.errors import DeviceError, InputError
from foveatag.events import Event
from foveatag.frames import FrameLog

_NOTICE_SECONDS = 10.0


class FrameReceiver:
    """Takes the messages of docs/wire-protocol.md on a UDP `port`; 0 picks a free one.

    It gives `codes (n_tags, n_bits)` and `bit_rate` to an engine that asks. Pages, which cannot
    send UDP, use `websocket_port`.
    """

    def __init__(
        self,
        clock: Clock,
        *,
        n_tags: int,
        port: int = 6801,
        host: str = LOOPBACK,
        codes: FloatArray | None = None,
        bit_rate: float | None = None,
        websocket_port: int | None = None,
        origins: Iterable[str] = (),
    ) -> None:
        self._clock = clock
        self._log = EngineLog(n_tags, codes=codes, bit_rate=bit_rate)
        self._lock = threading.Lock()
        self._closing = threading.Event()
        self._n_refused, self._refusal, self._told = 0, "", -math.inf
        self._listener = DatagramListener(host, port)
        self._server = None
        if websocket_port is not None:
            try:
                self._server = WebSocketServer(
                    host, websocket_port, origins=origins, answer=self._answer
                )
            except DeviceError:
                self._listener.close()
                raise
        self.port = self._listener.port
        self.websocket_port = self._server.port if self._server else None
        # The clocks are matched by the time of arrival, which a turn of the loop would blur.
        self._thread = threading.Thread(target=self._listen, name="foveatag frames", daemon=True)
        self._thread.start()

    def read(self) -> FrameLog:
        """The flips that have come since the last call, on the loop's clock. It never waits."""
        with self._lock:
            return self._log.read(self._clock.now())

    def take_markers(self) -> list[Event]:
        """The "tag_named", "cue_start" and "cue_stop" events since the last call."""
        with self._lock:
            return self._log.take_markers()

    def take_notices(self) -> list[str]:
        """Tells of refused messages, at most every 10 s."""
        with self._lock:
            if not self._n_refused or self._clock.now() - self._told < _NOTICE_SECONDS:
                return []
            count, self._n_refused, self._told = self._n_refused, 0, self._clock.now()
            return [f"Refused {count:,} of the engine's messages. The last: {self._refusal}"]

    def close(self) -> None:
        self._closing.set()
        self._thread.join()
        self._listener.close()
        if self._server:
            self._server.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _listen(self) -> None:
        while not self._closing.is_set():
            self._listener.wait(0.05)
            for datagram, sender in self._listener.read():
                if (answer := self._answer(datagram)) is not None:
                    self._listener.answer(answer.encode("ascii"), sender)

    def _answer(self, message: str | bytes) -> str | None:
        arrival = self._clock.now()
        with self._lock:
            try:
                return self._log.receive(message, arrival)
            except InputError as error:
                self._n_refused, self._refusal = self._n_refused + 1, str(error)
                # Answering an error with an error could go to and fro for ever.
                return None if '"error"' in str(message) else reply("error", message=str(error))
