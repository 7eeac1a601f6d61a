"""The HTML report of an evaluation."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from foveatag.evaluation import tables
from foveatag.evaluation.people import EVERYONE
from foveatag.evaluation.results import Evaluation, Result
from foveatag.evaluation.tables import accuracy_table, percent, speed_table, title_of
from foveatag.support.page import Page, literal, new_figure
from foveatag.support.plots import plot_confusion, plot_pattern, plot_response

MOST_PEOPLE_DRAWN = 12

_SPLITS = {
    "block": "Each block was held out in turn, and decoded after training on that person's others.",
    "given blocks": "The decoders were trained on the blocks given, and tested on all the others.",
    "person": "Each person was held out in turn, and decoded after training on the other people.",
    "none": "A saved model was tested on every trial not known to have trained it.",
}


def write_evaluation_report(evaluation: Evaluation, path: str | Path) -> Path:
    page = Page("Evaluation" + " (simulated)" * evaluation.simulated)
    attention = evaluation.kind != "expressions"
    page.headline(_headline(evaluation.overall[0], attention=attention))
    for note in [tables.SIMULATED_NOTE] * evaluation.simulated + evaluation.notes:
        page.notice(note)
    page.paragraph(_SPLITS[evaluation.split])
    _add_comparisons(page, evaluation)

    page.heading("Accuracy and speed")
    page.figure(
        _against_time(evaluation),
        "Bars are 95 % confidence intervals over trials, faint lines are single people, and the "
        f"dashed line is chance. The information transfer rate counts {evaluation.pause:g} s "
        "between selections. A star marks early stopping at an error rate of "
        f"{100 * evaluation.error_rate:g} %.",
    )
    page.table(*accuracy_table(evaluation))
    if attention:
        page.table(*speed_table(evaluation))

    detail = f"{evaluation.detail_seconds:.3g} s"
    page.heading("Confidence and training")
    page.figure(
        _reliability_and_learning(evaluation.overall),
        f"At {detail}. Confidence that can be trusted lies on the diagonal.",
    )
    page.heading("Confusion")
    for result in evaluation.overall:
        figure = new_figure(5.6, 5.0)
        plot_confusion(
            figure.subplots(), np.array(result.confusion), result.targets or result.labels
        )
        page.figure(
            figure, f"{title_of(result)}, at {detail}. Darker is a larger share of the row."
        )
    _add_responses(page, evaluation)
    return page.write(path)


def _headline(result: Result, *, attention: bool) -> dict[str, str]:
    longest = result.curve[-1]
    figures = {
        f"right at {longest.seconds:.3g} s ({title_of(result)})": percent(longest.accuracy),
        "trials tested": str(result.n_trials),
    }
    if attention and (stop := result.stopping):
        figures[f"right with early stopping, in {stop.seconds:.2f} s"] = percent(stop.accuracy)
        figures["bit/min with early stopping"] = f"{stop.itr:.0f}"
    return figures


def _add_comparisons(page: Page, evaluation: Evaluation) -> None:
    columns, rows = tables.people_table(evaluation)
    if rows:
        page.heading("Across people")
        if len(evaluation.overall) > 1:
            page.figure(
                _people_by_condition(evaluation),
                "Each small point is a person, and grey lines join their scores. Bars are 95 % "
                "confidence intervals of the mean across people.",
            )
        page.table(columns, rows)
    if evaluation.comparisons:
        page.heading("Comparisons")
        page.table(*tables.comparison_table(evaluation))
        page.paragraph(
            "Differences are in percentage points, and tests are two-sided. The paired t test "
            "and the signed-rank test count people. McNemar's and Fisher's count one person's "
            "trials, and say nothing of others. Holm's correction is for all rows of this table."
        )


def _people_by_condition(evaluation: Evaluation) -> Figure:
    lengths = list(dict.fromkeys(each.seconds for each in evaluation.conditions))
    figure = new_figure(9, 3.6)
    for axes, seconds in zip(
        figure.subplots(1, len(lengths), squeeze=False)[0], lengths, strict=True
    ):
        scores = [each for each in evaluation.conditions if each.seconds == seconds]
        places = {(each.decoder, each.condition): at for at, each in enumerate(scores)}
        people: dict[str, list[tuple[int, float]]] = {}
        for result in (each for each in evaluation.results if each.person != EVERYONE):
            accuracy = next(score.accuracy for score in result.curve if score.seconds == seconds)
            people.setdefault(result.person, []).append(
                (places[result.decoder, result.condition], 100 * accuracy)
            )
        for points in people.values():
            axes.plot(*zip(*points, strict=True), ".-", color="0.7", linewidth=0.8)
        for at, each in enumerate(scores):
            mean = each.accuracy.mean or 0.0
            low, high = (
                mean if end is None else end for end in (each.accuracy.low, each.accuracy.high)
            )
            errors = [[100 * (mean - low)], [100 * (high - mean)]]
            axes.errorbar(at + 0.08, 100 * mean, errors, fmt=f"C{at % 10}o", capsize=3)
        names = [
            "\n".join(literal(one[-24:]) for one in (each.decoder, each.condition) if one)
            for each in scores
        ]
        axes.set_xticks(range(len(scores)), names, rotation=90 * (len(scores) > 5))
        axes.set(
            title=f"At {seconds:.3g} s",
            ylabel="Right (%)",
            ylim=(0, 103),
            xlim=(-0.5, len(scores) - 0.5),
        )
    return figure


def _against_time(evaluation: Evaluation) -> Figure:
    figure = new_figure(9, 3.8)
    accuracy, rate = figure.subplots(1, 2)
    for number, overall in enumerate(evaluation.overall):
        colour = f"C{number}"
        for result in evaluation.results:
            if (result.decoder, result.condition) == (overall.decoder, overall.condition):
                seconds = [score.seconds for score in result.curve]
                style = "o-" if result is overall else ".-"
                alpha = 1.0 if result is overall else 0.15
                shares = [100 * score.accuracy for score in result.curve]
                accuracy.plot(seconds, shares, ".-", color=colour, alpha=0.15)
                rates = [score.itr for score in result.curve]
                rate.plot(seconds, rates, style, color=colour, alpha=alpha, markersize=4)
        _plot_accuracy(accuracy, [asdict(score) for score in overall.curve], "seconds", number)
        if stop := overall.stopping:
            accuracy.plot(stop.seconds, 100 * stop.accuracy, "*", color=colour, markersize=13)
            rate.plot(stop.seconds, stop.itr, "*", color=colour, markersize=13)
    for chance in {round(100 * result.chance) for result in evaluation.overall}:
        accuracy.axhline(chance, color="0.75", linestyle="--", linewidth=1)
    accuracy.set(title="Accuracy", xlabel="Seconds of data", xlim=(0, None))
    rate.set(title="Information transfer rate", xlabel="Seconds of data", ylabel="bit/min")
    rate.set(xlim=(0, None), ylim=(0, max(1.0, 1.05 * rate.get_ylim()[1])))
    _add_legend(figure, evaluation.overall)
    return figure


def _reliability_and_learning(results: Sequence[Result]) -> Figure:
    figure = new_figure(9, 3.8)
    reliability, learning = figure.subplots(1, 2)
    reliability.plot([0, 1], [0, 100], color="0.75", linestyle="--")
    for number, result in enumerate(results):
        _plot_accuracy(reliability, result.reliability, "confidence", number)
        _plot_accuracy(learning, result.learning_curve, "n_training", number)
    reliability.set(title="Reliability", xlabel="Stated confidence")
    learning.set(title="Learning curve", xlabel="Training trials", xlim=(0, None))
    learning.set_visible(any(result.learning_curve for result in results))
    _add_legend(figure, results)
    return figure


def _plot_accuracy(axes: Axes, points: Sequence[Mapping[str, float]], x: str, number: int) -> None:
    low, accuracy, high = (
        100 * np.array([point[name] for point in points]) for name in ("low", "accuracy", "high")
    )
    places, errors = [point[x] for point in points], [accuracy - low, high - accuracy]
    axes.errorbar(places, accuracy, errors, fmt=f"C{number % 10}o-", markersize=4, capsize=2)
    axes.set(ylabel="Right (%)", ylim=(0, 103))


def _add_legend(figure: Figure, results: Sequence[Result]) -> None:
    lines = [Line2D([], [], color=f"C{number}", marker="o") for number in range(len(results))]
    names = [literal(title_of(result)[-60:]) for result in results]
    figure.legend(lines, names, loc="outside lower center", ncols=3, frameon=False)


def _add_responses(page: Page, evaluation: Evaluation) -> None:
    """Each person's pattern and response, as the first decoder that has them learnt them."""
    people: dict[tuple[str, str | None], Result] = {}
    for result in evaluation.results:
        if result.pattern is not None:
            people.setdefault((result.person, result.condition), result)
    if people:
        page.heading("Scalp pattern and response")
    for result in list(people.values())[:MOST_PEOPLE_DRAWN]:
        figure = new_figure(9 if result.response else 4.5, 3.4)
        axes = figure.subplots(1, 2 if result.response else 1, squeeze=False)[0]
        plot_pattern(axes[0], np.array(result.pattern), result.channels)
        if result.response:
            plot_response(axes[1], np.array(result.response), np.array(result.response_times))
        page.figure(figure, f"{result.person}, as learnt in the first fold by {title_of(result)}.")
    if len(people) > MOST_PEOPLE_DRAWN:
        page.paragraph(f"The other {len(people) - MOST_PEOPLE_DRAWN} people are in the JSON.")
