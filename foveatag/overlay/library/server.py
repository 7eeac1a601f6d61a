"""Serves a library over HTTP: on loopback, or with a token, and within limits."""

import ipaddress
import json
import secrets
import socket
import socketserver
import threading
import time
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from typing import Any, Self
from urllib.parse import quote, urlsplit

from foveatag.control.network.datagrams import LOOPBACK, cannot_listen
from foveatag.errors import InputError
from foveatag.overlay.library import messages
from foveatag.overlay.library.folder import Library
from foveatag.overlay.library.messages import LookUpAnswer, SyncAnswer, SyncRequest
from foveatag.support.settings import Settings

LOOK_UPS_PER_SECOND = 10.0
"""For each device, which may also save up for two seconds. Other requests cost a tenth."""

MAX_CONNECTIONS = 32
MIN_TOKEN_LENGTH = 16
REQUEST_SECONDS = 15.0
_MOST_DEVICES = 4096


class LibraryServer:
    """Serves from a thread of its own until it is closed. Give `url` to `--known`."""

    def __init__(
        self,
        library: Library,
        *,
        host: str = LOOPBACK,
        port: int = 0,
        token: str | None = None,
        rate: float = LOOK_UPS_PER_SECOND,
    ) -> None:
        check_access(host, token)
        if not 0 < rate < float("inf"):
            raise InputError(
                f"The rate must be a positive number of look-ups a second, not {rate}."
            )
        try:
            self._server = _Server(host, port, library, token, _RateLimit(rate))
        except (OSError, OverflowError, UnicodeError) as error:
            raise cannot_listen(host, port, error) from error
        self.port: int = self._server.server_address[1]
        name = socket.gethostname() if host in ("", "0.0.0.0", "::") else host
        self.address = f"http://{f'[{name}]' if ':' in name else name}:{self.port}"
        self.url = f"{self.address}/?token={quote(token, safe='')}" if token else self.address
        self._thread = threading.Thread(target=self._server.serve_forever, args=[0.05], daemon=True)
        self._thread.start()

    @property
    def n_look_ups(self) -> int:
        return self._server.n_look_ups

    def close(self) -> None:
        self._server.shutdown()
        self._server.server_close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def check_access(host: str, token: str | None) -> None:
    if token is None and not _is_loopback(host):
        raise InputError(
            f"Other machines could reach {host!r}, so it needs a token. Set "
            f"{messages.TOKEN_VARIABLE} or give --token, such as {secrets.token_hex(12)}."
        )
    if token is not None and not (
        len(token) >= MIN_TOKEN_LENGTH and all("!" <= letter <= "~" for letter in token)
    ):
        raise InputError(
            f"A token needs {MIN_TOKEN_LENGTH} or more ASCII letters, digits or signs."
        )


def _is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return False


class _RateLimit:
    """A token bucket for each device."""

    def __init__(self, rate: float) -> None:
        self.rate, self._lock = rate, threading.Lock()
        self._buckets: dict[str, tuple[float, float]] = {}

    def allows(self, device: str, cost: float) -> bool:
        now, capacity = time.monotonic(), max(2 * self.rate, 1.0)
        with self._lock:
            left, then = self._buckets.pop(device, (capacity, now))
            left = min(capacity, left + (now - then) * self.rate)
            self._buckets[device] = (left - cost if left >= cost else left), now
            if len(self._buckets) > _MOST_DEVICES:
                del self._buckets[next(iter(self._buckets))]
        return left >= cost


class _Server(socketserver.ThreadingTCPServer):
    daemon_threads = True
    allow_reuse_address = not hasattr(socket, "SO_EXCLUSIVEADDRUSE")  # On Windows it shares ports.
    request_queue_size = MAX_CONNECTIONS

    def __init__(
        self, host: str, port: int, library: Library, token: str | None, limit: _RateLimit
    ) -> None:
        self.library, self.token, self.limit, self.n_look_ups = library, token, limit, 0
        self.matching = threading.Lock()
        self._seats = threading.BoundedSemaphore(MAX_CONNECTIONS)
        self.address_family = socket.AF_INET6 if ":" in host else socket.AF_INET
        super().__init__((host, port), _Handler)

    def verify_request(self, request: Any, client_address: Any) -> bool:
        return self._seats.acquire(blocking=False)

    def finish_request(self, request: Any, client_address: Any) -> None:
        # A time-out on each read would let a slow sender keep its seat for ever.
        deadline = threading.Timer(REQUEST_SECONDS, _hang_up, [request])
        deadline.daemon = True
        deadline.start()
        try:
            with suppress(OSError):
                super().finish_request(request, client_address)
        finally:
            deadline.cancel()
            self._seats.release()


