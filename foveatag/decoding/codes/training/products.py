"""Sums of products of lagged series, without building the lagged series."""

import numpy as np
from scipy import fft

from foveatag.arrays import FloatArray, IntArray
from foveatag.decoding.codes.alignment.grid import windows

_FFT_LENGTH = 256
_BLOCKS_AT_ONCE = 64
_FEW_LAGS = 16  # Up to here, a matrix product for each lag is quicker than FFTs.
_TICKS_AT_ONCE = 2048


def lagged_products(
    left: FloatArray, right: FloatArray, weights: FloatArray, n_lags: tuple[int, int]
) -> FloatArray:
    """Sum `weights[t] * left[a, t - i] * right[b, t - j]` over `t`, as an array `[a, i, b, j]`.

    A step down a diagonal of lags only adds terms where the weights change. So the first row and
    column give all the rest, which is quick when the weights rarely change.
    """
    n_left, n_right = n_lags
    steps = np.diff(weights, append=0.0)
    changes = np.flatnonzero(steps)
    at_left = _past_at(left, changes, n_left - 1) * steps[changes]
    at_right = _past_at(right, changes, n_right - 1)
    products = np.empty((len(left), n_left, len(right), n_right))
    products[:, 1:, :, 1:] = np.tensordot(at_left, at_right, axes=(2, 2))
    products[:, 0] = _correlate(left * weights, right, n_right)
    column = products[:, 0] if left is right else _correlate(right * weights, left, n_left)
    products[..., 0] = column.transpose(1, 2, 0)
    for lag in range(1, n_left):
        products[:, lag, :, 1:] += products[:, lag - 1, :, :-1]
    return products


def _past_at(series: FloatArray, ticks: IntArray, n_lags: int) -> FloatArray:
    """The series at and before these ticks, `(n_rows, n_lags, n_ticks)`; zero before its start."""
    columns = ticks - np.arange(n_lags)[:, np.newaxis]
    return series[:, columns.clip(0)] * (columns >= 0)


def _correlate(now: FloatArray, past: FloatArray, n_lags: int) -> FloatArray:
    """Sum `now[a, t] * past[b, t - j]` over `t`, as an array `[a, b, j]`."""
    if n_lags <= _FEW_LAGS:
        return _correlate_directly(now, past, n_lags)
    hop = _FFT_LENGTH - n_lags + 1
    spare = -now.shape[1] % hop
    now_blocks = np.pad(now, [(0, 0), (0, spare)]).reshape(len(now), -1, hop)
    past_blocks = windows(np.pad(past, [(0, 0), (n_lags - 1, spare)]), _FFT_LENGTH, hop)
    spectra = np.zeros((_FFT_LENGTH // 2 + 1, len(now), len(past)), dtype=complex)
    for first in range(0, now_blocks.shape[1], _BLOCKS_AT_ONCE):
        blocks = slice(first, first + _BLOCKS_AT_ONCE)
        now_spectra = fft.rfft(now_blocks[:, blocks], _FFT_LENGTH).conj().transpose(2, 0, 1)
        spectra += now_spectra.copy() @ fft.rfft(past_blocks[:, blocks]).T.copy()
    return fft.irfft(spectra, axis=0)[n_lags - 1 :: -1].transpose(1, 2, 0)


def _correlate_directly(now: FloatArray, past: FloatArray, n_lags: int) -> FloatArray:
    sums = np.zeros((n_lags, len(now), len(past)))
    for first in range(0, now.shape[1], _TICKS_AT_ONCE):
        stop = min(first + _TICKS_AT_ONCE, now.shape[1])
        for lag in range(min(n_lags, stop)):
            start = max(first, lag)
            sums[lag] += now[:, start:stop] @ past[:, start - lag : stop - lag].T
    return sums.transpose(1, 2, 0)
