"""From a parameter's own units to the 0-127 of controllers, and its trend."""

import math
from collections.abc import Callable, Sequence
from statistics import linear_regression
from typing import Literal, TypeAlias

Curve: TypeAlias = Literal["linear", "inverse", "logarithmic", "exponential"]

FULL_SCALE = 127

_CURVES: dict[Curve, Callable[[float], float]] = {
    "linear": lambda share: share,
    "inverse": lambda share: 1 - share,
    "logarithmic": lambda share: math.log10(1 + 9 * share),
    "exponential": lambda share: (10**share - 1) / 9,
}


def share_of_range(value: float, low: float, high: float) -> float:
    """Where `value` lies between the limits, clamped to 0..1."""
    return min(1.0, max(0.0, (value - low) / (high - low)))


def scale_to_127(value: float, low: float, high: float, curve: Curve = "linear") -> int:
    """Map `low`..`high` to the whole numbers 0..127, clamped."""
    return round(FULL_SCALE * _CURVES[curve](share_of_range(value, low, high)))


def trend(values: Sequence[float], *, tolerance: float = 0.2) -> float | None:
    """The regression slope per step; None if its standard deviation is over `tolerance` of it."""
    count = len(values)
    if count < 3:
        return None
    slope, intercept = linear_regression(range(count), values)
    scatter = math.hypot(*(value - intercept - slope * step for step, value in enumerate(values)))
    deviation = scatter / math.sqrt((count - 2) * count * (count**2 - 1) / 12)
    return slope if deviation <= tolerance * abs(slope) else None
