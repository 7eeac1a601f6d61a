"""Fit the tone model, borrowing strength across tags, since each has only a few trials."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Self

import numpy as np

from foveatag.decoding.checks import REST
from foveatag.decoding.frequencies.flicker import ComplexArray, Flicker
from foveatag.decoding.frequencies.methods.likelihood import ToneModel, Tones, envelope
from foveatag.decoding.frequencies.methods.noise import COHERENT_SECONDS
from foveatag.decoding.frequencies.methods.spectrum import EXPECTED_SNR
from foveatag.decoding.frequencies.methods.training_noise import (
    Training,
    line_filters,
    noise_levels,
)
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

N_AXES = 4
N_SOURCES = 8

_ONSETS = [
    (start + rise / 2, rise) for start in np.arange(0, 0.33, 0.04) for rise in (0.02, 0.2, 0.4)
]
_SMOOTHINGS = [(0.0, 0.0), *product(np.arange(0.0, 0.36, 0.015), (0.3, 0.6, 0.9, 0.99))]
_ENOUGH_TRIALS = 100
_RESPONSE_WIDTH = 0.03
_TINY = 1e-9

# Seconds of training after which a tag's own pattern counts half, and after which its own power
# and the pattern that tags share count as much as what is assumed of them.
_OWN_PATTERN_SECONDS, _OWN_POWER_SECONDS, _SHARED_SECONDS = 24.0, 10.0, 10.0
_EARLIER_SECONDS = 25.0
_USUAL_CHANGE = 0.4  # Of the scalp pattern, from one day to the next.


@dataclass(frozen=True, eq=False)
class Estimates:
    """`amplitudes (n, n_tones, n_channels)` of some `tags`, each with its error's variance."""

    amplitudes: ComplexArray
    variances: FloatArray
    tags: IntArray

    def excess(self, rows: BoolArray | slice = slice(None)) -> ComplexArray:
        """The mean covariance beyond that of the errors, `(n_tones, n_channels, n_channels)`."""
        trust = 1 / self.variances[rows]
        scaled = (self.amplitudes[rows] * np.sqrt(trust)[..., np.newaxis]).transpose(1, 2, 0).copy()
        errors = (trust > 1e-3).sum(axis=0).reshape(-1, 1, 1) * np.eye(scaled.shape[1])
        return (scaled @ scaled.mT.conj() - errors) / (trust.sum(axis=0) + _TINY).reshape(-1, 1, 1)

    def main_axes(self) -> FloatArray:
        """The directions that hold most of the response, `(n_channels, n_axes)`."""
        pooled = np.tensordot((1 / self.variances).sum(axis=0), self.excess().real, 1)
        return np.linalg.eigh(pooled)[1][:, ::-1][:, :N_AXES]


