"""How hard each muscle works, frame by frame: the input of the CNN and of the LDA.

Raw EMG shows effort as amplitude, seen here in a few bands. An envelope sensor shows it as level.
Level is a view only for such sensors, since in raw EMG it is just the electrodes' drift.
"""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy import fft
from numpy.typing import NDArray

from foveatag.decoding.expressions.cleaning import (
    fill_lost,
    usable_channels,
    without_drift_and_hum,
)
from foveatag.support.arrays import FloatArray

Weights: TypeAlias = Mapping[str, NDArray[Any]]
"""All that a model has learnt."""

FRAME_SECONDS = 0.1
BAND_EDGES = (5.0, 30.0, 60.0, 120.0)
_WINDOWS_AT_ONCE = 256
_TINY = 1e-300


def learn_views(windows: FloatArray, sfreq: float, *, with_level: bool) -> Weights:
    """The scales that make `compute_views` the same for any unit and offset."""
    amplitudes, levels = _measure(windows, sfreq, with_level)
    lowest, highest = _percentile(levels, 2), _percentile(levels, 98)
    span = np.maximum(highest - lowest, _TINY)
    scales = {"amplitude_floor": 0.05 * _percentile(amplitudes, 10) + 1e-9 * span}
    if with_level:
        scales |= {"level_floor": lowest, "level_step": 0.05 * span}
    return scales | {"centre": _percentile(_compress(amplitudes, levels, scales), 50)}


def compute_views(windows: FloatArray, sfreq: float, scales: Weights) -> FloatArray:
    """Effort on a log scale, `(n_windows, n_views, n_channels, n_frames)`. Unknown is 0, usual."""
    amplitudes, levels = _measure(windows, sfreq, sees_level(scales))
    views = _compress(amplitudes, levels, scales) - scales["centre"]
    return np.clip(np.nan_to_num(views), -12, 12)


def sees_level(weights: Weights) -> bool:
    return "level_floor" in weights


def is_smooth(windows: FloatArray, sfreq: float) -> bool:
    """Whether most channels lack the fast swings of raw EMG, even in their liveliest windows."""
    amplitudes, _ = _measure(windows[:: 1 + len(windows) // _WINDOWS_AT_ONCE], sfreq, False)
    if amplitudes.shape[1] == 1:
        return True
    slow, *fast = _percentile(amplitudes, 90)[..., 0]
    ratios = np.max(fast, axis=0) / slow
    return bool(np.sum(ratios < 0.3) > np.sum(ratios >= 0.3))


def _compress(amplitudes: FloatArray, levels: FloatArray, scales: Weights) -> FloatArray:
    views = [np.log(amplitudes + scales["amplitude_floor"])]
    if sees_level(scales):
        with np.errstate(over="ignore"):
            views.append(np.arcsinh((levels - scales["level_floor"]) / scales["level_step"]))
    return np.concatenate(views, axis=1)


def _measure(windows: FloatArray, sfreq: float, may_be_flat: bool) -> tuple[FloatArray, FloatArray]:
    """Amplitudes, a view for each band, and levels, one view. NaN where a channel is unusable."""
    amplitudes, levels = [], []
    for start in range(0, len(windows), _WINDOWS_AT_ONCE):
        batch = windows[start : start + _WINDOWS_AT_ONCE]
        usable = usable_channels(batch, may_be_flat=may_be_flat)
        counted = (np.isfinite(batch) & usable[..., np.newaxis])[:, np.newaxis]
        filled = fill_lost(batch)
        bands = _split_bands(without_drift_and_hum(filled, sfreq), sfreq)
        amplitudes.append(_frame_means(np.abs(bands), counted, sfreq))
        levels.append(_frame_means(filled[:, np.newaxis], counted, sfreq))
    return np.concatenate(amplitudes), np.concatenate(levels)


def _split_bands(windows: FloatArray, sfreq: float) -> FloatArray:
    n_times = windows.shape[-1]
    edges = [edge for edge in BAND_EDGES if edge < 0.4 * sfreq] or [0.0]
    frequencies = fft.rfftfreq(n_times, 1 / sfreq)
    masks = [(low <= frequencies) & (frequencies < high) for low, high in pairwise([*edges, sfreq])]
    spectra = fft.rfft(windows)[:, np.newaxis]
    return np.asarray(fft.irfft(spectra * np.array(masks)[:, np.newaxis], n_times))


def _frame_means(values: FloatArray, counted: NDArray[np.bool_], sfreq: float) -> FloatArray:
    n_times = values.shape[-1]
    n_frames = int(np.clip(round(n_times / sfreq / FRAME_SECONDS), 1, n_times))
    starts = np.arange(n_frames) * n_times // n_frames
    sums = np.add.reduceat(values * counted, starts, axis=-1)
    counts = np.add.reduceat(counted, starts, axis=-1, dtype=float)
    with np.errstate(invalid="ignore"):
        overall = sums.sum(axis=-1, keepdims=True) / counts.sum(axis=-1, keepdims=True)
        return np.where(counts > 0, sums / counts, overall)


def _percentile(views: FloatArray, percent: float) -> FloatArray:
    """Over windows and frames, `(n_views, n_channels, 1)`. NaN for a channel never usable."""
    found = np.full((*views.shape[1:3], 1), np.nan)
    for view, channel in np.ndindex(*views.shape[1:3]):
        values = views[:, view, channel]
        if len(known := values[np.isfinite(values)]):
            found[view, channel] = np.percentile(known, percent)
    return found
