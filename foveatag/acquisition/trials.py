"""Labelled trials of one person, ready for training and evaluation."""

from dataclasses import dataclass, replace
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray

from foveatag.arrays import BoolArray, FloatArray, IntArray

DEFAULT_BIT_RATE = 60.0
DEFAULT_BLOCKS = 5


@dataclass(frozen=True, eq=False)
class Trials:
    """`X (n_trials, n_channels, n_times)`, with a label `y` and a block in `groups` per trial.

    The stimulus is described by `codes (n_tags, n_bits)` and `bit_rate`, or by `frequencies` and
    perhaps `phases`, or not at all, as for expressions. With a stimulus, a label is a tag's
    number, or -1 for rest.
    """

    X: FloatArray
    y: NDArray[Any]
    sfreq: float
    groups: NDArray[Any]
    name: str = "trials"
    channels: tuple[str, ...] | None = None
    codes: FloatArray | None = None
    bit_rate: float | None = None
    frequencies: FloatArray | None = None
    phases: FloatArray | None = None

    @property
    def kind(self) -> Literal["codes", "frequencies", "expressions"]:
        if self.codes is not None:
            return "codes"
        return "expressions" if self.frequencies is None else "frequencies"

    @property
    def seconds(self) -> float:
        return self.X.shape[2] / self.sfreq

    @property
    def is_rest(self) -> BoolArray:
        """The trials in which no tag was attended, `(n_trials,)`."""
        return np.zeros(len(self.y), bool) if self.kind == "expressions" else self.y == -1

    def without_rest(self) -> Self:
        return self.pick(~self.is_rest) if self.is_rest.any() else self

    def pick(self, rows: BoolArray | IntArray) -> Self:
        """Only these trials."""
        return replace(self, X=self.X[rows], y=self.y[rows], groups=self.groups[rows])


def consecutive_blocks(labels: NDArray[Any]) -> NDArray[Any]:
    """Blocks for trials that come with none. Trials sorted by label are split label by label."""
    starts = np.flatnonzero(np.r_[True, labels[1:] != labels[:-1]])
    if len(starts) > len(np.unique(labels)):
        starts = starts[:1]
    lengths = np.diff(np.r_[starts, len(labels)])
    return np.concatenate([np.arange(length) * DEFAULT_BLOCKS // length for length in lengths])


def same_values(one: object, other: object) -> bool:
    """Whether two numbers or arrays agree up to rounding. None agrees with None alone."""
    if one is None or other is None:
        return one is other
    first, second = np.asarray(one), np.asarray(other)
    return first.shape == second.shape and np.allclose(first, second)
