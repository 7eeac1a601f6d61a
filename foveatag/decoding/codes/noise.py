"""The background EEG: what its own past predicts, and the filter that leaves white noise."""

import numpy as np
from scipy import linalg

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.codes.grid import NOISE_LAGS

FLOOR = 1e-4
"""White noise of this relative power is assumed on every channel, so that none is singular."""

SHRINK = 1.0


def whitener(covariance: FloatArray, channels: BoolArray) -> FloatArray:
    """The filter `(n_channels, n_channels, NOISE_LAGS + 1)` that uses only these `channels`.

    `covariance` is that of the lagged background. The other channels get rows of zeros.
    """
    n_lags, n_used = NOISE_LAGS + 1, int(channels.sum())
    full = np.zeros((len(channels), len(channels), n_lags))
    if not n_used:
        return full
    columns = np.repeat(channels, n_lags)
    spread = np.sqrt(np.diag(covariance)[columns])
    correlation = covariance[np.ix_(columns, columns)] / np.outer(spread, spread)
    correlation += FLOOR * np.eye(len(spread))
    # The present's rows of the inverse hold both the prediction and the precision of its error.
    present = np.eye(len(spread))[:, ::n_lags]
    rows = linalg.cho_solve(linalg.cho_factor(correlation), present).T
    precisions, axes = linalg.eigh(rows[:, ::n_lags])
    white = (axes / np.sqrt(precisions)) @ axes.T @ rows / spread
    full[np.ix_(channels, channels)] = white.reshape(n_used, n_used, n_lags)
    return full
