"""From log-likelihoods to the probability of each tag, and of no tag."""

import numpy as np
from scipy.special import softmax

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.codes.grid import RATE, STEP

STEP_SECONDS = STEP / RATE

IDLE_LOG_ODDS = 0.5
IDLE_SECONDS = 0.15
"""The prior log odds of no tag are the first plus this many seconds of template energy. A viewer
with a strong response also has strong responses to other things, which can pass for a code."""

IDLE_CREDIT = 0.06
"""No tag earns this share of the template energy, so that a faint likeness never adds up."""

LEAVE_RATE = 0.05
"""How often the gaze is expected to leave a tag, per second."""

ENTER_RATE = 0.1
"""How often an idle viewer is expected to look at a tag, per second and before the idle odds."""

_STRENGTH_MEMORY = 0.95
_MOST_LOG_ODDS = 200.0


def trial_posteriors(scores: FloatArray, energy: FloatArray, *, idle: bool) -> FloatArray:
    """Each tag's probability after each step, if the gaze stays put. All `(..., n_steps, n_tags)`."""
    totals = scores.cumsum(axis=-2)
    if not idle:
        return softmax(totals, axis=-1)
    spent = energy.mean(axis=-1).cumsum(axis=-1)
    strength = spent / (STEP_SECONDS * np.arange(1, spent.shape[-1] + 1))
    no_tag = _idle_log_odds(strength) + np.log(scores.shape[-1]) + IDLE_CREDIT * spent
    return softmax(np.concatenate([totals, no_tag[..., np.newaxis]], axis=-1), axis=-1)[..., :-1]


class Belief:
    """Where the viewer looks, as a hidden state that may change at any step."""

    def __init__(self, n_tags: int, *, idle: bool) -> None:
        self._idle = idle
        self._n_tags = n_tags
        self.reset()

    def reset(self) -> None:
        # Two accounts are kept, so that the idle odds can follow the strength as it is learned:
        # of gazes that came during the stream, and of one that was there from the start.
        self._tags = np.zeros(self._n_tags)
        self._no_tag = 1.0
        self._energy = self._seconds = 0.0

    def update(self, scores: FloatArray, energy: FloatArray, shown: BoolArray) -> FloatArray:
        """Weigh one step. All are `(n_tags,)`; a tag that is not `shown` comes back as NaN."""
        n_shown = np.count_nonzero(shown)
        if not n_shown:
            self.reset()
            return np.full(self._n_tags, np.nan)
        mean_energy = energy @ shown / n_shown
        self._energy = _STRENGTH_MEMORY * self._energy + mean_energy
        self._seconds = _STRENGTH_MEMORY * self._seconds + STEP_SECONDS
        staying = self._tags * shown * (1 - LEAVE_RATE * STEP_SECONDS)
        free = self._no_tag + (self._tags - staying).sum()
        entering = self._chance_of_entering()
        tags = staying + shown * (free * entering / n_shown)
        gains = np.clip(scores - IDLE_CREDIT * mean_energy, -_MOST_LOG_ODDS, _MOST_LOG_ODDS)
        tags *= np.exp(gains)
        no_tag = free * (1 - entering)
        total = tags.sum() + no_tag
        self._tags, self._no_tag = tags / total, no_tag / total
        return np.where(shown, self._tags, np.nan)

    def _chance_of_entering(self) -> float:
        if not self._idle:
            return 1.0
        # Responses lag, so the first steps hold no energy; a trial's prior is spread over them.
        rate = ENTER_RATE + FRESH * np.exp(-self._seconds / 0.3)
        return float(rate * STEP_SECONDS * np.exp(-_idle_log_odds(self._energy / self._seconds)))


def _idle_log_odds(strength: FloatArray | float) -> FloatArray:
    return np.minimum(IDLE_LOG_ODDS + IDLE_SECONDS * strength, _MOST_LOG_ODDS)


FRESH = 0.0
