"""A model at work on live samples and the log of what was shown."""

import math
from collections import deque
from typing import NamedTuple

import numpy as np

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.checks import check_channel_count
from foveatag.decoding.codes.alignment.grid import NOISE_LAGS, RATE
from foveatag.decoding.codes.alignment.pairing import Pairing, Piece
from foveatag.decoding.codes.belief import Belief, idle_log_odds
from foveatag.decoding.codes.model import ResponseModel
from foveatag.decoding.codes.scoring import Scorer, known_samples
from foveatag.decoding.evidence import Evidence
from foveatag.decoding.evoked.faults import report_lost_channels
from foveatag.frames import FrameLog
from foveatag.streams import Samples

BREAK_SECONDS = 1.0
"""After a longer break in the samples, the evidence starts afresh."""

LOST_SECONDS = 1.0
"""A channel that is out for this long, while others work, is reported."""

_STEPS_KEPT = 60  # So that `reset` can name a time that the EEG has already passed.


class _Step(NamedTuple):
    time: float
    scores: FloatArray
    shown: BoolArray


class CodeStream:
    """An `EvidenceStream` with one step every 50 ms of EEG. Without a model, no tag stands out."""

    def __init__(
        self, model: ResponseModel | None, sfreq: float, n_tags: int, *, idle: bool
    ) -> None:
        self._pairing = Pairing(sfreq, n_tags)
        self._scorer = None if model is None else Scorer(model)
        self._belief = Belief(n_tags)
        self._idle = idle
        self._steps: deque[_Step] = deque(maxlen=_STEPS_KEPT)
        self._start = -math.inf
        self._n_channels = None if model is None else len(model.usable)
        self._ticks_out = np.zeros(1, dtype=int)
        self._reported = np.zeros(1, dtype=bool)

    @property
    def lost_channels(self) -> list[int]:
        """The rows of the fitted channels that are flat, railed or missing at present."""
        return np.flatnonzero(self._ticks_out >= LOST_SECONDS * RATE).tolist()

    def update(self, samples: Samples, frames: FrameLog) -> Evidence | None:
        if len(samples):
            self._n_channels = self._n_channels or len(samples.data)
            check_channel_count(len(samples.data), self._n_channels)
        evidence = None
        for piece in self._pairing.push(samples, frames):
            evidence = self._take(piece)
        return evidence

    def reset(self, time: float) -> None:
        self._start = time
        self._belief.reset()
        for step in self._steps:
            self._weigh(step)

    def _take(self, piece: Piece) -> Evidence:
        if self._steps and not 0 < piece.times[0] - self._steps[-1].time <= BREAK_SECONDS:
            went_back = piece.times[0] <= self._steps[-1].time
            self._steps.clear()
            self.reset(-math.inf if went_back else self._start)
        scores: FloatArray = np.zeros(piece.shown.shape)
        if self._scorer is not None:
            scores = self._scorer(piece.eeg, self._scorer.model.sources(piece.events))
            self._watch_channels(self._scorer.model, piece.eeg[:, NOISE_LAGS:])
        for step in map(_Step, piece.times, scores, piece.shown):
            self._steps.append(step)
            probabilities = self._weigh(step)
        return Evidence(float(piece.times[-1]), probabilities)

    def _weigh(self, step: _Step) -> FloatArray:
        if step.time <= self._start:
            return np.where(step.shown, 0.0, np.nan)
        strength = 0.0 if self._scorer is None else self._scorer.model.strength
        idle_odds = idle_log_odds(strength) if self._idle else None
        return self._belief.update(step.scores, step.shown, idle_odds)

    def _watch_channels(self, model: ResponseModel, eeg: FloatArray) -> None:
        known = known_samples(model, eeg)
        if known.all():
            self._ticks_out.fill(0)
            return
        out = (~known & np.isfinite(eeg).any(axis=0)).sum(axis=1) * model.usable
        self._ticks_out = np.where(known[:, -1], 0, self._ticks_out + out)
        lost = self._ticks_out >= LOST_SECONDS * RATE
        news, self._reported = lost & ~self._reported, lost | self._reported
        report_lost_channels(news)
