"""Whitened training trials, and the noise that whitening leaves at each tone."""

from dataclasses import dataclass

import numpy as np

from foveatag.decoding.checks import REST
from foveatag.decoding.evoked.whitening import whitener
from foveatag.decoding.frequencies.blocks import Examples
from foveatag.decoding.frequencies.flicker import ComplexArray, Flicker
from foveatag.decoding.frequencies.methods.likelihood import ToneModel, Tones
from foveatag.decoding.frequencies.methods.noise import (
    N_LAGS,
    NoiseLevel,
    apply_whitener,
    background_covariance,
    usable_channels,
)
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

_ENOUGH_TRIALS = 64
_EARLIER_BACKGROUND_SECONDS = 15.0
_SMOOTHING_HZ = 2.0
_LINE_SECONDS = (1.0, 4.0)
_WEAKEST_LINE = 2.0
_LINE_SUPPRESSION = 10.0
_LEAKAGE = 0.05


@dataclass(frozen=True, eq=False)
class Training:
    """`eeg (n_trials, n_channels, n_times)` is whitened by `taps`, and multiplied by `weights`."""

    eeg: FloatArray
    weights: FloatArray
    labels: IntArray
    flicker: Flicker
    background: FloatArray
    usable: BoolArray
    taps: FloatArray


def whiten_examples(examples: Examples, earlier: ToneModel | None = None) -> Training:
    """An `earlier` model lends its background, and limits the channels to its own."""
    usable = usable_channels(examples.eeg) & (earlier.usable if earlier else True)
    background = background_covariance(examples, usable)
    if earlier:
        seconds = np.isfinite(examples.eeg[:, 0]).any(axis=1).sum() / examples.sampling.rate
        share = seconds / (seconds + _EARLIER_BACKGROUND_SECONDS)
        background = share * background + (1 - share) * earlier.background
    taps, level, parts = whitener(background, usable), NoiseLevel(), []
    for block in examples.blocks():
        eeg, channels, samples = block.whole(N_LAGS)
        samples = samples & (channels | ~usable).all(axis=1, keepdims=True)
        white = apply_whitener(taps, eeg[:, 0]) * samples[:, np.newaxis]
        white, weights = level.weigh(white, channels & usable, samples)
        parts.append((white * weights[:, np.newaxis], weights))
    eeg, weights = (np.concatenate(part, axis=-1) for part in zip(*parts, strict=True))
    return Training(eeg, weights, examples.labels, examples.flicker, background, usable, taps)


