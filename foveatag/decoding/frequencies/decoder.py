"""The SSVEP decoder, as a scikit-learn estimator."""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassifierMixin

from foveatag.decoding.checks import (
    check_channel_count,
    check_error_rate,
    check_labels,
    check_numbers,
    check_priors,
    check_rate,
    check_trials,
)
from foveatag.decoding.evidence import EvidenceStream, Selection
from foveatag.decoding.evoked.inputs import check_channel_limit
from foveatag.decoding.evoked.stopping import select_when_sure, tag_posteriors
from foveatag.decoding.frequencies.filtering import Sampling
from foveatag.decoding.frequencies.fitting import (
    METHODS,
    MIN_SECONDS,
    Fitted,
    Setup,
    fit_method,
    without_training,
)
from foveatag.decoding.frequencies.flicker import Flicker
from foveatag.decoding.frequencies.methods.likelihood import ToneModel
from foveatag.decoding.frequencies.recordings import cued_trials
from foveatag.decoding.frequencies.storing import FORMAT_VERSION, KIND, pack, unpack
from foveatag.decoding.frequencies.stream import FrequencyStream
from foveatag.errors import InputError, unknown_name
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray, IntArray
from foveatag.support.cores import one_blas_thread
from foveatag.support.storage import Stored

MAX_TAGS = 256
_TRIALS_AT_ONCE = 32


