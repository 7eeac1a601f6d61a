"""BrainFlow's boards and the rows of their tables, for live sources and saved files alike."""

import warnings
from typing import Any

from foveatag.acquisition.channels import Column
from foveatag.errors import DeviceError, unknown_name
from foveatag.streams import ChannelType
from foveatag.support.extras import import_extra

# A row that may serve as several of these is taken for the first.
_SENSORS: dict[str, tuple[ChannelType, str]] = {
    "eeg": ("eeg", "uV"),
    "emg": ("emg", "uV"),
    "ecg": ("ecg", "uV"),
    "eog": ("eog", "uV"),
    "eda": ("eda", "counts"),
    "temperature": ("temperature", "counts"),
    "ppg": ("misc", "counts"),
    "analog": ("misc", "counts"),
    "accel": ("misc", "counts"),
    "gyro": ("misc", "counts"),
}


def load_brainflow() -> Any:
    """BrainFlow's `board_shim` module, with its native library loaded and quiet."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # BrainFlow warns of the packaging tools that it uses.
        brainflow = import_extra("brainflow.board_shim", extra="devices")
        try:
            brainflow.BoardShim.disable_board_logger()
        except (OSError, ImportError) as error:
            raise DeviceError(
                f"BrainFlow's native library BoardController cannot be loaded: {error}. "
                'Run `pip install --force-reinstall brainflow "setuptools<82"`.'
            ) from error
    return brainflow


def board_ids() -> dict[str, int]:
    """BrainFlow's number for each board, by the name that users give it."""
    ids = {
        board.name.lower().replace("_board", ""): int(board.value)
        for board in load_brainflow().BoardIds
        if board.name != "NO_BOARD"
    }
    ids["playback"] = ids.pop("playback_file")
    return ids


def find_board(name: str) -> int:
    """The number of a board, given as "cyton-daisy", "CYTON_DAISY_BOARD" or "2"."""
    ids = board_ids()
    key = name.lower().replace("-", "_").replace("_board", "").removesuffix("_file")
    for known, board_id in ids.items():
        if key == known or name == str(board_id):
            return board_id
    raise unknown_name("BrainFlow board", name, ids)


def signal_columns(description: dict[str, Any]) -> dict[int, Column]:
    """A board's signals by their row in its table, from BrainFlow's description of it."""
    names = description["eeg_names"].split(",") if "eeg_names" in description else []
    name_of_row = dict(zip(description.get("eeg_channels", []), names, strict=False))
    columns: dict[int, Column] = {}
    for sensor, (kind, unit) in _SENSORS.items():
        for number, row in enumerate(description.get(f"{sensor}_channels", []), start=1):
            columns.setdefault(row, Column(name_of_row.get(row, f"{sensor}{number}"), kind, unit))
    return columns
