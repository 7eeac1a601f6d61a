"""Results as JSON and CSV, for other programs and for spreadsheets."""

import csv
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from pathlib import Path, PurePath
from typing import Any

from foveatag.text import as_cell


def as_plain(value: Any) -> Any:
    """`value` as strict JSON can hold it. A number that is not finite becomes None."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, list | tuple):
        return [as_plain(item) for item in value]
    if isinstance(value, Mapping):
        return {str(key): as_plain(item) for key, item in value.items()}
    if is_dataclass(value):
        return {field.name: as_plain(getattr(value, field.name)) for field in fields(value)}
    if hasattr(value, "tolist"):
        return as_plain(value.tolist())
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
