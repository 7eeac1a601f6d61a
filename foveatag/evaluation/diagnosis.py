"""Why a score is at chance: the usual mistakes, each tried on a few trials.

A finding must hold up after allowing for everything that was tried. It is advice, and never changes
the score.
"""

import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.special import bdtrc

from foveatag.acquisition.trials import Trials
from foveatag.decoding import AdaptiveCodeDecoder, CodeDecoder, FrequencyDecoder
from foveatag.streams import channel_key
from foveatag.support.arrays import IntArray
from foveatag.support.cores import one_blas_thread

SIGNIFICANCE = 0.05
MOST_TRIALS, MOST_CHANNELS, MOST_SECONDS = 60, 16, 4.2
MOST_PEOPLE_DIAGNOSED = 3
MARGIN_SECONDS = 4.0
USUAL_RATES = (100, 120, 125, 128, 200, 240, 250, 256, 300, 500, 512, 1000, 1024, 2000, 2048)
USUAL_BIT_RATES = (15, 20, 30, 40, 60, 75, 90, 120, 144)
_FAR_BETTER, _PLAIN = 0.15, 0.9


def is_at_chance(accuracy: float, n_trials: int, chance: float) -> bool:
    """Whether guessing would do as well more than once in twenty times."""
    return _p_value(round(accuracy * n_trials), n_trials, chance) > SIGNIFICANCE


@one_blas_thread()
def better_order(trials: Trials) -> str | None:
    """A notice if a decoder that needs no labels matches them far better in another order."""
    if trials.kind == "expressions" or trials.frames or trials.is_rest.all():
        return None
    few = _sample(trials, max(MOST_TRIALS, 3 * trials.n_classes))
    decided = _without_labels(few)
    if decided is None:
        return None
    counts = np.zeros((few.n_classes,) * 2, int)
    np.add.at(counts, (few.y, decided), 1)
    used = np.unique(few.y)
    # The small bonus keeps a label where it is, unless another target fits it better.
    _, tags = linear_sum_assignment((counts + 0.1 * np.eye(len(counts)))[used], maximize=True)
    hits, as_given, n_trials = counts[used, tags].sum(), np.trace(counts), len(few.y)
    log_orders = math.lgamma(few.n_classes + 1) - math.lgamma(few.n_classes - len(used) + 1)
    p = _p_value(hits, n_trials, max(1 / few.n_classes, np.bincount(few.y).max() / n_trials))
    if hits - as_given < max(2, _FAR_BETTER * n_trials) or p > SIGNIFICANCE * math.exp(-log_orders):
        return None
    names = target_names(few) or []
    moves = [
        f"{names[old]} as {names[new]}" for old, new in zip(used, tags, strict=True) if old != new
    ]
    return (
        f"Another order of the {few.kind} fits far better: {hits / n_trials:.0%} right without "
        f"training, against {as_given / n_trials:.0%}. It reads "
        f"{', '.join(moves[:12])}{', ...' * (len(moves) > 12)}. Check the order of the labels and "
        "targets."
    )


