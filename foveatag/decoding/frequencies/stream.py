"""A fitted decoder at work on live samples and the log of what was shown."""

import math
from itertools import pairwise

import numpy as np
from scipy.special import logsumexp, softmax

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.checks import check_channel_count
from foveatag.decoding.evidence import Evidence
from foveatag.decoding.frequencies.fitting import Fitted
from foveatag.decoding.frequencies.flicker import LoggedFlicker
from foveatag.decoding.frequencies.frontend import BLOCK_SECONDS, PAST, Block
from foveatag.decoding.frequencies.scoring import Sums, read_block
from foveatag.errors import InputError
from foveatag.frames import FrameLog
from foveatag.streams import Samples

JUMP_SECONDS = 0.1
MOST_WAIT_SECONDS = 2.0
"""How long samples wait for the frames of their time."""
MOST_LAG_SECONDS = 120.0
"""How long frames wait for the samples of their time."""

SHIFTS_PER_SECOND = 0.2
IDLE_ODDS_AFTER_SHIFT = 9.0
BLOCKS_PER_LOOK = 3
MOST_LOOKS, YOUNG_LOOKS = 10, 6


class Looks:
    """Guesses at when the viewer's present look began, each with the sums of the EEG since.

    This is Bayesian change-point detection, with the least likely of the older guesses dropped.
    """

    def __init__(self, fitted: Fitted, *, idle: bool) -> None:
        self._fitted, self._idle = fitted, idle
        self._sums: Sums = {}
        self._log_priors = np.zeros(1)
        self._idle_odds = np.ones(1)
        self._n_blocks = 0

    def update(self, sums: Sums, shown: BoolArray) -> FloatArray:
        """Weigh one block. Returns each tag's probability, NaN if it is not `shown`."""
        self._sums = {name: self._sums.get(name, 0.0) + part for name, part in sums.items()}
        ratios = self._fitted.calibration.log_ratios(self._fitted.method, self._sums)
        tags = np.where(shown, ratios - np.log(shown.sum()), -np.inf)
        no_tag = np.log(self._idle_odds) if self._idle else np.full(len(tags), -np.inf)
        priors = self._log_priors - self._idle * np.log1p(self._idle_odds)
        joint = np.column_stack([tags, no_tag]) + priors[:, np.newaxis]
        self._n_blocks += 1
        if self._n_blocks % BLOCKS_PER_LOOK == 0:
            self._begin_look(logsumexp(joint, axis=1))
        return np.where(shown, softmax(joint).sum(axis=0)[:-1], np.nan)

    def _begin_look(self, evidence: FloatArray) -> None:
        kept = np.arange(len(evidence))
        if len(kept) >= MOST_LOOKS:
            kept = np.delete(kept, evidence[:-YOUNG_LOOKS].argmin())
        shift = SHIFTS_PER_SECOND * BLOCKS_PER_LOOK * BLOCK_SECONDS
        staying = self._log_priors[kept] - logsumexp(evidence) + np.log1p(-shift)
        self._log_priors = np.append(staying, np.log(shift))
        self._idle_odds = np.append(self._idle_odds[kept], IDLE_ODDS_AFTER_SHIFT)
        self._sums = {
            name: np.concatenate([part[kept], np.zeros_like(part[:1])])
            for name, part in self._sums.items()
        }


class FrequencyStream:
    """Gives evidence after every 0.1 s of EEG, once the frame log has reached that time too."""

    def __init__(self, fitted: Fitted, *, idle: bool) -> None:
        self._fitted, self._idle, self._sampling = fitted, idle, fitted.setup.sampling
        self._log = LoggedFlicker(fitted.setup.frequencies, fitted.setup.phases)
        self._n_channels = len(fitted.tones.usable) if fitted.tones else None
        self._last_time = -math.inf
        self._restart()
        self.reset(-math.inf)

    def reset(self, time: float) -> None:
        self._counts_from = time
        self._looks = Looks(self._fitted, idle=self._idle)

    def update(self, samples: Samples, frames: FrameLog) -> Evidence | None:
        n_tags = len(self._fitted.setup.frequencies)
        if len(frames) and frames.n_tags != n_tags:
            raise InputError(f"The frame log has {frames.n_tags} tags, but {n_tags} are decoded.")
        self._log.extend(frames)
        evidence = self._weigh_blocks()
        steps = np.diff(samples.times, prepend=self._last_time)
        jumps = (steps < 0) | (steps > JUMP_SECONDS)
        for start, stop in pairwise(sorted({0, *np.flatnonzero(jumps), len(samples)})):
            if jumps[start]:
                self._restart()
            self._take(samples.data[:, start:stop], samples.times[start:stop])
            evidence = self._weigh_blocks() or evidence
        waiting_from = self._times[0] if len(self._times) else self._last_time
        self._log.forget_before(max(waiting_from, self._log.last_flip - MOST_LAG_SECONDS))
        return evidence

    def _restart(self) -> None:
        self._front_end = self._fitted.front_end()
        self._reader = self._fitted.method.reader()
        self._eeg: FloatArray | None = None
        self._times: FloatArray = np.empty(0)
        self._looks = Looks(self._fitted, idle=self._idle)

    def _take(self, data: FloatArray, times: FloatArray) -> None:
        self._n_channels = self._n_channels or len(data)
        check_channel_count(len(data), self._n_channels)
        eeg, kept = self._front_end(data[np.newaxis].astype(float))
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
        if shown.any() and start >= self._counts_from:
            return self._looks.update(sums, shown)
        self._looks = Looks(self._fitted, idle=self._idle)
        return np.where(shown, 1 / max(shown.sum(), 1) / (1 + self._idle), np.nan)
