"""Training data, from labelled trials or from continuous EEG and the log of what was shown."""

import math
from collections.abc import Sequence

import numpy as np

from foveatag.arrays import FloatArray, IntArray
from foveatag.decoding.codes.alignment.events import event_trains
from foveatag.decoding.codes.alignment.grid import EVENT_LAGS, NOISE_LAGS, RATE, pad_past
from foveatag.decoding.codes.alignment.resampling import Resampler
from foveatag.decoding.codes.training.moments import Stretches
from foveatag.decoding.evoked.faults import unbroken_runs
from foveatag.decoding.evoked.inputs import check_recording
from foveatag.errors import InputError
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples


def labelled_stretches(eeg: FloatArray, y: IntArray, events: FloatArray) -> list[Stretches]:
    """Group lined-up trials by their label."""
    return [Stretches(eeg[y == label], events[label]) for label in np.unique(y)]


def cued_stretches(
    samples: Samples, frames: FrameLog, cues: Sequence[Cue], sfreq: float
) -> list[Stretches]:
    """The EEG during each cue, with the events of the cued tag."""
    check_recording(samples, frames, cues, sfreq)
    stretches = []
    for run in unbroken_runs(samples):
        resampler = Resampler(len(run.data), sfreq, run.times[0])
        origin = resampler.next_tick
        eeg = pad_past(resampler(run), NOISE_LAGS, np.nan)
        for cue in cues:
            shown = FrameLog(frames.times, frames.levels[:, cue.tag : cue.tag + 1])
            end = min(math.ceil(cue.stop * RATE), resampler.next_tick)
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
