"""The default method: how much likelier the EEG is with a tag's tones in it than without.

A tag evokes a tone at each harmonic of its frequency. If the flicker is phase-locked, each tone
has a known amplitude and phase on every channel. If not, only its spread over channels is known.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import logsumexp

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.evoked.whitening import whitener
from foveatag.decoding.frequencies.blocks import Block
from foveatag.decoding.frequencies.flicker import REFRESH_HZ, ComplexArray, Flicker
from foveatag.decoding.frequencies.methods.noise import N_LAGS, PresentNoise
from foveatag.decoding.frequencies.scoring import Reader, Sums

# A negative harmonic stands for the screen's rate less that harmonic.
LOCKED_HARMONICS = np.array([1, 2, 3, 4, 5, -1, -2, -3, -4])
FREE_HARMONICS = np.array([1, 2, 3])

# Attention waxes and wanes, so the response is tried at several sizes.
_AMPLITUDES = np.array([0.6, 1.0, 1.3])
_POWERS = np.array([0.5, 1.0, 2.0])


@dataclass(frozen=True, eq=False)
class Tones:
    """The tones that tags of these `frequencies` evoke in EEG sampled at `rate`."""

    frequencies: FloatArray
    rate: float
    locked: bool

    @property
    def harmonics(self) -> np.ndarray:
        return LOCKED_HARMONICS if self.locked else FREE_HARMONICS

    @property
    def hertz(self) -> FloatArray:
        """`(n_tags, n_tones)`."""
        return np.outer(self.frequencies, self.harmonics) + REFRESH_HZ * (self.harmonics < 0)

    @property
    def distinct(self) -> BoolArray:
        """False for a tone that the rate cannot carry, or that repeats an earlier one."""
        hertz = self.hertz
        repeats = np.tril(np.abs(hertz[:, :, None] - hertz[:, None]) < 0.5, -1).any(axis=2)
        return (self.harmonics == 1) | ((hertz > 4) & (hertz < 0.45 * self.rate) & ~repeats)

    def carriers(self, flicker: Flicker) -> ComplexArray:
        """`(n_trials, n_tags, n_tones, n_times)`."""
        harmonics = self.harmonics[:, np.newaxis]
        turning = np.exp(1j * harmonics * flicker.angles[:, :, np.newaxis])
        return turning * np.where(harmonics < 0, flicker.refresh[:, :, np.newaxis], 1.0)

    def gains(self, taps: FloatArray) -> ComplexArray:
        """What a whitening filter does to each, `(n_tags, n_tones, n_channels, n_channels)`."""
        delays = np.exp(-2j * np.pi * self.hertz[..., np.newaxis] * np.arange(N_LAGS) / self.rate)
        return np.einsum("kjl,wcl->kjwc", delays, taps, optimize=True)


def envelope(ages: FloatArray, latency: float, rise: float) -> FloatArray:
    """The response's strength, which is half of its last `latency` seconds into the flicker."""
    return np.nan_to_num(np.clip(0.5 + (ages - latency) / rise, 0, 1))


@dataclass(frozen=True, eq=False)
class ToneModel:
    """`sources (n_tags, n_tones, n_channels, n_sources)` are the tones as they reach the scalp.

    `background` is the covariance of lagged EEG, over the channels that were `usable`.
    """

    tones: Tones
    sources: ComplexArray
    background: FloatArray
    usable: BoolArray
    latency: float
    rise: float

    def reader(self) -> Reader:
        noise = PresentNoise()

        @lru_cache(maxsize=16)
        def whitened(channels: bytes) -> tuple[FloatArray, ComplexArray]:
            taps = whitener(self.background, np.frombuffer(channels, dtype=bool))
            return taps.reshape(len(taps), -1), self.tones.gains(taps) @ self.sources

        return lambda block: self._read(block, noise, whitened)

    def scores(self, sums: Sums) -> FloatArray:
        """Log-likelihood ratios, `(n_trials, n_tags)`."""
        if self.tones.locked:
            match, energy = (sums[name].real.sum(axis=(2, 3, 4)) for name in ("match", "energy"))
            sizes = _AMPLITUDES[:, np.newaxis, np.newaxis]
            ratios = 2 * sizes * match - sizes**2 * energy
        else:
            energy, axes = np.linalg.eigh(sums["energy"])
            match = np.abs(axes.mT.conj() @ sums["match"])[..., 0] ** 2
            sizes = _POWERS.reshape(-1, 1, 1, 1, 1)
            ratios = (match / (1 / sizes + energy) - np.log1p(sizes * energy)).sum(axis=(3, 4))
        return logsumexp(ratios, axis=0) - np.log(len(ratios))

    def pattern(self) -> FloatArray:
        """How strongly each channel carries the response, at most 1."""
        power = np.einsum("kjcs,kjds->cd", self.sources, self.sources.conj()).real
        main = np.linalg.eigh(power)[1][:, -1]
        return main / main[np.abs(main).argmax()]

    def response(self, phases: FloatArray) -> tuple[FloatArray | None, FloatArray | None]:
        """Times from the onset, and the first tag's response at them, if it is phase-locked."""
        if not self.tones.locked:
            return None, None
        times = np.arange(0, 0.8, 1 / self.tones.rate)
        carriers = self.tones.carriers(Flicker.from_onset(self.tones.frequencies, phases, times))
        steady = (self.sources[0, :, :, 0] @ self.pattern() @ carriers[0, 0]).real
        return times, steady * envelope(times, self.latency, self.rise)

    def _read(
        self,
        block: Block,
        noise: PresentNoise,
        whitened: Callable[[bytes], tuple[FloatArray, ComplexArray]],
    ) -> Sums:
        lagged, channels, samples = block.lagged(N_LAGS)
        channels &= self.usable
        # As a rule all trials have the same channels, and then one filter serves them all.
        montages = channels[:1] if (channels == channels[0]).all() else channels
        taps, sources = map(np.stack, zip(*(whitened(m.tobytes()) for m in montages), strict=True))
        white, weights, precision = noise.weigh(taps @ lagged[:, 0], channels, samples)

        strength = envelope(block.flicker.ages, self.latency, self.rise)
        carriers = self.tones.carriers(block.flicker) * strength[:, :, np.newaxis]
        measured = _multiply(carriers.conj(), (white * weights[:, np.newaxis]).mT)
        duration = _multiply(np.abs(carriers) ** 2, weights[..., np.newaxis])
        filters = _multiply(sources.mT.conj(), precision)
        return {
            "match": filters @ measured[..., np.newaxis],
            "energy": filters @ sources * duration[..., np.newaxis],
        }


def _multiply(rows: np.ndarray, matrices: FloatArray) -> np.ndarray:
    """Each trial's `rows (n_trials, ..., n)` times its matrix, as one product and not many."""
    products = rows.reshape(len(rows), -1, rows.shape[-1]) @ matrices
    return products.reshape(len(products), *rows.shape[1:-1], -1)
