"""The outputs that a rule file can name, and how to open them."""

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from pathlib import Path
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
from foveatag.control.rules.rule import Do
from foveatag.errors import FoveatagError, unknown_name
from foveatag.support.settings import one_of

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


def check_address(action: Do, outputs: Mapping[str, OutputSettings]) -> None:
    """Refuse an action whose output is missing, or could never carry it out."""
    if action.to is None:
        return
    named = [output for name, output in outputs.items() if name.casefold() == action.to.casefold()]
    if not named:
        raise unknown_name("output", action.to, outputs)
    named[0].check_action(action.name, action.arguments)


def find_files_beside(
    path: str | Path, outputs: Mapping[str, OutputSettings]
) -> dict[str, OutputSettings]:
    """The same outputs, with their sound files looked for in the folder of the file at `path`."""
    return {
        name: output.beside(Path(path).parent) if isinstance(output, SoundSettings) else output
        for name, output in outputs.items()
    }
