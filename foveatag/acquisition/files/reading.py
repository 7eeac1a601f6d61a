"""One way in for every kind of signal file."""

import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any

from foveatag.acquisition.channels import PerChannel
from foveatag.acquisition.files.contents import SignalFile
from foveatag.acquisition.files.formats import bids
from foveatag.acquisition.files.formats.arrays import Arrays, read_signal_arrays
from foveatag.acquisition.files.formats.recording import is_recording, read_recording
from foveatag.acquisition.files.formats.via_mne import MNE_FORMATS, from_mne, read_with_mne
from foveatag.acquisition.files.formats.xdf import read_xdf
from foveatag.acquisition.files.options import ReadOptions
from foveatag.acquisition.files.tables.signals import read_signal_table
from foveatag.errors import FoveatagWarning, InputError

SLOWEST_USEFUL_SFREQ = 5.0
ARRAY_ENDINGS = (".npz", ".mat")
XDF_ENDINGS = (".xdf", ".xdfz", ".xdf.gz")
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
    return open_file(Path(path), ReadOptions(sfreq, unit, channel_type, board))


def open_file(source: Path | Any, options: ReadOptions, arrays: Arrays | None = None) -> SignalFile:
    """Like `read_file`, and also for an MNE `Raw` or `Epochs`, or a file's `arrays` once read."""
    title = str(source) if isinstance(source, Path) else type(source).__name__
    if not isinstance(source, Path):
        file = from_mne(source, options, title)
    elif not source.exists():
        raise InputError(f"Cannot read {source}: there is no such file or folder.")
    else:
        file = (
            _read(source, options)
            if arrays is None
            else read_signal_arrays(source, options, arrays)
        )
    if options.board is not None and not file.format.startswith("BrainFlow"):
        raise InputError(f"{title} is not a BrainFlow table, so --board does not apply. Drop it.")
    _check_rate(file, title, options.sfreq)
    return replace(file, events=tuple(sorted(file.events, key=lambda event: event.time)))


def _read(path: Path, options: ReadOptions) -> SignalFile:
    name = path.name.lower()
    if bids.is_bids_folder(path):
        first, *others = bids.find_recordings(path)
        if others:
            raise InputError(f"{path} holds {len(others) + 1} recordings. Name one, like {first}.")
        return _read(first, options)
    if is_recording(path):
        return read_recording(path, options)
    if header := _HEADER_OF.get(path.suffix.lower()):
        return _read(path.with_suffix(header), options)
    for ending, format_name in MNE_FORMATS.items():
        if name.endswith(ending):
            companions = bids.companions_of(path) if bids.is_bids_recording(path) else None
            return read_with_mne(path, format_name, options, companions)
    if name.endswith(XDF_ENDINGS):
        return read_xdf(path, options)
    if name.endswith(ARRAY_ENDINGS):
        return read_signal_arrays(path, options)
    if name.endswith(_SPREADSHEETS):
        raise InputError(f"{path} is a spreadsheet. Save it as CSV first.")
    return read_signal_table(path, options)


def _check_rate(file: SignalFile, path: str, given: float | None) -> None:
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
