"""What an evaluation found, as plain values. Intervals are 95 %; rates are in bits a minute."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from statistics import fmean
from typing import Any

import numpy as np

from foveatag.evaluation.diagnosis import is_at_chance
from foveatag.evaluation.folds import Decisions, Outcome, Plan
from foveatag.evaluation.metrics import (
    binomial_interval,
    information_transfer_rate,
    reliability,
)
from foveatag.evaluation.people import EVERYONE
from foveatag.support.arrays import BoolArray
from foveatag.support.comparisons import Comparison, Spread

FORMAT_VERSION = 2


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
    """One decoder on one person, or on "all", in one condition.

    The rows of `confusion` are the true `labels`, whose `targets` are in words. `chance` is the
    accuracy of guessing, and `at_chance` says that the longest time's is not clearly above it.
    `n_left_out` trials had trained the saved model.
    """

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
    condition: str | None = None
    targets: list[str] | None = None
    simulated: bool = False
    chance: float = 0.0
    at_chance: bool = False
    n_left_out: int = 0


@dataclass(frozen=True)
class ConditionScore:
    """One decoder in one condition, with `seconds` of data: the spread between people."""

    decoder: str
    condition: str | None
    seconds: float
    accuracy: Spread
    itr: Spread
    simulated: bool


@dataclass(frozen=True, kw_only=True)
class Contrast(Comparison):
    """Accuracy with `seconds` of data, compared `between` two "decoders" or "conditions".

    `within` is the condition of both decoders, or the decoder of both conditions.
    """

    between: str
    within: str | None
    seconds: float
    simulated: bool


@dataclass(frozen=True)
class Evaluation:
    """`accuracy` and `n_trials` are the first decoder's, on all trials, at the longest time.

    Confusion, reliability and learning curves are those at `detail_seconds`. `notes` has what a
    reader must know of the scores, such as why one may be at chance.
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
    conditions: list[ConditionScore] = field(default_factory=list)
    comparisons: list[Contrast] = field(default_factory=list)
    simulated: bool = False
    notes: list[str] = field(default_factory=list)

    @property
    def overall(self) -> list[Result]:
        """For each decoder and condition, its result on everyone."""
        return list(
            {(result.decoder, result.condition): result for result in self.results}.values()
        )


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
    longest = at[plan.seconds[-1]]
    # A decoder that always names the commonest label beats 1 / n_classes, and knows nothing.
    by_bias = sum(np.mean(longest.truth == one) * np.mean(longest.decided == one) for one in labels)
    chance = max(1 / n_classes, float(by_bias))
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
        chance=chance,
        at_chance=is_at_chance(float(longest.correct.mean()), n_trials, chance),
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
    chance = fmean([person.chance for person in people], [person.n_trials for person in people])
    targets = people[0].targets
    return replace(
        pooled,
        curve=curve,
        stopping=stopping,
        condition=people[0].condition,
        targets=targets if all(person.targets == targets for person in people) else None,
        simulated=any(person.simulated for person in people),
        chance=chance,
        at_chance=is_at_chance(curve[-1].accuracy, pooled.n_trials, chance),
        n_left_out=sum(person.n_left_out for person in people),
    )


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
