"""An evaluation as tables, each a list of columns and a list of rows."""

from dataclasses import astuple, fields

from foveatag.experiments.evaluation.results import Evaluation, Result, Score


def accuracy_table(evaluation: Evaluation) -> tuple[list[str], list[list[str]]]:
    """Columns, and a row for each decoder and person."""
    seconds = [score.seconds for score in evaluation.results[0].curve]
    columns = ["Decoder", "Person", "Trials", *(f"{length:.3g} s" for length in seconds)]
    columns.append(f"95 % interval, {evaluation.detail_seconds:.3g} s")
    rows = []
    for result in evaluation.results:
        detail = result.curve[seconds.index(evaluation.detail_seconds)]
        accuracies = [percent(score.accuracy) for score in result.curve]
        rows.append(
            [result.decoder, result.person, str(result.n_trials), *accuracies, _range(detail)]
        )
    return columns, rows


def speed_table(evaluation: Evaluation) -> tuple[list[str], list[list[str]]]:
    """Columns and rows of the best rate at a fixed time, and of early stopping."""
    columns = ["Decoder", "Person", "Best fixed bit/min", "Early stopping", "Mean time", "bit/min"]
    columns += ["Found with idle", "False in rest"]
    rows = []
    for result in evaluation.results:
        best = max(result.curve, key=lambda score: score.itr)
        fixed = f"{best.itr:.0f} at {best.seconds:.3g} s"
        rows.append([result.decoder, result.person, fixed, *_stopping_cells(result)])
    return columns, rows


def confusion_table(result: Result) -> tuple[list[str], list[list[object]]]:
    rows = zip(result.labels, result.confusion, strict=True)
    return ["", *map(str, result.labels)], [[label, *counts] for label, counts in rows]


def percent(share: float) -> str:
    return f"{100 * share:.1f} %"


def score_table(evaluation: Evaluation) -> tuple[list[str], list[list[object]]]:
    """For programs: plain numbers, in a row for each decoder, person and time."""
    columns = ["decoder", "person", "n_trials", "stopping", *(each.name for each in fields(Score))]
    rows: list[list[object]] = []
    for result in evaluation.results:
        names = [result.decoder, result.person, result.n_trials]
        rows += [[*names, "fixed", *astuple(score)] for score in result.curve]
        if result.stopping:
            rows.append([*names, "early", *astuple(result.stopping)])
    return columns, rows


def _range(score: Score) -> str:
    return f"{100 * score.low:.1f}-{percent(score.high)}"


def _stopping_cells(result: Result) -> list[str]:
    stop, idle = result.stopping, result.idle
    if stop is None or idle is None:
        return ["-"] * 5
    false = f"{idle.false_selections} of {idle.n_rest}" if idle.n_rest else "-"
    speed = [f"{stop.seconds:.2f} s", f"{stop.itr:.0f}"]
    return [percent(stop.accuracy), *speed, percent(idle.found), false]
