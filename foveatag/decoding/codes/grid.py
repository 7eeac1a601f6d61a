"""The grid of ticks on which EEG and stimulus meet, and the filter that puts EEG on it.

Tick `k` is at `k / RATE` seconds, whatever the amplifier's and the screen's rates. Arrays on the
grid have time on the last axis. Filtering is causal, and the same for trials and streams.
"""

import math
from functools import lru_cache

import numpy as np

from foveatag.decoding.evoked.faults import StuckDetector
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray
from foveatag.support.filters import StreamingFilter, design_filter

RATE = 120.0

NOISE_LAGS = 12
"""How many earlier ticks predict the background EEG."""

RESPONSE_LAGS = 34
"""How many ticks a response lasts."""

MAX_DELAY = 24
"""How late a response may start, which leaves room for lag in the amplifier and the screen."""

KERNEL_LAGS = MAX_DELAY + RESPONSE_LAGS
"""How many ticks of stimulus can reach one tick of EEG."""

EVENT_LAGS = KERNEL_LAGS + NOISE_LAGS
"""How many ticks of stimulus can reach one tick of whitened EEG."""

STEP = 6
"""The ticks from one weighing of the evidence to the next. It divides `NOISE_LAGS`."""

STEP_SECONDS = STEP / RATE

LOW_HZ, HIGH_HZ = 1.0, 58.0
MAINS_HZ = (50.0, 60.0, 100.0, 120.0)
NOTCH_QUALITY = 8.0  # Wide notches stop ringing before the response to a trial's first flash.
STUCK_SECONDS = 0.06
FILTER_DELAY = 0.01
"""About how late the filter and the interpolation make a response, in seconds."""

_BATCH_SAMPLES = 100_000  # As many as stay in the processor's cache.
_NEIGHBOURS = np.arange(-3, 1)
# Catmull-Rom weights of four neighbours, as polynomials in the distance past the second.
_CUBIC = np.array([[0, 2, 0, 0], [-1, 0, 1, 0], [2, -5, 4, -1], [-1, 3, -3, 1]]) / 2


class Resampler:
    """Filter and resample one unbroken run of samples, a chunk at a time.

    Missing samples come out as NaN, and so does a channel while it is flat or railed.
    """

    def __init__(self, n_channels: int, sfreq: float, start: float) -> None:
        self.next_tick = math.ceil(start * RATE)
        self._filter = StreamingFilter(_sections(sfreq))
        self._stuck = StuckDetector(max(4, round(STUCK_SECONDS * sfreq)), stuck_at_start=False)
        self._tail: FloatArray = np.zeros((n_channels, 4))
        self._tail_times: FloatArray = start + np.arange(-4, 0) / sfreq

    def __call__(self, samples: Samples) -> FloatArray:
        """The ticks that these samples complete, `(n_channels, n_ticks)`."""
        filtered = self._filter(samples.data)
        filtered[self._stuck(samples.data)] = np.nan
        data = np.concatenate([self._tail, filtered], axis=1)
        times = np.concatenate([self._tail_times, samples.times])
        self._tail, self._tail_times = data[:, -4:].copy(), times[-4:].copy()
        ticks = np.arange(self.next_tick, math.ceil(times[-1] * RATE))
        self.next_tick += len(ticks)
        return _interpolate(data, np.interp(ticks / RATE, times, np.arange(len(times))))


def trials_on_grid(X: FloatArray, sfreq: float) -> FloatArray:
    """`X (n_trials, n_channels, n_times)` as `(n_trials, n_channels, n_ticks)`."""
    n_batches = min(len(X), math.ceil(X.size / _BATCH_SAMPLES))
    parts = []
    for batch in np.array_split(X, n_batches):
        rows = Samples.regular(batch.reshape(-1, X.shape[2]), sfreq=sfreq)
        parts.append(Resampler(len(rows.data), sfreq, 0.0)(rows))
    return np.concatenate(parts).reshape(*X.shape[:2], -1)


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


@lru_cache(maxsize=8)
def _sections(sfreq: float) -> FloatArray:
    return design_filter(
        sfreq, low=LOW_HZ, high=HIGH_HZ, notches=MAINS_HZ, notch_quality=NOTCH_QUALITY
    )


def _interpolate(data: FloatArray, positions: FloatArray) -> FloatArray:
    """The signal one sample before each fractional position. That delay spares a look ahead."""
    after = np.minimum(positions.astype(int) + 1, data.shape[1] - 1)
    weights = (positions - after + 1)[:, np.newaxis] ** np.arange(4) @ _CUBIC
    neighbours = data.take(after + _NEIGHBOURS[:, np.newaxis], axis=1)
    return np.einsum("cnt,nt->ct", neighbours, weights.T.copy())
