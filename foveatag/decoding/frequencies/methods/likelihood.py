"""The default method: how much likelier the EEG is with a tag's tones in it than without.

A tag evokes a tone at each harmonic of its frequency. If the flicker is phase-locked, each tone
has a known amplitude and phase on every channel. If not, only its spread over channels is known.
"""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from foveatag.decoding.evoked.whitening import whitener
from foveatag.decoding.frequencies.blocks import Block
from foveatag.decoding.frequencies.flicker import REFRESH_HZ, ComplexArray, Flicker
from foveatag.decoding.frequencies.methods.noise import (
    N_LAGS,
    NoiseLevel,
    NoiseSpread,
    apply_whitener,
)
from foveatag.decoding.frequencies.scoring import Reader, Sums
from foveatag.support.arrays import BoolArray, FloatArray

# A negative harmonic stands for the screen's rate less that harmonic.
LOCKED_HARMONICS = np.array([1, 2, 3, 4, 5, -1, -2, -3, -4])
FREE_HARMONICS = np.array([1, 2, 3])

# Attention waxes and wanes, so the response is tried at several sizes.
_AMPLITUDES = np.array([0.6, 1.0, 1.3])
_POWERS = np.array([0.5, 1.0, 2.0])

_PRIOR_BLOCKS = 3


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
        turning = flicker.harmonics(self.harmonics.max())
        mirrored = turning[:, :, : np.count_nonzero(self.harmonics < 0)].conj()
        return np.concatenate([turning, mirrored * flicker.refresh[:, :, np.newaxis]], axis=2)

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
    `levels (n_tags, n_tones)` is the noise that whitening leaves at each tone: more than 1 where
    the amplifier's filter has emptied other frequencies.
    """

    tones: Tones
    sources: ComplexArray
    background: FloatArray
    usable: BoolArray
    latency: float
    rise: float
    levels: FloatArray = field(default_factory=lambda: np.ones(()))

    def reader(self) -> Reader:
        level, spread = NoiseLevel(), NoiseSpread()

        @lru_cache(maxsize=16)
        def whitened(channels: bytes) -> tuple[FloatArray, ComplexArray]:
            taps = whitener(self.background, np.frombuffer(channels, dtype=bool))
            return taps, np.moveaxis(self.tones.gains(taps) @ self.sources, 2, 0).copy()

        def read(block: Block) -> Sums:
            eeg, channels, samples = block.whole(N_LAGS)
            channels = channels & self.usable
            # As a rule all trials have the same channels, and then one filter serves them all.
            montages = channels[:1] if (channels == channels[0]).all() else channels
            taps, sources = map(
                np.stack, zip(*(whitened(each.tobytes()) for each in montages), strict=True)
            )
            white = apply_whitener(taps, eeg[:, 0]) * samples[:, np.newaxis]
            white, weights = level.weigh(white, channels, samples)
            precision = spread.precision(white, weights, channels)
            return self._match(block.flicker, white, weights, precision, sources)

        return read

    def scores(self, sums: Sums) -> FloatArray:
        """Log-likelihood ratios, `(n_trials, n_tags)`."""
        noise = _dispersion(sums)[..., np.newaxis, np.newaxis]
        match, energy = sums["match"] / noise, sums["energy"] / noise[..., np.newaxis]
        if self.tones.locked:
            sizes = _AMPLITUDES[:, np.newaxis, np.newaxis]
            ratios = sizes * (2 * match.real.sum((2, 3)) - sizes * energy.real.sum((2, 3, 4)))
        else:
            energy, axes = np.linalg.eigh(energy)
            power = np.abs(axes.mT.conj() @ match[..., np.newaxis])[..., 0] ** 2
            sizes = _POWERS.reshape(-1, 1, 1, 1, 1)
            ratios = (power / (1 / sizes + energy) - np.log1p(sizes * energy)).sum(axis=(3, 4))
        return np.logaddexp.reduce(ratios, axis=0) - np.log(len(ratios))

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

    def _match(
        self,
        flicker: Flicker,
        white: FloatArray,
        weights: FloatArray,
        precision: FloatArray,
        sources: ComplexArray,
    ) -> Sums:
        """The matched filter. `sources` is `(n_trials, n_channels, n_tags, n_tones, n_sources)`."""
        strength = envelope(flicker.ages, self.latency, self.rise)
        carriers = self.tones.carriers(flicker) * strength[:, :, np.newaxis]
        carriers = carriers.reshape(len(carriers), -1, carriers.shape[3]).mT
        levels = np.broadcast_to(self.levels, sources.shape[2:4])
        probes = np.ascontiguousarray(carriers.conj() / levels.ravel())
        by_tone = len(white), -1, *levels.shape
        measured = _real_times(precision @ white * weights[:, np.newaxis], probes).reshape(by_tone)
        duration = (weights[:, np.newaxis] @ (probes * carriers).real).reshape(by_tone)[:, 0]
        filters = _real_times(precision, sources.reshape(*sources.shape[:2], -1))
        filters = filters.reshape(len(white), *sources.shape[1:])
        match = np.einsum("nckjs,nckj->nkjs", sources.conj(), measured)
        energy = np.einsum("nckjs,nckjr->nkjsr", sources.conj(), filters)
        energy *= duration[..., np.newaxis, np.newaxis]
        return {
            "match": match,
            "energy": energy,
            "squares": _squares(match),
            "energy_squares": np.einsum("nkjss->nk", energy).real ** 2,
        }


def _dispersion(sums: Sums) -> FloatArray:
    """How much more the match varies from block to block than the noise model says; at least 1.

    This checks the noise through each tag's own filter, on the EEG that is being decoded.
    """
    energy = np.einsum("nkjss->nk", sums["energy"]).real + 1e-150
    share = np.minimum(sums["energy_squares"] / energy**2, 1)
    found = sums["squares"] - share * _squares(sums["match"])
    prior = _PRIOR_BLOCKS * share * energy
    return np.maximum((found + prior) / ((1 - share) * energy + prior + 1e-150), 1)


def _squares(match: ComplexArray) -> FloatArray:
    return (match.real**2 + match.imag**2).sum(axis=(2, 3))


def _real_times(real: FloatArray, matrices: ComplexArray) -> ComplexArray:
    """`real @ matrices`, at half the cost of a complex product."""
    return (real @ matrices.view(float)).view(complex)
