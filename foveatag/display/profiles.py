"""Screen profiles: how large a display's pixels are, and how far away the viewer sits."""

import json
import math
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

from platformdirs import user_config_path
from pydantic import Field

from foveatag.display.desktop import DisplayInfo, find_display, list_displays
from foveatag.errors import InputError
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.support.settings import MAX_SETTINGS_BYTES, Settings
from foveatag.support.storage import written_whole
from foveatag.support.text import read_text

_Side = Annotated[int, Field(gt=0, le=100_000)]


class ScreenProfile(Settings):
    """One display at one resolution. `resolution` is in real pixels, `size` in window units.

    A profile that was typed in with no display connected has no `name`.
    """

    display: int = Field(0, ge=0)
    name: str | None = None
    size: tuple[_Side, _Side]
    resolution: tuple[_Side, _Side]
    width_cm: float = Field(ge=1, le=5000)
    distance_cm: float = Field(ge=5, le=5000)

    @property
    def diagonal_inches(self) -> float:
        return self.width_cm / self.resolution[0] * math.hypot(*self.resolution) / 2.54

    @property
    def geometry(self) -> ViewingGeometry:
        return ViewingGeometry.from_screen(
            diagonal_inches=self.diagonal_inches,
            resolution=self.resolution,
            distance_cm=self.distance_cm,
        )

    def fits(self, display: DisplayInfo) -> bool:
        return self.name in (None, display.name) and display.size in (self.size, self.resolution)


class _ProfileFile(Settings):
    version: Literal[1] = 1
    screens: tuple[ScreenProfile, ...] = ()


@dataclass(frozen=True)
class ScreenChoice:
    """The display to show on, and its geometry. Without a `profile`, that is an assumption."""

    display: int
    geometry: ViewingGeometry
    profile: ScreenProfile | None
    assumption: str | None


def profiles_path() -> Path:
    """Where profiles are kept. The environment variable FOVEATAG_CONFIG moves the folder."""
    return Path(os.environ.get("FOVEATAG_CONFIG") or user_config_path("foveatag")) / "screens.json"


def read_profiles() -> tuple[ScreenProfile, ...]:
    """The saved profiles, the newest first."""
    if not (path := profiles_path()).is_file():
        return ()
    try:
        return _ProfileFile(**json.loads(read_text(path, max_bytes=MAX_SETTINGS_BYTES))).screens
    except (ValueError, TypeError, RecursionError) as error:
        raise InputError(
            f"The screen profiles in {path} cannot be read: {str(error).rstrip('.')}. "
            "Mend or delete that file, and run `foveatag screen`."
        ) from error


def save_profile(profile: ScreenProfile) -> None:
    """Keep `profile`, in place of any for the same display and resolution."""
    key = (profile.display, profile.name, profile.size)
    others = [old for old in read_profiles() if (old.display, old.name, old.size) != key]
    with written_whole(profiles_path()) as file:
        file.write(_ProfileFile(screens=(profile, *others)).model_dump_json(indent=2).encode())


def choose_screen(display: int | None = None) -> ScreenChoice:
    """That display, or else the connected one that was measured last, or else the primary one.

    With no display connected, as on a server, the newest profile serves.
    """
    profiles, connected = read_profiles(), list_displays()
    if not connected:
        fitting = [(p.display, p) for p in profiles if display in (None, p.display)]
    else:
        candidates = connected if display is None else [find_display(display)]
        fitting = [(d.number, p) for p in profiles for d in candidates if p.fits(d)]
        # Numbers change as displays are plugged in, so they only tell twins apart.
        fitting.sort(key=lambda pair: pair[0] != pair[1].display)
    if fitting:
        number, profile = fitting[0]
        return ScreenChoice(number, profile.geometry, profile, None)
    which = f" for {connected[display or 0]}" if connected else ""
    assumption = (
        f"There is no screen profile{which}, so {DEFAULT_GEOMETRY.pixels_per_degree:g} pixels per "
        "degree is assumed: a 24-inch 1080p screen at 60 cm. `foveatag screen` measures yours."
    )
    return ScreenChoice(display or 0, DEFAULT_GEOMETRY, None, assumption)
