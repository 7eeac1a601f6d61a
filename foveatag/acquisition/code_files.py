"""A file of codes: a table or lines of digits as text, or an array from NumPy or MATLAB."""

import re
import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from foveatag.acquisition.matlab import read_named_arrays
from foveatag.acquisition.trial_axes import with_a_row_per_code
from foveatag.acquisition.trial_files import usual_name
from foveatag.errors import FoveatagWarning, InputError
from foveatag.support.arrays import FloatArray
from foveatag.support.small_tables import Row, is_number, read_number, split_rows
from foveatag.support.text import read_text

MAX_BYTES = 2**24
_DIGITS = re.compile(r"'?(\d{7,})")
_INDEX_HEADINGS = ("", "name", "id", "index", "marker", "label")
_TRUTH = {"true": "1", "false": "0"}


@dataclass(frozen=True, eq=False)
class CodeBook:
    """`codes (n_tags, n_bits)` from 0 to 1, and their `names` and `bit_rate` if a file has them."""

    codes: FloatArray
    names: tuple[str, ...] = ()
    bit_rate: float | None = None


def read_codes(path: str | Path) -> CodeBook:
    """A row or a column for each code, perhaps named. Levels are 0 to 1, ±1, or whole numbers."""
    path = Path(path)
    try:
        if path.suffix.lower() in (".npz", ".mat"):
            return _from_arrays(path)
        if path.suffix.lower() == ".npy":
            return CodeBook(as_codes(np.load(path, mmap_mode="r", allow_pickle=False)))
        return _from_text(read_text(path, max_bytes=MAX_BYTES))
    except (ValueError, OSError, EOFError) as error:
        raise InputError(f"Cannot read codes from {path}: {str(error).rstrip('.')}.") from None


def as_codes(values: object) -> FloatArray:
    """Levels from 0 to 1, with a row for each code."""
    levels = np.asarray(values)
    if levels.dtype.kind not in "biuf" or levels.ndim != 2 or min(levels.shape) < 2:
        raise InputError(
            f"it takes a table of two or more codes, not {levels.dtype} {levels.shape}"
        )
    levels = levels.astype(float)
    if not np.isfinite(levels).all() or (levels == levels.flat[0]).all():
        raise InputError("the levels must be finite, and not all alike")
    low, high = levels.min(), levels.max()
    if low < 0 or high > 1:
        inside = np.mean((levels >= 0) & (levels <= 1))
        if (low, high) != (-1, 1) and inside > 0.75 and np.isin((0, 1), levels).all():
            odd = levels[(levels < 0) | (levels > 1)][0]
            raise InputError(f"it has {odd:g} among levels from 0 to 1. Remove all but the codes")
        if (low, high) != (-1, 1):
            notice = f"The codes' levels, {low:g} to {high:g}, were scaled to run from 0 to 1."
            warnings.warn(notice, FoveatagWarning, stacklevel=2)
        levels = (levels - low) / (high - low)
    return with_a_row_per_code(levels)


def _from_arrays(path: Path) -> CodeBook:
    arrays = read_named_arrays(path)
    named = {usual_name(key): array for key, array in arrays.items()}
    tables = [key for key, array in arrays.items() if array.ndim == 2 and min(array.shape) > 1]
    if "codes" not in named and len(tables) != 1:
        raise ValueError(f"none of its arrays ({', '.join(arrays)[:200]}) is named codes")
    codes = as_codes(named["codes"] if "codes" in named else arrays[tables[0]])
    return CodeBook(
        codes, bit_rate=float(named["bit_rate"].item()) if "bit_rate" in named else None
    )


def _from_text(text: str) -> CodeBook:
    text = re.sub(r"(?m)[\[\]\0]|^```.*", "", text)
    # The right separator finds the most numbers. A decimal comma's table has semicolons or tabs.
    tables = [[_unpacked(row) for row in split_rows(text, mark)] for mark in ";\t|, "]
    rows = max(tables, key=_characters_read)
    rows = [row for row in rows if row.cells and not row.cells[0].startswith(("# ", "%", "//"))]
    rows = [row for row in rows if set(row.cells) != {"-"}]  # A row of units, which codes lack.
    first = next((at for at, row in enumerate(rows) if _is_levels(row.cells)), None)
    if first is None:
        raise ValueError("it holds no rows of numbers")
    body, width = rows[first:], len(rows[-1].cells)
    for line, cells in body:
        if len(cells) != len(body[0].cells):
            raise ValueError(
                f"line {line} has {len(cells)} values, and line {body[0].line} has "
                f"{len(body[0].cells)}"
            )
    headings = rows[first - 1].cells if first and len(rows[first - 1].cells) >= width - 1 else []
    firsts = [cells[0] for _, cells in body]
    has_index = len(headings) == width and headings[0].lower() in _INDEX_HEADINGS
    is_named = has_index or _counts_up(firsts) or not any(map(is_number, firsts))
    levels = np.array(
        [
            [read_number(cell, f"a level on line {line}") for cell in cells[is_named:]]
            for line, cells in body
        ]
    )
    codes = as_codes(levels)
    names = (firsts if is_named else []) if codes.shape == levels.shape else headings[-len(codes) :]
    return CodeBook(codes, tuple(names))


def _unpacked(row: Row) -> Row:
    """Without empty cells at the end, and with a cell such as 0110100 taken apart."""
    cells = [_TRUTH.get(cell.lower(), cell) for cell in row.cells]
    while cells and not cells[-1]:
        cells.pop()
    if 0 < len(cells) <= 2 and (digits := _DIGITS.fullmatch(cells[-1])):
        cells[-1:] = digits[1]
    return Row(row.line, cells)


def _characters_read(rows: list[Row]) -> int:
    return sum(
        len(cell)
        for _, cells in rows[-20:]
        if len(cells) > 1
        for cell in cells
        if is_number(cell) and cell[-1] != ","
    )


def _is_levels(cells: list[str]) -> bool:
    """As opposed to a title, or to headings that are words or that number the columns."""
    numbers = [cell for cell in cells if is_number(cell)]
    is_heading = _counts_up(numbers) and (len(numbers) > 2 or not cells[0])
    return len(numbers) >= max(2, len(cells) / 2) and not is_heading


def _counts_up(cells: list[str]) -> bool:
    numbers = [
        float(cell.replace(",", ".")) for cell in cells if re.fullmatch(r"\d+([.,]0*)?", cell)
    ]
    return (
        len(numbers) == len(cells) > 1 and numbers[-1] > 1 and bool((np.diff(numbers) == 1).all())
    )
