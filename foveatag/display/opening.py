"""Opening a display, in a window or unseen, and finding out what this machine can do."""

import warnings
from dataclasses import dataclass

from foveatag.clock import Clock, SystemClock, VirtualClock
from foveatag.display.desktop import has_screen
from foveatag.display.display import Display
from foveatag.display.screen import Offscreen
from foveatag.display.timing import PACED_RATE
from foveatag.display.window import Window
from foveatag.errors import FoveatagWarning, InputError
from foveatag.support.pictures import MAX_SCREEN_SIDE

DEFAULT_SIZE = (1280, 720)
MIN_SIDE = 16


def will_open_window(*, headless: bool) -> bool:
    return not headless and has_screen()


def open_display(
    size: tuple[int, int] = DEFAULT_SIZE,
    *,
    headless: bool = False,
    fullscreen: bool = False,
    opengl: bool = True,
    clock: Clock | None = None,
    refresh_rate: float = PACED_RATE,
    display: int = 0,
) -> Display:
    """Open a window on real time, or else an unseen framebuffer that runs as fast as it can.

    `display` is a number that `list_displays` gives. Where there is no screen the display is
    headless, with a notice.
    """
    if not all(MIN_SIDE <= side <= MAX_SCREEN_SIDE for side in size):
        raise InputError(
            f"A display's sides must be {MIN_SIDE} to {MAX_SCREEN_SIDE} pixels, not {size}."
        )
    if will_open_window(headless=headless):
        window = Window(size, fullscreen=fullscreen, opengl=opengl, display=display)
        return Display(window, clock or SystemClock())
    if not headless:
        warnings.warn("There is no screen, so this runs headless.", FoveatagWarning, stacklevel=2)
    screen = Offscreen(size, opengl=opengl)
    return Display(screen, clock or VirtualClock(), refresh_rate=refresh_rate)


@dataclass(frozen=True)
class DisplayProbe:
    """What this machine's display can do. Without a screen, rate and vsync are None."""

    renderer: str
    opengl_version: str | None
    refresh_rate: float | None
    vsync: bool | None
    problem: str | None


def probe_display(*, headless: bool = False, display: int = 0) -> DisplayProbe:
    """Open a black display for a moment, and measure it."""
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always", FoveatagWarning)
        with open_display((640, 360), headless=headless, display=display) as opened:
            screen, refresh = opened.screen, opened.refresh
    problems = [str(notice.message) for notice in notices if notice.category is FoveatagWarning]
    return DisplayProbe(
        renderer=screen.renderer.name,
        opengl_version=screen.opengl_version,
        refresh_rate=refresh.rate if refresh.vsync else None,
        vsync=refresh.vsync if screen.visible else None,
        problem=" ".join(problems) or None,
    )
