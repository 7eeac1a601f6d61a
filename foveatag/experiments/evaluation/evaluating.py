"""Score decoders on trials that they were not trained on."""

import math
import warnings
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from foveatag.acquisition.trials import Trials
from foveatag.decoding import Model
from foveatag.decoding.checks import check_error_rate
from foveatag.errors import FoveatagWarning, InputError, unknown_name
from foveatag.experiments.evaluation.decoders import decoder_of, make_decoder
from foveatag.experiments.evaluation.folds import Fold, Outcome, Plan
from foveatag.experiments.evaluation.people import pool, with_channels_of
from foveatag.experiments.evaluation.results import Evaluation, Result, for_everyone, summarise
from foveatag.experiments.evaluation.splits import held_out_blocks
from foveatag.experiments.evaluation.training import WINDOW_SECONDS
from foveatag.experiments.evaluation.workers import run_here, run_on_cluster

USUAL_SECONDS = (0.25, 0.5, 1.0, 1.5, 2.0, 3.0)
LONGEST_SECONDS = 4.2
SHORTEST_SECONDS = 0.05
MAX_CLASSES = 1000
SAVED_MODEL = "model"


def evaluate_decoders(
    people: Sequence[Trials],
    decoders: Sequence[str] = ("auto",),
    *,
    model: Model | None = None,
    split: str = "block",
    train_blocks: Sequence[str] = (),
    seconds: Sequence[float] = (),
    error_rate: float = 0.05,
    pause: float = 1.0,
    learning_curve: bool = True,
    seed: int = 0,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Evaluation:
    """Hold out each block or person in turn, and test a saved `model` on every trial.

    `decoders` are names or import paths. `pause` is the time between two selections, which the
    information transfer rate counts.
    """
    _check(people, [*decoders, model] if model else decoders, pause)
    lengths = _lengths(people, seconds)
    detail = min(lengths, key=lambda length: abs(length - 1.0))
    plan = Plan(lengths, detail, check_error_rate(error_rate), pause, learning_curve, seed)
    names = list(dict.fromkeys(decoders))
    sources, folds = _training_folds(people, names, split, train_blocks) if names else ([], [])
    if model is not None:
        for trials in people:
            decoder_of(model, trials)
            everything = np.ones(len(trials.y), dtype=bool)
            folds.append(
                Fold(SAVED_MODEL, trials.name, len(sources), ~everything, everything, model)
            )
            sources.append(with_channels_of(model, trials))

    if scheduler is None:
        outcomes = run_here(folds, sources, plan, jobs=jobs)
    else:
        outcomes = run_on_cluster(folds, sources, plan, scheduler=scheduler)
    for notice in dict.fromkeys(notice for outcome in outcomes for notice in outcome.notices):
        warnings.warn(notice, FoveatagWarning, stacklevel=2)

    results = _results(folds, outcomes, sources, plan)
    first = [result for result in results if result.decoder == results[0].decoder][-1]
    how = ("given blocks" if train_blocks else split) if names else "none"
    accuracy = first.curve[-1].accuracy
    return Evaluation(
        people[0].kind, how, accuracy, first.n_trials, detail, pause, error_rate, results
    )


def _check(people: Sequence[Trials], contenders: Sequence[object], pause: float) -> None:
    if not people or not contenders:
        raise InputError("An evaluation needs trials, and a decoder or a model.")
    if not 0 <= pause < math.inf:
        raise InputError(f"pause must be 0 or more seconds, not {pause!r}.")
    if len({trials.name for trials in people}) < len(people):
        raise InputError("Several sets of trials have the same name. Give each person their own.")
    for trials in people:
        if trials.kind != people[0].kind:
            raise InputError(
                f"{people[0].name} holds trials of {people[0].kind} and {trials.name} of "
                f"{trials.kind}. Evaluate each kind apart."
            )
        if trials.is_rest.all():
            raise InputError(f"{trials.name} holds only rest. Add trials with an attended tag.")
        if (count := _n_classes(trials)) > MAX_CLASSES:
            raise InputError(f"{trials.name} has {count} classes; the limit is {MAX_CLASSES}.")


def _lengths(people: Sequence[Trials], asked: Sequence[float]) -> tuple[float, ...]:
    shortest = min(people, key=lambda trials: trials.seconds)
    for seconds in asked:
        if not SHORTEST_SECONDS <= seconds < shortest.seconds + 0.5 / shortest.sfreq:
            raise InputError(
                f"seconds must lie from {SHORTEST_SECONDS:g} to {shortest.seconds:g}, the length "
                f"of the trials of {shortest.name}, not {seconds:g}."
            )
    if asked:
        return tuple(sorted(set(map(float, asked))))
    if shortest.kind == "expressions":
        return (min(WINDOW_SECONDS, shortest.seconds),)
    longest = min(LONGEST_SECONDS, shortest.seconds)
    return (*(seconds for seconds in USUAL_SECONDS if seconds < longest - 0.05), longest)


def _training_folds(
    people: Sequence[Trials], decoders: Sequence[str], split: str, train_blocks: Sequence[str]
) -> tuple[list[Trials], list[Fold]]:
    for name in decoders:
        make_decoder(name, people[0], seed=0)  # A mistyped name fails before any work is done.
    if split == "block":
        sources = list(people)
        tests = [
            (trials.name, source, test)
            for source, trials in enumerate(people)
            for test in held_out_blocks(trials, train_blocks)
        ]
    elif split != "person":
        raise unknown_name("split", split, ["block", "person"])
    elif len(people) < 2 or train_blocks:
        raise InputError("A split by person needs at least two people, and no training blocks.")
    else:
        sources = [pool(people)]
        tests = [(trials.name, 0, sources[0].groups == trials.name) for trials in people]
    return sources, [
        Fold(name, person, source, ~test, test)
        for name in decoders
        for person, source, test in tests
    ]


def _results(
    folds: Sequence[Fold], outcomes: Sequence[Outcome], sources: Sequence[Trials], plan: Plan
) -> list[Result]:
    """For each decoder: each person, then everyone if there are several."""
    grouped: dict[str, dict[tuple[str, int], list[Outcome]]] = {}
    for fold, outcome in zip(folds, outcomes, strict=True):
        grouped.setdefault(fold.decoder, {}).setdefault((fold.person, fold.source), []).append(
            outcome
        )
    results = []
    for decoder, by_person in grouped.items():
        people = []
        for (person, source), own in by_person.items():
            trials = sources[source]
            result = summarise(decoder, person, own, _n_classes(trials), plan)
            shapes = {name: np.asarray(shape).tolist() for name, shape in own[0].shapes.items()}
            people.append(replace(result, channels=list(trials.channels or ()) or None, **shapes))
        results += people
        if len(people) > 1:
            everything = [outcome for own in by_person.values() for outcome in own]
            results.append(for_everyone(everything, people, plan))
    return results


def _n_classes(trials: Trials) -> int:
    tags = trials.frequencies if trials.codes is None else trials.codes
    return len(np.unique(trials.y) if tags is None else tags)
