"""Second moments of the training data, which add up, and the background EEG's covariance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy import fft, linalg, signal
from scipy.ndimage import maximum_filter1d

from foveatag.decoding.codes.epochs import Epochs
from foveatag.decoding.codes.events import EVENTS
from foveatag.decoding.codes.grid import EVENT_LAGS, NOISE_LAGS, RATE, pad_past, windows
from foveatag.decoding.evoked.faults import mostly_present
from foveatag.decoding.evoked.whitening import FLOOR, standardise, whitener
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

SHRINKAGE = 10.0
"""The simpler covariance counts as this many ticks of data for each lagged channel."""

SPECTRAL_FLOOR = 0.15
"""No frequency is taken to be quieter than this share of the power from 10 to 28 Hz.

A band that the amplifier has filtered away holds no response either. Whitening would amplify it
until the little that a prior expects there outweighed all the rest.
"""

ARTEFACT_POWER = 40.0
"""Training skips the moments when a channel is this many times as loud as usual."""

_MOST_WEIGHT = 3.0  # Over the usual one. An epoch that is quieter still has a fault.
_ARTEFACT_TICKS = 12
_EEG_LAGS = NOISE_LAGS + 1
_FFT_LENGTH = 256
_BLOCKS_AT_ONCE = 64
_FEW_LAGS = 16  # Up to here, a matrix product for each lag is quicker than FFTs.
_TICKS_AT_ONCE = 2048
_MIDDLE_BAND = signal.firwin(NOISE_LAGS + 1, [10, 28], pass_zero=False, fs=RATE)
_MIDDLE_BAND -= _MIDDLE_BAND.mean()
_MIDDLE_BAND /= linalg.norm(_MIDDLE_BAND)


@dataclass(frozen=True, eq=False)
class Moments:
    """Products of lagged EEG and lagged events, as `[row, lag, row, lag]`, summed over `n_ticks`.

    `present (n_channels,)` counts the ticks on which each channel was there to be had, and
    `usable (n_channels,)` marks the channels that the sums cover. Quiet epochs weigh more:
    `precision` is the mean of one over the epochs' power, or 0 if that is not known.
    """

    eeg: FloatArray
    cross: FloatArray
    events: FloatArray
    n_ticks: float
    present: FloatArray
    usable: BoolArray
    precision: float = 0.0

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

    def discounted(self, share: float) -> Self:
        """The same data, counted as only this share of its length."""
        return replace(
            self,
            eeg=share * self.eeg,
            cross=share * self.cross,
            events=share * self.events,
            n_ticks=share * self.n_ticks,
            present=share * self.present,
        )


def add_epochs(moments: Moments, groups: Sequence[Epochs]) -> Moments:
    """The moments of the earlier data and these epochs together."""
    eeg = np.hstack([epoch for group in groups for epoch in group.eeg])
    present = moments.present + np.isfinite(eeg).sum(axis=1)
    usable = moments.usable & mostly_present(present)
    eeg[~usable] = 0.0
    spoilt = _spoilt_ticks(eeg)
    eeg[:, spoilt] = 0.0
    counted = ~maximum_filter1d(spoilt, _EEG_LAGS, origin=NOISE_LAGS // 2)
    lengths = [group.eeg.shape[2] for group in groups for _ in group.eeg]
    starts = np.cumsum([0, *lengths[:-1]])
    counted[starts[:, np.newaxis] + np.arange(NOISE_LAGS)] = False
    if not counted.any():
        return replace(moments, present=present, usable=usable)

    weights = counted * _precisions(eeg[usable], counted, starts, moments.precision).repeat(lengths)
    n_ticks = moments.n_ticks + float(counted.sum())
    before = moments.precision or float(weights.sum() / counted.sum())
    precision = (before * moments.n_ticks + float(weights.sum())) / n_ticks
    weights, earlier = weights / precision, moments.discounted(before / precision)
    events, mean_eeg, summed = _merge_repeats(groups, eeg, weights)
    return Moments(
        earlier.eeg + lagged_products(eeg, eeg, weights, (_EEG_LAGS, _EEG_LAGS)),
        earlier.cross + lagged_products(events, mean_eeg, summed, (EVENT_LAGS, _EEG_LAGS)),
        earlier.events + lagged_products(events, events, summed, (EVENT_LAGS, EVENT_LAGS)),
        n_ticks,
        present,
        usable,
        precision,
    )


def background_covariance(moments: Moments) -> FloatArray:
    """The covariance of the lagged EEG, `(n_channels, n_lags, n_channels, n_lags)`.

    With little data or many channels, it leans on that of independent sources.
    """
    full, spread = standardise(moments.eeg / moments.n_ticks, moments.usable)
    middle = np.einsum("alb,l->ab", full @ _MIDDLE_BAND, _MIDDLE_BAND)
    full = full + np.einsum("ab,lm->albm", SPECTRAL_FLOOR * middle, np.eye(NOISE_LAGS + 1))
    share = 1 / (1 + moments.n_ticks / (SHRINKAGE * full.shape[0] * full.shape[1]))
    shrunk = (1 - share) * full + share * _of_independent_sources(full)
    covariance, lags = np.zeros_like(moments.eeg), np.arange(NOISE_LAGS + 1)
    usable = np.flatnonzero(moments.usable)
    rows = np.ix_(usable, lags, usable, lags)
    covariance[rows] = shrunk * np.outer(spread, spread)[:, np.newaxis, :, np.newaxis]
    return covariance


def background_whitener(moments: Moments) -> FloatArray:
    """The filter `(n_usable, n_channels, n_lags)` that whitens this EEG."""
    return whitener(background_covariance(moments), moments.usable)[moments.usable]


def lagged_products(
    left: FloatArray, right: FloatArray, weights: FloatArray, n_lags: tuple[int, int]
) -> FloatArray:
    """Sum `weights[t] * left[a, t - i] * right[b, t - j]` over `t`, as an array `[a, i, b, j]`.

    A step down a diagonal of lags only adds terms where the weights change. So the first row and
    column give all the rest, which is quick when the weights rarely change.
    """
    n_left, n_right = n_lags
    steps = np.diff(weights, append=0.0)
    changes = np.flatnonzero(steps)
    at_left = _past_at(left, changes, n_left - 1) * steps[changes]
    at_right = _past_at(right, changes, n_right - 1)
    products = np.empty((len(left), n_left, len(right), n_right))
    products[:, 1:, :, 1:] = np.tensordot(at_left, at_right, axes=(2, 2))
    products[:, 0] = _correlate(left * weights, right, n_right)
    column = products[:, 0] if left is right else _correlate(right * weights, left, n_left)
    products[..., 0] = column.transpose(1, 2, 0)
    for lag in range(1, n_left):
        products[:, lag, :, 1:] += products[:, lag - 1, :, :-1]
    return products


def _of_independent_sources(covariance: FloatArray) -> FloatArray:
    """The nearest covariance of a mixture of sources, each with a spectrum of its own.

    The sources are those that differ most in how well the common spectrum predicts them.
    """
    temporal = np.einsum("alam->lm", covariance)
    unpredicted = np.einsum("albm,lm->ab", covariance, np.linalg.inv(_regular(temporal)))
    unmixing = linalg.eigh(np.einsum("albl->ab", covariance), _regular(unpredicted))[1]
    mixing = np.linalg.inv(unmixing)
    spectra = np.einsum("klbm,bk->klm", np.tensordot(unmixing, covariance, (0, 0)), unmixing)
    return np.tensordot(mixing, np.einsum("klm,kb->klbm", spectra, mixing), (0, 0))


def _regular(matrix: FloatArray) -> FloatArray:
    return matrix + FLOOR * np.diag(np.diag(matrix))


def _spoilt_ticks(eeg: FloatArray) -> BoolArray:
    """Where any channel of `eeg (n_channels, n_ticks)` is missing or in an artefact."""
    starts = np.arange(0, eeg.shape[1], _ARTEFACT_TICKS)
    loud = np.zeros(len(starts), dtype=bool)
    for channel in eeg:  # One at a time, which stays in the processor's cache.
        power = np.add.reduceat(np.fmax(np.diff(channel, prepend=channel[0]) ** 2, 0.0), starts)
        if power.any():
            loud |= power > ARTEFACT_POWER * np.median(power[power > 0])
    return np.isnan(eeg).any(axis=0) | loud.repeat(_ARTEFACT_TICKS)[: eeg.shape[1]]


def _precisions(eeg: FloatArray, counted: BoolArray, starts: IntArray, usual: float) -> FloatArray:
    """One over each epoch's power: the geometric mean over channels, without the slow waves."""
    sums = [np.add.reduceat(np.diff(row, prepend=0.0) ** 2 * counted, starts) for row in eeg]
    power = np.array(sums) / np.maximum(np.add.reduceat(counted * 1.0, starts), 1.0)
    power = power[power.any(axis=1)]
    if not (heard := power.all(axis=0)).any() or not len(power):
        return np.full(len(starts), usual or 1.0)
    precisions = np.exp(-np.log(power[:, heard]).mean(axis=0))
    usual = usual or float(np.median(precisions))
    by_epoch = np.full(len(starts), usual)
    by_epoch[heard] = np.minimum(precisions, _MOST_WEIGHT * usual)
    return by_epoch


