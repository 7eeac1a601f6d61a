"""The calibrated c-VEP decoder, as a scikit-learn estimator."""

import copy
from collections.abc import Sequence
from dataclasses import replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.utils.validation import check_is_fitted

from foveatag.arrays import FloatArray, IntArray
from foveatag.cores import one_blas_thread
from foveatag.decoding.checks import check_labels, check_trials
from foveatag.decoding.codes import inputs, storing
from foveatag.decoding.codes.alignment.grid import STEP_SECONDS
from foveatag.decoding.codes.belief import idle_log_odds
from foveatag.decoding.codes.estimator import CodeEstimator
from foveatag.decoding.codes.model import ResponseModel
from foveatag.decoding.codes.scoring import trial_scores
from foveatag.decoding.codes.stream import CodeStream
from foveatag.decoding.codes.training.examples import cued_stretches, labelled_stretches
from foveatag.decoding.codes.training.fitting import check_enough, fit_model
from foveatag.decoding.codes.training.moments import Moments, add_stretches
from foveatag.decoding.codes.training.prior import population_prior
from foveatag.decoding.evidence import Selection
from foveatag.decoding.evoked.faults import report_lost_channels
from foveatag.decoding.evoked.stopping import select_when_sure, tag_posteriors
from foveatag.frames import Cue, FrameLog
from foveatag.storage import Stored
from foveatag.streams import Samples


class CodeDecoder(CodeEstimator):
    """Tell which code a viewer attends, from a model of their response to changes of level.

    `codes (n_tags, n_bits)` hold levels from 0 to 1 and repeat at `bit_rate` Hz; a label is a row.
    They may be None if only `fit_stream` and `stream` are used. Trials
    `X (n_trials, n_channels, n_times)` start at stimulus onset, and may be unfiltered.

    After fitting, `pattern_ (n_channels,)` is the scalp pattern of the strongest source, with a
    peak of 1. `response_` is its response to a flash of one 60 Hz frame, in the unit of the EEG, at
    `response_times_` seconds. `lost_channels_` lists the rows that were left out.
    """

    def fit(self, X: ArrayLike, y: ArrayLike) -> Self:
        return self._fit_trials(check_trials(X), y, None)

    def partial_fit(self, X: ArrayLike, y: ArrayLike, classes: ArrayLike | None = None) -> Self:
        """Add trials, of any length, to those fitted so far. `classes` is not needed."""
        if not hasattr(self, "model_"):
            return self.fit(X, y)
        return self._fit_trials(check_trials(X, n_channels=len(self.pattern_)), y, self.moments_)

    @one_blas_thread()
    def fit_stream(self, samples: Samples, frames: FrameLog, cues: Sequence[Cue]) -> Self:
        """Fit on continuous EEG, the log of what was shown and what the viewer attended when."""
        stretches = cued_stretches(samples, frames, cues, inputs.check_sfreq(self.sfreq))
        return self._fit_moments(add_stretches(Moments.empty(len(samples.data)), stretches))

    def predict(self, X: ArrayLike) -> IntArray:
        return self.predict_proba(X).argmax(axis=1)

    def predict_proba(self, X: ArrayLike) -> FloatArray:
        """Each tag's probability, `(n_trials, n_tags)`, given that the viewer attends one."""
        return self._posteriors(X, idle=False)[:, -1]

    def select(self, X: ArrayLike, error_rate: float = 0.05, idle: bool = False) -> list[Selection]:
        """Decide each trial as early as `error_rate` allows. With `idle`, no tag is an answer."""
        trials = check_trials(X)
        posteriors = self._posteriors(trials, idle=idle)
        times = np.arange(1, posteriors.shape[1] + 1) * STEP_SECONDS
        times = np.minimum(times.round(6), trials.shape[2] / self.sfreq)
        return select_when_sure(posteriors, times, error_rate=error_rate, idle=idle)

    def stream(self, n_tags: int, *, idle: bool = True) -> CodeStream:
        """Start decoding live. The frame log says what is shown, so `codes` plays no part."""
        check_is_fitted(self)
        return CodeStream(self.model_, inputs.check_sfreq(self.sfreq), n_tags, idle=idle)

    def with_codes(self, codes: ArrayLike) -> Self:
        """A copy that tells other codes apart, with no new calibration."""
        return copy.copy(self).set_params(codes=codes)

    def to_stored(self) -> Stored:
        check_is_fitted(self)
        stored = storing.pack(self.model_, self.moments_)
        rates = {"sfreq": float(self.sfreq), "bit_rate": float(self.bit_rate)}
        codes = {} if self.codes is None else {"codes": inputs.check_codes(self.codes)}
        return replace(stored, fields={**stored.fields, **rates}, arrays={**stored.arrays, **codes})

    @classmethod
    def from_stored(cls, stored: Stored) -> Self:
        model, moments = storing.unpack(stored)
        return cls(
            inputs.check_codes(stored.arrays["codes"]) if "codes" in stored.arrays else None,
            sfreq=inputs.check_sfreq(stored.fields.get("sfreq")),
            bit_rate=inputs.check_bit_rate(stored.fields.get("bit_rate")),
        )._adopt(model, moments)

    @one_blas_thread()
    def _fit_trials(self, X: FloatArray, y: ArrayLike, earlier: Moments | None) -> Self:
        eeg, events = self._line_up(self._on_grid(X))
        labels = check_labels(y, n_trials=len(X), n_tags=len(events))
        stretches = labelled_stretches(eeg, labels, events)
        return self._fit_moments(add_stretches(earlier or Moments.empty(X.shape[1]), stretches))

    def _fit_moments(self, moments: Moments) -> Self:
        check_enough(moments)
        self._adopt(fit_model(moments, population_prior()), moments)
        report_lost_channels(~moments.usable)
        return self

    def _adopt(self, model: ResponseModel, moments: Moments) -> Self:
        self.model_, self.moments_ = model, moments
        self.pattern_, self.response_, self.response_times_ = model.flash_response()
        self.lost_channels_ = np.flatnonzero(~model.usable).tolist()
        return self

    def _posteriors(self, X: ArrayLike, *, idle: bool) -> FloatArray:
        check_is_fitted(self)
        trials = check_trials(X, n_channels=len(self.pattern_))
        eeg = self._on_grid(trials)
        eeg = inputs.in_fitted_unit(eeg, self.model_)
        out = np.isnan(eeg) & np.isfinite(eeg).any(axis=1, keepdims=True)
        mostly_out = out.sum(axis=2) > max(eeg.shape[2] / 3, 12)
        report_lost_channels(mostly_out.any(axis=0) & self.model_.usable)
        scores = trial_scores(self.model_, *self._line_up(eeg))
        idle_odds = idle_log_odds(self.model_.strength) if idle else None
        return tag_posteriors(scores.cumsum(axis=1), idle_odds)
