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
from foveatag.evaluation.contrasts import condition_scores, contrasts
from foveatag.evaluation.decoders import decoder_of, make_decoder
from foveatag.evaluation.diagnosis import (
    MOST_PEOPLE_DIAGNOSED,
    doubts_about,
    target_names,
)
from foveatag.evaluation.folds import Fold, Outcome, Plan
from foveatag.evaluation.people import (
    on_frequencies,
    person_of,
    pool,
    seen_by,
    with_channels_of,
)
from foveatag.evaluation.results import Evaluation, Result, for_everyone, summarise
from foveatag.evaluation.splits import held_out_blocks
from foveatag.evaluation.training import WINDOW_SECONDS
from foveatag.evaluation.workers import run_here, run_on_cluster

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
    copy: bool = True,
) -> Evaluation:
    """Hold out each block or person in turn, and test a saved `model` on every trial new to it.

    `decoders` are names or import paths. `pause` is the time between two selections, which the
    information transfer rate counts. Without `copy`, each fold reorders `X` in place and puts it
    back, which saves memory but leaves it shuffled if interrupted.
    """
    _check(people, [*decoders, model] if model else decoders, pause)
    lengths = _lengths(people, seconds)
    detail = min(lengths, key=lambda length: abs(length - 1.0))
    plan = Plan(lengths, detail, check_error_rate(error_rate), pause, learning_curve, seed, copy)
    names = list(dict.fromkeys(decoders))
    sources, folds = _training_folds(people, names, split, train_blocks) if names else ([], [])
    notes = []
    if model is not None:
        notes = _add_model_folds(model, people, sources, folds)
    # What cuts trials again may hold an open file, which cannot travel to a worker.
    sources = [replace(trials, with_margins=None) for trials in sources]

    if scheduler is None:
        outcomes = run_here(folds, sources, plan, jobs=jobs)
    else:
        outcomes = run_on_cluster(folds, sources, plan, scheduler=scheduler)
    for notice in dict.fromkeys(notice for outcome in outcomes for notice in outcome.notices):
        warnings.warn(notice, FoveatagWarning, stacklevel=2)

    results = _results(folds, outcomes, sources, plan)
    notes += _doubts(people, results)
    for note in notes if people[0].kind != "expressions" else ():
        warnings.warn(note, FoveatagWarning, stacklevel=2)
    first = list(
        {each.condition: each for each in results if each.decoder == results[0].decoder}.values()
    )
    n_trials = sum(each.n_trials for each in first)
    tested = tuple(dict.fromkeys((detail, lengths[-1])))
    return Evaluation(
        "+".join(dict.fromkeys(trials.kind for trials in people)),
        ("given blocks" if train_blocks else split) if names else "none",
        sum(each.curve[-1].accuracy * (each.n_trials / n_trials) for each in first),
        n_trials,
        detail,
        pause,
        error_rate,
        results,
        conditions=condition_scores(results, tested),
        comparisons=contrasts(results, folds, outcomes, tested),
        simulated=any(result.simulated for result in results),
        notes=notes,
    )


def _check(people: Sequence[Trials], contenders: Sequence[object], pause: float) -> None:
    if not people or not contenders:
        raise InputError("An evaluation needs trials, and a decoder or a model.")
    if not 0 <= pause < math.inf:
        raise InputError(f"pause must be 0 or more seconds, not {pause!r}.")
    if len({(person_of(trials), trials.condition) for trials in people}) < len(people):
        raise InputError("Several sets of trials have the same name. Give each person their own.")
    for trials in people:
        may_differ = trials.condition != people[0].condition and "expressions" not in (
            trials.kind,
            people[0].kind,
        )
        if trials.kind != people[0].kind and not may_differ:
            raise InputError(
                f"{people[0].name} holds trials of {people[0].kind} and {trials.name} of "
                f"{trials.kind}. Evaluate each kind apart."
            )
        if trials.is_rest.all():
            raise InputError(f"{trials.name} holds only rest. Add trials with an attended tag.")
        if (count := trials.n_classes) > MAX_CLASSES:
            raise InputError(f"{trials.name} has {count} classes; the limit is {MAX_CLASSES}.")
        if count < 2:
            raise InputError(
                f"{trials.name} has just one target, so there is nothing to tell apart. Map more "
                "markers with --event, or join a person's files with --one-person."
            )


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
        for trials in {trials.kind: trials for trials in people}.values():
            make_decoder(name, trials, seed=0)  # A mistyped name fails before any work is done.
    sources: list[Trials] = []
    tests = []
    if split == "block":
        for trials in people:
            tests += [
                (trials, len(sources), test) for test in held_out_blocks(trials, train_blocks)
            ]
            sources.append(trials)
    elif split == "person":
        for condition in dict.fromkeys(trials.condition for trials in people):
            group = [trials for trials in people if trials.condition == condition]
            if len(group) < 2 or train_blocks:
                raise InputError(
                    "A split by person needs at least two people, and no training blocks."
                )
            sources.append(pool(group))
            tests += [
                (one, len(sources) - 1, sources[-1].groups == person_of(one)) for one in group
            ]
    else:
        raise unknown_name("split", split, ["block", "person"])
    return sources, [
        Fold(name, person_of(trials), source, ~test, test, condition=trials.condition)
        for name in decoders
        for trials, source, test in tests
    ]


