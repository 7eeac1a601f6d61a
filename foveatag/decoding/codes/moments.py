"""All that fitting needs to know of the training data: sums of products, which add up."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.ndimage import uniform_filter1d

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.codes.flicker import EVENTS
from foveatag.decoding.codes.grid import EVENT_LAGS, NOISE_LAGS, with_past

MOST_MISSING = 0.25
"""A channel that is missing for more than this share of the training data is left out."""

ARTEFACT_TICKS = 25


@dataclass(frozen=True, eq=False)
class Stretches:
    """Equally long stretches of EEG, in all of which the viewer attended the same events.

    `eeg (n_stretches, n_channels, NOISE_LAGS + n_ticks)` and
    `events (n_events, EVENT_LAGS - 1 + n_ticks)` both start with the past of their first tick.
    """

    eeg: FloatArray
    events: FloatArray


@dataclass(frozen=True, eq=False)
class Moments:
    """Weighted products of lagged EEG and lagged events, summed over `n_ticks`.

    `present (n_channels,)` counts the ticks on which each channel was there to be had, and
    `usable (n_channels,)` marks the channels that the sums cover.
    """

    eeg: FloatArray
    cross: FloatArray
    events: FloatArray
    n_ticks: float
    present: FloatArray
    usable: BoolArray

    @classmethod
    def empty(cls, n_channels: int) -> Self:
        n_eeg, n_events = n_channels * (NOISE_LAGS + 1), len(EVENTS) * EVENT_LAGS
        return cls(
            eeg=np.zeros((n_eeg, n_eeg)),
            cross=np.zeros((n_events, n_eeg)),
            events=np.zeros((n_events, n_events)),
            n_ticks=0.0,
            present=np.zeros(n_channels),
            usable=np.ones(n_channels, dtype=bool),
        )


def add_stretches(moments: Moments, groups: Sequence[Stretches]) -> Moments:
    """The moments of the earlier data and these stretches together."""
    present = moments.present + sum(np.isfinite(group.eeg).sum(axis=(0, 2)) for group in groups)
    usable = moments.usable & (present >= (1 - MOST_MISSING) * present.max())
    eeg, cross, events = moments.eeg.copy(), moments.cross.copy(), moments.events.copy()
    n_ticks = moments.n_ticks
    for group, weights in zip(groups, _tick_weights(groups, usable), strict=True):
        known = np.where(np.isfinite(group.eeg) & usable[:, np.newaxis], group.eeg, 0.0)
        root = np.sqrt(weights)[..., np.newaxis]
        past = with_past(known, NOISE_LAGS + 1) * root
        rows = past.reshape(-1, past.shape[-1])
        eeg += rows.T @ rows
        # The stretches share their events, so they are summed before the costly products.
        stimulus = with_past(group.events, EVENT_LAGS)
        cross += stimulus.T @ np.einsum("stc,st->tc", past, root[..., 0])
        stimulus = stimulus * np.sqrt(weights.sum(axis=0))[:, np.newaxis]
        events += stimulus.T @ stimulus
        n_ticks += np.count_nonzero(weights)
    return Moments(eeg, cross, events, n_ticks, present, usable)


def _tick_weights(groups: Sequence[Stretches], usable: BoolArray) -> list[FloatArray]:
    """Per group, `(n_stretches, n_ticks)`: 0 where a sample is missing, small in an artefact."""
    powers = [np.diff(group.eeg[:, usable], prepend=0.0) ** 2 for group in groups]
    pooled = np.concatenate([np.hstack(list(power[..., ::7])) for power in powers], axis=1)
    typical = [np.median(row[row > 0]) if (row > 0).any() else 1.0 for row in pooled]
    weights = []
    for power in powers:
        loudness = (power / np.array(typical)[:, np.newaxis]).mean(axis=1) / 2.2
        missing = np.isnan(loudness)
        local = uniform_filter1d(np.where(missing, 1.0, np.minimum(loudness, 1e12)), ARTEFACT_TICKS)
        complete = ~with_past(missing[:, np.newaxis], NOISE_LAGS + 1).any(axis=-1)
        weights.append(complete / np.maximum(local[:, NOISE_LAGS:], 1.0))
    return weights
