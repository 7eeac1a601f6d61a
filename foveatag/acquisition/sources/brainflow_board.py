"""The boards that BrainFlow drives. Each of a board's presets is a stream at a rate of its own."""

import time
from contextlib import ExitStack, suppress
from dataclasses import replace

from foveatag.acquisition.brainflow_boards import find_board, load_brainflow, signal_columns
from foveatag.acquisition.channels import Column
from foveatag.acquisition.packets import Packet
from foveatag.acquisition.sources.live import CompanionSource, LiveSource
from foveatag.acquisition.sources.spec import SourceSpec
from foveatag.clock import Clock
from foveatag.errors import DeviceError, InputError
from foveatag.support.lsl import offset_from

_OFFSET_EVERY_SECONDS = 2.0
_PRESET_WAIT_SECONDS = 3.0
_DEFAULT_PRESET = 0
_OTHER_PRESETS = {1: "auxiliary", 2: "ancillary"}
# These send no PPG until they are told to.
_CONFIG_BY_BOARD = {"MUSE_2": "p50", "MUSE_S": "p61"}


def open_board(spec: SourceSpec, clock: Clock) -> LiveSource:
    board = _Board(spec, clock)
    source = LiveSource(lambda: _Session(board))
    source.companions = tuple((board.companions or {}).values())
    return source


class _Board:
    """What stays the same from one session with a board to the next."""

    def __init__(self, spec: SourceSpec, clock: Clock) -> None:
        self.brainflow, self.spec, self.clock = load_brainflow(), spec, clock
        self.id = find_board(spec.target)
        self.parameters = self.brainflow.BrainFlowInputParams()
        options = spec.own_options([*vars(self.parameters), "config"])
        name = self.brainflow.BoardIds(self.id).name.removesuffix("_BOARD").removesuffix("_BLED")
        self.config = options.pop("config", _CONFIG_BY_BOARD.get(name))
        for key, text in options.items():
            setattr(self.parameters, key, self._parameter(key, text))
        self.layout_id = self.id
        if self.id < self.brainflow.BoardIds.SYNTHETIC_BOARD:
            self.layout_id = self.parameters.master_board
            if self.layout_id == self.brainflow.BoardIds.NO_BOARD:
                raise InputError(
                    f"brainflow:{spec.target} needs master_board=BOARD, the data's origin."
                )
        self.companions: dict[int, CompanionSource] | None = None

    def _parameter(self, key: str, text: str) -> int | str:
        if key == "master_board":
            return find_board(text)
        if isinstance(getattr(self.parameters, key), str):
            return text
        if text.isdecimal() and len(text) < 10:
            return int(text)
        raise InputError(f"BrainFlow's {key} must be a whole number, not {text!r}.")


class _Preset:
    """The rows of one of a board's tables."""

    def __init__(self, board: _Board, preset: int) -> None:
        layout = board.brainflow.BoardShim.get_board_descr(board.layout_id, preset)
        columns, spec, name = signal_columns(layout), board.spec, layout["name"]
        if preset != _DEFAULT_PRESET:
            spec = replace(spec, options={k: v for k, v in spec.options.items() if k == "unit"})
            main = board.brainflow.BoardShim.get_device_name(board.layout_id)
            name = f"{main} {_OTHER_PRESETS[preset]}"
            for number, row in enumerate(layout.get("optical_channels", []), start=1):
                columns.setdefault(row, Column(f"optical{number}", "misc", "counts"))
        elif "package_num_channel" in layout:
            columns[layout["package_num_channel"]] = Column("counter", "counter")
        self.rows, self.stamp_row = list(columns), layout["timestamp_channel"]
        self.info, self.factors = spec.describe(
            name, float(layout["sampling_rate"]), list(columns.values())
        )


class _Session:
    def __init__(self, board: _Board) -> None:
        self._board, brainflow = board, board.brainflow

        class Shim(brainflow.BoardShim):  # type: ignore[name-defined]
            def __del__(self) -> None:
                """BrainFlow would release the session with these settings: by now, the next."""

        try:
            with ExitStack() as unless_it_streams:
                offered = brainflow.BoardShim.get_board_presets(board.layout_id)
                self._presets = {preset: _Preset(board, preset) for preset in sorted(offered)}
                self.info = self._presets[_DEFAULT_PRESET].info
                self._shim = Shim(board.id, board.parameters)
                self._shim.prepare_session()
                unless_it_streams.callback(self.close)
                if board.config:
                    self._shim.config_board(board.config)
                self._shim.start_stream()
                if board.companions is None:
                    board.companions = self._find_companions()
                unless_it_streams.pop_all()
        except brainflow.BrainFlowError as error:
            raise DeviceError(
                f"BrainFlow cannot open the board {board.spec.target} ({error}). Check that it is "
                "on and not in use, and give what it needs, such as serial_port=COM3 or "
                "mac_address=..."
            ) from error
        self._measure_offset()

    def pull(self) -> Packet | None:
        if time.monotonic() - self._measured_at > _OFFSET_EVERY_SECONDS:
            self._measure_offset()
        for preset, companion in (self._board.companions or {}).items():
            if (packet := self._packet_of(preset)) is not None:
                companion.put(packet)
        return self._packet_of(_DEFAULT_PRESET)

    def close(self) -> None:
        self._shim.release_session()

    def _find_companions(self) -> dict[int, CompanionSource]:
        """Only the presets that send: a mute one would count as lost, and block every action."""
        others = [preset for preset in _OTHER_PRESETS if preset in self._presets]
        deadline = time.monotonic() + _PRESET_WAIT_SECONDS
        while not all(map(self._sends, others)) and time.monotonic() < deadline:
            time.sleep(0.02)
        return {p: CompanionSource(self._presets[p].info) for p in others if self._sends(p)}

    def _sends(self, preset: int) -> bool:
        with suppress(self._board.brainflow.BrainFlowError):
            return bool(self._presets[preset].rows and self._shim.get_board_data_count(preset))
        return False

    def _packet_of(self, number: int) -> Packet | None:
        table, preset = self._shim.get_board_data(preset=number), self._presets[number]
        if table.shape[1] == 0:
            return None
        data = table[preset.rows] * preset.factors
        return Packet(data, table[preset.stamp_row], self._board.clock.now(), self._offset)

    def _measure_offset(self) -> None:
        self._offset = offset_from(time.time, self._board.clock)
        self._measured_at = time.monotonic()
