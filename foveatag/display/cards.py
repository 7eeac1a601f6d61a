"""Whole screens of text: instructions and notices."""

import numpy as np

from foveatag.arrays import Picture
from foveatag.lettering import draw_text, text_width
from foveatag.pictures import Colour

CARD_COLOUR: Colour = (24, 28, 34)

PHOTOSENSITIVITY_NOTICE = (
    "This program shows flickering patterns. Flicker can trigger seizures, even in people who "
    "have never had one.\n\n"
    "Do not go on if you or anyone watching has epilepsy or is sensitive to flashing light. "
    "Stop at once if you feel unwell."
)


def text_card(text: str, size: tuple[int, int]) -> Picture:
    """A dark card of this width and height with `text` in its middle, wrapped to fit."""
    width, height = size
    pixels = max(12, height // 24)
    lines = _wrap(text, pixels, 0.8 * width)
    while pixels > 8 and 1.4 * pixels * len(lines) > height:
        pixels = pixels * 7 // 8
        lines = _wrap(text, pixels, 0.8 * width)
    card = np.full((height, width, 3), CARD_COLOUR, np.uint8)
    for row, line in enumerate(lines):
        y = height / 2 + 1.4 * pixels * (row - (len(lines) - 1) / 2)
        draw_text(card, line, (width / 2, y), pixels=pixels)
    return card


def _wrap(text: str, pixels: int, width: float) -> list[str]:
    lines = []
    for paragraph in text.splitlines():
        line = ""
        for word in paragraph.split():
            if line and text_width(f"{line} {word}", pixels) > width:
                lines.append(line)
                line = ""
            line = f"{line} {word}".lstrip()
        lines.append(line)
    return lines
