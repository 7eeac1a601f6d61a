"""Text on pictures: instructions, notices and captions."""

from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from foveatag.arrays import Picture
from foveatag.display.marks import Colour

CARD_COLOUR: Colour = (24, 28, 34)
TEXT_COLOUR: Colour = (235, 238, 242)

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


def draw_text(
    picture: Picture,
    text: str,
    at: tuple[float, float],
    *,
    pixels: int = 20,
    colour: Colour = TEXT_COLOUR,
    anchor: str = "mm",
) -> None:
    """Write one line on `picture`, in place. `anchor` is Pillow's: "mm" centres, "lm" starts."""
    text = " ".join(text[:500].splitlines())
    left, top, right, bottom = map(int, _font(pixels).getbbox(text, anchor=anchor))
    x, y = round(at[0]), round(at[1])
    first_row, first_column = max(y + top, 0), max(x + left, 0)
    region = picture[first_row : max(y + bottom + 1, 0), first_column : max(x + right + 1, 0)]
    if region.size:
        patch = Image.fromarray(region)
        origin = (x - first_column, y - first_row)
        ImageDraw.Draw(patch).text(origin, text, colour, _font(pixels), anchor)
        region[:] = np.asarray(patch)


def _wrap(text: str, pixels: int, width: float) -> list[str]:
    lines = []
    for paragraph in text.splitlines():
        line = ""
        for word in paragraph.split():
            if line and _font(pixels).getlength(f"{line} {word}") > width:
                lines.append(line)
                line = ""
            line = f"{line} {word}".lstrip()
        lines.append(line)
    return lines


@lru_cache(maxsize=32)
def _font(pixels: int) -> ImageFont.FreeTypeFont:
    """Matplotlib's font covers far more scripts than Pillow's, and is found without loading it."""
    package = Path(str(getattr(find_spec("matplotlib"), "origin", ""))).parent
    return ImageFont.truetype(package / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf", pixels)
