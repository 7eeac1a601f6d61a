"""`foveatag evaluate`: score decoders on trials that they were not trained on."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from foveatag.cli.file_options import TrialData, check_recordings_spared
from foveatag.cli.options import AsJson, Seed
from foveatag.cli.printing import print_json, print_table, print_text, print_warning
from foveatag.cli.trial_options import people_from, with_trial_options

_DECODER = (
    "auto; fbcca, trca or tdca for SSVEP; cnn, lenet or lda for expressions; or the import path "
    "of a scikit-learn estimator. May be repeated."
)
_MOST_CONFUSION_LABELS = 16
_JSON, _CSV, _REPORT = "results.json", "results.csv", "report.html"


@with_trial_options
def evaluate(
    data: TrialData,
    decoder: Annotated[list[str] | None, typer.Option(help=_DECODER, show_default="auto")] = None,
    model: Annotated[
        Path | None, typer.Option(help="Test this saved model on the trials that did not train it.")
    ] = None,
    split: Annotated[str, typer.Option(help="Hold out each block, or each person.")] = "block",
    train_block: Annotated[
        list[str] | None, typer.Option(help="Train on this block only. May be repeated.")
    ] = None,
    seconds: Annotated[
        list[float] | None, typer.Option(help="Score at this length. May be repeated.")
    ] = None,
    error_rate: Annotated[float, typer.Option(help="What early stopping aims for.")] = 0.05,
    pause: Annotated[float, typer.Option(help="Seconds between selections, for bit/min.")] = 1.0,
    learning_curve: Annotated[bool, typer.Option(help="Also train on fewer trials.")] = True,
    jobs: Annotated[int, typer.Option(help="Processes to use; -1 for one a core.")] = 1,
    scheduler: Annotated[str | None, typer.Option(help="Address of a Dask scheduler.")] = None,
    out: Annotated[
        Path | None, typer.Option(help="Folder for report.html, results.csv and results.json.")
    ] = None,
    seed: Seed = 0,
    as_json: AsJson = False,
    **cutting: Any,
) -> None:
    """Score decoders on blocks or people that they were not trained on."""
    from foveatag.evaluation import evaluate_decoders, tables
    from foveatag.evaluation.training import load_with_fingerprints
    from foveatag.support.exports import write_csv, write_json

    with _notices_kept() as notices:
        saved = load_with_fingerprints(model) if model else None
        own = [word for name in decoder or () for word in ("--decoder", name)]
        own += ["--model", str(model)] * bool(model) + ["--out", str(out)] * bool(out)
        people = people_from(["evaluate", *own], data, cutting)
        if cutting.get("window") and people[0].kind == "expressions":
            seconds = [*(seconds or ()), cutting["window"]]
        if out:
            check_recordings_spared(out / name for name in (_JSON, _CSV, _REPORT))
            out.mkdir(parents=True, exist_ok=True)
        evaluation = evaluate_decoders(
            people,
            decoder or ([] if saved else ["auto"]),
            model=saved,
            split=split.lower(),
            train_blocks=train_block or (),
            seconds=seconds or (),
            error_rate=error_rate,
            pause=pause,
            learning_curve=learning_curve and (as_json or out is not None),
            seed=seed,
            jobs=jobs,
            scheduler=scheduler,
            copy=False,
        )
    for note in evaluation.notes:
        if note not in notices:
            print_warning(note)
    evaluation = replace(evaluation, notes=list(dict.fromkeys([*evaluation.notes, *notices])))
    if out:
        from foveatag.evaluation.report import write_evaluation_report

        write_json(out / _JSON, evaluation)
        write_csv(out / _CSV, *tables.score_table(evaluation))
        write_evaluation_report(evaluation, out / _REPORT)
    if as_json:
        print_json(evaluation)
        return

    print_table(*tables.accuracy_table(evaluation))
    first = evaluation.overall[0]
    if evaluation.kind != "expressions":
        print_text("")
        print_table(*tables.speed_table(evaluation))
    elif len(first.labels) <= _MOST_CONFUSION_LABELS:
        print_text(f"\nWindows as {first.decoder} decided them, with a row for each true label:")
        print_table(*tables.confusion_table(first))
    for columns, rows in (tables.people_table(evaluation), tables.comparison_table(evaluation)):
        if rows:
            print_text("")
            print_table(columns, rows)
    if evaluation.simulated:
        print_text(f"\n{tables.SIMULATED_NOTE}")
    print_text(f"\nReport: {out / _REPORT}" if out else "\nAdd --out DIR for a report.")


@contextmanager
def _notices_kept() -> Iterator[list[str]]:
    """What was left out or assumed belongs in the report as well as on the terminal."""
    notices: list[str] = []

    def show(message: Warning | str, *_: object, **__: object) -> None:
        notices.append(str(message))
        print_warning(message)

    with warnings.catch_warnings():
        warnings.showwarning = show
        yield notices