@dataclass(frozen=True, eq=False)
class Responses:
    """Whitened, weighted `eeg (n, n_channels, n_times)` beside the tones of its own tag.

    `probes (n, n_tones, n_times)` are the conjugate carriers, and `levels (n, n_tones)` the noise.
    """

    eeg: FloatArray
    weights: FloatArray
    probes: ComplexArray
    levels: FloatArray
    ages: FloatArray
    tags: IntArray

    @classmethod
    def of(
        cls, training: Training, tones: Tones, levels: FloatArray, rows: BoolArray, *, pool: bool
    ) -> Self:
        """With `pool`, the trials of a tag are added up if they show the same flicker."""
        rows = rows & (training.labels != REST)
        eeg, weights, tags = training.eeg[rows], training.weights[rows], training.labels[rows]
        flicker: Flicker = training.flicker.of_trials(rows)
        if pool and len(flicker.angles) == 1:
            members = (np.unique(tags)[:, np.newaxis] == tags).astype(float)
            eeg, weights, tags = np.tensordot(members, eeg, 1), members @ weights, np.unique(tags)
        own = flicker.of_tags(tags)
        probes = tones.carriers(own)[:, 0].conj() * tones.distinct[tags, :, np.newaxis]
        return cls(eeg, weights, probes, levels[tags], own.ages[:, 0], tags)

    @cached_property
    def energies(self) -> FloatArray:
        return self.probes.real**2 + self.probes.imag**2

    def estimate(self, onset: tuple[float, float], n_epochs: int, n_tags: int = 0) -> Estimates:
        """Least squares: for each epoch of each row or, given `n_tags`, for each tag."""
        strength = envelope(self.ages, *onset)
        eeg, weights = self.eeg * strength[:, np.newaxis], self.weights * strength**2

        def products(left: np.ndarray, right: FloatArray) -> np.ndarray:
            if n_epochs == 1:
                return left @ right.mT
            epochs = (np.array_split(series, n_epochs, axis=2) for series in (left, right))
            return np.concatenate([one @ other.mT for one, other in zip(*epochs, strict=True)])

        levels, tags = np.tile(self.levels, (n_epochs, 1)), np.tile(self.tags, n_epochs)
        sums = products(self.probes, eeg) / levels[..., np.newaxis]
        counts = products(self.energies, weights[:, np.newaxis])[..., 0] / levels
        if n_tags:
            members = (np.arange(n_tags)[:, np.newaxis] == tags).astype(float)
            sums, counts, tags = np.tensordot(members, sums, 1), members @ counts, np.arange(n_tags)
        variances = 1 / (counts + _TINY)
        return Estimates(sums * variances[..., np.newaxis], variances, tags)


class ToneLearner:
    """Fits tone models to any part of the `training`. Noise and latency are found once, on all.

    The response of an `earlier` model is the prior, and its latency is kept.
    """

    def __init__(self, training: Training, tones: Tones, earlier: ToneModel | None = None) -> None:
        self._training, self._tones = training, tones
        self._prior = tones.gains(training.taps) @ earlier.sources if earlier else None
        self._levels = noise_levels(training, tones)
        self._without_lines = line_filters(training, tones, self._levels)
        self._to_scalp = to_scalp(training, tones) @ self._without_lines
        self._onset = (earlier.latency, earlier.rise) if earlier else self._find_onset()
        self._smoothing: tuple[float, float] | None = None

    def learn(self, rows: BoolArray | None = None) -> ToneModel:
        training, tones = self._training, self._tones
        rows = np.ones(len(training.labels), dtype=bool) if rows is None else rows
        found = estimate_tones(self._responses(rows), tones, self._onset)
        clean = (self._without_lines[found.tags] @ found.amplitudes[..., np.newaxis])[..., 0]
        found = replace(found, amplitudes=clean)
        if tones.locked:
            expected = 0.0 if self._prior is None else _moved(self._prior[..., 0], found)
            residual = replace(found, amplitudes=clean - expected)
            smoother = _Smoother(residual, tones, sceptical=self._prior is not None)
            self._smoothing = self._smoothing or min(_SMOOTHINGS, key=smoother.misfit)
            sources = (expected + smoother.amplitudes(self._smoothing))[..., np.newaxis]
        else:
            sources = _free_sources(found, tones, self._levels, self._prior)
        on_scalp = self._to_scalp @ sources
        return ToneModel(
            tones, on_scalp, training.background, training.usable, *self._onset, self._levels
        )

    def _responses(self, rows: BoolArray) -> Responses:
        return Responses.of(
            self._training, self._tones, self._levels, rows, pool=self._tones.locked
        )

    def _find_onset(self) -> tuple[float, float]:
        """The latency and rise time at which the tones stand out most."""
        responses = self._responses(np.ones(len(self._training.labels), dtype=bool))
        steady = estimate_tones(responses, self._tones, _ONSETS[0])
        axes = steady.main_axes()
        power = np.maximum(np.einsum("cs,jcd,ds->js", axes, steady.excess().real, axes), 0)
        trust = power / (power + steady.variances[..., np.newaxis])
        projected = replace(responses, eeg=axes.T @ responses.eeg)

        def signal_to_noise(onset: tuple[float, float]) -> float:
            found = estimate_tones(projected, self._tones, onset)
            return (trust * np.abs(found.amplitudes) ** 2 / found.variances[..., np.newaxis]).sum()

        latency, rise = max(_ONSETS, key=signal_to_noise)
        return float(latency), rise


