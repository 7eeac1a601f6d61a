"""A datagram for each item, as JSON or as an Open Sound Control message."""

from collections.abc import Callable, Mapping
from typing import Literal
from urllib.parse import quote

from pydantic import Field

from foveatag.control.network.datagrams import LOOPBACK, DatagramSender
from foveatag.control.outputs.base import Item, Output, Port, StreamSettings
from foveatag.control.outputs.messages import check_placeholders, fill, subject, to_json, to_message
from foveatag.events import Action, Reading
from foveatag.support.extras import import_extra


class UdpSettings(StreamSettings):
    type: Literal["udp"] = "udp"
    host: str = LOOPBACK
    port: Port = 6800

    def open(self) -> Output:
        return _DatagramOutput(self, lambda item: to_json(item).encode("ascii"))


class OscSettings(StreamSettings):
    """Actions go to `address`; events and readings to /foveatag/event/KIND and …/reading/NAME."""

    type: Literal["osc"] = "osc"
    host: str = LOOPBACK
    port: Port = 9000
    address: str = Field(default="/foveatag/action/{action}", pattern=r"^/[!-~]*$")

    def check_action(self, name: str, arguments: Mapping[str, float | str]) -> None:
        check_placeholders(self.address, arguments)

    def open(self) -> Output:
        builder = import_extra("pythonosc.osc_message_builder", extra="outputs").OscMessageBuilder

        def encode(item: Item) -> bytes:
            message = builder(self._address_of(item))
            for argument in _osc_arguments(item):
                # A zero byte would end an OSC string early, and shift the arguments after it.
                message.add_arg(
                    argument.replace("\0", "") if isinstance(argument, str) else argument
                )
            return message.build().dgram

        return _DatagramOutput(self, encode)

    def _address_of(self, item: Item) -> str:
        if isinstance(item, Action):
            return fill(self.address, item, lambda text: quote(text, safe=""))
        return f"/foveatag/{type(item).__name__.lower()}/{quote(subject(item), safe='')}"


def _osc_arguments(item: Item) -> list[float | str]:
    """Nil is an extension that many receivers lack, so what is unknown is "" or NaN."""
    message = to_message(item)
    if message["arguments"]:
        return ["" if value is None else value for value in message["arguments"].values()]
    value = message["state"] or float("nan" if message["value"] is None else message["value"])
    named = [] if isinstance(item, Reading) else [message["name"] or ""]
    return [*named, value, message["user"] or ""]


class _DatagramOutput(Output):
    def __init__(
        self, settings: UdpSettings | OscSettings, encode: Callable[[Item], bytes]
    ) -> None:
        self._settings, self._encode = settings, encode
        self._sender = DatagramSender(settings.host, settings.port)

    def wants(self, item: Item) -> bool:
        return self._settings.wants(item)

    def send(self, item: Item) -> None:
        self._sender.send(self._encode(item))

    def close(self) -> None:
        self._sender.close()
