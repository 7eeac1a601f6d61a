"""A model at work on live samples and the log of what was shown."""

import math
from collections import deque
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from foveatag.decoding.checks import check_channel_count, check_priors
from foveatag.decoding.codes.epochs import Epochs, Pairing, Segment
from foveatag.decoding.codes.grid import NOISE_LAGS, RATE
from foveatag.decoding.codes.likelihood import Scorer, Scores, known_samples
from foveatag.decoding.codes.model import LATENCIES, ON_TIME, ResponseModel
from foveatag.decoding.codes.posterior import GAINS, Belief, no_tag_log_odds
from foveatag.decoding.codes.training import Learner
from foveatag.decoding.evidence import Evidence
from foveatag.decoding.evoked.faults import report_lost_channels
from foveatag.frames import FrameLog
from foveatag.streams import Samples
from foveatag.support.arrays import BoolArray, FloatArray

BREAK_SECONDS = 1.0
"""After a longer break in the samples, the evidence starts afresh."""

LOST_SECONDS = 1.0
"""A channel that is out for this long, while others work, is reported."""

SURE = 0.95
"""A look at a tag is learned from once the tag has been this likely."""

LOOK_STEPS = (12, 120)
"""The shortest look that is learned from, and the longest that is learned from at once."""

_MILD_LOG_ODDS = 2.0
_STEPS_KEPT = 60  # So that `reset` can name a time that the EEG has already passed.


class _Step(NamedTuple):
    time: float
    scores: Scores
    shown: BoolArray


class CodeStream:
    """An `EvidenceStream` with one step every 50 ms of EEG. Without a model, no tag stands out."""

    def __init__(
        self,
        model: ResponseModel | None,
        sfreq: float,
        n_tags: int,
        *,
        idle: bool,
        priors: ArrayLike | None = None,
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
        self.set_priors(priors)

    @property
    def model(self) -> ResponseModel | None:
        """The model now in use."""
        return None if self._scorer is None else self._scorer.model

    @property
    def lost_channels(self) -> list[int]:
        """The rows of the fitted channels that are flat, railed or missing at present."""
        return np.flatnonzero(self._ticks_out >= LOST_SECONDS * RATE).tolist()

    def update(self, samples: Samples, frames: FrameLog) -> Evidence | None:
        if len(samples):
            self._n_channels = self._n_channels or len(samples.data)
            check_channel_count(len(samples.data), self._n_channels)
        evidence = None
        for segment in self._pairing.push(samples, frames):
            evidence = self._take(segment)
        return evidence

    def set_priors(self, priors: ArrayLike | None) -> None:
        """From now on, expect the tags in these proportions. None expects all alike."""
        self._belief.set_priors(check_priors(priors, len(self._belief.priors)))

    def reset(self, time: float, *, idle: bool | None = None) -> None:
        """Forget the evidence from before `time`. `idle` may change from then on."""
        self._start, self._idle = time, self._idle if idle is None else idle
        self._belief.reset()
        for step in self._steps:
            self._weigh(step)

    def _take(self, segment: Segment) -> Evidence:
        if self._steps and not 0 < segment.times[0] - self._steps[-1].time <= BREAK_SECONDS:
            went_back = segment.times[0] <= self._steps[-1].time
            self._steps.clear()
            self.reset(-math.inf if went_back else self._start)
        scores = Scores(*np.zeros((2, len(segment.times), len(LATENCIES), segment.shown.shape[1])))
        if self._scorer is not None:
            scores = self._scorer(segment.eeg, self._scorer.model.sources(segment.events))
            scores = scores.settled(segment.events)
            self._watch_channels(self._scorer.model, segment.eeg[:, NOISE_LAGS:])
        for step in map(_Step, segment.times, map(Scores, *scores), segment.shown):
            self._steps.append(step)
            probabilities = self._weigh(step)
        return Evidence(float(segment.times[-1]), probabilities)

    def _weigh(self, step: _Step) -> FloatArray:
        if step.time <= self._start:
            return np.where(step.shown, 0.0, np.nan)
        odds = (
            _MILD_LOG_ODDS
            if self.model is None
            else no_tag_log_odds(self.model, int(step.shown.sum()), idle=self._idle)
        )
        return self._belief.update(step.scores, step.shown, odds, idle=self._idle)

    def _use(self, model: ResponseModel | None) -> None:
        if model is not self.model:
            self._scorer = None if model is None else Scorer(model)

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


class LearningStream(CodeStream):
    """A stream that refits its model to the looks that it was sure of.

    It goes step by step, so that the model changes at the same moment however samples are chunked.
    """

    def __init__(
        self, learner: Learner, sfreq: float, n_tags: int, *, idle: bool, priors: ArrayLike | None
    ) -> None:
        super().__init__(learner.model, sfreq, n_tags, idle=idle, priors=priors)
        self._learner = learner
        self._recent: deque[tuple[Segment, FloatArray]] = deque(maxlen=LOOK_STEPS[1])
        self._looked_at: int | None = None
        self._teacher = Belief(n_tags)

    def reset(self, time: float, *, idle: bool | None = None) -> None:
        super().reset(time, idle=idle)
        self._teacher.reset()

    def _take(self, segment: Segment) -> Evidence:
        for step in map(segment.step, range(len(segment.times))):
            if self._recent and not step.follows(self._recent[-1][0]):
                self._end_look()
            evidence = super()._take(step)
            self._recent.append((step, self._steps[-1].scores.log_likelihood(GAINS[-1])[ON_TIME]))
            chances = self._unaided(self._steps[-1])
            if self._looked_at is None:
                self._looked_at = int(chances.argmax()) if chances.max() >= SURE else None
            elif chances[self._looked_at] < 0.5 or len(self._recent) == LOOK_STEPS[1]:
                self._end_look()
        return evidence

    def _unaided(self, step: _Step) -> FloatArray:
        """Each tag's probability with no priors, since only the EEG may teach.

        It is less wary of an idle viewer than selection is, or a response that fades as the cap
        slips would teach nothing just when that is needed.
        """
        odds = min(no_tag_log_odds(self._learner.model, 1, idle=self._idle), _MILD_LOG_ODDS)
        return np.nan_to_num(self._teacher.update(step.scores, step.shown, odds, idle=self._idle))

    def _best_run(self, tag: int) -> slice:
        """The recent steps in a row that favour this tag most."""
        summed = np.cumsum([0.0, *(scores[tag] for _, scores in self._recent)])
        stop = int((summed - np.minimum.accumulate(summed)).argmax())
        start = stop - int(summed[stop::-1].argmin())
        return slice(start, stop)

    def _end_look(self) -> None:
        if (tag := self._looked_at) is not None:
            steps = [step for step, _ in self._recent][self._best_run(tag)]
            if len(steps) >= LOOK_STEPS[0]:
                look = Segment.join(steps)
                self._learner.learn(Epochs(look.eeg[np.newaxis], look.events[tag]))
                self._use(self._learner.model)
        self._looked_at = None
        self._recent.clear()
