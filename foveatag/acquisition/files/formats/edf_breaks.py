"""When each record of an interrupted EDF or BDF file began. MNE joins them end to end."""

from pathlib import Path

import numpy as np

from foveatag.arrays import FloatArray

_BLOCK = 256  # The header has one block for the file, and one for each signal.
_BYTES_BEFORE_COUNTS = 216


def record_starts(path: Path) -> FloatArray | None:
    """Seconds from the first record, `(n_records,)`. None unless the file is EDF+D or BDF+D."""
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
        starts = []
        # A record's annotations open with its own time, which ends at the byte 20.
        while len(record := file.read(ends[-1])) == ends[-1] > 0:
            starts.append(float(record[ends[notes] : ends[notes + 1]].partition(b"\x14")[0]))
    return np.array(starts) - starts[0]
