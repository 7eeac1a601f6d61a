"""Fingerprints of training data, by which an evaluation knows the trials that a model has seen.

A fingerprint is a hash of the waveform around a steepest rise. So it is found again in another
cut of the same signal, in any unit and file format, though not after filtering. The signal cannot
be rebuilt from it.
"""

from collections.abc import Iterable

import numpy as np
from scipy.ndimage import maximum_filter1d

from foveatag.support.arrays import FloatArray, IntArray

_REACH_SECONDS = 0.05
_POINTS_EACH_SIDE = 6
_LEVELS = 509  # A prime, so that a ratio of small whole numbers seldom falls between two levels.
_WEIGHTS = 0x5851F42D4C957F2D ** np.arange(1, 2 * _POINTS_EACH_SIDE + 2, dtype=np.int64)


def fingerprints_of(trials: Iterable[FloatArray], sfreq: float) -> IntArray:
    """About ten for each second of these trials, each `(n_channels, n_times)`, sorted."""
    found = [_of_trial(trial, sfreq) for trial in trials]
    return np.unique(np.concatenate([np.empty(0, np.int64), *found]))


def _of_trial(trial: FloatArray, sfreq: float) -> IntArray:
    # Unequal weights, since the channels of an average reference add up to nothing.
    mixed = np.sqrt(np.arange(2, len(trial) + 2)) @ np.nan_to_num(trial, posinf=0, neginf=0)
    stride = max(1, round(_REACH_SECONDS * sfreq / _POINTS_EACH_SIDE))
    reach = stride * _POINTS_EACH_SIDE
    slope = np.diff(mixed)
    if len(slope) <= 2 * reach:
        return np.empty(0, np.int64)
    is_steepest = (slope == maximum_filter1d(slope, 2 * reach + 1)) & (slope > 0)
    anchors = np.flatnonzero(is_steepest[reach:-reach]) + reach
    shapes = mixed[anchors[:, np.newaxis] + np.arange(-reach, reach + 1, stride)]
    # A step between flat parts, as where an amplifier rails, looks alike in every recording.
    shapes = shapes[(np.diff(shapes) != 0).mean(axis=1) > 0.5]
    shapes -= shapes.min(axis=1, keepdims=True)
    levels = np.rint(_LEVELS * shapes / shapes.max(axis=1, keepdims=True)).astype(np.int64)
    return np.asarray(levels @ _WEIGHTS)
