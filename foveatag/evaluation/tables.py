"""An evaluation as tables, each a list of columns and a list of rows."""

from dataclasses import astuple, fields

from foveatag.evaluation.results import Evaluation, Result, Score
from foveatag.support.comparisons import Spread

SIMULATED_NOTE = (
    "Results marked as simulated come from simulated signals, and say nothing about people."
)


def accuracy_table(evaluation: Evaluation) -> tuple[list[str], list[list[str]]]:
    """Columns, and a row for each decoder and person."""
    seconds = [score.seconds for score in evaluation.results[0].curve]
    columns = [*_headings(evaluation), "Trials", *(f"{length:.3g} s" for length in seconds)]
    columns.append(f"95 % interval, {evaluation.detail_seconds:.3g} s")
    rows = []
    for result in evaluation.results:
        detail = result.curve[seconds.index(evaluation.detail_seconds)]
        accuracies = [percent(score.accuracy) for score in result.curve]
        accuracies[-1] += " (chance)" * result.at_chance
        rows.append(
            [*_names(evaluation, result), str(result.n_trials), *accuracies, _range(detail)]
        )
    return columns, rows


def speed_table(evaluation: Evaluation) -> tuple[list[str], list[list[str]]]:
    """Columns and rows of the best rate at a fixed time, and of early stopping."""
    columns = [
        *_headings(evaluation),
        "Best fixed bit/min",
        "Early stopping",
        "Mean time",
        "bit/min",
    ]
    columns += ["Found with idle", "False in rest"]
    rows = []
    for result in evaluation.results:
        best = max(result.curve, key=lambda score: score.itr)
        fixed = f"{best.itr:.0f} at {best.seconds:.3g} s"
        rows.append([*_names(evaluation, result), fixed, *_stopping_cells(result)])
    return columns, rows


def people_table(evaluation: Evaluation) -> tuple[list[str], list[list[str]]]:
    """Each decoder in each condition, with the spread between people. No rows for one person."""
    columns = [
        "Decoder",
        "Condition",
        "Time",
        "People",
        "Mean right",
        "SD",
        "95 % interval",
        "bit/min",
        "SD",
    ]
    rows = [
        [
            _marked(each.decoder, each.simulated),
            each.condition or "-",
            f"{each.seconds:.3g} s",
            str(each.accuracy.n),
            percent(each.accuracy.mean or 0.0),
            _points(each.accuracy.sd).lstrip("+"),
            _range(each.accuracy),
            f"{each.itr.mean:.0f}",
            f"{each.itr.sd:.0f}",
        ]
        for each in evaluation.conditions
        if each.accuracy.n > 1
    ]
    return _without_empty(columns, rows)


def comparison_table(evaluation: Evaluation) -> tuple[list[str], list[list[str]]]:
    """Differences in accuracy, in percentage points."""
    columns = [
        "Comparison",
        "Within",
        "Time",
        "Difference",
        "95 % interval",
        "Test",
        "n",
        "p",
        "p (Holm)",
    ]
    rows = [
        [
            _marked(f"{each.first} − {each.second}", each.simulated),
            each.within or "-",
            f"{each.seconds:.3g} s",
            _points(each.difference),
            "-" if each.low is None else f"{_points(each.low)} to {_points(each.high)}",
            each.test,
            str(each.n),
            *("-" if p is None else f"{p:.2g}" for p in (each.p, each.p_holm)),
        ]
        for each in evaluation.comparisons
    ]
    return _without_empty(columns, rows)


def title_of(result: Result) -> str:
    """A decoder in a condition, for a legend or a caption."""
    return _marked(", ".join(filter(None, (result.decoder, result.condition))), result.simulated)


def confusion_table(result: Result) -> tuple[list[str], list[list[object]]]:
    rows = zip(result.labels, result.confusion, strict=True)
    return ["", *map(str, result.labels)], [[label, *counts] for label, counts in rows]


def percent(share: float) -> str:
    return f"{100 * share:.1f} %"


def score_table(evaluation: Evaluation) -> tuple[list[str], list[list[object]]]:
    """For programs: plain numbers, in a row for each decoder, person and time."""
    columns = ["decoder", "person", "n_trials", "stopping", *(each.name for each in fields(Score))]
    columns += ["condition", "simulated", "chance"]
    rows: list[list[object]] = []
    for result in evaluation.results:
        names = [result.decoder, result.person, result.n_trials]
        more = [result.condition, result.simulated, result.chance]
        rows += [[*names, "fixed", *astuple(score), *more] for score in result.curve]
        if result.stopping:
            rows.append([*names, "early", *astuple(result.stopping), *more])
    return columns, rows


def _headings(evaluation: Evaluation) -> list[str]:
    has_conditions = any(result.condition for result in evaluation.results)
    return ["Decoder", *["Condition"] * has_conditions, "Person"]


def _names(evaluation: Evaluation, result: Result) -> list[str]:
    conditions = [result.condition or "-"] * ("Condition" in _headings(evaluation))
    return [result.decoder, *conditions, _marked(result.person, result.simulated)]


def _marked(name: str, simulated: bool) -> str:
    return f"{name} (simulated)" if simulated else name


def _without_empty(columns: list[str], rows: list[list[str]]) -> tuple[list[str], list[list[str]]]:
    kept = [at for at in range(len(columns)) if any(row[at] != "-" for row in rows)]
    return [columns[at] for at in kept], [[row[at] for at in kept] for row in rows]


def _points(share: float | None) -> str:
    return "-" if share is None else f"{100 * share:+.1f}"


def _range(score: Score | Spread) -> str:
    if score.low is None or score.high is None or score.low == score.high:
        return "-"
    return f"{100 * score.low:.1f}-{percent(score.high)}"


def _stopping_cells(result: Result) -> list[str]:
    stop, idle = result.stopping, result.idle
    if stop is None or idle is None:
        return ["-"] * 5
    false = f"{idle.false_selections} of {idle.n_rest}" if idle.n_rest else "-"
    speed = [f"{stop.seconds:.2f} s", f"{stop.itr:.0f}"]
    return [percent(stop.accuracy), *speed, percent(idle.found), false]
