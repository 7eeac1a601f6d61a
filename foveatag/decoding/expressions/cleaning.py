"""Windows `(n_windows, n_channels, n_times)` freed of what no muscle made."""

from functools import lru_cache

import numpy as np

from foveatag.support.arrays import BoolArray, FloatArray
from foveatag.support.filters import hold_last

MAINS_LINES = (50, 60, 100, 120, 150, 180)
_SHORTEST_STAY = 10


def usable_channels(windows: FloatArray, *, may_be_flat: bool = False) -> BoolArray:
    """False for a channel that is mostly lost, flat or railed, `(n_windows, n_channels)`."""
    n_times = windows.shape[-1]
    present = np.isfinite(windows)
    # The step to a rail would pass for a contraction, so a short stay there spoils a window.
    stay = max(_SHORTEST_STAY, n_times // 7)
    repeats = windows[..., 1:] == windows[..., :-1]
    if np.count_nonzero(repeats) < min(stay, n_times - 1) and present.all():
        return np.ones(windows.shape[:-1], dtype=bool)
    mostly_there = present.sum(axis=-1) >= n_times / 2
    if may_be_flat:
        return np.asarray(mostly_there)
    lowest = np.fmin.reduce(windows, axis=-1, keepdims=True)
    highest = np.fmax.reduce(windows, axis=-1, keepdims=True)
    is_extreme = (windows == lowest) | (windows == highest)
    at_rail = np.cumsum(is_extreme[..., 1:] & repeats, axis=-1)
    is_railed = np.any(at_rail[..., stay:] - at_rail[..., :-stay] == stay, axis=-1)
    return np.asarray(mostly_there & (highest > lowest)[..., 0] & ~is_railed)


def fill_lost(windows: FloatArray) -> FloatArray:
    """Each lost sample replaced by the last one before it."""
    present = np.isfinite(windows)
    if present.all():
        return windows
    rows = windows.reshape(-1, windows.shape[-1])
    first = rows[np.arange(len(rows)), present.argmax(axis=-1).ravel()]
    return hold_last(rows, np.nan_to_num(first)).reshape(windows.shape)


def without_drift_and_hum(windows: FloatArray, sfreq: float) -> FloatArray:
    """Offset, drift and mains hum are fitted and taken off: a notch would ring for too long."""
    centred = windows - windows[..., :1]
    nuisance = _nuisance(windows.shape[-1], sfreq)
    return centred - centred @ nuisance @ nuisance.T


@lru_cache(maxsize=8)
def _nuisance(n_times: int, sfreq: float) -> FloatArray:
    ramp, times = np.linspace(-1, 1, n_times), np.arange(n_times) / sfreq
    drifts = [ramp**0, ramp, ramp**2]
    # The ramp lets a line lie a little off its nominal frequency.
    hums = [
        wave(2 * np.pi * line * times) * slope
        for slope in (1, ramp)
        for line in MAINS_LINES
        if line < sfreq / 2
        for wave in (np.sin, np.cos)
    ]
    shapes = (drifts + hums)[: max(1, n_times // 2)]
    return np.linalg.qr(np.transpose(shapes))[0]
