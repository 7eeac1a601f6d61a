"""From moments to a model, by Bayesian regression of whitened EEG on lagged events.

A source is a scalp pattern times a response. Each is linear given the other, so they are fitted in
turn; and the sources one by one, each in what the others leave unexplained.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft
from scipy.special import softmax

from foveatag.decoding.codes.events import EDGES
from foveatag.decoding.codes.grid import EVENT_LAGS, KERNEL_LAGS, NOISE_LAGS, RATE
from foveatag.decoding.codes.model import ResponseModel
from foveatag.decoding.codes.moments import Moments, background_covariance, background_whitener
from foveatag.decoding.codes.prior import Prior, delayed
from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray, IntArray

MOST_SOURCES = 4
LEAST_SECONDS = 0.5

_ENERGIES = 4 * np.logspace(-1, 7, 25)[:, np.newaxis]  # The sizes of response that are weighed.
_SEARCHED, _MOST_COMPONENTS = 16, 3
_ROUGH_SHAPES = 16
_RIDGE = 2.0
_NEGLIGIBLE_LOG_ODDS = 5.0
_CAUTION = 0.5
_FFT_SHAPE = (fft.next_fast_len(EVENT_LAGS, real=True),) * 2
_TAPS = NOISE_LAGS + 1


class Source(NamedTuple):
    """`evidence` is the log of how much likelier the EEG is with this source than without."""

    pattern: FloatArray
    response: FloatArray
    evidence: float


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
    """The posterior mean of the response. A `delay` in ticks is taken as known."""
    white = background_whitener(moments)
    regression = Regression(moments.events, moments.cross, white)
    chosen, pattern = _search(regression, prior, delay)
    components = [prior.components[index] for index in chosen]
    shapes = np.array([delayed(one.first, one.delay) for one in components])
    sources = [regression.source(pattern, shapes, prior.log_weights[chosen])[0]]
    left = without(moments, sources[0])
    white = background_whitener(left)
    shapes = delayed(components[0].later, components[0].delay)[np.newaxis]
    # A pattern that is free to point anywhere finds about this much evidence in pure noise.
    chance = len(white) / 2 + 2
    while len(sources) < MOST_SOURCES and sources[0].evidence > 2 * chance:
        regression.aim_at(left.cross, white)
        source = regression.weak_source(shapes)
        if source.evidence < 0:
            break
        sources.append(source)
        left = without(left, source)
    return ResponseModel(
        patterns=np.array([source.pattern for source in sources]),
        responses=np.array([source.response for source in sources]),
        delay=0,
        background=background_covariance(left),
        spread=np.sqrt(np.diag(moments.eeg[:, 0, :, 0]) * moments.usable / moments.n_ticks),
        strength=max(explained_power(moments, left, white), 0.0) * RATE,
        evidence=sources[0].evidence - chance,
    )


def without(moments: Moments, source: Source) -> Moments:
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


def explained_power(whole: Moments, left: Moments, white: FloatArray) -> float:
    """How much less whitened power, per tick, is `left` than there was in the `whole`."""
    rows = white.reshape(len(white), -1)
    gone = (whole.eeg - left.eeg).reshape(rows.shape[1], -1)
    return float(np.sum(rows @ gone * rows)) / whole.n_ticks


def lagged_response(response: FloatArray) -> FloatArray:
    """The map from lagged events to the lagged source, `(n_events * n_lags, NOISE_LAGS + 1)`."""
    n_events, length = response.shape
    lagged = np.zeros((n_events, length + NOISE_LAGS, _TAPS))
    for lag in range(_TAPS):
        lagged[:, lag : lag + length, lag] = response
    return _flat(lagged)


class Regression:
    """Whitened EEG against lagged events, from their sums of products.

    `shapes (n_components, n_events, KERNEL_LAGS, n_shapes)` are the components of a prior.
    Whitening draws a response out by `NOISE_LAGS`, which is why `events` has as many lags more.
    """

    def __init__(self, events: FloatArray, cross: FloatArray, white: FloatArray) -> None:
        self.events = np.ascontiguousarray(events)
        self._spectra = fft.rfft2(events.swapaxes(1, 2), _FFT_SHAPE)
        self.aim_at(cross, white)

    def aim_at(self, cross: FloatArray, white: FloatArray) -> None:
        """Take the EEG with these products `(n_events, n_lags, n_channels, n_taps)` as the target.

        `white (n_white, n_channels, n_taps)` is the filter that whitens it.
        """
        self.cross = np.tensordot(cross, white, axes=([2, 3], [1, 2]))
        self.white = white

    def rough_pattern(
        self, shapes: FloatArray, log_weights: FloatArray | float = 0.0
    ) -> tuple[FloatArray, FloatArray]:
        """A pattern `(n_channels,)` to start from: the direction that the events predict best.

        Also gives rough log odds of the components, each with a direction of its own.
        """
        gram = _project(self.events[:, :KERNEL_LAGS, :, :KERNEL_LAGS], _flat(shapes))
        target = _flat(shapes).mT @ _flat(self.cross[:, :KERNEL_LAGS])
        size = _or_one(gram.trace(axis1=1, axis2=2)).reshape(-1, 1, 1) / gram.shape[1]
        ridged = gram / size + _RIDGE * np.eye(gram.shape[1])
        explained, directions = np.linalg.eigh(target.mT @ np.linalg.solve(ridged, target) / size)
        odds = (explained[:, -1] - np.linalg.slogdet(ridged)[1]) / 2 + log_weights
        direction = directions[odds.argmax(), :, -1]
        present = self.white[..., 0]
        scale = _or_one(np.linalg.norm(present, axis=0))
        return np.linalg.lstsq(present / scale, direction)[0] / scale, odds

    def source(
        self, start: FloatArray, shapes: FloatArray, log_weights: FloatArray
    ) -> tuple[Source, FloatArray]:
        """One turn from the pattern `start`. Also gives each component's log posterior odds."""
        evidence, responses, _ = self._responses(start[np.newaxis], shapes)
        odds = evidence + log_weights
        response = np.tensordot(softmax(odds), responses, 1)
        pattern = self._pattern(_project(self.events, lagged_response(response)), response)[0]
        return Source(pattern, response, float(np.logaddexp.reduce(odds))), odds

    def weak_source(self, shapes: FloatArray) -> Source:
        """Variational Bayes: each half allows for the doubt in the other, so that noise fades."""
        patterns = self.rough_pattern(shapes[..., -3 * _ROUGH_SHAPES :])[0][np.newaxis]
        for _ in range(2):
            (evidence,), (response,), (doubt,) = self._responses(patterns, shapes)
            draws = np.column_stack([response.ravel(), _CAUTION**0.5 * _flat(shapes[0]) @ doubt])
            patterns = self._pattern(self._lag_products(draws @ draws.T), response)
        return Source(patterns[0], response, float(evidence))

    def _responses(
        self, patterns: FloatArray, shapes: FloatArray
    ) -> tuple[FloatArray, FloatArray, FloatArray]:
        """For each component: the log evidence, the mean response, and its weights' deviations.

        The first of `patterns` is the mean, and any others are deviations from it.
        """
        mixing = patterns @ self.white
        taps = mixing.reshape(-1, _TAPS)
        spectra = self._spectra * fft.rfft2(taps.T @ taps, _FFT_SHAPE).conj()
        whitened = fft.irfft2(spectra, _FFT_SHAPE)[..., :KERNEL_LAGS, :KERNEL_LAGS].swapaxes(1, 2)
        matched = sliding_window_view(self.cross @ mixing[:, 0], KERNEL_LAGS, axis=1)
        target = np.einsum("eppl->el", matched).ravel() @ _flat(shapes)
        evidence, weights, doubt = _ridge(_project(whitened, _flat(shapes)), target)
        return evidence, np.einsum("pels,ps->pel", shapes, weights), doubt

    def _pattern(self, lag_products: FloatArray, response: FloatArray) -> FloatArray:
        """The mean pattern of a source with this response, and below it its deviations."""
        gram = np.tensordot(self.white @ lag_products, self.white, axes=([0, 2], [0, 2]))
        target = np.einsum("wcl,lw->c", self.white, lagged_response(response).T @ _flat(self.cross))
        scale = _or_one(np.sqrt(np.diag(gram)))
        information, axes = np.linalg.eigh(gram / np.outer(scale, scale))
        seen = information > 1e-10
        axes = axes[:, seen] / np.sqrt(information[seen]) / scale[:, np.newaxis]
        # Along these axes the noise is white, and a pattern is as likely to point any way.
        scores, variances = target @ axes, _ENERGIES[:, 0] / max(seen.sum(), 1)
        gains = variances / (1 + variances)
        gain = softmax((gains * (scores @ scores) - seen.sum() * np.log1p(variances)) / 2) @ gains
        return np.vstack([gain * axes @ scores, np.sqrt(_CAUTION * gain) * axes.T])

    def _lag_products(self, second_moment: FloatArray) -> FloatArray:
        """The expected products of a source at each pair of taps, from those of its response."""
        by_event = second_moment.reshape(len(self.events), KERNEL_LAGS, -1, KERNEL_LAGS)
        spectra = fft.rfft2(by_event.swapaxes(1, 2), _FFT_SHAPE).conj() * self._spectra
        return fft.irfft2(spectra.sum(axis=(0, 1)), _FFT_SHAPE)[:_TAPS, :_TAPS]


