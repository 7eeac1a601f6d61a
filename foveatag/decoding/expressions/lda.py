"""The baseline: a linear discriminant on each window's mean log effort. It needs no torch."""

import numpy as np
from sklearn.covariance import ledoit_wolf

from foveatag.decoding.expressions.views import Weights, compute_views, is_smooth, learn_views
from foveatag.support.arrays import FloatArray, IntArray

_N_FOLDS = 3
_LEVEL_MUST_GAIN = 0.03


def choose_views(windows: FloatArray, targets: IntArray, sfreq: float, sensor: str) -> Weights:
    """Learn the views. For the sensor "auto", level is one if the signal calls for it."""
    if sensor != "auto" or is_smooth(windows, sfreq):
        return learn_views(windows, sfreq, with_level=sensor != "raw")
    # An envelope with noise on it is not smooth, but its amplitudes tell less than its levels.
    raw, envelope = (learn_views(windows, sfreq, with_level=choice) for choice in (False, True))
    without, with_level = (
        _held_out_accuracy(_features(windows, sfreq, views), targets) for views in (raw, envelope)
    )
    return envelope if with_level > without + _LEVEL_MUST_GAIN else raw


def train(windows: FloatArray, targets: IntArray, sfreq: float, sensor: str, _: int) -> Weights:
    views = choose_views(windows, targets, sfreq, sensor)
    return {**views, **_discriminant(_features(windows, sfreq, views), targets)}


def scores(windows: FloatArray, sfreq: float, weights: Weights) -> FloatArray:
    return np.asarray(_features(windows, sfreq, weights) @ weights["slopes"] + weights["offsets"])


def _features(windows: FloatArray, sfreq: float, views: Weights) -> FloatArray:
    return compute_views(windows, sfreq, views).mean(axis=-1).reshape(len(windows), -1)


def _discriminant(features: FloatArray, targets: IntArray) -> Weights:
    """Classes count alike, however long each was recorded. One window of each is enough."""
    means = np.array([features[targets == each].mean(axis=0) for each in np.unique(targets)])
    residuals = features - means[targets]
    spread = np.maximum(residuals.std(axis=0), 1e-3)
    shrunk, _ = ledoit_wolf(residuals / spread, assume_centered=True)
    covariance = (shrunk + 1e-3 * np.eye(len(spread))) * np.outer(spread, spread)
    slopes = np.linalg.solve(covariance, means.T)
    return {"slopes": slopes, "offsets": -0.5 * np.sum(means.T * slopes, axis=0)}


def _held_out_accuracy(features: FloatArray, targets: IntArray) -> float:
    """Each fold is an unbroken run of every class, so that drift cannot pass for skill."""
    folds = np.full(len(targets), -1)
    for each in np.unique(targets):
        if (count := np.sum(targets == each)) >= _N_FOLDS:
            folds[targets == each] = np.arange(count) * _N_FOLDS // count
    n_right = 0
    for fold in range(_N_FOLDS):
        held = folds == fold
        line = _discriminant(features[~held], targets[~held])
        guesses = np.argmax(features[held] @ line["slopes"] + line["offsets"], axis=1)
        n_right += int(np.sum(guesses == targets[held]))
    return n_right / len(targets)
