"""The grid of ticks on which EEG and stimulus meet, whatever the amplifier's and screen's rates.

Tick `k` is at `k / RATE` seconds. Arrays on the grid have time on the last axis.
"""

import numpy as np

from foveatag.arrays import FloatArray

RATE = 120.0

NOISE_LAGS = 12
"""How many earlier ticks predict the background EEG."""

RESPONSE_LAGS = 34
"""How many ticks a response lasts."""

MAX_DELAY = 24
"""How late a response may start, which leaves room for lag in the amplifier and the screen."""

EVENT_LAGS = MAX_DELAY + RESPONSE_LAGS + NOISE_LAGS
"""How many ticks of stimulus can reach one tick of whitened EEG."""

STEP = 6
"""The ticks from one weighing of the evidence to the next. It divides `NOISE_LAGS`."""

STEP_SECONDS = STEP / RATE


def windows(series: FloatArray, length: int, hop: int = 1) -> FloatArray:
    """A view `(..., n_windows, length)`. It is NumPy's sliding window, at a tenth of the cost."""
    series = np.ascontiguousarray(series)
    shape = (*series.shape[:-1], (series.shape[-1] - length) // hop + 1, length)
    strides = (*series.strides[:-1], hop * series.itemsize, series.itemsize)
    return np.ndarray(shape, series.dtype, series, strides=strides)


def with_past(series: FloatArray, n_lags: int) -> FloatArray:
    """Each tick beside its past: `(..., n_rows, n_ticks)` to `(..., n_ticks', n_rows * n_lags)`.

    The first `n_lags - 1` ticks serve only as past. Within a row's columns, lag 0 comes first.
    """
    lagged = windows(series, n_lags)[..., ::-1].swapaxes(-3, -2)
    return lagged.reshape(*lagged.shape[:-2], -1)


def pad_past(series: FloatArray, n_ticks: int, value: float) -> FloatArray:
    """Put `n_ticks` of `value` before the series."""
    return np.concatenate([np.full((*series.shape[:-1], n_ticks), value), series], axis=-1)
