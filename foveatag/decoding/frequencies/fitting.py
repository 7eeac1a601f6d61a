"""Fit a method to training trials, and calibrate its probabilities on trials held back."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from foveatag.arrays import FloatArray, IntArray
from foveatag.decoding.checks import REST
from foveatag.decoding.evoked.faults import report_lost_channels
from foveatag.decoding.evoked.inputs import check_channel_limit
from foveatag.decoding.frequencies.blocks import Examples, split_into_blocks
from foveatag.decoding.frequencies.filtering import MAINS_HZ, BandFilters, Sampling, find_hum
from foveatag.decoding.frequencies.flicker import Flicker
from foveatag.decoding.frequencies.methods.cca import FilterBankCca, filter_bank
from foveatag.decoding.frequencies.methods.likelihood import ToneModel, Tones
from foveatag.decoding.frequencies.methods.likelihood_fitting import learn_tones
from foveatag.decoding.frequencies.methods.noise import usable_channels
from foveatag.decoding.frequencies.methods.templates import learn_templates
from foveatag.decoding.frequencies.scoring import Calibration, Method, Sums, calibrate, running_sums
from foveatag.errors import InputError

USUAL_CALIBRATIONS = {
    "likelihood": Calibration(0.7, 0.0),
    "fbcca": Calibration(0.5, 0.8),
    "trca": Calibration(15.0, 1.0),
    "tdca": Calibration(15.0, 1.0),
}
N_FOLDS = 3
MIN_SECONDS = 0.2
_CALIBRATION_STEPS = 8


@dataclass(frozen=True, eq=False)
class Setup:
    """A decoder's checked parameters. `phases` are zeros if the flicker is not `locked`."""

    frequencies: FloatArray
    phases: FloatArray
    locked: bool
    sampling: Sampling
    method: str

    @property
    def tones(self) -> Tones:
        return Tones(self.frequencies, self.sampling.rate, self.locked)

    def flicker(self, n_times: int) -> Flicker:
        """That of trials, over `n_times` thinned samples."""
        times = np.arange(n_times) / self.sampling.rate
        return Flicker.from_onset(self.frequencies, self.phases, times)

    def band_filters(self, method: str, hum: Sequence[float]) -> BandFilters:
        notches = [hz for hz in np.outer([1, 2], hum).flat if abs(self.frequencies - hz).min() > 2]
        if method != "likelihood":
            return BandFilters(filter_bank(self.frequencies, self.sampling, notches), self.sampling)
        low = min(2.0, self.frequencies.min() / 2)
        return BandFilters([self.sampling.band(low, None, notches)], self.sampling)


@dataclass(frozen=True, eq=False)
class Fitted:
    """All that decoding needs. `tones` describes the response, whichever method decides."""

    setup: Setup
    method: Method
    calibration: Calibration
    hum: Sequence[float]
    tones: ToneModel | None

    def band_filters(self) -> BandFilters:
        return self.setup.band_filters(self.setup.method, self.hum)

    def running_sums(self, trials: FloatArray) -> Iterator[Sums]:
        """The method's sums of raw trials, up to the end of each block."""
        eeg, _ = self.band_filters()(trials)
        report_lost_channels(~usable_channels(eeg) & (self.tones.usable if self.tones else True))
        sampling = self.setup.sampling
        blocks = split_into_blocks(eeg, self.setup.flicker(eeg.shape[3]), sampling.block)
        return running_sums(self.method, blocks, sampling.rate)


def without_training(setup: Setup) -> Fitted:
    method = FilterBankCca(setup.frequencies, setup.sampling.rate)
    return Fitted(
        replace(setup, method="fbcca"), method, USUAL_CALIBRATIONS["fbcca"], MAINS_HZ, None
    )


def fit_method(setup: Setup, X: FloatArray, labels: IntArray, flicker: Flicker) -> Fitted:
    check_channel_limit(X.shape[1])
    _check_enough(setup, labels)
    hum = find_hum(X, setup.sampling.sfreq)
    examples = Examples(
        setup.band_filters("likelihood", hum)(X)[0], labels, flicker, setup.sampling
    )
    tones = learn_tones(examples, setup.tones)
    report_lost_channels(~tones.usable)
    if setup.method == "likelihood":
        method: Method = tones
    else:
        usable = np.where(tones.usable[:, np.newaxis], X, np.nan)
        examples = replace(examples, eeg=setup.band_filters(setup.method, hum)(usable)[0])
        method = _learn(setup, examples, tones)
    return Fitted(setup, method, _calibration(setup, examples, tones), hum, tones)


def _check_enough(setup: Setup, labels: IntArray) -> None:
    counts = np.bincount(labels[labels != REST], minlength=len(setup.frequencies))
    if not counts.any():
        raise InputError("All training trials are rest. Add trials in which a tag was attended.")
    if setup.method in ("trca", "tdca") and counts.min() < 2:
        raise InputError(
            f"{setup.method.upper()} needs at least 2 trials of every tag, but tag "
            f"{counts.argmin()} has {counts.min()}. Record more, or use method='auto'."
        )


def _learn(setup: Setup, examples: Examples, tones: ToneModel) -> Method:
    if setup.method == "likelihood":
        return learn_tones(examples, setup.tones, like=tones)
    if setup.method == "fbcca":
        return FilterBankCca(setup.frequencies, setup.sampling.rate)
    start = max(tones.latency - tones.rise / 4, 0.0)
    tdca = setup.method == "tdca"
    return learn_templates(examples, setup.frequencies, setup.phases, start, tdca=tdca)


def _calibration(setup: Setup, examples: Examples, tones: ToneModel) -> Calibration:
    folds = _folds(examples.labels)
    n_blocks = -(-examples.eeg.shape[3] // setup.sampling.block)
    steps = set(np.linspace(n_blocks - 1, 0, _CALIBRATION_STEPS, endpoint=False).round())
    scores, seconds, tested = [], [], []
    for fold in np.unique(folds[folds >= 0]):
        method = _learn(setup, examples.pick(folds != fold), tones)
        held_back = examples.pick(folds == fold)
        running = running_sums(method, held_back.blocks(), setup.sampling.rate)
        found = [
            (method.scores(sums), sums["seconds"])
            for step, sums in enumerate(running)
            if step in steps
        ]
        scores.append(np.stack([score for score, _ in found], axis=1))
        seconds.append(np.stack([time for _, time in found], axis=1))
        tested.append(held_back.labels)
    usual = USUAL_CALIBRATIONS[setup.method]
    labels = np.concatenate([np.empty(0, int), *tested])
    if (labels == REST).all():
        return usual
    rivals = setup.frequencies != np.where(labels == REST, 0, setup.frequencies[labels])[:, None]
    return calibrate(np.concatenate(scores), np.concatenate(seconds), labels, rivals, usual)


def _folds(labels: IntArray) -> IntArray:
    """Each label's trials in consecutive parts. A label's only trial is never held back: -1."""
    folds = np.full(len(labels), -1)
    for label in np.unique(labels):
        rows = np.flatnonzero(labels == label)
        if len(rows) > 1:
            folds[rows] = np.arange(len(rows)) * N_FOLDS // len(rows)
    return folds
