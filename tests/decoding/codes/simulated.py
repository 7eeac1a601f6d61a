"""Simulated EEG for code decoders. Its response is not of the decoder's own making."""

import itertools

import numpy as np
from scipy import signal

from foveatag.decoding.focus import FocusTracker
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples

CODES = np.random.default_rng(0).integers(0, 2, (8, 127)).astype(float)
FINE = 2000


def frames_of(codes, seconds, *, start=0.0, refresh=60.0):
    elapsed = np.arange(round(seconds * refresh)) / refresh
    return FrameLog(start + elapsed, codes.T[(elapsed * 60 + 1e-6).astype(int) % codes.shape[1]])


def record(frames, cues, *, sfreq=250.0, n_channels=4, lag=0.0, size=1.0, seed=0, stop=None):
    """Volts from the first flip on: a response to each rise of the cued tag, in coloured noise."""
    start = frames.times[0]
    seconds = (frames.times[-1] + 1 / 60 if stop is None else stop) - start
    rises = np.maximum(np.diff(np.nan_to_num(frames.levels), axis=0, prepend=0.0), 0)
    impulses = np.zeros(round((seconds + 1) * FINE))
    for cue in cues:
        during = (frames.times >= cue.start) & (frames.times < cue.stop)
        when = np.round((frames.times[during] - start + lag) * FINE).astype(int)
        impulses[when] += rises[during, cue.tag]
    age = np.arange(0, 0.25, 1 / FINE)
    peaks = [(-0.6, 0.07, 0.008), (1.0, 0.1, 0.011), (-0.5, 0.14, 0.018)]
    wave = sum(height * np.exp(-0.5 * ((age - at) / width) ** 2) for height, at, width in peaks)
    evoked = signal.fftconvolve(impulses, wave)
    times = np.arange(round(seconds * sfreq)) / sfreq
    source = np.interp(times * FINE, np.arange(len(evoked)), evoked)
    white = np.random.default_rng(seed).normal(size=(n_channels + 1, len(times)))
    white *= np.sqrt(sfreq / 250)
    slow = signal.lfilter([60 / sfreq], [1, -np.exp(-30 / sfreq)], white[-1])
    pattern = np.linspace(1.0, -0.3, n_channels)[:, np.newaxis]
    return Samples(1e-6 * (size * pattern * source + 1.5 * white[:-1] + 4 * slow), start + times)


def trials(codes=CODES, *, n_trials=16, seconds=2.0, seed=0, **options):
    frames = frames_of(codes, seconds)
    y = np.arange(n_trials) % len(codes)
    X = [
        record(frames, [Cue(0.0, seconds, tag)], seed=(seed, index), stop=seconds, **options).data
        for index, tag in enumerate(y)
    ]
    return np.array(X), y


def looks(*tags, seconds=4.0, start=0.0):
    """Cues for one look after another. None is a look at no tag."""
    spans = [(start + seconds * index, tag) for index, tag in enumerate(tags)]
    return [Cue(begin, begin + seconds, tag) for begin, tag in spans if tag is not None]


def play(stream, samples, frames, chunk_seconds=0.25):
    """All the evidence, when samples and frames arrive together."""
    edges = np.arange(samples.times[0], samples.times[-1] + 2 * chunk_seconds, chunk_seconds)
    spans = itertools.pairwise(edges)
    updates = [stream.update(samples.between(*span), frames.between(*span)) for span in spans]
    return [evidence for evidence in updates if evidence is not None]


def focus_changes(all_evidence):
    tracker = FocusTracker()
    events = [event for evidence in all_evidence for event in tracker.update(evidence)]
    return [event for event in events if event.kind != "maintained"]


def triggered(all_evidence):
    return [event.tag for event in focus_changes(all_evidence) if event.kind == "triggered"]
