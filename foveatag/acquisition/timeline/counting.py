"""Two witnesses that can tell exactly how many samples went missing before each sample."""

import math

import numpy as np

from foveatag.arrays import FloatArray

_EVEN_WITHIN = 0.02  # Of the spacing.


class EvenStamps:
    """Stamps on a regular grid, as a device's own clock gives them. A host's never are."""

    def __init__(self, sfreq: float, *, longest_gap: float) -> None:
        self._sfreq = sfreq
        self._longest_gap = longest_gap
        self._spacing: float | None = None
        self._last: float | None = None
        self._to_prove = 0.0

    def count_lost(self, stamps: FloatArray) -> FloatArray | None:
        """Losses before each stamp (in seconds), or None unless the last second was even."""
        last, self._last = self._last, float(stamps[-1])
        strides = np.diff(stamps) if last is None else stamps - np.append(last, stamps[:-1])
        steps = self._steps(strides) if len(strides) else strides
        if steps is None:
            self._spacing, self._to_prove = None, self._sfreq
            return None
        if self._to_prove > 0:
            self._to_prove -= len(stamps)
            return None
        return np.append(0.0, steps - 1) if last is None else steps - 1

    def _steps(self, strides: FloatArray) -> FloatArray | None:
        spacing = self._spacing or float(strides.min())
        if not 0.2 < spacing * self._sfreq < 1.9:
            return None
        exact = strides / spacing
        steps = np.rint(exact)
        even = (np.abs(exact - steps) < _EVEN_WITHIN) | (strides > self._longest_gap)
        if not (even.all() and steps.min() >= 1):
            return None
        self._spacing = spacing
        return steps


class SampleCounter:
    """A channel that goes up by one with each sample, and wraps at a value yet to be seen."""

    def __init__(self) -> None:
        self._last = math.nan
        self._lowest, self._highest = math.inf, -math.inf
        self._has_wrapped_from = math.nan
        self._range_is_known = False
        self._n_steps = self._n_single_steps = 0

    @property
    def counts_samples(self) -> bool:
        """False for one that stands still, or numbers whole packets."""
        return self._n_single_steps > 0.6 * self._n_steps

    @property
    def modulus(self) -> float:
        seen = self._highest - self._lowest + 1
        power_of_two = 2.0 ** math.ceil(math.log2(max(self._highest + 1, 1)))
        # The top values may have been lost so far, and most counters are binary.
        if not self._range_is_known and self._highest > 0.9 * power_of_two:
            return power_of_two
        return seen

    def count_lost(self, values: FloatArray) -> FloatArray | None:
        """Losses before each sample, short of whole turns; None if the channel cannot tell."""
        values = np.where(np.abs(values) < 2**53, np.rint(values), np.nan)
        before = np.append(self._last, values[:-1])
        steps, self._last = values - before, values[-1]
        self._n_steps += int(np.isfinite(steps).sum())
        self._n_single_steps += int((steps == 1).sum())
        self._lowest = float(np.fmin.reduce(values, initial=self._lowest))
        self._highest = float(np.fmax.reduce(values, initial=self._highest))
        if not self.counts_samples:
            return None
        wraps = steps < 0
        for top in before[wraps]:
            self._range_is_known |= top == self._has_wrapped_from == self._highest
            self._has_wrapped_from = top
        return np.fmax(steps - 1 + wraps * self.modulus, 0.0)
