"""Simulated EEG of a viewer who attends periodic flicker. The response knows only the frames."""

import numpy as np
from scipy import signal

from foveatag.frames import Cue, FrameLog
from foveatag.stimulus import FlickerSchedule
from foveatag.streams import Samples

FREQUENCIES = np.array([9.0, 12.0, 12.0, 14.5])
PHASES = np.array([0.0, 0.0, np.pi, np.pi / 2])
DISTINCT = np.array([9.0, 11.0, 13.0, 15.0])
PATTERN = np.array([0.1, 0.5, 1.0, 0.6, -0.2, 0.0])
SFREQ = 250.0


def eeg_from(drive, rng, *, sfreq=SFREQ, latency=0.1, strength=1.0, slip=0.0):
    """Volts `(..., n_channels, n_times)` evoked by `drive (..., n_times)`, which is 0 at rest.

    By the end, a share `slip` of the pattern has moved to other channels.
    """
    moved = np.outer(np.roll(PATTERN, 2) - PATTERN, np.linspace(0, slip, drive.shape[-1]))
    lags = np.arange(round(0.5 * sfreq)) / sfreq - latency
    kernel = -lags / 0.015 * np.exp(-((lags / 0.015) ** 2) / 2) * 25 / sfreq
    response = signal.lfilter(kernel, 1, drive)[..., np.newaxis, :] * (
        PATTERN[:, np.newaxis] + moved
    )
    white = rng.normal(size=response.shape) * np.sqrt(sfreq / 250)
    slow = signal.lfilter([50 / sfreq], [1, 25 / sfreq - 1], rng.normal(size=white.shape))
    mixing = np.random.default_rng(0).normal(size=(len(PATTERN), len(PATTERN))) / 2
    return 1e-5 * (2 * strength * response + 0.6 * white + mixing @ slow)


def trials(repeats, *, locked=True, seconds=1.5, seed=0, rest=False, sfreq=SFREQ, **viewer):
    rng = np.random.default_rng(seed)
    y = np.tile(np.arange(-rest, 4), repeats)
    phases = PHASES[y] if locked else rng.uniform(0, 2 * np.pi, len(y))
    frequencies = (FREQUENCIES if locked else DISTINCT)[y]
    flips = np.floor(np.arange(round(seconds * sfreq)) * 60 / sfreq) / 60
    cycles = (np.outer(frequencies, flips) + phases[:, np.newaxis] / (2 * np.pi) + 1e-6) % 1
    drive = ((cycles < 0.5) - 0.5) * (y >= 0)[:, np.newaxis]
    return eeg_from(drive, rng, sfreq=sfreq, **viewer), y


def session(
    looks, *, seconds=2.0, pause=0.5, restart=True, refresh=60.0, seed=0, start=100.0, **viewer
):
    """Samples, frames and cues. A look of None attends nothing; 2 % of the frames are dropped."""
    rng, period = np.random.default_rng(seed), seconds + pause
    flips = np.arange(round(len(looks) * period * refresh)) / refresh
    flips = flips[(rng.random(len(flips)) > 0.02) | ((flips + 1e-9) % period < 1 / refresh)]
    within = (flips + 1e-9) % period
    schedule = FlickerSchedule(FREQUENCIES, phases=PHASES)
    levels = np.array([schedule.levels_at(time) for time in (within if restart else flips + 0.31)])
    levels[within >= seconds] = np.nan
    times = np.arange(round(len(looks) * period * SFREQ)) / SFREQ
    attended = np.array([-1 if look is None else look for look in looks])[
        (times // period).astype(int)
    ]
    seen = levels[np.searchsorted(flips, times, side="right") - 1, attended] - 0.5
    eeg = eeg_from(np.nan_to_num(seen) * (attended >= 0), rng, **viewer)
    starts = start + period * np.arange(len(looks))
    cues = [Cue(at, at + seconds, tag) for at, tag in zip(starts, looks, strict=True)]
    return Samples(eeg, times + start), FrameLog(flips + start, levels), cues


def run_stream(stream, samples, frames, step=0.1):
    """The times of the evidence, and its probabilities."""
    edges = np.arange(samples.times[0], samples.times[-1] + step, step)
    updates = (
        stream.update(samples.between(start, stop), frames.between(start, stop))
        for start, stop in zip(edges, [*edges[1:], np.inf], strict=True)
    )
    evidence = [each for each in updates if each is not None]
    return np.array([e.time for e in evidence]), np.array([e.probabilities for e in evidence])
