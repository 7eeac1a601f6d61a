"""A c-VEP decoder that needs no calibration."""

from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassifierMixin

from foveatag.arrays import IntArray
from foveatag.decoding.checks import check_trials
from foveatag.decoding.codes import inputs
from foveatag.decoding.codes.frontend import trials_on_grid
from foveatag.decoding.codes.grid import STEP
from foveatag.decoding.codes.learner import Learner
from foveatag.decoding.codes.pairing import Piece
from foveatag.decoding.codes.scoring import Scorer
from foveatag.decoding.codes.stream import CodeStream
from foveatag.decoding.codes.trials import line_up
from foveatag.decoding.evidence import Evidence

LESSON_STEPS = 80
"""A stream learns from each stretch of flicker, cut into lessons of at most this many steps."""

SHORTEST_LESSON_STEPS = 20


class AdaptiveCodeDecoder(ClassifierMixin, BaseEstimator):
    """Tell which code a viewer attends, learning their response along the way.

    The arguments are those of `CodeDecoder`. The first few decisions are the least sure.
    """

    def __init__(self, codes: ArrayLike | None, *, sfreq: float, bit_rate: float = 60.0) -> None:
        self.codes = codes
        self.sfreq = sfreq
        self.bit_rate = bit_rate

    @property
    def classes_(self) -> IntArray:
        return np.arange(0 if self.codes is None else len(inputs.check_codes(self.codes)))

    def fit(self, X: ArrayLike | None = None, y: ArrayLike | None = None) -> Self:
        """Does nothing. It lets scikit-learn's tools run this decoder beside others."""
        return self

    def __sklearn_is_fitted__(self) -> bool:
        return True

    def predict(self, X: ArrayLike) -> IntArray:
        """Each trial's label, from that trial and those before it. Every call starts afresh."""
        trials = check_trials(X)
        inputs.check_channel_limit(trials.shape[1])
        eeg, events = line_up(
            trials_on_grid(trials, inputs.check_sfreq(self.sfreq)),
            inputs.check_codes(self.codes),
            inputs.check_bit_rate(self.bit_rate),
        )
        learner = Learner()
        labels = np.array([learner.decide(trial, events) for trial in eeg])
        inputs.report_lost_channels(learner.lost)
        return labels

    def stream(self, n_tags: int, *, idle: bool = True) -> CodeStream:
        """Start decoding live. No tag stands out until the viewer has dwelt on a few."""
        return _LearningStream(inputs.check_sfreq(self.sfreq), n_tags, idle=idle)


class _LearningStream(CodeStream):
    def __init__(self, sfreq: float, n_tags: int, *, idle: bool) -> None:
        super().__init__(None, sfreq, n_tags, idle=idle)
        self._learner = Learner()
        self._lesson: list[Piece] = []

    def _take(self, piece: Piece) -> Evidence:
        # Step by step, so that the model changes at the same moment however samples are chunked.
        for step in map(piece.step, range(len(piece.times))):
            follows = self._lesson and 0 < step.times[0] - self._lesson[-1].times[0] < 0.075
            if not (follows and step.shown.any()) or len(self._lesson) == LESSON_STEPS:
                self._finish_lesson()
            if step.shown.any():
                self._lesson.append(step)
            evidence = super()._take(step)
        return evidence

    def _finish_lesson(self) -> None:
        steps, self._lesson = self._lesson, []
        if len(steps) < SHORTEST_LESSON_STEPS:
            return
        eeg = np.hstack([steps[0].eeg, *(step.eeg[:, -STEP:] for step in steps[1:])])
        events = np.dstack([steps[0].events, *(step.events[..., -STEP:] for step in steps[1:])])
        self._learner.decide(eeg, events)
        if self._learner.model is not None:
            self._scorer = Scorer(self._learner.model)
