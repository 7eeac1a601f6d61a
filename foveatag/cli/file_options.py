"""Options of the commands that read signal files, and the guard on where they write."""

from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Annotated

import typer

from foveatag.errors import InputError
from foveatag.support.destinations import check_new_files

TrialData = Annotated[
    list[str],
    typer.Argument(
        help="Any file that `info` reads, RECORDING[:CONDITION], a folder, or a data set by "
        "name: thielen2021[:SUBJECT], or one of MOABB's, like Kalunga2016[:SUBJECT]."
    ),
]
Sfreq = Annotated[float | None, typer.Option(help="Sampling rate in Hz, if the file has none.")]
Unit = Annotated[
    list[str] | None,
    typer.Option(help="V, mV, uV, S, uS or counts; or CHANNEL=UNIT. May be repeated."),
]
ChannelType = Annotated[
    list[str] | None,
    typer.Option(
        help="eeg, emg, eog, ecg, eda, stim, misc, ...; or CHANNEL=TYPE. May be repeated."
    ),
]
Board = Annotated[str | None, typer.Option(help="The board that wrote a BrainFlow table.")]


def by_channel(words: list[str] | None) -> dict[str, str] | None:
    """Turn `["uV", "ECG=mV"]` into the form that `read_file` takes."""
    pairs = (word.rpartition("=") for word in words or ())
    return {name or "*": value for name, _, value in pairs} or None


def check_recordings_spared(outputs: Iterable[Path | None]) -> None:
    """Refuse to replace a file in a recording, which keeps its own models and reports."""
    from foveatag.acquisition.recording.layout import is_recording_folder

    check_new_files(path for path in outputs if path and is_recording_folder(path.parent))


def check_replaceable(path: Path, kinds: Collection[str], what: str) -> None:
    """Refuse to write `what` over anything but an earlier stored file of one of these kinds."""
    from foveatag.support.storage import stored_kind

    if path.exists() and stored_kind(path) not in kinds:
        raise InputError(
            f"{path} exists and is not {what}, so it is left alone. Name another file."
        )
