"""A protocol's results: as tables for people, as files for programs, and as a page."""

from collections.abc import Iterable, Sequence
from dataclasses import astuple, fields
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from foveatag.experiments.protocols.results import SIMULATED_NOTE, ConditionResult, RunResult
from foveatag.experiments.protocols.saved import RESULTS_FILE, TEXT_FILE
from foveatag.experiments.protocols.scoring import TrialRow
from foveatag.experiments.reports import runs
from foveatag.experiments.reports.visibility import add_visibility
from foveatag.loop.photodiode import DisplayLag
from foveatag.stimulus import compose
from foveatag.support.exports import write_csv, write_json
from foveatag.support.page import Page, literal, new_figure
from foveatag.support.plots import plot_confusion
from foveatag.support.staging import staged

CONDITION_COLUMNS = (
    "Condition", "Trials", "Accuracy", "95 % interval", "Seconds", "bit/min", "Comfort (1-5)",
)  # fmt: skip
TRIAL_COLUMNS = tuple(field.name for field in fields(TrialRow))


def condition_rows(conditions: Iterable[ConditionResult]) -> list[list[object]]:
    return [
        [
            each.name,
            each.n_trials,
            or_dash(each.accuracy, ".0%"),
            "-" if each.low is None else f"{each.low:.0%} to {each.high:.0%}",
            or_dash(each.mean_seconds, ".2f"),
            or_dash(each.bits_per_minute, ".0f"),
            or_dash(each.comfort, ".1f"),
        ]
        for each in conditions
    ]


def describe_poses(poses: Sequence[tuple[str, str]]) -> str:
    n_right = sum(asked == seen for asked, seen in poses)
    return f"{n_right} of {len(poses)} poses got the right live label."


def findings(result: RunResult) -> list[str]:
    """What the table of conditions leaves out, in sentences."""
    lines = [f"{result.cut_short} What there was is saved."] if result.cut_short else []
    if result.scorer.n_parts > 1:
        lines.append(f"The run was resumed, and has {result.scorer.n_parts} parts.")
    if outages := result.scorer.outages:
        told = ", ".join(f"{o['seconds']:.1f} s from {o['start']:.0f} s" for o in outages[:5])
        lines.append(
            f"Outages of the amplifier: {told}{', and more' * (len(outages) > 5)}. "
            f"Trials lost to them, which do not count: {result.scorer.n_lost}."
        )
    for name, each in result.calibrations.items():
        which = f" of {name!r}" if len(result.protocol.conditions) > 1 else ""
        lines.append(
            f"Calibration{which}: {each.grade}. {each.accuracy:.0%} of {each.n_trials} left-out "
            f"trials right, in {each.mean_seconds:.2f} s each. {' '.join(each.advice)}"
        )
    lines += [
        f"Block {c['block']}: {c['text']!r} was copied as {c['typed']!r}." for c in result.copied
    ]
    if result.scorer.selections:
        typed = "" if result.typed is None else f" Typed: {result.typed!r}"
        lines.append(f"Selected freely: {' | '.join(result.scorer.selections)}.{typed}")
    if result.scorer.poses:
        lines.append(describe_poses(result.scorer.poses))
    lines += [
        f"Condition {name!r}: {report.summary}"
        for name, report in result.flashes.items()
        if not report.within_thresholds
    ]
    medians = {name: f"{each.median:.0f}" for name, each in result.visibility.items()}
    if medians:
        told = ", ".join(f"{m} ({name})" if len(medians) > 1 else m for name, m in medians.items())
        lines.append(f"Visibility at the fovea, in times the modelled detection threshold: {told}.")
    if result.timing.n_dropped:
        lines.append(f"{result.timing.n_dropped:,} frames were dropped during the flicker.")
    if result.display_lag is not None:
        lines.append(result.display_lag.summary)
    return lines


def write_results(result: RunResult, folder: Path | None = None) -> Path:
    """Write results.json, results.csv, trials.csv and report.html, by default beside the run."""
    folder, who = folder or result.folder, result.participant
    person = (None, None) if who is None else (who.label, who.session)
    with staged(folder, may_replace=lambda _: True) as scratch:
        write_json(scratch / RESULTS_FILE, result.as_json())
        columns = [field.name for field in fields(ConditionResult)]
        write_csv(scratch / "results.csv", columns, map(astuple, result.conditions))
        rows = ((*astuple(row), *person) for row in result.scorer.rows())
        write_csv(scratch / "trials.csv", (*TRIAL_COLUMNS, "participant", "session"), rows)
        if result.typed is not None:
            (scratch / TEXT_FILE).write_text(result.typed, encoding="utf-8", errors="replace")
        _build_page(result).write(scratch / "report.html")
    return folder / "report.html"


