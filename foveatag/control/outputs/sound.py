"""Actions as tones or sound files."""

import os
import time
import wave
from collections.abc import Mapping
from io import BytesIO
from pathlib import Path
from typing import Any, Literal, Self

import numpy as np
from pydantic import Field, field_validator

from foveatag.control.outputs.base import (
    Item,
    Output,
    OutputSettings,
    UnreachableError,
    entry_for,
    is_action_in,
)
from foveatag.errors import InputError

_TONE_SFREQ = 44_100
_FADE_SECONDS = 0.005


class SoundSettings(OutputSettings):
    """`sounds` gives a pitch in Hz or a file by action name. Without it, every action beeps."""

    type: Literal["sound"] = "sound"
    sounds: dict[str, float | str] = Field(default_factory=dict)
    seconds: float = Field(default=0.15, gt=0, le=10)
    volume: float = Field(default=0.5, ge=0, le=1)

    @field_validator("sounds")
    @classmethod
    def _check_pitches(cls, sounds: dict[str, float | str]) -> dict[str, float | str]:
        for pitch in sounds.values():
            if not isinstance(pitch, str) and not 20 <= pitch <= 20_000:
                raise InputError(f"A pitch runs from 20 to 20000 Hz, not {pitch:g}.")
        return sounds

    def beside(self, folder: Path) -> Self:
        """These settings, with their files looked for in `folder`."""
        files = {name: str(folder / s) for name, s in self.sounds.items() if isinstance(s, str)}
        return self.model_copy(update={"sounds": self.sounds | files})

    def wants(self, item: Item) -> bool:
        return is_action_in(self.sounds, item) if self.sounds else super().wants(item)

    def check_action(self, name: str, arguments: Mapping[str, float | str]) -> None:
        if self.sounds:
            entry_for(name, self.sounds)

    def open(self) -> Output:
        for file in self.sounds.values():
            if isinstance(file, str) and not Path(file).is_file():
                raise InputError(f"There is no sound file {file}. Give a WAV or Ogg file, or Hz.")
        return _SoundOutput(self)


class _SoundOutput(Output):
    def __init__(self, settings: SoundSettings) -> None:
        os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
        from pygame import mixer

        self._mixer, self._settings = mixer, settings
        self._loaded: dict[float | str, Any] = {}
        self._owns_mixer = False

    def wants(self, item: Item) -> bool:
        return self._settings.wants(item)

    def send(self, item: Item) -> None:
        settings = self._settings
        if not self._mixer.get_init():
            self._start_mixer()
        source = entry_for(item.name, settings.sounds) if settings.sounds else 880.0
        if source not in self._loaded:
            file = source if isinstance(source, str) else _tone(source, settings.seconds)
            self._loaded[source] = self._mixer.Sound(file)
            self._loaded[source].set_volume(settings.volume)
        self._loaded[source].play()

    def close(self) -> None:
        deadline = time.monotonic() + 1.0  # Time for a last beep to end.
        while self._mixer.get_init() and self._mixer.get_busy() and time.monotonic() < deadline:
            time.sleep(0.01)
        self._loaded.clear()
        if self._owns_mixer:
            self._mixer.quit()

    def _start_mixer(self) -> None:
        self._loaded.clear()
        try:
            self._mixer.init()
        except RuntimeError as error:
            raise UnreachableError(f"there is no sound device ({error})") from error
        self._owns_mixer = True


def _tone(pitch: float, seconds: float) -> BytesIO:
    """A sine as a WAV file, which the mixer converts to whatever the device takes."""
    times = np.arange(max(1, round(seconds * _TONE_SFREQ))) / _TONE_SFREQ
    fade = np.clip(np.minimum(times, seconds - times) / _FADE_SECONDS, 0, 1)
    file = BytesIO()
    with wave.open(file, "wb") as writer:
        writer.setparams((1, 2, _TONE_SFREQ, 0, "NONE", ""))
        writer.writeframes(
            (32_000 * fade * np.sin(2 * np.pi * pitch * times)).astype("h").tobytes()
        )
    file.seek(0)
    return file
