"""From log-likelihoods to the probability of each tag, and of no tag."""

import math

import numpy as np

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.codes.alignment.grid import STEP_SECONDS

LEAVE_RATE = 0.05
"""How often the gaze is expected to leave a tag, per second."""

ENTER_RATE = 0.05
"""A trial's start is one chance to take up a tag. An idle viewer gets this many a second."""

BLIND_SECONDS = 1.5
"""With no usable EEG for longer than this, the belief is dropped."""

_MOST_PER_STEP = 200.0


def idle_log_odds(strength: float) -> float:
    """The prior log odds of no tag against any tag, for a response of this strength.

    A viewer who responds strongly to tags does so to other flicker too, which for a moment can
    pass for a code. So a stronger response must show more evidence, and soon does.
    """
    return min(2.0 + 0.19 * strength, 40.0)


class Belief:
    """Where the viewer looks, as a hidden state that may change at any step."""

    def __init__(self, n_tags: int) -> None:
        self._tags = np.zeros(n_tags)
        self.reset()

    def reset(self) -> None:
        """Start as a trial does."""
        self._tags[:] = 0.0
        self._no_tag = 1.0
        self._fresh = True
        self._blind_steps = 0

    def update(self, scores: FloatArray, shown: BoolArray, idle_odds: float | None) -> FloatArray:
        """Weigh one step's `scores (n_tags,)`. A tag that is not `shown` comes back as NaN."""
        n_shown = np.count_nonzero(shown)
        if not n_shown:
            self.reset()
            return np.full(len(shown), np.nan)
        self._blind_steps = 0 if scores.any() else self._blind_steps + 1
        if self._blind_steps * STEP_SECONDS > BLIND_SECONDS:
            self.reset()
        entering = 1.0
        if idle_odds is not None:
            entering = math.exp(-idle_odds) * (1.0 if self._fresh else ENTER_RATE * STEP_SECONDS)
        staying = self._tags * shown * (1 - LEAVE_RATE * STEP_SECONDS)
        free = self._no_tag + (self._tags - staying).sum()
        tags = staying + shown * (free * entering / n_shown)
        tags *= np.exp(np.maximum(np.minimum(scores, _MOST_PER_STEP), -_MOST_PER_STEP))
        no_tag = free * (1 - entering)
        total = tags.sum() + no_tag
        self._tags, self._no_tag, self._fresh = tags / total, no_tag / total, False
        return np.where(shown, self._tags, np.nan)
