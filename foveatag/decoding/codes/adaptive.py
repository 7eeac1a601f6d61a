"""A c-VEP decoder that needs no calibration."""

import math
import warnings
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from foveatag.arrays import FloatArray, IntArray
from foveatag.cores import one_blas_thread
from foveatag.decoding.checks import check_trials
from foveatag.decoding.codes import inputs
from foveatag.decoding.codes.alignment.grid import MAX_DELAY, RATE, STEP, STEP_SECONDS
from foveatag.decoding.codes.alignment.pairing import Piece
from foveatag.decoding.codes.estimator import CodeEstimator
from foveatag.decoding.codes.scoring import Scorer
from foveatag.decoding.codes.stream import CodeStream
from foveatag.decoding.codes.training.unlabelled import Learner
from foveatag.decoding.evidence import Evidence
from foveatag.decoding.evoked.faults import report_lost_channels
from foveatag.errors import FoveatagWarning

STRETCH_STEPS = 80
"""A stream learns from unbroken flicker, cut into stretches of at most this many steps."""

SHORTEST_STRETCH_STEPS = 20


class AdaptiveCodeDecoder(CodeEstimator):
    """Tell which code a viewer attends, learning their response along the way.

    The arguments are those of `CodeDecoder`. The first few decisions are the least sure.
    """

    def fit(self, X: ArrayLike | None = None, y: ArrayLike | None = None) -> Self:
        """Does nothing. It lets scikit-learn's tools run this decoder beside others."""
        return self

    def __sklearn_is_fitted__(self) -> bool:
        return True

    @one_blas_thread()
    def predict(self, X: ArrayLike) -> IntArray:
        """Each trial's label, from that trial and those before it. Every call starts afresh."""
        eeg, events = self._line_up(self._on_grid(check_trials(X)))
        _mention_shifted_codes(inputs.check_codes(self.codes), self.bit_rate)
        learner = Learner()
        labels = np.array([learner.decide(trial, events) for trial in eeg])
        report_lost_channels(learner.lost)
        return labels

    def stream(self, n_tags: int, *, idle: bool = True) -> CodeStream:
        """Start decoding live. No tag stands out until the viewer has dwelt on a few."""
        return _LearningStream(inputs.check_sfreq(self.sfreq), n_tags, idle=idle)


def _mention_shifted_codes(codes: FloatArray, bit_rate: float) -> None:
    """With no labels, a response that comes a little later looks like that to a shifted code."""
    tags = {code.tobytes(): tag for tag, code in enumerate(codes)}
    for shift in range(1, math.ceil(MAX_DELAY / RATE * bit_rate) + 1):
        for tag, code in enumerate(np.roll(codes, shift, axis=1)):
            if (other := tags.get(code.tobytes(), tag)) != tag:
                warnings.warn(
                    f"Code {other} is code {tag} shifted by {shift} bits, so without calibration "
                    f"every label may be off alike. Use Gold codes, or a fitted CodeDecoder.",
                    FoveatagWarning,
                    stacklevel=3,
                )
                return


class _LearningStream(CodeStream):
    def __init__(self, sfreq: float, n_tags: int, *, idle: bool) -> None:
        super().__init__(None, sfreq, n_tags, idle=idle)
        self._learner = Learner()
        self._stretch: list[Piece] = []

    def _take(self, piece: Piece) -> Evidence:
        # Step by step, so that the model changes at the same moment however samples are chunked.
        for step in map(piece.step, range(len(piece.times))):
            since = step.times[0] - self._stretch[-1].times[0] if self._stretch else 0.0
            follows = 0 < since < 1.5 * STEP_SECONDS
            if not (follows and step.shown.any()) or len(self._stretch) == STRETCH_STEPS:
                self._finish_stretch()
            if step.shown.any():
                self._stretch.append(step)
            evidence = super()._take(step)
        return evidence

    def _finish_stretch(self) -> None:
        steps, self._stretch = self._stretch, []
        if len(steps) < SHORTEST_STRETCH_STEPS:
            return
        eeg = np.hstack([steps[0].eeg, *(step.eeg[:, -STEP:] for step in steps[1:])])
        events = np.dstack([steps[0].events, *(step.events[..., -STEP:] for step in steps[1:])])
        self._learner.decide(eeg, events)
        if self._learner.model is not None:
            self._scorer = Scorer(self._learner.model)
