"""Options of the commands that read signal files, for what a file does not say itself."""

from typing import Annotated

import typer

Sfreq = Annotated[float | None, typer.Option(help="Sampling rate in Hz, if the file has none.")]
Unit = Annotated[
    list[str] | None,
    typer.Option(help="V, mV, uV, S, uS or counts; or CHANNEL=UNIT. May be repeated."),
]
ChannelType = Annotated[
    list[str] | None,
    typer.Option(help="eeg, emg, eog, ecg, eda, misc, ...; or CHANNEL=TYPE. May be repeated."),
]
Board = Annotated[str | None, typer.Option(help="The board that wrote a BrainFlow table.")]


def by_channel(words: list[str] | None) -> dict[str, str] | None:
    """Turn `["uV", "ECG=mV"]` into the form that `read_file` takes."""
    pairs = (word.rpartition("=") for word in words or ())
    return {name or "*": value for name, _, value in pairs} or None
