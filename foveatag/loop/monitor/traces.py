"""A channel, boiled down to what a plot can show."""

from typing import Any

import numpy as np
from scipy import signal

from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray

TRACE_SECONDS = 6.0
_COLUMNS = 600
_SPECTRUM_SECONDS = 2.0
_HIGHEST_HZ = 70.0


def trace(channel: Samples, *, now: float) -> dict[str, Any] | None:
    """The least and the most in each column up to `now`, from 0 to 1000. None if there is nothing.

    `span` is the height of the plot in the channel's unit.
    """
    columns = np.floor((channel.times - now) / TRACE_SECONDS * _COLUMNS + _COLUMNS).astype(int)
    shown = np.isfinite(channel.data[0]) & (columns >= 0) & (columns < _COLUMNS)
    values, columns = channel.data[0, shown], columns[shown]
    if not len(values):
        return None
    span = float(np.ptp(values))
    scaled = np.rint(1000 * (values - values.min()) / span) if span else np.full(len(values), 500)
    used, firsts = np.unique(columns, return_index=True)
    step = np.median(np.diff(channel.times)) if len(channel) > 1 else 0.0
    return {
        "span": span,
        "columns": used.tolist(),
        "lows": np.minimum.reduceat(scaled, firsts).astype(int).tolist(),
        "highs": np.maximum.reduceat(scaled, firsts).astype(int).tolist(),
        "gap": int(step / TRACE_SECONDS * _COLUMNS) + 2,  # Columns farther apart are not joined.
        "width": _COLUMNS,
    }


def spectrum(values: FloatArray, sfreq: float) -> dict[str, Any] | None:
    """Power in decibels at every hertz, over the last two seconds. None until there is a signal."""
    recent = values[-round(_SPECTRUM_SECONDS * sfreq) :]
    present = np.isfinite(recent)
    if present.sum() < max(sfreq, 8) or np.ptp(recent[present]) == 0:
        return None
    filled = np.where(present, recent, recent[present].mean())
    hertz, power = signal.welch(filled, sfreq, nperseg=max(8, int(sfreq)))
    kept = (hertz > 0) & (hertz <= _HIGHEST_HZ)
    decibels = 10 * np.log10(np.clip(np.nan_to_num(power[kept]), 1e-300, 1e300))
    return {"hertz": hertz[kept].round(2).tolist(), "decibels": decibels.round(1).tolist()}
