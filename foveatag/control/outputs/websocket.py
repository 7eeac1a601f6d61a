"""Each item, as JSON, to every client of a WebSocket server."""

from typing import Literal

from foveatag.control.network.datagrams import LOOPBACK
from foveatag.control.network.websocket_server import WebSocketServer
from foveatag.control.outputs.base import Item, ListeningPort, Output, StreamSettings
from foveatag.control.outputs.messages import to_json
from foveatag.errors import DeviceError
from foveatag.events import Action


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
        self.server = WebSocketServer(settings.host, settings.port, origins=settings.origins)

    def wants(self, item: Item) -> bool:
        return self._settings.wants(item)

    def send(self, item: Item) -> None:
        if self.server.n_clients == 0:
            if isinstance(item, Action):
                raise DeviceError(f"no client is connected to port {self.server.port}")
        elif self.server.broadcast(to_json(item)):
            raise DeviceError("a client stopped reading, and was disconnected")

    def close(self) -> None:
        self.server.close()
