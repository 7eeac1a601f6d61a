"""The covariance of the background EEG, estimated so that it holds with little data."""

import numpy as np
from scipy import linalg, signal

from foveatag.arrays import FloatArray
from foveatag.decoding.codes.grid import NOISE_LAGS, RATE
from foveatag.decoding.codes.moments import Moments
from foveatag.decoding.evoked.whitening import FLOOR, standardise, whitener

SHRINKAGE = 10.0
"""The simpler covariance counts as this many ticks of data for each lagged channel."""

SPECTRAL_FLOOR = 0.15
"""No frequency is taken to be quieter than this share of the power from 10 to 28 Hz.

A band that the amplifier has filtered away holds no response either. Whitening would amplify it
until the little that a prior expects there outweighed all the rest.
"""

_MIDDLE_BAND = signal.firwin(NOISE_LAGS + 1, [10, 28], pass_zero=False, fs=RATE)
_MIDDLE_BAND -= _MIDDLE_BAND.mean()
_MIDDLE_BAND /= linalg.norm(_MIDDLE_BAND)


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
    rows = np.ix_(moments.usable, lags, moments.usable, lags)
    covariance[rows] = shrunk * np.outer(spread, spread)[:, np.newaxis, :, np.newaxis]
    return covariance


def background_whitener(moments: Moments) -> FloatArray:
    """The filter `(n_usable, n_channels, n_lags)` that whitens this EEG."""
    return whitener(background_covariance(moments), moments.usable)[moments.usable]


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
