"""Buffers in series, which remember hours in a hundred numbers."""

import math
from array import array
from collections.abc import Callable, Sequence
from statistics import fmean, median
from typing import Literal, TypeAlias

from foveatag.errors import InputError, unknown_name

Statistic: TypeAlias = Literal["mean", "median", "spread"]


def _spread(values: Sequence[float]) -> float:
    centre = fmean(values)
    return math.hypot(*(value - centre for value in values)) / math.sqrt(len(values))


_STATISTICS: dict[str, Callable[[Sequence[float]], float]] = {
    "mean": fmean,
    "median": median,
    "spread": _spread,
}


class Cascade:
    """Each buffer hands one summary to the next whenever it has been filled anew.

    Memory is the sum of `sizes`, and the time span their product. `statistic` is one for all
    buffers or one for each. A flushing buffer empties once it has handed on, and its value stands
    until then. A `sliding` one drops only its oldest entry, so its value is always up to date.
    """

    def __init__(
        self,
        sizes: Sequence[int],
        *,
        statistic: Statistic | Sequence[Statistic] = "mean",
        sliding: bool = False,
    ) -> None:
        names = [statistic] if isinstance(statistic, str) else list(statistic)
        names = names * len(sizes) if len(names) == 1 else names
        if not sizes or min(sizes) < 1 or len(names) != len(sizes):
            raise InputError(
                f"A cascade needs sizes of 1 or more, and one statistic for all or for each, "
                f"not {sizes} and {statistic}."
            )
        for name in names:
            if name not in _STATISTICS:
                raise unknown_name("statistic", name, _STATISTICS)
        self.sizes = tuple(sizes)
        self.sliding = sliding
        self._summarise = [_STATISTICS[name] for name in names]
        self._buffers = [array("d") for _ in sizes]
        self._n_new = [0] * len(sizes)
        self._values: list[float | None] = [None] * len(sizes)
        self._filled = [False] * len(sizes)

    def push(self, value: float | None) -> None:
        """Add a value to the first buffer. One that is missing is passed over."""
        if value is None or not math.isfinite(value):
            return
        for depth, buffer in enumerate(self._buffers):
            buffer.append(value)
            del buffer[: -self.sizes[depth]]
            self._n_new[depth] += 1
            full = self._n_new[depth] == self.sizes[depth]
            if full or self.sliding or not self._filled[depth]:
                self._values[depth] = value = self._summarise[depth](buffer)
            if not full:
                return
            self._n_new[depth], self._filled[depth] = 0, True
            if not self.sliding:
                del buffer[:]

    def value(self, depth: int = 0) -> float | None:
        """The summary of a buffer; until it first fills, of what it has so far."""
        return self._values[depth]

    def is_filled(self, depth: int = 0) -> bool:
        """Whether the buffer has been full at some time."""
        return self._filled[depth]

    def entries(self, depth: int = 0) -> list[float]:
        """What a buffer holds now, oldest first."""
        return self._buffers[depth].tolist()

    def longest(self) -> float | None:
        """The value of the deepest buffer that has one."""
        for value in reversed(self._values):
            if value is not None:
                return value
        return None

    def to_numbers(self) -> list[float]:
        """The whole state, for storing."""
        numbers: list[float] = []
        for depth, buffer in enumerate(self._buffers):
            value = self._values[depth]
            numbers += [self.sizes[depth], self._n_new[depth], self._filled[depth]]
            numbers += [math.nan if value is None else value, *buffer]
            numbers += [math.nan] * (self.sizes[depth] - len(buffer))
        return numbers

    def restore(self, numbers: Sequence[float]) -> None:
        """Take over the state that a cascade of the same sizes gave in `to_numbers`."""
        states, rest = [], list(numbers)
        for size in self.sizes:
            state, rest = rest[: size + 4], rest[size + 4 :]
            if len(state) == size + 4 and state[0] == size and 0 <= state[1] <= size - 1:
                states.append(state)
        if rest or len(states) != len(self.sizes):
            raise InputError(f"it was not saved from buffers of sizes {self.sizes}")
        for depth, (_, n_new, filled, value, *entries) in enumerate(states):
            self._n_new[depth], self._filled[depth] = int(n_new), bool(filled)
            self._values[depth] = value if math.isfinite(value) else None
            self._buffers[depth] = array("d", filter(math.isfinite, entries))


def ratio(top: float | None, bottom: float | None) -> float | None:
    """`top / bottom`, or None if either is missing or the divisor is not above zero."""
    return None if top is None or bottom is None or bottom <= 0 else top / bottom


def scaled_ratio(short_term: float | None, long_term: float | None) -> float | None:
    """The ratio on a scale of 0..1: 0.5 when equal, 0.3 and 0.7 when 2.33 times apart."""
    times = ratio(short_term, long_term)
    return None if times is None else 1 - 1 / (1 + max(0.0, times))
