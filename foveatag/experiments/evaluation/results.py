"""What an evaluation found, as plain values. Intervals are 95 %; rates are in bits a minute."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

import numpy as np

from foveatag.arrays import BoolArray
from foveatag.experiments.evaluation.folds import Decisions, Outcome, Plan
from foveatag.experiments.evaluation.metrics import (
    binomial_interval,
    information_transfer_rate,
    reliability,
)
from foveatag.experiments.evaluation.people import EVERYONE

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Score:
    """The accuracy with `seconds` of data. With early stopping, that is the mean time taken."""

    seconds: float
    accuracy: float
    low: float
    high: float
    itr: float


@dataclass(frozen=True)
class Idle:
    """Early stopping where "no tag" is allowed: targets `found`, and selections during rest."""

    found: float
    false_selections: int
    n_rest: int
    rest_seconds: float


@dataclass(frozen=True)
class Result:
    """One decoder on one person, or on "all". The rows of `confusion` are the true `labels`."""

    decoder: str
    person: str
    n_trials: int
    curve: list[Score]
    stopping: Score | None
    idle: Idle | None
    labels: list[Any]
    confusion: list[list[int]]
    reliability: list[dict[str, float]]
    learning_curve: list[dict[str, float]]
    channels: list[str] | None = None
    pattern: list[float] | None = None
    response: list[float] | None = None
    response_times: list[float] | None = None


@dataclass(frozen=True)
class Evaluation:
    """`accuracy` and `n_trials` are the first decoder's, on everyone, at the longest time.

    Confusion, reliability and learning curves are those at `detail_seconds`.
    """

    kind: str
    split: str
    accuracy: float
    n_trials: int
    detail_seconds: float
    pause: float
    error_rate: float
    results: list[Result]
    format_version: int = FORMAT_VERSION

    @property
    def overall(self) -> list[Result]:
        """For each decoder, its result on everyone."""
        return list({result.decoder: result for result in self.results}.values())


def summarise(
    decoder: str, person: str, outcomes: Sequence[Outcome], n_classes: int, plan: Plan
) -> Result:
    n_trials = sum(outcome.n_trials for outcome in outcomes)

    def score(correct: BoolArray, seconds: float) -> Score:
        accuracy = float(correct.mean())
        itr = information_transfer_rate(accuracy, n_classes, seconds + plan.pause)
        return Score(seconds, accuracy, *_interval(accuracy, n_trials), itr)

    at = {seconds: _join([each.at[seconds] for each in outcomes]) for seconds in plan.seconds}
    detail, stopping = at[plan.detail_seconds], None
    if stops := [stop for outcome in outcomes for stop in outcome.stops]:
        correct = np.array([stop.label for stop in stops]) == at[plan.seconds[-1]].truth
        stopping = score(correct, fmean(stop.time for stop in stops))
    labels, places = np.unique(np.r_[detail.truth, detail.decided], return_inverse=True)
    confusion = np.zeros((len(labels), len(labels)), dtype=int)
    np.add.at(confusion, tuple(places.reshape(2, -1)), 1)
    return Result(
        decoder,
        person,
        n_trials,
        [score(decisions.correct, seconds) for seconds, decisions in at.items()],
        stopping,
        _idle(outcomes, at[plan.seconds[-1]]) if stops else None,
        labels.tolist(),
        confusion.tolist(),
        _reliability(detail, n_trials),
        _learning_curve(outcomes, n_trials),
    )


def for_everyone(outcomes: Sequence[Outcome], people: Sequence[Result], plan: Plan) -> Result:
    """All trials pooled. Nobody selects at the pooled accuracy, so rates are the people's mean."""
    pooled = summarise(people[0].decoder, EVERYONE, outcomes, 1, plan)
    curve = [
        replace(score, itr=fmean(person.curve[step].itr for person in people))
        for step, score in enumerate(pooled.curve)
    ]
    rates = [person.stopping.itr for person in people if person.stopping]
    stopping = replace(pooled.stopping, itr=fmean(rates)) if pooled.stopping else None
    return replace(pooled, curve=curve, stopping=stopping)


def _interval(accuracy: float, n_trials: float) -> tuple[float, float]:
    # The windows of one trial stand or fall together, so it is trials that are counted.
    return binomial_interval(accuracy * n_trials, n_trials)


def _join(parts: Sequence[Decisions]) -> Decisions:
    names = ("truth", "decided", "confidence")
    return Decisions(*(np.concatenate([getattr(part, name) for part in parts]) for name in names))


def _idle(outcomes: Sequence[Outcome], decisions: Decisions) -> Idle:
    labels = np.array([stop.label for outcome in outcomes for stop in outcome.idle_stops])
    rest = [stop for outcome in outcomes for stop in outcome.rest_stops]
    return Idle(
        found=float(np.mean(labels == decisions.truth)),
        false_selections=sum(stop.label is not None for stop in rest),
        n_rest=len(rest),
        rest_seconds=float(sum(stop.time for stop in rest)),
    )


def _reliability(decisions: Decisions, n_trials: int) -> list[dict[str, float]]:
    if not np.isfinite(decisions.confidence).all():
        return []
    bands = []
    for confidence, hits, count in reliability(decisions.confidence, decisions.correct):
        low, high = _interval(hits / count, count * n_trials / len(decisions.truth))
        band = {"confidence": confidence, "accuracy": hits / count, "low": low, "high": high}
        bands.append(band | {"n": count})
    return bands


def _learning_curve(outcomes: Sequence[Outcome], n_trials: int) -> list[dict[str, float]]:
    points = []
    for share in sorted(set.intersection(*(set(outcome.learning) for outcome in outcomes))):
        sizes, parts = zip(*(outcome.learning[share] for outcome in outcomes), strict=True)
        accuracy = float(_join(parts).correct.mean())
        low, high = _interval(accuracy, n_trials)
        points.append({"n_training": fmean(sizes), "accuracy": accuracy, "low": low, "high": high})
    return points
