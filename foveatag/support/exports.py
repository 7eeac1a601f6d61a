"""Results as JSON and CSV, for other programs and for spreadsheets."""

import csv
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from decimal import Decimal
from fractions import Fraction
from pathlib import Path, PurePath
from typing import Any

from foveatag.support.text import as_cell


def as_plain(value: Any, *, as_numbers: bool = False) -> Any:
    """`value` as strict JSON can hold it. A number that is not finite becomes None.

    With `as_numbers`, True and False become 1 and 0, for typed parsers.
    """
    if isinstance(value, float | Decimal | Fraction):
        return float(value) if math.isfinite(value) else None
    if value is None or isinstance(value, str | int):
        return int(value) if as_numbers and isinstance(value, int) else value
    if isinstance(value, list | tuple):
        return [as_plain(item, as_numbers=as_numbers) for item in value]
    if is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in fields(value)}
    if isinstance(value, Mapping):
        return {str(key): as_plain(item, as_numbers=as_numbers) for key, item in value.items()}
    if hasattr(value, "tolist"):
        return as_plain(value.tolist(), as_numbers=as_numbers)
    return str(value) if isinstance(value, PurePath) else value


def write_json(path: Path, value: Any) -> None:
    """Write anything that `as_plain` takes."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(as_plain(value), indent=2) + "\n", encoding="utf-8")


def write_csv(
    path: Path,
    columns: Sequence[str],
    rows: Iterable[Sequence[object]],
    *,
    encoding: str = "utf-8",
) -> None:
    """Write a table in which no text can pass for a formula. None leaves its cell empty."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding=encoding, errors="replace", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(map(as_cell, columns))
        table.writerows(
            [as_cell(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
        )