def _add_model_folds(
    model: Model, people: Sequence[Trials], sources: list[Trials], folds: list[Fold]
) -> list[str]:
    """A fold for each person, of the trials that are new to the model. Notes the others."""
    notes = []
    if model.fingerprints is None:
        notes.append(
            "The model does not say which trials trained it. Its score is fair only if none of "
            "these did."
        )
    for trials in people:
        if trials.kind == "frequencies" and hasattr(model.decoder, "frequencies"):
            trials = on_frequencies(trials, model.decoder.frequencies)
        decoder_of(model, trials)
        trials = with_channels_of(model, trials)
        seen = seen_by(model, trials)
        if seen.any():
            notes.append(
                f"{trials.name}: {seen.sum()} of {len(seen)} trials trained the model, and are "
                "left out of its score."
            )
        if (~seen & ~trials.is_rest).any():
            nothing = np.zeros(len(seen), bool)
            folds.append(
                Fold(
                    SAVED_MODEL,
                    person_of(trials),
                    len(sources),
                    nothing,
                    ~seen,
                    model,
                    trials.condition,
                )
            )
            sources.append(trials)
    if not folds:
        raise InputError(
            f"All {sum(len(trials.y) for trials in people)} trials trained the model, so none is "
            "left to test it on. Give other trials, or drop --model to hold out each block in "
            "turn."
        )
    return notes


def _results(
    folds: Sequence[Fold], outcomes: Sequence[Outcome], sources: Sequence[Trials], plan: Plan
) -> list[Result]:
    """For each decoder and condition: each person, then everyone if there are several."""
    grouped: dict[tuple[str, str | None], dict[str, list[int]]] = {}
    for at, fold in enumerate(folds):
        grouped.setdefault((fold.decoder, fold.condition), {}).setdefault(fold.person, []).append(
            at
        )
    results = []
    for by_person in grouped.values():
        people = [
            _result(
                folds[own[0]], [outcomes[at] for at in own], sources[folds[own[0]].source], plan
            )
            for own in by_person.values()
        ]
        results += people
        if len(people) > 1:
            results.append(
                for_everyone(
                    [outcomes[at] for own in by_person.values() for at in own], people, plan
                )
            )
    return results


def _result(fold: Fold, outcomes: Sequence[Outcome], trials: Trials, plan: Plan) -> Result:
    result = summarise(fold.decoder, fold.person, outcomes, trials.n_classes, plan)
    shapes = {name: np.asarray(shape).tolist() for name, shape in outcomes[0].shapes.items()}
    names = target_names(trials)
    return replace(
        result,
        channels=list(trials.channels or ()) or None,
        condition=fold.condition,
        targets=names
        and [names[label] if label in range(len(names)) else str(label) for label in result.labels],
        simulated=trials.simulated or bool(fold.model and fold.model.simulated),
        n_left_out=int(np.sum(~fold.test)) if fold.model else 0,
        **shapes,
    )


def _doubts(people: Sequence[Trials], results: Sequence[Result]) -> list[str]:
    """What to say of people whose labels seem misordered, or whom no decoder could read."""
    notes, n_diagnosed = [], 0
    for trials in people:
        own = [
            each
            for each in results
            if (each.person, each.condition) == (person_of(trials), trials.condition)
        ]
        if not own:
            continue
        best = max(own, key=lambda result: result.curve[-1].accuracy)
        score = None
        if all(result.at_chance for result in own):
            n_diagnosed += 1
            score = (
                f"{best.curve[-1].accuracy:.0%} of {best.n_trials} trials is at chance "
                f"({best.chance:.0%}), or cannot be told from it."
            )
        notes += doubts_about(
            trials, score, is_searched=bool(score) and n_diagnosed <= MOST_PEOPLE_DIAGNOSED
        )
    return notes
