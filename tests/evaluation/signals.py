"""Synthetic recordings with markers, as other programs would save them."""

import warnings

import mne
import numpy as np

from foveatag.errors import FoveatagWarning
from foveatag.evaluation import load_people, load_trials

SFREQ = 128.0
HERTZ = (8.0, 10.0, 12.0)
NAMES = ["O1", "Oz", "O2"]
CODES = np.random.default_rng(5).integers(0, 2, (4, 30))


def flicker(n_trials=12, seed=0, delay=0.0, every=3.0):
    """EEG in volts with trials of 2 s from 1 s on, and each trial's onset and target."""
    onsets, y = 1 + every * np.arange(n_trials), np.arange(n_trials) % 3
    eeg = np.random.default_rng(seed).normal(0, 1e-5, (3, round((onsets[-1] + 6) * SFREQ)))
    for onset, target in zip(onsets + delay, y, strict=True):
        wave = 6e-6 * np.sin(2 * np.pi * HERTZ[target] * np.arange(256) / SFREQ)
        eeg[:, round(onset * SFREQ) :][:, :256] += wave
    return eeg, onsets, y


def coded(codes, y, sfreq, bit_rate, seconds, seed=0):
    """Trials `(n_trials, 3, n_times)` with a response 0.1 s after each change of level."""
    ticks = np.arange(round(seconds * sfreq))
    levels = codes[y][:, (ticks * bit_rate // sfreq).astype(int) % codes.shape[1]]
    late = np.pad(levels - 0.5, [(0, 0), (round(0.1 * sfreq), 0)])[:, np.newaxis, : len(ticks)]
    return 1e-5 * (late + np.random.default_rng(seed).normal(0, 0.8, (len(y), 3, len(ticks))))


def raw_with(names, durations=0.0, **options):
    """`names` label the three targets."""
    eeg, onsets, y = flicker(**options)
    raw = mne.io.RawArray(eeg, mne.create_info(NAMES, SFREQ, "eeg"), verbose="error")
    return raw.set_annotations(mne.Annotations(onsets, durations, [names[at] for at in y]))


def quietly(source, *, many=False, **options):
    with warnings.catch_warnings(action="ignore", category=FoveatagWarning):
        return (load_people if many else load_trials)(source, **options)
