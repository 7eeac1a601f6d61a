"""A tuning's results: the ladder as a table and a plot, and its page."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from foveatag.experiments.protocols.results import SIMULATED_NOTE
from foveatag.experiments.protocols.tuning import TuningRun
from foveatag.experiments.reports import runs
from foveatag.loop.scene import Scene, gaze_point
from foveatag.loop.tuning import Rung, Tuning
from foveatag.stimulus import compose
from foveatag.support.arrays import Picture
from foveatag.support.boxes import Box
from foveatag.support.exports import write_json
from foveatag.support.page import Page, literal, new_figure

LADDER_COLUMNS = ("Stimulus", "Strength", "Trials", "Evidence (nats/s)", "Selection", "")


def ladder_rows(tuning: Tuning) -> list[list[object]]:
    return [
        [
            rung.name,
            f"{rung.stimulus.strength:g}" if rung.stimulus.flicker == "detail" else "-",
            rung.n_trials,
            f"{rung.evidence_per_second:z.1f} ± {rung.standard_error:.1f}"
            if rung.n_trials
            else "-",
            _verdict(rung),
            "kept" if rung is tuning.chosen else "",
        ]
        for rung in tuning.rungs
    ]


def findings(tuning: Tuning) -> list[str]:
    lines = [tuning.summary]
    if (calibration := tuning.calibration) is not None:
        lines.append(f"Calibration: {calibration.summary}")
    return [*lines, *tuning.advice]


def write_tuning(run: TuningRun) -> tuple[Path, Path]:
    """Add results.json, report.html and ladder.png to the run's folder. Returns the last two."""
    write_json(run.folder / "results.json", run.as_json())
    figure, plot = plot_ladder(run), run.folder / "ladder.png"
    figure.savefig(plot)
    page = Page("Tuning")
    if run.simulated:
        page.notice(SIMULATED_NOTE)
    for line in findings(run.tuning):
        page.paragraph(line)
    page.figure(
        figure,
        "How quickly the EEG tells the cued tag from the others, on trials left out of the fit, "
        "with 95 % intervals. Below are 2° of each stimulus while it is on.",
    )
    page.table(LADDER_COLUMNS, ladder_rows(run.tuning))
    if run.tuning.calibration is not None:
        runs.add_decoder(page, run.tuning.calibration.model)
    return page.write(run.folder / "report.html"), plot


def plot_ladder(run: TuningRun) -> Figure:
    """A bar of evidence for each rung, over a sample of its look."""
    tuning, figure = run.tuning, new_figure(8, 4.6)
    grid = figure.add_gridspec(2, len(tuning.rungs), height_ratios=(3, 1))
    axes = figure.add_subplot(grid[0, :])
    for place, rung in enumerate(tuning.rungs):
        rate, margin = rung.evidence_per_second or 0.0, 1.96 * (rung.standard_error or 0.0)
        colour = "tab:green" if rung is tuning.chosen else "0.7"
        axes.bar(place, rate, 0.55, yerr=margin or None, color=colour)
        label = _verdict(rung).replace(": ", ":\n") + ", kept" * (rung is tuning.chosen)
        top = (place, max(rate + margin, 0))
        axes.annotate(label, top, (0, 4), textcoords="offset points", ha="center", fontsize=8)
        sample = figure.add_subplot(grid[1, place])
        sample.imshow(_sample(run.scenes[rung.name]), interpolation="nearest")
        sample.set_axis_off()
    wanted = f"needed to select in {tuning.wanted_seconds:g} s"
    axes.axhline(tuning.wanted_evidence, color="tab:red", linestyle="--", label=wanted)
    axes.legend(loc="upper left", frameon=False)
    axes.set_xticks(range(len(tuning.rungs)), [literal(rung.name) for rung in tuning.rungs])
    axes.set_title(f"Tuning: {tuning.outcome}" + " (simulated viewer)" * run.simulated)
    axes.set(ylabel="Evidence (nats a second)", xlim=(-0.5, len(tuning.rungs) - 0.5))
    axes.set_ylim(top=1.3 * axes.get_ylim()[1])
    return figure


def _verdict(rung: Rung) -> str:
    if not rung.n_trials:
        return f"not shown: {rung.left_out or 'stopped before'}"
    return "no response" if rung.selection_seconds is None else f"{rung.selection_seconds:.1f} s"


def _sample(scene: Scene) -> Picture:
    picture, (x, y) = compose(scene.layers, 1.0), gaze_point(scene.layers.tags[0])
    box = Box(round(x), round(y), 0, 0).grown(scene.geometry.pixels(1.0))
    return np.asarray(picture[box.clipped(picture.shape).region])
