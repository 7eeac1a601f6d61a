"""UDP sockets that never block and outlive their peers."""

import select
import socket
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from foveatag.errors import DeviceError

LOOPBACK = "127.0.0.1"
MAX_DATAGRAM_BYTES = 65_507
MAX_DATAGRAMS_PER_READ = 500


class DatagramSender:
    def __init__(self, host: str, port: int) -> None:
        self._host, self._port = host, port
        self._socket: socket.socket | None = None

    def send(self, datagram: bytes) -> None:
        if self._socket is None:  # Looking up a name can be slow, so it waits for the thread.
            self._socket, address = _make_socket(self._host, self._port)
            try:
                self._socket.connect(address)
            except OSError:
                self.close()
                raise
        try:
            self._socket.send(datagram)
        except ConnectionError:
            # This is the bounce of the datagram before. The receiver may be back for this one.
            self._socket.send(datagram)
            raise DeviceError(f"nothing listens at {self._host}:{self._port}") from None

    def close(self) -> None:
        if self._socket is not None:
            self._socket.close()
            self._socket = None


class DatagramListener:
    def __init__(self, host: str, port: int) -> None:
        listener = None
        try:
            listener, address = _make_socket(host, port)
            listener.bind(address)
        except (OSError, OverflowError, UnicodeError) as error:
            if listener is not None:
                listener.close()
            raise cannot_listen(host, port, error) from error
        listener.setblocking(False)
        self._socket = listener
        self.port: int = listener.getsockname()[1]

    def wait(self, seconds: float) -> None:
        """Return as soon as there is something to read."""
        select.select([self._socket], [], [], seconds)

    def read(self) -> list[tuple[bytes, Any]]:
        """What has arrived, each with its sender. A flood is left for later calls."""
        arrived = []
        for _ in range(MAX_DATAGRAMS_PER_READ):
            try:
                arrived.append(self._socket.recvfrom(MAX_DATAGRAM_BYTES))
            except ConnectionError:  # Windows reports here that an earlier answer bounced.
                continue
            except OSError:
                break
        return arrived

    def answer(self, datagram: bytes, address: Any) -> None:
        with suppress(OSError):  # Like any lost datagram: the peer asks again.
            self._socket.sendto(datagram, address)

    def close(self) -> None:
        self._socket.close()


@dataclass(frozen=True)
class DatagramClient:
    """Whoever sent a datagram to `listener`. Only its silence tells that it has gone."""

    listener: DatagramListener
    address: Any
    is_open = True

    def send(self, text: str) -> None:
        self.listener.answer(text.encode("ascii"), self.address)


def cannot_listen(host: str, port: int, error: Exception) -> DeviceError:
    return DeviceError(
        f"Cannot listen on {host}:{port}: {getattr(error, 'strerror', None) or error}. "
        "Close the program that uses this port, or choose another."
    )


def _make_socket(host: str, port: int) -> tuple[socket.socket, Any]:
    if not 0 <= port <= 65_535:
        raise OverflowError("a port runs from 0 to 65535")
    choices = socket.getaddrinfo(host, port, type=socket.SOCK_DGRAM)
    # Engines mostly listen on IPv4 alone, though "localhost" may name IPv6 first.
    family, kind, _, _, address = min(choices, key=lambda choice: choice[0] != socket.AF_INET)
    return socket.socket(family, kind), address
