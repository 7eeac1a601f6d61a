"""The boards that BrainFlow drives."""

import time
from typing import Any

from foveatag.acquisition.brainflow_boards import find_board, load_brainflow, signal_columns
from foveatag.acquisition.channels import Column
from foveatag.acquisition.packets import Packet
from foveatag.acquisition.sources.live import LiveSource
from foveatag.acquisition.sources.spec import SourceSpec
from foveatag.clock import Clock
from foveatag.errors import DeviceError, InputError
from foveatag.lsl import offset_from

_OFFSET_EVERY_SECONDS = 2.0


def open_board(spec: SourceSpec, clock: Clock) -> LiveSource:
    brainflow = load_brainflow()
    board_id = find_board(spec.target)
    parameters = brainflow.BrainFlowInputParams()
    for key, text in spec.own_options(list(vars(parameters))).items():
        if key == "master_board":
            parameters.master_board = find_board(text)
        elif isinstance(getattr(parameters, key), str):
            setattr(parameters, key, text)
        elif text.isdecimal() and len(text) < 10:
            setattr(parameters, key, int(text))
        else:
            raise InputError(f"BrainFlow's {key} must be a whole number, not {text!r}.")
    return LiveSource(lambda: _Session(brainflow, board_id, parameters, spec, clock))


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
            columns = signal_columns(layout)
            if "package_num_channel" in layout:
                columns[layout["package_num_channel"]] = Column("counter", "counter")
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
