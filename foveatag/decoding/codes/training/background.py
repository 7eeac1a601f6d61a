"""The covariance of the background EEG, estimated so that it holds with little data."""

import numpy as np

from foveatag.arrays import FloatArray
from foveatag.decoding.codes.training.moments import Moments
from foveatag.decoding.evoked.whitening import FLOOR, standardise

SHRINKAGE = 3.0
"""The simpler covariance counts as this many ticks of data for each lagged channel."""


def background_covariance(moments: Moments) -> FloatArray:
    """The covariance of the lagged EEG, `(n_channels, n_lags, n_channels, n_lags)`.

    With little data or many channels, it leans on one in which all channels share a spectrum.
    """
    covariance = moments.eeg / moments.n_ticks
    correlation, spread = standardise(covariance, moments.usable)
    temporal = np.einsum("alam->lm", correlation)
    spatial = np.einsum("albm,lm->ab", correlation, _inverse(temporal)) / len(temporal)
    temporal = np.einsum("albm,ab->lm", correlation, _inverse(spatial)) / len(spatial)
    all_spatial = np.zeros((len(covariance),) * 2)
    all_spatial[np.ix_(moments.usable, moments.usable)] = spatial * np.outer(spread, spread)
    simpler = np.einsum("ab,lm->albm", all_spatial, temporal)
    share = 1 / (1 + moments.n_ticks / (SHRINKAGE * len(spatial) * len(temporal)))
    return (1 - share) * covariance + share * simpler


def _inverse(matrix: FloatArray) -> FloatArray:
    return np.linalg.inv(matrix + FLOOR * np.diag(np.diag(matrix)))
