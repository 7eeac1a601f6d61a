"""`foveatag demo`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.options import AsJson, DisplayNumber, Headless, PixelsPerDegree, Seed, use_screen
from foveatag.cli.printing import print_json, print_text


class Eeg(StrEnum):
    SIMULATED = "simulated"
    THIELEN2021 = "thielen2021"


def demo(
    eeg: Annotated[
        Eeg,
        typer.Option(case_sensitive=False, help="thielen2021 is real EEG, and downloads 45 MB."),
    ] = Eeg.SIMULATED,
    subject: Annotated[
        int, typer.Option(min=1, max=5, metavar="N", help="With thielen2021: whose EEG to play.")
    ] = 1,
    picture: Annotated[Path | None, typer.Option(help="A photo of your own.")] = None,
    out: Annotated[Path, typer.Option(help="Folder for report.html.")] = Path("foveatag-demo"),
    headless: Headless = False,
    seed: Seed = 0,
    as_json: AsJson = False,
    pixels_per_degree: PixelsPerDegree = None,
    display: DisplayNumber = None,
) -> None:
    """Select objects in a photo by EEG, with no hardware, and write a report."""
    from foveatag.experiments.demo import run_demo
    from foveatag.experiments.reports.demo import write_demo_report
    from foveatag.loop.cued_trials import accuracy, mean_seconds
    from foveatag.segmentation import read_picture
    from foveatag.stimulus import ViewingGeometry

    if picture is not None:
        read_picture(picture)  # A bad file is refused before anything else is said.
    display, pixels_per_degree = use_screen(display, pixels_per_degree)
    out.mkdir(parents=True, exist_ok=True)
    recorded = subject if eeg is Eeg.THIELEN2021 else None
    result = run_demo(
        subject=recorded,
        picture=picture,
        headless=headless,
        seed=seed,
        geometry=ViewingGeometry(pixels_per_degree),
        display=display,
    )
    report = write_demo_report(result, out / "report.html")
    right, seconds = accuracy(result.trials), mean_seconds(result.trials)
    if as_json:
        print_json(
            {
                "accuracy": right,
                "n_trials": len(result.trials),
                "mean_seconds": seconds,
                "renderer": result.renderer,
                "eeg": eeg.value,
                "n_tags": len(result.scene.names),
                "n_actions": len(result.actions),
                "dropped_frames": result.timing.n_dropped,
                "visibility": result.visibility.as_json(),
                "note": result.caveat,
                "report": report,
            }
        )
        return
    for action in result.actions:
        print_text(f"{action.name}: {action.event and action.event.name}")
    print_text(f"\n{right:.0%} of {len(result.trials)} selections right, in {seconds:.2f} s each.")
    print_text(result.visibility.summary)
    if dropped := result.timing.n_dropped:
        print_text(f"The display dropped {dropped:,} frames. Many drops make selections slower.")
    print_text(f"{result.caveat}\nReport: {report}")
