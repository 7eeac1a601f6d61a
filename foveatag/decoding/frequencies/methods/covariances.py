"""Covariances that may be singular, as with an average reference or a failed channel."""

import numpy as np

from foveatag.support.arrays import FloatArray


def scatter(trials: FloatArray) -> FloatArray:
    """The products of rows, summed over `(n_trials, n_rows, n_times)`."""
    columns = trials.transpose(1, 0, 2).reshape(trials.shape[1], -1)
    return columns @ columns.T


def inverse_root(covariance: FloatArray) -> FloatArray:
    """A whitening matrix, whose columns are zero in directions that hold nothing."""
    powers, axes = np.linalg.eigh(covariance)
    powers = np.where(powers > 1e-10 * powers[..., -1:].clip(0), powers, np.inf)
    return axes / np.sqrt(powers)[..., np.newaxis, :]
