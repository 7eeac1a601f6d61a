"""Training and decoding on what the screen really showed, by the streams that run live."""

from dataclasses import replace
from typing import Any

import numpy as np

from foveatag.acquisition.trials import Trials
from foveatag.decoding.evidence import Selection
from foveatag.decoding.evoked.stopping import select_when_sure
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray

STEP_SECONDS = 0.05
_PAUSE_SECONDS = 5.0  # Between trials, so that a decoder takes each for a run of its own.


class TrialReader:
    """One of foveatag's fitted decoders, on the first `seconds` of some trials.

    A trial that the screen showed as planned is decoded whole. Any other goes through the live
    stream, which reads its frames, but is a little less sure, since it allows for shifts of gaze.
    """

    def __init__(self, decoder: Any, trials: Trials, seconds: float) -> None:
        self._decoder, self._sfreq, self._seconds = decoder, trials.sfreq, seconds
        self._is_planned = np.array([_is_as_planned(trials, at) for at in range(len(trials.y))])
        trials = replace(trials, X=trials.X[..., : round(seconds * trials.sfreq) + 2])
        self._planned, self._others = (
            trials.without(~self._is_planned),
            trials.without(self._is_planned),
        )
        self._course = (
            posteriors_on_frames(decoder, self._others, seconds, idle=False)
            if len(self._others.y)
            else None
        )
        self._n_tags = trials.n_classes

    def probabilities(self, seconds: float) -> FloatArray:
        """`(n_trials, n_tags)` after so many seconds."""
        found = np.empty((len(self._is_planned), self._n_tags))
        if self._is_planned.any():
            found[self._is_planned] = self._decoder.predict_proba(self._first(seconds))
        if self._course is not None:
            posteriors, times = self._course
            found[~self._is_planned] = posteriors[:, np.abs(times - seconds).argmin()]
        return found

    def select(self, *, error_rate: float, idle: bool) -> list[Selection]:
        planned, others = [], []
        if self._is_planned.any():
            planned = self._decoder.select(self._first(self._seconds), error_rate, idle)
        if (course := self._course) is not None:
            if idle:
                course = posteriors_on_frames(self._decoder, self._others, self._seconds, idle=True)
            others = select_when_sure(*course, error_rate=error_rate, idle=idle)
        queues = {True: iter(planned), False: iter(others)}
        return [next(queues[is_planned]) for is_planned in self._is_planned.tolist()]

    def _first(self, seconds: float) -> FloatArray:
        return self._planned.X[..., : round(seconds * self._sfreq)]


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


def _is_as_planned(trials: Trials, at: int) -> bool:
    """Whether no frame was dropped, and each showed what the codes or frequencies say."""
    if trials.frames is None:
        return True
    log = trials.frames[at].between(-np.inf, trials.seconds)
    intervals = np.diff(log.times)
    if (
        not len(intervals)
        or abs(log.times[0]) > 1e-3
        or intervals.max() > 1.5 * np.median(intervals)
    ):
        return False
    if trials.codes is not None and trials.bit_rate:
        bits = np.arange(int(log.times[-1] * trials.bit_rate))
        early_and_late = (bits + np.array([[0.15], [0.85]])) / trials.bit_rate
        shown = log.levels[np.maximum(log.times.searchsorted(early_and_late) - 1, 0)]
        return np.allclose(shown, trials.codes.T[bits % trials.codes.shape[1]], atol=0.01)
    if trials.frequencies is None or trials.phases is None:
        return False
    # A frame's level is that of its start or of its middle.
    moments = log.times + np.array([[0.0], [np.median(intervals) / 2]])
    waves = np.sin(2 * np.pi * moments[..., np.newaxis] * trials.frequencies + trials.phases)
    return bool(np.all((((log.levels - 0.5) * waves > 0) | (np.abs(waves) < 0.3)).any(axis=0)))


def _one_trial(trials: Trials, at: int, seconds: float) -> tuple[Samples, FrameLog]:
    """Up to its last sample. A last flip with no tags tells a decoder that the log is complete."""
    assert trials.frames is not None
    X = trials.X[at, :, : round(seconds * trials.sfreq)].astype(float, copy=False)
    n_times = int(np.flatnonzero(np.isfinite(X).any(axis=0)).max(initial=0)) + 1
    end = n_times / trials.sfreq
    last = FrameLog(np.array([end]), np.full((1, trials.n_classes), np.nan))
    shown = FrameLog.join([trials.frames[at].between(-np.inf, end), last])
    return Samples.regular(X[:, :n_times], sfreq=trials.sfreq), shown
