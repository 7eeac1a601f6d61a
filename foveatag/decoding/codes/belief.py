"""Where the viewer looks, as a hidden state that may change at any moment."""

import numpy as np

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.codes.grid import RATE, STEP

LEAVE_RATE = 0.2
ENTER_RATE = 0.02
IDLE_ODDS = 5.0


class Belief:
    """The probability of each tag and, last, of no tag."""

    def __init__(self, n_tags: int, *, idle: bool) -> None:
        self._idle = idle
        self._probabilities = np.zeros(n_tags + 1)
        self.reset()

    def reset(self) -> None:
        self._fresh = True

    def update(self, scores: FloatArray, shown: BoolArray) -> FloatArray:
        """Weigh one step's log-likelihoods `(n_tags,)`. Tags not `shown` come back as NaN."""
        if not shown.any():
            self.reset()
            return np.full(len(shown), np.nan)
        even = shown / shown.sum()
        tags, none = self._probabilities[:-1] * shown, 0.0
        if self._fresh:
            tags, self._fresh = even / (1 + self._idle * IDLE_ODDS), False
        leaving = LEAVE_RATE * STEP / RATE
        entering = ENTER_RATE * STEP / RATE if self._idle else 1.0
        held = tags.sum()
        tags = tags * (1 - leaving) + even * (held * leaving / 2 + max(1 - held, 0) * entering)
        if self._idle:
            none = 1 - tags.sum()
        scores = np.append(scores * shown, 0.0)
        weighed = np.append(tags, none) * np.exp(np.maximum(scores - scores.max(), -200))
        self._probabilities = weighed / weighed.sum()
        return np.where(shown, self._probabilities[:-1], np.nan)
