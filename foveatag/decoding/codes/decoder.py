"""The calibrated c-VEP decoder, as a scikit-learn estimator."""

import copy
from collections.abc import Sequence
from dataclasses import asdict
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassifierMixin

from foveatag.arrays import FloatArray, IntArray
from foveatag.decoding.checks import check_labels, check_trials
from foveatag.decoding.codes.fitting import fit_model
from foveatag.decoding.codes.flicker import SPREAD
from foveatag.decoding.codes.frontend import trials_on_grid
from foveatag.decoding.codes.grid import RATE, RESPONSE_LAGS, STEP
from foveatag.decoding.codes.moments import Moments, add_stretches
from foveatag.decoding.codes.recordings import cued_stretches
from foveatag.decoding.codes.stream import CodeStream
from foveatag.decoding.codes.trials import code_events, labelled_stretches, trial_posteriors
from foveatag.decoding.evidence import EvidenceStream, Selection
from foveatag.decoding.stopping import select_when_sure
from foveatag.frames import Cue, FrameLog
from foveatag.storage import Stored
from foveatag.streams import Samples


class CodeDecoder(ClassifierMixin, BaseEstimator):
    def __init__(self, codes: ArrayLike, *, sfreq: float, bit_rate: float = 60.0) -> None:
        self.codes = codes
        self.sfreq = sfreq
        self.bit_rate = bit_rate

    @property
    def classes_(self) -> IntArray:
        return np.arange(len(np.asarray(self.codes)))

    def fit(self, X: ArrayLike, y: ArrayLike) -> Self:
        vars(self).pop("moments_", None)
        return self.partial_fit(X, y)

    def partial_fit(self, X: ArrayLike, y: ArrayLike) -> Self:
        eeg = trials_on_grid(check_trials(X), self.sfreq)
        labels = check_labels(y, n_trials=len(eeg), n_tags=len(self.classes_))
        events = code_events(np.asarray(self.codes, float), self.bit_rate, eeg.shape[2])
        moments = getattr(self, "moments_", Moments.empty(eeg.shape[1]))
        return self._learn(add_stretches(moments, labelled_stretches(eeg, labels, events)))

    def fit_stream(self, samples: Samples, frames: FrameLog, cues: Sequence[Cue]) -> Self:
        stretches = cued_stretches(samples, frames, cues, self.sfreq)
        return self._learn(add_stretches(Moments.empty(len(samples.data)), stretches))

    def predict(self, X: ArrayLike) -> IntArray:
        return self.predict_proba(X).argmax(axis=1)

    def predict_proba(self, X: ArrayLike) -> FloatArray:
        return self._posteriors(X, idle=False)[:, -1]

    def select(self, X: ArrayLike, error_rate: float = 0.05, idle: bool = False) -> list[Selection]:
        posteriors = self._posteriors(X, idle=idle)
        times = np.arange(1, posteriors.shape[1] + 1) * STEP / RATE
        return select_when_sure(posteriors, times, error_rate=error_rate, idle=idle)

    def stream(self, n_tags: int, *, idle: bool = True) -> EvidenceStream:
        return CodeStream(self.model_, self.sfreq, n_tags, idle=idle)

    def with_codes(self, codes: ArrayLike) -> Self:
        return copy.copy(self).set_params(codes=codes)

    def to_stored(self) -> Stored:
        arrays = {name: np.asarray(value) for name, value in asdict(self.moments_).items()}
        fields = {"sfreq": float(self.sfreq), "bit_rate": float(self.bit_rate)}
        return Stored("code_decoder", 1, fields, {"codes": np.asarray(self.codes), **arrays})

    @classmethod
    def from_stored(cls, stored: Stored) -> Self:
        stored.expect("code_decoder", newest_version=1)
        arrays: dict = dict(stored.arrays)
        return cls(arrays.pop("codes"), **stored.fields)._learn(Moments(**arrays))

    def _learn(self, moments: Moments) -> Self:
        self.model_, self.moments_ = fit_model(moments), moments
        rise, fall = self.model_.responses[0, :2]
        self.pattern_ = self.model_.patterns[0]
        self.response_ = rise + np.pad(fall, (2, 0))[:-2]
        self.response_times_ = (np.arange(RESPONSE_LAGS) + SPREAD) / RATE
        return self

    def _posteriors(self, X: ArrayLike, *, idle: bool) -> FloatArray:
        eeg = trials_on_grid(check_trials(X, n_channels=len(self.pattern_)), self.sfreq)
        events = code_events(np.asarray(self.codes, float), self.bit_rate, eeg.shape[2])
        return trial_posteriors(self.model_, eeg, events, idle=idle)
