"""Listens to a game engine or a web page that draws the tags itself."""

import math
import threading
from collections import deque
from collections.abc import Iterable, Mapping
from typing import Self, TypeAlias

from foveatag.clock import Clock
from foveatag.control.network.datagrams import LOOPBACK, DatagramClient, DatagramListener
from foveatag.control.network.engine_log import EngineLog
from foveatag.control.network.engine_messages import (
    CalibrationRequest,
    Question,
    Subscription,
    parse_message,
    reply,
)
from foveatag.control.network.websocket_server import MAX_CLIENTS, WebSocketClient, WebSocketServer
from foveatag.errors import DeviceError, InputError
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.support.arrays import FloatArray

SUBSCRIPTION_SECONDS = 5.0
"""Over UDP, a subscriber that sends nothing for this long has gone."""
_NOTICE_SECONDS = 10.0

Client: TypeAlias = DatagramClient | WebSocketClient


class FrameReceiver:
    """Takes the messages of docs/wire-protocol.md on a UDP `port`; 0 picks a free one.

    It gives `codes (n_tags, n_bits)` and `bit_rate` to an engine that asks. Pages, which cannot
    send UDP, use `websocket_port`, where a browser can also fetch `files`. Only engines that
    subscribe are sent anything unasked. `n_basic_tags` is that of `EngineLog`.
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
        files: Mapping[str, str] | None = None,
        n_basic_tags: int | None = None,
    ) -> None:
        self._clock = clock
        self._log = EngineLog(n_tags, codes=codes, bit_rate=bit_rate, n_basic_tags=n_basic_tags)
        self._subscribers: dict[Client, float] = {}  # When each was last heard from.
        self._answers: dict[str, str] = {}
        self._requests: deque[tuple[CalibrationRequest, Client]] = deque(maxlen=64)
        self._lock = threading.Lock()
        self._closing = threading.Event()
        self._n_refused, self._refusal, self._told = 0, "", -math.inf
        self._listener = DatagramListener(host, port)
        self._server = None
        if websocket_port is not None:
            try:
                self._server = WebSocketServer(
                    host, websocket_port, origins=origins, hear=self._hear, files=files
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
        """The "tag_named", "cue_start", "cue_stop" and "marker" events since the last call."""
        with self._lock:
            return self._log.take_markers()

    def take_requests(self) -> list[tuple[CalibrationRequest, Client]]:
        """The requests to start or cancel a calibration since the last call, with their senders."""
        with self._lock:
            return [self._requests.popleft() for _ in range(len(self._requests))]

    def cancel_cue(self) -> None:
        """End a trial that its engine has left open, so that it does not count."""
        with self._lock:
            self._log.cancel_cue(self._clock.now())

    @property
    def subscribers(self) -> list[Client]:
        with self._lock:
            self._forget_the_gone()
            return list(self._subscribers)

    def publish(self, text: str) -> None:
        """Send a message to every subscriber. It never waits."""
        for client in self.subscribers:
            client.send(text)

    def announce(self, kind: str, **fields: object) -> None:
        """Answer questions of this kind so from now on, and tell subscribers if that is news."""
        text = reply(kind, **fields)
        if self._answers.get(kind) != text:
            self._answers[kind] = text
            self.publish(text)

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
                self._hear(datagram, DatagramClient(self._listener, sender))

    def _hear(self, text: str | bytes, client: Client) -> None:
        arrival = self._clock.now()
        with self._lock:
            if client in self._subscribers:
                self._subscribers[client] = arrival
            try:
                answer = self._answer(text, client, arrival)
            except InputError as error:
                self._n_refused, self._refusal = self._n_refused + 1, str(error)
                # Answering an error with an error could go to and fro for ever.
                answer = None if '"error"' in str(text) else reply("error", message=str(error))
        if answer is not None:
            client.send(answer)

    def _answer(self, text: str | bytes, client: Client, arrival: float) -> str | None:
        match message := parse_message(text):
            case Subscription():
                self._forget_the_gone()
                if client not in self._subscribers and len(self._subscribers) >= MAX_CLIENTS:
                    raise InputError(f"There are {MAX_CLIENTS} subscribers already. Close one.")
                is_new = client not in self._subscribers
                self._subscribers[client] = arrival
                for kind in ("status", "quality") if is_new else ("status",):
                    if kind in self._answers:
                        client.send(self._answers[kind])
                return None
            case Question():
                if message.type not in self._answers:
                    raise InputError(f"There is no {message.type} to tell of yet.")
                return self._answers[message.type]
            case CalibrationRequest():
                self._requests.append((message, client))
                return None
        return self._log.take(message, arrival)

    def _forget_the_gone(self) -> None:
        oldest = self._clock.now() - SUBSCRIPTION_SECONDS
        self._subscribers = {
            client: heard
            for client, heard in self._subscribers.items()
            if client.is_open and (isinstance(client, WebSocketClient) or heard >= oldest)
        }
