"""Put layers on a screen, on time, and tell when each frame appeared.

Start with `opening.open_display`, which gives a `display.Display`. That paces frames (`timing`) on
a `screen` or in a `window`, where `opengl` or the NumPy `renderer` draws layers and `marks`.
"""

from foveatag.display.cards import text_card
from foveatag.display.desktop import DisplayInfo, list_displays
from foveatag.display.display import Display, NoticeDeclinedError
from foveatag.display.marks import Mark, confidence_marks, cue_marks
from foveatag.display.opening import (
    DEFAULT_SIZE,
    DisplayProbe,
    open_display,
    probe_display,
    will_open_window,
)
from foveatag.display.profiles import ScreenChoice, ScreenProfile, choose_screen, save_profile
from foveatag.display.screen import Offscreen, Screen, UserInput
from foveatag.display.timing import FrameTiming, Refresh, explain_bit_rate
from foveatag.support.boxes import Box
from foveatag.support.lettering import draw_text

__all__ = [
    "DEFAULT_SIZE",
    "Box",
    "Display",
    "DisplayInfo",
    "DisplayProbe",
    "FrameTiming",
    "Mark",
    "NoticeDeclinedError",
    "Offscreen",
    "Refresh",
    "Screen",
    "ScreenChoice",
    "ScreenProfile",
    "UserInput",
    "choose_screen",
    "confidence_marks",
    "cue_marks",
    "draw_text",
    "explain_bit_rate",
    "list_displays",
    "open_display",
    "probe_display",
    "save_profile",
    "text_card",
    "will_open_window",
]
