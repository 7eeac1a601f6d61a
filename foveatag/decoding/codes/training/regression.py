"""The two halves of fitting one source: its response given its pattern, and the reverse."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft

from foveatag.arrays import FloatArray
from foveatag.decoding.codes.alignment.grid import NOISE_LAGS

_STRENGTHS = np.logspace(-2, 7, 37)[:, np.newaxis]


class Regression:
    """Whitened EEG against lagged events.

    `events (n_events, n_lags, n_events, n_lags)` are sums of products. Responses are `NOISE_LAGS`
    shorter than `n_lags`, since whitening draws them out by as much.
    """

    def __init__(self, events: FloatArray, cross: FloatArray, white: FloatArray) -> None:
        self.events = np.ascontiguousarray(events)
        self._fft_size = (fft.next_fast_len(events.shape[1], real=True),) * 2
        self._spectra = fft.rfft2(events.swapaxes(1, 2), self._fft_size)
        self.aim_at(cross, white)

    def aim_at(self, cross: FloatArray, white: FloatArray) -> None:
        """Take the EEG with these products `(n_events, n_lags, n_channels, n_taps)` as the target.

        `white (n_white, n_channels, n_taps)` is the filter that whitens it.
        """
        self.cross = np.tensordot(cross, white, axes=([2, 3], [1, 2]))
        self.white = white

    def rough_pattern(self, shapes: FloatArray) -> FloatArray:
        """A pattern `(n_channels,)` to start from: the direction that the events predict best.

        `shapes (n_priors, n_events, n_lags - NOISE_LAGS, n_shapes)` are alternative priors.
        """
        known = slice(shapes.shape[2])
        gram = _project(self.events[:, known, :, known], _flat(shapes))
        target = _flat(shapes).mT @ _flat(self.cross[:, known])
        ridge = gram.trace(axis1=1, axis2=2).mean() / gram.shape[1] * np.eye(gram.shape[1])
        explained, directions = np.linalg.eigh(target.mT @ np.linalg.solve(gram + ridge, target))
        direction = directions[explained[:, -1].argmax(), :, -1]
        return _least_squares(
            self.white[..., 0].T @ self.white[..., 0], direction @ self.white[..., 0]
        )

    def responses(self, pattern: FloatArray, shapes: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Under each prior in `shapes`: the log evidence, and the response's posterior mean."""
        mixing = pattern @ self.white
        gram = _project(self._whitened_events(mixing), _flat(shapes))
        matched = sliding_window_view(self.cross @ mixing, shapes.shape[2], axis=1)
        target = np.einsum("eppl->el", matched).ravel() @ _flat(shapes)
        evidence, weights = _posterior(gram, target)
        return evidence, np.einsum("pels,ps->pel", shapes, weights)

    def pattern(self, response: FloatArray) -> FloatArray:
        """The least-squares pattern of a source with this response."""
        lagged = lagged_response(response)
        gram = np.tensordot(
            self.white @ _project(self.events, lagged), self.white, axes=([0, 2], [0, 2])
        )
        target = np.einsum("wcl,lw->c", self.white, lagged.T @ _flat(self.cross))
        return _least_squares(gram, target)

    def _whitened_events(self, mixing: FloatArray) -> FloatArray:
        """The products of the events, had they passed the filters `mixing (n_white, n_taps)`."""
        spectra = self._spectra * fft.rfft2(mixing.T @ mixing, self._fft_size).conj()
        valid = slice(self.events.shape[1] - NOISE_LAGS)
        return fft.irfft2(spectra, self._fft_size)[..., valid, valid].swapaxes(1, 2)


def lagged_response(response: FloatArray) -> FloatArray:
    """The map from lagged events to the lagged source, `(n_events * n_lags, NOISE_LAGS + 1)`."""
    n_events, length = response.shape
    lagged = np.zeros((n_events, length + NOISE_LAGS, NOISE_LAGS + 1))
    for lag in range(NOISE_LAGS + 1):
        lagged[:, lag : lag + length, lag] = response
    return _flat(lagged)


def _project(products: FloatArray, columns: FloatArray) -> FloatArray:
    return columns.mT @ (products.reshape(columns.shape[-2], -1) @ columns)


def _flat(by_event: FloatArray) -> FloatArray:
    """Join the event and lag axes, which come before the last."""
    return by_event.reshape(*by_event.shape[:-3], -1, by_event.shape[-1])


def _posterior(gram: FloatArray, target: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Bayesian ridge for a stack of problems, each with the prior's strength that fits it best."""
    information, axes = np.linalg.eigh(gram)
    information = np.maximum(information, 0)[:, np.newaxis]
    projected = target[:, np.newaxis] @ axes
    variances = _STRENGTHS / information.max()
    gains = variances / (1 + variances * information)
    evidence = (gains * projected**2 - np.log1p(variances * information)).sum(axis=2) / 2
    shrunk = (gains * projected)[np.arange(len(gram)), evidence.argmax(axis=1)]
    return evidence.max(axis=1), np.einsum("pij,pj->pi", axes, shrunk)


def _least_squares(gram: FloatArray, target: FloatArray) -> FloatArray:
    """Solve normal equations whose unknowns may differ in scale, or be absent."""
    scale = np.sqrt(np.diag(gram))
    scale[scale == 0] = 1.0
    return np.linalg.lstsq(gram / np.outer(scale, scale), target / scale)[0] / scale
