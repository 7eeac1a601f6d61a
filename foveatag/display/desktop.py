"""The displays that are connected to this computer."""

import os
import sys
from dataclasses import dataclass

from foveatag.display.sdl import Sdl, pygame
from foveatag.errors import InputError

_INVISIBLE_DRIVERS = ("offscreen", "dummy")
_SIGNS_OF_A_LINUX_SCREEN = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")


@dataclass(frozen=True)
class DisplayInfo:
    """`size` is in the system's window units: on a Retina screen, half of the real pixels."""

    number: int
    name: str
    size: tuple[int, int]
    reported_rate: float

    def __str__(self) -> str:
        return f"display {self.number} ({self.name}, {self.size[0]} x {self.size[1]})"


def has_screen() -> bool:
    """Whether a window could be opened that a person would see."""
    if sys.platform == "linux" and not any(map(os.environ.get, _SIGNS_OF_A_LINUX_SCREEN)):
        return False  # Asking SDL would have Wayland print an error.
    try:
        pygame.display.init()
    except pygame.error:
        return False
    return pygame.display.get_driver() not in _INVISIBLE_DRIVERS


def list_displays() -> list[DisplayInfo]:
    """Every connected display. Number 0 is the primary one."""
    if not has_screen():
        return []
    sizes, rates = pygame.display.get_desktop_sizes(), pygame.display.get_desktop_refresh_rates()
    return [
        DisplayInfo(number, Sdl().display_name(number) or "unnamed", size, float(rate))
        for number, (size, rate) in enumerate(zip(sizes, rates, strict=True))
    ]


def find_display(number: int) -> DisplayInfo:
    displays = list_displays()
    if not 0 <= number < len(displays):
        connected = ", ".join(map(str, displays)) or "none"
        raise InputError(f"There is no display {number}. Connected: {connected}.")
    return displays[number]
