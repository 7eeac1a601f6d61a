"""How much better each tag explains the EEG than background alone, step by step."""

from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.codes.alignment.grid import NOISE_LAGS, STEP, with_past
from foveatag.decoding.codes.model import ResponseModel

TEMPERATURE = 0.96
GAIN = 0.85
"""Real responses vary in size and real noise is not quite white. These two numbers make up for
that, so that the probabilities come true as often as they say."""

WILD = 50.0
"""A sample this many standard deviations out counts as missing."""

LOUDEST = 25.0
"""A tick with more whitened power per channel than this is scaled down to it."""

FORGETTING = 0.2
"""How much of the recent noise covariance each step replaces, with up to `FEW_CHANNELS`. More
channels take longer to learn."""

FEW_CHANNELS = 8

RECENT_SHARE = 0.4
"""The weight of the recent noise covariance beside that of the calibration."""


class Scorer:
    """Score consecutive pieces of one recording, following its noise as that changes."""

    def __init__(self, model: ResponseModel) -> None:
        self.model = model
        self._recent = np.eye(len(model.spread))
        self._calibrated = (1 - RECENT_SHARE) * self._recent
        self._forgetting = FORGETTING * min(1.0, FEW_CHANNELS / len(model.spread))

    def __call__(self, eeg: FloatArray, sources: FloatArray) -> FloatArray:
        """Each tag's log-likelihood against no tag, `(n_steps, n_tags)`.

        `eeg` is `(n_channels, NOISE_LAGS + n_ticks)`, and `sources` come from the model.
        """
        white, templates = self._whiten(eeg, sources)
        n_channels = white.shape[1]
        loudness = (white * white).sum(axis=1, keepdims=True) / (LOUDEST * n_channels)
        if loudness.max() > 1:
            excess = np.sqrt(np.maximum(loudness, 1.0))
            white, templates = white / excess, templates / excess
        white = white.reshape(-1, STEP, n_channels)
        templates = templates.reshape(len(templates), *white.shape).swapaxes(0, 1)
        weighted = templates.reshape(len(white), -1, n_channels) @ self._precisions(white)
        misfit = white[:, np.newaxis] - GAIN / 2 * templates
        scores = np.einsum("sktc,sktc->sk", weighted.reshape(misfit.shape), misfit)
        return TEMPERATURE * GAIN * scores

    def _whiten(self, eeg: FloatArray, sources: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Whitened EEG `(n_ticks, n_channels)` and templates `(n_tags, n_ticks, n_channels)`."""
        known = known_samples(self.model, eeg)
        past = with_past(np.where(known, eeg, 0.0), NOISE_LAGS + 1)
        white, templates = [], []
        for ticks, channels in _runs_of_channels(known):
            from_eeg, from_sources = self.model.filters(channels)
            white.append(past[ticks] @ from_eeg)
            templates.append(sources[:, ticks] @ from_sources)
        return np.concatenate(white), np.concatenate(templates, axis=1)

    def _precisions(self, white: FloatArray) -> FloatArray:
        """The inverse noise covariance at each step, so that a burst weighs less where it falls."""
        recent = white.mT @ white * (self._forgetting / STEP)
        for covariance in recent:
            covariance += (1 - self._forgetting) * self._recent
            self._recent = covariance
        return np.linalg.inv(RECENT_SHARE * recent + self._calibrated)


def trial_scores(model: ResponseModel, eeg: FloatArray, events: FloatArray) -> FloatArray:
    """Each tag's log-likelihood at each step of lined-up trials, `(n_trials, n_steps, n_tags)`."""
    sources = model.sources(events)
    return np.array([Scorer(model)(trial, sources) for trial in eeg])


def known_samples(model: ResponseModel, eeg: FloatArray) -> BoolArray:
    """Where `eeg (..., n_channels, n_ticks)` is there, believable and on a fitted channel."""
    return np.abs(eeg) < (WILD * model.spread)[:, np.newaxis]


def _runs_of_channels(known: BoolArray) -> list[tuple[slice, BoolArray]]:
    """Runs of ticks, each with the channels whose present and past are all known."""
    if (known == known[:, :1]).all():
        return [(slice(None), known[:, 0])]
    whole = sliding_window_view(known, NOISE_LAGS + 1, axis=1).min(axis=2).T
    changes = np.flatnonzero((whole[1:] != whole[:-1]).any(axis=1)) + 1
    return [(slice(*run), whole[run[0]]) for run in pairwise([0, *changes, len(whole)])]
