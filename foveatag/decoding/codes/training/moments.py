"""All that fitting needs to know of the training data: sums of products, which add up."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy.ndimage import maximum_filter1d

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.codes.alignment.events import EVENTS
from foveatag.decoding.codes.alignment.grid import EVENT_LAGS, NOISE_LAGS, pad_past
from foveatag.decoding.codes.training.products import lagged_products
from foveatag.decoding.evoked.faults import mostly_present

ARTEFACT_POWER = 40.0
"""Training skips the moments when a channel is this many times as loud as usual."""

_ARTEFACT_TICKS = 12
_EEG_LAGS = NOISE_LAGS + 1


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
    """Products of lagged EEG and lagged events, as `[row, lag, row, lag]`, summed over `n_ticks`.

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
        eeg, events = (n_channels, _EEG_LAGS), (len(EVENTS), EVENT_LAGS)
        return cls(
            eeg=np.zeros(eeg + eeg),
            cross=np.zeros(events + eeg),
            events=np.zeros(events + events),
            n_ticks=0.0,
            present=np.zeros(n_channels),
            usable=np.ones(n_channels, dtype=bool),
        )

    def at_lags(self, lags: slice) -> Self:
        """The same, for only these lags of the events."""
        events = self.events[:, lags, :, lags].copy()
        return replace(self, cross=self.cross[:, lags].copy(), events=events)


def add_stretches(moments: Moments, groups: Sequence[Stretches]) -> Moments:
    """The moments of the earlier data and these stretches together."""
    eeg = np.hstack([stretch for group in groups for stretch in group.eeg])
    present = moments.present + np.isfinite(eeg).sum(axis=1)
    usable = moments.usable & mostly_present(present)
    eeg[~usable] = 0.0
    spoilt = _spoilt_ticks(eeg)
    eeg[:, spoilt] = 0.0
    counted = ~maximum_filter1d(spoilt, _EEG_LAGS, origin=NOISE_LAGS // 2)
    lengths = [group.eeg.shape[2] for group in groups for _ in group.eeg]
    counted[np.cumsum([0, *lengths[:-1]])[:, np.newaxis] + np.arange(NOISE_LAGS)] = False
    events, mean_eeg, counts = _merge_repeats(groups, eeg, counted)
    return Moments(
        moments.eeg + lagged_products(eeg, eeg, counted * 1.0, (_EEG_LAGS, _EEG_LAGS)),
        moments.cross + lagged_products(events, mean_eeg, counts, (EVENT_LAGS, _EEG_LAGS)),
        moments.events + lagged_products(events, events, counts, (EVENT_LAGS, EVENT_LAGS)),
        moments.n_ticks + float(counted.sum()),
        present,
        usable,
    )


def _spoilt_ticks(eeg: FloatArray) -> BoolArray:
    """Where any channel of `eeg (n_channels, n_ticks)` is missing or in an artefact."""
    starts = np.arange(0, eeg.shape[1], _ARTEFACT_TICKS)
    loud = np.zeros(len(starts), dtype=bool)
    for channel in eeg:  # One at a time, which stays in the processor's cache.
        power = np.add.reduceat(np.fmax(np.diff(channel, prepend=channel[0]) ** 2, 0.0), starts)
        if power.any():
            loud |= power > ARTEFACT_POWER * np.median(power[power > 0])
    return np.isnan(eeg).any(axis=0) | loud.repeat(_ARTEFACT_TICKS)[: eeg.shape[1]]


def _merge_repeats(
    groups: Sequence[Stretches], eeg: FloatArray, counted: BoolArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Average the stretches that share events and counted ticks, which spares most products.

    Takes the stretches end to end. Returns events, mean EEG and weights, likewise end to end.
    """
    pieces, start = [], 0
    past = EVENT_LAGS - _EEG_LAGS
    for group in groups:
        alike: dict[bytes, list[slice]] = {}
        for stretch in group.eeg:
            span = slice(start, start := start + stretch.shape[1])
            alike.setdefault(counted[span].tobytes(), []).append(span)
        for spans in alike.values():
            mean = np.mean([eeg[:, span] for span in spans], axis=0)
            weights = float(len(spans)) * counted[spans[0]]
            pieces.append((group.events, pad_past(mean, past, 0.0), pad_past(weights, past, 0.0)))
    events, means, counts = (np.hstack(series) for series in zip(*pieces, strict=True))
    return events, means, counts