@one_blas_thread()
def _best_change(trials: Trials) -> list[str]:
    """The one change that lifts the score most, if any does."""
    if trials.kind == "expressions":
        return ["If this is EEG, name its frequencies or codes: it was read as EMG."]
    few = _sample(trials, MOST_TRIALS)
    others = list(_alternatives(trials, few))
    as_given = _quick_hits(few) / len(few.y)
    chance = max(1 / few.n_classes, np.bincount(few.y).max() / len(few.y))
    passed: list[tuple[float, str]] = []
    rates: dict[str, str] = {}
    for advice, other in others:
        if any(share >= _PLAIN and not _is_alike(advice, found) for share, found in passed):
            break
        hits, n_trials = _quick_hits(other), len(other.y)
        is_sure = _p_value(hits, n_trials, chance) < SIGNIFICANCE / len(others)
        if is_sure and hits / n_trials >= as_given + _FAR_BETTER:
            passed.append((hits / n_trials, advice))
            if other.sfreq != few.sfreq:
                rates[advice] = f"{other.sfreq:g} Hz ({hits / n_trials:.0%})"
    if not passed:
        return []
    share = max(share for share, _ in passed)
    best = [advice for other, advice in passed if other == share]
    # Neighbouring offsets or rates often tie, and the truth is then in their middle.
    alike = [advice for advice in best if _is_alike(advice, best[0])]
    advice = alike[len(alike) // 2]
    if few.kind == "codes" and len(best) > 1:
        # A few codes can be told apart even under a wrong timing, but less quickly.
        advice = min(best, key=lambda each: _seconds_to_select(dict(others)[each]))
    found = [f"{advice}: a quick test then gets {share:.0%} right, against {as_given:.0%}."]
    if rates.pop(advice, None) and rates:  # Harmonics make half or twice the true rate fit too.
        found.append(f"Other rates that fit: {', '.join(rates.values())}.")
    return found


def _is_alike(advice: str, other: str) -> bool:
    """Whether both tell of one kind of mistake, by their first words."""
    return advice.split()[:5] == other.split()[:5]


def doubts_about(trials: Trials, score_at_chance: str | None, *, is_searched: bool) -> list[str]:
    """A note of misordered labels, or of a score at chance and, if `is_searched`, its causes."""
    # A trained SSVEP decoder can learn part of a wrong order, so a fair score proves little.
    order = better_order(trials) if is_searched or trials.kind == "frequencies" else None
    found = [each for each in (score_at_chance, order) if each]
    if is_searched:
        has_only_frames = trials.kind == "codes" and trials.codes is None
        found += _channel_faults(trials) + (
            [] if order or has_only_frames else _best_change(trials)
        )
        if len(found) == 1 and not has_only_frames:
            found.append(
                "Label order, offset, axes, dead channels and the rate were checked, and none "
                "explains it. The response may be weak, or the trials too short or too few."
            )
    return [f"{trials.name}: {' '.join(found)}"] if found else []


def training_doubts(people: Sequence[Trials]) -> list[str]:
    """Training has no score of its own, so a quick test stands in."""
    notes = []
    for trials in people[:MOST_PEOPLE_DIAGNOSED]:
        score = "A quick test of these trials is at chance." if _seems_at_chance(trials) else None
        notes += doubts_about(trials, score, is_searched=score is not None)
    return notes


@one_blas_thread()
def _seems_at_chance(trials: Trials) -> bool:
    if trials.kind == "expressions" or trials.frames or trials.is_rest.all():
        return False
    few = _sample(trials, MOST_TRIALS)
    hits = max(_quick_hits(few), _two_fold_hits(few) if few.kind == "frequencies" else 0)
    return len(few.y) >= 8 and is_at_chance(hits / len(few.y), len(few.y), 1 / few.n_classes)


def target_names(trials: Trials) -> list[str] | None:
    if trials.kind == "frequencies":
        return [f"{hertz:g} Hz" for hertz in np.asarray(trials.frequencies)]
    return [f"code {tag}" for tag in range(trials.n_classes)] if trials.kind == "codes" else None


def _p_value(hits: int, n_trials: int, chance: float) -> float:
    return float(bdtrc(hits - 1, n_trials, chance)) if hits else 1.0


def _sample(trials: Trials, count: int, *, margin: float = 0.0) -> Trials:
    """The first seconds of a few attended trials, on the channels nearest the visual cortex."""
    attended = np.flatnonzero(~trials.is_rest)
    if len(attended) > count:
        attended = np.sort(np.random.default_rng(0).choice(attended, count, replace=False))
    names = [channel_key(name).removeprefix("eeg").lstrip(" .") for name in trials.channels or ()]
    back = [
        row
        for start in ("o", "i", "po", "p")
        for row, name in enumerate(names)
        if name.startswith(start)
    ]
    rows = list(range(trials.X.shape[1]))
    if len(rows) > MOST_CHANNELS:
        rows = (
            list(dict.fromkeys(back))[:MOST_CHANNELS]
            if len(back) > 2
            else rows[:: -(1 + len(rows) // 65)]
        )
    n_times = round((MOST_SECONDS + 2 * margin) * trials.sfreq)
    X = np.stack([trials.X[at, rows, :n_times] for at in attended])
    return replace(trials, X=X, y=trials.y[attended], groups=trials.groups[attended], frames=None)


def _channel_faults(trials: Trials) -> list[str]:
    X = trials.X[:: 1 + len(trials.X) // MOST_TRIALS]
    moving = np.mean([(np.abs(np.diff(trial)) > 0).mean(axis=1) for trial in X], axis=0)
    names = trials.channels or [str(row + 1) for row in range(len(moving))]
    dead = [name for name, share in zip(names, moving, strict=True) if share < 0.1]
    if not dead:
        return []
    return [
        f"{len(dead)} of {len(names)} channels are dead (flat, railed or missing): "
        f"{', '.join(dead[:16])}."
    ]


def _alternatives(trials: Trials, few: Trials) -> Iterator[tuple[str, Trials]]:
    """The trials as they would be had each usual mistake not been made, plainest first."""
    if 16 <= trials.X.shape[1] >= trials.X.shape[2] / 4 and trials.X.shape[2] <= 256:
        swapped = replace(trials, X=trials.X.swapaxes(1, 2), channels=None)
        yield "The axes of channels and time seem to be swapped", _sample(swapped, MOST_TRIALS)
    if few.codes is not None:
        if few.y.max() < few.codes.shape[1]:
            yield "The axes of the codes seem to be swapped", replace(few, codes=few.codes.T)
        for step, word in ((1, "higher"), (-1, "lower")):
            shifted = replace(few, y=(few.y + step) % few.n_classes)
            yield f"The labels seem to be off by one, and each code's row one {word}", shifted
        yield "The codes seem to be in reverse order", replace(few, y=few.n_classes - 1 - few.y)
        for rate in (rate for rate in USUAL_BIT_RATES if rate != few.bit_rate):
            yield (
                f"The codes seem to run at {rate} Hz (--bit-rate), or the sampling rate is wrong",
                replace(few, bit_rate=rate),
            )
    for rate in USUAL_RATES:
        if 0.01 < abs(math.log(rate / few.sfreq)) < 1.45:
            advice = (
                f"The sampling rate seems to be {rate} Hz, not {few.sfreq:g}, or the stimulus ran "
                f"{few.sfreq / rate:.3g} times as fast"
            )
            yield advice, replace(few, sfreq=float(rate))
    yield from _other_offsets(trials, few)
    for step, word in ((1, "next"), (-1, "previous")):
        late = _sample(replace(trials, y=np.roll(trials.y, step)), MOST_TRIALS)
        yield f"Each label seems to belong to the {word} trial", late


def _other_offsets(trials: Trials, few: Trials) -> Iterator[tuple[str, Trials]]:
    margin = MARGIN_SECONDS if trials.with_margins else 0.0
    wide = (
        _sample(trials.with_margins(margin), MOST_TRIALS, margin=margin)
        if trials.with_margins
        else few
    )
    # A code decoder absorbs about 0.2 s of delay, and a frequency needs only most of its trial.
    step, reach = (0.15, 2.1) if few.kind == "codes" else (0.5, MARGIN_SECONDS)
    for offset in filter(None, np.arange(-reach, reach + step / 2, step).round(2)):
        first, n_times = round((margin + offset) * few.sfreq), few.X.shape[2]
        X = wide.X[..., max(0, first) : max(0, first + n_times)]
        if X.shape[2] >= n_times / 3 and (first >= 0 or few.kind == "codes"):
            X = np.pad(X, [(0, 0), (0, 0), (max(0, -first), 0)], constant_values=np.nan)
            when = f"{abs(offset):g} s {'later' if offset > 0 else 'earlier'}"
            yield (
                f"The stimulus seems to start about {when} than the trials do (--offset)",
                replace(wide, X=X),
            )


def _quick_hits(trials: Trials) -> int:
    if trials.kind == "codes":
        return _two_fold_hits(trials)
    decided = _without_labels(trials)
    return 0 if decided is None else int(np.sum(decided == trials.y))


def _without_labels(trials: Trials) -> IntArray | None:
    """None if the decoder refuses these trials, as when a frequency is too high for the rate."""
    with suppress(ValueError), warnings.catch_warnings(action="ignore"):
        if trials.kind == "frequencies":
            return FrequencyDecoder(np.asarray(trials.frequencies), sfreq=trials.sfreq).predict(
                trials.X
            )
        rate = trials.bit_rate or 60.0
        return AdaptiveCodeDecoder(trials.codes, sfreq=trials.sfreq, bit_rate=rate).predict(
            trials.X
        )
    return None


def _seconds_to_select(trials: Trials) -> float:
    """The mean time of early stopping on the later trials, after training on the earlier."""
    half = len(trials.y) // 2
    decoder = CodeDecoder(trials.codes, sfreq=trials.sfreq, bit_rate=trials.bit_rate or 60.0)
    with suppress(ValueError), warnings.catch_warnings(action="ignore"):
        stops = decoder.fit(trials.X[:half], trials.y[:half]).select(trials.X[half:], 0.001)
        return float(np.mean([stop.time for stop in stops]))
    return math.inf


def _two_fold_hits(trials: Trials) -> int:
    hits, half = 0, np.arange(len(trials.y)) < len(trials.y) / 2
    for train in (half, ~half):
        with suppress(ValueError), warnings.catch_warnings(action="ignore"):
            decoder = (
                CodeDecoder(trials.codes, sfreq=trials.sfreq, bit_rate=trials.bit_rate or 60.0)
                if trials.kind == "codes"
                else FrequencyDecoder(
                    np.asarray(trials.frequencies), sfreq=trials.sfreq, phases=trials.phases
                )
            )
            decided = decoder.fit(trials.X[train], trials.y[train]).predict(trials.X[~train])
            hits += int(np.sum(decided == trials.y[~train]))
    return hits
