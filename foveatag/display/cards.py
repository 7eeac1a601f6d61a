"""Whole screens of text: instructions and notices."""

import numpy as np

from foveatag.support.arrays import Picture
from foveatag.support.lettering import draw_lines, wrap
from foveatag.support.pictures import Colour

CARD_COLOUR: Colour = (24, 28, 34)

PHOTOSENSITIVITY_NOTICE = (
    "This program shows flickering patterns. Flicker can trigger seizures, even in people who "
    "have never had one.\n\n"
    "Do not go on if you or anyone watching has epilepsy or is sensitive to flashing light. "
    "Stop at once if you feel unwell."
)


def text_card(text: str, size: tuple[int, int], *, pixels: int | None = None) -> Picture:
    """A dark card of this width and height with `text` in its middle, wrapped to fit."""
    width, height = size
    pixels = max(12, pixels or height // 24)
    lines = wrap(text, pixels, 0.8 * width)
    while pixels > 8 and 1.4 * pixels * len(lines) > height:
        pixels = pixels * 7 // 8
        lines = wrap(text, pixels, 0.8 * width)
    card = np.full((height, width, 3), CARD_COLOUR, np.uint8)
    draw_lines(card, lines, pixels=pixels, spacing=1.4)
    return card
