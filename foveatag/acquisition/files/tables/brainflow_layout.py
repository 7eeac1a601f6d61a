"""BrainFlow's tables, which name neither their columns nor their board."""

import warnings
from typing import Any

import numpy as np

from foveatag.acquisition.brainflow_boards import (
    board_ids,
    find_board,
    load_brainflow,
    signal_columns,
)
from foveatag.acquisition.files.tables.layouts import Layout
from foveatag.acquisition.files.tables.table import Table
from foveatag.acquisition.timeline.offline import rate_from_stamps
from foveatag.errors import FoveatagWarning, InputError


def brainflow_layout(table: Table, board: str | None) -> Layout | None:
    """The layout of `board`, or else of the board that has this many columns at this rate."""
    width = max(table.numbered_columns(), default=0) + 1
    row = table.middle_row()
    # An older table ends in its Unix times, and has no column of markers.
    is_older = width > 3 and 1e9 < row[width - 1] < 1e10
    stamps = table.values[width - 1 if is_older else width - 2]
    stamps = stamps[np.isfinite(stamps)]
    has_unix_times = width > 3 and len(stamps) > 0 and np.all((stamps > 1e9) & (stamps < 1e10))
    if board is None and (table.headings or not has_unix_times):
        return None
    boards = [(name, _older(rows) if is_older else rows) for name, rows in _describe_boards(board)]
    fitting = [(name, rows) for name, rows in boards if rows["num_rows"] == width]
    if not fitting and is_older and board is None:
        return None
    if not fitting:
        wanted = f"The board {board} does not write" if board else "No BrainFlow board has"
        raise InputError(f"{wanted} {width} columns. Add a first line that names the columns.")
    return _choose(fitting, rate_from_stamps(stamps))


def _older(rows: dict[str, Any]) -> dict[str, Any]:
    ends_so = (rows["timestamp_channel"] + 2, rows["marker_channel"] + 1) == (rows["num_rows"],) * 2
    return rows | {"num_rows": rows["num_rows"] - 1 if ends_so else 0, "marker_channel": None}


def _describe_boards(only: str | None) -> list[tuple[str, dict[str, Any]]]:
    """Every table that a board can write, with the board's name."""
    brainflow = load_brainflow()
    wanted = None if only is None else find_board(only)
    return [
        (name, brainflow.BoardShim.get_board_descr(board_id, preset))
        for name, board_id in board_ids().items()
        if board_id >= brainflow.BoardIds.SYNTHETIC_BOARD and wanted in (None, board_id)
        for preset in brainflow.BoardShim.get_board_presets(board_id)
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
    columns = signal_columns(rows)
    electrodes = {at: column for at, column in columns.items() if column.unit == "uV"}
    return Layout(
        f"BrainFlow ({name})",
        electrodes or columns,
        float(rows["sampling_rate"]),
        rows["timestamp_channel"],
        rows.get("package_num_channel"),
        () if rows["marker_channel"] is None else (rows["marker_channel"],),
        columns,
    )
