"""Fit the tone model, borrowing strength across tags, since each has only a few trials."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from foveatag.arrays import BoolArray, FloatArray, IntArray
from foveatag.decoding.checks import REST
from foveatag.decoding.evoked.whitening import whitener
from foveatag.decoding.frequencies.blocks import Examples
from foveatag.decoding.frequencies.flicker import ComplexArray
from foveatag.decoding.frequencies.methods.likelihood import ToneModel, Tones, envelope
from foveatag.decoding.frequencies.methods.noise import (
    COHERENT_SECONDS,
    N_LAGS,
    PresentNoise,
    background_covariance,
    usable_channels,
)

N_SOURCES = 4

_ONSETS = [
    (start + rise / 2, rise) for start in np.arange(0, 0.33, 0.04) for rise in (0.02, 0.2, 0.4)
]
_DELAYS = np.arange(0.0, 0.36, 0.015)
_SHARES = (0.0, 0.3, 0.6, 0.9, 0.99)
_RESPONSE_WIDTH = 0.03
_TINY = 1e-9


@dataclass(frozen=True, eq=False)
class _Whitened:
    """Whitened trials `eeg (n_trials, n_channels, n_times)`, with the tones of each one's own tag.

    `probes (n_trials, n_tones, n_times)` are the conjugate carriers, weighted by how far each
    sample is trusted. `energies` are what they measure on the carriers themselves.
    """

    eeg: FloatArray
    probes: ComplexArray
    energies: FloatArray
    ages: FloatArray
    labels: IntArray


@dataclass(frozen=True, eq=False)
class _Estimates:
    """`amplitudes (n, n_tones, n_channels)` of some `tags`, each with its error's variance."""

    amplitudes: ComplexArray
    variances: FloatArray
    tags: IntArray

    def excess(self) -> ComplexArray:
        """What each adds to the covariance of its error."""
        products = self.amplitudes[..., np.newaxis] * self.amplitudes[..., np.newaxis, :].conj()
        return products - self.variances[..., np.newaxis, np.newaxis] * np.eye(products.shape[-1])

    def mean(self, values: np.ndarray, rows: BoolArray | slice = slice(None)) -> np.ndarray:
        """The mean of `values (n, n_tones, ...)` over `rows`, trusting the precise ones most."""
        trust = 1 / self.variances[rows]
        return np.einsum("nj,nj...->j...", trust / (trust.sum(axis=0) + _TINY), values[rows])

    def main_axes(self) -> FloatArray:
        """The directions that hold most of the response, `(n_channels, n_sources)`."""
        pooled = np.einsum("nj,njcd->cd", 1 / self.variances, self.excess()).real
        return np.linalg.eigh(pooled)[1][:, ::-1][:, :N_SOURCES]


def learn_tones(examples: Examples, tones: Tones, like: ToneModel | None = None) -> ToneModel:
    """Fit the model. The background and latency are taken from `like`, if it is given."""
    usable = like.usable if like else usable_channels(examples.eeg)
    background = like.background if like else background_covariance(examples, usable)
    taps = whitener(background, usable)
    whitened = _whiten(examples.pick(examples.labels != REST), tones, taps, usable)
    latency, rise = (like.latency, like.rise) if like else _find_onset(whitened, tones)
    estimates = _estimate(whitened, tones, latency, rise)
    sources = _locked_sources(estimates, tones) if tones.locked else _free_sources(estimates, tones)
    on_scalp = np.linalg.pinv(tones.gains(taps), rcond=1e-6) @ sources
    on_scalp[~tones.distinct] = 0
    return ToneModel(tones, on_scalp, background, usable, float(latency), rise)


def _whiten(examples: Examples, tones: Tones, taps: FloatArray, usable: BoolArray) -> _Whitened:
    noise, parts = PresentNoise(), []
    for block in examples.blocks():
        lagged, channels, samples = block.lagged(N_LAGS)
        samples &= (channels | ~usable).all(axis=1, keepdims=True)
        white = taps.reshape(len(taps), -1) @ lagged[:, 0] * samples[:, np.newaxis]
        parts.append(noise.weigh(white, channels & usable, samples)[:2])
    white, weights = (np.concatenate(part, axis=-1) for part in zip(*parts, strict=True))
    own = examples.flicker.of_tags(examples.labels)
    carriers = tones.carriers(own)[:, 0] * tones.distinct[examples.labels, :, np.newaxis]
    probes = carriers.conj() * weights[:, np.newaxis]
    return _Whitened(
        white, probes, (probes * carriers).real.copy(), own.ages[:, 0], examples.labels
    )


