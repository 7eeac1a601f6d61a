"""A WebSocket server that sends each item, as JSON, to every client."""

import asyncio
import logging
import re
import threading
from contextlib import suppress
from typing import Any, Literal

from foveatag.control.datagrams import cannot_listen
from foveatag.control.outputs.base import LOOPBACK, Item, ListeningPort, Output, StreamSettings
from foveatag.control.outputs.messages import to_json
from foveatag.errors import DeviceError
from foveatag.events import Action

MAX_CLIENTS = 64
MAX_BACKLOG_BYTES = 1_000_000
_LOCAL_PAGES = re.compile(r"https?://(localhost|127\.0\.0\.1|\[::1\])(:\d+)?")


class WebSocketSettings(StreamSettings):
    """Programs and pages served from this computer may connect, and pages from `origins`."""

    type: Literal["websocket"] = "websocket"
    host: str = LOOPBACK
    port: ListeningPort = 6802
    origins: tuple[str, ...] = ()

    def open(self) -> "WebSocketOutput":
        return WebSocketOutput(self)


class WebSocketOutput(Output):
    def __init__(self, settings: WebSocketSettings) -> None:
        self._settings = settings
        self._clients: set[Any] = set()
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        try:
            self._server = self._call(self._listen())
        except (OSError, UnicodeError) as error:
            self._stop_loop()
            raise cannot_listen(settings.host, settings.port, error) from error
        self.port: int = next(iter(self._server.sockets)).getsockname()[1]

    @property
    def n_clients(self) -> int:
        return len(self._clients)

    def wants(self, item: Item) -> bool:
        return self._settings.wants(item)

    def send(self, item: Item) -> None:
        if self._clients:
            self._call(self._broadcast(to_json(item)))
        elif isinstance(item, Action):
            raise DeviceError(f"no client is connected to port {self.port}")

    def close(self) -> None:
        if not self._loop.is_closed():
            self._call(self._say_goodbye())
            self._stop_loop()

    def _call(self, coroutine: Any) -> Any:
        return asyncio.run_coroutine_threadsafe(coroutine, self._loop).result()

    def _stop_loop(self) -> None:
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    async def _listen(self) -> Any:
        from websockets.asyncio.server import serve

        allowed = [origin.lower().rstrip("/") for origin in self._settings.origins]
        origins: list[Any] = [None, _LOCAL_PAGES, *allowed]
        silent = logging.Logger("websocket", logging.CRITICAL)  # A refused page needs no traceback.
        return await serve(
            self._attend,
            self._settings.host,
            self._settings.port,
            origins=origins,
            compression=None,
            max_size=4096,
            open_timeout=1,
            close_timeout=0.5,
            logger=silent,
        )

    async def _attend(self, client: Any) -> None:
        from websockets.exceptions import ConnectionClosed

        if len(self._clients) >= MAX_CLIENTS:
            await client.close(1013, f"over the limit of {MAX_CLIENTS} clients")
            return
        self._clients.add(client)
        try:
            with suppress(ConnectionClosed):
                async for (
                    _
                ) in client:  # Clients have no say, but unread messages would stall pings.
                    pass
        finally:
            self._clients.discard(client)

    async def _broadcast(self, text: str) -> None:
        from websockets.asyncio.server import broadcast

        stalled = {
            c for c in self._clients if c.transport.get_write_buffer_size() > MAX_BACKLOG_BYTES
        }
        self._clients -= stalled
        broadcast(self._clients, text)
        for client in stalled:
            client.transport.abort()
        if stalled:
            raise DeviceError("a client stopped reading, and was disconnected")

    async def _say_goodbye(self) -> None:
        for client in self._clients:
            self._loop.call_later(0.5, client.transport.abort)
        self._server.close()
        await self._server.wait_closed()
