"""Put layers on a screen, on time, and tell when each frame appeared."""

from foveatag.boxes import Box
from foveatag.display.cards import draw_text, text_card
from foveatag.display.display import (
    DEFAULT_SIZE,
    Display,
    DisplayProbe,
    NoticeDeclinedError,
    open_display,
    probe_display,
    will_open_window,
)
from foveatag.display.marks import Mark, box_of, confidence_marks, cue_marks
from foveatag.display.screen import Offscreen, Screen, UserInput
from foveatag.display.timing import FrameTiming, Refresh, explain_bit_rate

__all__ = [
    "DEFAULT_SIZE",
    "Box",
    "Display",
    "DisplayProbe",
    "FrameTiming",
    "Mark",
    "NoticeDeclinedError",
    "Offscreen",
    "Refresh",
    "Screen",
    "UserInput",
    "box_of",
    "confidence_marks",
    "cue_marks",
    "draw_text",
    "explain_bit_rate",
    "open_display",
    "probe_display",
    "text_card",
    "will_open_window",
]
