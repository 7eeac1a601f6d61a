"""EEG in which nothing responds, as all sorts of amplifiers would deliver it."""

from dataclasses import dataclass

import numpy as np
from scipy import signal

_WARM_UP_SECONDS = 2.0


@dataclass(frozen=True)
class Amplifier:
    """`lines` are steady sinusoids, as (Hz, amplitude over that of the noise)."""

    sfreq: float = 256.0
    n_channels: int = 8
    low: float | None = None
    high: float | None = None
    order: int = 4
    zero_phase: bool = True
    slope: float = 0.0  # The power of the background falls as 1 / f ** slope.
    mixing: float = 0.0  # How much the channels share.
    lines: tuple[tuple[float, float], ...] = ()
    seed: int = 0

    @classmethod
    def at_random(cls, seed):
        rng = np.random.default_rng(seed)
        sfreq = float(rng.choice([125, 128, 200, 250, 256, 500]))
        n_lines = rng.integers(0, 4)
        return cls(
            sfreq=sfreq,
            n_channels=int(rng.choice([1, 2, 4, 8, 16])),
            low=[None, 0.5, 2.0, 5.0][rng.integers(4)],
            high=[None, 20.0, 30.0, 45.0][rng.integers(4)],
            order=int(rng.choice([2, 4, 8])),
            zero_phase=bool(rng.integers(2)),
            slope=float(rng.uniform(0, 2)),
            mixing=float(rng.choice([0, 0.5, 3])),
            lines=tuple(
                zip(rng.uniform(7, 60, n_lines), rng.uniform(0.1, 2, n_lines), strict=True)
            ),
            seed=seed,
        )

    def trials(self, n_trials, seconds):
        """`(n_trials, n_channels, n_times)` in volts, cut in turn from one recording."""
        rng = np.random.default_rng([self.seed, 1])
        n_times, edge = round(seconds * self.sfreq), round(_WARM_UP_SECONDS * self.sfreq)
        length = n_trials * n_times + 2 * edge
        hertz = np.fft.rfftfreq(length, 1 / self.sfreq)
        spectra = np.fft.rfft(rng.normal(size=(self.n_channels, length)))
        eeg = np.fft.irfft(spectra / np.maximum(hertz, 1) ** (self.slope / 2), length)
        eeg += self.mixing * rng.normal(size=(self.n_channels,) * 2) @ eeg
        eeg /= eeg.std()
        for frequency, size in self.lines:
            turns = frequency * np.arange(length) / self.sfreq + rng.random()
            eeg += size * rng.normal(size=(self.n_channels, 1)) * np.sin(2 * np.pi * turns)
        apply = signal.sosfiltfilt if self.zero_phase else signal.sosfilt
        for corner, kind in ((self.low, "highpass"), (self.high, "lowpass")):
            if corner is not None:
                eeg = apply(
                    signal.butter(self.order, corner, kind, fs=self.sfreq, output="sos"), eeg
                )
        return 1e-5 * eeg[:, edge:-edge].reshape(self.n_channels, n_trials, n_times).swapaxes(0, 1)
