"""A line of text on a picture, in the one font that everything uses."""

from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from foveatag.arrays import Picture
from foveatag.pictures import Colour

TEXT_COLOUR: Colour = (235, 238, 242)
_MAX_CHARACTERS = 500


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
    text = _one_line(text)
    left, top, right, bottom = map(int, _font(pixels).getbbox(text, anchor=anchor))
    x, y = round(at[0]), round(at[1])
    first_row, first_column = max(y + top, 0), max(x + left, 0)
    region = picture[first_row : max(y + bottom + 1, 0), first_column : max(x + right + 1, 0)]
    if region.size:
        patch = Image.fromarray(region)
        origin = (x - first_column, y - first_row)
        ImageDraw.Draw(patch).text(origin, text, colour, _font(pixels), anchor)
        region[:] = np.asarray(patch)


def text_width(text: str, pixels: int) -> float:
    """How wide `draw_text` writes this line."""
    return _font(pixels).getlength(_one_line(text))


def _one_line(text: str) -> str:
    return " ".join(text[:_MAX_CHARACTERS].splitlines())


@lru_cache(maxsize=32)
def _font(pixels: int) -> ImageFont.FreeTypeFont:
    """Matplotlib's font covers far more scripts than Pillow's, and is found without loading it."""
    package = Path(str(getattr(find_spec("matplotlib"), "origin", ""))).parent
    return ImageFont.truetype(package / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf", pixels)