def estimate_tones(responses: Responses, tones: Tones, onset: tuple[float, float]) -> Estimates:
    """For each tag if phase-locked, or else for each second of each trial."""
    if tones.locked:
        return responses.estimate(onset, 1, len(tones.frequencies))
    seconds = responses.ages.shape[1] / tones.rate
    return responses.estimate(onset, max(1, round(seconds / COHERENT_SECONDS)))


def to_scalp(training: Training, tones: Tones) -> ComplexArray:
    """Undoes the whitening of each tone, `(n_tags, n_tones, n_channels, n_channels)`."""
    gains = tones.gains(training.taps)
    size = np.abs(training.taps).max()
    inverse = np.linalg.inv(gains + size * np.diag(~training.usable)) * training.usable
    return inverse * tones.distinct[..., np.newaxis, np.newaxis]


def phase_coherence(training: Training, model: ToneModel) -> float:
    """The share of the response's power that keeps its phase from trial to trial.

    NaN if no frequency was attended twice.
    """
    labels, tones = training.labels, replace(model.tones, locked=False)
    repeated = np.bincount(labels[labels != REST]).max() > 1
    rows = np.isin(labels, np.unique(labels)[:: -1 - len(labels) // _ENOUGH_TRIALS])
    responses = Responses.of(training, tones, model.levels[:, :3], rows, pool=False)
    found = responses.estimate((model.latency, model.rise), 1)
    scaled = (found.amplitudes @ found.main_axes()[:, :2] / np.sqrt(found.variances)[..., None])[
        :, :2
    ]
    groups = found.tags if repeated else tones.frequencies[found.tags]
    shared = total = 0.0
    for group in np.unique(groups):
        if len(trials := scaled[groups == group]) > 1:
            power = (np.abs(trials) ** 2).sum()
            shared += ((np.abs(trials.sum(axis=0)) ** 2).sum() - power) / (len(trials) - 1)
            total += max(power - trials.size, _TINY)
    return shared / total if total else np.nan


def _moved(earlier: ComplexArray, found: Estimates) -> ComplexArray:
    """The `earlier` amplitudes, after the mixing of channels that best explains those `found`.

    A cap that sits differently changes all tones alike, so a few seconds are enough to learn it.
    """
    n_channels = earlier.shape[2]
    weighted = (earlier.conj() / found.variances[..., np.newaxis]).reshape(-1, n_channels).T
    gram = (weighted @ earlier.reshape(-1, n_channels)).real
    cross = (weighted @ (found.amplitudes - earlier).reshape(-1, n_channels)).real
    ridge = n_channels / (2 * _USUAL_CHANGE**2) * np.eye(n_channels)
    return earlier + earlier @ np.linalg.solve(gram + ridge, cross)


class _Smoother:
    """Gaussian-process regression of phase-locked tones over the tags.

    Part of a tone is its tag's own, as the place on the screen shapes it. The rest is a delayed
    response that changes smoothly with frequency. A `smoothing` is that delay and that share.
    If `sceptical`, it takes only what stands well clear of the noise.
    """

    def __init__(self, found: Estimates, tones: Tones, *, sceptical: bool) -> None:
        self._axes = found.main_axes()
        self._measured = (found.amplitudes @ self._axes).transpose(2, 1, 0)[..., np.newaxis]
        excess = np.einsum("cs,jcd,ds->sj", self._axes, found.excess().real, self._axes)
        chance = (
            2 * np.sqrt((found.variances < 1e3).sum(axis=0)) / (1 / found.variances).sum(axis=0)
        )
        floor = (0.005 if sceptical else 0.05) * found.variances.min()
        self._power = np.maximum(excess - sceptical * chance, floor)[..., np.newaxis, np.newaxis]
        self._apart = 2 * np.pi * (tones.hertz.T[:, :, np.newaxis] - tones.hertz.T[:, np.newaxis])
        self._hertz = tones.hertz.T
        self._likeness = np.exp(-((self._apart * _RESPONSE_WIDTH) ** 2) / 2)
        self._errors = found.variances.T[..., np.newaxis] * np.eye(len(found.tags))
        self._factors: dict[float, tuple[FloatArray, float]] = {}

    def misfit(self, smoothing: tuple[float, float]) -> float:
        """Twice the negative log marginal likelihood of the strongest tones."""
        delay, share = smoothing
        if share not in self._factors:
            spread = (self._prior(share) + self._errors)[:2, :2]
            self._factors[share] = np.linalg.inv(spread), np.linalg.slogdet(spread)[1].sum()
        precision, volume = self._factors[share]
        undelayed = (self._measured / self._delays(delay))[:2, :2]
        return np.vdot(undelayed, precision @ undelayed).real + volume

    def amplitudes(self, smoothing: tuple[float, float]) -> ComplexArray:
        delays, prior = self._delays(smoothing[0]), self._prior(smoothing[1])
        undelayed = np.ascontiguousarray(self._measured / delays).view(float)
        smoothed = (prior @ np.linalg.solve(prior + self._errors, undelayed)).view(complex)
        return np.einsum("cs,sjkx->kjc", self._axes, smoothed * delays)

    def _prior(self, share: float) -> FloatArray:
        return self._power * (share * self._likeness + (1 - share) * np.eye(self._hertz.shape[1]))

    def _delays(self, delay: float) -> ComplexArray:
        return np.exp(-2j * np.pi * self._hertz * delay)[..., np.newaxis]


def _free_sources(
    found: Estimates, tones: Tones, levels: FloatArray, earlier: ComplexArray | None
) -> ComplexArray:
    """Factors of each tone's covariance.

    With little data it leans on the pattern that all tones share, and that in turn on a response
    of usual strength that may come from anywhere.
    """
    tags = np.arange(len(tones.frequencies))
    own = _positive_part(np.array([found.excess(found.tags == tag) for tag in tags]))
    seconds = np.bincount(found.tags, minlength=len(tags)).reshape(-1, 1, 1, 1) * COHERENT_SECONDS
    shared = _positive_part(found.excess().sum(axis=0).real, N_AXES)
    shared /= np.trace(shared) + _TINY
    power = np.einsum("kjcc->kj", own).real[..., np.newaxis, np.newaxis]
    usual = (EXPECTED_SNR[: levels.shape[1]] * levels / tones.rate)[..., np.newaxis, np.newaxis]
    known = seconds.sum() / (seconds.sum() + _SHARED_SECONDS)
    anywhere = np.eye(len(shared)) / len(shared)
    mean_power = (seconds * power).sum(axis=0) / seconds.sum()
    power = (seconds * power + _OWN_POWER_SECONDS * mean_power) / (seconds + _OWN_POWER_SECONDS)
    common = known * power * shared + (1 - known) * usual * anywhere
    own_share = seconds / (seconds + _OWN_PATTERN_SECONDS)
    covariance = own_share * own + (1 - own_share) * common
    if earlier is not None:
        share = seconds.sum() / (seconds.sum() + _EARLIER_SECONDS)
        covariance = share * covariance + (1 - share) * earlier @ earlier.mT.conj()
    return strongest(covariance, N_SOURCES)


def strongest(covariance: np.ndarray, count: int) -> np.ndarray:
    """The factor `(..., n_channels, count)` of a covariance's largest positive part."""
    powers, axes = np.linalg.eigh(covariance)
    return (axes * np.sqrt(np.maximum(powers, 0))[..., np.newaxis, :])[..., -count:]


def _positive_part(covariance: np.ndarray, count: int = N_AXES) -> np.ndarray:
    factor = strongest(covariance, count)
    return factor @ factor.mT.conj()
