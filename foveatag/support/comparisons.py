"""Statistics across people: the spread of a figure, and paired tests between two of them.

Give one value for each person. Trials of one person are not independent evidence about people.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
from scipy.special import bdtr, stdtr, stdtrit

from foveatag.support.arrays import BoolArray

_TIE_DECIMALS = 12


@dataclass(frozen=True)
class Spread:
    """The `mean` of `n` people, their standard deviation, and the mean's 95 % t interval.

    What too few people cannot tell is None.
    """

    n: int
    mean: float | None
    sd: float | None = None
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Comparison:
    """`first` minus `second`, over the `n` pairs that have both, with its 95 % interval.

    `p` is two-sided, from `test`. `p_holm` allows for the other comparisons made with this one.
    `p_wilcoxon` is from the signed-rank test, which assumes no normal distribution.
    """

    first: str
    second: str
    n: int
    difference: float | None
    low: float | None = None
    high: float | None = None
    test: str = "paired t"
    p: float | None = None
    p_holm: float | None = None
    p_wilcoxon: float | None = None


def across_people(
    values: Iterable[float | None], *, bounds: tuple[float, float] = (-math.inf, math.inf)
) -> Spread:
    """Leaves out None and NaN. The interval is cut to `bounds`, such as (0, 1) for an accuracy."""
    known = np.array([value for value in values if _is_known(value)], dtype=float)
    if len(known) < 2:
        return Spread(len(known), float(known[0]) if len(known) else None)
    mean, sd = float(known.mean()), float(known.std(ddof=1))
    margin = float(stdtrit(len(known) - 1, 0.975)) * sd / math.sqrt(len(known))
    return Spread(
        len(known), mean, sd, max(bounds[0], mean - margin), min(bounds[1], mean + margin)
    )


def compare_paired(values: Mapping[str, Mapping[str, float | None]]) -> list[Comparison]:
    """Test every pair of conditions or decoders in `values[condition][person]`."""
    return with_holm([_paired_t(*pair, values) for pair in combinations(values, 2)])


def compare_on_trials(correct: Mapping[str, BoolArray]) -> list[Comparison]:
    """McNemar's exact test of every pair of decoders that decided the same trials of one person."""
    found = []
    for first, second in combinations(correct, 2):
        differences = correct[first].astype(float) - correct[second]
        wins, losses = int(np.sum(differences > 0)), int(np.sum(differences < 0))
        p = min(1.0, 2 * float(bdtr(min(wins, losses), wins + losses, 0.5)))
        spread = across_people(differences, bounds=(-1, 1))
        interval = (spread.low, spread.high) if spread.sd else (None, None)
        found.append(Comparison(first, second, spread.n, spread.mean, *interval, "McNemar", p))
    return with_holm(found)


def with_holm(comparisons: Sequence[Comparison]) -> list[Comparison]:
    """The same comparisons, with `p_holm` corrected for their number by Holm's method."""
    tested = sorted((each.p, at) for at, each in enumerate(comparisons) if each.p is not None)
    corrected, highest = {}, 0.0
    for rank, (p, at) in enumerate(tested):
        corrected[at] = highest = max(highest, min(1.0, p * (len(tested) - rank)))
    return [replace(each, p_holm=corrected.get(at)) for at, each in enumerate(comparisons)]


def _paired_t(
    first: str, second: str, values: Mapping[str, Mapping[str, float | None]]
) -> Comparison:
    pairs = np.array([(one, values[second].get(who)) for who, one in values[first].items()], float)
    differences = -np.diff(pairs.reshape(-1, 2)).ravel().round(_TIE_DECIMALS)
    differences = differences[np.isfinite(differences)]
    spread = across_people(differences)
    found = Comparison(first, second, spread.n, spread.mean)
    if spread.mean is None or spread.sd is None:
        return found
    if not differences.any():
        return replace(found, p=1.0, p_wilcoxon=1.0)
    from scipy.stats import wilcoxon  # Slow to import, and seldom needed.

    moved = differences[differences != 0]
    p_wilcoxon = float(wilcoxon(moved).pvalue) if len(moved) > 1 else 1.0
    if np.ptp(differences) == 0:
        # Accuracies are coarse, so everyone may differ alike. That leaves t undefined.
        return replace(found, test="signed-rank", p=p_wilcoxon, p_wilcoxon=p_wilcoxon)
    t = spread.mean / spread.sd * math.sqrt(spread.n)
    p = 2 * float(stdtr(spread.n - 1, -abs(t)))
    return replace(found, low=spread.low, high=spread.high, p=p, p_wilcoxon=p_wilcoxon)


def _is_known(value: float | None) -> bool:
    return value is not None and math.isfinite(value)
