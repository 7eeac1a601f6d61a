"""A WebSocket server on a thread of its own, which only trusted pages can reach."""

import asyncio
import logging
import re
import threading
from collections.abc import Callable, Coroutine, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from http import HTTPStatus
from pathlib import PurePath
from typing import Any

from foveatag.control.network.datagrams import MAX_DATAGRAM_BYTES, cannot_listen

MAX_CLIENTS = 64
MAX_BACKLOG_BYTES = 1_000_000
_LOCAL_PAGES = re.compile(r"https?://(localhost|127\.0\.0\.1|\[::1\])(:\d+)?")
_MEDIA_TYPES = {".html": "text/html", ".js": "text/javascript"}


@dataclass(frozen=True)
class WebSocketClient:
    """One connection, to which any thread may `send` without waiting."""

    connection: Any

    @property
    def is_open(self) -> bool:
        return not self.connection.transport.is_closing()

    def send(self, text: str) -> None:
        with suppress(RuntimeError):  # The server has closed.
            self.connection.loop.call_soon_threadsafe(_send_unless_stalled, self.connection, text)


class WebSocketServer:
    """Programs may connect, and so may pages served from this computer or from `origins`.

    `answer` is given each message from a client, and returns the reply, if there is one. `hear` is
    given the client too, to write to at any time. A browser can fetch `files` by their names, and
    "index.html" at the root.
    """

    def __init__(
        self,
        host: str,
        port: int,
        *,
        origins: Iterable[str] = (),
        answer: Callable[[str | bytes], str | None] = lambda message: None,
        hear: Callable[[str | bytes, WebSocketClient], None] = lambda message, client: None,
        files: Mapping[str, str] | None = None,
    ) -> None:
        self._answer, self._hear, self._files = answer, hear, files or {}
        self._clients: set[Any] = set()
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        try:
            self._server = self._call(self._listen(host, port, origins))
        except (OSError, OverflowError, UnicodeError) as error:
            self._stop_loop()
            raise cannot_listen(host, port, error) from error
        self.port: int = next(iter(self._server.sockets)).getsockname()[1]

    @property
    def n_clients(self) -> int:
        return len(self._clients)

    def broadcast(self, text: str) -> int:
        """Send to every client. Returns how many were disconnected for no longer reading."""
        return self._call(self._broadcast(text))

    def close(self) -> None:
        if not self._loop.is_closed():
            self._call(self._say_goodbye())
            self._stop_loop()

    def _call(self, coroutine: Coroutine[Any, Any, Any]) -> Any:
        return asyncio.run_coroutine_threadsafe(coroutine, self._loop).result()

    def _stop_loop(self) -> None:
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    async def _listen(self, host: str, port: int, origins: Iterable[str]) -> Any:
        from websockets.asyncio.server import serve

        allowed: list[Any] = [None, _LOCAL_PAGES, *(o.lower().rstrip("/") for o in origins)]
        return await serve(
            self._attend,
            host,
            port,
            origins=allowed,
            process_request=self._send_file if self._files else None,
            compression=None,
            max_size=MAX_DATAGRAM_BYTES,
            open_timeout=5,
            close_timeout=0.5,
            logger=logging.Logger("websocket", logging.CRITICAL),  # A refusal needs no traceback.
        )

    def _send_file(self, connection: Any, request: Any) -> Any:
        if "Upgrade" in request.headers:
            return None
        name = request.path.partition("?")[0].removeprefix("/") or "index.html"
        if name not in self._files:
            return connection.respond(HTTPStatus.NOT_FOUND, "There is no such file.\n")
        response = connection.respond(HTTPStatus.OK, self._files[name])
        media_type = _MEDIA_TYPES.get(PurePath(name).suffix, "text/plain")
        del response.headers["Content-Type"]
        response.headers["Content-Type"] = f"{media_type}; charset=utf-8"
        response.headers["Cache-Control"] = "no-cache"
        # The files are the same for everyone, so other pages may import them, but not frame them.
        response.headers["Access-Control-Allow-Origin"] = "*"
        response.headers["X-Frame-Options"] = "DENY"
        return response

    async def _attend(self, client: Any) -> None:
        from websockets.exceptions import ConnectionClosed

        if len(self._clients) >= MAX_CLIENTS:
            await client.close(1013, f"over the limit of {MAX_CLIENTS} clients")
            return
        self._clients.add(client)
        try:
            with suppress(ConnectionClosed):
                async for message in client:
                    self._hear(message, WebSocketClient(client))
                    if (reply := self._answer(message)) is not None:
                        await client.send(reply)
        finally:
            self._clients.discard(client)

    async def _broadcast(self, text: str) -> int:
        stalled = {client for client in self._clients if not _send_unless_stalled(client, text)}
        self._clients -= stalled
        return len(stalled)

    async def _say_goodbye(self) -> None:
        for client in self._clients:  # One that has stopped reading would never say it back.
            self._loop.call_later(0.5, client.transport.abort)
        self._server.close()
        await self._server.wait_closed()


def _send_unless_stalled(connection: Any, text: str) -> bool:
    """A client that has stopped reading is disconnected instead."""
    from websockets.asyncio.server import broadcast

    if connection.transport.get_write_buffer_size() > MAX_BACKLOG_BYTES:
        connection.transport.abort()
        return False
    broadcast([connection], text)
    return True
