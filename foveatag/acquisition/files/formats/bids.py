"""BIDS data sets: finding their EEG recordings, and the tables that go with each.

The tables are read here, since mne-bids drops the columns of `events.tsv` that give a frequency.
"""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from foveatag.acquisition.files.formats.edf_breaks import Annotation
from foveatag.acquisition.files.formats.via_mne import Companions
from foveatag.acquisition.files.sidecar import sidecar_path
from foveatag.errors import InputError, unknown_name
from foveatag.streams import ChannelType
from foveatag.support.small_tables import is_number, read_number
from foveatag.support.text import read_text

MAX_TABLE_BYTES = 2**28
_DESCRIPTION = "dataset_description.json"
_RECORDING = re.compile(r"sub-[^_]+(_[a-z]+-[^_]+)*_eeg\.(vhdr|edf|bdf|set|fif|gdf)")
_KEYS = {"subject": "sub", "session": "ses", "task": "task"}
_TYPES: dict[str, ChannelType] = {
    "EEG": "eeg", "EOG": "eog", "HEOG": "eog", "VEOG": "eog", "ECG": "ecg", "EMG": "emg",
    "GSR": "eda", "RESP": "resp", "TEMP": "temperature", "TRIG": "stim", "EYEGAZE": "gaze",
}  # fmt: skip


def is_bids_folder(path: Path) -> bool:
    """Whether this is a data set, or one of its subjects' folders."""
    if not path.is_dir() or (root := _root_of(path)) is None:
        return False
    inside = path.resolve().relative_to(root).parts
    return not inside or inside[0].startswith("sub-")


def entities_of(path: Path) -> dict[str, str]:
    """Such as `{"sub": "01", "task": "keypad"}`. Empty for a name that is not BIDS."""
    pairs = [part.split("-", 1) for part in path.name.split("_")[:-1]]
    return dict(pairs) if all(len(pair) == 2 for pair in pairs) else {}


def is_bids_recording(path: Path) -> bool:
    return bool(_RECORDING.fullmatch(path.name))


def find_recordings(folder: Path, **wanted: Sequence[str]) -> list[Path]:
    """The EEG files of any of the `subject`s, `session`s and `task`s that are given."""
    tops = sorted(folder.glob("sub-*")) if (folder / _DESCRIPTION).is_file() else [folder]
    found = [path for top in tops for path in top.rglob("sub-*_eeg.*") if is_bids_recording(path)]
    if not found:
        raise InputError(f"{folder} is laid out as BIDS, but holds no EEG recordings.")
    for option, labels in wanted.items():
        key = _KEYS[option]
        there = {path: entities_of(path).get(key, "") for path in sorted(found)}
        keys = {_plain(label.removeprefix(f"{key}-")): label for label in labels}
        for missing in keys.keys() - set(map(_plain, there.values())):
            raise unknown_name(option, keys[missing], filter(None, there.values()))
        found = [path for path in found if not keys or _plain(there[path]) in keys]
    return sorted(found)


def companions_of(path: Path) -> Companions:
    root = _root_of(path.parent)
    events, channels = (_nearest(path, ending, root) for ending in ("events.tsv", "channels.tsv"))
    rows = _rows(channels, "name") if channels else []
    sidecar = sidecar_path(path, bids_root=root)
    return Companions(
        _annotations(events) if events else None,
        {row["name"]: _TYPES.get(row["type"].upper(), "misc") for row in rows if row.get("type")},
        tuple(row["name"] for row in rows if row.get("status", "").lower() == "bad"),
        sidecar if sidecar.is_file() else None,
    )


def _plain(label: str) -> str:
    return label.casefold().lstrip("0") or label


def _root_of(folder: Path) -> Path | None:
    folder = folder.resolve()
    return next((up for up in [folder, *folder.parents][:4] if (up / _DESCRIPTION).is_file()), None)


def _nearest(path: Path, ending: str, root: Path | None) -> Path | None:
    """By BIDS inheritance: the deepest and most specific file whose entities are all the path's."""
    own, folder = entities_of(path).items(), path.parent.resolve()
    for up in [folder, *(each for each in folder.parents if root and each.is_relative_to(root))]:
        if fitting := [one for one in up.glob(f"*{ending}") if entities_of(one).items() <= own]:
            return max(fitting, key=lambda one: len(one.name))
    return None


def _rows(path: Path, needed: str) -> list[dict[str, str]]:
    """Each row by its headings in lower case, without the cells that are empty or "n/a"."""
    text = read_text(path, max_bytes=MAX_TABLE_BYTES)
    try:
        lines = [
            [cell.strip() for cell in row] for row in csv.reader(io.StringIO(text), "excel-tab")
        ]
    except csv.Error as error:
        raise InputError(f"{path} cannot be split into cells ({error}).") from error
    headings, *body = [cells for cells in lines if any(cells)] or [[]]
    headings = [heading.lower() for heading in headings]
    if needed not in headings:
        raise InputError(f"{path} must begin with tab-separated headings, {needed!r} among them.")
    rows = (
        {key: cell for key, cell in zip(headings, cells, strict=False) if cell not in ("", "n/a")}
        for cells in body
    )
    return [row for row in rows if needed in row]


def _annotations(path: Path) -> list[Annotation]:
    rows = _rows(path, "onset")
    values: dict[str | None, set[str | None]] = {}
    for row in rows:
        values.setdefault(row.get("trial_type"), set()).add(row.get("value"))
    try:
        return [
            (
                read_number(row["onset"], "an onset"),
                read_number(row.get("duration", "0"), "a duration"),
                _name(row, with_value=len(values[row.get("trial_type")]) > 1),
            )
            for row in rows
        ]
    except ValueError as error:
        raise InputError(f"{path}: {error}.") from None


def _name(row: Mapping[str, str], *, with_value: bool) -> str:
    """`trial_type`, then `value` where that says more, then a frequency if a column has one."""
    parts = [
        row.get("trial_type"),
        row.get("value") if with_value or "trial_type" not in row else "",
    ]
    hertz = [cell for key, cell in row.items() if re.search("freq|hz", key) and is_number(cell)]
    name = "/".join(filter(None, parts))
    if hertz and "hz" not in name.lower() and read_number(hertz[0], "a frequency") > 0:
        name = f"{name}/{hertz[0]}Hz".lstrip("/")
    return name or "event"
