"""The calibrated c-VEP decoder, as a scikit-learn estimator."""

import copy
import math
import warnings
from collections.abc import Sequence
from dataclasses import replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils.validation import check_is_fitted

from foveatag.decoding.checks import (
    check_channel_count,
    check_labels,
    check_numbers,
    check_priors,
    check_rate,
    check_trials,
)
from foveatag.decoding.codes import storing
from foveatag.decoding.codes.epochs import Epochs, cued_epochs, labelled_epochs, line_up
from foveatag.decoding.codes.events import code_events
from foveatag.decoding.codes.grid import (
    NOISE_LAGS,
    STEP,
    STEP_SECONDS,
    trials_on_grid,
)
from foveatag.decoding.codes.likelihood import Scores, trial_scores
from foveatag.decoding.codes.model import LATENCIES, ResponseModel
from foveatag.decoding.codes.posterior import (
    fits_clearly_better,
    latency_posteriors,
    trial_log_ratios,
    trial_posteriors,
)
from foveatag.decoding.codes.stream import CodeStream, LearningStream
from foveatag.decoding.codes.training import (
    Fit,
    Learner,
    fit_epochs,
    fit_from_earlier,
    latency_scores,
)
from foveatag.decoding.evidence import Selection
from foveatag.decoding.evoked.faults import report_lost_channels
from foveatag.decoding.evoked.inputs import check_channel_limit
from foveatag.decoding.evoked.stopping import select_when_sure
from foveatag.errors import FoveatagWarning, InputError
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray, IntArray
from foveatag.support.cores import one_blas_thread
from foveatag.support.storage import Stored

SFREQ_RANGE = (50.0, 100_000.0)
BIT_RATE_RANGE = (1.0, 1000.0)

_OTHER_UNIT = 30.0
_SHORT_TRIAL_SECONDS = 1.5  # Up to here, how a trial starts matters to the fit.
_START_STEPS = 18  # After these, it no longer shows in a template.
_TRIALS_AT_ONCE = 64


class CodeEstimator(ClassifierMixin, BaseEstimator):
    """The settings of a code decoder. As scikit-learn asks, they are checked only when used."""

    def __init__(self, codes: ArrayLike | None, *, sfreq: float, bit_rate: float = 60.0) -> None:
        self.codes = codes
        self.sfreq = sfreq
        self.bit_rate = bit_rate

    @property
    def classes_(self) -> IntArray:
        return np.arange(0 if self.codes is None else len(check_codes(self.codes)))

    def _on_grid(self, trials: FloatArray) -> FloatArray:
        check_channel_limit(trials.shape[1])
        return trials_on_grid(trials, check_sfreq(self.sfreq))

    def _line_up(self, eeg: FloatArray) -> tuple[FloatArray, FloatArray]:
        return line_up(eeg, check_codes(self.codes), check_bit_rate(self.bit_rate))


