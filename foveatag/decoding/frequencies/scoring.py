"""What all methods share: sums that add up over time, and their way to probabilities."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Protocol, TypeAlias

import numpy as np
from scipy.optimize import minimize
from scipy.special import log_expit, logsumexp

from foveatag.arrays import BoolArray, FloatArray, IntArray
from foveatag.decoding.checks import REST
from foveatag.decoding.frequencies.blocks import PAST, Block

Sums: TypeAlias = dict[str, np.ndarray]
"""All that a method needs to know of some EEG. Each array has trials on its first axis."""

Reader: TypeAlias = Callable[[Block], Sums]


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
    """A tag's log-likelihood against "no tag" is `scale * score - toll * seconds`."""

    scale: float
    toll: float

    def log_ratios(self, method: Method, sums: Sums) -> FloatArray:
        return self.scale * method.scores(sums) - self.toll * sums["seconds"]


def calibrate(
    scores: FloatArray, seconds: FloatArray, labels: IntArray, rivals: BoolArray, usual: Calibration
) -> Calibration:
    """Fit to `scores` and `seconds`, `(n_trials, n_steps, n_tags)`, of trials not trained on.

    A trial is also an example of "no tag" among its `rivals (n_trials, n_tags)`, the tags of
    other frequencies. With few trials, the result stays near the `usual` one.
    """
    attended = np.flatnonzero(labels != REST)
    idle = [rows for rows in (labels == REST, (labels != REST) & rivals.any(axis=1)) if rows.any()]

    def from_steps(steps: FloatArray) -> Calibration:
        scale = usual.scale * np.exp(steps[0])
        return Calibration(float(scale), float(usual.toll * scale / usual.scale + steps[1]))

    def loss(steps: FloatArray) -> float:
        calibration = from_steps(steps)
        ratios = calibration.scale * scores - calibration.toll * seconds
        any_tag = logsumexp(ratios[attended], axis=2)
        total = (any_tag - ratios[attended, :, labels[attended]]).mean()
        if idle:
            total -= log_expit(any_tag - np.log(ratios.shape[2])).mean() / 2
        for rows in idle:
            shares = rivals[rows] / rivals[rows].sum(axis=1, keepdims=True)
            any_rival = logsumexp(ratios[rows], axis=2, b=shares[:, np.newaxis])
            total -= log_expit(-any_rival).mean() / 2 / len(idle)
        return len(labels) * total + 2 * steps[0] ** 2 + steps[1] ** 2 / 8

    return from_steps(minimize(loss, np.zeros(2), bounds=[(-4, 2), (-50, 50)], tol=1e-6).x)
