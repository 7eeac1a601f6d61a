"""Checks on the EEG, frame log and cues that a decoder of attention is given."""

import math
from collections.abc import Sequence

import numpy as np

from foveatag.errors import InputError
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples

MAX_CHANNELS = 256

_RATE_TOLERANCE = 0.1


def check_channel_limit(n_channels: int) -> None:
    if not 1 <= n_channels <= MAX_CHANNELS:
        raise InputError(
            f"The data has {n_channels} channels, but the decoder takes 1 to {MAX_CHANNELS}. "
            f"Put channels before time in the array, or pick those at the back of the head."
        )


def check_frames(frames: FrameLog) -> None:
    if not np.isfinite(frames.times).all():
        raise InputError("Flip times must be finite. Leave out the flips that have no time.")
    wrong = (frames.levels < -0.001) | (frames.levels > 1.001)
    if wrong.any():
        raise InputError(
            f"The frame log holds the level {frames.levels[wrong][0]:g}, but levels run from 0 "
            f"(off) to 1 (on). Use NaN for a tag that is absent."
        )


def check_recording(samples: Samples, frames: FrameLog, cues: Sequence[Cue], sfreq: float) -> None:
    check_channel_limit(len(samples.data))
    check_frames(frames)
    if (np.diff(frames.times) < 0).any():
        raise InputError("The times of the frame log go backwards. Sort it, or fit on one part.")
    interval = float(np.median(np.diff(samples.times))) if len(samples) > 1 else 1 / sfreq
    if abs(interval * sfreq - 1) > _RATE_TOLERANCE:
        raise InputError(
            f"The samples are {interval:g} s apart, but sfreq is {sfreq:g} Hz. "
            f"Pass the stream's own rate, and times in seconds."
        )
    for cue in cues:
        if not 0 <= cue.tag < frames.n_tags:
            raise InputError(
                f"A cue names tag {cue.tag}, but the frame log has tags 0 to {frames.n_tags - 1}."
            )
        if not -math.inf < cue.start <= cue.stop < math.inf:
            raise InputError(f"A cue must start before it stops, at finite times, unlike {cue}.")
