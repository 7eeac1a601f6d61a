"""Levels as a function of time, so that codes keep their rate on any screen."""

import math

import numpy as np
from numpy.typing import ArrayLike

from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray

_NUDGE = 1e-6
"""In bits or cycles. A time that float error puts just before a border counts as on it."""


class CodeSchedule:
    """`codes (n_tags, n_bits)` of levels from 0 to 1, repeating at `bit_rate` bits a second."""

    def __init__(self, codes: ArrayLike, bit_rate: float = 60.0) -> None:
        self.codes = checked_codes(codes)
        if not 0 < bit_rate < math.inf:
            raise InputError(f"The bit rate must be above 0 Hz, not {bit_rate}. 60 is usual.")
        self.bit_rate = float(bit_rate)

    @property
    def n_tags(self) -> int:
        return len(self.codes)

    def levels_at(self, seconds: float) -> FloatArray:
        bit = math.floor(seconds * self.bit_rate + _NUDGE)
        return self.codes[:, bit % self.codes.shape[1]].copy()


class FlickerSchedule:
    """Periodic flicker at `frequencies (n_tags,)` in Hz, ahead by `phases` in radians.

    A square wave is on for the first `duty` of each cycle. With `graded`, the level follows
    `(1 + sin(2π f t + phase)) / 2` instead, its upper half stretched to last `duty`.
    """

    def __init__(
        self,
        frequencies: ArrayLike,
        phases: ArrayLike | None = None,
        *,
        duty: ArrayLike = 0.5,
        graded: bool = False,
    ) -> None:
        self.frequencies = np.array(frequencies, float)
        usable = np.isfinite(self.frequencies) & (self.frequencies > 0)
        if usable.ndim != 1 or not usable.size or not usable.all():
            raise InputError(
                f"Frequencies must be a list of rates above 0 Hz, not {frequencies!r}."
            )
        self.phases = self._per_tag("phases", 0.0 if phases is None else phases)
        self.duty = self._per_tag("duty", duty)
        if not ((self.duty > 0) & (self.duty < 1)).all():
            raise InputError(f"The duty cycle must lie between 0 and 1, not {duty!r}.")
        self.graded = graded

    @property
    def n_tags(self) -> int:
        return len(self.frequencies)

    def levels_at(self, seconds: float) -> FloatArray:
        cycle = (self.frequencies * seconds + self.phases / (2 * np.pi) + _NUDGE) % 1
        on = cycle < self.duty
        if not self.graded:
            return on.astype(float)
        half_cycles = np.where(on, cycle / self.duty, 1 + (cycle - self.duty) / (1 - self.duty))
        return (1 + np.sin(np.pi * half_cycles)) / 2

    def _per_tag(self, name: str, given: ArrayLike) -> FloatArray:
        values = np.array(given, float)
        if values.shape not in ((), (self.n_tags,)) or not np.isfinite(values).all():
            raise InputError(f"Give {name} as one number or {self.n_tags}, not {given!r}.")
        return np.full(self.n_tags, values)


def checked_codes(codes: ArrayLike) -> FloatArray:
    levels = np.array(codes, float)
    if levels.ndim != 2 or not levels.size:
        raise InputError(f"Codes must have shape (n_tags, n_bits), not {levels.shape}.")
    if not ((levels >= 0) & (levels <= 1)).all():
        raise InputError(
            f"Code levels must lie from 0 to 1, not {levels.min():g} to {levels.max():g}."
        )
    return levels
