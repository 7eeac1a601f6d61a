"""BrainFlow's tables, which name neither their columns nor their board."""

import warnings
from typing import Any

import numpy as np

from foveatag.acquisition.files.channels import Column
from foveatag.acquisition.files.tables.layouts import Layout
from foveatag.acquisition.files.tables.table import Table
from foveatag.acquisition.files.timeline import rate_from_stamps
from foveatag.errors import FoveatagWarning, InputError, unknown_name
from foveatag.extras import import_extra
from foveatag.streams import ChannelType

_ELECTRODE_TYPES: tuple[ChannelType, ...] = ("eeg", "emg", "ecg", "eog")
_SENSOR_TYPES: dict[str, ChannelType] = {"eda": "eda", "temperature": "temperature"}


def brainflow_layout(table: Table, board: str | None) -> Layout | None:
    """The layout of `board`, or else of the board that has this many columns at this rate."""
    width = max(table.numbered_columns(), default=0) + 1
    stamps = table.values[width - 2][np.isfinite(table.values[width - 2])]
    has_unix_times = width > 3 and len(stamps) > 0 and np.all((stamps > 1e9) & (stamps < 1e10))
    if board is None and (table.headings or not has_unix_times):
        return None
    boards = _describe_boards()
    if board is not None and board.lower() not in {name for name, _ in boards}:
        raise unknown_name("BrainFlow board", board, sorted({name for name, _ in boards}))
    fitting = [
        (name, rows)
        for name, rows in boards
        if rows["num_rows"] == width and name == (board or name).lower()
    ]
    if not fitting:
        wanted = f"The board {board} does not write" if board else "No BrainFlow board has"
        raise InputError(f"{wanted} {width} columns. Add a first line that names the columns.")
    return _choose(fitting, rate_from_stamps(stamps))


def _describe_boards() -> list[tuple[str, dict[str, Any]]]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # BrainFlow warns of the packaging tools that it uses.
        brainflow = import_extra("brainflow.board_shim", extra="devices")
        shim, ids = brainflow.BoardShim, brainflow.BoardIds
        return [
            (board.name.lower().removesuffix("_board"), shim.get_board_descr(board.value, preset))
            for board in ids
            if board.value >= ids.SYNTHETIC_BOARD.value
            for preset in shim.get_board_presets(board.value)
        ]


def _choose(fitting: list[tuple[str, dict[str, Any]]], measured: float | None) -> Layout:
    def mismatch(rows: dict[str, Any]) -> float:
        return abs(np.log(rows["sampling_rate"] / measured)) if measured else 0.0

    fitting = sorted(fitting, key=lambda board: round(mismatch(board[1]), 2))
    name, rows = fitting[0]
    chosen = _layout(name, rows)
    rivals = [
        other
        for other, its_rows in fitting
        if mismatch(its_rows) < mismatch(rows) + 0.01 and _layout(name, its_rows) != chosen
    ]
    if rivals:
        warnings.warn(
            f"The table was read as from BrainFlow's board {name}, but it also fits "
            f"{', '.join(rivals)}. If it is from one of those, give --board.",
            FoveatagWarning,
            stacklevel=2,
        )
    return chosen


def _layout(name: str, rows: dict[str, Any]) -> Layout:
    signals: dict[int, Column] = {}
    eeg_names = rows["eeg_names"].split(",") if "eeg_names" in rows else []
    for kind in _ELECTRODE_TYPES:
        for number, column in enumerate(rows.get(f"{kind}_channels", [])):
            named = kind == "eeg" and number < len(eeg_names)
            label = eeg_names[number] if named else f"{kind.upper()} {number + 1}"
            signals.setdefault(column, Column(label, kind, "uV"))
    others = {
        column: Column(f"{sensor} {number + 1}", _SENSOR_TYPES.get(sensor, "misc"), "counts")
        for sensor in (key.removesuffix("_channels") for key in rows if key.endswith("_channels"))
        for number, column in enumerate(rows[f"{sensor}_channels"])
        if column not in signals
    }
    return Layout(
        f"BrainFlow ({name})",
        signals or others,
        float(rows["sampling_rate"]),
        rows["timestamp_channel"],
        rows.get("package_num_channel"),
        (rows["marker_channel"],),
        others,
    )