class FrequencyDecoder(ClassifierMixin, BaseEstimator):
    """Tell which of several periodically flickering tags is attended.

    Tag `k` follows `sin(2 * pi * frequencies[k] * t + phases[k])`. Without `phases`, the flicker
    is taken not to be locked to the start of a trial. Trials may be unfiltered, in any unit, and
    of any length.

    `method` is "likelihood", "fbcca" (filter-bank CCA), "trca" or "tdca". Until it is fitted,
    "auto" tests each tag's harmonics against the spectrum around them. From then on it is the
    likelihood method. If the trials show that the given `phases` do not hold, it warns and
    decodes by frequency alone.

    Fitting sets `latency_` (seconds until the response has half its strength),
    `pattern_ (n_channels,)` and, given phases, `response_ (n_times,)` at `response_times_`.
    """

    def __init__(
        self,
        frequencies: ArrayLike,
        *,
        sfreq: float,
        phases: ArrayLike | None = None,
        method: str = "auto",
    ) -> None:
        self.frequencies = frequencies
        self.sfreq = sfreq
        self.phases = phases
        self.method = method

    @property
    def classes_(self) -> IntArray:
        return np.arange(np.size(self.frequencies))

    @one_blas_thread()
    def fit(self, X: ArrayLike, y: ArrayLike, *, earlier: Self | None = None) -> Self:
        """`X (n_trials, n_channels, n_times)`; `y` holds tag numbers, or -1 for rest.

        An `earlier` decoder of the same person, channels and tags makes a few trials go further.
        """
        setup = self._setup()
        trials = check_trials(X)
        flicker = setup.flicker(trials[..., :: setup.sampling.stride].shape[2])
        return self._fit(setup, trials, y, flicker, earlier)

    @one_blas_thread()
    def fit_stream(
        self,
        samples: Samples,
        frames: FrameLog,
        cues: Sequence[Cue],
        *,
        earlier: Self | None = None,
    ) -> Self:
        """Learn from the cued parts of a stream, with each tag's phase as the frames show it."""
        setup = self._setup()
        trials, flicker = cued_trials(samples, frames, cues, setup)
        return self._fit(setup, trials, [cue.tag for cue in cues], flicker, earlier)

    def predict(self, X: ArrayLike) -> IntArray:
        return self.predict_proba(X).argmax(axis=1)

    def predict_proba(self, X: ArrayLike, *, priors: ArrayLike | None = None) -> FloatArray:
        """`(n_trials, n_tags)`, given that the viewer attends one of the tags.

        `priors` weigh the tags beforehand: `(n_tags,)` or `(n_trials, n_tags)`.
        """
        fitted = self._fitted()
        trials = _checked(X, fitted)
        weights = check_priors(priors, len(self.classes_), len(trials))
        return tag_posteriors(_log_ratios(fitted, trials, every_block=False)[:, -1], None, weights)

    def select(
        self,
        X: ArrayLike,
        error_rate: float = 0.05,
        idle: bool = False,
        *,
        priors: ArrayLike | None = None,
    ) -> list[Selection]:
        """Stop each trial as soon as a tag is sure enough. With `idle`, the label may be None."""
        check_error_rate(error_rate)
        fitted = self._fitted()
        trials, sampling = _checked(X, fitted), fitted.setup.sampling
        weights = check_priors(priors, len(self.classes_), len(trials))
        ratios = _log_ratios(fitted, trials, every_block=True)
        ends = np.arange(1, ratios.shape[1] + 1) * sampling.block * sampling.stride
        return select_when_sure(
            tag_posteriors(ratios, 0.0 if idle else None, weights),
            np.minimum(ends, trials.shape[2]) / sampling.sfreq,
            error_rate=error_rate,
            idle=idle,
        )

    def stream(
        self,
        n_tags: int,
        *,
        idle: bool = True,
        priors: ArrayLike | None = None,
        learn: bool = False,
    ) -> EvidenceStream:
        """Decode live. Column `k` of the frame log must flicker at `frequencies[k]`.

        With `learn`, a stream of the likelihood method improves from its own sure selections. The
        decoder itself stays as it is.
        """
        fitted = self._fitted()
        if n_tags != len(self.classes_):
            raise InputError(
                f"The scene has {n_tags} tags, but the decoder has {len(self.classes_)} "
                f"frequencies. Give one frequency for each tag."
            )
        return FrequencyStream(fitted, idle=idle, priors=priors, learn=learn)

    def to_stored(self) -> Stored:
        setup = self._setup()
        fields, arrays = pack(self.fitted_) if hasattr(self, "fitted_") else ({}, {})
        parameters = {
            "frequencies": setup.frequencies.tolist(),
            "sfreq": setup.sampling.sfreq,
            "phases": setup.phases.tolist() if setup.locked else None,
            "method": self.method,
        }
        return Stored(KIND, FORMAT_VERSION, {"parameters": parameters, **fields}, arrays)

    @classmethod
    def from_stored(cls, stored: Stored) -> Self:
        stored.expect(KIND, newest_version=FORMAT_VERSION)
        decoder = cls(**stored.fields["parameters"])
        setup = decoder._setup()
        return decoder._adopt(unpack(stored, setup)) if stored.arrays else decoder

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.three_d_array, tags.input_tags.allow_nan = True, True
        return replace(tags, requires_fit=self.method not in ("auto", "fbcca"))

    def _fit(
        self, setup: Setup, trials: FloatArray, y: ArrayLike, flicker: Flicker, earlier: Self | None
    ) -> Self:
        trials = check_trials(trials, min_times=round(MIN_SECONDS * setup.sampling.sfreq))
        labels = check_labels(y, n_trials=len(trials), n_tags=len(self.classes_), rest=True)
        prior = None if earlier is None else _tones_of(earlier, setup, trials.shape[1])
        return self._adopt(fit_method(setup, trials, labels, flicker, prior))

    def _adopt(self, fitted: Fitted) -> Self:
        self.fitted_ = fitted
        if fitted.tones is not None:
            self.latency_ = fitted.tones.latency
            self.pattern_ = fitted.tones.pattern()
            self.response_times_, self.response_ = fitted.tones.response(fitted.setup.phases)
        return self

    def _fitted(self) -> Fitted:
        if hasattr(self, "fitted_"):
            return self.fitted_
        setup = self._setup()
        if self.method not in ("auto", "fbcca"):
            raise InputError(
                f"The method {self.method!r} needs calibration. Call fit first, or use 'fbcca'."
            )
        return without_training(setup)

    def _setup(self) -> Setup:
        sampling = Sampling(check_rate(self.sfreq))
        frequencies = _checked_frequencies(self.frequencies, sampling)
        if self.method not in ("auto", *METHODS):
            raise unknown_name("method", self.method, ["auto", *METHODS])
        method = "likelihood" if self.method == "auto" else self.method
        if self.phases is None:
            _check_without_phases(frequencies, method)
            return Setup(frequencies, np.zeros(len(frequencies)), False, sampling, method)
        phases = check_numbers(self.phases, "phases")
        if phases.shape != frequencies.shape or not np.isfinite(phases).all():
            raise InputError(
                f"phases needs {len(frequencies)} angles in radians, one for each frequency, "
                f"not {phases.tolist()}."
            )
        return Setup(frequencies, phases, True, sampling, method)


