"""Finds a font for each character: the bundled one where it can, and else one of the system's."""

import unicodedata
import warnings
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import ImageFont, features

from foveatag.errors import FoveatagWarning

# Matplotlib's font covers far more scripts than Pillow's, and is found without loading it.
BUNDLED_FONT = str(
    Path(str(getattr(find_spec("matplotlib"), "origin", ""))).parent
    / "mpl-data/fonts/ttf/DejaVuSans.ttf"
)
_SHAPED_SCRIPTS = range(0x0590, 0x10A0)  # Hebrew and Arabic, the Indic scripts, Thai to Myanmar.
_UNUSUAL_STYLES = ("bold", "italic", "oblique", "light", "thin", "black", "serif", "mono")


@lru_cache(maxsize=128)
def font_at(path: str, pixels: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(path, pixels)


@lru_cache(maxsize=4096)
def split_by_font(text: str) -> tuple[tuple[str, str], ...]:
    """The text in runs from left to right, each with the file of a font that has its characters."""
    if text.isascii():
        return ((text, BUNDLED_FONT),)
    if any(ord(c) in _SHAPED_SCRIPTS for c in text) and not features.check("raqm"):
        _notify(
            "Arabic, Hebrew and Indic letters are drawn unjoined and from left to right, since "
            "Pillow finds no FriBiDi library. Install it, as with `conda install fribidi`."
        )
    runs: list[tuple[str, str]] = []
    for character in text:
        # Signs and marks stay in their word's font, so that it is shaped as a whole.
        if runs and _has(runs[-1][1], character) and not character.isalpha():
            path = runs[-1][1]
        else:
            path = _font_for(character)
        if runs and runs[-1][1] == path:
            runs[-1] = (runs[-1][0] + character, path)
        else:
            runs.append((character, path))
    directions = (unicodedata.bidirectional(character) for character in text)
    first = next((way for way in directions if way in ("L", "R", "AL")), "L")
    return tuple(runs if first == "L" else reversed(runs))


def drawable(text: str) -> str:
    """With � for what no font has. For text from the world, where a notice would not help."""
    return "".join(c if c.isascii() or _find_font(c) else "\N{REPLACEMENT CHARACTER}" for c in text)


def _font_for(character: str) -> str:
    if (found := _find_font(character)) is None:
        name = unicodedata.name(character, f"U+{ord(character):04X}")
        missing = f"{name.split()[0]} letters" if character.isalpha() else "symbols or emoji"
        _notify(
            f"No font on this system has some {missing}, so they show as boxes. "
            "Install one, such as a Noto font."
        )
    return found or BUNDLED_FONT


@lru_cache(maxsize=65_536)
def _find_font(character: str) -> str | None:
    if _has(BUNDLED_FONT, character) or not character.isprintable():
        return BUNDLED_FONT
    return next((path for path in system_fonts() if _has(path, character)), None)


@cache
def system_fonts() -> list[str]:
    """Plain, upright fonts come first. The last-resort font has only boxes."""
    from matplotlib.font_manager import findSystemFonts

    def rank(path: str) -> tuple[int, str]:
        return sum(style in Path(path).stem.lower() for style in _UNUSUAL_STYLES), path

    return sorted(
        (path for path in findSystemFonts() if "lastresort" not in path.lower()), key=rank
    )


def _has(path: str, character: str) -> bool:
    return ord(character) in _characters_of(path)


@cache
def _characters_of(path: str) -> NDArray[np.int32]:
    """As an array, since a system may have hundreds of fonts of 50,000 characters."""
    from matplotlib.ft2font import FT2Font

    try:
        ImageFont.truetype(path, 21)  # Colour emoji come in fixed sizes, and are refused here.
        return np.fromiter(FT2Font(path).get_charmap(), np.int32)
    except (OSError, RuntimeError):
        return np.empty(0, np.int32)


def _notify(message: str) -> None:
    warnings.warn(message, FoveatagWarning, stacklevel=1)
