"""Trials that start at stimulus onset, as training data and as evidence."""

import numpy as np
from scipy.special import softmax

from foveatag.arrays import FloatArray, IntArray
from foveatag.decoding.codes.flicker import event_trains, frames_of_codes
from foveatag.decoding.codes.grid import EVENT_LAGS, NOISE_LAGS, STEP, pad_past
from foveatag.decoding.codes.model import ResponseModel
from foveatag.decoding.codes.moments import Stretches
from foveatag.decoding.codes.scoring import Scorer

TEMPER = 0.85
IDLE_ODDS = 5.0


def code_events(codes: FloatArray, bit_rate: float, n_ticks: int) -> FloatArray:
    """Each code's events over a trial, `(n_tags, n_events, EVENT_LAGS - 1 + n_ticks)`."""
    frames = frames_of_codes(codes, bit_rate, n_ticks)
    return pad_past(event_trains(frames, 0, n_ticks), EVENT_LAGS - 1, 0.0)


def labelled_stretches(eeg: FloatArray, y: IntArray, events: FloatArray) -> list[Stretches]:
    """Group trials `eeg (n_trials, n_channels, n_ticks)` by their label."""
    return [
        Stretches(pad_past(eeg[y == label], NOISE_LAGS, np.nan), events[label])
        for label in np.unique(y)
    ]


def trial_scores(
    model: ResponseModel, eeg: FloatArray, events: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Running match and energy of each tag, both `(n_trials, n_steps, n_tags)`."""
    spare = -eeg.shape[2] % STEP
    eeg = np.pad(eeg, [(0, 0), (0, 0), (NOISE_LAGS, spare)], constant_values=np.nan)
    sources = model.sources(np.pad(events, [(0, 0), (0, 0), (0, spare)]))
    scores = np.cumsum([Scorer(model)(trial, sources) for trial in eeg], axis=2)
    return scores[:, 0], scores[:, 1]


def trial_posteriors(
    model: ResponseModel, eeg: FloatArray, events: FloatArray, *, idle: bool
) -> FloatArray:
    """Each tag's probability after each step, `(n_trials, n_steps, n_tags)`."""
    match, energy = trial_scores(model, eeg, events)
    scores = TEMPER * (match - energy / 2)
    if not idle:
        return softmax(scores, axis=2)
    no_tag = np.full((*scores.shape[:2], 1), np.log(IDLE_ODDS * len(events)))
    return softmax(np.concatenate([scores, no_tag], axis=2), axis=2)[..., :-1]
