"""`foveatag calibrate`: cued trials, then a grade, advice and a saved decoder."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from foveatag.cli.live import new_folder
from foveatag.cli.live_options import (
    AllowFlashing,
    Fullscreen,
    LslSources,
    Network,
    NewFolder,
    OwnSeed,
    Photodiode,
    RealTime,
)
from foveatag.cli.options import AsJson, DisplayNumber, Headless, PixelsPerDegree, use_screen
from foveatag.cli.printing import print_json, print_table, print_text
from foveatag.cli.protocol_runs import print_findings, run_on_rig
from foveatag.errors import FoveatagError, InputError

if TYPE_CHECKING:
    from foveatag.experiments.protocols import Protocol


def calibrate(
    protocol: Annotated[
        str, typer.Argument(help="The protocol whose tags to show: a TOML file, or a shipped one.")
    ] = "keypad",
    sources: LslSources = None,
    out: NewFolder = None,
    picture: Annotated[Path | None, typer.Option(help="Show this picture's objects.")] = None,
    frequencies: Annotated[
        str | None, typer.Option(help="Periodic flicker in place of codes, such as 8,10,12,15.")
    ] = None,
    trials: Annotated[
        int | None, typer.Option(help="The most cued trials.", show_default="12")
    ] = None,
    seconds: Annotated[
        float | None, typer.Option(help="The length of a trial.", show_default="3")
    ] = None,
    all_trials: Annotated[
        bool, typer.Option("--all-trials", help="Go on even when the decoder is good enough.")
    ] = False,
    seed: OwnSeed = None,
    photodiode: Photodiode = False,
    pixels_per_degree: PixelsPerDegree = None,
    fullscreen: Fullscreen = False,
    headless: Headless = False,
    real_time: RealTime = False,
    allow_flashing: AllowFlashing = False,
    network: Network = False,
    as_json: AsJson = False,
    display: DisplayNumber = None,
    tune: Annotated[
        bool,
        typer.Option(
            "--tune",
            help="Try a ladder of stimuli for 3 minutes, and keep the gentlest that works.",
        ),
    ] = False,
    selection_seconds: Annotated[
        float | None,
        typer.Option(help="With --tune: how long a selection may take.", show_default="3"),
    ] = None,
    start_from: Annotated[
        Path | None,
        typer.Option(metavar="MODEL", help="Build on your earlier decoder, and on its stimulus."),
    ] = None,
) -> None:
    """Calibrate a decoder in under a minute, grade it, and save it with its recording."""
    from foveatag.experiments.protocols import read_protocol
    from foveatag.experiments.protocols.calibrating import calibration_only

    not_for_tuning = {
        "--frequencies": frequencies is not None,
        "--trials": trials is not None,
        "--seconds": seconds is not None,
        "--all-trials": all_trials,
        "--photodiode": photodiode,
        "--start-from": start_from is not None,
    }
    if tune and (given := [flag for flag, is_given in not_for_tuning.items() if is_given]):
        raise InputError(f"--tune plans its own stimuli and trials, so leave out {given[0]}.")
    if selection_seconds is not None and not tune:
        raise InputError("--selection-seconds is what --tune aims at. Add --tune.")
    changes = {"trials": trials, "seconds": seconds, "stop_early": False if all_trials else None}
    plan = calibration_only(read_protocol(protocol), picture, frequencies).changed(
        calibration={key: value for key, value in changes.items() if value is not None}
    )
    plan = plan if seed is None else plan.changed(seed=seed)
    folder = new_folder(out, "calibration")
    display, pixels_per_degree = use_screen(display, pixels_per_degree)
    screen = {"headless": headless, "fullscreen": fullscreen, "real_time": real_time}
    setup: dict[str, Any] = {
        "pixels_per_degree": pixels_per_degree,
        "screen": {**screen, "display": display},
        "network": network,
        "allow_flashing": allow_flashing,
    }
    if tune:
        _tune(plan, sources, folder, selection_seconds, as_json=as_json, **setup)
    else:
        _calibrate(
            plan, sources, folder, start_from, as_json=as_json, photodiode=photodiode, **setup
        )


def _calibrate(
    plan: "Protocol",
    sources: list[str] | None,
    folder: Path,
    start_from: Path | None,
    *,
    as_json: bool,
    **setup: Any,
) -> None:
    from foveatag.decoding import load_model
    from foveatag.experiments.reports.protocol import write_results
    from foveatag.loop.calibration import check_earlier
    from foveatag.loop.tag_stimulus import stimulus_settings

    if start_from is not None:
        check_earlier(earlier := load_model(start_from))
        plan = plan.with_stimulus_defaults(stimulus_settings(earlier))
        setup["earlier"] = earlier
    result = run_on_rig(plan, sources, folder, seed=None, **setup)
    report, summary = write_results(result), result.as_json()
    if not result.calibrations:
        raise FoveatagError(f"Stopped too early to fit a decoder. The data is in {result.folder}.")
    if as_json:
        (calibration,) = summary["calibrations"].values()
        shared = ("completed", "simulated", "dropped_frames", "display_lag", "recording")
        print_json({**calibration, **{key: summary[key] for key in shared}, "report": report})
    else:
        print_findings(result, report)


def _tune(
    plan: "Protocol",
    sources: list[str] | None,
    folder: Path,
    selection_seconds: float | None,
    *,
    as_json: bool,
    pixels_per_degree: float,
    screen: dict[str, Any],
    network: bool,
    allow_flashing: bool,
) -> None:
    from foveatag.experiments.protocols import window_size
    from foveatag.experiments.protocols.results import SIMULATED_NOTE
    from foveatag.experiments.protocols.tuning import check_tunable, run_tuning
    from foveatag.experiments.reports import tuning as reports
    from foveatag.loop import open_rig
    from foveatag.loop.tuning import SELECTION_SECONDS, check_selection_seconds
    from foveatag.stimulus import ViewingGeometry

    wanted = SELECTION_SECONDS if selection_seconds is None else selection_seconds
    check_selection_seconds(wanted)
    check_tunable(plan)
    geometry = ViewingGeometry(pixels_per_degree)
    shared: dict[str, Any] = {"geometry": geometry, "network": network}
    size = window_size(plan, geometry)
    with open_rig(sources or "lsl", size=size, seed=plan.seed, **shared, **screen) as rig:
        run = run_tuning(
            plan, rig, folder, selection_seconds=wanted, allow_flashing=allow_flashing, **shared
        )
    report, plot = reports.write_tuning(run)
    if as_json:
        print_json({**run.as_json(), "report": report, "plot": plot})
        return
    print_table(reports.LADDER_COLUMNS, reports.ladder_rows(run.tuning))
    files = {"Decoder": run.model_path, "Recording": folder, "Report": report, "Plot": plot}
    lines = reports.findings(run.tuning) + [SIMULATED_NOTE] * run.simulated
    print_text("\n".join(lines + [f"{what}: {path}" for what, path in files.items() if path]))
