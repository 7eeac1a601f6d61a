"""Labelled windows from a recording in which the wearer held one expression after another."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike, NDArray

from foveatag.decoding.checks import check_rate, check_trials
from foveatag.errors import InputError
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray, IntArray

EXPRESSIONS = (
    "neutral", "happy", "sad", "excited", "angry", "flirt",
    "quiver", "rage", "sarcastic", "shock", "snarl", "wink",
)  # fmt: skip
NEUTRAL = EXPRESSIONS[0]


@dataclass(frozen=True)
class Pose:
    """The wearer held the expression `label` from `start` until `stop`."""

    start: float
    stop: float
    label: str


def cut_windows(
    samples: Samples,
    poses: Sequence[Pose],
    *,
    sfreq: float,
    seconds: float = 0.5,
    hop_seconds: float = 0.25,
    rest_seconds: float = 3.0,
) -> tuple[FloatArray, NDArray[np.str_], IntArray]:
    """Windows `X (n_windows, n_channels, n_times)`, the label of most of each, and their groups.

    Up to `rest_seconds` after a pose count as neutral. The group is the repeat: 0 for the first
    pose of each label and the rest after it, and so on. No window spans two groups or a break.
    """
    length, hop = _in_samples(seconds, sfreq), _in_samples(hop_seconds, sfreq)
    names = sorted({NEUTRAL, *(pose.label for pose in poses)})
    labels, repeats = np.full((2, len(samples)), -1)
    seen: Counter[str] = Counter()
    for pose in sorted(poses, key=lambda pose: pose.start):
        start, stop, end = np.searchsorted(
            samples.times, [pose.start, pose.stop, pose.stop + rest_seconds]
        )
        labels[start:stop], labels[stop:end] = names.index(pose.label), names.index(NEUTRAL)
        repeats[start:end] = seen[pose.label]
        seen[pose.label] += 1
    starts = [
        start
        for start in range(0, len(samples) - length + 1, hop)
        if 0 <= repeats[start : start + length].min() == repeats[start : start + length].max()
        and samples.times[start + length - 1] - samples.times[start] < 1.5 * length / sfreq
    ]
    if not starts:
        raise InputError(
            f"No window of {seconds:g} s lies within the {len(poses)} poses. "
            "Check that their times are on the clock of the samples."
        )
    majorities = [np.bincount(labels[start : start + length]).argmax() for start in starts]
    windows = sliding_window_view(samples.data, length, axis=1).transpose(1, 0, 2)[starts]
    return windows, np.array(names)[majorities], repeats[starts]


def cut_trials(
    X: ArrayLike, *, sfreq: float, seconds: float = 0.5, hop_seconds: float = 0.25
) -> tuple[FloatArray, NDArray[Any]]:
    """Windows from long trials, and the trial that each is from, to index `y` and `groups` by."""
    length, hop = _in_samples(seconds, sfreq), _in_samples(hop_seconds, sfreq)
    trials = check_trials(X, min_times=length)
    windows = sliding_window_view(trials, length, axis=2)[:, :, ::hop].transpose(0, 2, 1, 3)
    origins = np.repeat(np.arange(len(trials)), windows.shape[1])
    return windows.reshape(-1, trials.shape[1], length), origins


def _in_samples(seconds: float, sfreq: float) -> int:
    if not 0 < seconds < np.inf:
        raise InputError(f"A window or hop must last a positive number of seconds, not {seconds}.")
    return max(1, round(seconds * check_rate(sfreq)))
