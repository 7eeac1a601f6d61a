"""A table of points at which camera and display meet, as people and spreadsheets save it."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray
from foveatag.support.small_tables import check_decimal_marks, find_table, read_number
from foveatag.support.text import read_text

MAX_BYTES = 100_000
_COLUMNS = ("camera_x", "camera_y", "display_x", "display_y")


def read_point_pairs(path: str | Path) -> tuple[FloatArray, FloatArray]:
    """The camera's points and the display's, each `(n_points, 2)`.

    The columns are camera_x, camera_y, display_x and display_y: in any order under a header, or
    in that order without.
    """
    text = read_text(path, max_bytes=MAX_BYTES)
    try:
        header, rows = find_table(text, is_header=_is_header, widths=[len(_COLUMNS)])
        columns = [_titles(header or _COLUMNS).index(column) for column in _titles(_COLUMNS)]
        check_decimal_marks(cells[column] for _, cells in rows for column in columns)
        points = [
            read_number(cells[column], f"{name} in line {line}")
            for line, cells in rows
            for name, column in zip(_COLUMNS, columns, strict=True)
        ]
    except ValueError as error:
        raise InputError(
            f"{path}: {error}. A row needs camera_x, camera_y, display_x and display_y in pixels."
        ) from error
    table = np.reshape(points, (-1, 4))
    return table[:, :2], table[:, 2:]


def _is_header(cells: list[str]) -> bool:
    titles = _titles(cells)
    return all(titles.count(column) == 1 for column in _titles(_COLUMNS))


def _titles(cells: Sequence[str]) -> list[str]:
    return [re.sub(r"[\W_]", "", cell.lower()).removesuffix("px") for cell in cells]
