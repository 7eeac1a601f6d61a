"""An evaluation as a table for people, and as files for programs."""

import csv
import json
from dataclasses import asdict, astuple
from pathlib import Path

from foveatag.experiments.evaluation.results import Evaluation, Result, Score
from foveatag.text import as_cell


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


def write_json(evaluation: Evaluation, path: Path) -> None:
    path.write_text(json.dumps(asdict(evaluation), indent=1), encoding="utf-8")


def write_csv(evaluation: Evaluation, path: Path) -> None:
    """A row for each decoder, person and time."""
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file)
        table.writerow(
            [
                "decoder",
                "person",
                "n_trials",
                "stopping",
                "seconds",
                "accuracy",
                "low",
                "high",
                "itr",
            ]
        )
        for result in evaluation.results:
            names = [as_cell(result.decoder), as_cell(result.person), result.n_trials]
            table.writerows([*names, "fixed", *astuple(score)] for score in result.curve)
            if result.stopping:
                table.writerow([*names, "early", *astuple(result.stopping)])


def _range(score: Score) -> str:
    return f"{100 * score.low:.1f}-{percent(score.high)}"


def _stopping_cells(result: Result) -> list[str]:
    stop, idle = result.stopping, result.idle
    if stop is None or idle is None:
        return ["-"] * 5
    false = f"{idle.false_selections} of {idle.n_rest}" if idle.n_rest else "-"
    speed = [f"{stop.seconds:.2f} s", f"{stop.itr:.0f}"]
    return [percent(stop.accuracy), *speed, percent(idle.found), false]
