"""Which data a model is fitted to: a calibration, another day's, and its own sure selections."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from foveatag.decoding.codes.epochs import Epochs
from foveatag.decoding.codes.fitting import (
    Source,
    check_enough,
    explained_power,
    fit_model,
    is_enough,
    without,
)
from foveatag.decoding.codes.grid import EVENT_LAGS, NOISE_LAGS, RATE
from foveatag.decoding.codes.likelihood import known_samples, trial_scores
from foveatag.decoding.codes.model import LATENCIES, ResponseModel
from foveatag.decoding.codes.moments import Moments, add_epochs, background_whitener
from foveatag.decoding.codes.prior import Prior, personal_prior, population_prior
from foveatag.decoding.evoked.faults import MOST_MISSING
from foveatag.support.arrays import FloatArray, IntArray

MEMORY_SECONDS = 120.0
"""Older data fade with this much new data. Another day's count for no more than this."""

REFIT_SECONDS = 3.0
"""A model that learns waits for at least this much new data, for every 16 channels, to refit."""

_AGREEMENT = 0.4  # Of today's own fit, which is flattered by having seen today's data.
_LATENCY_TICKS = 600
_LATENCY_SHARE = 0.5  # Averaging hides the jitter between trials, which would overstate the scores.


class Fit(NamedTuple):
    """A model, and what it takes to go on training it."""

    model: ResponseModel
    moments: Moments
    earlier_responses: FloatArray | None = None

    @property
    def prior(self) -> Prior:
        known = self.earlier_responses
        return population_prior() if known is None else personal_prior(known)


def fit_epochs(epochs: Sequence[Epochs], so_far: Fit | None = None) -> Fit:
    """Fit to these epochs, and to all the data of the fit `so_far`."""
    moments = Moments.empty(epochs[0].eeg.shape[1]) if so_far is None else so_far.moments
    moments = add_epochs(moments, epochs)
    check_enough(moments)
    if so_far is None:
        return Fit(fit_model(moments, population_prior()), moments)
    return so_far._replace(model=fit_model(moments, so_far.prior), moments=moments)


def fit_from_earlier(epochs: Sequence[Epochs], earlier: Fit) -> Fit:
    """Expect the earlier response. If the earlier model fits as it stands, pool its data too."""
    today = add_epochs(Moments.empty(epochs[0].eeg.shape[1]), epochs)
    check_enough(today)
    responses = earlier.model.kernels
    prior = personal_prior(responses)
    model = fit_model(today, prior)
    covers_today = (earlier.moments.usable >= today.usable).all()
    if covers_today and _log_likelihood(earlier.model, today) > _AGREEMENT * max(
        model.evidence, 0.0
    ):
        kept = replace(_at_most(earlier.moments, MEMORY_SECONDS), usable=today.usable)
        pooled = add_epochs(kept, epochs)
        return Fit(fit_model(pooled, population_prior()), pooled)
    return Fit(model, today, responses)


def latency_scores(
    model: ResponseModel, eeg: FloatArray, y: IntArray, events: FloatArray
) -> FloatArray:
    """The log-likelihood of each latency in each tag's lined-up trials, `(n_latencies, n_tags)`."""
    scores = np.zeros((len(LATENCIES), len(events)))
    for tag in np.unique(y):
        trials = eeg[y == tag, :, : NOISE_LAGS + _LATENCY_TICKS]
        known = known_samples(model, trials)
        with np.errstate(invalid="ignore"):
            mean = np.where(known, trials, 0.0).sum(axis=0) / known.sum(axis=0)
        shown = events[[tag], :, : EVENT_LAGS - 1 + _LATENCY_TICKS]
        match = trial_scores(model, mean[np.newaxis], shown).match
        scores[:, tag] = _LATENCY_SHARE * len(trials) * match.sum(axis=(0, 1, 3))
    return scores


class Learner:
    """Go on fitting to new epochs while older ones fade, so as to follow a slow change."""

    def __init__(self, start: Fit, *, growth: float = 0.06) -> None:
        """It refits once the data have grown by the share `growth`."""
        self._growth = growth
        self.model, self._prior = start.model, start.prior
        self._moments = _at_most(start.moments, 2 * MEMORY_SECONDS)
        self._new_seconds = 0.0

    def learn(self, epochs: Epochs) -> None:
        # An electrode that is out for a while must not be dropped from the model for good.
        missing = ~known_samples(self.model, epochs.eeg)[:, self.model.usable, NOISE_LAGS:]
        if missing.mean(axis=(0, 2)).max() > MOST_MISSING:
            return
        seconds = missing[:, 0].size / RATE
        faded = self._moments.discounted(float(np.exp(-seconds / MEMORY_SECONDS)))
        self._moments = add_epochs(faded, [epochs])
        self._new_seconds += seconds
        growth = self._growth * self._moments.n_ticks / RATE
        due = max(REFIT_SECONDS * max(1.0, self.model.usable.sum() / 16), growth)
        if self._new_seconds >= due and is_enough(self._moments):
            self.model, self._new_seconds = fit_model(self._moments, self._prior), 0.0


def _at_most(moments: Moments, seconds: float) -> Moments:
    return moments.discounted(min(1.0, seconds * RATE / moments.n_ticks))


def _log_likelihood(model: ResponseModel, moments: Moments) -> float:
    """How much likelier these data are with the model's sources than without."""
    sources = [Source(*source, 0.0) for source in zip(model.patterns, model.kernels, strict=True)]
    left = reduce(without, sources, moments)
    return explained_power(moments, left, background_whitener(moments)) * moments.n_ticks / 2
