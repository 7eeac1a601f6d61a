"""Breaks in a stream, and channels that are flat, railed or missing."""

import warnings
from itertools import pairwise

import numpy as np

from foveatag.errors import FoveatagWarning, InputError
from foveatag.streams import Samples
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

JUMP_SECONDS = 0.1
"""A longer step between two samples is a break, and no filter runs across it."""

MOST_MISSING = 0.25
"""A channel that is missing for more than this share of the training data is left out."""


class StuckDetector:
    """Marks each sample that equals the `run` before it, however the stream is chunked.

    With `stuck_at_start`, a channel also counts as stuck until it first moves.
    """

    def __init__(self, run: int, *, stuck_at_start: bool) -> None:
        self._run, self._stuck_at_start = run, stuck_at_start
        self._tail: FloatArray | None = None

    def __call__(self, chunk: FloatArray) -> BoolArray:
        """Both the chunk and the marks are `(n_channels, n_times)`."""
        run = self._run
        if self._tail is None:
            first = chunk[:, :1] if self._stuck_at_start else np.full((len(chunk), 1), np.nan)
            self._tail = first.repeat(run, axis=1)
        raw = np.concatenate([self._tail, chunk], axis=1)
        self._tail = raw[:, -run:].copy()
        stuck = raw[:, run:] == raw[:, :-run]
        if (suspects := stuck.any(axis=1)).any():
            raw = raw[suspects]
            changes = np.cumsum(raw != np.roll(raw, 1, axis=1), axis=1)
            stuck[suspects] = changes[:, run:] == changes[:, :-run]
        return stuck


def unbroken_runs(samples: Samples) -> list[Samples]:
    """Split the samples wherever their times jump."""
    if not np.isfinite(samples.times).all():
        raise InputError("Sample times must be finite. Mark a lost sample with NaN in its data.")
    edges = [0, *(is_jump(samples.times[1:] - samples.times[:-1]).nonzero()[0] + 1), len(samples)]
    return [
        Samples(samples.data[:, start:stop].astype(float, copy=False), samples.times[start:stop])
        for start, stop in pairwise(edges)
        if stop > start
    ]


def is_jump(interval: FloatArray) -> BoolArray:
    return (interval < 0) | (interval > JUMP_SECONDS)


def mostly_present(n_present: FloatArray | IntArray) -> BoolArray:
    """The channels worth fitting, from each one's count of samples `(n_channels,)`."""
    return n_present >= (1 - MOST_MISSING) * n_present.max()


def report_lost_channels(lost: BoolArray) -> None:
    if lost.any():
        rows = ", ".join(map(str, np.flatnonzero(lost)))
        warnings.warn(
            f"Decoding without channel {rows} (counting from 0): flat, railed or missing. "
            f"Check the electrode.",
            FoveatagWarning,
            stacklevel=3,
        )
