"""A table of points at which camera and display meet, as people and spreadsheets save it."""

import csv
import re
from pathlib import Path

import numpy as np

from foveatag.arrays import FloatArray
from foveatag.errors import InputError
from foveatag.text import read_text

MAX_BYTES = 100_000
_COLUMNS = ("camerax", "cameray", "displayx", "displayy")
_NUMBER = re.compile(r"[+-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)(e[+-]?[0-9]{1,2})?", re.IGNORECASE)
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")

_Rows = list[tuple[int, list[str]]]


def read_point_pairs(path: str | Path) -> tuple[FloatArray, FloatArray]:
    """The camera's points and the display's, each `(n_points, 2)`.

    The columns are camera_x, camera_y, display_x and display_y: in any order under a header, or
    in that order without.
    """
    lines = read_text(path, max_bytes=MAX_BYTES).replace("−", "-").split("\n")
    try:
        rows = _find_table(lines)
        has_commas = any("," in cell for _, cells in rows for cell in cells)
        points = np.array([[_number(c, line, has_commas) for c in cells] for line, cells in rows])
    except (ValueError, csv.Error) as error:
        raise InputError(
            f"{path}: {error}. A row needs camera_x, camera_y, display_x and display_y in pixels."
        ) from error
    return points.reshape(-1, 4)[:, :2], points.reshape(-1, 4)[:, 2:]


def _find_table(lines: list[str]) -> _Rows:
    tables = [_split(lines, separator) for separator in ";\t,| "]
    for rows in tables:
        for position, (_, header) in enumerate(rows):
            titles = [re.sub(r"[\W_]", "", cell.lower()).removesuffix("px") for cell in header]
            if all(titles.count(column) == 1 for column in _COLUMNS):
                return _under(header, titles, rows[position + 1 :])
    for rows in tables:
        if rows and all(len(cells) == len(_COLUMNS) for _, cells in rows):
            return rows
    raise ValueError("found neither that header nor rows of four numbers")


def _split(lines: list[str], separator: str) -> _Rows:
    reader = csv.reader(
        (line.strip(" ") for line in lines), delimiter=separator, skipinitialspace=True
    )
    rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    return [(line, cells) for line, cells in rows if any(cells) and not _is_comment(cells)]


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("#") and not any(map(_NUMBER.fullmatch, cells[1:]))


def _under(header: list[str], titles: list[str], rows: _Rows) -> _Rows:
    columns = [titles.index(column) for column in _COLUMNS]
    for line, cells in rows:
        if len(cells) <= max(columns) or any(cells[len(header) :]):
            raise ValueError(f"line {line} has {len(cells)} cells, and the header {len(header)}")
        if cells[0].lower() in ("total", "sum"):
            raise ValueError(f"line {line} looks like a spreadsheet's total; delete it")
    return [(line, [cells[at] for at in columns]) for line, cells in rows if cells != header]


def _number(cell: str, line: int, has_commas: bool) -> float:
    if not _NUMBER.fullmatch(cell):
        raise ValueError(f"line {line} has {cell!r:.40}, which is not a number")
    if has_commas and _MAYBE_THOUSANDS.fullmatch(cell):
        raise ValueError(f"line {line} has {cell!r}, whose mark could be for thousands or decimals")
    return float(cell.replace(",", "."))
