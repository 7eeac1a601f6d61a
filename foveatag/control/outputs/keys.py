"""Actions as key presses. Only the keys in the settings are pressed, never an object's name."""

import re
import time
from collections.abc import Mapping
from contextlib import ExitStack
from typing import Literal

from pydantic import Field, field_validator

from foveatag.control.outputs.base import Item, Output, OutputSettings, entry_for, is_action_in
from foveatag.errors import DeviceError, MissingExtraError, unknown_name
from foveatag.extras import import_extra

# pynput cannot be imported without a screen, and rule files must be readable there too.
KEY_NAMES = (
    "alt", "ctrl", "shift", "cmd", "space", "enter", "esc", "tab", "backspace", "delete", "up",
    "down", "left", "right", "home", "end", "page_up", "page_down", "media_play_pause",
    "media_next", "media_previous", "media_volume_up", "media_volume_down", "media_volume_mute",
    *(f"f{number}" for number in range(1, 21)),
)  # fmt: skip


class KeySettings(OutputSettings):
    """`keys` gives a key or a chord by action name, as in { jump = "space", save = "ctrl+s" }."""

    type: Literal["keys"] = "keys"
    keys: dict[str, str] = Field(min_length=1)
    seconds: float = Field(default=0.05, ge=0, le=1)

    @field_validator("keys")
    @classmethod
    def _check_chords(cls, keys: dict[str, str]) -> dict[str, str]:
        for key in (key for chord in keys.values() for key in _keys_of(chord)):
            if len(key) != 1 and key not in KEY_NAMES:
                raise unknown_name("key", key, KEY_NAMES)
        return keys

    def wants(self, item: Item) -> bool:
        return is_action_in(self.keys, item)

    def check_action(self, name: str, arguments: Mapping[str, float | str]) -> None:
        entry_for(name, self.keys)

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
        with ExitStack() as held:
            for name in _keys_of(entry_for(item.name, self._settings.keys)):
                key = name if len(name) == 1 else self._keyboard.Key[name]
                self._controller.press(key)
                held.callback(self._controller.release, key)
            time.sleep(self._settings.seconds)  # Games look at the keys once a frame.
