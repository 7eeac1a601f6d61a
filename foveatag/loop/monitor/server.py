"""Serves the page on loopback, to whoever holds the token, and keeps it up to date."""

import hashlib
import json
import logging
import secrets
import threading
import time
from base64 import b64encode
from contextlib import suppress
from http import HTTPStatus
from importlib.resources import files
from pathlib import Path
from typing import Any, Self
from urllib.parse import parse_qs

from websockets.exceptions import ConnectionClosed
from websockets.http11 import Request, Response
from websockets.sync.server import ServerConnection, serve

from foveatag.control.network.datagrams import LOOPBACK, cannot_listen
from foveatag.errors import FoveatagError, InputError
from foveatag.loop.loop import Loop
from foveatag.loop.monitor.commands import Command, parse_command
from foveatag.loop.monitor.feed import Feed
from foveatag.support.destinations import unused_folder

MAX_PAGES = 8
MAX_MESSAGE_BYTES = 4096
_UPDATE_SECONDS = 0.1
_COMMAND_SECONDS = 0.02  # Holds a page to 50 commands a second.


class Monitor:
    """Open `url` in a browser. Recordings that the operator starts go into `recordings`."""

    def __init__(self, loop: Loop, *, port: int = 0, recordings: str | Path = ".") -> None:
        self._loop, self._recordings = loop, Path(recordings)
        self._feed = Feed([source.info for source in loop.rig.sources], start=loop.rig.clock.now())
        self._token = secrets.token_urlsafe(24)
        self._html, self._policy = _page()
        self._seats = threading.BoundedSemaphore(MAX_PAGES)
        self._closing = threading.Event()
        try:
            self._server = serve(
                self._attend,
                LOOPBACK,
                port,
                process_request=self._admit,
                compression=None,
                max_size=MAX_MESSAGE_BYTES,
                close_timeout=0.5,
                server_header=None,
                logger=logging.Logger("monitor", logging.CRITICAL),  # A refusal needs no traceback.
            )
        except (OSError, OverflowError) as error:
            raise cannot_listen(LOOPBACK, port, error) from error
        self.port: int = self._server.socket.getsockname()[1]
        self.url = f"http://{LOOPBACK}:{self.port}/?token={self._token}"
        self._stop_listening = loop.listen(self._feed)
        self._thread = threading.Thread(target=self._server.serve_forever, daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._closing.set()
        self._stop_listening()
        self._server.shutdown()
        self._thread.join()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _admit(self, connection: ServerConnection, request: Request) -> Response | None:
        """Answer with the page or a refusal, or return None to let a WebSocket open."""
        path, _, query = request.path.partition("?")
        token = parse_qs(query).get("token", [""])[0]
        hosts, origins = request.headers.get_all("Host"), request.headers.get_all("Origin")
        # Another site can point its own name at 127.0.0.1, so the name counts too.
        if hosts not in ([f"{LOOPBACK}:{self.port}"], [f"localhost:{self.port}"]):
            return connection.respond(HTTPStatus.FORBIDDEN, "Use the address that was printed.\n")
        if origins not in ([], [f"http://{hosts[0]}"]):
            return connection.respond(HTTPStatus.FORBIDDEN, "Other sites may not connect.\n")
        if not secrets.compare_digest(token.encode(errors="replace"), self._token.encode()):
            return connection.respond(HTTPStatus.FORBIDDEN, "The address needs its token.\n")
        if path == "/live":
            return None
        if path != "/":
            return connection.respond(HTTPStatus.NOT_FOUND, "There is only one page.\n")
        response = connection.respond(HTTPStatus.OK, self._html)
        del response.headers["Content-Type"]
        response.headers["Content-Type"] = "text/html; charset=utf-8"
        response.headers["Content-Security-Policy"] = self._policy
        response.headers["Referrer-Policy"] = "no-referrer"
        response.headers["Cache-Control"] = "no-store"
        return response

    def _attend(self, page: ServerConnection) -> None:
        if not self._seats.acquire(blocking=False):
            page.close(1013, f"over the limit of {MAX_PAGES} pages")
            return
        try:
            with suppress(ConnectionClosed):
                self._converse(page)
        finally:
            self._seats.release()

    def _converse(self, page: ServerConnection) -> None:
        picked: list[int] = []
        page.send(json.dumps(self._greeting()))
        next_update = time.monotonic()
        while not self._closing.is_set():
            try:
                message = page.recv(timeout=max(0.0, next_update - time.monotonic()))
                self._obey(parse_command(message), picked)
            except TimeoutError:
                pass
            except FoveatagError as error:
                page.send(json.dumps({"type": "error", "text": str(error)}))
            if time.monotonic() >= next_update:
                folder = self._loop.recording_folder
                state = {"type": "state", "recording": folder and str(folder)}
                page.send(json.dumps({**state, **self._feed.snapshot(picked)}))
                next_update = time.monotonic() + _UPDATE_SECONDS
            self._closing.wait(_COMMAND_SECONDS)

    def _greeting(self) -> dict[str, Any]:
        signals = [
            {"stream": info.name, **vars(info.channels[row])} for info, row in self._feed.signals
        ]
        return {"type": "hello", "simulated": self._loop.rig.simulated, "signals": signals}

    def _obey(self, command: Command, picked: list[int]) -> None:
        match command.type:
            case "pick":
                if any(number >= len(self._feed.signals) for number in command.signals):
                    raise InputError(f"There are only {len(self._feed.signals)} signals.")
                picked[:] = command.signals
            case "marker":
                self._loop.mark("marker", command.text)
            case "start_recording":
                self._loop.record(unused_folder(self._recordings, "recording"))
            case "stop_recording":
                self._loop.stop_recording()


def _page() -> tuple[str, str]:
    """The page with its script inside, and a policy that lets nothing else load or run."""
    html, script = (
        files(__package__).joinpath(name).read_text(encoding="utf-8")
        for name in ("page.html", "page.js")
    )
    digest = b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = (
        f"default-src 'none'; script-src 'sha256-{digest}'; style-src 'unsafe-inline'; "
        "connect-src 'self'; img-src data:; frame-ancestors 'none'; form-action 'none'"
    )
    return html.replace("<script></script>", f"<script>{script}</script>"), policy
