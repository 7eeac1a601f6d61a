"""How a table is written: its separator, its decimal mark, and where its numbers begin."""

import csv
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean, mode

from foveatag.errors import InputError

_SEPARATORS = ("\t", ";", "|", ",", " ")
_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--", "?"}
_GROUPED = {
    "": re.compile(r"[+-]?[1-9]\d{0,2}(['’\s]\d{3})+"),
    ".": re.compile(r"[+-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?"),
}
TIME_OF_DAY = re.compile(
    r"(?:(?P<date>[\d./-]{6,10})[ T]+)?(?:(?P<hour>\d{1,4}):)?(?P<minute>\d\d?):"
    r"(?P<second>\d\d(?:[.,]\d+)?) ?(?P<half>[AP]M)? ?(?:Z|UTC|(?P<zone>[+-]\d\d(?::?\d\d)?))?",
    re.IGNORECASE,
)
_UNIT_CELL = re.compile(r"[(\[]?((micro|milli|[mnuµμ])?(v|volts?|s|siemens)|sec|-|)[)\]]?", re.I)


@dataclass(frozen=True)
class Dialect:
    """`decimal` is "" while no number has shown which mark the file uses."""

    separator: str
    decimal: str = ""

    def split(self, line: str) -> list[str]:
        if '"' in line:
            line = line.strip() if self.separator == " " else line.rstrip("\n")
            return next(csv.reader([line], delimiter=self.separator, skipinitialspace=True))
        return line.split() if self.separator == " " else line.split(self.separator)

    def number(self, cell: str) -> float | None:
        """The cell's value, NaN if it is marked as missing, or None if it is a word."""
        cell = cell.strip().removeprefix("'").replace("−", "-")
        if cell.lower() in _MISSING:
            return math.nan
        if _GROUPED[self.decimal].fullmatch(cell):
            cell = re.sub(rf"[^\d+{self.decimal}-]", "", cell)
        elif self.decimal == "," and "." in cell:
            return None
        try:
            return float(cell if self.decimal == "." else cell.replace(",", "."))
        except ValueError:
            return None

    def is_value(self, cell: str) -> bool:
        """Whether the cell holds a number or a time of day."""
        number = self.number(cell)
        return bool(TIME_OF_DAY.fullmatch(cell.strip())) if number is None else number == number


@dataclass(frozen=True)
class Shape:
    """Rows start after `n_above` lines. They have `width` cells, or at least `least_width`."""

    n_above: int
    headings: tuple[str, ...] | None
    width: int
    least_width: int


def find_dialect(lines: Sequence[str]) -> Dialect:
    """The dialect in which most of these opening lines, none blank, read as values."""
    body = lines[len(lines) // 2 :][-20:]

    def characters_read(dialect: Dialect) -> int:
        cells = [cell.strip() for line in body for cell in dialect.split(line)]
        return sum(len(cell) for cell in cells if dialect.is_value(cell))

    candidates = [Dialect(separator, mark) for separator in _SEPARATORS for mark in ".,"]
    separator = max(candidates, key=characters_read).separator
    if separator != "," and all(re.fullmatch(r"[^\t;| ]+,[^\t;| ]+", row.strip()) for row in body):
        separator = _settle_lone_comma(lines, body[-1].strip())
    return Dialect(separator, _find_decimal(Dialect(separator), lines))


def _settle_lone_comma(lines: Sequence[str], example: str) -> str:
    """The row "1,5" is one number or two, and only the heading can tell."""
    if example.startswith('"'):
        return ","
    headings = [line for line in lines if re.search(r"[^\d\s,.eE+-]", line)]
    if headings:
        return "," if "," in headings[-1] else ";"
    if any("." in line or ",-" in line for line in lines):
        return ","
    if any(re.search(r",0\d|\d[eE]", line) for line in lines):
        return ";"
    raise InputError(
        f"The row {example!r} may be two numbers, or one with a decimal comma. "
        "Add a first line that names the columns."
    )


def _find_decimal(dialect: Dialect, lines: Sequence[str]) -> str:
    point, comma = replace(dialect, decimal="."), replace(dialect, decimal=",")
    step = 1 + len(lines) // 50
    cells = {cell for line in lines[::-step] for cell in dialect.split(line)[:100]}
    readings = {cell: (point.number(cell), comma.number(cell)) for cell in cells}
    only_point = sum(b is None for a, b in readings.values() if a is not None)
    only_comma = sum(a is None for a, b in readings.values() if b is not None)
    if only_point or only_comma:
        return "." if only_point >= only_comma else ","
    # Semicolons go with decimal commas, and every other separator with decimal points.
    odd_mark = "." if dialect.separator == ";" else ","
    for cell in sorted(cell for cell, (a, _) in readings.items() if a and odd_mark in cell):
        raise InputError(
            f"The {odd_mark!r} in {cell.strip()!r} may mark decimals or thousands. Save the table "
            "with commas between cells, decimal points, and no thousands separators."
        )
    return ""


def find_shape(lines: Sequence[str], dialect: Dialect) -> Shape:
    """Tell titles, headings and rows apart in these opening lines, none blank."""
    rows = [[cell.strip() for cell in dialect.split(line)] for line in lines]
    patterns = [
        tuple(at for at, cell in enumerate(row) if dialect.is_value(cell))
        for row in rows[len(rows) // 2 :][-20:]
    ]
    if not any(patterns):
        raise InputError("It holds no rows of numbers. Is it a table of samples?")
    valued = mode(pattern for pattern in reversed(patterns) if pattern)

    def share_of_values(cells: list[str]) -> float:
        inside = [cells[at] for at in valued if at < len(cells)]
        if len(inside) < len(valued) or not any(map(dialect.is_value, inside)):
            return 0.0
        return fmean(dialect.is_value(one) or dialect.number(one) is not None for one in inside)

    first = next(at for at, row in enumerate(rows) if share_of_values(row) == 1)
    if _numbers_the_columns(rows[first]) and any("." in "".join(row) for row in rows[first:][1:2]):
        first += 1
    # A row with a bad cell is still a row, and must not pass for the headings.
    while first and share_of_values(rows[first - 1]) >= (0.5 if first > 1 else 0.6):
        if _numbers_the_columns(rows[first - 1]) or len(rows[first - 1]) != len(rows[first]):
            break
        first -= 1
    headings = _find_headings(rows[:first], len(valued))
    width = max(mode(len(row) for row in rows[first:][:50]), len(headings or ()))
    return Shape(first, headings, width, least_width=valued[-1] + 1)


def _numbers_the_columns(cells: Sequence[str]) -> bool:
    """Whether these are headings such as 0, 1, 2 or time, 1, 2."""
    numbers = [cell for cell in cells if re.search(r"^[+-]?\d", cell)]
    return bool(numbers) and any(
        numbers == [str(start + step) for step in range(len(numbers))] for start in (0, 1)
    )


def _find_headings(above: Sequence[list[str]], n_values: int) -> tuple[str, ...] | None:
    wide = [row for row in above if len(row) >= n_values and sum(map(bool, row)) > n_values / 2]
    if not wide:
        return None
    names = wide[-1]
    if len(wide) > 1 and all(_UNIT_CELL.fullmatch(cell) for cell in names):
        units = [cell.strip("()[]-") for cell in names] + [""] * len(wide[-2])
        names = [f"{n} ({unit})" if unit else n for n, unit in zip(wide[-2], units, strict=False)]
    if names[0] in ("#", "%") and len(names) > n_values:
        names = names[1:]
    return (names[0].lstrip("#%\ufeff "), *names[1:])
