"""The background EEG: what its own past predicts, and the filter that leaves white noise."""

import numpy as np
from scipy import linalg

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.codes.training.moments import Moments

FLOOR = 1e-4
"""White noise of this relative power is assumed on every channel, so that none is singular."""

SHRINKAGE = 3.0
"""The simpler covariance counts as this many ticks of data for each lagged channel."""


def background_covariance(moments: Moments) -> FloatArray:
    """The covariance of the lagged EEG, `(n_channels, n_lags, n_channels, n_lags)`.

    With little data or many channels, it leans on one in which all channels share a spectrum.
    """
    covariance = moments.eeg / moments.n_ticks
    correlation, spread = _standardise(covariance, moments.usable)
    temporal = np.einsum("alam->lm", correlation)
    spatial = np.einsum("albm,lm->ab", correlation, _inverse(temporal)) / len(temporal)
    temporal = np.einsum("albm,ab->lm", correlation, _inverse(spatial)) / len(spatial)
    all_spatial = np.zeros((len(covariance),) * 2)
    all_spatial[np.ix_(moments.usable, moments.usable)] = spatial * np.outer(spread, spread)
    simpler = np.einsum("ab,lm->albm", all_spatial, temporal)
    share = 1 / (1 + moments.n_ticks / (SHRINKAGE * len(spatial) * len(temporal)))
    return (1 - share) * covariance + share * simpler


def whitener(covariance: FloatArray, channels: BoolArray) -> FloatArray:
    """The filter `(n_channels, n_channels, n_lags)` that whitens the EEG of these `channels`.

    The other channels get rows and columns of zeros.
    """
    n_channels, n_lags = covariance.shape[:2]
    white = np.zeros((n_channels, n_channels, n_lags))
    if not channels.any():
        return white
    correlation, spread = _standardise(covariance, channels)
    identity = np.eye(len(spread) * n_lags)
    factor = linalg.cho_factor(correlation.reshape(identity.shape) + FLOOR * identity)
    # The present's rows of the inverse hold both the prediction and the precision of its error.
    rows = linalg.cho_solve(factor, identity[:, ::n_lags]).T
    precisions, axes = linalg.eigh(rows[:, ::n_lags])
    rows = (axes / np.sqrt(precisions)) @ axes.T @ rows
    white[np.ix_(channels, channels)] = rows.reshape(len(rows), -1, n_lags) / spread[:, np.newaxis]
    return white


def _standardise(covariance: FloatArray, channels: BoolArray) -> tuple[FloatArray, FloatArray]:
    """These channels' correlation, and their standard deviations."""
    picked = covariance[channels][:, :, channels]
    spread = np.sqrt(np.einsum("alal->a", picked) / picked.shape[1])
    return picked / np.outer(spread, spread)[:, np.newaxis, :, np.newaxis], spread


def _inverse(matrix: FloatArray) -> FloatArray:
    return np.linalg.inv(matrix + FLOOR * np.diag(np.diag(matrix)))
