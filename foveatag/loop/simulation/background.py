"""The simulated viewer's electrodes, and the noise that they pick up."""

import math

import numpy as np
from scipy import signal

from foveatag.support.arrays import FloatArray

# How strongly each electrode picks up the visual cortex, the alpha rhythm and blinks.
ELECTRODES = {
    "Fpz": (-0.15, 0.1, 1.0),
    "T7": (0.05, 0.3, 0.1),
    "O1": (0.75, 0.9, 0.0),
    "POz": (0.6, 1.0, 0.02),
    "Oz": (1.0, 0.8, 0.0),
    "Iz": (0.7, 0.5, 0.0),
    "O2": (0.75, 0.9, 0.0),
    "T8": (0.05, 0.3, 0.1),
}


class Background:
    """EEG of no interest: drifting sources that the electrodes share, alpha, blinks and hum."""

    _N_SOURCES = 12
    _BLINK_EVERY = 4.3

    def __init__(self, sfreq: float, rng: np.random.Generator) -> None:
        self._rng = rng
        _, self._alpha, self._blink = np.array(list(ELECTRODES.values())).T[:, :, np.newaxis]
        n_channels = len(ELECTRODES)
        self._mixing = 3e-6 * rng.normal(0.8, 0.4, (n_channels, self._N_SOURCES))
        self._hum = 4e-6 * rng.uniform(0.5, 1.5, (n_channels, 1))
        self._offset = 1e-3 * rng.normal(size=(n_channels, 1))
        self._memory = math.exp(-2 * math.pi * 3.0 / sfreq)
        self._resonance = signal.iirpeak(10.0, 8.0, fs=sfreq)
        self._alpha_volts = 4e-6 * math.sqrt(sfreq)
        self._drift_state = np.zeros((self._N_SOURCES, 1))
        self._alpha_state = np.zeros(2)

    def __call__(self, times: FloatArray) -> FloatArray:
        white = self._rng.normal(size=(len(times), self._N_SOURCES + 1 + len(ELECTRODES))).T
        sources, rhythm, sensors = np.split(white, [self._N_SOURCES, self._N_SOURCES + 1])
        gain = math.sqrt(1 - self._memory**2)
        drift, self._drift_state = signal.lfilter(
            [gain], [1, -self._memory], sources, zi=self._drift_state
        )
        alpha, self._alpha_state = signal.lfilter(*self._resonance, rhythm[0], zi=self._alpha_state)
        blinks = 90e-6 * np.exp(-0.5 * ((times % self._BLINK_EVERY - 2.0) / 0.06) ** 2)
        return (
            self._mixing @ drift
            + self._alpha * self._alpha_volts * alpha
            + self._blink * blinks
            + self._hum * np.sin(2 * np.pi * 50 * times)
            + 1.2e-6 * sensors
            + self._offset
        )
