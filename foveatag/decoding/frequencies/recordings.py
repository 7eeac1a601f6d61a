"""Training trials cut from a stream, with the flicker that its frame log shows."""

from collections.abc import Sequence

import numpy as np

from foveatag.decoding.evoked.inputs import check_recording
from foveatag.decoding.frequencies.fitting import Setup
from foveatag.decoding.frequencies.flicker import Flicker, LoggedFlicker
from foveatag.errors import InputError
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray


def cued_trials(
    samples: Samples, frames: FrameLog, cues: Sequence[Cue], setup: Setup
) -> tuple[FloatArray, Flicker]:
    """One trial per cue, `(n_cues, n_channels, n_times)`. Shorter ones end in NaN."""
    if frames.n_tags != len(setup.frequencies):
        raise InputError(
            f"The frame log has {frames.n_tags} tags, but the decoder has "
            f"{len(setup.frequencies)} frequencies. Give one frequency for each tag."
        )
    check_recording(samples, frames, cues, setup.sampling.sfreq)
    epochs = [samples.between(cue.start, cue.stop) for cue in cues]
    if not any(epochs):
        raise InputError(
            f"None of the {len(cues)} cues falls within the samples. "
            f"Cues, frames and samples must be on the same clock."
        )
    log = LoggedFlicker(setup.frequencies, setup.phases)
    log.extend(frames)
    X = np.full((len(cues), len(samples.data), max(map(len, epochs))), np.nan)
    stride, size = setup.sampling.stride, setup.sampling.block
    shape = (len(cues), frames.n_tags, -(-X.shape[2] // stride))
    flicker = Flicker(
        np.zeros(shape), np.full(shape, np.nan), np.zeros_like(X[:, :1, ::stride], complex)
    )
    for row, epoch in enumerate(epochs):
        X[row, :, : len(epoch)] = epoch.data
        times = epoch.times[::stride]
        for start in range(0, len(times), size):
            span = slice(start, min(start + size, len(times)))
            shown = log.at(times[span])
            flicker.angles[row, :, span], flicker.ages[row, :, span] = shown.angles, shown.ages
            flicker.refresh[row, :, span] = shown.refresh
    if not flicker.shown.any():
        raise InputError("The frame log shows no flicker during the cues. Check their clocks.")
    return X, flicker
