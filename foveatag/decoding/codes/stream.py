"""A fitted model at work on live samples and the log of what was shown."""

import math

import numpy as np

from foveatag.decoding.checks import check_channel_count
from foveatag.decoding.codes.belief import Belief
from foveatag.decoding.codes.flicker import event_trains, flickering
from foveatag.decoding.codes.frontend import FrontEnd, is_jump, unbroken_runs
from foveatag.decoding.codes.grid import EVENT_LAGS, NOISE_LAGS, RATE, STEP
from foveatag.decoding.codes.model import ResponseModel
from foveatag.decoding.codes.scoring import Scorer
from foveatag.decoding.evidence import Evidence
from foveatag.frames import FrameLog
from foveatag.streams import Samples


class CodeStream:
    def __init__(self, model: ResponseModel, sfreq: float, n_tags: int, *, idle: bool) -> None:
        self._model, self._sfreq = model, sfreq
        self._scorer = Scorer(model)
        self._belief = Belief(n_tags, idle=idle)
        self._frames = FrameLog.empty(n_tags)
        self._front_end: FrontEnd | None = None
        self._last_time = self._reset_time = -math.inf
        self._eeg = np.empty((0, 0))

    def reset(self, time: float) -> None:
        self._reset_time = time
        self._belief.reset()

    def update(self, samples: Samples, frames: FrameLog) -> Evidence | None:
        if len(frames):
            self._frames = FrameLog.join([self._frames, frames])
        for run in unbroken_runs(samples):
            check_channel_count(len(run.data), len(self._model.usable))
            if self._front_end is None or is_jump(run.times[0] - self._last_time):
                self._front_end = FrontEnd(len(run.data), self._sfreq, run.times[0])
                self._eeg = np.full((len(run.data), NOISE_LAGS), np.nan)
            self._eeg = np.hstack([self._eeg, self._front_end(run)])
            self._last_time = run.times[-1]
        if len(self._frames):
            self._frames = self._frames.between(self._frames.times[-1] - 120, math.inf)
        if self._front_end is None:
            return None
        first = self._front_end.next_tick - (self._eeg.shape[1] - NOISE_LAGS)
        known = max([self._last_time - 2.0, *self._frames.times[-1:]])
        n_ticks = (min(self._front_end.next_tick, math.floor(known * RATE)) - first) // STEP * STEP
        if n_ticks <= 0:
            return None
        events = event_trains(self._frames, first - EVENT_LAGS + 1, n_ticks + EVENT_LAGS - 1)
        match, energy = self._scorer(
            self._eeg[:, : NOISE_LAGS + n_ticks], self._model.sources(events)
        )
        self._eeg = self._eeg[:, n_ticks:]
        times = (first + np.arange(STEP, n_ticks + 1, STEP)) / RATE
        shown = flickering(self._frames, times)
        for time, scores, tags in zip(times, 0.85 * (match - energy / 2), shown, strict=True):
            if time <= self._reset_time:
                self._belief.reset()
            probabilities = self._belief.update(scores * (time > self._reset_time), tags)
        self._frames = self._frames.between(times[-1] - 2.0, math.inf)
        return Evidence(float(times[-1]), probabilities)
