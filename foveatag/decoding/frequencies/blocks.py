"""Filtered EEG beside its flicker, in the short blocks that every method reads."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from foveatag.decoding.frequencies.filtering import Sampling
from foveatag.decoding.frequencies.flicker import Flicker
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

PAST = 10
"""How many earlier samples come with each block."""


@dataclass(frozen=True, eq=False)
class Block:
    """`eeg (n_trials, n_bands, n_channels, PAST + n_times)` and the flicker of its `n_times`."""

    eeg: FloatArray
    flicker: Flicker

    def whole(self, n_lags: int) -> tuple[FloatArray, BoolArray, BoolArray]:
        """The EEG from `n_lags - 1` samples before the block, with zeros in its gaps.

        Also which channels are whole, `(n_trials, n_channels)`, and which samples are whole along
        with their past, `(n_trials, n_times)`.
        """
        recent = self.eeg[..., PAST - n_lags + 1 :]
        present = np.isfinite(recent[:, 0])
        if present.all():
            return recent, present[..., 0], present[:, 0, n_lags - 1 :]
        arrived = present.sum(axis=1) > present.any(axis=2).sum(axis=1, keepdims=True) / 2
        channels = (present | ~arrived[:, np.newaxis]).all(axis=2) & present.any(axis=2)
        samples = sliding_window_view(arrived, n_lags, axis=1).all(axis=2)
        samples &= channels.any(axis=1, keepdims=True)
        known = np.where((present & channels[..., np.newaxis])[:, np.newaxis], recent, 0.0)
        return known, channels, samples

    def lagged(self, n_lags: int) -> tuple[FloatArray, BoolArray, BoolArray]:
        """As `whole`, with each sample beside its past: `(..., n_channels * n_lags, n_times)`."""
        known, channels, samples = self.whole(n_lags)
        return with_past(known, samples[:, np.newaxis]), channels, samples


def with_past(eeg: FloatArray, weights: FloatArray | BoolArray) -> FloatArray:
    """The last samples of `eeg`, one for each of `weights (..., n_times)`, beside their past."""
    lags = sliding_window_view(eeg, weights.shape[-1], axis=-1)[..., ::-1, :]
    weighted = np.multiply(lags, weights[..., np.newaxis, np.newaxis, :], order="C", dtype=float)
    return weighted.reshape(*eeg.shape[:-2], -1, weights.shape[-1])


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

    def pick(self, rows: BoolArray | IntArray) -> Self:
        flicker = self.flicker.of_trials(rows)
        return type(self)(self.eeg[rows], self.labels[rows], flicker, self.sampling)

    def at_most(self, count: int) -> Self:
        """Trials spread evenly over the labels and over time."""
        if len(self.labels) <= count:
            return self
        by_label = np.argsort(self.labels, kind="stable")
        return self.pick(by_label[np.linspace(0, len(by_label) - 1, count).round().astype(int)])

    def blocks(self) -> Iterator[Block]:
        return split_into_blocks(self.eeg, self.flicker, self.sampling.block)
