"""Textbook filter-bank CCA. Tests compare with it too, so it needs none of the peers' packages."""

import numpy as np
from scipy import signal

from foveatag.acquisition.trials import Trials
from foveatag.support.arrays import FloatArray, IntArray

BANDS = [(6, 90), (14, 90), (22, 90)]


def textbook_fbcca(X: FloatArray, trials: Trials) -> IntArray:
    """Chen et al. 2015, with zero-phase filters, three bands and three harmonics."""
    cycles = np.multiply.outer(np.arange(X.shape[2]) / trials.sfreq, [1, 2, 3])
    angles = 2 * np.pi * np.multiply.outer(np.asarray(trials.frequencies), cycles)
    waves = np.linalg.qr(np.concatenate([np.sin(angles), np.cos(angles)], axis=2))[0]
    scores = np.zeros((len(X), len(waves)))
    for number, edges in enumerate(BANDS, start=1):
        band = signal.butter(4, edges, "bandpass", fs=trials.sfreq, output="sos")
        eeg = np.linalg.qr(signal.sosfiltfilt(band, X).mT)[0]
        correlations = np.linalg.svd(eeg.mT[:, np.newaxis] @ waves, compute_uv=False)[..., 0]
        scores += (number**-1.25 + 0.25) * correlations**2
    return scores.argmax(axis=1)
