"""Fit a method to training trials, and calibrate its probabilities on trials held back."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from foveatag.decoding.checks import REST
from foveatag.decoding.evoked.faults import report_lost_channels
from foveatag.decoding.evoked.inputs import check_channel_limit
from foveatag.decoding.frequencies.blocks import Examples, split_into_blocks
from foveatag.decoding.frequencies.filtering import MAINS_HZ, BandFilters, Sampling, find_hum
from foveatag.decoding.frequencies.flicker import Flicker
from foveatag.decoding.frequencies.methods.cca import FilterBankCca, filter_bank
from foveatag.decoding.frequencies.methods.likelihood import ToneModel, Tones
from foveatag.decoding.frequencies.methods.likelihood_fitting import ToneLearner, phase_coherence
from foveatag.decoding.frequencies.methods.noise import usable_channels
from foveatag.decoding.frequencies.methods.spectrum import SpectralTest
from foveatag.decoding.frequencies.methods.templates import learn_templates
from foveatag.decoding.frequencies.methods.training_noise import Training, whiten_examples
from foveatag.decoding.frequencies.scoring import Calibration, HeldOut, Method, Sums, running_sums
from foveatag.errors import FoveatagWarning, InputError
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

METHODS = ("likelihood", "fbcca", "trca", "tdca")
USUAL_CALIBRATIONS = {
    "spectrum": Calibration(1.0, 0.0, 0.25),
    "likelihood": Calibration(0.85, 0.0, 0.1),
    "fbcca": Calibration(0.5, 0.8, 0.2),
    "trca": Calibration(15.0, 1.0, 0.2),
    "tdca": Calibration(15.0, 1.0, 0.2),
}
N_FOLDS = 3
MIN_SECONDS = 0.2
_CALIBRATION_STEPS = 6
_MOST_HELD_OUT = 32
_DOUBTFUL_COHERENCE = 0.5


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
        if method not in ("likelihood", "spectrum"):
            return BandFilters(filter_bank(self.frequencies, self.sampling, notches), self.sampling)
        low = min(2.0, self.frequencies.min() / 2)
        return BandFilters([self.sampling.band(low, None, notches)], self.sampling)

    def filtered(self, X: FloatArray, method: str, hum: Sequence[float]) -> FloatArray:
        """Whole trials, a few at a time, so that only their thinned form is ever copied whole."""
        batches = np.array_split(X, min(len(X), 1 + X.size // 2**21))
        return np.concatenate([self.band_filters(method, hum)(batch)[0] for batch in batches])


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
        eeg = self.setup.filtered(trials, self.setup.method, self.hum)
        report_lost_channels(~usable_channels(eeg) & (self.tones.usable if self.tones else True))
        sampling = self.setup.sampling
        blocks = split_into_blocks(eeg, self.setup.flicker(eeg.shape[3]), sampling.block)
        return running_sums(self.method, blocks, sampling.rate)


def without_training(setup: Setup) -> Fitted:
    name = "fbcca" if setup.method == "fbcca" else "spectrum"
    method = (FilterBankCca if name == "fbcca" else SpectralTest)(
        setup.frequencies, setup.sampling.rate
    )
    return Fitted(replace(setup, method=name), method, USUAL_CALIBRATIONS[name], MAINS_HZ, None)


def fit_method(
    setup: Setup,
    X: FloatArray,
    labels: IntArray,
    flicker: Flicker,
    earlier: ToneModel | None = None,
) -> Fitted:
    check_channel_limit(X.shape[1])
    _check_enough(setup, labels)
    hum = find_hum(X, setup.sampling.sfreq)
    examples = Examples(setup.filtered(X, "likelihood", hum), labels, flicker, setup.sampling)
    training = whiten_examples(examples, earlier)
    if setup.locked and setup.method == "likelihood":
        setup = replace(
            setup, locked=earlier.tones.locked if earlier else _spans_tags(setup, labels)
        )
    report_lost_channels(~training.usable)
    fitted, loss = _fit_tones(setup, examples, training, hum, earlier)
    assert fitted.tones is not None
    coherence = phase_coherence(training, fitted.tones) if setup.locked else 1.0
    if setup.method != "likelihood":
        if coherence < _DOUBTFUL_COHERENCE / 2:
            _report_phases(f"{setup.method.upper()} relies on them, so use method='auto'.", setup)
        eeg = setup.filtered(X, setup.method, hum)
        eeg[:, :, ~training.usable] = np.nan
        return _fit_baseline(fitted, fitted.tones, replace(examples, eeg=eeg))
    if coherence >= _DOUBTFUL_COHERENCE or (earlier and np.isnan(coherence)):
        return fitted
    free, free_loss = _fit_tones(replace(setup, locked=False), examples, training, hum)
    # The better the phases have been tried, the more it takes to drop them.
    margin = 4.0 if earlier else 2.0 if np.isfinite(coherence) else 1.0
    if (loss - free_loss) * np.count_nonzero(labels != REST) < margin:
        return fitted
    if np.isfinite(coherence) and free_loss < 0.9 * np.log(len(setup.frequencies)):
        _report_phases("Decoding by frequency alone.", setup)
    return free


def _spans_tags(setup: Setup, labels: IntArray) -> bool:
    """Phases can be carried to a frequency that was never attended, but not to most of them."""
    attended = set(setup.frequencies[labels[labels != REST]])
    return len(attended) > len(set(setup.frequencies)) / 2


def _fit_tones(
    setup: Setup,
    examples: Examples,
    training: Training,
    hum: Sequence[float],
    earlier: ToneModel | None = None,
) -> tuple[Fitted, float]:
    """The likelihood method, and its log loss on held-out trials: NaN if there are none."""
    learner = ToneLearner(training, setup.tones, earlier)
    tones, calibration, loss = learner.learn(), USUAL_CALIBRATIONS["likelihood"], np.nan
    if setup.method == "likelihood" and (held_out := _hold_out(setup, examples, learner.learn)):
        calibration = held_out.calibrate(calibration, is_likelihood=True)
        loss = held_out.choice_loss(calibration)
    return Fitted(setup, tones, calibration, hum, tones), loss


def _fit_baseline(fitted: Fitted, tones: ToneModel, examples: Examples) -> Fitted:
    """Filter-bank CCA, TRCA or TDCA, from the latency that the `tones` show."""
    setup, start = fitted.setup, max(tones.latency - tones.rise / 4, 0.0)

    def learn(rows: BoolArray) -> Method:
        if setup.method == "fbcca":
            return FilterBankCca(setup.frequencies, setup.sampling.rate)
        picked, tdca = examples.pick(rows), setup.method == "tdca"
        return learn_templates(picked, setup.frequencies, setup.phases, start, tdca=tdca)

    calibration = USUAL_CALIBRATIONS[setup.method]
    if held_out := _hold_out(setup, examples, learn):
        calibration = held_out.calibrate(calibration, is_likelihood=False)
    method = learn(np.ones(len(examples.labels), dtype=bool))
    return replace(fitted, method=method, calibration=calibration)


def _report_phases(consequence: str, setup: Setup) -> None:
    if setup.method != "fbcca":
        warnings.warn(
            f"The given phases do not hold: the response's phase changes from trial to trial, as "
            f"when onsets jitter or the flicker does not restart. {consequence}",
            FoveatagWarning,
            stacklevel=5,
        )


def _check_enough(setup: Setup, labels: IntArray) -> None:
    counts = np.bincount(labels[labels != REST], minlength=len(setup.frequencies))
    if not counts.any():
        raise InputError("All training trials are rest. Add trials in which a tag was attended.")
    if setup.method in ("trca", "tdca") and counts.min() < 2:
        raise InputError(
            f"{setup.method.upper()} needs at least 2 trials of every tag, but tag "
            f"{counts.argmin()} has {counts.min()}. Record more, or use method='auto'."
        )


def _hold_out(
    setup: Setup, examples: Examples, learn: Callable[[BoolArray], Method]
) -> HeldOut | None:
    """Cross-validate `learn`, which is given the rows to train on."""
    folds = _folds(examples.labels)
    n_blocks = -(-examples.eeg.shape[3] // setup.sampling.block)
    steps = set(np.linspace(n_blocks - 1, 0, _CALIBRATION_STEPS, endpoint=False).round())
    scores, seconds, tested = [], [], []
    for fold in np.unique(folds):
        if (examples.labels[folds != fold] == REST).all():
            continue
        method = learn(folds != fold)
        held_back = examples.pick(folds == fold).at_most(_MOST_HELD_OUT)
        running = running_sums(method, held_back.blocks(), setup.sampling.rate)
        found = [
            (method.scores(sums), sums["seconds"])
            for step, sums in enumerate(running)
            if step in steps
        ]
        scores.append(np.stack([score for score, _ in found], axis=1))
        seconds.append(np.stack([time for _, time in found], axis=1))
        tested.append(held_back.labels)
    labels = np.concatenate([np.empty(0, int), *tested])
    if (labels == REST).all():
        return None
    rivals = setup.frequencies != np.where(labels == REST, 0, setup.frequencies[labels])[:, None]
    return HeldOut(np.concatenate(scores), np.concatenate(seconds), labels, rivals)


def _folds(labels: IntArray) -> IntArray:
    """Each label's trials in consecutive parts. Each label begins in another fold."""
    folds = np.zeros(len(labels), dtype=int)
    for shift, label in enumerate(np.unique(labels)):
        rows = np.flatnonzero(labels == label)
        parts = np.arange(len(rows)) * N_FOLDS // len(rows)
        folds[rows] = (parts + shift * (len(rows) < N_FOLDS)) % N_FOLDS
    return folds
