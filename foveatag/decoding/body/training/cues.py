"""The cues of a training, and its split into folds."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from foveatag.decoding.body.processor import Processor
from foveatag.errors import InputError, unknown_name
from foveatag.streams import Samples, StreamInfo
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

MAX_CUES = 10_000
N_FOLDS = 3


@dataclass(frozen=True)
class BodyCue:
    """From `start` to `stop`, on the samples' clock, the wearer was asked for `label`."""

    start: float
    stop: float
    label: str


@dataclass(frozen=True, eq=False)
class CuedTicks:
    """The cues in order, and for each of the front end's ticks at `times` the nearest of them."""

    cues: Sequence[BodyCue]
    times: FloatArray

    @property
    def nearest(self) -> IntArray:
        pairs = zip(self.cues, self.cues[1:], strict=False)
        return np.searchsorted([(one.stop + other.start) / 2 for one, other in pairs], self.times)

    def within(self, *, after: float = 0.0, beyond: float = 0.0) -> IntArray:
        """The cue that each tick lies in, from `after` its start to `beyond` its stop; else -1."""
        starts, stops = np.array([(cue.start, cue.stop) for cue in self.cues]).T
        latest = np.searchsorted(starts + after, self.times, side="right") - 1
        return np.where((latest >= 0) & (self.times <= stops[latest] + beyond), latest, -1)

    def folds(self) -> Iterator[BoolArray]:
        """Which cues to hold out: each label's, in consecutive parts."""
        labels = np.array([cue.label for cue in self.cues])
        folds = np.zeros(len(labels), dtype=int)
        for label in set(labels):
            rows = np.flatnonzero(labels == label)
            folds[rows] = np.arange(len(rows)) * N_FOLDS // len(rows)
        return (folds == fold for fold in np.unique(folds))


def checked_cues(
    cues: Iterable[BodyCue | tuple[float, float, str]], samples: Samples, labels: Sequence[str]
) -> list[BodyCue]:
    """Those that the samples cover, in order. Each label that occurs must do so twice."""
    given = [cue if isinstance(cue, BodyCue) else BodyCue(*cue) for cue in cues]
    if len(given) > MAX_CUES:
        raise InputError(f"Give at most {MAX_CUES:,} cues, not {len(given):,}.")
    for cue in given:
        if cue.label not in labels:
            raise unknown_name("cue", str(cue.label), labels)
        if not -math.inf < cue.start < cue.stop < math.inf:
            raise InputError(f"A cue must start before it stops, at finite times, unlike {cue}.")
    first, last = samples.times[[0, -1]] if len(samples) else (math.inf, -math.inf)
    covered = [cue for cue in given if first <= (cue.start + cue.stop) / 2 <= last]
    if not covered:
        raise InputError(
            f"None of the {len(given)} cues falls within the samples. They must share a clock."
        )
    for label in sorted({cue.label for cue in covered}):
        if sum(cue.label == label for cue in covered) < 2:
            raise InputError(f"{label!r} is cued once, but a grade needs two cues or more of each.")
    return sorted(covered, key=lambda cue: cue.start)


def checked_rows(processor: Processor, info: StreamInfo) -> list[int]:
    if not (rows := processor.rows(info)):
        raise InputError(
            f"The training needs {processor.needs}, which {info.name!r} lacks. It has "
            f"{', '.join(info.channel_names[:20])}. Name the channels to use."
        )
    return rows
