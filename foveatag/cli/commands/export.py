"""`foveatag export`: signals in a format that other tools open."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.file_options import Board, ChannelType, Sfreq, Unit, by_channel
from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_text


def export(
    file: Annotated[Path, typer.Argument(help="A recording, or any signal file.")],
    out: Annotated[
        Path, typer.Option(help="NAME_raw.fif, NAME.csv, or the folder of a BIDS data set.")
    ],
    format: Annotated[
        str | None, typer.Option(help="fif, csv or bids, if --out does not tell.")
    ] = None,
    stream: Annotated[str | None, typer.Option(help="Which stream, if not the chief one.")] = None,
    subject: Annotated[str, typer.Option(help="BIDS subject.")] = "01",
    task: Annotated[str, typer.Option(help="BIDS task.")] = "foveatag",
    session: Annotated[str | None, typer.Option(help="BIDS session.")] = None,
    run: Annotated[int | None, typer.Option(min=0, help="BIDS run.")] = None,
    sfreq: Sfreq = None,
    unit: Unit = None,
    channel_type: ChannelType = None,
    board: Board = None,
    as_json: AsJson = False,
) -> None:
    """Write a recording or signal file as FIF, BIDS or CSV, with its events and gaps."""
    from foveatag.acquisition.files import BidsName, export_file, read_file

    bids_name = BidsName(subject, task, session, run)
    signals = read_file(
        file, sfreq=sfreq, unit=by_channel(unit), channel_type=by_channel(channel_type), board=board
    )
    written = export_file(signals, out, format=format, stream=stream, bids_name=bids_name)
    if as_json:
        print_json({"files": written})
    else:
        print_text("\n".join(f"Wrote {path}" for path in written))
