"""When each record of an interrupted EDF or BDF file began. MNE joins them end to end."""

from pathlib import Path
from typing import TypeAlias

import numpy as np

from foveatag.support.arrays import FloatArray

Annotation: TypeAlias = tuple[float, float, str]
"""Onset, duration and text."""

_BLOCK = 256  # The header has one block for the file, and one for each signal.
_BYTES_BEFORE_COUNTS = 216


def read_record_times(path: Path) -> tuple[FloatArray, list[Annotation]] | None:
    """The start of each record, and the annotations. None unless the file is EDF+D or BDF+D."""
    with path.open("rb") as file:
        header = file.read(_BLOCK)
        if header[192:197] not in (b"EDF+D", b"BDF+D"):
            return None
        n_signals = int(header[252:256])
        signals = file.read(_BLOCK * n_signals)
        labels = [signals[16 * at :][:16] for at in range(n_signals)]
        counts = [
            signals[_BYTES_BEFORE_COUNTS * n_signals + 8 * at :][:8] for at in range(n_signals)
        ]
        ends = np.cumsum([0, *map(int, counts)]) * (3 if header[192:195] == b"BDF" else 2)
        notes = [b"Annotations" in label for label in labels].index(True)
        lists = []
        while len(record := file.read(ends[-1])) == ends[-1] > 0:
            lists.append(record[ends[notes] : ends[notes + 1]].decode(errors="replace"))
    # Each entry is "onset[\x15duration]\x14text\x14...", and a record's first gives its start.
    starts = np.array([float(text.partition("\x14")[0]) for text in lists])
    annotations = []
    for entry in "".join(lists).split("\0"):
        timing, *names = entry.split("\x14")
        onset, _, duration = timing.partition("\x15")
        for name in filter(None, names):
            annotations.append((float(onset) - float(starts[0]), float(duration or 0), name))
    return starts - starts[0], annotations
