"""Actions as MIDI notes and controller changes."""

import os
import socket
import time
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from foveatag.control.network.datagrams import LOOPBACK
from foveatag.control.outputs.base import (
    TIMEOUT,
    Item,
    Output,
    OutputSettings,
    Port,
    UnreachableError,
    entry_for,
    is_action_in,
)
from foveatag.control.outputs.messages import to_message
from foveatag.errors import InputError
from foveatag.support.extras import import_extra

_ALSA_CONFIG = Path("/usr/share/alsa/alsa.conf")  # Linux only.

SevenBits: TypeAlias = Annotated[int, Field(ge=0, le=127)]


class MidiSettings(OutputSettings):
    """`notes` and `controls` give numbers by action name.

    Messages go to the `device` whose name holds this text, or the first; with `port`, to a receiver
    of raw MIDI over TCP. A controller takes the action's `value` argument, or else its event's.
    """

    type: Literal["midi"] = "midi"
    device: str = ""
    host: str = LOOPBACK
    port: Port | None = None
    channel: int = Field(default=1, ge=1, le=16)
    notes: dict[str, SevenBits] = Field(default_factory=dict)
    controls: dict[str, SevenBits] = Field(default_factory=dict)
    velocity: SevenBits = 100
    seconds: float = Field(default=0.2, gt=0, le=60)

    @model_validator(mode="after")
    def _needs_numbers(self) -> Self:
        if not self.notes and not self.controls:
            raise InputError("Give notes or controls by action name, as in notes = { play = 60 }.")
        return self

    def wants(self, item: Item) -> bool:
        return is_action_in(self.notes | self.controls, item)

    def check_action(self, name: str, arguments: Mapping[str, float | str]) -> None:
        entry_for(name, self.notes | self.controls)

    def open(self) -> Output:
        return _MidiOutput(self)


class _MidiOutput(Output):
    def __init__(self, settings: MidiSettings) -> None:
        self._mido = import_extra("mido", extra="outputs")
        self._settings = settings
        self._receiver: Any = None
        self._sounding: dict[int, float] = {}  # When each note ends.

    def wants(self, item: Item) -> bool:
        return self._settings.wants(item)

    def send(self, item: Item) -> None:
        settings = self._settings
        self.tend()
        if is_action_in(settings.notes, item):
            note = entry_for(item.name, settings.notes)
            if self._sounding.pop(note, None):
                self._write("note_off", note=note)
            self._write("note_on", note=note, velocity=settings.velocity)
            self._sounding[note] = time.monotonic() + settings.seconds
        else:
            message = to_message(item)
            value = message["arguments"].get("value", message["value"])
            level = 127 if value is None else min(127, max(0, round(float(value))))
            self._write(
                "control_change", control=entry_for(item.name, settings.controls), value=level
            )

    def tend(self) -> None:
        self._end_notes(due=time.monotonic())

    def close(self) -> None:
        try:
            self._end_notes(due=float("inf"))
        finally:
            self._disconnect()

    def _end_notes(self, *, due: float) -> None:
        for note in [note for note, end in self._sounding.items() if end <= due]:
            del self._sounding[note]
            self._write("note_off", note=note)

    def _write(self, kind: str, **fields: int) -> None:
        message = self._mido.Message(kind, channel=self._settings.channel - 1, **fields)
        try:
            self._receiver = self._receiver or self._connect()
            if isinstance(self._receiver, socket.socket):
                self._receiver.sendall(message.bin())
            else:
                self._receiver.send(message)
        except Exception as error:  # Each MIDI backend raises errors of its own.
            self._disconnect()
            raise UnreachableError(f"cannot reach the MIDI receiver ({error})") from error

    def _connect(self) -> Any:
        settings = self._settings
        if settings.port is not None:
            return socket.create_connection((settings.host, settings.port), TIMEOUT)
        os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
        if _ALSA_CONFIG.is_file():  # pygame's own copy of ALSA looks for it in /usr/local.
            os.environ.setdefault("ALSA_CONFIG_PATH", str(_ALSA_CONFIG))
        library = "rtmidi" if find_spec("rtmidi") else "pygame"  # pygame brings PortMidi.
        backend = self._mido.Backend(os.environ.get("MIDO_BACKEND", f"mido.backends.{library}"))
        names = backend.get_output_names()
        for name in names:
            if settings.device.casefold() in name.casefold():
                return backend.open_output(name)
        raise InputError(f"no such device among: {', '.join(names)}" if names else "no devices")

    def _disconnect(self) -> None:
        receiver, self._receiver = self._receiver, None
        if receiver is not None:
            receiver.close()