def _hang_up(connection: socket.socket) -> None:
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)


class _RefusalError(Exception):
    def __init__(self, status: HTTPStatus, reason: str) -> None:
        super().__init__(reason)
        self.status = status


class _Handler(BaseHTTPRequestHandler):
    server: _Server

    def do_GET(self) -> None:
        try:
            self._admit()
            status, text = HTTPStatus.OK, self._answer().model_dump_json(exclude_defaults=True)
        except _RefusalError as refusal:
            status, text = refusal.status, json.dumps({"error": str(refusal)})
        except InputError as error:
            status, text = HTTPStatus.BAD_REQUEST, json.dumps({"error": str(error)})
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("X-Content-Type-Options", "nosniff")
        self.send_header("Content-Length", str(len(body := text.encode())))
        if status == HTTPStatus.TOO_MANY_REQUESTS:
            self.send_header("Retry-After", "1")
        self.end_headers()
        self.wfile.write(body)
        if status != HTTPStatus.OK:
            self._drain()

    def do_POST(self) -> None:
        self.do_GET()

    def log_message(self, format: str, *args: Any) -> None:
        """Nothing of a device's requests is kept."""

    def _admit(self) -> None:
        token, limit = self.server.token, self.server.limit
        if not limit.allows(self.client_address[0], 1.0 if self.path == messages.LOOK_UP else 0.1):
            reason = f"Over the limit of {limit.rate:g} look-ups a second."
            raise _RefusalError(HTTPStatus.TOO_MANY_REQUESTS, reason)
        if token is not None:
            given = self.headers.get("Authorization", "").encode(errors="replace")
            if not secrets.compare_digest(given, f"Bearer {token}".encode()):
                raise _RefusalError(HTTPStatus.UNAUTHORIZED, "The token is missing or wrong.")
            return
        # A web page can reach loopback too, even under a name of its own.
        host = None
        with suppress(ValueError):
            host = urlsplit(f"//{self.headers.get('Host', '')}").hostname
        if "Origin" in self.headers or not _is_loopback(host):
            raise _RefusalError(HTTPStatus.FORBIDDEN, "Use the address that the server printed.")

    def _answer(self) -> Settings:
        library, entry_id = self.server.library, self.path.removeprefix(messages.ENTRIES)
        if (self.command, self.path) == ("POST", messages.SYNC):
            request = messages.parse(self._body(), SyncRequest)
            library.count_uses(request.used)
            outdated = [each for each in request.cached if each not in library]
            return SyncAnswer(primary=tuple(library.primary()), outdated=tuple(outdated))
        if (self.command, self.path) == ("POST", messages.LOOK_UP):
            body = self._body()
            with self.server.matching:  # One at a time bounds the memory.
                self.server.n_look_ups += 1
                return LookUpAnswer(found=tuple(library.look_up(messages.decode_picture(body))))
        if self.command == "GET" and entry_id in library:
            try:
                return library.entry(entry_id)
            except InputError:
                raise _RefusalError(HTTPStatus.GONE, "That picture's files have gone.") from None
        raise _RefusalError(HTTPStatus.NOT_FOUND, "This is a foveatag library. Give it to --known.")

    def _body(self) -> bytes:
        stated = self.headers.get("Content-Length", "")
        if not (stated.isascii() and stated.isdigit()):
            raise _RefusalError(HTTPStatus.LENGTH_REQUIRED, "State the Content-Length.")
        if len(stated) > 10 or int(stated) > messages.MAX_REQUEST_BYTES:
            reason = f"Over the limit of {messages.MAX_REQUEST_BYTES:,} bytes."
            raise _RefusalError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, reason)
        return self.rfile.read(int(stated))

    def _drain(self) -> None:
        """Closing on unread bytes would reset the connection, and lose the refusal with it."""
        self.connection.shutdown(socket.SHUT_WR)
        self.connection.settimeout(0.5)
        self.rfile.read(2 * messages.MAX_REQUEST_BYTES)
