"""One way in for every kind of signal file."""

import warnings
from dataclasses import replace
from pathlib import Path

from foveatag.acquisition.channels import PerChannel
from foveatag.acquisition.files.contents import SignalFile
from foveatag.acquisition.files.formats.arrays import read_signal_arrays
from foveatag.acquisition.files.formats.recording import is_recording, read_recording
from foveatag.acquisition.files.formats.via_mne import MNE_FORMATS, read_with_mne
from foveatag.acquisition.files.formats.xdf import read_xdf
from foveatag.acquisition.files.options import ReadOptions
from foveatag.acquisition.files.tables.signals import read_signal_table
from foveatag.errors import FoveatagWarning, InputError

SLOWEST_USEFUL_SFREQ = 5.0
_HEADER_OF = {".eeg": ".vhdr", ".vmrk": ".vhdr", ".fdt": ".set"}
_SPREADSHEETS = (".xlsx", ".xls", ".ods", ".numbers")


def read_file(
    path: str | Path,
    *,
    sfreq: float | None = None,
    unit: PerChannel = None,
    channel_type: PerChannel = None,
    board: str | None = None,
) -> SignalFile:
    """Read a signal file or a recording's folder, in SI units and with its gaps left open.

    The options supply what a file does not say. `unit` (such as "uV") and `channel_type` (such as
    "emg") are one value, or values by channel name. `board` names the source of a BrainFlow table.
    """
    path = Path(path)
    if not path.exists():
        raise InputError(f"Cannot read {path}: there is no such file or folder.")
    file = _read(path, ReadOptions(sfreq, unit, channel_type, board))
    _check_rate(file, path, sfreq)
    return replace(file, events=tuple(sorted(file.events, key=lambda event: event.time)))


def _read(path: Path, options: ReadOptions) -> SignalFile:
    name = path.name.lower()
    if is_recording(path):
        return read_recording(path)
    if header := _HEADER_OF.get(path.suffix.lower()):
        return _read(path.with_suffix(header), options)
    for ending, format_name in MNE_FORMATS.items():
        if name.endswith(ending):
            return read_with_mne(path, format_name, options)
    if name.endswith((".xdf", ".xdfz", ".xdf.gz")):
        return read_xdf(path, options)
    if name.endswith(".npz"):
        return read_signal_arrays(path, options)
    if name.endswith(_SPREADSHEETS):
        raise InputError(f"{path} is a spreadsheet. Save it as CSV first.")
    return read_signal_table(path, options)


def _check_rate(file: SignalFile, path: Path, given: float | None) -> None:
    info = file.main.info
    if given is not None and abs(given / info.sfreq - 1) > 1e-3:
        raise InputError(f"{path} was sampled at {info.sfreq:g} Hz, not {given:g}. Drop --sfreq.")
    if info.sfreq < SLOWEST_USEFUL_SFREQ and info.rows_of("eeg", "emg", "eog", "ecg"):
        remedy = (
            'Set the app\'s recording interval to "Constant", and record again.'
            if file.format == "Mind Monitor"
            else "Record or export the raw signal at the device's full rate."
        )
        warnings.warn(
            f"{path} has only {info.sfreq:.2g} rows a second. These are snapshots, too slow to "
            f"hold the waveform, so nothing can be decoded from them. {remedy}",
            FoveatagWarning,
            stacklevel=3,
        )