def _search(regression: Regression, prior: Prior, delay: int | None) -> tuple[IntArray, FloatArray]:
    """The prior's likeliest components, best first, and the pattern of the strongest source."""
    log_weights = prior.log_weights
    if delay is not None:
        misses = np.array([abs(one.delay - delay) for one in prior.components])
        log_weights = np.where(misses == misses.min(), log_weights, -np.inf)
    pattern, odds = regression.rough_pattern(prior.main[..., -_ROUGH_SHAPES:], log_weights)
    likely = np.argsort(-odds)[:_SEARCHED]
    for _ in range(2):
        (pattern, _, _), odds = regression.source(pattern, prior.main[likely], log_weights[likely])
    best = np.argsort(-odds)[:_MOST_COMPONENTS]
    return likely[best[odds[best] > odds.max() - _NEGLIGIBLE_LOG_ODDS]], pattern


def _ridge(gram: FloatArray, target: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Bayesian ridge for a stack of problems, averaged over the size of the response."""
    information, axes = np.linalg.eigh(gram)
    information = np.maximum(information, 0)[:, np.newaxis]
    projected = target[:, np.newaxis] @ axes
    variances = _ENERGIES / _or_one(information.sum(axis=2, keepdims=True))
    gains = variances / (1 + variances * information)
    evidence = (gains * projected**2 - np.log1p(variances * information)).sum(axis=2) / 2
    gain = softmax(evidence, axis=1)[:, np.newaxis] @ gains
    mean_evidence = np.logaddexp.reduce(evidence, axis=1) - np.log(len(_ENERGIES))
    return mean_evidence, (axes * gain * projected).sum(axis=2), axes * np.sqrt(gain)


def _flickered(moments: Moments) -> bool:
    return bool(np.einsum("elel->", moments.events[EDGES, :, EDGES]) > 1e-6)


def _project(products: FloatArray, columns: FloatArray) -> FloatArray:
    rows = columns.mT.reshape(-1, columns.shape[-2])  # One large product is quicker than a stack.
    return (rows @ products.reshape(rows.shape[1], -1)).reshape(columns.mT.shape) @ columns


def _flat(by_event: FloatArray) -> FloatArray:
    """Join the event and lag axes, which come before the last."""
    return by_event.reshape(*by_event.shape[:-3], -1, by_event.shape[-1])


def _or_one(scale: FloatArray) -> FloatArray:
    return np.where(scale > 0, scale, 1.0)
