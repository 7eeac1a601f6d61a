"""Measures a screen's pixels against a bank card, which is the same size all over the world."""

import cv2
import numpy as np

from foveatag.display.cards import CARD_COLOUR
from foveatag.display.display import Display
from foveatag.display.screen import UserInput
from foveatag.stimulus.layers import Layers
from foveatag.support.arrays import Picture
from foveatag.support.lettering import draw_text

CARD_WIDTH_CM, CARD_HEIGHT_CM = 8.560, 5.398  # ISO/IEC 7810, format ID-1
_PIXELS_BY_KEY = {"left": -1, "right": 1, "down": -10, "up": 10}
_SMALLEST_CARD = 40
_INSTRUCTIONS = (
    "Hold a bank card to the screen, and make the rectangle just as wide.",
    "Drag with the mouse, or use the arrow keys. Enter: done. Esc: cancel.",
)


def measure_with_card(display: Display) -> float | None:
    """Pixels per centimetre, once the user has matched the rectangle. None if they cancel."""
    width, drawn = min(display.size[0] // 4, display.size[1]), None
    while True:
        if width != drawn:
            display.show(Layers(card_picture(display.size, width)))
            drawn = width
        due = display.next_flip()
        display.draw(np.empty(0))
        display.flip(due)
        given = display.poll()
        if given.quit:
            return None
        width = _resized(width, given, display.size[0])
        if {"return", "enter"} & set(given.keys):
            return width / CARD_WIDTH_CM


def card_picture(size: tuple[int, int], card_width: int) -> Picture:
    width, height = size
    picture = np.full((height, width, 3), CARD_COLOUR, np.uint8)
    card_height = round(card_width * CARD_HEIGHT_CM / CARD_WIDTH_CM)
    left, top = (width - card_width) // 2, (height - card_height) // 2
    cv2.rectangle(picture, (left, top, card_width, card_height), (90, 160, 230), cv2.FILLED)
    pixels = max(10, min(height // 30, width // 44))
    for row, line in enumerate(_INSTRUCTIONS):
        draw_text(picture, line, (width / 2, (2 + 1.5 * row) * pixels), pixels=pixels)
    return picture


def _resized(width: int, given: UserInput, screen_width: int) -> int:
    if given.button_down and given.pointer is not None:
        width = round(abs(2 * given.pointer[0] - screen_width))
    width += sum(_PIXELS_BY_KEY.get(key, 0) for key in given.keys)
    return min(max(width, _SMALLEST_CARD), screen_width)
