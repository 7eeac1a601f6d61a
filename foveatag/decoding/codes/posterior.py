"""From scores to the probability of each tag, and of no tag.

A tag's likelihood is averaged over how large and how late its response may be. It is weighed
against that of no tag, which covers rest and also flicker that is none of the tags.
"""

import math

import numpy as np
from scipy.special import expit, logsumexp, softmax

from foveatag.decoding.codes.grid import STEP_SECONDS
from foveatag.decoding.codes.likelihood import Scores
from foveatag.decoding.codes.model import LATENCIES, ON_TIME, ResponseModel
from foveatag.decoding.evoked.stopping import tag_posteriors
from foveatag.support.arrays import BoolArray, FloatArray

GAINS = np.array([0.5, 0.9])
"""How large a response may be, beside its template. Attention varies, and a fit is never whole."""

GAIN_WEIGHTS = np.array([0.3, 0.7])

LATENCY_WEIGHTS = softmax(-0.5 * (LATENCIES / 0.45) ** 2)

SWITCHING = 0.8
"""Other flicker resembles one tag after another. This is the chance of a change at each step."""

LEAVE_RATE = 0.02
"""How often the gaze is expected to leave a tag, per second. Low, so that a look fires once."""

ENTER_RATE = 0.05
"""A trial's start is one chance to take up a tag. An idle viewer gets this many a second."""

BLIND_SECONDS = 1.5
"""With no usable EEG for longer than this, the belief is dropped."""

LAPSES = 0.003
"""The share of trials that follow no tag, even though the viewer is said to attend one."""

_ENOUGH_TAGS = 20
_CLEAR_LOG_ODDS = 4.0
_JITTER_TICKS = 0.25
_CUED_ENTER_RATE = 1.0
_REST_AND_FLICKER = 0.002  # The chance of a change between the two, at each step.
_LEAST_LOG_RATIO = -200.0


def idle_log_odds(strength: float, n_tags: int = _ENOUGH_TAGS) -> float:
    """The prior log odds of no tag against any tag, for an idle viewer with this strength.

    A viewer who responds strongly to tags does so to other flicker too, which for a moment can
    pass for a code. So a stronger response must show more evidence, and soon does. With fewer
    tags there are fewer codes to pass for.
    """
    chances = math.log(min(max(n_tags, 3), _ENOUGH_TAGS), _ENOUGH_TAGS)
    return 2.0 + chances * min(0.15 * strength + 0.0036 * strength**2, 13.0)


def no_tag_log_odds(model: ResponseModel, n_tags: int, *, idle: bool) -> float:
    """The prior log odds that the EEG follows no template. They rise if the fit may be noise."""
    doubt = LAPSES + 0.7 * float(expit(-model.evidence / 3))
    return (idle_log_odds(model.strength, n_tags) if idle else math.log(doubt)) - math.log1p(-doubt)


class NoTag:
    """The likelihood of no tag: a hidden Markov model of rest, and of flicker that is no tag.

    A code that is not among the tags, or one that is out of step, matches some tag for a moment and
    then another. Only a match that lasts is evidence for a tag.
    """

    def __init__(self, shape: tuple[int, ...]) -> None:
        """`shape` ends with the number of tags. The last two states are a mismatch, and rest."""
        self._states = np.zeros((*shape[:-1], shape[-1] + 2))
        self._states[..., -1] = 0.5
        self._fresh = 0.5

    def update(self, scores: Scores, shown: BoolArray) -> FloatArray:
        """The log-likelihood of one step, given those before it."""
        flicker, rest = self._states[..., :-1], self._states[..., -1:]
        # A few tags cannot stand for all flicker, so the mismatch takes the share of the missing.
        open_to = np.append(shown, max(_ENOUGH_TAGS - int(shown.sum()), 1))
        staying = flicker * (open_to > 0) * (1 - SWITCHING)
        moving = (flicker - staying).sum(axis=-1, keepdims=True) + self._fresh
        exchanged = _REST_AND_FLICKER * (rest - moving)
        flicker = staying + (moving + exchanged) * open_to / open_to.sum()
        logs = np.zeros_like(self._states)
        logs[..., :-2] = scores.log_likelihood(GAINS[-1])[..., ON_TIME, :] * shown
        largest = logs.max(axis=-1, keepdims=True)
        states = np.concatenate([flicker, rest - exchanged], axis=-1) * _ratios(logs - largest)
        total = states.sum(axis=-1, keepdims=True)
        self._states, self._fresh = states / total, 0.0
        return (np.log(total) + largest)[..., 0]


def trial_log_ratios(scores: Scores, latency_weights: FloatArray | None = None) -> FloatArray:
    """Each tag's log-likelihood against no tag up to each step, `(n_trials, n_steps, n_tags)`.

    `latency_weights (n_latencies, n_tags)` say how late each tag's response is known to come.
    """
    n_trials, n_steps, _, n_tags = scores.match.shape
    no_tag, shown = NoTag((n_trials, n_tags)), np.ones(n_tags, dtype=bool)
    against = np.transpose([no_tag.update(scores.at(np.s_[:, s]), shown) for s in range(n_steps)])
    weights = _weights(latency_weights)[:, np.newaxis]
    tags = np.empty((n_trials, n_steps, n_tags))
    for trial, summed in enumerate(zip(*scores, strict=True)):
        so_far = Scores(*(part.cumsum(axis=0) for part in summed))
        logs = so_far.log_likelihood(GAINS.reshape(-1, 1, 1, 1))
        largest = logs.max(axis=(0, 2), keepdims=True)
        tags[trial] = (
            np.log((weights * _ratios(logs - largest)).sum(axis=(0, 2))) + largest[0, :, 0]
        )
    return tags - against.cumsum(axis=1)[..., np.newaxis]


