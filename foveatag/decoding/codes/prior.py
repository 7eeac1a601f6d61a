"""What a response is expected to look like before any EEG is seen."""

from functools import cache

import numpy as np
from scipy import linalg

from foveatag.arrays import FloatArray
from foveatag.decoding.codes.grid import RATE, RESPONSE_LAGS

DELAYS = np.arange(-0.025, 0.176, 0.025)
PEAK, WIDTH, SMOOTH, TAIL, ONSET = 0.075, 0.5, 0.006, 0.02, 3.0


@cache
def response_priors() -> list[FloatArray]:
    """For each delay, a factor `(n_events * RESPONSE_LAGS, n_shapes)` of the prior covariance."""
    return [_factor(_covariance(delay)) for delay in DELAYS]


@cache
def broad_prior() -> FloatArray:
    return _factor(sum(_covariance(delay) for delay in DELAYS) / len(DELAYS))


def _covariance(delay: float) -> FloatArray:
    times = np.arange(RESPONSE_LAGS) / RATE - delay
    smooth = np.exp(-0.5 * (np.subtract.outer(times, times) / SMOOTH) ** 2)
    age = np.log(np.maximum(times, 1e-3) / PEAK)
    edge = np.exp(-0.5 * (age / WIDTH) ** 2)
    onset = ONSET * np.exp(-0.5 * ((age - 0.5) / 0.8) ** 2)
    return linalg.block_diag(*(np.outer(size, size) * smooth for size in (edge, edge, onset)))


def _factor(covariance: FloatArray) -> FloatArray:
    variances, shapes = linalg.eigh(covariance)
    kept = variances > 1e-4 * variances[-1]
    return shapes[:, kept] * np.sqrt(variances[kept])
