"""From moments to a model, by generalised least squares under a prior on the response."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from foveatag.arrays import FloatArray
from foveatag.decoding.codes.alignment.grid import NOISE_LAGS, RATE, RESPONSE_LAGS
from foveatag.decoding.codes.model import ResponseModel
from foveatag.decoding.codes.training.background import background_covariance
from foveatag.decoding.codes.training.moments import Moments
from foveatag.decoding.codes.training.prior import EDGES, Prior
from foveatag.decoding.codes.training.regression import Regression, lagged_response
from foveatag.decoding.evoked.whitening import whitener
from foveatag.errors import InputError

MOST_SOURCES = 4
LEAST_SECONDS = 0.5

_ROUGH_SHAPES = 64
_LEAST_TRUST = 0.05
_EXPLAINED_BY_CHANCE = 4.0


def is_enough(moments: Moments) -> bool:
    """Whether there is any point in fitting."""
    channels_vary = moments.usable.any() and np.diag(moments.eeg[:, 0, :, 0])[moments.usable].all()
    return bool(moments.n_ticks >= LEAST_SECONDS * RATE and channels_vary and _flickered(moments))


def check_enough(moments: Moments) -> None:
    if moments.n_ticks >= LEAST_SECONDS * RATE and not _flickered(moments):
        raise InputError(
            "The attended tags never changed level, so there is no response to learn. "
            "Check the codes, or that the cues and the frame log share a clock."
        )
    if not is_enough(moments):
        raise InputError(
            f"Only {moments.n_ticks / RATE:.2f} s of the EEG is usable, but fitting needs at least "
            f"{LEAST_SECONDS:g} s, and some 20 s to do well. Check for flat or missing channels."
        )


def fit_model(moments: Moments, prior: Prior, *, delay: int | None = None) -> ResponseModel:
    """Find the delay, then the sources one by one, each in what the others leave unexplained."""
    white = _whitener(moments)
    likeliest, pattern = _find_delay(moments, white, prior)
    delay = likeliest if delay is None else delay
    left = moments.at_lags(slice(delay, delay + RESPONSE_LAGS + NOISE_LAGS))
    # A pattern that is free to point anywhere finds about this much evidence in pure noise.
    chance = len(white) + _EXPLAINED_BY_CHANCE
    regression = Regression(left.events, left.cross, white)
    sources = [_fit_source(regression, pattern, prior.first)]
    left = _without(left, sources[0])
    white = _whitener(left)
    while len(sources) < MOST_SOURCES:
        regression.aim_at(left.cross, white)
        pattern = regression.rough_pattern(prior.later[np.newaxis, ..., -_ROUGH_SHAPES:])
        source = _fit_source(regression, pattern, prior.later)
        if source.evidence < 2 * chance:
            break
        sources.append(source)
        left = _without(left, source)
    # A source that is barely above chance is mostly noise, and must not give confidence.
    trust = [max(1 - chance / max(source.evidence, chance), _LEAST_TRUST) for source in sources]
    explained = max(_whitened_power(moments, white) - _whitened_power(left, white), 0.0)
    return ResponseModel(
        patterns=np.array([source.pattern for source in sources]) * np.c_[trust],
        responses=np.array([source.response for source in sources]),
        delay=delay,
        background=background_covariance(left),
        spread=np.sqrt(np.diag(moments.eeg[:, 0, :, 0]) * moments.usable / moments.n_ticks),
        strength=explained * trust[0] ** 2 * RATE,
    )


class _Source(NamedTuple):
    pattern: FloatArray
    response: FloatArray
    evidence: float


def _fit_source(regression: Regression, start: FloatArray, shapes: FloatArray) -> _Source:
    (evidence,), (response,) = regression.responses(start, shapes[np.newaxis])
    return _Source(regression.pattern(response), response, float(evidence))


def _flickered(moments: Moments) -> bool:
    return bool(np.einsum("elel->", moments.events[EDGES, :, EDGES]) > 1e-6)


def _whitener(moments: Moments) -> FloatArray:
    return whitener(background_covariance(moments), moments.usable)[moments.usable]


def _whitened_power(moments: Moments, white: FloatArray) -> float:
    rows = white.reshape(len(white), -1)
    return float(np.sum(rows @ moments.eeg.reshape(rows.shape[1], -1) * rows)) / moments.n_ticks


def _find_delay(moments: Moments, white: FloatArray, prior: Prior) -> tuple[int, FloatArray]:
    """The likeliest delay of the response in ticks, and the pattern of its strongest source."""
    edges = Regression(moments.events[EDGES, :, EDGES], moments.cross[EDGES], white)
    evidence, responses = edges.responses(edges.rough_pattern(prior.delayed[::2]), prior.delayed)
    delay = int(evidence.argmax())
    return delay, edges.pattern(responses[delay])


def _without(moments: Moments, source: _Source) -> Moments:
    """The moments of the EEG once this source is taken from it."""
    pattern, lagged = source.pattern, lagged_response(source.response)
    events_by_source = moments.events.reshape(len(lagged), -1) @ lagged
    cross = moments.cross.reshape(len(lagged), -1)
    shared = np.kron(pattern[:, np.newaxis], lagged.T @ cross)
    own = np.kron(np.outer(pattern, pattern), lagged.T @ events_by_source)
    return replace(
        moments,
        eeg=moments.eeg + (own - shared - shared.T).reshape(moments.eeg.shape),
        cross=(cross - np.kron(pattern, events_by_source)).reshape(moments.cross.shape),
    )
