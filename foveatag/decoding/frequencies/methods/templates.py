"""Template matching: ensemble TRCA (Nakanishi et al. 2018) and TDCA (Liu et al. 2021)."""

from dataclasses import dataclass

import numpy as np

from foveatag.decoding.checks import REST
from foveatag.decoding.frequencies.blocks import PAST, Block, Examples
from foveatag.decoding.frequencies.flicker import Flicker
from foveatag.decoding.frequencies.methods.cca import band_weights
from foveatag.decoding.frequencies.methods.covariances import inverse_root, scatter
from foveatag.decoding.frequencies.scoring import Reader, Sums
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

TDCA_LAGS = 6
TDCA_COMPONENTS = 8
TDCA_HARMONICS = 5


@dataclass(frozen=True, eq=False)
class TemplateMatcher:
    """Correlates filtered EEG with each tag's mean response, from `latency` seconds on.

    `filters` is `(n_bands, n_components, n_channels * n_lags)` and `templates` is
    `(n_bands, n_tags, n_components, n_times)`. With lags, as in TDCA, the part of the EEG that lies
    on a tag's harmonics counts twice. `covariance (n_bands, n_channels, n_channels)` stands in for
    channels that fail.
    """

    frequencies: FloatArray
    phases: FloatArray
    rate: float
    latency: float
    filters: FloatArray
    templates: FloatArray
    covariance: FloatArray

    @property
    def n_lags(self) -> int:
        return self.filters.shape[2] // self.covariance.shape[1]

    def reader(self) -> Reader:
        return self._read

    def scores(self, sums: Sums) -> FloatArray:
        match, power, energy = sums["match"], sums["power"], sums["energy"]
        if self.n_lags > 1:
            onto_waves = inverse_root(sums["waves"])[:, np.newaxis]
            eeg, template = sums["eeg_waves"] @ onto_waves, sums["template_waves"] @ onto_waves
            match = match + (eeg * template).sum(axis=(3, 4))
            power = power + (eeg**2).sum(axis=(3, 4))
            energy = energy + (template**2).sum(axis=(3, 4))
        correlations = match / (np.sqrt(power * energy) + np.finfo(float).tiny)
        return band_weights(len(self.filters)) @ correlations * sums["seconds"]

    def _read(self, block: Block) -> Sums:
        lagged, channels, samples = block.lagged(self.n_lags)
        eeg = self.filters @ self._mend(lagged, channels)
        counted = samples[:, np.newaxis] & (block.flicker.ages >= self.latency)
        tags = np.arange(len(self.frequencies))[:, np.newaxis]
        expected = self.templates[:, tags, :, self._places(block.flicker)].transpose(0, 3, 1, 4, 2)
        expected = expected * counted[:, np.newaxis, :, np.newaxis]
        sums = {
            "match": np.einsum("nbct,nbkct->nbk", eeg, expected),
            "power": (eeg**2).sum(axis=2) @ counted.mT,
            "energy": np.einsum("nbkct,nbkct->nbk", expected, expected),
        }
        if self.n_lags > 1:
            waves = block.flicker.references(TDCA_HARMONICS) * counted[:, :, np.newaxis]
            sums["waves"] = waves @ waves.mT
            sums["eeg_waves"] = eeg[:, :, np.newaxis] @ waves.mT[:, np.newaxis]
            sums["template_waves"] = expected @ waves.mT[:, np.newaxis]
        return sums

    def _places(self, flicker: Flicker) -> IntArray:
        """The templates' samples that match in phase. Past their end, whole cycles repeat."""
        frequencies, ages = self.frequencies[:, np.newaxis], np.nan_to_num(flicker.ages)
        seconds = ages + _lead(flicker.angles, ages, frequencies, self.phases[:, np.newaxis])
        end = (self.templates.shape[3] - 1) / self.rate
        repeat = np.maximum(np.floor((end - self.latency) * frequencies) - 1, 1) / frequencies
        seconds -= np.maximum(np.ceil((seconds - end) / repeat - 1e-9), 0) * repeat
        return np.round(np.maximum(seconds, 0) * self.rate).astype(int)

    def _mend(self, lagged: FloatArray, channels: BoolArray) -> FloatArray:
        """Fill in failed channels by regression on the others."""
        for trial in np.flatnonzero(~channels.all(axis=1)):
            whole = channels[trial]
            root = inverse_root(self.covariance * np.outer(whole, whole))
            by_channel = lagged[trial].reshape(len(root), len(whole), -1)
            lagged[trial] = (self.covariance @ root @ root.mT @ by_channel).reshape(
                lagged.shape[1:]
            )
        return lagged


