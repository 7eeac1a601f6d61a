"""Learning a viewer's response from unlabelled trials, one after another."""

import math
from collections import deque

import numpy as np
from scipy.special import softmax

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.codes.model import ResponseModel
from foveatag.decoding.codes.scoring import trial_scores
from foveatag.decoding.codes.training.background import background_covariance
from foveatag.decoding.codes.training.fitting import fit_model, is_enough
from foveatag.decoding.codes.training.label_search import guess_labels
from foveatag.decoding.codes.training.moments import Moments, Stretches, add_stretches
from foveatag.decoding.codes.training.prior import population_prior
from foveatag.decoding.evoked.whitening import whitener

POOL = 12
"""How many of the latest trials are searched for a first model."""

SURE = 0.9
"""A trial that is decided with at least this probability is learned from."""

CONVINCING = 1.5
"""The search ends when it gains this many times what it would find in noise."""


class Learner:
    """Search the first trials for labels that agree, then learn from each sure decision.

    `model` is None until the search has succeeded. `lost` marks the channels that are left out.
    """

    def __init__(self) -> None:
        self.model: ResponseModel | None = None
        self.lost: BoolArray = np.zeros(0, dtype=bool)
        self._moments: Moments | None = None
        self._pool: deque[tuple[FloatArray, FloatArray]] = deque(maxlen=POOL)

    def decide(self, eeg: FloatArray, events: FloatArray) -> int:
        """The tag attended in one lined-up trial, from it and the trials before it."""
        if self.model is None or self._moments is None:
            self._pool.append((eeg, events))
            return self._search()
        scores = trial_scores(self.model, eeg[np.newaxis], events)[0].sum(axis=0)
        label = int(scores.argmax())
        if softmax(np.append(scores, 0.0))[label] >= SURE:
            self._learn(add_stretches(self._moments, [Stretches(eeg[np.newaxis], events[label])]))
        return label

    def _search(self) -> int:
        unlabelled = self._pool_moments([0] * len(self._pool))
        self.lost = ~unlabelled.usable
        if not is_enough(unlabelled):
            return 0
        white = whitener(background_covariance(unlabelled), unlabelled.usable)[unlabelled.usable]
        labels, gain = guess_labels(self._pool, white, population_prior())
        # The search itself finds this much in noise: a choice of label per trial, and a response.
        chance = len(labels) * math.log(len(self._pool[-1][1])) + len(white) + 14
        if gain > CONVINCING * chance:
            self._learn(self._pool_moments(labels.tolist()))
            self._pool.clear()
        return int(labels[-1])

    def _pool_moments(self, labels: list[int]) -> Moments:
        stretches = [
            Stretches(eeg[np.newaxis], events[label])
            for (eeg, events), label in zip(self._pool, labels, strict=True)
        ]
        return add_stretches(Moments.empty(len(self._pool[0][0])), stretches)

    def _learn(self, moments: Moments) -> None:
        if is_enough(moments):
            self.model, self._moments = fit_model(moments, population_prior()), moments
            self.lost = ~moments.usable
