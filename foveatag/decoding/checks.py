"""Checks on what a decoder is given. Each returns the value in the form that decoders use."""

import math
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray, IntArray

REST = -1
"""The label of a training trial in which the viewer attended no tag."""


def check_numbers(values: ArrayLike, name: str) -> FloatArray:
    """`values` as an array of floats, of any shape."""
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name} must be one array of numbers; its rows differ.") from None
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name} must hold real numbers, not {array.dtype.name} values.")
    return array.astype(float, copy=False)


def check_trials(X: ArrayLike, *, n_channels: int | None = None, min_times: int = 1) -> FloatArray:
    """`X (n_trials, n_channels, n_times)` as floats, with NaN for every sample not finite."""
    trials = check_numbers(X, "X")
    if trials.ndim != 3:
        hint = " For a single trial, pass X[np.newaxis]." if trials.ndim == 2 else ""
        raise InputError(
            f"X must have the shape (n_trials, n_channels, n_times), not {trials.shape}.{hint}"
        )
    if 0 in trials.shape[:2]:
        raise InputError(f"X needs at least one trial and one channel, not shape {trials.shape}.")
    if n_channels is not None:
        check_channel_count(trials.shape[1], n_channels)
    if trials.shape[2] < min_times:
        raise InputError(
            f"The trials have {trials.shape[2]} samples, but at least {min_times} are needed. "
            f"Pass longer trials, with time on the last axis."
        )
    infinite = np.isinf(trials)
    return np.where(infinite, np.nan, trials) if infinite.any() else trials


def check_channel_count(found: int, fitted: int) -> None:
    if found != fitted:
        raise InputError(
            f"The data has {found} channels, but the decoder was fitted on {fitted}. "
            f"Pass the same channels in the same order, or fit again."
        )


def check_labels(y: ArrayLike, *, n_trials: int, n_tags: int, rest: bool = False) -> IntArray:
    """`y (n_trials,)` as tag numbers. With `rest`, a trial may also be labelled `REST`."""
    labels = check_numbers(y, "y")
    if labels.shape != (n_trials,):
        raise InputError(f"y needs one label for each of {n_trials} trials, not {labels.shape}.")
    wrong = ~np.isin(labels, np.arange(REST if rest else 0, n_tags))
    if wrong.any():
        raise InputError(
            f"y holds {labels[wrong][0]:g}, but a label is a tag's number, from 0 to {n_tags - 1}"
            f"{', or -1 for rest' if rest else ''}. If your labels count from 1, subtract 1."
        )
    return labels.astype(int)


def check_rate(rate: object, name: str = "sfreq") -> float:
    """A sampling rate or bit rate, in Hz."""
    value = _as_float(rate)
    if not 0 < value < math.inf:
        raise InputError(f"{name} must be a positive number of Hz, not {rate!r}.")
    return value


def check_error_rate(error_rate: object) -> float:
    value = _as_float(error_rate)
    if not 0 < value < 1:
        raise InputError(
            f"error_rate must lie between 0 and 1, such as 0.05 for 5 %, not {error_rate!r}."
        )
    return value


def check_priors(priors: ArrayLike | None, n_tags: int, n_trials: int | None = None) -> FloatArray:
    """Each tag's prior probability, given that one is attended. None makes all equally likely.

    `priors (n_tags,)` are weights, which are scaled to sum to 1. With `n_trials`, they may also be
    `(n_trials, n_tags)`.
    """
    weights = np.ones(n_tags) if priors is None else check_numbers(priors, "priors")
    if weights.shape not in ((n_tags,), (n_trials, n_tags)):
        per_trial = "" if n_trials is None else f", or ({n_trials}, {n_tags}) for a row a trial"
        raise InputError(f"priors must have the shape ({n_tags},){per_trial}, not {weights.shape}.")
    if not (np.isfinite(weights).all() and (weights >= 0).all() and weights.any(axis=-1).all()):
        raise InputError(
            "priors must be finite and not negative, with some tag above 0. "
            "Pass probabilities, not their logarithms."
        )
    weights = weights / weights.max(axis=-1, keepdims=True)
    return weights / weights.sum(axis=-1, keepdims=True)


def _as_float(value: object) -> float:
    """NaN for anything but one real number."""
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.item()
    return float(value) if isinstance(value, Real) and not isinstance(value, bool) else math.nan
