"""Two witnesses that can tell exactly how many samples went missing before each sample."""

import math

import numpy as np

from foveatag.support.arrays import FloatArray

_EXACT_WITHIN, _EVEN_WITHIN = 0.02, 0.3  # Of the spacing.
_PACKETS_OF_PROOF = 20


class EvenStamps:
    """Stamps on a regular grid, as a device's own clock gives them, if perhaps rounded.

    Exact ones are believed from the start. Otherwise they must first stay even for a while, since
    jitter can look like a whole number of samples by chance.
    """

    def __init__(self, sfreq: float, *, longest_gap: float) -> None:
        self._sfreq = sfreq
        self._longest_gap = longest_gap
        self._spacing: float | None = None
        self._last: float | None = None
        self._n_exact, self._n_even = _PACKETS_OF_PROOF, 0

    @property
    def exact(self) -> bool:
        return self._n_exact >= _PACKETS_OF_PROOF

    def count_lost(self, stamps: FloatArray) -> FloatArray | None:
        """Losses before each stamp (in seconds), or None if the stamps cannot tell."""
        last, self._last = self._last, float(stamps[-1])
        strides = stamps - np.append(stamps[0] if last is None else last, stamps[:-1])
        if last is None:
            strides[0] = strides[1:].min() if len(strides) > 1 else 1 / self._sfreq
        spacing = self._spacing or float(strides.min())
        if (steps := self._steps(strides, spacing, _EXACT_WITHIN)) is not None:
            self._n_exact += 1
            self._spacing = spacing if last is not None or len(strides) > 1 else None
        else:
            if self.exact:
                self._n_even = self._n_exact - _PACKETS_OF_PROOF  # Less what was taken on trust.
            self._n_exact, self._spacing = 0, None
        if not self.exact:
            steps = self._steps(strides, 1 / self._sfreq, _EVEN_WITHIN)
            self._n_even = 0 if steps is None else self._n_even + 1
        if steps is None or max(self._n_exact, self._n_even) < _PACKETS_OF_PROOF:
            return None
        return steps - 1

    def _steps(self, strides: FloatArray, spacing: float, within: float) -> FloatArray | None:
        if not 0.2 < spacing * self._sfreq < 1.9:
            return None
        steps = np.rint(strides / spacing)
        even = (np.abs(strides / spacing - steps) < within) | (strides > self._longest_gap)
        return steps if even.all() and steps.min() >= 1 else None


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
