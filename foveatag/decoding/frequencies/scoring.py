"""What all methods share: sums that add up over time, and their way to probabilities."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Protocol, TypeAlias

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, logit

from foveatag.decoding.checks import REST
from foveatag.decoding.frequencies.blocks import PAST, Block
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

Sums: TypeAlias = dict[str, np.ndarray]
"""All that a method needs to know of some EEG. Each array has trials on its first axis."""

Reader: TypeAlias = Callable[[Block], Sums]

_LAPSED_STRENGTH = 0.02


class Method(Protocol):
    def reader(self) -> Reader:
        """Something to give one run of blocks to, in order."""

    def scores(self, sums: Sums) -> FloatArray:
        """How well each tag fits, `(n_trials, n_tags)`. The true tag's score grows with time."""


def read_block(reader: Reader, block: Block, rate: float) -> Sums:
    """The block's sums, and the "seconds" of it in which there was both EEG and flicker."""
    arrived = np.isfinite(block.eeg[:, 0, :, PAST:]).any(axis=1, keepdims=True)
    return reader(block) | {"seconds": (arrived & block.flicker.shown).sum(axis=2) / rate}


def running_sums(method: Method, blocks: Iterable[Block], rate: float) -> Iterator[Sums]:
    """The sums from the start up to the end of each block."""
    reader = method.reader()
    total: Sums = {}
    for block in blocks:
        sums = read_block(reader, block, rate)
        total = {name: total.get(name, 0.0) + part for name, part in sums.items()}
        yield total


@dataclass(frozen=True)
class Calibration:
    """A tag's log-likelihood against "no tag" is `scale * score - toll * seconds`.

    So `scale` is an inverse temperature, and `toll` a bias per second. In a share `lapse` of looks
    there is next to no response, so that a tag cannot become sure merely because the others fit
    even worse.
    """

    scale: float
    toll: float
    lapse: float = 0.05

    def log_ratios(self, method: Method, sums: Sums) -> FloatArray:
        responding, lapsed = self._cases(method.scores(sums), sums["seconds"])
        return np.logaddexp(responding, lapsed)

    def odds(self, scores: FloatArray, seconds: FloatArray) -> FloatArray:
        """The likelihood ratios themselves, which are quicker to fit with."""
        responding, lapsed = self._cases(scores, seconds)
        return np.exp(responding.clip(-100, 300)) + np.exp(lapsed)

    def _cases(self, scores: FloatArray, seconds: FloatArray) -> tuple[FloatArray, FloatArray]:
        ratios = self.scale * scores - self.toll * seconds
        lapsed = _LAPSED_STRENGTH * np.minimum(ratios, 0)
        return np.log1p(-self.lapse) + ratios, np.log(self.lapse) + lapsed


@dataclass(frozen=True, eq=False)
class HeldOut:
    """`scores` and `seconds`, `(n_trials, n_steps, n_tags)`, of trials that were not trained on.

    A trial is also an example of "no tag" among its `rivals (n_trials, n_tags)`, the tags of
    other frequencies.
    """

    scores: FloatArray
    seconds: FloatArray
    labels: IntArray
    rivals: BoolArray

    def choice_loss(self, calibration: Calibration) -> float:
        """The mean log loss of choosing among the tags."""
        return self._losses(calibration)[0]

    def calibrate(self, usual: Calibration, *, is_likelihood: bool) -> Calibration:
        """The likeliest calibration. With few trials, it stays near the `usual` one.

        A score that is a likelihood ratio already is never made bolder, which would break its
        bound on false selections.
        """

        def from_steps(steps: FloatArray) -> Calibration:
            scale = usual.scale * np.exp(steps[0])
            toll = usual.toll * scale / usual.scale + steps[1]
            return Calibration(*map(float, (scale, toll, expit(logit(usual.lapse) + steps[2]))))

        def loss(steps: FloatArray) -> float:
            misfit = len(self.labels) * sum(self._losses(from_steps(steps)))
            return misfit + 2 * steps[0] ** 2 + steps[1] ** 2 / 8 + steps[2] ** 2 / 4

        boldest = (-np.log(usual.scale), 0) if is_likelihood else (2, -50)
        bounds = [(-4, boldest[0]), (boldest[1], 50), (-3, 5)]
        return from_steps(minimize(loss, np.zeros(3), bounds=bounds, tol=1e-3).x)

    def _losses(self, calibration: Calibration) -> tuple[float, float]:
        """Of choosing among the tags, and of telling a tag from none."""
        odds = calibration.odds(self.scores, self.seconds)
        resting = self.labels == REST
        attended = np.flatnonzero(~resting)
        any_tag = odds[attended].sum(axis=2) + 1e-300
        choice = np.log(any_tag / (odds[attended, :, self.labels[attended]] + 1e-150)).mean()
        n_rivals = self.rivals.sum(axis=1)
        any_rival = odds @ (self.rivals / np.maximum(n_rivals, 1)[:, np.newaxis])[..., np.newaxis]
        idle = [rows for rows in (resting, ~resting & (n_rivals > 0)) if rows.any()]
        if not idle:
            return choice, 0.0
        false = np.mean([np.log1p(any_rival[rows]).mean() for rows in idle])
        return choice, (false + np.log1p(odds.shape[2] / any_tag).mean()) / 2
