"""The outputs that a rule file can name, and how to open them."""

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from typing import Annotated, TypeAlias

from pydantic import SerializeAsAny

from foveatag.control.outputs.base import Callback, Output, OutputSettings
from foveatag.control.outputs.keys import KeySettings
from foveatag.control.outputs.markers import LslSettings
from foveatag.control.outputs.midi import MidiSettings
from foveatag.control.outputs.mqtt import MqttSettings
from foveatag.control.outputs.sound import SoundSettings
from foveatag.control.outputs.udp import OscSettings, UdpSettings
from foveatag.control.outputs.unity import UnitySettings
from foveatag.control.outputs.webhook import WebhookSettings
from foveatag.control.outputs.websocket import WebSocketSettings
from foveatag.errors import FoveatagError
from foveatag.settings import one_of

AnyOutput: TypeAlias = Annotated[
    SerializeAsAny[OutputSettings],
    one_of(
        UdpSettings,
        UnitySettings,
        OscSettings,
        LslSettings,
        MqttSettings,
        WebhookSettings,
        WebSocketSettings,
        MidiSettings,
        KeySettings,
        SoundSettings,
    ),
]
OutputLike: TypeAlias = Output | OutputSettings | Callable[..., object]


def open_outputs(settings: Mapping[str, OutputLike]) -> dict[str, Output]:
    """Open each by its settings, or none if one fails. A function becomes a `Callback`."""
    outputs: dict[str, Output] = {}
    with ExitStack() as opened:
        for name, given in settings.items():
            if not isinstance(given, OutputSettings):
                outputs[name] = given if isinstance(given, Output) else Callback(given)
                continue
            try:
                outputs[name] = given.open()
            except FoveatagError as error:
                raise type(error)(f"Output {name!r}: {error}") from error
            opened.callback(outputs[name].close)
        opened.pop_all()
    return outputs
