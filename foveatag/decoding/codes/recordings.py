"""Continuous EEG and the log of what was shown, as training data."""

import math
from collections.abc import Sequence

import numpy as np

from foveatag.decoding.codes.flicker import event_trains
from foveatag.decoding.codes.frontend import FrontEnd, unbroken_runs
from foveatag.decoding.codes.grid import EVENT_LAGS, NOISE_LAGS, RATE, pad_past
from foveatag.decoding.codes.moments import Stretches
from foveatag.errors import InputError
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples

LONGEST_STRETCH = 7200


def cued_stretches(
    samples: Samples, frames: FrameLog, cues: Sequence[Cue], sfreq: float
) -> list[Stretches]:
    """The EEG during each cue, with the events of the cued tag."""
    _check_cues(cues, frames)
    stretches = []
    for run in unbroken_runs(samples):
        front_end = FrontEnd(len(run.data), sfreq, run.times[0])
        origin = front_end.next_tick
        eeg = pad_past(front_end(run), NOISE_LAGS, np.nan)
        for cue in cues:
            shown = FrameLog(frames.times, frames.levels[:, cue.tag : cue.tag + 1])
            end = min(math.ceil(cue.stop * RATE), front_end.next_tick)
            for first in range(max(math.ceil(cue.start * RATE), origin), end, LONGEST_STRETCH):
                n_ticks = min(end - first, LONGEST_STRETCH)
                events = event_trains(shown, first - EVENT_LAGS + 1, n_ticks + EVENT_LAGS - 1)
                piece = eeg[np.newaxis, :, first - origin : first - origin + NOISE_LAGS + n_ticks]
                stretches.append(Stretches(piece, events[0]))
    if not stretches:
        raise InputError(
            f"None of the {len(cues)} cues overlaps the {len(samples)} samples. "
            f"Cues, frames and samples must be timed in seconds on one clock."
        )
    return stretches


def _check_cues(cues: Sequence[Cue], frames: FrameLog) -> None:
    for cue in cues:
        if not 0 <= cue.tag < frames.n_tags:
            raise InputError(
                f"A cue names tag {cue.tag}, but the frame log has tags 0 to {frames.n_tags - 1}."
            )
        if not -math.inf < cue.start <= cue.stop < math.inf:
            raise InputError(f"A cue must start before it stops, but got {cue}.")
