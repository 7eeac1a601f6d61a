"""The background EEG: what its own past predicts, and how loud the rest is at the moment."""

from collections import deque
from dataclasses import replace

import numpy as np

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.checks import REST
from foveatag.decoding.evoked.faults import mostly_present
from foveatag.decoding.frequencies.blocks import PAST, Examples
from foveatag.decoding.frequencies.filtering import BLOCK_SECONDS
from foveatag.decoding.frequencies.methods.covariances import inverse_root, scatter
from foveatag.errors import InputError

N_LAGS = PAST + 1

COHERENT_SECONDS = 1.0
"""How long a tone that is not phase-locked is trusted to keep its phase, in training."""

_REMOVED_HARMONICS = 3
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
    rows = np.repeat(usable, N_LAGS)
    covariance, count = np.zeros((len(rows), len(rows))), 0
    attended = (examples.labels != REST)[:, np.newaxis, np.newaxis]
    own = replace(examples, flicker=examples.flicker.of_tags(examples.labels))
    blocks = list(own.blocks())
    n_pieces = max(1, round(len(blocks) * BLOCK_SECONDS / COHERENT_SECONDS))
    for piece in np.array_split(np.arange(len(blocks)), n_pieces):
        cross, gram = np.zeros(1), np.zeros(1)
        for block in (blocks[index] for index in piece):
            lagged, channels, samples = block.lagged(N_LAGS)
            samples &= (channels | ~usable).all(axis=1, keepdims=True)
            weights = _evening_weights(lagged[:, 0] * rows[:, np.newaxis], samples)
            eeg = lagged[:, 0] * rows[:, np.newaxis] * weights
            waves = block.flicker.references(_REMOVED_HARMONICS)[:, 0] * weights * attended
            covariance += scatter(eeg)
            cross, gram = cross + eeg @ waves.mT, gram + waves @ waves.mT
            count += samples.sum()
        covariance -= scatter(cross @ inverse_root(gram))
    if count <= 2 * rows.sum():
        raise InputError(
            f"The training data has {count} samples in which the channels carry a signal, too few "
            f"for {usable.sum()} channels. Check the electrodes, or record more."
        )
    return covariance.reshape((len(usable), N_LAGS) * 2) / count


def _evening_weights(lagged: FloatArray, samples: BoolArray) -> FloatArray:
    """`(n_trials, 1, n_times)`, under which every trial is equally loud in this block."""
    slopes = (lagged[:, ::N_LAGS] - lagged[:, 1::N_LAGS]) * samples[:, np.newaxis]
    power = (slopes**2).sum(axis=(1, 2)) / np.maximum(samples.sum(axis=1), 1)
    return (samples / np.sqrt(np.where(power > 0, power, np.inf))[:, np.newaxis])[:, np.newaxis]


class PresentNoise:
    """Follows the level and spatial spread of whitened EEG, which muscles change all the time."""

    def __init__(self) -> None:
        self._powers: deque[FloatArray] = deque(maxlen=_LEVEL_BLOCKS)
        self._scatter: FloatArray | float = 0.0
        self._count: FloatArray | float = 0.0

    def weigh(
        self, white: FloatArray, channels: BoolArray, samples: BoolArray
    ) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Take a block `(n_trials, n_channels, n_times)`.

        Returns it at unit level, so that the data's unit never matters; a weight per sample,
        `(n_trials, n_times)`; and the precision of the noise, `(n_trials, n_channels, n_channels)`.
        """
        n_samples = samples.sum(axis=1)
        power = (white**2).sum(axis=(1, 2)) / np.maximum(n_samples * channels.sum(axis=1), 1)
        self._powers.append(np.where(power > 0, power, np.nan))
        level = self._level()
        white = white / np.sqrt(level)[:, np.newaxis, np.newaxis]
        weight = 1 / np.maximum(power / level, 1)

        identity = np.eye(channels.shape[1])
        unseen = identity * (n_samples[:, np.newaxis] * ~channels)[:, np.newaxis]
        scatter = weight[:, np.newaxis, np.newaxis] * (white @ white.mT) + unseen
        self._scatter = _DECAY * self._scatter + scatter
        self._count = _DECAY * self._count + n_samples[:, np.newaxis, np.newaxis]
        covariance = (self._scatter + _PRIOR_SAMPLES * identity) / (self._count + _PRIOR_SAMPLES)
        return white, weight[:, np.newaxis] * samples, np.linalg.inv(covariance)

    def _level(self) -> FloatArray:
        """The lower median of the recent powers, for each trial."""
        ranked = np.sort(self._powers, axis=0)
        middle = np.maximum(np.isfinite(ranked).sum(axis=0) - 1, 0) // 2
        return np.nan_to_num(ranked[middle, np.arange(ranked.shape[1])], nan=1.0)
