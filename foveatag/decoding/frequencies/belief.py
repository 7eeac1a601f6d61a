"""From a live stream's blocks to the probability of each tag, while the gaze may move."""

import numpy as np
from scipy.special import logsumexp, softmax

from foveatag.decoding.frequencies.filtering import BLOCK_SECONDS
from foveatag.decoding.frequencies.fitting import Fitted
from foveatag.decoding.frequencies.scoring import Sums
from foveatag.support.arrays import BoolArray, FloatArray

SHIFTS_PER_SECOND = 0.2
IDLE_ODDS_AFTER_SHIFT = 9.0
BLOCKS_PER_LOOK = 3
MOST_LOOKS, YOUNG_LOOKS = 10, 6


class Belief:
    """Guesses at when the viewer's present look began, each with the sums of the EEG since.

    This is Bayesian change-point detection, with the least likely of the older guesses dropped.
    """

    def __init__(self, fitted: Fitted, *, idle: bool) -> None:
        self._fitted, self._idle = fitted, idle
        self._sums: Sums = {}
        self._log_priors = np.zeros(1)
        self._idle_odds = np.ones(1)
        self._n_blocks = 0

    def update(self, sums: Sums, shown: BoolArray, priors: FloatArray | None = None) -> FloatArray:
        """Weigh one block. Returns each tag's probability, NaN if it is not `shown`.

        `priors` sum to 1 over the tags that are.
        """
        self._sums = {name: self._sums.get(name, 0.0) + part for name, part in sums.items()}
        ratios = self._fitted.calibration.log_ratios(self._fitted.method, self._sums)
        priors = shown / shown.sum() if priors is None else priors
        tags = ratios + np.log(priors, where=priors > 0, out=np.full(len(priors), -np.inf))
        no_tag = np.log(self._idle_odds) if self._idle else np.full(len(tags), -np.inf)
        looks = self._log_priors - self._idle * np.log1p(self._idle_odds)
        joint = np.column_stack([tags, no_tag]) + looks[:, np.newaxis]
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
