"""`foveatag calibrate`: cued trials, then a grade, advice and a saved decoder."""

from pathlib import Path
from typing import Annotated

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
from foveatag.cli.options import AsJson, Headless, PixelsPerDegree
from foveatag.cli.printing import print_json
from foveatag.cli.protocol_runs import print_findings, run_on_rig
from foveatag.errors import FoveatagError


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
    pixels_per_degree: PixelsPerDegree = 37.8,
    fullscreen: Fullscreen = False,
    headless: Headless = False,
    real_time: RealTime = False,
    allow_flashing: AllowFlashing = False,
    network: Network = False,
    as_json: AsJson = False,
) -> None:
    """Calibrate a decoder in under a minute, grade it, and save it with its recording."""
    from foveatag.experiments.protocols import read_protocol
    from foveatag.experiments.protocols.calibrating import calibration_only
    from foveatag.experiments.reports.protocol import write_results

    changes = {"trials": trials, "seconds": seconds, "stop_early": False if all_trials else None}
    plan = calibration_only(read_protocol(protocol), picture, frequencies).changed(
        calibration={key: value for key, value in changes.items() if value is not None}
    )
    result = run_on_rig(
        plan,
        sources,
        new_folder(out, "calibration"),
        seed=seed,
        photodiode=photodiode,
        pixels_per_degree=pixels_per_degree,
        screen={"headless": headless, "fullscreen": fullscreen, "real_time": real_time},
        network=network,
        allow_flashing=allow_flashing,
    )
    report, summary = write_results(result), result.as_json()
    if not result.calibrations:
        raise FoveatagError(f"Stopped too early to fit a decoder. The data is in {result.folder}.")
    if as_json:
        (calibration,) = summary["calibrations"].values()
        shared = ("completed", "simulated", "dropped_frames", "display_lag", "recording")
        print_json({**calibration, **{key: summary[key] for key in shared}, "report": report})
    else:
        print_findings(result, report)
