"""Training and decoding on what the screen really showed, by the streams that run live."""

from typing import Any

import numpy as np

from foveatag.acquisition.trials import Trials
from foveatag.arrays import FloatArray
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples

STEP_SECONDS = 0.05
_PAUSE_SECONDS = 5.0  # Between trials, so that a decoder takes each for a run of its own.


def fit_on_frames(decoder: Any, trials: Trials) -> Any:
    samples, logs, cues, start = [], [], [], 0.0
    for at, tag in enumerate(trials.y.tolist()):
        eeg, shown = _one_trial(trials, at, trials.seconds)
        start += _PAUSE_SECONDS - min(0.0, shown.times[0])
        samples.append(Samples(eeg.data, eeg.times + start))
        logs.append(FrameLog(shown.times + start, shown.levels))
        cues.append(Cue(start, start + len(eeg) / trials.sfreq, tag))
        start = float(np.ceil(start + trials.seconds))
    return decoder.fit_stream(Samples.join(samples), FrameLog.join(logs), cues)


def posteriors_on_frames(
    decoder: Any, trials: Trials, seconds: float, *, idle: bool
) -> tuple[FloatArray, FloatArray]:
    """Each tag's probability `(n_trials, n_steps, n_tags)` after `times (n_steps,)` seconds."""
    n_steps, n_tags = max(1, round(seconds / STEP_SECONDS)), trials.n_classes
    times = np.minimum(np.arange(1, n_steps + 1) * STEP_SECONDS, seconds).round(6)
    # A step is complete with the sample at its end.
    ends = np.ceil(times * trials.sfreq).astype(int) + 1
    posteriors = np.full((len(trials.y), n_steps, n_tags), 0.0 if idle else 1 / n_tags)
    for at, course in enumerate(posteriors):
        eeg, shown = _one_trial(trials, at, seconds + 2 / trials.sfreq)
        stream, no_frames = decoder.stream(n_tags, idle=idle), FrameLog.empty(n_tags)
        stream.reset(0.0)
        for step, (first, last) in enumerate(zip([0, *ends[:-1]], ends, strict=True)):
            part = Samples(eeg.data[:, first:last], eeg.times[first:last])
            evidence = stream.update(part, no_frames if step else shown)
            if evidence is not None and np.isfinite(evidence.probabilities).any():
                course[step:] = np.nan_to_num(evidence.probabilities)
    return posteriors, times


def _one_trial(trials: Trials, at: int, seconds: float) -> tuple[Samples, FrameLog]:
    """Up to its last sample. A last flip with no tags tells a decoder that the log is complete."""
    assert trials.frames is not None
    X = trials.X[at, :, : round(seconds * trials.sfreq)].astype(float, copy=False)
    n_times = int(np.flatnonzero(np.isfinite(X).any(axis=0)).max(initial=0)) + 1
    end = n_times / trials.sfreq
    last = FrameLog(np.array([end]), np.full((1, trials.n_classes), np.nan))
    shown = FrameLog.join([trials.frames[at].between(-np.inf, end), last])
    return Samples.regular(X[:, :n_times], sfreq=trials.sfreq), shown
