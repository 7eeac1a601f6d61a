"""`foveatag analyze`: the body processors on a recording."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.body_options import BodyFile, with_training
from foveatag.cli.file_options import (
    Board,
    ChannelType,
    Sfreq,
    Unit,
    by_channel,
    check_recordings_spared,
    check_replaceable,
)
from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_table, print_text
from foveatag.support.destinations import check_not_overwritten

_PROCESSORS = (
    "bands, focus, stress, eyes, parameter, band_control, blinks, eye_triggers, brow, jaw, "
    "muscles, skin, heart, breathing, temperature, ratio or expressions. May be repeated."
)


def analyze(
    file: Annotated[Path, typer.Argument(help="A signal file or a recording.")],
    processor: Annotated[
        list[str] | None, typer.Option(help=_PROCESSORS, show_default="all that suit")
    ] = None,
    channel: Annotated[
        list[str] | None, typer.Option(help="Use only this channel. May be repeated.")
    ] = None,
    stream: Annotated[str | None, typer.Option(help="Which stream, if there are several.")] = None,
    settings: Annotated[Path | None, typer.Option(help="Processors and options, in TOML.")] = None,
    model: Annotated[Path | None, typer.Option(help="A trained expression model.")] = None,
    baseline: Annotated[Path | None, typer.Option(help="Start from this baseline.")] = None,
    save_baseline: Annotated[Path | None, typer.Option(help="Save the baseline here.")] = None,
    out: Annotated[Path, typer.Option(help="Folder for the report and tables.")] = Path("analysis"),
    sfreq: Sfreq = None,
    unit: Unit = None,
    channel_type: ChannelType = None,
    board: Board = None,
    as_json: AsJson = False,
    body: BodyFile = None,
) -> None:
    """Find blinks, states, heartbeats and other body signals in a recording, and plot them."""
    from foveatag.acquisition.files import read_file
    from foveatag.decoding.body import BodySettings
    from foveatag.decoding.body.signals import BASELINE_KIND
    from foveatag.decoding.models import load_model
    from foveatag.evaluation.analysis import analyze_stream
    from foveatag.evaluation.analysis_report import reading_table, write_analysis_report
    from foveatag.support.settings import read_settings

    files = {name: out / f"{name}.csv" for name in ("readings", "events")}
    files["report"] = out / "report.html"
    check_not_overwritten([file, settings, model, body], [*files.values(), save_baseline])
    check_recordings_spared(files.values())
    if save_baseline:
        check_replaceable(save_baseline, [BASELINE_KIND], "a baseline")
    options = with_training(read_settings(settings, BodySettings) if settings else None, body)
    recording = read_file(
        file, sfreq=sfreq, unit=by_channel(unit), channel_type=by_channel(channel_type), board=board
    )
    analysis = analyze_stream(
        recording.stream(stream),
        names=[name for word in processor or () for name in word.split(",")],
        settings=options,
        channels=channel or (),
        model=load_model(model) if model else None,
        baseline=baseline,
    )
    analysis.write_readings(files["readings"])
    analysis.write_events(files["events"])
    title = file.name + " (simulated)" * recording.simulated
    write_analysis_report(analysis, files["report"], title=title, markers=recording.events)
    if save_baseline:
        analysis.body.save_baseline(save_baseline)

    summary = analysis.summary()
    if as_json:
        print_json(summary | {"simulated": recording.simulated, "files": files})
        return
    print_table(*reading_table(summary["readings"]))
    counts = ", ".join(f"{count} × {kind}" for kind, count in summary["counts"].items())
    print_text(f"\nEvents: {counts or 'none'}\nReport: {files['report']}")
    if recording.simulated:
        print_text("The signals are simulated.")
