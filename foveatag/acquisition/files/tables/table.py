"""Delimited text as numbers, read a block at a time."""

import csv
import sys
import warnings
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import TextIO

import numpy as np

from foveatag.acquisition.files.on_disk import OnDisk, Spool
from foveatag.acquisition.files.tables.dialect import Dialect, Shape, find_dialect, find_shape
from foveatag.errors import FoveatagWarning, InputError
from foveatag.support.arrays import BoolArray, FloatArray, IntArray
from foveatag.support.text import open_text

MAX_TABLE_BYTES = 8 * 2**30
MAX_LINE_CHARACTERS = 100_000
MAX_COLUMNS = 4096
MAX_HEADING_CHARACTERS = 250
MAX_MAGNITUDE = 1e30
_BLOCK_CHARACTERS = 2**19
_OPENING_LINES = 500


@dataclass(frozen=True, eq=False)
class Table:
    """`values (n_columns, n_rows)`, NaN where a cell holds no number.

    `words[column][row]` is the text of such a cell. `lines (n_rows,)` numbers the rows as an
    editor would. A row with too few or too many cells has no values at all. `has_numbers`
    marks the columns that hold any, which spares a pass over values that are on disk.
    """

    title: str
    headings: tuple[str, ...] | None
    values: FloatArray | OnDisk
    words: dict[int, dict[int, str]]
    lines: IntArray
    has_numbers: BoolArray | None = None

    def numbered_columns(self) -> list[int]:
        """The columns that hold any number."""
        known = self.has_numbers
        numbered = np.isfinite(self.values[:, :]).any(axis=1) if known is None else known
        return [int(at) for at in np.flatnonzero(numbered)]

    def middle_row(self) -> FloatArray:
        """A typical row, `(n_columns,)`: the fullest of a few in the middle."""
        rows = self.values[:, len(self.lines) // 2 : len(self.lines) // 2 + 5]
        return rows[:, np.isfinite(rows).sum(axis=0).argmax()]


def read_table(path: Path, *, preload: bool = True) -> Table:
    """Without `preload`, the values wait in a temporary file."""
    with open_text(path, max_bytes=MAX_TABLE_BYTES) as file:
        try:
            return _read(file, preload)
        except (InputError, csv.Error) as error:
            raise InputError(f"{path}: {error}") from None


def _read(file: TextIO, preload: bool) -> Table:
    blocks = _blocks(file)
    lines, numbers = next(blocks, ([], np.empty(0, int)))
    opening = lines[:_OPENING_LINES]
    filled = [at for at, line in enumerate(opening) if line.strip(' \t,;|"')]
    if not filled:
        raise InputError("The file is empty.")
    dialect = find_dialect([opening[at] for at in filled])
    shape = find_shape([opening[at] for at in filled], dialect)
    if shape.width > MAX_COLUMNS:
        raise InputError(
            f"It has {shape.width:,} columns, and the limit is {MAX_COLUMNS:,}. "
            "A table needs a row for each sample and a column for each channel."
        )
    if max(map(len, shape.headings or [""])) > MAX_HEADING_CHARACTERS:
        raise InputError(
            f"It has a heading of over {MAX_HEADING_CHARACTERS} characters. Shorten it."
        )
    start = filled[shape.n_above]
    rows = _Rows(dialect, shape, None if preload else Spool(shape.width))
    for block in chain([(lines[start:], numbers[start:])], blocks):
        rows.add(*block)
    return rows.table(title="\n".join(" ".join(line.split()) for line in lines[:start]))


def _blocks(file: TextIO) -> Iterator[tuple[list[str], IntArray]]:
    """Lines that are not blank, and their numbers."""
    count = 0
    while text := file.read(_BLOCK_CHARACTERS):
        text += file.readline(MAX_LINE_CHARACTERS + 1)
        lines = text.replace("\0", "").removesuffix("\x1a").split("\n")
        if max(map(len, lines)) > MAX_LINE_CHARACTERS:
            raise InputError(
                f"It has a line of over {MAX_LINE_CHARACTERS:,} characters. "
                "A table needs a row for each sample and a column for each channel."
            )
        if _ends_in_mid_number(lines):
            _notice(f"Line {count + len(lines)}, the last, is cut short and was left out.")
            lines.pop()
        kept = [at for at, line in enumerate(lines) if line and not line.isspace()]
        if kept:
            yield [lines[at] for at in kept], np.array(kept) + count + 1
        count += len(lines) - 1


def _ends_in_mid_number(lines: list[str]) -> bool:
    """Whether an unfinished last line ends in fewer characters than every line before it."""
    if not lines[-1].strip():
        return False
    recent = [line.strip() for line in lines[-200:] if line.strip()]
    lengths = [len(line) - max(map(line.rfind, ",;\t| ")) for line in recent]
    return len(lengths) > 20 and lengths[-1] < min(lengths[1:-1]) - (len(set(lengths[1:-1])) > 1)


class _Rows:
    """Gathers a table's rows, through NumPy's parser wherever a block holds only numbers."""

    def __init__(self, dialect: Dialect, shape: Shape, spool: Spool | None) -> None:
        self._dialect, self._shape, self._spool = dialect, shape, spool
        self._has_numbers = np.zeros(shape.width, bool)
        self._blocks: list[FloatArray] = []
        self._numbers: list[IntArray] = []
        self._words: dict[int, dict[int, str]] = defaultdict(dict)
        self._damaged: list[int] = []
        self._n_rows = 0

    def add(self, lines: list[str], numbers: IntArray) -> None:
        values = self._parse_numbers(lines)
        if values is None:
            kept = [at for at, line in enumerate(lines) if not self._is_remark(line)]
            values, numbers = self._parse_cells([lines[at] for at in kept]), numbers[kept]
        values[np.abs(values) > MAX_MAGNITUDE] = np.nan
        self._has_numbers |= np.isfinite(values).any(axis=0)
        if self._spool is None:
            self._blocks.append(values)
        else:
            self._spool.add(values.T)
        self._numbers.append(numbers)
        self._n_rows += len(numbers)

    def table(self, title: str) -> Table:
        if not self._n_rows:
            raise InputError("It holds only comments, and no rows of numbers.")
        lines = np.concatenate(self._numbers)
        self._report_damage(lines[self._damaged])
        values = self._joined() if self._spool is None else self._spool.finish()
        headings, words = self._shape.headings, dict(self._words)
        return Table(title, headings, values, words, lines, self._has_numbers)

    def _joined(self) -> FloatArray:
        # Column-major memory is touched only as it is filled, while the blocks are let go.
        values = np.empty((self._shape.width, self._n_rows), order="F")
        end = self._n_rows
        while self._blocks:
            block = self._blocks.pop()
            values[:, end - len(block) : end] = block.T
            end -= len(block)
        return values

    def _is_remark(self, line: str) -> bool:
        """A comment, or the headings over again where two files were joined."""
        headings = self._shape.headings
        if headings and headings[0] and line.lstrip('\ufeff"').startswith(headings[0]):
            return tuple(cell.strip("\ufeff ") for cell in self._dialect.split(line)) == headings
        return line.startswith(("# ", "%", "//"))

    def _parse_numbers(self, lines: list[str]) -> FloatArray | None:
        separator, text = self._dialect.separator, "\n".join(lines) + "\n"
        if self._dialect.decimal == "," and ("." in text or separator == ","):
            return None
        if self._dialect.decimal != "." and separator != ",":
            text = text.replace(",", ".")
        if separator != " " and (2 * separator in text or f"{separator}\n" in text):
            for following in (separator, separator, "\n"):
                text = text.replace(separator + following, f"{separator}nan{following}")
        try:
            values = np.loadtxt(
                text.split("\n"), delimiter=separator.strip(" ") or None, comments=None, ndmin=2
            )
        except ValueError:
            return None
        return values if values.shape == (len(lines), self._shape.width) else None

    def _parse_cells(self, lines: list[str]) -> FloatArray:
        width = self._shape.width
        rows = [self._dialect.split(line) for line in lines]
        for at, cells in enumerate(rows):
            if len(cells) == width:
                continue
            if len(cells) < self._shape.least_width or "".join(cells[width:]).strip():
                self._note_damage(at, cells)
                cells = []
            rows[at] = (cells + ["nan"] * width)[:width]
        values = np.empty((len(rows), width))
        for column, its_cells in enumerate(zip(*rows, strict=True)):
            values[:, column] = self._parse_column(column, its_cells)
        return values

    def _note_damage(self, at: int, cells: list[str]) -> None:
        if "".join(cells).strip():
            self._damaged.append(self._n_rows + at)
        if len(self._damaged) > 10 + (self._n_rows + at) / 5:
            raise InputError(
                f"Many rows do not have the {self._shape.width} cells of the first ones, such as "
                f"{self._dialect.separator.join(cells)[:60]!r}. Keep one table in a file."
            )

    def _parse_column(self, column: int, cells: tuple[str, ...]) -> list[float]:
        try:
            if self._dialect.decimal != ",":
                return list(map(float, cells))
        except ValueError:
            pass
        numbers = {cell: self._dialect.number(cell) for cell in set(cells)}
        for row, cell in enumerate(cells, start=self._n_rows):
            if numbers[cell] is None:
                self._words[column][row] = sys.intern(cell.strip())
        return [np.nan if (number := numbers[cell]) is None else number for cell in cells]

    def _report_damage(self, lines: IntArray) -> None:
        if len(lines) == 1 and self._damaged == [self._n_rows - 1]:
            _notice(f"Line {lines[0]}, the last, is cut short and was left out.")
        elif len(lines):
            _notice(
                f"{len(lines)} of the rows, first on line {lines[0]}, do not have "
                f"{self._shape.width} cells, and count as lost samples."
            )


def _notice(text: str) -> None:
    warnings.warn(text, FoveatagWarning, stacklevel=3)
