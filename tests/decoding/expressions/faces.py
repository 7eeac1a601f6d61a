"""Simulated facial EMG on four channels."""

import numpy as np

from foveatag.streams import Samples

SFREQ = 250.0
EFFORT = {
    "neutral": [1, 1, 1, 1],
    "happy": [6, 6, 1, 1],
    "angry": [1, 1, 5, 5],
    "wink": [5, 1, 3, 1],
}


def raw_emg(labels, n_times=125, seed=0):
    """A window for each label, on an offset and with mains hum, in volts."""
    rng = np.random.default_rng(seed)
    effort = np.array([EFFORT[label] for label in labels])[..., np.newaxis]
    muscle = effort * rng.normal(size=(len(labels), 4, n_times))
    return 1e-5 * (muscle + 2000 + 10 * np.sin(2 * np.pi * 50 * np.arange(n_times) / SFREQ))


def labelled(seed=0, repeats=12):
    y = np.repeat(list(EFFORT), repeats)
    return raw_emg(y, seed=seed), y


def performance(labels, seconds=2):
    """One expression after another."""
    return Samples.regular(np.hstack(raw_emg(labels, int(seconds * SFREQ), seed=5)), sfreq=SFREQ)


def in_chunks(processor, samples, cuts):
    parts = np.split(np.arange(len(samples)), sorted(cuts))
    chunks = [Samples(samples.data[:, part], samples.times[part]) for part in parts]
    return [output for chunk in chunks for output in processor.process(chunk)]
