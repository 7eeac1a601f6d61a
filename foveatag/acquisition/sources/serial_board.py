"""The PhysioHMD facial EMG board on a serial port."""

import math
import time
from contextlib import suppress
from typing import Any

import numpy as np

from foveatag.acquisition.board_lines import (
    BOARD_CHANNELS,
    board_data,
    counter_row,
    parse_board_line,
)
from foveatag.acquisition.channels import Column
from foveatag.acquisition.packets import Packet
from foveatag.acquisition.sources.live import LiveSource
from foveatag.acquisition.sources.spec import SourceSpec
from foveatag.clock import Clock
from foveatag.errors import DeviceError, InputError
from foveatag.support.extras import import_extra

BAUD_RATE = 2_000_000
_START, _STOP = b"1", b"2"
_ANSWER_SECONDS = 5.0
_ASK_EVERY_SECONDS = 0.5
_LISTEN_SECONDS = 1.0
_SLOWEST_SFREQ = 250.0  # The converter's rates are this times a power of two.
_LONGEST_LINE = 256
_BYTES_PER_READ = 2**20


def open_serial_board(spec: SourceSpec, clock: Clock) -> LiveSource:
    spec.own_options(("baud", "timeout"))
    if not spec.target:
        raise InputError("Name the port, as in serial:COM3 or serial:/dev/ttyACM0.")
    serial = import_extra("serial", extra="devices")
    return LiveSource(lambda: _Port(serial, spec, clock))


class _Port:
    """The board declares nothing, so its first second shows its rate and which field counts."""

    def __init__(self, serial: Any, spec: SourceSpec, clock: Clock) -> None:
        self._clock = clock
        self._cut_line = b""
        self._lines: list[list[int]] = []
        baud = round(spec.positive_number("baud") or BAUD_RATE)
        try:
            self._port = serial.Serial(
                spec.target, baud, timeout=0, write_timeout=1, exclusive=True
            )
        except (OSError, ValueError) as error:
            raise DeviceError(
                f"Cannot open the serial port {spec.target}: {error}. Check its name, that no "
                "other program has it, and on Linux that you are in the dialout group."
            ) from error
        try:
            self._start(spec)
            self._describe(spec, self._measure_rate())
        except BaseException:
            self.close()
            raise

    def pull(self) -> Packet | None:
        self._receive()
        if not self._lines:
            return None
        data, self._lines = board_data(self._lines) * self._factors, []
        stamps = np.append(np.full(data.shape[1] - 1, np.nan), self._received_at)
        return Packet(data, stamps, self._clock.now(), 0.0)

    def close(self) -> None:
        with self._port, suppress(OSError):
            self._port.write(_STOP)

    def _receive(self) -> None:
        try:
            received = self._port.read(_BYTES_PER_READ)
        except OSError as error:
            raise DeviceError(f"The port {self._port.port} has failed: {error}.") from error
        *whole, rest = (self._cut_line + received).split(b"\n")
        self._cut_line = rest[:_LONGEST_LINE]
        if lines := [fields for line in whole if (fields := parse_board_line(line))]:
            self._lines += lines
            self._received_at = self._clock.now()

    def _start(self, spec: SourceSpec) -> None:
        """Opening the port restarts some boards, which then miss the first request."""
        timeout = spec.positive_number("timeout") or _ANSWER_SECONDS
        deadline, asked_at = time.monotonic() + timeout, -math.inf
        while not self._lines:
            if time.monotonic() > deadline:
                raise DeviceError(
                    f"{spec.target} sent no line of 11 integers in {timeout:g} s. Check that this "
                    f"is the board's port, and that its firmware uses {self._port.baudrate} baud."
                )
            if time.monotonic() - asked_at > _ASK_EVERY_SECONDS:
                self._port.write(_START)
                asked_at = time.monotonic()
            time.sleep(0.005)
            self._receive()

    def _measure_rate(self) -> float:
        n_before, start = len(self._lines), time.monotonic()
        while time.monotonic() - start < _LISTEN_SECONDS:
            time.sleep(0.005)
            self._receive()
        measured = (len(self._lines) - n_before) / (time.monotonic() - start)
        return float(_SLOWEST_SFREQ * 2 ** round(math.log2(max(measured / _SLOWEST_SFREQ, 1))))

    def _describe(self, spec: SourceSpec, sfreq: float) -> None:
        columns = [Column(channel.name, channel.type, channel.unit) for channel in BOARD_CHANNELS]
        if (row := counter_row(board_data(self._lines))) is not None:
            columns[row] = Column(columns[row].name, "counter")
        self.info, self._factors = spec.describe("PhysioHMD", sfreq, columns)