def noise_levels(training: Training, tones: Tones) -> FloatArray:
    """The power of the whitened noise around each tone, `(n_tags, n_tones)`; at least 1."""
    rows = slice(None, None, 1 + len(training.labels) // _ENOUGH_TRIALS)
    hertz = np.arange(0.5, tones.rate / 2, 0.5)
    spectra, heard = _epoch_spectra(training, rows, hertz, tones.rate, 1.0)
    power = (spectra.real**2 + spectra.imag**2).sum(axis=(0, 2)) / training.usable.sum()
    counted = _free_of_response(training.labels[rows], tones, hertz, 1.0) + 1e-3
    window = np.exp(-(((tones.hertz[..., np.newaxis] - hertz) / _SMOOTHING_HZ) ** 2) / 2)
    count = window @ (heard.sum(axis=0) @ counted)
    return np.maximum(window @ (power * counted).sum(axis=0) / (count + 1e-9), 1.0)


def line_filters(training: Training, tones: Tones, levels: FloatArray) -> ComplexArray:
    """For each tone, the spatial filter that takes out what is there whichever tag is attended.

    That is a spectral line, from interference or a sharp rhythm. It is told from noise by the
    Marchenko-Pastur bound. The result is `(n_tags, n_tones, n_channels, n_channels)`.
    """
    rows = slice(None, None, 1 + len(training.labels) // _ENOUGH_TRIALS)
    hertz, first, places = np.unique(tones.hertz.round(2), return_index=True, return_inverse=True)
    n_channels, level = training.eeg.shape[1], levels.ravel()[first].reshape(-1, 1, 1)
    lines = np.zeros((len(hertz), n_channels, n_channels), complex)
    for seconds in _LINE_SECONDS:
        spectra, heard = _epoch_spectra(training, rows, hertz, tones.rate, seconds)
        length = training.eeg.shape[2] / tones.rate / len(spectra)
        counted = _free_of_response(training.labels[rows], tones, hertz, 0.8 / length)
        clear = (heard[..., np.newaxis] & (counted > 0)).reshape(-1, len(hertz)).T
        columns = spectra.reshape(-1, n_channels, len(hertz)).T / np.sqrt(level)
        excess, axes = _steady_parts(columns, clear, training.usable.sum())
        lines += axes * excess[:, np.newaxis] @ axes.mT.conj()
    filters = np.linalg.inv(np.eye(n_channels) + _LINE_SUPPRESSION * lines)
    return np.asarray(filters[places.reshape(tones.hertz.shape)], complex)


def _steady_parts(
    epochs: ComplexArray, clear: BoolArray, rank: int
) -> tuple[FloatArray, ComplexArray]:
    """The power beyond noise along each axis of `epochs (n_hertz, n_channels, n_epochs)`.

    A line is in all the epochs that are `clear` of the response, so their median counts. A strong
    response leaks into those a little, and that is taken off.
    """
    count = np.maximum(clear.sum(axis=1, keepdims=True), 1)
    chosen = epochs * clear[:, np.newaxis]
    totals, axes = np.linalg.eigh(chosen @ chosen.mT.conj())
    along = np.abs(axes.mT.conj() @ epochs) ** 2
    ranked = np.sort(np.where(clear[:, np.newaxis], along, np.inf))
    medians = np.take_along_axis(ranked, count[..., np.newaxis] // 2, axis=2)[..., 0]
    n_others = np.maximum(clear.shape[1] - count, 1)
    leak = _LEAKAGE * (along.sum(axis=2) - totals) / n_others
    powers = np.minimum(totals / count, 1.1 * medians) - leak
    chance = (1 + (np.sqrt(rank) + 0.3) / np.sqrt(count)) ** 2
    return (powers - 1) * (powers > np.maximum(chance, _WEAKEST_LINE)), axes


def _epoch_spectra(
    training: Training, rows: slice, hertz: FloatArray, rate: float, seconds: float
) -> tuple[ComplexArray, BoolArray]:
    """`(n_epochs, n_trials, n_channels, n_hertz)`, of unit power in white noise.

    Also which epochs hold any EEG, `(n_epochs, n_trials)`.
    """
    eeg, weights = training.eeg[rows], training.weights[rows]
    n_epochs = max(1, round(eeg.shape[2] / rate / seconds))
    length = eeg.shape[2] // n_epochs
    fourier = np.exp(-2j * np.pi * np.outer(np.arange(length) / rate, hertz)).view(float)
    spans = [slice(epoch * length, (epoch + 1) * length) for epoch in range(n_epochs)]
    counts = np.array([weights[:, span].sum(axis=1) for span in spans])
    spectra = np.array([eeg[..., span] @ fourier for span in spans])
    spectra /= np.sqrt(counts + 1e-9)[..., np.newaxis, np.newaxis]
    return spectra.view(complex), counts > 0


def _free_of_response(
    labels: IntArray, tones: Tones, hertz: FloatArray, margin: float
) -> FloatArray:
    """1 where a trial's own tones lie over `margin` from a frequency: `(n_trials, n_hertz)`."""
    # The frames of a screen add tones to the harmonics, whether or not the model uses them.
    evoked = Tones(tones.frequencies, tones.rate, locked=True).hertz
    clear = np.abs(evoked[..., np.newaxis] - hertz).min(axis=1) > margin
    return (clear[labels] | (labels == REST)[:, np.newaxis]).astype(float)
