"""Boxes in JSON and CSV files, as people and their tools save them."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from foveatag.errors import InputError
from foveatag.support.small_tables import check_decimal_marks, find_table, is_number, read_number
from foveatag.support.text import read_text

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
    except (ValueError, RecursionError) as error:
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
    header, rows = find_table(
        text, is_header=lambda cells: {"left", "top"} <= set(map(_field, cells)), widths=(4, 5)
    )
    entries = [
        _known_fields(list(zip(header, cells, strict=True))) if header else _without_header(cells)
        for _, cells in rows
    ]
    check_decimal_marks(
        cell for fields in entries for field, cell in fields.items() if field != "name"
    )
    return zip((f", line {row.line}" for row in rows), entries, strict=True)


def _without_header(cells: list[str]) -> dict[str, Any]:
    if len(cells) == 4:
        return dict(zip(_ORDER, cells, strict=True))
    if not is_number(cells[0]):
        return dict(zip(("name", *_ORDER), cells, strict=True))
    if not is_number(cells[4]):
        return dict(zip((*_ORDER, "name"), cells, strict=True))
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
    value = fields.get(field)
    return read_number("" if value is None else str(value), field)
