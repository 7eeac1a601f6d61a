"""Labelled trials of one person, ready for training and evaluation."""

from dataclasses import dataclass, replace
from typing import Any, Literal, Self

from numpy.typing import NDArray

from foveatag.arrays import BoolArray, FloatArray, IntArray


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

    def pick(self, rows: BoolArray | IntArray) -> Self:
        """Only these trials."""
        return replace(self, X=self.X[rows], y=self.y[rows], groups=self.groups[rows])
