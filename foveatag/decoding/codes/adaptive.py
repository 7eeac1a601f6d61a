"""A c-VEP decoder that needs no calibration."""

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassifierMixin

from foveatag.arrays import IntArray
from foveatag.decoding.checks import check_trials
from foveatag.decoding.codes.fitting import fit_model
from foveatag.decoding.codes.frontend import trials_on_grid
from foveatag.decoding.codes.moments import Moments, add_stretches
from foveatag.decoding.codes.trials import code_events, labelled_stretches, trial_posteriors


class AdaptiveCodeDecoder(ClassifierMixin, BaseEstimator):
    def __init__(self, codes: ArrayLike, *, sfreq: float, bit_rate: float = 60.0) -> None:
        self.codes = codes
        self.sfreq = sfreq
        self.bit_rate = bit_rate

    def predict(self, X: ArrayLike) -> IntArray:
        eeg = trials_on_grid(check_trials(X), self.sfreq)
        events = code_events(np.asarray(self.codes, float), self.bit_rate, eeg.shape[2])
        moments, labels = Moments.empty(eeg.shape[1]), []
        for trial in eeg[:, np.newaxis]:
            guesses = [
                add_stretches(moments, labelled_stretches(trial, np.array([tag]), events))
                for tag in range(len(events) if len(labels) < 2 else 0)
            ]
            if guesses:
                models = [fit_model(guess) for guess in guesses]
                label = np.argmin([np.linalg.slogdet(model.background)[1] for model in models])
            else:
                label = trial_posteriors(fit_model(moments), trial, events, idle=False)[
                    0, -1
                ].argmax()
            labels.append(label)
            moments = add_stretches(moments, labelled_stretches(trial, np.array([label]), events))
        return np.array(labels)
