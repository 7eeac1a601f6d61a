"""Small synthetic files for the tests of readers and writers."""

import struct
import warnings

import numpy as np

from foveatag.acquisition.files import read_file
from foveatag.errors import FoveatagWarning

SFREQ = 250
LOST = range(100, 125)
MICROVOLTS = np.random.default_rng(0).normal([[0], [1500]], 20, (2, 400)).round(2)


def table_text():
    """Two channels with a gap, and a marker on sample 200."""
    rows = [
        f"{at / SFREQ:.3f},{oz:.2f},{emg:.2f},{'go' if at == 200 else ''}"
        for at, (oz, emg) in enumerate(MICROVOLTS.T)
        if at not in LOST
    ]
    return "\n".join(["time,Oz (µV),EMG (uV),label", *rows, ""])


def saved(folder, text, encoding="utf-8", name="table.csv"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def read_quietly(path, **options):
    with warnings.catch_warnings(action="ignore", category=FoveatagWarning):
        return read_file(path, **options)


def assert_is_the_table(file):
    expected = MICROVOLTS * 1e-6
    expected[:, LOST] = np.nan
    assert file.main.info.sfreq == SFREQ
    assert [(c.type, c.unit) for c in file.main.info.channels[:2]] == [("eeg", "V"), ("emg", "V")]
    np.testing.assert_allclose(file.main.samples.data[:2], expected, rtol=1e-6)
    assert [(round(gap.start, 6), gap.n_samples) for gap in file.gaps] == [(0.4, len(LOST))]


def xdf_bytes(stamps, values):
    """One EEG channel at 100 Hz."""

    def chunk(tag, content):
        return struct.pack("<BIH", 4, len(content) + 2, tag) + content

    header = (
        "<info><name>amp</name><type>EEG</type><channel_count>1</channel_count>"
        "<nominal_srate>100</nominal_srate><channel_format>float32</channel_format><desc><channels>"
        "<channel><label>Oz</label><unit>microvolts</unit></channel></channels></desc></info>"
    )
    rows = b"".join(struct.pack("<Bdf", 8, *row) for row in zip(stamps, values, strict=True))
    return (
        b"XDF:"
        + chunk(1, b"<info><version>1.0</version></info>")
        + chunk(2, struct.pack("<I", 1) + header.encode())
        + chunk(3, struct.pack("<IBI", 1, 4, len(stamps)) + rows)
    )


def interrupted_edf_bytes(starts, note=b"late"):
    """EDF+D with a record of 10 samples for each start, and `note` half way through the last."""

    def padded(width, *cells):
        return "".join(str(cell).ljust(width) for cell in cells)

    header = (
        padded(8, 0) + padded(80, "X X X X", "Startdate X X X X")
        + padded(8, "01.01.20", "00.00.00", 768) + padded(44, "EDF+D")
        + padded(8, len(starts), 1) + padded(4, 2) + padded(16, "Oz", "EDF Annotations")
        + padded(80, "", "") + padded(8, "uV", "", -100, -1, 100, 1, -100, -32768, 100, 32767)
        + padded(80, "", "") + padded(8, 10, 20) + padded(32, "", "")
    )  # fmt: skip
    notes = [b"+%d\x14\x14\0" % start for start in starts]
    notes[-1] += b"+%d.5\x14%s\x14\0" % (starts[-1], note)
    records = [np.arange(10, dtype="<i2").tobytes() + text.ljust(40, b"\0") for text in notes]
    return header.encode() + b"".join(records)
