"""From raw samples to blocks of filtered EEG. Causal, and the same for trials and streams."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from foveatag.arrays import BoolArray, FloatArray, IntArray
from foveatag.decoding.frequencies.flicker import Flicker
from foveatag.filters import StreamingFilter, design_filter

MAINS_HZ = (50.0, 60.0)
BLOCK_SECONDS = 0.1
STUCK_SECONDS = 0.04
PAST = 10
"""How many earlier samples come with each block."""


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


class FrontEnd:
    """Filters chunks `(n_trials, n_channels, n_times)` in turn, into each of `bands`.

    Missing samples come out as NaN, and so does a channel while it is flat or railed.
    """

    def __init__(self, bands: Sequence[FloatArray], sampling: Sampling) -> None:
        self._filters = [StreamingFilter(sections) for sections in bands]
        self._stride, self._skip = sampling.stride, 0
        self._run = max(6, round(STUCK_SECONDS * sampling.sfreq))
        self._tail: FloatArray | None = None

    def __call__(self, raw: FloatArray) -> tuple[FloatArray, slice]:
        """`(n_trials, n_bands, n_channels, n_kept)`, and which of the samples were kept."""
        rows = raw.reshape(-1, raw.shape[2])
        rows = np.where(self._stuck(rows), np.nan, rows)
        kept = slice(self._skip, None, self._stride)
        self._skip = (self._skip - raw.shape[2]) % self._stride
        bands = [band(rows).reshape(raw.shape)[..., kept] for band in self._filters]
        return np.stack(bands, axis=1), kept

    def _stuck(self, rows: FloatArray) -> BoolArray:
        # Until a channel has moved, it counts as flat.
        tail = np.repeat(rows[:, :1], self._run, axis=1) if self._tail is None else self._tail
        rows = np.hstack([tail, rows])
        self._tail = rows[:, -self._run :].copy()
        changes = np.cumsum(rows != np.roll(rows, 1, axis=1), axis=1)
        return changes[:, self._run :] == changes[:, : -self._run]


@dataclass(frozen=True, eq=False)
class Block:
    """`eeg (n_trials, n_bands, n_channels, PAST + n_times)` and the flicker of its `n_times`."""

    eeg: FloatArray
    flicker: Flicker

    def lagged(self, n_lags: int) -> tuple[FloatArray, BoolArray, BoolArray]:
        """Each sample beside its past, `(n_trials, n_bands, n_channels * n_lags, n_times)`.

        Also which channels are whole, `(n_trials, n_channels)`, and which samples are,
        `(n_trials, n_times)`. Both kinds of gap are filled with zeros.
        """
        recent = self.eeg[..., PAST - n_lags + 1 :]
        present = np.isfinite(recent[:, 0])
        arrived = present.sum(axis=1) > present.any(axis=2).sum(axis=1, keepdims=True) / 2
        channels = (present | ~arrived[:, np.newaxis]).all(axis=2) & present.any(axis=2)
        samples = sliding_window_view(arrived, n_lags, axis=1).all(axis=2)
        samples &= channels.any(axis=1, keepdims=True)
        known = np.where((present & channels[..., np.newaxis])[:, np.newaxis], recent, 0.0)
        lags = sliding_window_view(known, samples.shape[1], axis=3)[:, :, :, ::-1]
        lags = lags * samples[:, np.newaxis, np.newaxis, np.newaxis]
        return lags.reshape(*lags.shape[:2], -1, lags.shape[-1]), channels, samples


def split_into_blocks(eeg: FloatArray, flicker: Flicker, size: int) -> Iterator[Block]:
    """Whole filtered trials, `size` samples at a time."""
    padded = np.pad(eeg, [(0, 0)] * 3 + [(PAST, 0)], constant_values=np.nan)
    for start in range(0, eeg.shape[3], size):
        span = slice(start, start + size)
        yield Block(padded[..., start : span.stop + PAST], flicker.during(span))


@dataclass(frozen=True, eq=False)
class Examples:
    """Filtered training trials `(n_trials, n_bands, n_channels, n_times)`, and what was shown."""

    eeg: FloatArray
    labels: IntArray
    flicker: Flicker
    sampling: Sampling

    def pick(self, rows: BoolArray) -> Self:
        flicker = self.flicker.of_trials(rows)
        return type(self)(self.eeg[rows], self.labels[rows], flicker, self.sampling)

    def blocks(self) -> Iterator[Block]:
        return split_into_blocks(self.eeg, self.flicker, self.sampling.block)


def find_hum(X: FloatArray, sfreq: float) -> list[float]:
    """The mains frequencies that tower over the spectrum. A notch costs more than weak hum."""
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