class CodeDecoder(CodeEstimator):
    """Tell which code a viewer attends, from a model of their response to changes of level.

    `codes (n_tags, n_bits)` hold levels from 0 to 1 and repeat at `bit_rate` Hz; a label is a row.
    They may be None if only `fit_stream` and `stream` are used. Trials
    `X (n_trials, n_channels, n_times)` start with the codes, at the onset of flicker or at a later
    cycle of it, and may be unfiltered.

    After fitting, `pattern_ (n_channels,)` is the scalp pattern of the strongest source, with a
    peak of 1. `response_` is its response to a flash of one 60 Hz frame, in the unit of the EEG, at
    `response_times_` seconds. `lost_channels_` lists the rows that were left out.
    """

    def fit(self, X: ArrayLike, y: ArrayLike, *, earlier: "CodeDecoder | None" = None) -> Self:
        """`earlier` is this viewer's decoder of another day, on the same channels.

        It counts for as much as it agrees with these trials, so a cap that has moved does no harm.
        """
        return self._fit_trials(check_trials(X), y, earlier=earlier)

    def partial_fit(self, X: ArrayLike, y: ArrayLike, classes: ArrayLike | None = None) -> Self:
        """Add trials, of any length, to those fitted so far. `classes` is not needed."""
        if not hasattr(self, "model_"):
            return self.fit(X, y)
        return self._fit_trials(check_trials(X, n_channels=len(self.pattern_)), y, add=True)

    @one_blas_thread()
    def fit_stream(
        self,
        samples: Samples,
        frames: FrameLog,
        cues: Sequence[Cue],
        *,
        earlier: "CodeDecoder | None" = None,
    ) -> Self:
        """Fit on continuous EEG, the log of what was shown and what the viewer attended when."""
        self._adopt(_fit(cued_epochs(samples, frames, cues, check_sfreq(self.sfreq)), earlier))
        report_lost_channels(~self.model_.usable)
        return self

    def predict(self, X: ArrayLike) -> IntArray:
        return self.predict_proba(X).argmax(axis=1)

    def predict_proba(self, X: ArrayLike, *, priors: ArrayLike | None = None) -> FloatArray:
        """Each tag's probability, `(n_trials, n_tags)`, given that the viewer attends one.

        `priors`, `(n_tags,)` or `(n_trials, n_tags)`, say how likely each tag was beforehand. EEG
        that follows none of the codes leaves them as they are.
        """
        return self._posteriors(X, priors, idle=False)[:, -1]

    def select(
        self,
        X: ArrayLike,
        error_rate: float = 0.05,
        idle: bool = False,
        *,
        priors: ArrayLike | None = None,
    ) -> list[Selection]:
        """Decide each trial as early as `error_rate` allows. With `idle`, no tag is an answer."""
        trials = check_trials(X)
        posteriors = self._posteriors(trials, priors, idle=idle)
        times = np.arange(1, posteriors.shape[1] + 1) * STEP_SECONDS
        times = np.minimum(times.round(6), trials.shape[2] / self.sfreq)
        return select_when_sure(posteriors, times, error_rate=error_rate, idle=idle)

    def stream(
        self,
        n_tags: int,
        *,
        idle: bool = True,
        priors: ArrayLike | None = None,
        learn: bool = False,
    ) -> CodeStream:
        """Start decoding live. The frame log says what is shown, so `codes` plays no part.

        With `learn`, the stream refits its own copy of the model to its sure selections.
        """
        check_is_fitted(self)
        sfreq = check_sfreq(self.sfreq)
        if learn:
            return LearningStream(Learner(self._fitted), sfreq, n_tags, idle=idle, priors=priors)
        return CodeStream(self.model_, sfreq, n_tags, idle=idle, priors=priors)

    def with_codes(self, codes: ArrayLike) -> Self:
        """A copy that tells other codes apart, with no new calibration."""
        return copy.copy(self).set_params(codes=codes)

    def to_stored(self) -> Stored:
        check_is_fitted(self)
        stored = storing.pack(self.model_, self.moments_)
        rates = {"sfreq": float(self.sfreq), "bit_rate": float(self.bit_rate)}
        optional = {
            "codes": None if self.codes is None else check_codes(self.codes),
            "latency_scores": self._latency_scores(),
            "earlier_responses": self._fitted.earlier_responses,
        }
        arrays = {name: array for name, array in optional.items() if array is not None}
        return replace(
            stored, fields={**stored.fields, **rates}, arrays={**stored.arrays, **arrays}
        )

    @classmethod
    def from_stored(cls, stored: Stored) -> Self:
        fitted = Fit(*storing.unpack(stored))
        decoder = cls(
            check_codes(stored.arrays["codes"]) if "codes" in stored.arrays else None,
            sfreq=check_sfreq(stored.fields.get("sfreq")),
            bit_rate=check_bit_rate(stored.fields.get("bit_rate")),
        )
        if (earlier := stored.arrays.get("earlier_responses")) is not None:
            n_sources = max(earlier.size // fitted.model.kernels[0].size, 1)
            shape = (n_sources, *fitted.model.kernels.shape[1:])
            responses = storing.stored_array(stored, "earlier_responses", shape)
            fitted = fitted._replace(earlier_responses=responses)
        latencies = None
        if "latency_scores" in stored.arrays and decoder.codes is not None:
            latencies = storing.stored_array(
                stored, "latency_scores", (len(LATENCIES), len(decoder.classes_))
            )
        return decoder._adopt(fitted, latencies)

    @one_blas_thread()
    def _fit_trials(
        self,
        X: FloatArray,
        y: ArrayLike,
        *,
        earlier: "CodeDecoder | None" = None,
        add: bool = False,
    ) -> Self:
        eeg, events = self._line_up(self._on_grid(X))
        labels = check_labels(y, n_trials=len(X), n_tags=len(events))

        def fit_to(events: FloatArray) -> Fit:
            epochs = labelled_epochs(eeg, labels, events)
            return fit_epochs(epochs, self._fitted) if add else _fit(epochs, earlier)

        fitted = fit_to(events)
        if X.shape[2] / self.sfreq <= _SHORT_TRIAL_SECONDS:
            running = self._running_events(eeg.shape[2] - NOISE_LAGS)
            if (other := fit_to(running)).model.evidence > fitted.model.evidence + 1:
                fitted, events = other, running
        latencies = latency_scores(fitted.model, eeg, labels, events)
        if add and (before := self._latency_scores()) is not None:
            latencies += before
        self._adopt(fitted, latencies)
        report_lost_channels(~self.model_.usable)
        return self

    def _adopt(self, fitted: Fit, latencies: FloatArray | None = None) -> Self:
        self._fitted, self.model_, self.moments_ = fitted, fitted.model, fitted.moments
        self._latencies = None if latencies is None else (check_codes(self.codes).copy(), latencies)
        self.pattern_, self.response_, self.response_times_ = self.model_.flash_response()
        self.lost_channels_ = np.flatnonzero(~self.model_.usable).tolist()
        return self

    def _latency_scores(self) -> FloatArray | None:
        """They belong to the tags' places on the screen, which other codes need not share."""
        if self._latencies is None or not np.array_equal(
            self._latencies[0], np.asarray(self.codes)
        ):
            return None
        return self._latencies[1]

    def _running_events(self, n_ticks: int) -> FloatArray:
        return code_events(
            check_codes(self.codes), check_bit_rate(self.bit_rate), n_ticks, running=True
        )

    @one_blas_thread()
    def _posteriors(self, X: ArrayLike, priors: ArrayLike | None, *, idle: bool) -> FloatArray:
        check_is_fitted(self)
        eeg = in_fitted_unit(
            self._on_grid(check_trials(X, n_channels=len(self.pattern_))), self.model_
        )
        out = np.isnan(eeg) & np.isfinite(eeg).any(axis=1, keepdims=True)
        mostly_out = out.sum(axis=2) > max(eeg.shape[2] / 3, 12)
        report_lost_channels(mostly_out.any(axis=0) & self.model_.usable)
        eeg, events = self._line_up(eeg)
        expected = check_priors(priors, len(events), len(eeg))
        scores = self._latency_scores()
        latencies = None if scores is None else latency_posteriors(scores)
        ratios = [
            trial_log_ratios(self._scores(eeg[first : first + _TRIALS_AT_ONCE], events), latencies)
            for first in range(0, len(eeg), _TRIALS_AT_ONCE)
        ]
        return trial_posteriors(self.model_, np.concatenate(ratios), expected, idle=idle)

    def _scores(self, eeg: FloatArray, events: FloatArray) -> Scores:
        """The scores from the onset of flicker, unless it was clearly running before the trials."""
        scores = trial_scores(self.model_, eeg, events)
        start = eeg[..., : NOISE_LAGS + _START_STEPS * STEP]
        early = trial_scores(self.model_, start, self._running_events(start.shape[2] - NOISE_LAGS))
        later = scores.at(np.s_[:, _START_STEPS:])
        running = Scores(
            *(np.concatenate(parts, axis=1) for parts in zip(early, later, strict=True))
        )
        return running if fits_clearly_better(running, scores) else scores


def _fit(epochs: Sequence[Epochs], earlier: CodeDecoder | None) -> Fit:
    if earlier is None:
        return fit_epochs(epochs)
    if not (isinstance(earlier, CodeDecoder) and hasattr(earlier, "model_")):
        raise InputError(
            f"earlier must be a fitted CodeDecoder, such as load_model(path).decoder, "
            f"not {earlier!r:.60}."
        )
    check_channel_count(epochs[0].eeg.shape[1], len(earlier.pattern_))
    return fit_from_earlier(epochs, earlier._fitted)


def check_codes(codes: ArrayLike | None) -> FloatArray:
    """`codes (n_tags, n_bits)` as floats from 0 to 1."""
    levels = np.empty(0) if codes is None else check_numbers(codes, "codes")
    if levels.ndim != 2 or 0 in levels.shape:
        found = None if codes is None else levels.shape
        raise InputError(f"codes must have the shape (n_tags, n_bits), not {found}.")
    wrong = ~((levels >= 0) & (levels <= 1))
    if wrong.any():
        raise InputError(
            f"codes hold {levels[wrong][0]:g}, but levels run from 0 (off) to 1 (on). Rescale them."
        )
    return levels


def check_sfreq(sfreq: object) -> float:
    return _rate_within(sfreq, "sfreq", *SFREQ_RANGE)


def check_bit_rate(bit_rate: object) -> float:
    return _rate_within(bit_rate, "bit_rate", *BIT_RATE_RANGE)


def in_fitted_unit(eeg: FloatArray, model: ResponseModel) -> FloatArray:
    """Trials on the grid, rescaled if they are plainly in another unit than the calibration."""
    ratios = np.abs(eeg[:, model.usable]) / model.spread[model.usable, np.newaxis]
    ratios = ratios[ratios > 0]
    ratio = float(np.median(ratios)) / 0.6 if len(ratios) else 1.0  # The median of |noise|.
    if 1 / _OTHER_UNIT < ratio < _OTHER_UNIT:
        return eeg
    prefix = 1000.0 ** round(math.log(ratio, 1000))
    factor = prefix if 1 / 3 < ratio / prefix < 3 else ratio
    warnings.warn(
        f"The EEG is about {factor:.2g} times the size of the calibration's, so it is taken to be "
        f"in another unit and rescaled.",
        FoveatagWarning,
        stacklevel=5,
    )
    return eeg / factor


def _rate_within(rate: object, name: str, lowest: float, highest: float) -> float:
    value = check_rate(rate, name)
    if not lowest <= value <= highest:
        raise InputError(f"{name} must be from {lowest:g} to {highest:g} Hz, not {value:g}.")
    return value