def learn_templates(
    examples: Examples, frequencies: FloatArray, phases: FloatArray, latency: float, *, tdca: bool
) -> TemplateMatcher:
    examples = examples.pick(examples.labels != REST)
    rate, labels, n_lags = examples.sampling.rate, examples.labels, TDCA_LAGS if tdca else 1
    times = np.arange(examples.eeg.shape[3]) / rate
    planned = Flicker.from_onset(frequencies, phases, times)
    first = min(round(latency * rate), len(times) // 2)
    waves = planned.references(TDCA_HARMONICS)[0, ..., first:]
    bases = waves.mT @ inverse_root(waves @ waves.mT)
    aligned = _aligned(examples, frequencies, phases)
    filters, templates, covariance = [], [], []
    for band in range(aligned.shape[1]):
        lagged, _, samples = Block(aligned[:, [band]], planned).lagged(n_lags)
        trials = lagged[:, 0]
        # Every trial gets the same say, so that one artefact cannot set the filters.
        trials /= trials[..., first:].std(axis=(1, 2), keepdims=True) + np.finfo(float).tiny
        members = np.arange(len(frequencies))[:, np.newaxis] == labels
        means = (
            np.tensordot(members, trials, 1) / np.maximum(members @ samples.astype(int), 1)[:, None]
        )
        late, late_means = trials[..., first:], means[..., first:]
        if tdca:
            errors = (late - late_means[labels]) * samples[:, np.newaxis, first:]
            filters.append(_tdca_filters(errors, late_means, labels, bases))
        else:
            filters.append(_trca_filters(late, late_means, labels))
        templates.append(filters[-1] @ means)
        covariance.append(scatter(late[:, ::n_lags]))
    arrays = map(np.array, (filters, templates, covariance))
    return TemplateMatcher(frequencies, phases, rate, first / rate, *arrays)


def _lead(
    angles: FloatArray, ages: FloatArray, frequencies: FloatArray, phases: FloatArray
) -> FloatArray:
    """The seconds, within half a cycle, by which the flicker is ahead of its planned phase."""
    cycles = (angles - phases) / (2 * np.pi) - frequencies * ages
    return (cycles - np.round(cycles)) / frequencies


def _aligned(examples: Examples, frequencies: FloatArray, phases: FloatArray) -> FloatArray:
    """The trials, each moved to its tag's planned phase, after `PAST` missing samples."""
    labels, rate = examples.labels, examples.sampling.rate
    own = examples.flicker.of_tags(labels)
    # The phase is best measured late, but some trials are shorter than others.
    last = np.where(own.shown[:, 0], np.arange(own.shown.shape[2]), 0).max(axis=1)
    angles = own.angles[np.arange(len(labels)), 0, last]
    shifts = np.round(rate * _lead(angles, last / rate, frequencies[labels], phases[labels]))
    n_times = examples.eeg.shape[3]
    places = np.arange(-PAST, n_times) - shifts.astype(int).reshape(-1, 1, 1, 1)
    moved = np.take_along_axis(examples.eeg, places.clip(0, n_times - 1), axis=3)
    return np.where((places >= 0) & (places < n_times), moved, np.nan)


def _trca_filters(trials: FloatArray, means: FloatArray, labels: IntArray) -> FloatArray:
    """For each tag, the filter under which its trials are most alike."""
    filters = [
        _best_filters(mean @ mean.T, scatter(trials[labels == tag]), 1)
        for tag, mean in enumerate(means)
    ]
    return np.vstack(filters)


def _tdca_filters(
    errors: FloatArray, means: FloatArray, labels: IntArray, bases: FloatArray
) -> FloatArray:
    """The filters that best tell the tags' means apart."""
    between = scatter(means - means.mean(axis=0) * (len(means) > 1)) + scatter(means @ bases)
    within = scatter(errors) + scatter(errors @ bases[labels])
    return _best_filters(between, within + 1e-3 * between, TDCA_COMPONENTS)


def _best_filters(wanted: FloatArray, unwanted: FloatArray, count: int) -> FloatArray:
    root = inverse_root(unwanted + 1e-7 * np.diag(np.diag(unwanted)))
    return (root @ np.linalg.eigh(root.T @ wanted @ root)[1][:, -count:]).T