def _checked_frequencies(given: ArrayLike, sampling: Sampling) -> FloatArray:
    frequencies = check_numbers(given, "frequencies")
    if frequencies.ndim != 1 or not 1 <= len(frequencies) <= MAX_TAGS:
        raise InputError(
            f"frequencies must be a list of 1 to {MAX_TAGS} rates in Hz, one for each tag, "
            f"not an array of shape {frequencies.shape}."
        )
    highest = 0.45 * sampling.rate
    if (outside := ~((frequencies >= 1) & (frequencies <= highest))).any():
        raise InputError(
            f"At sfreq={sampling.sfreq:g} Hz, frequencies must lie from 1 to {highest:g} Hz, "
            f"not {frequencies[outside][0]:g}."
        )
    return frequencies


def _check_without_phases(frequencies: FloatArray, method: str) -> None:
    if method in ("trca", "tdca"):
        raise InputError(
            f"{method.upper()} needs flicker that is locked to the start of each trial. "
            f"If it is, give its phases (zeros will do); if not, use method='auto'."
        )
    values, counts = np.unique(frequencies, return_counts=True)
    if counts.max() > 1:
        raise InputError(
            f"Several tags flicker at {values[counts.argmax()]:g} Hz, and only their phases could "
            f"tell them apart. Give phases, or a frequency of its own to each tag."
        )


def _tones_of(earlier: object, setup: Setup, n_channels: int) -> ToneModel:
    fitted = getattr(earlier, "fitted_", None)
    if not isinstance(fitted, Fitted) or fitted.tones is None:
        raise InputError(f"earlier must be a fitted FrequencyDecoder, not {earlier!r}.")
    check_channel_count(n_channels, len(fitted.tones.usable))
    old = fitted.setup
    same_rate = abs(old.sampling.sfreq / setup.sampling.sfreq - 1) < 0.01
    if not (same_rate and np.array_equal(old.frequencies, setup.frequencies)) or (
        old.locked and not setup.locked
    ):
        raise InputError(
            f"The earlier decoder is for {old.frequencies.tolist()} Hz, sampled at "
            f"{old.sampling.sfreq:g} Hz, {'with' if old.locked else 'without'} phases. "
            f"Give this one the same, or fit without it."
        )
    return fitted.tones


def _checked(X: ArrayLike, fitted: Fitted) -> FloatArray:
    trials = check_trials(X, n_channels=len(fitted.tones.usable) if fitted.tones else None)
    check_channel_limit(trials.shape[1])
    return trials


def _log_ratios(fitted: Fitted, trials: FloatArray, *, every_block: bool) -> FloatArray:
    """`(n_trials, n_steps, n_tags)`, after every block or only after the last."""
    ratios = []
    for batch in np.split(trials, range(_TRIALS_AT_ONCE, len(trials), _TRIALS_AT_ONCE)):
        running = fitted.running_sums(batch)
        wanted = running if every_block else deque(running, maxlen=1)
        steps = [fitted.calibration.log_ratios(fitted.method, sums) for sums in wanted]
        ratios.append(np.stack(steps, axis=1))
    return np.concatenate(ratios)
