"""Continuous EEG and the log of what was shown, as training data."""

import math
from collections.abc import Sequence

import numpy as np

from foveatag.decoding.codes.alignment.flicker import event_trains
from foveatag.decoding.codes.alignment.frontend import FrontEnd, unbroken_runs
from foveatag.decoding.codes.alignment.grid import EVENT_LAGS, NOISE_LAGS, RATE, pad_past
from foveatag.decoding.codes.inputs import check_recording
from foveatag.decoding.codes.training.moments import Stretches
from foveatag.errors import InputError
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples


def cued_stretches(
    samples: Samples, frames: FrameLog, cues: Sequence[Cue], sfreq: float
) -> list[Stretches]:
    """The EEG during each cue, with the events of the cued tag."""
    check_recording(samples, frames, cues, sfreq)
    stretches = []
    for run in unbroken_runs(samples):
        front_end = FrontEnd(len(run.data), sfreq, run.times[0])
        origin = front_end.next_tick
        eeg = pad_past(front_end(run), NOISE_LAGS, np.nan)
        for cue in cues:
            shown = FrameLog(frames.times, frames.levels[:, cue.tag : cue.tag + 1])
            end = min(math.ceil(cue.stop * RATE), front_end.next_tick)
            first = max(math.ceil(cue.start * RATE), origin)
            if end > first:
                events = event_trains(shown, first - EVENT_LAGS + 1, end - first + EVENT_LAGS - 1)
                piece = eeg[np.newaxis, :, first - origin : end - origin + NOISE_LAGS]
                stretches.append(Stretches(piece, events[0]))
    if not stretches:
        raise InputError(
            f"None of the {len(cues)} cues overlaps the {len(samples)} samples. "
            f"Cues, frames and samples must be timed in seconds on one clock."
        )
    return stretches
