"""Text on a picture, in any script for which the system has a font."""

import re
import unicodedata

import numpy as np
from PIL import Image, ImageDraw

from foveatag.support.arrays import Picture
from foveatag.support.fonts import BUNDLED_FONT, font_at, split_by_font
from foveatag.support.pictures import Colour

TEXT_COLOUR: Colour = (235, 238, 242)
_MAX_CHARACTERS = 500
_LABEL_SPACING = 1.2
_SMALLEST_LABEL = 6
# Chinese and Japanese have no spaces, and may break before any letter.
_WORD_STARTS = re.compile(r"(?<= )|(?=[\u3041-\u3096\u30a1-\u30fa\u3400-\u9fff])")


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
    runs = split_by_font(_one_line(text))
    if len(runs) == 1 and runs[0][1] == BUNDLED_FONT:
        return _draw_run(picture, *runs[0], at, pixels, colour, anchor)
    # Runs in several fonts share the baseline that the bundled font would have.
    usual = font_at(BUNDLED_FONT, pixels)
    drop = usual.getbbox("H", anchor=f"l{anchor[1]}")[1] - usual.getbbox("H", anchor="ls")[1]
    x = at[0] - {"l": 0, "m": 0.5, "r": 1}[anchor[0]] * text_width(text, pixels)
    for run, path in runs:
        _draw_run(picture, run, path, (x, at[1] + drop), pixels, colour, "ls")
        x += font_at(path, pixels).getlength(run)
    return None


def draw_label(picture: Picture, text: str, *, colour: Colour = TEXT_COLOUR) -> None:
    """Write `text` in the middle of `picture`, wrapped, and as large as suits a key."""
    height, width = picture.shape[:2]
    words = [word.strip() for word in _WORD_STARTS.split(text)]
    share = min(0.5, max(1.4 / max(1, *map(len, words)), 0.14))
    pixels = max(_SMALLEST_LABEL, round(share * width))
    while True:
        lines = wrap(text, pixels, 0.9 * width)
        breaks_a_word = any(text_width(w, pixels) > 0.9 * width for w in words)
        is_too_tall = _LABEL_SPACING * pixels * len(lines) > 0.9 * height
        if pixels <= _SMALLEST_LABEL or not (is_too_tall or (breaks_a_word and pixels > width / 8)):
            break
        pixels -= 1
    draw_lines(picture, lines, pixels=pixels, spacing=_LABEL_SPACING, colour=colour)


def draw_lines(
    picture: Picture, lines: list[str], *, pixels: int, spacing: float, colour: Colour = TEXT_COLOUR
) -> None:
    """Write centred lines in the middle of `picture`, `spacing` times their size apart."""
    height, width = picture.shape[:2]
    for row, line in enumerate(lines):
        y = height / 2 + spacing * pixels * (row - (len(lines) - 1) / 2)
        draw_text(picture, line, (width / 2, y), pixels=pixels, colour=colour)


def wrap(text: str, pixels: int, width: float) -> list[str]:
    """Lines that fit `width`. A word is broken only if it is too wide by itself."""
    lines = []
    for paragraph in text.splitlines():
        line = ""
        for word in _WORD_STARTS.split(" ".join(paragraph.split())):
            fits = text_width(word.rstrip(), pixels) <= width
            for part in [word] if fits else _letters(word):
                if line and text_width((line + part).rstrip(), pixels) > width:
                    lines.append(line.rstrip())
                    line = ""
                line += part
        lines.append(line)
    return lines


def text_width(text: str, pixels: int) -> float:
    """How wide `draw_text` writes this line."""
    runs = split_by_font(_one_line(text))
    return sum(font_at(path, pixels).getlength(run) for run, path in runs)


def _draw_run(
    picture: Picture,
    text: str,
    path: str,
    at: tuple[float, float],
    pixels: int,
    colour: Colour,
    anchor: str,
) -> None:
    font = font_at(path, pixels)
    left, top, right, bottom = map(int, font.getbbox(text, anchor=anchor))
    x, y = round(at[0]), round(at[1])
    first_row, first_column = max(y + top, 0), max(x + left, 0)
    region = picture[first_row : max(y + bottom + 1, 0), first_column : max(x + right + 1, 0)]
    if region.size:
        patch = Image.fromarray(region)
        ImageDraw.Draw(patch).text((x - first_column, y - first_row), text, colour, font, anchor)
        region[:] = np.asarray(patch)


def _letters(word: str) -> list[str]:
    """Each letter with its accents and vowel signs."""
    letters: list[str] = []
    for character in word:
        if letters and unicodedata.category(character).startswith("M"):
            letters[-1] += character
        else:
            letters.append(character)
    return letters


def _one_line(text: str) -> str:
    return " ".join(text[:_MAX_CHARACTERS].splitlines())