def _merge_repeats(
    groups: Sequence[Epochs], eeg: FloatArray, weights: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Average the epochs that share events and counted ticks, which spares most products.

    Takes the epochs end to end. Returns events, mean EEG and weights, likewise end to end.
    """
    merged, start = [], 0
    past = EVENT_LAGS - _EEG_LAGS
    for group in groups:
        alike: dict[bytes, list[slice]] = {}
        for epoch in group.eeg:
            span = slice(start, start := start + epoch.shape[1])
            if weights[span].any():
                alike.setdefault((weights[span] > 0).tobytes(), []).append(span)
        for spans in alike.values():
            summed = np.sum([weights[span] for span in spans], axis=0)
            mean = sum(weights[span].max() * eeg[:, span] for span in spans) / summed.max()
            merged.append((group.events, pad_past(mean, past, 0.0), pad_past(summed, past, 0.0)))
    events, means, sums = (np.hstack(series) for series in zip(*merged, strict=True))
    return events, means, sums


def _past_at(series: FloatArray, ticks: IntArray, n_lags: int) -> FloatArray:
    """The series at and before these ticks, `(n_rows, n_lags, n_ticks)`; zero before its start."""
    columns = ticks - np.arange(n_lags)[:, np.newaxis]
    return series[:, columns.clip(0)] * (columns >= 0)


def _correlate(now: FloatArray, past: FloatArray, n_lags: int) -> FloatArray:
    """Sum `now[a, t] * past[b, t - j]` over `t`, as an array `[a, b, j]`."""
    if n_lags <= _FEW_LAGS:
        return _correlate_directly(now, past, n_lags)
    hop = _FFT_LENGTH - n_lags + 1
    spare = -now.shape[1] % hop
    now_blocks = np.pad(now, [(0, 0), (0, spare)]).reshape(len(now), -1, hop)
    past_blocks = windows(np.pad(past, [(0, 0), (n_lags - 1, spare)]), _FFT_LENGTH, hop)
    spectra = np.zeros((_FFT_LENGTH // 2 + 1, len(now), len(past)), dtype=complex)
    for first in range(0, now_blocks.shape[1], _BLOCKS_AT_ONCE):
        blocks = slice(first, first + _BLOCKS_AT_ONCE)
        now_spectra = fft.rfft(now_blocks[:, blocks], _FFT_LENGTH).conj().transpose(2, 0, 1)
        spectra += now_spectra.copy() @ fft.rfft(past_blocks[:, blocks]).T.copy()
    return fft.irfft(spectra, axis=0)[n_lags - 1 :: -1].transpose(1, 2, 0)


def _correlate_directly(now: FloatArray, past: FloatArray, n_lags: int) -> FloatArray:
    sums = np.zeros((n_lags, len(now), len(past)))
    for first in range(0, now.shape[1], _TICKS_AT_ONCE):
        stop = min(first + _TICKS_AT_ONCE, now.shape[1])
        for lag in range(min(n_lags, stop)):
            start = max(first, lag)
            sums[lag] += now[:, start:stop] @ past[:, start - lag : stop - lag].T
    return sums.transpose(1, 2, 0)