def _build_page(result: RunResult) -> Page:
    page = Page(result.protocol.title)
    if (who := result.participant) is not None:
        page.paragraph(f"Participant {who.label}, session {who.session}.")
    if result.cut_short:
        page.notice(result.cut_short)
    if result.simulated:
        page.notice(SIMULATED_NOTE)
    if conditions := result.conditions:
        page.table(CONDITION_COLUMNS, condition_rows(conditions))
        page.paragraph(
            "A trial's answer is the first tag that the decoder was sure of, or else the likeliest "
            "at its end. Bits a minute include the pauses between trials."
        )
    if len(conditions) > 1:
        page.figure(_compare(conditions), "The conditions side by side, with 95 % intervals.")
    for line in findings(result)[bool(result.cut_short) :]:
        page.paragraph(line)
    if result.scorer.poses:
        page.figure(_confusion(result.scorer.poses), "The test round: asked for, and labelled.")
    for name in result.scenes:
        _add_condition(page, result, name)
    if result.timing.n_frames:
        page.heading("Frame timing")
        runs.add_frame_timing(page, result.timing, on_screen=result.on_screen)
    if result.display_lag is not None:
        page.figure(_lags(result.display_lag), result.display_lag.summary)
    page.paragraph(f"Seed {result.protocol.seed}. All settings are in settings.json.")
    return page


def _add_condition(page: Page, result: RunResult, name: str) -> None:
    scene = result.scenes[name]
    trials = [trial for trial in result.scorer.trials if trial.condition == name]
    page.heading(f"Condition: {name}" if len(result.scenes) > 1 else "Tags, decoder and trials")
    is_photo = result.protocol.tag_sets[name].picture is not None
    picture = runs.picture_with_tags(scene.layers) if is_photo else compose(scene.layers, 1.0)
    look = "The tags at rest" if is_photo else "All tags on"
    page.figure(picture, f"{look}. {result.flashes[name].summary}")
    if name in result.visibility:
        add_visibility(page, result.visibility[name], scene.layers)
    if name in result.models:
        runs.add_decoder(page, result.models[name])
    runs.add_evidence(page, trials, result.protocol.error_rate)
    if trials:
        runs.add_trials(page, trials, scene.names)


def _compare(conditions: Sequence[ConditionResult]) -> Figure:
    figure = new_figure(9, 1 + 0.4 * len(conditions))
    measures = {"accuracy": "Accuracy", "mean_seconds": "Seconds", "comfort": "Comfort (1-5)"}
    if not any(each.n_ratings for each in conditions):
        del measures["comfort"]
    panels = figure.subplots(1, len(measures), sharey=True)
    places = np.arange(len(conditions))
    for axes, (measure, title) in zip(panels, measures.items(), strict=True):
        axes.barh(places, [getattr(each, measure) or 0 for each in conditions], 0.6, alpha=0.7)
        axes.set(title=title, xlim=(0, {"accuracy": 1.02, "comfort": 5}.get(measure)))
    lows, highs = np.array([(each.low, each.high) for each in conditions], float).T
    panels[0].hlines(places, lows, highs, color="black")
    panels[0].set_yticks(places, [literal(each.name) for each in conditions])
    panels[0].invert_yaxis()
    return figure


def _confusion(poses: Sequence[tuple[str, str]]) -> Figure:
    labels = sorted({label for pair in poses for label in pair})
    counts = np.array([[poses.count((asked, seen)) for seen in labels] for asked in labels])
    figure = new_figure(5.5, 5)
    plot_confusion(figure.subplots(), counts, labels)
    return figure


def _lags(lag: DisplayLag) -> Figure:
    figure = new_figure(9, 2)
    axes = figure.subplots()
    axes.plot(1e3 * lag.lags, ".")
    axes.set(xlabel="Change of the patch", ylabel="Lag (ms)")
    return figure


def or_dash(value: float | None, form: str) -> str:
    return "-" if value is None else format(value, form)
