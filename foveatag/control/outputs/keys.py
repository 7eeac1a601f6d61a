"""Actions as key presses: the keys in the settings, or a speller's text. Never an object's name."""

import re
import time
from collections.abc import Mapping
from contextlib import ExitStack
from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from foveatag.control.outputs.base import Item, Output, OutputSettings, entry_for, is_action_in
from foveatag.errors import DeviceError, InputError, MissingExtraError, unknown_name
from foveatag.events import Action
from foveatag.support.extras import import_extra

TYPED = "typed"
"""The kind of event whose `name` is what a protocol's key wrote, backspaces included."""

# pynput cannot be imported without a screen, and rule files must be readable there too.
KEY_NAMES = (
    "alt", "ctrl", "shift", "cmd", "space", "enter", "esc", "tab", "backspace", "delete", "up",
    "down", "left", "right", "home", "end", "page_up", "page_down", "media_play_pause",
    "media_next", "media_previous", "media_volume_up", "media_volume_down", "media_volume_mute",
    *(f"f{number}" for number in range(1, 21)),
)  # fmt: skip
_CONTROL_KEYS = {"\b": "backspace", "\n": "enter", " ": "space"}


class KeySettings(OutputSettings):
    """`keys` gives a key or a chord by action name, as in { jump = "space", save = "ctrl+s" }."""

    type: Literal["keys"] = "keys"
    keys: dict[str, str] = Field(default_factory=dict)
    text: str | None = None
    """The action that types what a speller's key wrote. Its rule is on `typed` events."""
    seconds: float = Field(default=0.05, ge=0, le=1)
    """How long a key is held."""

    @model_validator(mode="after")
    def _check_use(self) -> Self:
        if not (self.keys or self.text):
            raise InputError('Give keys, as in { jump = "space" }, or text.')
        return self

    @field_validator("keys")
    @classmethod
    def _check_chords(cls, keys: dict[str, str]) -> dict[str, str]:
        for key in (key for chord in keys.values() for key in _keys_of(chord)):
            if len(key) != 1 and key not in KEY_NAMES:
                raise unknown_name("key", key, KEY_NAMES)
        return keys

    def wants(self, item: Item) -> bool:
        return is_action_in(self.keys, item) or self.text_of(item) is not None

    def text_of(self, item: Item) -> str | None:
        """What to type for this item. An object's name may come from a QR code, so is not typed."""
        is_meant = self.text is not None and is_action_in([self.text], item)
        event = item.event if is_meant and isinstance(item, Action) else None
        return event.name if event is not None and event.kind == TYPED else None

    def check_action(self, name: str, arguments: Mapping[str, float | str]) -> None:
        entry_for(name, self.keys | ({self.text: ""} if self.text else {}))

    def open(self) -> Output:
        return _KeyOutput(self)


def _keys_of(chord: str) -> list[str]:
    """In lower case, since "Ctrl+S" means no Shift. The + in "ctrl++" is a key."""
    return [key.strip() for key in re.split(r"(?<=[^+])\+", chord.strip().lower())]


class _KeyOutput(Output):
    def __init__(self, settings: KeySettings) -> None:
        try:
            self._keyboard = import_extra("pynput.keyboard", extra="outputs")
        except MissingExtraError:
            raise
        except ImportError as error:
            raise DeviceError(
                "Key presses need a desktop. On Linux, run under X11 with DISPLAY set."
            ) from error
        self._settings = settings
        self._controller = self._keyboard.Controller()

    def wants(self, item: Item) -> bool:
        return self._settings.wants(item)

    def send(self, item: Item) -> None:
        if (text := self._settings.text_of(item)) is None:
            self._press(_keys_of(entry_for(item.name, self._settings.keys)))
        for character in text or "":
            self._press([_CONTROL_KEYS.get(character, character)])

    def _press(self, chord: list[str]) -> None:
        with ExitStack() as held:
            for name in chord:
                key = name if len(name) == 1 else self._keyboard.Key[name]
                self._controller.press(key)
                held.callback(self._controller.release, key)
            time.sleep(self._settings.seconds)  # Games look at the keys once a frame.
