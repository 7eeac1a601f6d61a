"""Labelled trials of one person, ready for training and evaluation."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray

from foveatag.frames import FrameLog
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

DEFAULT_BIT_RATE = 60.0
DEFAULT_BLOCKS = 5
_HERTZ = re.compile(r"(?<![\d.])(\d{1,3}(?:[.,p]\d{1,9})?)[ _-]?hz(?![a-z])", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Trials:
    """`X (n_trials, n_channels, n_times)`, with a label `y` and a block in `groups` per trial.

    The stimulus is described by `codes (n_tags, n_bits)` and `bit_rate`, or by `frequencies` and
    perhaps `phases`, or not at all, as for expressions. With a stimulus, a label is a tag's
    number, or -1 for rest.

    From foveatag's own recordings, `frames` has what each trial showed, timed from its first
    sample. `person` is set where several sets of trials may be one person's, as each `condition`
    is. Trials cut from a longer signal can be cut again `with_margins` of so many seconds.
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
    frames: tuple[FrameLog, ...] | None = field(default=None, repr=False)
    person: str | None = None
    condition: str | None = None
    simulated: bool = False
    with_margins: "Callable[[float], Trials] | None" = field(default=None, repr=False)

    @property
    def kind(self) -> Literal["codes", "frequencies", "expressions"]:
        if self.codes is None and self.frequencies is not None:
            return "frequencies"
        return "expressions" if self.codes is None and self.frames is None else "codes"

    @property
    def n_classes(self) -> int:
        for tags in (self.codes, self.frequencies):
            if tags is not None:
                return len(tags)
        return self.frames[0].n_tags if self.frames else len(np.unique(self.y))

    @property
    def seconds(self) -> float:
        return self.X.shape[2] / self.sfreq

    @property
    def is_rest(self) -> BoolArray:
        """The trials in which no tag was attended, `(n_trials,)`."""
        return np.zeros(len(self.y), bool) if self.kind == "expressions" else self.y == -1

    def without_rest(self) -> Self:
        return self.without(self.is_rest)

    def pick(self, rows: BoolArray | IntArray) -> Self:
        """Only these trials."""
        numbers = np.arange(len(self.y))[rows]
        frames = self.frames and tuple(self.frames[at] for at in numbers)
        return replace(
            self, X=self.X[rows], y=self.y[rows], groups=self.groups[rows], frames=frames
        )

    def without(self, rows: BoolArray) -> Self:
        """Like `pick(~rows)`, but with no copy if there is nothing to leave out."""
        return self.pick(~rows) if rows.any() else self


def spelled_frequency(text: str) -> float | None:
    """7.5 for "7.5Hz", "stim/7,5 hz" or "7p5Hz". None unless it names just one frequency."""
    found = {float(re.sub("[,pP]", ".", number)) for number in _HERTZ.findall(text)}
    return found.pop() if len(found) == 1 else None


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
