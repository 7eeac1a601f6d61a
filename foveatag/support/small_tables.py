"""Short tables of numbers, as people type them and spreadsheets save them.

Mistakes are `ValueError`s, to which a reader adds the file's name and what it expects.
"""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

_SEPARATORS = ";\t,| "
_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE)
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


class Row(NamedTuple):
    line: int
    cells: list[str]


def find_table(
    text: str, *, is_header: Callable[[list[str]], bool], widths: Collection[int]
) -> tuple[list[str] | None, list[Row]]:
    """The header and the rows under it, each as wide; or else None, and rows of these `widths`."""
    tables = [split_rows(text, separator) for separator in _SEPARATORS]
    for rows in tables:
        for position, (_, cells) in enumerate(rows):
            if is_header(cells):
                return cells, _under(cells, _without_comments(rows[position + 1 :]))
    for rows in map(_without_comments, tables):
        if rows and all(len(cells) in widths for _, cells in rows):
            return None, rows
    raise ValueError("found neither a header nor rows of numbers alone")


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(_bare(cell)))


def read_number(cell: str, what: str) -> float:
    """A number with a decimal point or comma. `what` names it in a message."""
    if not cell:
        raise ValueError(f"{what} is missing")
    if _MAYBE_THOUSANDS.fullmatch(_bare(cell)):
        raise ValueError(f"{what} is {cell!r}, whose comma could mark thousands or decimals")
    if not is_number(cell):
        raise ValueError(f"{what} is {cell!r:.40}, not a number")
    return float(_bare(cell).replace(",", "."))


def check_decimal_marks(cells: Iterable[str]) -> None:
    """Among decimal commas, the point in 1.200 may well stand for thousands."""
    numbers = [_bare(cell) for cell in cells if is_number(cell)]
    if any("," in number for number in numbers):
        for number in numbers:
            if _MAYBE_THOUSANDS.fullmatch(number.replace(".", ",")):
                raise ValueError(f"the mark in {number!r} could be for thousands or decimals")


def _bare(cell: str) -> str:
    return cell.replace("−", "-").removesuffix("px").strip()


def split_rows(text: str, separator: str) -> list[Row]:
    lines = (line.rstrip("\n").strip(" ") + "\n" for line in io.StringIO(text))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        rows = [Row(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise ValueError(f"line {reader.line_num} cannot be split into cells ({error})") from error
    for _, cells in rows:
        if separator == " " and len(cells) > 1 and cells[0] == "#":
            cells[:2] = [f"#{cells[1]}"]  # NumPy's mark before a header is no column.
    return [row for row in rows if any(row.cells)]


def _without_comments(rows: list[Row]) -> list[Row]:
    return [row for row in rows if row.cells[0][:1] != "#" or any(map(is_number, row.cells[1:]))]


def _under(header: list[str], rows: list[Row]) -> list[Row]:
    width = len(header)
    for line, cells in rows:
        if any(cells[width:]):
            raise ValueError(f"line {line} has {len(cells)} cells, and the header {width}")
    if rows and rows[-1].cells[0].lower() in ("total", "sum"):
        raise ValueError(
            f"line {rows[-1].line} looks like a spreadsheet's total; delete or rename it"
        )
    return [Row(line, (cells + [""] * width)[:width]) for line, cells in rows if cells != header]
