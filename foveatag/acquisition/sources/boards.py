"""The boards that BrainFlow drives."""

import time
import warnings
from typing import Any

from foveatag.acquisition.files.channels import Column
from foveatag.acquisition.packets import Packet
from foveatag.acquisition.sources.live import LiveSource
from foveatag.acquisition.sources.spec import SourceSpec
from foveatag.clock import Clock
from foveatag.errors import DeviceError, InputError, unknown_name
from foveatag.extras import import_extra
from foveatag.lsl import offset_from
from foveatag.streams import ChannelType

_OFFSET_EVERY_SECONDS = 2.0
# A row that may serve as several of these is taken for the first.
_SENSORS: dict[str, tuple[ChannelType, str | None]] = {
    "eeg": ("eeg", "uV"),
    "emg": ("emg", "uV"),
    "ecg": ("ecg", "uV"),
    "eog": ("eog", "uV"),
    "eda": ("eda", None),
    "temperature": ("temperature", None),
    "ppg": ("misc", None),
    "analog": ("misc", None),
    "accel": ("misc", None),
    "gyro": ("misc", None),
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
                "Run `pip install --force-reinstall brainflow setuptools`."
            ) from error
    return brainflow


def open_board(spec: SourceSpec, clock: Clock) -> LiveSource:
    brainflow = load_brainflow()
    board_id = _board_id(brainflow, spec.target)
    parameters = brainflow.BrainFlowInputParams()
    for key, text in spec.own_options(list(vars(parameters))).items():
        if key == "master_board":
            parameters.master_board = _board_id(brainflow, text)
        elif isinstance(getattr(parameters, key), str):
            setattr(parameters, key, text)
        elif text.isdecimal() and len(text) < 10:
            setattr(parameters, key, int(text))
        else:
            raise InputError(f"BrainFlow's {key} must be a whole number, not {text!r}.")
    return LiveSource(lambda: _Session(brainflow, board_id, parameters, spec, clock))


def _board_id(brainflow: Any, name: str) -> int:
    ids = {
        board.name.lower().replace("_board", ""): board.value
        for board in brainflow.BoardIds
        if board.name != "NO_BOARD"
    }
    ids["playback"] = ids.pop("playback_file")
    key = name.lower().replace("-", "_").replace("_board", "").removesuffix("_file")
    for known, board_id in ids.items():
        if key == known or name == str(board_id):
            return int(board_id)
    raise unknown_name("BrainFlow board", name, ids)


class _Session:
    def __init__(
        self, brainflow: Any, board_id: int, parameters: Any, spec: SourceSpec, clock: Clock
    ) -> None:
        self._clock = clock
        stands_in = board_id < brainflow.BoardIds.SYNTHETIC_BOARD
        if stands_in and parameters.master_board == brainflow.BoardIds.NO_BOARD:
            raise InputError(
                f"brainflow:{spec.target} needs master_board=BOARD, the data's origin."
            )
        try:
            layout = brainflow.BoardShim.get_board_descr(
                parameters.master_board if stands_in else board_id
            )
            columns = _columns(layout)
            self._rows, self._stamp_row = list(columns), layout["timestamp_channel"]
            self.info, self._factors = spec.describe(
                layout["name"], float(layout["sampling_rate"]), list(columns.values())
            )
            self._board = brainflow.BoardShim(board_id, parameters)
            self._board.prepare_session()
            self._board.start_stream()
        except brainflow.BrainFlowError as error:
            raise DeviceError(
                f"BrainFlow cannot open the board {spec.target} ({error}). Check that it is on and "
                "not in use, and give what it needs, such as serial_port=COM3 or mac_address=..."
            ) from error
        self._measure_offset()

    def pull(self) -> Packet | None:
        table = self._board.get_board_data()
        if table.shape[1] == 0:
            return None
        if time.monotonic() - self._measured_at > _OFFSET_EVERY_SECONDS:
            self._measure_offset()
        data = table[self._rows] * self._factors
        return Packet(data, table[self._stamp_row], self._clock.now(), self._offset)

    def close(self) -> None:
        self._board.release_session()

    def _measure_offset(self) -> None:
        self._offset = offset_from(time.time, self._clock)
        self._measured_at = time.monotonic()


def _columns(layout: dict[str, Any]) -> dict[int, Column]:
    """The signals of a board, by their row in its table."""
    names = layout["eeg_names"].split(",") if "eeg_names" in layout else []
    name_of_row = dict(zip(layout.get("eeg_channels", []), names, strict=False))
    columns: dict[int, Column] = {}
    for sensor, (kind, unit) in _SENSORS.items():
        for number, row in enumerate(layout.get(f"{sensor}_channels", []), start=1):
            columns.setdefault(row, Column(name_of_row.get(row, f"{sensor}{number}"), kind, unit))
    if "package_num_channel" in layout:
        columns[layout["package_num_channel"]] = Column("counter", "counter")
    return columns
