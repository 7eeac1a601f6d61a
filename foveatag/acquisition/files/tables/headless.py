"""The tables of devices that write no headings, known by their shape and values."""

import re
from pathlib import Path

import numpy as np

from foveatag.acquisition.channels import Column
from foveatag.acquisition.files.tables.layouts import Layout
from foveatag.acquisition.files.tables.table import Table
from foveatag.support.text import read_text

_MAX_INFO_BYTES = 2**20
_ENOBIO_SIZES = (32, 20, 8)
_UNICORN_OTHERS = (
    *(f"{sensor} {axis}" for sensor in ("Accelerometer", "Gyroscope") for axis in "XYZ"),
    "Battery Level",
)


def enobio_layout(table: Table, path: Path) -> Layout | None:
    """EEG in nV, perhaps three accelerometers and a sensor, a marker, and Unix milliseconds."""
    width = max(table.numbered_columns(), default=0) + 1
    if table.headings or width < 3 or not 1e12 < table.middle_row()[width - 1] < 1e13:
        return None
    names = _names_in(path.with_suffix(".info"))
    usual = next((size for size in _ENOBIO_SIZES if width - 2 - size in (0, 1, 3, 4)), None)
    eeg = table.middle_row()[: width - 2]
    is_nanovolts = np.all(eeg[:usual] % 1 == 0) and np.abs(eeg).max() > 1e4
    if path.suffix.lower() != ".easy" and not (usual and is_nanovolts):
        return None
    count = min(len(names) or usual or width, width - 2)
    signals = {at: Column(names.get(at + 1, f"ch{at + 1}"), "eeg", "nV") for at in range(count)}
    return Layout("Enobio", signals, time=width - 1, markers=(width - 2,))


def unicorn_layout(table: Table) -> Layout | None:
    """8 of EEG, 6 of motion, battery, counter, validation, perhaps a delta time and a trigger."""
    width = max(table.numbered_columns(), default=0) + 1
    if table.headings or not 17 <= width <= 19:
        return None
    counter, validation = table.values[15], table.values[16]
    if len(counter) < 2 or np.mean(np.diff(counter) == 1) < 0.9:
        return None
    if np.isin(validation, (0, 1)).mean() < 0.9 or not 0 <= table.middle_row()[14] <= 100:
        return None
    signals = {at: Column(f"EEG {at + 1}", "eeg", "uV") for at in range(8)}
    others = {at: Column(name, "misc", "counts") for at, name in enumerate(_UNICORN_OTHERS, 8)}
    is_marked = width > 17 and bool(np.mean(table.values[width - 1] == 0) > 0.3)
    return Layout("Unicorn Recorder", signals, 250.0, None, 15, (width - 1,) * is_marked, others)


def _names_in(info: Path) -> dict[int, str]:
    """The electrodes by number, from the file that Neuroelectrics' software saves beside."""
    text = read_text(info, max_bytes=_MAX_INFO_BYTES) if info.is_file() else ""
    return {int(at): name for at, name in re.findall(r"(?m)^\s*Channel (\d{1,3}): *(\S+)", text)}
