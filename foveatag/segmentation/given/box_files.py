"""Boxes in JSON and CSV files, as people and their tools save them."""

import csv
import io
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from foveatag.errors import InputError
from foveatag.text import read_text

MAX_BYTES = 2_000_000
FORMAT_VERSION = 1

_SPELLINGS = {
    "name": ("name", "label", "class", "object"),
    "left": ("left", "x", "xmin", "x1"),
    "top": ("top", "y", "ymin", "y1"),
    "width": ("width", "w"),
    "height": ("height", "h"),
    "right": ("right", "xmax", "x2"),
    "bottom": ("bottom", "ymax", "y2"),
    "box": ("box", "bbox"),
}
_FIELDS = {spelling: field for field, known in _SPELLINGS.items() for spelling in known}
_ORDER = ("left", "top", "width", "height")
_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE)
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")

_Entry = tuple[str, dict[str, Any]]  # Where in the file, and the fields found there.


def read_boxes(path: Path) -> tuple[list[str], list[list[float]]]:
    """The names ("" for none) and the boxes, as left, top, width and height."""
    text = read_text(path, max_bytes=MAX_BYTES).strip()
    is_json = path.suffix.lower() == ".json" or text.startswith(("{", "["))
    names, boxes = [], []
    place = ""
    try:
        for place, fields in _json_entries(text) if is_json else _table_entries(text):
            names.append("" if fields.get("name") is None else str(fields["name"]).strip())
            boxes.append(_box(fields))
            place = ""
    except (ValueError, csv.Error, RecursionError) as error:
        raise InputError(
            f"{path}{place}: {error}. Each box needs left, top, width and height in pixels, "
            "and may have a name."
        ) from error
    if boxes and max(abs(value) for box in boxes for value in box) <= 1:
        raise InputError(f"The boxes in {path} look like shares of the picture. Give pixels.")
    return names, boxes


def _json_entries(text: str) -> Iterator[_Entry]:
    content = json.loads(text)
    if isinstance(content, dict):
        content = _unwrapped(content)
    if not isinstance(content, list):
        raise ValueError("expected a list of boxes")
    if content and not any(isinstance(item, list | dict) for item in content):
        content = [content]
    for number, item in enumerate(content, start=1):
        pairs = item.items() if isinstance(item, dict) else [("box", item)]
        yield f", box {number}", _known_fields(list(pairs))


def _unwrapped(content: dict[str, Any]) -> Any:
    """The list of boxes in a JSON object: under a usual key, a lone box, or boxes by name."""
    lowered = {key.strip().lower(): value for key, value in content.items()}
    if (version := lowered.get("format_version", FORMAT_VERSION)) not in (1, "1"):
        raise ValueError(f"this foveatag reads format {FORMAT_VERSION}, not {version!r:.20}")
    for key in ("objects", "boxes", "regions"):
        if key in lowered:
            return lowered[key]
    is_nested = [isinstance(value, list | dict) for value in content.values()]
    if not all(is_nested) or list(lowered) == ["bbox"]:
        return [content]
    return [
        {"name": name, **(value if isinstance(value, dict) else {"box": value})}
        for name, value in content.items()
    ]


def _table_entries(text: str) -> Iterator[_Entry]:
    tables = [_rows(text, separator) for separator in ";\t,| "]
    for rows in tables:
        for position, (_, header) in enumerate(rows):
            if {"left", "top"} <= {_field(cell) for cell in header}:
                return _under_header(header, rows[position + 1 :])
    for rows in tables:
        if rows and all(len(cells) in (4, 5) for _, cells in rows):
            return ((place, _without_header(cells)) for place, cells in rows)
    raise ValueError("found no header such as name,left,top,width,height")


def _rows(text: str, separator: str) -> list[tuple[str, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows = [(f", line {reader.line_num}", [cell.strip() for cell in row]) for row in reader]
    return [
        (place, cells)
        for place, cells in rows
        if any(cells) and not (cells[0].startswith("#") and not any(cells[1:]))
    ]


def _under_header(header: list[str], rows: list[tuple[str, list[str]]]) -> Iterator[_Entry]:
    numeric = [column for column, title in enumerate(header) if _field(title) not in (None, "name")]
    _check_decimal_marks([cells[at] for _, cells in rows for at in numeric if at < len(cells)])
    for place, cells in rows:
        if cells is rows[-1][1] and cells[0].lower() in ("total", "sum"):
            raise ValueError(f"{place[2:]} looks like a spreadsheet's total; delete or rename it")
        if any(cells[len(header) :]):
            raise ValueError(f"{place[2:]} has {len(cells)} cells, the header {len(header)}")
        if cells != header:
            yield place, _known_fields(list(zip(header, cells, strict=False)))


def _check_decimal_marks(numbers: list[str]) -> None:
    if any("," in number for number in numbers):
        for number in numbers:
            if _MAYBE_THOUSANDS.fullmatch(number.replace(".", ",")):
                raise ValueError(f"the mark in {number!r} could be for thousands or decimals")


def _without_header(cells: list[str]) -> dict[str, Any]:
    if len(cells) == 4:
        return {"box": cells}
    if not _NUMBER.fullmatch(cells[0]):
        return {"name": cells[0], "box": cells[1:]}
    if not _NUMBER.fullmatch(cells[4]):
        return {"name": cells[4], "box": cells[:4]}
    raise ValueError("rows of five numbers need a header that says which is which")


def _field(title: str) -> str | None:
    bare = re.sub(r"[\s_\-#()\[\]]", "", title.lower())
    return _FIELDS.get(bare.removesuffix("px").removesuffix("pixels"))


def _known_fields(pairs: Sequence[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for title, value in pairs:
        field = _field(title)
        if field in fields and field != "name":
            raise ValueError(f"{field} is given twice, the second time as {title!r}")
        if field and (field not in fields or title.lower() == "name"):
            fields[field] = value
    return fields


def _box(fields: Mapping[str, Any]) -> list[float]:
    if isinstance(box := fields.get("box"), dict):
        fields = _known_fields(list(box.items()))
    elif "box" in fields:
        if not isinstance(box, list) or len(box) != 4:
            raise ValueError(f"{box!r:.60} is not a list of four numbers")
        fields = dict(zip(_ORDER, box, strict=True))
    left, top = _number(fields, "left"), _number(fields, "top")
    # Corners come first: beside them, labelling tools give the whole picture's width and height.
    if "right" in fields or "bottom" in fields:
        return [left, top, _number(fields, "right") - left, _number(fields, "bottom") - top]
    return [left, top, _number(fields, "width"), _number(fields, "height")]


def _number(fields: Mapping[str, Any], field: str) -> float:
    if fields.get(field) in (None, ""):
        raise ValueError(f"{field} is missing")
    text = str(fields[field]).replace("−", "-").removesuffix("px").strip()
    if _MAYBE_THOUSANDS.fullmatch(text):
        raise ValueError(f"{field} is {text!r}, whose comma could mark thousands or decimals")
    if not _NUMBER.fullmatch(text):
        raise ValueError(f"{field} is {text!r:.40}, not a number")
    return float(text.replace(",", "."))
