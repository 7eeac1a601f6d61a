"""A signal file as an MNE `Raw`."""

from typing import TYPE_CHECKING

import numpy as np

from foveatag.acquisition.files.contents import SignalFile
from foveatag.acquisition.files.exporting.grid import Grid, duration_of, label_of, to_grid
from foveatag.acquisition.files.formats.via_mne import GAP_ANNOTATION
from foveatag.acquisition.files.sidecar import sidecar_text
from foveatag.streams import Channel

if TYPE_CHECKING:
    import mne

_MNE_TYPES = {"eda": "gsr"} | {
    kind: kind for kind in ("eeg", "emg", "eog", "ecg", "resp", "temperature", "stim")
}


def to_mne(file: SignalFile, *, stream: str | None = None) -> "mne.io.RawArray":
    """One stream, with events as annotations. A gap is NaN, under a "BAD_gap" annotation."""
    raw = grid_to_mne(to_grid(file, stream))
    if file.run is not None or file.simulated:
        raw.info["description"] = "SIMULATED signals. " * file.simulated + sidecar_text(
            file, stream
        )
    return raw


def grid_to_mne(grid: Grid) -> "mne.io.RawArray":
    import mne

    info, data = grid.stream.info, grid.stream.samples.data
    for row in info.rows_of("stim"):
        data[row] = np.nan_to_num(data[row])  # MNE reads these as integers.
    types = [_MNE_TYPES.get(channel.type, "misc") for channel in info.channels]
    described = mne.create_info(info.channel_names, info.sfreq, types, verbose="error")
    for entry, channel in zip(described["chs"], info.channels, strict=True):
        entry["unit"] = _mne_unit(channel)
    annotations = _annotations(grid)
    return mne.io.RawArray(data, described, verbose="error").set_annotations(
        annotations, verbose="error"
    )


def _mne_unit(channel: Channel) -> int:
    from mne.io.constants import FIFF

    return {"V": FIFF.FIFF_UNIT_V, "S": FIFF.FIFF_UNIT_S}.get(channel.unit, FIFF.FIFF_UNIT_NONE)


def _annotations(grid: Grid) -> "mne.Annotations":
    import mne

    # MNE drops what lies outside the samples, such as the marker that opens a run.
    last = grid.stream.samples.times[-1]
    notes = [(np.clip(e.time, 0, last), duration_of(e), label_of(e)) for e in grid.events]
    notes += [(gap.start, gap.duration, GAP_ANNOTATION) for gap in grid.gaps]
    return mne.Annotations(*([note[part] for note in notes] for part in range(3)))
