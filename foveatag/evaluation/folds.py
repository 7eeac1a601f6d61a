"""One decoder trained on some blocks or people, and tried on others: the unit of parallel work."""

import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.acquisition.trials import Trials
from foveatag.decoding import Model, Selection
from foveatag.decoding.models import DECODERS
from foveatag.evaluation.decoders import decoder_of, is_import_path
from foveatag.evaluation.frame_logs import TrialReader
from foveatag.evaluation.training import cut_to_length, fit_decoder
from foveatag.support.arrays import BoolArray, FloatArray, IntArray
from foveatag.support.cores import one_thread

LEARNING_SHARES = (1 / 8, 1 / 4, 1 / 2)

# Warning filters and torch's seed belong to the process, and a cluster's worker may have threads.
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Plan:
    """Trials are scored at each of `seconds`, and looked at closely at `detail_seconds`."""

    seconds: tuple[float, ...]
    detail_seconds: float
    error_rate: float
    pause: float
    learning_curve: bool
    seed: int
    copy: bool = True


@dataclass(frozen=True, eq=False)
class Fold:
    """`train` and `test` mark trials of the `source`-th set. A saved `model` is not trained."""

    decoder: str
    person: str
    source: int
    train: BoolArray
    test: BoolArray
    model: Model | None = None
    condition: str | None = None


@dataclass(frozen=True, eq=False)
class Decisions:
    """For each trial or window. `confidence` is NaN if the decoder gives no probabilities."""

    truth: NDArray[Any]
    decided: NDArray[Any]
    confidence: FloatArray

    @property
    def correct(self) -> BoolArray:
        return self.truth == self.decided


@dataclass(frozen=True, eq=False)
class Outcome:
    """`at` is keyed by seconds, and `learning` by the share of the training trials used.

    `stops` and `idle_stops` follow the attended trials, which are the set's `rows`, and
    `rest_stops` the rest trials.
    """

    n_trials: int
    at: dict[float, Decisions]
    learning: dict[float, tuple[int, Decisions]]
    stops: list[Selection]
    idle_stops: list[Selection]
    rest_stops: list[Selection]
    shapes: dict[str, FloatArray]
    notices: list[str] = field(default_factory=list)
    rows: list[int] = field(default_factory=list)


def run_fold(fold: Fold, trials: Trials, plan: Plan) -> Outcome:
    """Gives the same outcome in any process. Warnings travel back with it."""
    with _ONE_AT_A_TIME, one_thread(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        test = trials.without(~fold.test)
        with _only(trials, fold.train, copy=plan.copy) as train:
            outcome = _run(fold, train, test, plan)
    name = ":".join(filter(None, (fold.person, fold.condition)))
    notices = [f"{name}: {warning.message}" for warning in caught]
    return replace(
        outcome, notices=notices, rows=np.flatnonzero(fold.test & ~trials.is_rest).tolist()
    )


@contextmanager
def _only(trials: Trials, rows: BoolArray, *, copy: bool) -> Iterator[Trials]:
    """These trials. Without `copy` they are swapped to the front of `X` for a while, in order."""
    X = trials.X
    if copy or not X.flags.writeable:
        yield trials.pick(rows)
        return
    swaps = [[place, int(row)] for place, row in enumerate(np.flatnonzero(rows)) if place != row]
    for pair in swaps:
        X[pair] = X[pair[::-1]]
    try:
        yield replace(replace(trials, X=X[..., :0]).pick(rows), X=X[: np.count_nonzero(rows)])
    finally:
        for pair in reversed(swaps):
            X[pair] = X[pair[::-1]]


def _run(fold: Fold, train: Trials, test: Trials, plan: Plan) -> Outcome:
    attended, rest = test.without_rest(), test.pick(test.is_rest)
    one_length_only = is_import_path(fold.decoder) or test.kind == "expressions"
    decoder: Any = decoder_of(fold.model, test) if fold.model else None
    reads_frames = bool(test.frames) and not one_length_only
    at, reader = {}, None
    for seconds in plan.seconds:
        if decoder is None or (one_length_only and not fold.model):
            decoder = fit_decoder(fold.decoder, train, seconds, seed=plan.seed)
        if reads_frames:
            reader = reader or TrialReader(decoder, attended, plan.seconds[-1])
            at[seconds] = _likeliest(attended, reader.probabilities(seconds))
        else:
            at[seconds] = _decide(decoder, attended, seconds)

    def select(trials: Trials, *, idle: bool) -> list[Selection]:
        if not (hasattr(decoder, "select") and len(trials.y)):
            return []
        if reader is not None and trials is attended:
            return reader.select(error_rate=plan.error_rate, idle=idle)
        longest, _ = cut_to_length(trials, plan.seconds[-1])
        return decoder.select(longest, error_rate=plan.error_rate, idle=idle)

    learning = {}
    if plan.learning_curve and not fold.model:
        learning = _learning_curve(fold.decoder, train, attended, plan)
        learning[1.0] = len(train.y), at[plan.detail_seconds]
    shapes = {
        name: getattr(decoder, f"{name}_")
        for name in ("pattern", "response", "response_times")
        if getattr(decoder, f"{name}_", None) is not None
    }
    stops = select(attended, idle=False), select(attended, idle=True), select(rest, idle=True)
    return Outcome(len(attended.y), at, learning, *stops, shapes)


def _likeliest(trials: Trials, probabilities: FloatArray) -> Decisions:
    return Decisions(trials.y, probabilities.argmax(axis=1), probabilities.max(axis=1))


def _decide(decoder: Any, trials: Trials, seconds: float) -> Decisions:
    if trials.frames and type(decoder) in DECODERS.values():
        return _likeliest(trials, TrialReader(decoder, trials, seconds).probabilities(seconds))
    X, truth = cut_to_length(trials, seconds)
    if not hasattr(decoder, "predict_proba"):
        return Decisions(truth, np.asarray(decoder.predict(X)), np.full(len(truth), np.nan))
    probabilities = decoder.predict_proba(X)
    # Ours predict the likeliest label, so they need not decode twice. Others may not.
    is_ours = type(decoder) in DECODERS.values()
    decided = decoder.classes_[probabilities.argmax(axis=1)] if is_ours else decoder.predict(X)
    return Decisions(truth, np.asarray(decided), probabilities.max(axis=1))


def _learning_curve(
    name: str, train: Trials, test: Trials, plan: Plan
) -> dict[float, tuple[int, Decisions]]:
    order, points = _evenly_by_label(train.y), {}
    for share in LEARNING_SHARES:
        rows = np.sort(order[: max(1, round(share * len(order)))])
        try:
            with warnings.catch_warnings(action="ignore"):
                decoder = fit_decoder(name, train.pick(rows), plan.detail_seconds, seed=plan.seed)
        except (ValueError, IndexError):
            continue  # Too few trials for this decoder, so the curve starts later.
        points[share] = len(rows), _decide(decoder, test, plan.detail_seconds)
    return points


def _evenly_by_label(labels: NDArray[Any]) -> IntArray:
    """The first trial of every label, then the second of each, and so on."""
    repeats = np.zeros(len(labels), dtype=int)
    for label in np.unique(labels):
        repeats[labels == label] = np.arange(np.count_nonzero(labels == label))
    return np.argsort(repeats, kind="stable")
