"""A study's results: as tables for people, as tidy files for programs, and as a page."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from foveatag.experiments.protocols.results import SIMULATED_NOTE
from foveatag.experiments.protocols.studies import MEASURES, Study
from foveatag.experiments.reports.protocol import TRIAL_COLUMNS, or_dash
from foveatag.support.comparisons import Spread
from foveatag.support.exports import write_csv, write_json
from foveatag.support.page import Page, literal, new_figure
from foveatag.support.staging import staged

# Each measure's title, and the format of its values.
_LOOKS = {
    "accuracy": ("Accuracy", ".0%"),
    "mean_seconds": ("Seconds", ".2f"),
    "bits_per_minute": ("ITR (bit/min)", ".0f"),
    "comfort": ("Comfort (1-5)", ".1f"),
}
_TITLES = tuple(title for title, _ in _LOOKS.values())
CONDITION_COLUMNS = ("Condition", "People", *_TITLES)
COMPARISON_COLUMNS = ("Measure", "Pair", "People", "Difference", "95 % interval", "p", "p (Holm)")
_FIRST_COLUMNS = ("participant", "session", "part", "onset", "duration")


def condition_rows(study: Study) -> list[list[object]]:
    """Means across people, each with its 95 % interval."""
    return [
        [
            name,
            len(people),
            *(_with_interval(study.spread(name, m), _LOOKS[m][1]) for m in MEASURES),
        ]
        for name, people in study.by_condition.items()
    ]


def comparison_rows(study: Study) -> list[list[object]]:
    return [
        [
            title,
            f"{each.first} − {each.second}",
            each.n,
            or_dash(each.difference, f"+z{form}"),
            "-" if each.low is None else f"{each.low:+z{form}} to {each.high:+z{form}}",
            or_dash(each.p, ".3g") + ("" if each.test == "paired t" else f" ({each.test})"),
            or_dash(each.p_holm, ".3g"),
        ]
        for measure, (title, form) in _LOOKS.items()
        for each in study.comparisons(measure)
    ]


def write_study(study: Study, folder: Path) -> Path:
    """Write results.json, the tidy trials.csv and report.html, and return the last."""
    columns = [*_FIRST_COLUMNS, *(name for name in TRIAL_COLUMNS if name not in _FIRST_COLUMNS)]
    with staged(folder, may_replace=lambda _: True) as scratch:
        write_json(scratch / "results.json", study.as_json())
        write_csv(scratch / "trials.csv", columns, _trial_rows(study, columns))
        _build_page(study).write(scratch / "report.html")
    return folder / "report.html"


def _trial_rows(study: Study, columns: Sequence[str]) -> Iterator[list[object]]:
    for run in study.runs:
        who = {"participant": run.participant.label, "session": run.participant.session}
        for trial in run.results["trials"]:
            yield [(trial | who)[column] for column in columns]


def _build_page(study: Study) -> Page:
    page = Page(study.title)
    for note in [SIMULATED_NOTE] * study.simulated + list(study.notes):
        page.notice(note)
    n_trials = sum(len(run.results["trials"]) for run in study.runs)
    counts = {"participants": len(study.participants), "runs": len(study.runs), "trials": n_trials}
    page.headline({caption: f"{count:,}" for caption, count in counts.items()})
    page.table(CONDITION_COLUMNS, condition_rows(study))
    page.paragraph(
        "Means across people, with 95 % t intervals. A person counts once, with their sessions "
        "pooled. The information transfer rate (ITR) includes the pauses between trials."
    )
    if measures := [m for m in MEASURES if any(study.spread(c, m).n for c in study.by_condition)]:
        caption = "Each gray line is a person. Blue is the mean, with its 95 % interval."
        page.figure(_plot_measures(study, measures), caption)
    if comparisons := comparison_rows(study):
        page.heading("Paired comparisons")
        page.table(COMPARISON_COLUMNS, comparisons)
        page.paragraph(
            "Two-sided paired t tests. Holm's correction is over the pairs of one measure. "
            "results.json also has the signed-rank test, which suits accuracies near 100 % better."
        )
    page.heading("Participants")
    page.table(("Participant", "Condition", "Trials", *_TITLES), _person_rows(study))
    page.heading("Runs")
    page.table(("Participant", "Session", "Blocks", "Outages", "Ended"), _run_rows(study))
    return page


def _person_rows(study: Study) -> Iterable[list[object]]:
    for who in study.participants:
        for name, people in study.by_condition.items():
            if own := people.get(who):
                values = (or_dash(own[measure], form) for measure, (_, form) in _LOOKS.items())
                yield [who, name, own["n_trials"], *values]


def _run_rows(study: Study) -> Iterable[list[object]]:
    for run in study.runs:
        seconds = [outage["seconds"] for outage in run.results["outages"]]
        yield [
            run.participant.label,
            run.participant.session,
            " → ".join(map(str, run.results["order"])),
            f"{len(seconds)}, of {sum(seconds):.0f} s" if seconds else "none",
            "complete" if run.results["completed"] else "cut short",
        ]


def _plot_measures(study: Study, measures: Sequence[str]) -> Figure:
    names = list(study.by_condition)
    figure = new_figure(9, 1.4 + 0.5 * len(names))
    panels = figure.subplots(1, len(measures), sharey=True, squeeze=False)[0]
    for axes, measure in zip(panels, measures, strict=True):
        _plot_measure(axes, study, measure)
    panels[0].set_yticks(range(len(names)), [literal(name) for name in names])
    panels[0].set_ylim(len(names) - 0.5, -0.5)
    return figure


def _plot_measure(axes: Axes, study: Study, measure: str) -> None:
    names, people = list(study.by_condition), study.participants
    places = np.arange(len(names))
    # Each person keeps an offset, so that equal values do not hide each other.
    for who, offset in zip(people, np.linspace(0.08, 0.3, len(people)), strict=True):
        values = np.array([study.points(name, measure).get(who) for name in names], float)
        axes.plot(values, places + offset, ".-", color="0.65", linewidth=0.7)
    spreads = [study.spread(name, measure) for name in names]
    means, lows, highs = np.array([(s.mean, s.low, s.high) for s in spreads], float).T
    axes.hlines(places, lows, highs, color="C0", linewidth=2)
    axes.plot(means, places, "o", color="C0")
    limits = {"accuracy": (-0.04, 1.04), "comfort": (0.8, 5.2)}
    axes.set(title=_LOOKS[measure][0], xlim=limits.get(measure, (0, None)))


def _with_interval(spread: Spread, form: str) -> str:
    interval = "" if spread.low is None else f" ({spread.low:{form}} to {spread.high:{form}})"
    return or_dash(spread.mean, form) + interval
