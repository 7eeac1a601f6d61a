"""From raw samples to filtered, thinned EEG. Causal, and the same for trials and streams."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from foveatag.decoding.evoked.faults import StuckDetector
from foveatag.support.arrays import FloatArray
from foveatag.support.filters import StreamingFilter, design_filter

MAINS_HZ = (50.0, 60.0)
BLOCK_SECONDS = 0.1
STUCK_SECONDS = 0.04


@dataclass(frozen=True)
class Sampling:
    """Fast amplifiers are thinned to about 250 Hz, which carries all that the brain follows."""

    sfreq: float

    @property
    def stride(self) -> int:
        return max(1, round(self.sfreq / 250))

    @property
    def rate(self) -> float:
        return self.sfreq / self.stride

    @property
    def block(self) -> int:
        return max(1, round(BLOCK_SECONDS * self.rate))

    def band(self, low: float, high: float | None, notches: Sequence[float]) -> FloatArray:
        """Filter sections that pass `low` to `high` Hz and guard against aliasing."""
        if self.stride > 1:
            high = min(high or np.inf, 0.4 * self.rate)
        return design_filter(
            self.sfreq,
            low=low,
            high=high,
            notches=notches,
            notch_quality=10,
            order=4 if high else 2,
        )


class BandFilters:
    """Filters chunks `(n_trials, n_channels, n_times)` in turn, into each of `bands`.

    Missing samples come out as NaN, and so does a channel while it is flat or railed.
    """

    def __init__(self, bands: Sequence[FloatArray], sampling: Sampling) -> None:
        self._filters = [StreamingFilter(sections) for sections in bands]
        self._stride, self._skip = sampling.stride, 0
        run = max(6, round(STUCK_SECONDS * sampling.sfreq))
        self._stuck = StuckDetector(run, stuck_at_start=True)

    def __call__(self, raw: FloatArray) -> tuple[FloatArray, slice]:
        """`(n_trials, n_bands, n_channels, n_kept)`, and which of the samples were kept."""
        rows = raw.reshape(-1, raw.shape[2])
        rows = np.where(self._stuck(rows), np.nan, rows)
        kept = slice(self._skip, None, self._stride)
        self._skip = (self._skip - raw.shape[2]) % self._stride
        bands = [band(rows).reshape(raw.shape)[..., kept] for band in self._filters]
        return np.stack(bands, axis=1), kept


def find_hum(X: FloatArray, sfreq: float) -> list[float]:
    """The mains frequencies that tower over the spectrum. A notch costs more than weak hum."""
    X = X[:: 1 + len(X) // 32]
    slopes = np.nan_to_num(np.diff(X[..., : round(4 * sfreq)], prepend=np.nan))
    power = np.abs(np.fft.rfft(slopes * np.hanning(slopes.shape[2]))) ** 2
    spectrum = np.median(power.sum(axis=1), axis=0)
    found = []
    for mains in MAINS_HZ:
        distance = np.abs(np.fft.rfftfreq(slopes.shape[2], 1 / sfreq) - mains)
        peak, around = spectrum[distance <= 1], spectrum[distance <= 15]
        if len(peak) and peak.max() > 30 * np.median(around):
            found.append(mains)
    return found
