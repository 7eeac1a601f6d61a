"""The filter that leaves white noise: it takes from the EEG what its own past predicts."""

import numpy as np
from scipy import linalg

from foveatag.support.arrays import BoolArray, FloatArray

FLOOR = 1e-4
"""White noise of this relative power is assumed on every channel, so that none is singular."""


def whitener(covariance: FloatArray, channels: BoolArray) -> FloatArray:
    """The filter `(n_channels, n_channels, n_lags)` that whitens the EEG of these `channels`.

    `covariance` is `(n_channels, n_lags, n_channels, n_lags)`. The other channels get
    rows and columns of zeros.
    """
    n_channels, n_lags = covariance.shape[:2]
    white = np.zeros((n_channels, n_channels, n_lags))
    if not channels.any():
        return white
    correlation, spread = standardise(covariance, channels)
    identity = np.eye(len(spread) * n_lags)
    factor = linalg.cho_factor(correlation.reshape(identity.shape) + FLOOR * identity)
    # The present's rows of the inverse hold both the prediction and the precision of its error.
    rows = linalg.cho_solve(factor, identity[:, ::n_lags]).T
    precisions, axes = linalg.eigh(rows[:, ::n_lags])
    rows = (axes / np.sqrt(precisions)) @ axes.T @ rows
    white[np.ix_(channels, channels)] = rows.reshape(len(rows), -1, n_lags) / spread[:, np.newaxis]
    return white


def standardise(covariance: FloatArray, channels: BoolArray) -> tuple[FloatArray, FloatArray]:
    """These channels' correlation, and their standard deviations."""
    picked = covariance[channels][:, :, channels]
    spread = np.sqrt(np.einsum("alal->a", picked) / picked.shape[1])
    return picked / np.outer(spread, spread)[:, np.newaxis, :, np.newaxis], spread
