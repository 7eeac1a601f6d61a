"""The list of events that `foveatag export` writes beside a table, as `NAME_events.csv`."""

from pathlib import Path

from foveatag.acquisition.files.contents import Span
from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.support.small_tables import find_table, read_number
from foveatag.support.text import read_text

MAX_BYTES = 2**28
ENDING = "_events.csv"


def events_beside(table: Path) -> list[Event]:
    """Empty if there is no such file, or it has other headings than `onset (s)` and `label`."""
    path = table.with_name(table.stem + ENDING)
    text = read_text(path, max_bytes=MAX_BYTES) if path.is_file() else ""
    if "onset (s)" not in text[:10_000].lower():
        return []
    try:
        headings, rows = find_table(text, is_header=_is_header, widths=())
        names = [heading.lower() for heading in headings or ()]
        return [_event(dict(zip(names, cells, strict=True)), line) for line, cells in rows]
    except ValueError as error:
        raise InputError(f"{path}: {error}.") from None


def _is_header(cells: list[str]) -> bool:
    return {"onset (s)", "label"} <= {cell.lower() for cell in cells}


def _event(row: dict[str, str], line: int) -> Event:
    onset = read_number(row["onset (s)"], f"the onset on line {line}")
    duration = read_number(row.get("duration (s)") or "0", f"the duration on line {line}")
    name = row["label"].removeprefix("'")
    return (
        Span(onset, "marker", name, duration=duration) if duration else Event(onset, "marker", name)
    )