def _estimate(whitened: _Whitened, tones: Tones, latency: float, rise: float) -> _Estimates:
    """Least squares: for each tag if phase-locked, or else for each second of each trial."""
    strength = envelope(whitened.ages, latency, rise)[:, np.newaxis]
    eeg, n_times = whitened.eeg * strength, whitened.ages.shape[1]
    n_pieces = 1 if tones.locked else max(1, round(n_times / tones.rate / COHERENT_SECONDS))

    def products(left: np.ndarray, right: FloatArray) -> np.ndarray:
        pieces = (np.array_split(series, n_pieces, axis=2) for series in (left, right))
        return np.concatenate([one @ other.mT for one, other in zip(*pieces, strict=True)])

    sums, counts = products(whitened.probes, eeg), products(whitened.energies, strength**2)[..., 0]
    tags = np.tile(whitened.labels, n_pieces)
    if tones.locked:
        members = np.arange(len(tones.frequencies))[:, np.newaxis] == tags
        sums, counts = np.tensordot(members, sums, 1), members @ counts
        tags = np.arange(len(members))
    variances = 1 / (counts + _TINY)
    return _Estimates(sums * variances[..., np.newaxis], variances, tags)


def _find_onset(whitened: _Whitened, tones: Tones) -> tuple[float, float]:
    """The latency and rise time at which the tones stand out most."""
    steady = _estimate(whitened, tones, *_ONSETS[0])
    axes = steady.main_axes()
    power = np.maximum(np.einsum("cs,jcd,ds->js", axes, steady.mean(steady.excess()).real, axes), 0)
    trust = power / (power + steady.variances[..., np.newaxis])
    projected = replace(whitened, eeg=axes.T @ whitened.eeg)

    def signal_to_noise(onset: tuple[float, float]) -> float:
        found = _estimate(projected, tones, *onset)
        return (trust * np.abs(found.amplitudes) ** 2 / found.variances[..., np.newaxis]).sum()

    return max(_ONSETS, key=signal_to_noise)


def _locked_sources(estimates: _Estimates, tones: Tones) -> ComplexArray:
    """Gaussian-process regression over the tags.

    Part of a tone is its tag's own, as the place on the screen shapes it. The rest is a delayed
    response that changes smoothly with frequency. The delay and the share are the likeliest.
    """
    axes = estimates.main_axes()
    measured = (estimates.amplitudes @ axes).transpose(2, 1, 0)[..., np.newaxis]
    excess = np.abs(estimates.amplitudes @ axes) ** 2 - estimates.variances[..., np.newaxis]
    floor = 0.05 * estimates.variances.min()
    power = np.maximum(estimates.mean(excess), floor).T[..., np.newaxis, np.newaxis]
    apart = 2 * np.pi * (tones.hertz.T[:, :, np.newaxis] - tones.hertz.T[:, np.newaxis])
    identity = np.eye(len(estimates.tags))
    errors = estimates.variances.T[..., np.newaxis] * identity

    def correlation(delay: float, share: float, apart: FloatArray) -> ComplexArray:
        smooth = np.exp(-1j * apart * delay - (apart * _RESPONSE_WIDTH) ** 2 / 2)
        return np.asarray(share * smooth + (1 - share) * identity, complex)

    def misfit(choice: tuple[float, float]) -> float:
        spread = power[:2, :2] * correlation(*choice, apart[:2]) + errors[:2]
        distance = np.vdot(measured[:2, :2], np.linalg.solve(spread, measured[:2, :2])).real
        return distance + np.linalg.slogdet(spread)[1].sum()

    delay, share = min(product(_DELAYS, _SHARES), key=misfit)
    prior = power * correlation(delay, share, apart)
    smoothed = prior @ np.linalg.solve(prior + errors, measured)
    return np.einsum("cs,sjkx->kjcx", axes, smoothed)


def _free_sources(estimates: _Estimates, tones: Tones) -> ComplexArray:
    """Factors of each tone's covariance: half its own, and half the shape that all tones share."""
    excess = estimates.excess()
    tags = np.arange(len(tones.frequencies))
    own = _strongest(np.array([estimates.mean(excess, estimates.tags == tag) for tag in tags]))
    shared = _strongest(estimates.mean(excess).sum(axis=0).real)
    shared /= np.linalg.norm(shared) + _TINY
    power = (np.abs(own) ** 2).sum(axis=(2, 3), keepdims=True)
    power = (power + power[np.unique(estimates.tags)].mean(axis=0)) / 2
    return _strongest((own @ own.mT.conj() + power * (shared @ shared.T)) / 2)


def _strongest(covariance: np.ndarray) -> np.ndarray:
    """The factor `(..., n_channels, n_sources)` of a covariance's largest positive part."""
    powers, axes = np.linalg.eigh(covariance)
    return (axes * np.sqrt(np.maximum(powers, 0))[..., np.newaxis, :])[..., -N_SOURCES:]
