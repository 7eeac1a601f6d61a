"""Results by condition, and tests between decoders or conditions. People are the unit of both."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from itertools import combinations
from typing import cast

import numpy as np

from foveatag.evaluation.folds import Fold, Outcome
from foveatag.evaluation.people import EVERYONE
from foveatag.evaluation.results import ConditionScore, Contrast, Result, Score
from foveatag.support.arrays import BoolArray
from foveatag.support.comparisons import (
    Comparison,
    across_people,
    compare_on_trials,
    compare_paired,
    with_holm,
)


def condition_scores(results: Sequence[Result], lengths: Sequence[float]) -> list[ConditionScore]:
    groups: dict[tuple[str, str | None], list[Result]] = {}
    for result in _of_people(results):
        groups.setdefault((result.decoder, result.condition), []).append(result)
    return [
        ConditionScore(
            decoder,
            condition,
            seconds,
            across_people((_score(each, seconds).accuracy for each in people), bounds=(0, 1)),
            across_people((_score(each, seconds).itr for each in people), bounds=(0, np.inf)),
            any(each.simulated for each in people),
        )
        for (decoder, condition), people in groups.items()
        for seconds in lengths
    ]


def contrasts(
    results: Sequence[Result],
    folds: Sequence[Fold],
    outcomes: Sequence[Outcome],
    lengths: Sequence[float],
) -> list[Contrast]:
    """Every pair of decoders within a condition, and of conditions within a decoder."""
    found, people = [], _of_people(results)
    for between, varied, fixed in (
        ("decoders", "decoder", "condition"),
        ("conditions", "condition", "decoder"),
    ):
        for within in dict.fromkeys(getattr(each, fixed) for each in people):
            group = [each for each in people if getattr(each, fixed) == within]
            simulated = any(each.simulated for each in group)
            for seconds in lengths:
                found += [
                    Contrast(
                        **asdict(_within_bounds(one)),
                        between=between,
                        within=within,
                        seconds=seconds,
                        simulated=simulated,
                    )
                    for one in _compare(group, varied, seconds, folds, outcomes)
                ]
    return cast(list[Contrast], with_holm(found))


def _compare(
    group: list[Result],
    varied: str,
    seconds: float,
    folds: Sequence[Fold],
    outcomes: Sequence[Outcome],
) -> Iterator[Comparison]:
    if len({each.person for each in group}) > 1:
        values: dict[str, dict[str, float]] = {}
        for each in group:
            values.setdefault(getattr(each, varied) or "-", {})[each.person] = _score(
                each, seconds
            ).accuracy
        yield from (comparison for comparison in compare_paired(values) if comparison.n)
        return
    for pair in combinations(group, 2):
        names = [getattr(each, varied) or "-" for each in pair]
        (rows, first), (other_rows, second) = (
            _by_trial(each, seconds, folds, outcomes) for each in pair
        )
        if varied == "condition":
            yield _fisher(names[0], names[1], first, second)
        elif len(shared := np.intersect1d(rows, other_rows)):
            both = first[np.isin(rows, shared)], second[np.isin(other_rows, shared)]
            yield from compare_on_trials(dict(zip(names, both, strict=True)))


def _by_trial(
    result: Result, seconds: float, folds: Sequence[Fold], outcomes: Sequence[Outcome]
) -> tuple[np.ndarray, BoolArray]:
    """The tested trials' rows, rising, and whether each was right: for windows, most of them."""
    own = [
        outcome
        for fold, outcome in zip(folds, outcomes, strict=True)
        if (fold.decoder, fold.person, fold.condition)
        == (result.decoder, result.person, result.condition)
    ]
    rows = np.concatenate([each.rows for each in own])
    correct = np.concatenate(
        [each.at[seconds].correct.reshape(each.n_trials, -1).mean(axis=1) > 0.5 for each in own]
    )
    return np.sort(rows), correct[np.argsort(rows)]


def _fisher(first: str, second: str, one: BoolArray, other: BoolArray) -> Comparison:
    """One person's conditions have different trials, so nothing pairs them."""
    from scipy.stats import fisher_exact  # Slow to import, and seldom needed.

    p = float(fisher_exact([[each.sum(), (~each).sum()] for each in (one, other)]).pvalue)
    return Comparison(
        first, second, len(one) + len(other), float(one.mean() - other.mean()), test="Fisher", p=p
    )


def _within_bounds(one: Comparison) -> Comparison:
    if one.low is None or one.high is None:
        return one
    return replace(one, low=max(-1.0, one.low), high=min(1.0, one.high))


def _of_people(results: Sequence[Result]) -> list[Result]:
    return [result for result in results if result.person != EVERYONE]


def _score(result: Result, seconds: float) -> Score:
    return next(score for score in result.curve if score.seconds == seconds)
