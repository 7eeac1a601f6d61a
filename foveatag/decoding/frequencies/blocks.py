"""Filtered EEG beside its flicker, in the short blocks that every method reads."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from foveatag.arrays import BoolArray, FloatArray, IntArray
from foveatag.decoding.frequencies.filtering import Sampling
from foveatag.decoding.frequencies.flicker import Flicker

PAST = 10
"""How many earlier samples come with each block."""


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
