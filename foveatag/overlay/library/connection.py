"""Requests to the one address that the user gave. No proxy is used, and no redirect followed."""

import json
import os
import time
from contextlib import closing, suppress
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException, HTTPResponse, HTTPSConnection
from urllib.parse import parse_qs, urlsplit

from foveatag.errors import DeviceError, InputError
from foveatag.overlay.library.messages import MAX_ANSWER_BYTES, TOKEN_VARIABLE
from foveatag.support.downloads import trusted_certificates

_CONNECT_SECONDS = 2.0
_ANSWER_SECONDS = 10.0
_RETRIES_WHEN_BUSY = 3


class TokenRefusedError(InputError):
    """The server is there, and will not talk to this device."""


def is_address(known: object) -> bool:
    """Whether a value of `--known` names a library, and not a file."""
    return isinstance(known, str) and known.strip().lower().startswith(("http://", "https://"))


class Connection:
    """`address` is without its token, and so fit for messages."""

    def __init__(self, address: str, token: str | None = None) -> None:
        try:
            parts = urlsplit(address.strip())
            self._host, self._port = parts.hostname or "", parts.port
            self._host.encode("idna")
        except ValueError:
            self._host = ""
        if not is_address(address) or not self._host or not self._host.isprintable():
            raise InputError("A library's address looks like http://127.0.0.1:8770.")
        self._is_secure, self._prefix = parts.scheme == "https", parts.path.rstrip("/")
        self.address = f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{self._prefix}"
        in_address = parse_qs(parts.query.replace("+", "%2B")).get("token", [""])[0]
        token = token or in_address or os.environ.get(TOKEN_VARIABLE, "")
        if not (token.isascii() and token.isprintable()):
            raise InputError("A token holds only ASCII letters, digits and signs. Copy it again.")
        self._headers = {"Authorization": f"Bearer {token}"} if token else {}

    def ask(self, path: str, body: bytes | None = None) -> bytes:
        """GET, or POST a `body`. Whatever may mend by itself is a `DeviceError`."""
        status, answer = self._exchange(path, body)
        for _ in range(_RETRIES_WHEN_BUSY):
            if status == HTTPStatus.TOO_MANY_REQUESTS:
                time.sleep(0.5)
                status, answer = self._exchange(path, body)
        if status == HTTPStatus.OK:
            return answer
        if status == HTTPStatus.UNAUTHORIZED:
            raise TokenRefusedError(
                f"The library at {self.address} needs its token. Set {TOKEN_VARIABLE}, or add "
                f"?token=... to the address."
            )
        reason = "it may not be a foveatag library."
        with suppress(ValueError, KeyError, TypeError, RecursionError):
            reason = str(json.loads(answer[:1000])["error"])
        refusal = InputError if status in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE) else DeviceError
        raise refusal(f"It answered {status}: {reason}")

    def _exchange(self, path: str, body: bytes | None) -> tuple[int, bytes]:
        try:
            with closing(self._open()) as connection:
                connection.connect()
                connection.sock.settimeout(_ANSWER_SECONDS)
                method = "GET" if body is None else "POST"
                connection.request(method, self._prefix + path, body, self._headers)
                with connection.getresponse() as response:
                    return response.status, _read_within_limits(response)
        except (OSError, HTTPException, UnicodeError) as error:
            reason = getattr(error, "strerror", None) or str(error)[:100] or type(error).__name__
            raise DeviceError(f"{reason}.") from error

    def _open(self) -> HTTPConnection:
        if self._is_secure:
            context = trusted_certificates()
            return HTTPSConnection(
                self._host, self._port, timeout=_CONNECT_SECONDS, context=context
            )
        return HTTPConnection(self._host, self._port, timeout=_CONNECT_SECONDS)


def _read_within_limits(response: HTTPResponse) -> bytes:
    answer, deadline = bytearray(), time.monotonic() + _ANSWER_SECONDS
    while chunk := response.read1(2**16):
        answer += chunk
        if len(answer) > MAX_ANSWER_BYTES or time.monotonic() > deadline:
            raise DeviceError("Its answer is too long, or too slow.")
    return bytes(answer)
