"""The lines of the PhysioHMD board, as its serial port sends them and as people log them.

A line holds eleven integers: a status, two fields whose meaning depends on the firmware (one is
usually a sample counter), and the eight channels of an ADS1299 converter.
"""

import re
from collections.abc import Sequence

import numpy as np

from foveatag.streams import Channel
from foveatag.support.arrays import FloatArray

N_FIELDS = 11
STATUS = 192
USUAL_SFREQ = 500.0
VOLTS_PER_COUNT = 4.5 / 2**23  # The converter's 4.5 V reference, at the firmware's gain of 1.

BOARD_CHANNELS = (
    Channel("field_1", "misc", ""),
    Channel("field_2", "misc", ""),
    Channel("brow_1", "emg"),
    Channel("cheek_1", "emg"),
    *(Channel(f"field_{field}", "misc") for field in (5, 6, 7, 8)),
    Channel("brow_2", "emg"),
    Channel("cheek_2", "emg"),
)
"""Fields 1 to 10, in order."""

_LINE = re.compile(rb"%d(?: ?, ?-?\d{1,10}){%d}" % (STATUS, N_FIELDS - 1))


def parse_board_line(line: bytes) -> list[int] | None:
    """The eleven fields, or None for the banner and for a blank, cut or garbled line."""
    line = line.strip()
    return [int(field) for field in line.split(b",")] if _LINE.fullmatch(line) else None


def board_data(lines: Sequence[Sequence[int]] | FloatArray) -> FloatArray:
    """Parsed lines `(n_times, 11)` as `BOARD_CHANNELS` in their units, `(10, n_times)`."""
    data = np.array(lines, dtype=float).reshape(-1, N_FIELDS).T[1:]
    data[2:] *= VOLTS_PER_COUNT
    return data


def counter_row(data: FloatArray) -> int | None:
    """Which row of `board_data` counts the samples. None if neither does, or it cannot be told."""
    for row in (0, 1):
        steps = np.diff(data[row])
        if len(steps) >= 3 and np.mean(steps == 1) > 0.6:
            return row
    return None
