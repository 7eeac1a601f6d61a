"""Labelled trials of one person, ready for training and evaluation."""

from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from foveatag.arrays import FloatArray


@dataclass(frozen=True, eq=False)
class Trials:
    """`X (n_trials, n_channels, n_times)`, with a label `y` and a block in `groups` per trial.

    The stimulus is described by `codes (n_tags, n_bits)` and `bit_rate`, or by `frequencies` and
    perhaps `phases`, or not at all, as for expressions.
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
