"""The background EEG: what its own past predicts, and how loud the rest is at the moment."""

from collections import deque
from dataclasses import replace

import numpy as np

from foveatag.decoding.checks import REST
from foveatag.decoding.evoked.faults import mostly_present
from foveatag.decoding.frequencies.blocks import PAST, Examples, with_past
from foveatag.decoding.frequencies.filtering import BLOCK_SECONDS
from foveatag.decoding.frequencies.methods.covariances import inverse_root, scatter
from foveatag.errors import InputError
from foveatag.support.arrays import BoolArray, FloatArray

N_LAGS = PAST + 1

COHERENT_SECONDS = 1.0
"""How long a tone that is not phase-locked is trusted to keep its phase, in training."""

_REMOVED_HARMONICS = 3
_ENOUGH_SAMPLES_PER_ROW = 250
_SHRINKAGE = 3.0
_LEVEL_BLOCKS = 30
_PRIOR_SAMPLES = 100
_DECAY = 0.9


def usable_channels(eeg: FloatArray) -> BoolArray:
    """`(n_channels,)`, of filtered trials `(n_trials, n_bands, n_channels, n_times)`."""
    return mostly_present(np.isfinite(eeg[:, 0]).sum(axis=(0, 2)))


def background_covariance(examples: Examples, usable: BoolArray) -> FloatArray:
    """The covariance of lagged EEG, `(n_channels, N_LAGS) * 2`, with artefacts weighed down.

    The attended tag's harmonics are taken out, second by second. Left in, a strong response would
    pass for background, and be filtered away.
    """
    size = usable.sum() * N_LAGS
    examples = examples.at_most(max(8, _ENOUGH_SAMPLES_PER_ROW * size // examples.eeg.shape[3]))
    covariance, count = np.zeros((len(usable) * N_LAGS,) * 2), 0
    attended = (examples.labels != REST)[:, np.newaxis, np.newaxis]
    own = replace(examples, flicker=examples.flicker.of_tags(examples.labels))
    blocks = list(own.blocks())
    n_epochs = max(1, round(len(blocks) * BLOCK_SECONDS / COHERENT_SECONDS))
    for epoch in np.array_split(np.arange(len(blocks)), n_epochs):
        cross, gram = np.zeros(1), np.zeros(1)
        for block in (blocks[index] for index in epoch):
            known, channels, samples = block.whole(N_LAGS)
            known = known[:, 0] * usable[:, np.newaxis]
            samples = samples & (channels | ~usable).all(axis=1, keepdims=True)
            weights = _evening_weights(known, samples)
            eeg = with_past(known, weights)
            waves = block.flicker.references(_REMOVED_HARMONICS)[:, 0] * attended
            waves *= weights[:, np.newaxis]
            covariance += scatter(eeg)
            cross, gram = cross + eeg @ waves.mT, gram + waves @ waves.mT
            count += samples.sum()
        covariance -= scatter(cross @ inverse_root(gram))
    if count <= 2 * (usable.sum() + N_LAGS):
        raise InputError(
            f"The training data has {count} samples in which the channels carry a signal, too few "
            f"for {usable.sum()} channels. Check the electrodes, or record more."
        )
    return _shrunk(covariance.reshape((len(usable), N_LAGS) * 2) / count, usable, count)


def _evening_weights(eeg: FloatArray, samples: BoolArray) -> FloatArray:
    """`(n_trials, n_times)`, under which every trial is equally loud in this block."""
    slopes = np.diff(eeg[..., PAST - 1 :]) * samples[:, np.newaxis]
    power = (slopes**2).sum(axis=(1, 2)) / np.maximum(samples.sum(axis=1), 1)
    return samples / np.sqrt(np.where(power > 0, power, np.inf))[:, np.newaxis]


def _shrunk(covariance: FloatArray, usable: BoolArray, count: int) -> FloatArray:
    """With little data, lean on a covariance in which all channels share one spectrum."""
    picked = covariance[usable][:, :, usable]
    spatial = np.einsum("albl->ab", picked)
    for _ in range(2):
        root = inverse_root(spatial)
        temporal = np.einsum("albm,ab->lm", picked, root @ root.T) / root.any(axis=0).sum()
        root = inverse_root(temporal + 1e-4 * temporal[0, 0] * np.eye(N_LAGS))
        spatial = np.einsum("albm,lm->ab", picked, root @ root.T) / np.vdot(root, temporal @ root)
    everywhere = np.zeros((len(usable),) * 2)
    everywhere[np.ix_(usable, usable)] = spatial
    share = 1 / (1 + count / (_SHRINKAGE * len(spatial) * N_LAGS))
    return (1 - share) * covariance + share * np.einsum("ab,lm->albm", everywhere, temporal)


def apply_whitener(taps: FloatArray, eeg: FloatArray) -> FloatArray:
    """Filter `(n_trials, n_channels, PAST + n_times)` by `(..., n_out, n_channels, N_LAGS)`."""
    by_lag, n_times = np.moveaxis(taps, -1, 0).copy(), eeg.shape[2] - PAST
    white = by_lag[0] @ eeg[..., PAST:]
    for lag in range(1, N_LAGS):
        white += by_lag[lag] @ eeg[..., PAST - lag : PAST - lag + n_times]
    return white


class NoiseLevel:
    """Follows the level of the EEG, so that its unit never matters and artefacts count less."""

    def __init__(self) -> None:
        self._powers: deque[FloatArray] = deque(maxlen=_LEVEL_BLOCKS)

    def weigh(
        self, eeg: FloatArray, channels: BoolArray, samples: BoolArray
    ) -> tuple[FloatArray, FloatArray]:
        """A block `(n_trials, n_channels, n_times)` at unit level, and a weight per sample."""
        count = np.maximum(samples.sum(axis=1) * channels.sum(axis=1), 1)
        power = np.einsum("nct,nct->n", eeg, eeg) / count
        self._powers.append(np.where(power > 0, power, np.nan))
        level = self._lower_median()
        weight = 1 / np.maximum(power / level, 1)
        return eeg / np.sqrt(level)[:, np.newaxis, np.newaxis], weight[:, np.newaxis] * samples

    def _lower_median(self) -> FloatArray:
        ranked = np.sort(self._powers, axis=0)
        middle = np.maximum(np.isfinite(ranked).sum(axis=0) - 1, 0) // 2
        return np.nan_to_num(ranked[middle, np.arange(ranked.shape[1])], nan=1.0)


class NoiseSpread:
    """Follows how whitened EEG is spread over the channels, which muscles change all the time."""

    def __init__(self) -> None:
        self._scatter: FloatArray | float = 0.0
        self._count: FloatArray | float = 0.0

    def precision(self, white: FloatArray, weights: FloatArray, channels: BoolArray) -> FloatArray:
        """Take a block at unit level. Returns `(n_trials, n_channels, n_channels)`."""
        n_samples = np.count_nonzero(weights, axis=1)
        identity = np.eye(channels.shape[1])
        unseen = identity * (n_samples[:, np.newaxis] * ~channels)[:, np.newaxis]
        self._scatter = _DECAY * self._scatter + white * weights[:, np.newaxis] @ white.mT + unseen
        self._count = _DECAY * self._count + n_samples[:, np.newaxis, np.newaxis]
        prior = max(_PRIOR_SAMPLES, 10 * len(identity))
        return np.linalg.inv((self._scatter + prior * identity) / (self._count + prior))
