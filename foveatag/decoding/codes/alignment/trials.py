"""Trials that start at stimulus onset, side by side with the events of each code."""

import numpy as np

from foveatag.arrays import FloatArray
from foveatag.decoding.codes.alignment.events import event_trains, frames_of_codes
from foveatag.decoding.codes.alignment.grid import EVENT_LAGS, NOISE_LAGS, STEP, pad_past


def line_up(eeg: FloatArray, codes: FloatArray, bit_rate: float) -> tuple[FloatArray, FloatArray]:
    """Trials on the grid and each code's events, both with their past and in whole steps.

    From `eeg (n_trials, n_channels, n_ticks)` to `(n_trials, n_channels, NOISE_LAGS + n_ticks')`
    and `(n_tags, n_events, EVENT_LAGS - 1 + n_ticks')`.
    """
    n_ticks = max(STEP, eeg.shape[2] + -eeg.shape[2] % STEP)
    events = event_trains(frames_of_codes(codes, bit_rate, n_ticks), 0, n_ticks)
    padding = [(0, 0), (0, 0), (NOISE_LAGS, n_ticks - eeg.shape[2])]
    return np.pad(eeg, padding, constant_values=np.nan), pad_past(events, EVENT_LAGS - 1, 0.0)
