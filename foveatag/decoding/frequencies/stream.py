"""A fitted decoder at work on live samples and the log of what was shown."""

import math

import numpy as np
from numpy.typing import ArrayLike

from foveatag.decoding.checks import check_channel_count, check_priors
from foveatag.decoding.evidence import Evidence
from foveatag.decoding.evoked.faults import is_jump, unbroken_runs
from foveatag.decoding.evoked.inputs import check_frames
from foveatag.decoding.frequencies.belief import Belief
from foveatag.decoding.frequencies.blocks import PAST, Block
from foveatag.decoding.frequencies.fitting import Fitted
from foveatag.decoding.frequencies.flicker import LoggedFlicker
from foveatag.decoding.frequencies.learning import OnlineLearner
from foveatag.decoding.frequencies.scoring import read_block
from foveatag.errors import InputError
from foveatag.frames import FrameLog
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray

MOST_WAIT_SECONDS = 2.0
"""How long samples wait for the frames of their time."""
MOST_LAG_SECONDS = 120.0
"""How long frames wait for the samples of their time."""


class FrequencyStream:
    """Gives evidence after every 0.1 s of EEG, once the frame log has reached that time too."""

    def __init__(
        self, fitted: Fitted, *, idle: bool, priors: ArrayLike | None = None, learn: bool = False
    ) -> None:
        self._fitted, self._idle, self._sampling = fitted, idle, fitted.setup.sampling
        self._method = fitted.method
        learns = learn and fitted.tones is fitted.method
        self._learner = (
            OnlineLearner(fitted.tones, self._sampling) if learns and fitted.tones else None
        )
        self.set_priors(priors)
        self._log = LoggedFlicker(fitted.setup.frequencies, fitted.setup.phases)
        self._n_channels = len(fitted.tones.usable) if fitted.tones else None
        self._last_time = -math.inf
        self._restart()
        self.reset(-math.inf)

    def reset(self, time: float) -> None:
        self._counts_from = time
        self._forget_look()

    def set_priors(self, priors: ArrayLike | None) -> None:
        self._priors = check_priors(priors, len(self._fitted.setup.frequencies))

    def update(self, samples: Samples, frames: FrameLog) -> Evidence | None:
        n_tags = len(self._fitted.setup.frequencies)
        if len(frames) and frames.n_tags != n_tags:
            raise InputError(f"The frame log has {frames.n_tags} tags, but {n_tags} are decoded.")
        check_frames(frames)
        self._log.extend(frames)
        evidence = self._weigh_blocks()
        for run in unbroken_runs(samples):
            if is_jump(run.times[0] - self._last_time):
                self._restart()
            self._take(run.data, run.times)
            evidence = self._weigh_blocks() or evidence
        waiting_from = self._times[0] if len(self._times) else self._last_time
        self._log.forget_before(max(waiting_from, self._log.last_flip - MOST_LAG_SECONDS))
        return evidence

    def _restart(self) -> None:
        self._band_filters = self._fitted.band_filters()
        self._reader = self._method.reader()
        self._eeg: FloatArray | None = None
        self._times: FloatArray = np.empty(0)
        self._forget_look()

    def _forget_look(self) -> None:
        self._belief = Belief(self._fitted, idle=self._idle)
        if self._learner:
            self._learner.end_look()

    def _take(self, data: FloatArray, times: FloatArray) -> None:
        self._n_channels = self._n_channels or len(data)
        check_channel_count(len(data), self._n_channels)
        eeg, kept = self._band_filters(data[np.newaxis])
        before = np.full((*eeg.shape[:3], PAST), np.nan) if self._eeg is None else self._eeg
        self._eeg = np.concatenate([before, eeg], axis=3)
        self._times = np.concatenate([self._times, times[kept]])
        self._last_time = float(times[-1])

    def _weigh_blocks(self) -> Evidence | None:
        known = max(self._log.last_flip, self._last_time - MOST_WAIT_SECONDS)
        size, evidence = self._sampling.block, None
        while self._eeg is not None and len(self._times) >= size and self._times[size - 1] <= known:
            times, self._times = self._times[:size], self._times[size:]
            block = Block(self._eeg[..., : PAST + size], self._log.at(times))
            self._eeg = self._eeg[..., size:]
            evidence = Evidence(float(times[-1]), self._weigh(block, times[0]))
        return evidence

    def _weigh(self, block: Block, start: float) -> FloatArray:
        sums = read_block(self._reader, block, self._sampling.rate)
        shown = block.flicker.shown[0, :, -1]
        priors = self._priors * shown / ((self._priors * shown).sum() or 1)
        if priors.any() and start >= self._counts_from:
            probabilities = self._belief.update(sums, shown, priors)
            if self._learner:
                self._learner.observe(block, probabilities)
        else:
            self._forget_look()
            probabilities = np.where(shown, priors / (1 + self._idle), np.nan)
        self._learn()
        return probabilities

    def _learn(self) -> None:
        if self._learner and (refitted := self._learner.refit()):
            self._method, self._reader = refitted, refitted.reader()
