"""The method that needs no calibration: how far a tag's harmonics stand out of the spectrum.

The noise is measured in the trial itself, beside each harmonic, so it holds under any filter. The
tags are ranked by a plain signal-to-noise ratio. How sure the best may be is set by a stricter
test: the likelihood ratio of tones that share one unknown scalp pattern, against both noise and
a spectral line at a nearby frequency.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import expit

from foveatag.decoding.frequencies.blocks import Block
from foveatag.decoding.frequencies.filtering import MAINS_HZ
from foveatag.decoding.frequencies.flicker import ComplexArray
from foveatag.decoding.frequencies.methods.covariances import inverse_root
from foveatag.decoding.frequencies.methods.noise import NoiseLevel
from foveatag.decoding.frequencies.scoring import Reader, Sums
from foveatag.support.arrays import BoolArray, FloatArray

EXPECTED_SNR = np.array([2.5, 2.0, 1.0, 0.4])
"""What each harmonic is expected to gain in signal-to-noise ratio in a second."""

LINE_OFFSETS_HZ = (0.12, 1.2)
"""A peak this far from a harmonic is taken for a spectral line, and not for the response."""

_CLOCK_TOLERANCE = 0.005
_HIGHEST_HZ = 90.0
_STEP_HZ = 0.1
_PRE_EMPHASIS = 0.95
_TINY = 1e-12

# For the ranking: each harmonic's weight, the share of the score that needs no common pattern,
# and how far the channels are decorrelated band by band.
_HARMONIC_WEIGHTS = np.array([0.7, 0.63, 0.39, 0.18])
_DIFFUSE_SHARE = 0.3
_BAND_HZ, _BAND_SHARE = 8.0, 0.4

# Log odds of a response against a line that fits equally: to pick a tag, and to be sure of it.
_ODDS_TO_PICK, _ODDS_TO_BE_SURE = 5.0, 1.0
# A fundamental that is a little off may be a rounded frequency, so it keeps this much of its SNR.
_KEPT_OF_LINE = np.array([7.0, 1.0, 1.0, 1.0])
# A line may also fall right on a higher harmonic, so that alone never makes a tag sure.
_MOST_LEAD = np.array([np.inf, 0.5, 0.5, 0.5])


@dataclass(frozen=True, eq=False)
class SpectralTest:
    frequencies: FloatArray
    rate: float

    @cached_property
    def _hertz(self) -> FloatArray:
        """`(n_tags, n_harmonics)`."""
        return np.outer(self.frequencies, np.arange(1, len(EXPECTED_SNR) + 1))

    @cached_property
    def _grid(self) -> FloatArray:
        top = min(max(70.0, self._hertz[self._audible].max() + 8), 0.49 * self.rate)
        return np.arange(min(3.0, self.frequencies.min() / 2), top, _STEP_HZ)

    @cached_property
    def _audible(self) -> BoolArray:
        """False for a harmonic that the rate cannot carry, or that lies in a mains notch."""
        clear = np.abs(self._hertz[..., np.newaxis] - MAINS_HZ).min(axis=2) > 1.5
        clear &= self._hertz <= min(0.45 * self.rate, _HIGHEST_HZ)
        clear[:, 0] = True
        return clear

    @cached_property
    def _windows(self) -> FloatArray:
        """A wide and a narrow window on the grid, `(2, n_tags, n_harmonics, n_grid)`."""
        widths = np.stack([np.clip(0.18 * self._hertz, 2.5, 7.0), np.ones_like(self._hertz)])
        offsets = self._grid - np.minimum(self._hertz, self._grid[-1])[..., np.newaxis]
        return np.exp(-((offsets / widths[..., np.newaxis]) ** 2) / 2)

    @cached_property
    def _line_bins(self) -> tuple[np.ndarray, np.ndarray]:
        """Where a line is looked for, and the bins at half the nearest offset."""
        nearest = np.maximum(LINE_OFFSETS_HZ[0], _CLOCK_TOLERANCE * self._hertz)
        count = round((LINE_OFFSETS_HZ[1] - LINE_OFFSETS_HZ[0]) / _STEP_HZ)
        return self._bins_from(nearest, count), self._bins_from(nearest / 2, 1)

    def _bins_from(self, nearest: FloatArray, count: int) -> np.ndarray:
        """So many bins on each side of the tones, `(n_tags, n_harmonics, 2 * count)`."""
        steps, nearest = np.arange(count), nearest[..., np.newaxis]
        centre = (self._hertz[..., np.newaxis] - self._grid[0]) / _STEP_HZ
        below = np.floor(centre - nearest / _STEP_HZ) - steps
        above = np.ceil(centre + nearest / _STEP_HZ) + steps
        return np.concatenate([below, above], axis=2).clip(0, len(self._grid) - 1).astype(int)

    def reader(self) -> Reader:
        level, n_read = NoiseLevel(), 0
        turns = -2j * np.pi * self._grid / self.rate
        within_block = np.empty((0, len(turns)), complex)

        def read(block: Block) -> Sums:
            nonlocal n_read, within_block
            lagged, channels, samples = block.lagged(2)
            slopes = lagged[:, 0, ::2] - _PRE_EMPHASIS * lagged[:, 0, 1::2]
            eeg, weights = level.weigh(slopes, channels, samples)
            eeg = eeg * weights[:, np.newaxis]
            n_times = eeg.shape[2]
            if len(within_block) < n_times:
                within_block = np.exp(np.outer(np.arange(n_times), turns))
            fourier = within_block[:n_times] * np.exp(turns * n_read)
            n_read += n_times
            waves = block.flicker.references(len(EXPECTED_SNR))
            sines, cosines = np.split(waves @ eeg.mT[:, np.newaxis], 2, axis=2)
            return {
                "spectrum": (eeg @ fourier.view(float)).view(complex),
                "tones": cosines - 1j * sines,
                "duration": samples.sum(axis=1) / self.rate,
            }

        return read

    def scores(self, sums: Sums) -> FloatArray:
        """Log-likelihood ratios, `(n_trials, n_tags)`."""
        spectrum, tones, rank = _whiten_channels(sums["spectrum"], sums["tones"])
        seconds = sums["seconds"][..., np.newaxis]
        duration = np.maximum(sums["duration"], _TINY)[:, np.newaxis, np.newaxis]
        tones = tones / np.sqrt(np.maximum(seconds / duration, _TINY))[..., np.newaxis]
        snr = EXPECTED_SNR * self._audible * seconds
        gains = snr / (1 + snr)

        total = _power(spectrum).sum(axis=1)[:, np.newaxis] / rank
        everywhere = self._local_means(total)
        pattern = _main_pattern(tones * np.sqrt(gains / everywhere[0])[..., np.newaxis])
        along = _power((pattern @ spectrum.view(float)).view(complex))
        peak = _power((tones * pattern[:, :, np.newaxis]).sum(axis=3))
        noise = self._noise(everywhere, self._local_means(along), peak, rank, duration)
        tags = np.arange(len(self.frequencies))[:, np.newaxis, np.newaxis]
        line, close = (along[:, tags, bins].max(axis=3) / noise for bins in self._line_bins)
        peak = peak / noise

        kept = _share_of_response(peak, line)
        weighted = tones * np.sqrt(gains * kept / noise)[..., np.newaxis]
        against_noise = _log_mean_over_patterns(weighted, rank) - np.log1p(snr).sum(axis=2)
        evidence = gains * kept * peak - np.log1p(snr)
        lead = gains * (peak - line) * (close < peak + 0.25)
        against_line = _odds_against_line(evidence, lead, gains * line)
        limits = np.maximum(np.minimum(against_noise, against_line), _ODDS_TO_BE_SURE)

        ranking = self._ranking(spectrum, tones * np.sqrt(kept)[..., np.newaxis], rank)
        ranking *= np.minimum(seconds[..., 0] / 0.5, 1)
        best = ranking.argmax(axis=1)[:, np.newaxis]
        top, limit = (np.take_along_axis(each, best, axis=1) for each in (ranking, limits))
        return np.minimum(ranking, ranking * limit / np.maximum(top, limit))

    def _ranking(self, spectrum: ComplexArray, tones: ComplexArray, rank: FloatArray) -> FloatArray:
        """Each tag's signal-to-noise ratio above chance, `(n_trials, n_tags)`."""
        n_trials, n_channels = spectrum.shape[:2]
        step = round(1 / _STEP_HZ)
        n_bins = spectrum.shape[2] // step
        bins = spectrum[..., : n_bins * step].view(float).reshape(n_trials, n_channels, n_bins, -1)
        bins = bins.swapaxes(1, 2)
        products = (bins @ bins.mT).reshape(n_trials, n_bins, -1) / step
        middles = slice(step // 2, n_bins * step, step)

        numbers, band_of = np.unique(
            np.round(self._hertz * self._audible / _BAND_HZ), return_inverse=True
        )
        near = np.exp(-((self._grid[middles] / _BAND_HZ - numbers[:, np.newaxis]) ** 2) / 2)
        local = (near @ products).reshape(n_trials, -1, n_channels, n_channels)
        local *= (rank[..., 0] / (np.einsum("nbcc->nb", local) + 1e-300))[..., None, None]
        powers, axes = np.linalg.eigh(_BAND_SHARE * local + (1 - _BAND_SHARE) * np.eye(n_channels))
        roots = axes / np.sqrt(powers)[..., np.newaxis, :] @ axes.mT
        power = (roots @ roots).reshape(*roots.shape[:2], -1) @ products.mT / rank

        band_of, window = band_of.reshape(self._hertz.shape), self._windows[0, ..., middles]
        noise = (power[:, band_of] * window).sum(axis=3) / window.sum(axis=2) + 1e-300
        white = np.zeros_like(tones)
        for band in range(len(numbers)):
            white[:, band_of == band] = tones[:, band_of == band] @ roots[:, band]
        weights = _HARMONIC_WEIGHTS * self._audible
        parts = _real_parts(white * np.sqrt(weights / noise)[..., np.newaxis])
        spread = np.linalg.eigvalsh(parts @ parts.mT)
        total = rank[..., 0] * weights.sum(axis=1)
        largest = (np.sqrt(weights.sum(axis=1)) + np.sqrt(rank[..., 0] * weights[0, 0] / 2)) ** 2
        common = spread[..., -1] - np.minimum(0.75 * largest, total)
        return (1 - _DIFFUSE_SHARE) * common + _DIFFUSE_SHARE * (spread.sum(axis=2) - total)

    def _local_means(self, power: FloatArray) -> FloatArray:
        """From `(n_trials, n_tags or 1, n_grid)` to `(2, n_trials, n_tags, n_harmonics)`."""
        sums = power.swapaxes(0, 1) @ self._windows.mT
        return sums.swapaxes(1, 2) / self._windows.sum(axis=3)[:, np.newaxis] + 1e-300

    def _noise(
        self,
        everywhere: FloatArray,
        along: FloatArray,
        peak: FloatArray,
        rank: FloatArray,
        duration: FloatArray,
    ) -> FloatArray:
        """The noise power at each tone, along its tag's pattern, raised by how unsure it is."""
        wide, narrow = np.maximum(self._windows.sum(axis=3)[:, None] * _STEP_HZ * duration, 1.0)
        others = np.maximum(rank * everywhere - along, 0) / np.maximum(rank - 1, 1)
        n_others = np.minimum((rank - 1) * wide, 20.0)
        count = wide - 1 + n_others + _TINY
        beside = np.maximum(wide * along[0] - peak, 0.02 * peak)
        noise = (beside + n_others * others[0]) / count
        # At the corner of a filter, a wide window reads too low.
        noise = np.maximum(noise, others[1] * (1 - ((rank - 1) * narrow + _TINY) ** -0.5))
        # Student's t has the tail that a noise from so few bins calls for.
        excess = peak / (noise * count) + _TINY
        return noise * excess / np.log1p(excess) + 1e-300


def _power(amplitudes: ComplexArray) -> FloatArray:
    return amplitudes.real**2 + amplitudes.imag**2


def _real_parts(tones: ComplexArray) -> FloatArray:
    return np.concatenate([tones.real, tones.imag], axis=-2)


def _share_of_response(peak: FloatArray, line: FloatArray) -> FloatArray:
    """How much of each tone's power counts, from its SNR and that of the best line beside it."""
    genuine = expit(peak - line + _ODDS_TO_PICK)
    kept = genuine + (1 - genuine) * np.minimum(_KEPT_OF_LINE / (peak + _TINY), 1)
    # A harmonic that towers over its fundamental is more likely interference.
    ceiling = 20 + 3 * (peak * kept)[..., :1]
    return np.minimum(kept, ceiling / (peak + _TINY))


def _whiten_channels(
    spectrum: ComplexArray, tones: ComplexArray
) -> tuple[ComplexArray, ComplexArray, FloatArray]:
    """Both with uncorrelated channels, and how many independent ones there are, `(n, 1, 1)`."""
    parts = spectrum.view(float)
    covariance = parts @ parts.mT
    spread = np.sqrt(np.einsum("ncc->nc", covariance))[..., np.newaxis] + _TINY
    root = inverse_root(covariance / spread / spread.mT) / spread
    rank = np.maximum(root.any(axis=1).sum(axis=1), 1.0)[:, np.newaxis, np.newaxis]
    return (root.mT @ parts).view(complex), tones @ root[:, np.newaxis], rank


def _main_pattern(tones: ComplexArray) -> FloatArray:
    """The real unit vector `(..., n_channels)` that holds most of `(..., n_tones, n_channels)`."""
    parts = _real_parts(tones)
    pattern = (np.linalg.eigh(parts @ parts.mT)[1][..., -1:] * parts).sum(axis=-2)
    return pattern / (np.linalg.norm(pattern, axis=-1, keepdims=True) + _TINY)


def _log_mean_over_patterns(tones: ComplexArray, rank: FloatArray) -> FloatArray:
    """The log of the mean of `exp(|tones @ a|²)` over unit vectors `a` in `rank` dimensions.

    That is the Bingham distribution's constant, here by the saddlepoint approximation.
    """
    parts = _real_parts(tones)
    powers = np.linalg.eigvalsh(parts @ parts.mT)[..., ::-1]
    counts = (np.arange(powers.shape[-1]) < rank).astype(float)
    counts = np.concatenate([counts, rank - counts.sum(axis=-1, keepdims=True)], axis=-1)
    powers = np.concatenate([powers, np.zeros_like(powers[..., :1])], axis=-1)
    gaps = powers[..., :1] - powers + 0.5
    for _ in range(6):
        total = (counts / gaps).sum(axis=-1, keepdims=True) / 2
        slope = (counts / gaps**2).sum(axis=-1, keepdims=True) / 2
        gaps = gaps + total * (total - 1) / slope
    half = rank[..., 0] / 2
    volume = (counts * np.log(gaps / half[..., np.newaxis])).sum(axis=-1)
    return gaps[..., -1] - half - (volume + np.log(slope[..., 0] * half)) / 2


def _odds_against_line(evidence: FloatArray, lead: FloatArray, line: FloatArray) -> FloatArray:
    """A tag's log odds against its highest peak being a line, and the rest noise.

    All are per tone: its `evidence`, its `lead` over the best line, and that `line`'s SNR.
    """
    highest = line.argmax(axis=2)[..., np.newaxis]
    own, lead = (
        np.take_along_axis(each, highest, axis=2)[..., 0]
        for each in (evidence, lead.clip(0, _MOST_LEAD))
    )
    return _ODDS_TO_BE_SURE + lead + np.maximum(evidence.sum(axis=2) - own, 0)
