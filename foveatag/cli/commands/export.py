"""`foveatag export`: signals in a format that other tools open."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.file_options import Board, ChannelType, Sfreq, Unit, by_channel
from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_notice, print_text
from foveatag.errors import InputError

_MOST_LISTED = 20


def export(
    file: Annotated[Path, typer.Argument(help="A recording, a study, or any signal file.")],
    out: Annotated[
        Path, typer.Option(help="NAME_raw.fif, NAME.csv, or the folder of a BIDS data set.")
    ],
    format: Annotated[
        str | None, typer.Option(help="fif, csv or bids, if --out does not tell.")
    ] = None,
    stream: Annotated[str | None, typer.Option(help="Which stream, if not the chief one.")] = None,
    subject: Annotated[
        str | None, typer.Option(help="BIDS subject.", show_default="the participant, or 01")
    ] = None,
    task: Annotated[str, typer.Option(help="BIDS task.")] = "foveatag",
    session: Annotated[str | None, typer.Option(help="BIDS session.")] = None,
    run: Annotated[int | None, typer.Option(min=0, help="BIDS run.")] = None,
    sfreq: Sfreq = None,
    unit: Unit = None,
    channel_type: ChannelType = None,
    board: Board = None,
    as_json: AsJson = False,
) -> None:
    """Write a recording or signal file as FIF, BIDS or CSV, or a study as one BIDS data set."""
    from foveatag.acquisition.files import BidsName, export_file, read_file
    from foveatag.acquisition.files.exporting.writing import format_of
    from foveatag.acquisition.recording.layout import is_recording_folder
    from foveatag.experiments.protocols import participants, read_study
    from foveatag.experiments.protocols.exporting import export_study

    is_run = is_recording_folder(file)
    if file.is_dir() and not is_run and participants.runs_in(file):
        if (format or format_of(out)).lower() != "bids" or subject or session or run is not None:
            raise InputError(
                "A study becomes one BIDS data set, named by its own participants and sessions. "
                "Give a folder as --out, or export one run's folder."
            )
        study = read_study(file)
        for note in study.notes:
            print_notice(f"Note: {note}")
        written, simulated = export_study(study, out, task=task, stream=stream), study.simulated
    else:
        who = participants.participant_of(file) if is_run else None
        usual = ("01", None) if who is None else (who.label, str(who.session))
        name = BidsName(subject or usual[0], task, session or usual[1], run)
        signals = read_file(
            file,
            sfreq=sfreq,
            unit=by_channel(unit),
            channel_type=by_channel(channel_type),
            board=board,
        )
        written = export_file(signals, out, format=format, stream=stream, bids_name=name)
        simulated = signals.simulated
        for part in participants.parts_of(file)[1:] if is_run else ():
            print_notice(f"Note: The run was resumed in {part}, which needs its own export.")
    if as_json:
        print_json({"files": written, "simulated": simulated})
    else:
        shown = [f"Wrote {path}" for path in written]
        shown = shown if len(shown) <= _MOST_LISTED else [f"Wrote {len(shown)} files in {out}"]
        print_text("\n".join(shown + ["The signals are simulated."] * simulated))
