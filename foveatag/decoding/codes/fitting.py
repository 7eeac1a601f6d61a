"""From moments to a model, by generalised least squares under a prior on the response."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import linalg

from foveatag.arrays import FloatArray
from foveatag.decoding.codes import prior
from foveatag.decoding.codes.flicker import EVENTS
from foveatag.decoding.codes.grid import EVENT_LAGS, NOISE_LAGS, RESPONSE_LAGS
from foveatag.decoding.codes.model import ResponseModel
from foveatag.decoding.codes.moments import Moments
from foveatag.decoding.codes.noise import whitener

N_SOURCES = 3
ROUNDS = 3
_STRENGTHS = np.logspace(-2, 6, 49)


def fit_model(moments: Moments) -> ResponseModel:
    """Find the sources one by one, each in what the earlier ones leave unexplained."""
    cross, left = moments.cross, moments.eeg
    patterns, responses = [], []
    for _ in range(N_SOURCES):
        white = whitener(left / moments.n_ticks, moments.usable)[moments.usable]
        pattern, response = _fit_source(moments.events, cross, white)
        evoked = np.kron(pattern, _lagged(response))
        explained = moments.events @ evoked
        left = left - evoked.T @ cross - cross.T @ evoked + evoked.T @ explained
        cross = cross - explained
        patterns.append(pattern)
        responses.append(response)
    return ResponseModel(
        np.array(patterns), np.array(responses), left / moments.n_ticks, moments.usable
    )


def _fit_source(
    events: FloatArray, cross: FloatArray, white: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The strongest source's pattern `(n_channels,)` and response `(n_events, RESPONSE_LAGS)`."""
    white_cross = cross @ white.reshape(len(white), -1).T
    shapes = prior.broad_prior()
    pattern = _first_pattern(events, white_cross, white, shapes)
    for round_ in range(ROUNDS):
        gram, target = _response_equations(events, white_cross, pattern @ white)
        choices = prior.response_priors() if round_ == 1 else [shapes]
        _, response, shapes = max(
            ((*_likeliest_response(gram, target, choice), choice) for choice in choices),
            key=lambda fit: fit[0],
        )
        response = response.reshape(len(EVENTS), RESPONSE_LAGS)
        if round_ < ROUNDS - 1:
            pattern = _best_pattern(events, white_cross, white, response)
    return pattern, response


def _first_pattern(
    events: FloatArray, white_cross: FloatArray, white: FloatArray, shapes: FloatArray
) -> FloatArray:
    """The direction of the whitened EEG that the events predict best."""
    early = np.tile(np.arange(EVENT_LAGS) < RESPONSE_LAGS, len(EVENTS))
    gram = shapes.T @ events[np.ix_(early, early)] @ shapes
    target = shapes.T @ white_cross[early]
    ridge = np.trace(gram) / len(gram) * np.eye(len(gram))
    direction = linalg.eigh(target.T @ np.linalg.solve(gram + ridge, target))[1][:, -1]
    return np.linalg.lstsq(white[:, :, 0], direction)[0]


def _response_equations(
    events: FloatArray, white_cross: FloatArray, mixing: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Normal equations for the response of a source that whitening spreads as `mixing`."""
    size = len(EVENTS) * RESPONSE_LAGS
    by_lag = events.reshape(len(EVENTS), EVENT_LAGS, len(EVENTS), EVENT_LAGS)
    shifted = sliding_window_view(by_lag, (RESPONSE_LAGS, RESPONSE_LAGS), axis=(1, 3))
    gram = np.einsum("pq,epfqlm->elfm", mixing.T @ mixing, shifted).reshape(size, size)
    matched = (white_cross @ mixing).reshape(len(EVENTS), EVENT_LAGS, -1)
    target = np.einsum("eppl->el", sliding_window_view(matched, RESPONSE_LAGS, axis=1))
    return gram, target.ravel()


def _likeliest_response(
    gram: FloatArray, target: FloatArray, shapes: FloatArray
) -> tuple[float, FloatArray]:
    """The log evidence for a prior at its best strength, and the posterior mean under it."""
    information, axes = linalg.eigh(shapes.T @ gram @ shapes)
    information = np.maximum(information, 0)
    projected = axes.T @ (shapes.T @ target)
    variances = _STRENGTHS[:, np.newaxis] / information[-1]
    gains = variances / (1 + variances * information)
    evidence = (gains @ projected**2 - np.log1p(variances * information).sum(axis=1)) / 2
    best = evidence.argmax()
    return float(evidence[best]), shapes @ (axes @ (gains[best] * projected))


def _best_pattern(
    events: FloatArray, white_cross: FloatArray, white: FloatArray, response: FloatArray
) -> FloatArray:
    lagged = _lagged(response)
    gram = np.tensordot(white @ (lagged.T @ events @ lagged), white, axes=([0, 2], [0, 2]))
    target = np.einsum("wcl,lw->c", white, lagged.T @ white_cross)
    size = np.sqrt(np.diag(gram))
    size[size == 0] = 1.0
    return np.linalg.lstsq(gram / np.outer(size, size), target / size)[0] / size


def _lagged(response: FloatArray) -> FloatArray:
    """The map from lagged events to the lagged source, `(n_events * EVENT_LAGS, n_lags)`."""
    lagged = np.zeros((len(response), EVENT_LAGS, NOISE_LAGS + 1))
    for lag in range(NOISE_LAGS + 1):
        lagged[:, lag : lag + RESPONSE_LAGS, lag] = response
    return lagged.reshape(-1, NOISE_LAGS + 1)
