"""What was on the screen, and what the viewer was asked to look at.

A tag is a number: its row in the codes, and its column in the frame log.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray

PAUSE_SECONDS = 0.5
"""With no flip for this long, the tags count as absent."""


@dataclass(frozen=True, eq=False)
class FrameLog:
    """Flips at `times (n_frames,)` that showed `levels (n_frames, n_tags)`.

    A level runs from 0 (off) to 1 (on), and lasts until the next flip. NaN means that the tag was
    absent or at rest.
    """

    times: FloatArray
    levels: FloatArray

    def __post_init__(self) -> None:
        if self.levels.ndim != 2 or self.times.shape != self.levels.shape[:1]:
            raise InputError(
                f"A frame log needs times (n_frames,) and levels (n_frames, n_tags), "
                f"not {self.times.shape} and {self.levels.shape}."
            )

    def __len__(self) -> int:
        return len(self.times)

    @property
    def n_tags(self) -> int:
        return self.levels.shape[1]

    def between(self, start: float, stop: float) -> Self:
        """The flips from `start` up to, but not including, `stop`."""
        first, last = np.searchsorted(self.times, [start, stop])
        return type(self)(self.times[first:last], self.levels[first:last])

    @classmethod
    def empty(cls, n_tags: int) -> Self:
        return cls(np.empty(0), np.empty((0, n_tags)))

    @classmethod
    def join(cls, logs: Sequence[Self]) -> Self:
        """One or more logs, end to end."""
        return cls(
            np.concatenate([log.times for log in logs]),
            np.concatenate([log.levels for log in logs]),
        )


@dataclass(frozen=True)
class Cue:
    """The viewer attended `tag` from `start`, the first flickering flip, until `stop`."""

    start: float
    stop: float
    tag: int