def trial_posteriors(
    model: ResponseModel, log_ratios: FloatArray, priors: FloatArray, *, idle: bool
) -> FloatArray:
    """Each tag's probability at each step, from `trial_log_ratios` and `check_priors`."""
    odds = no_tag_log_odds(model, log_ratios.shape[-1], idle=idle)
    if idle:
        return tag_posteriors(log_ratios, odds, priors)
    odds = _lapse_log_odds(logsumexp(log_ratios[:, -1], b=priors, axis=-1), odds)
    priors_by_step = priors[..., np.newaxis, :]
    follows = expit(logsumexp(log_ratios, b=priors_by_step, axis=-1, keepdims=True) - odds)
    return _share_out(tag_posteriors(log_ratios, None, priors), follows, priors_by_step)


def fits_clearly_better(scores: Scores, others: Scores) -> bool:
    """Whether trials are much likelier under one set of templates, whichever tags they show."""
    fits = [
        logsumexp(one.log_likelihood(GAINS[-1]).sum(axis=1), axis=(1, 2)).sum()
        for one in (scores, others)
    ]
    return bool(fits[0] > fits[1] + _CLEAR_LOG_ODDS)


def latency_posteriors(scores: FloatArray) -> FloatArray | None:
    """How late each tag's response comes, from the log-likelihoods `(n_latencies, n_tags)`.

    None unless the tags clearly differ.
    """
    prior = LATENCY_WEIGHTS[:, np.newaxis]
    if logsumexp(scores - scores[ON_TIME], b=prior, axis=0).sum() < _CLEAR_LOG_ODDS:
        return None
    jitter = softmax(-0.5 * (np.subtract.outer(LATENCIES, LATENCIES) / _JITTER_TICKS) ** 2, axis=0)
    return jitter @ softmax(scores + np.log(prior), axis=0)


class Belief:
    """Where the viewer looks, as a hidden state that may change at any step."""

    def __init__(self, n_tags: int) -> None:
        self.priors = np.full(n_tags, 1 / n_tags)
        self._tags = np.zeros((len(GAINS), len(LATENCIES), n_tags))
        self._weights = _weights(None)
        self.reset()

    def reset(self) -> None:
        """Start as a trial does."""
        self._tags[:] = 0.0
        self._no_tag, self._against = 1.0, NoTag(self.priors.shape)
        self._fresh = True
        self._blind_steps = 0

    def set_priors(self, priors: FloatArray) -> None:
        """Weigh the evidence so far, too, by these."""
        self._tags *= priors / np.where(self.priors > 0, self.priors, 1.0)
        self.priors = priors

    def update(self, scores: Scores, shown: BoolArray, odds: float, *, idle: bool) -> FloatArray:
        """Weigh one step, with prior log `odds` of no tag. A tag not `shown` comes back as NaN."""
        priors = self.priors * shown
        if not priors.any():
            self.reset()
            return np.where(shown, 0.0, np.nan)
        priors /= priors.sum()
        self._blind_steps = 0 if scores.energy.any() else self._blind_steps + 1
        if self._blind_steps * STEP_SECONDS > BLIND_SECONDS:
            self.reset()
        entering = float(expit(-odds))
        if not self._fresh:
            entering *= (ENTER_RATE if idle else _CUED_ENTER_RATE) * STEP_SECONDS
        staying = self._tags * shown * (1 - LEAVE_RATE * STEP_SECONDS)
        free = self._no_tag + (self._tags - staying).sum()
        logs = scores.log_likelihood(GAINS.reshape(-1, 1, 1)) * shown
        against = float(self._against.update(scores, shown))
        largest = max(logs.max(), against)
        tags = (staying + free * entering * priors * self._weights) * _ratios(logs - largest)
        no_tag = free * (1 - entering) * math.exp(max(against - largest, _LEAST_LOG_RATIO))
        total = tags.sum() + no_tag
        self._tags, self._no_tag, self._fresh = tags / total, no_tag / total, False
        posterior = self._tags.sum(axis=(0, 1))
        if not idle:
            posterior = _share_out(posterior / (posterior.sum() or 1.0), posterior.sum(), priors)
        return np.where(shown, posterior, np.nan)


def _share_out(given_a_match: FloatArray, follows: FloatArray, priors: FloatArray) -> FloatArray:
    """For a viewer who does attend a tag: EEG that `follows` none leaves the priors as they are."""
    follows = np.maximum(follows, 1e-9)  # So that the best tag stays the best.
    return follows * given_a_match + (1 - follows) * priors


def _lapse_log_odds(log_ratios: FloatArray, usual: float) -> float:
    """The odds of no tag, raised if these trials clearly lapse more often than is `usual`.

    Trials that are cut in the wrong place all are, and together show it better than each alone.
    """
    odds = np.append(usual, np.linspace(-2, 4, 7))[:, np.newaxis]
    fits = (np.logaddexp(log_ratios, odds) - np.logaddexp(0, odds)).sum(axis=1)
    fits[0] += _CLEAR_LOG_ODDS
    return max(usual, float(odds[fits.argmax(), 0]))


def _weights(latency_weights: FloatArray | None) -> FloatArray:
    """The prior over gains and latencies, `(n_gains, n_latencies, n_tags or 1)`."""
    by_latency = LATENCY_WEIGHTS[:, np.newaxis] if latency_weights is None else latency_weights
    return GAIN_WEIGHTS.reshape(-1, 1, 1) * by_latency


def _ratios(logs: FloatArray) -> FloatArray:
    return np.exp(np.maximum(logs, _LEAST_LOG_RATIO))
