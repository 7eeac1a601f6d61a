"""The code decoders on real EEG. `benchmarks/cvep.py` has the full figures."""

import numpy as np
import pytest

from benchmarks.cvep import first, hits_and_time, load_mindaffect, mindaffect_hits, ours
from benchmarks.cvep_recordings import load_dareplane, splits
from benchmarks.cvep_recordings import ours as fitted_to
from foveatag.decoding.codes import AdaptiveCodeDecoder
from foveatag.decoding.codes.prior import build_prior, population_prior
from scripts.build_code_prior import population


@pytest.fixture(scope="module")
def held_out(thielen):
    """For each person and block: a decoder fitted on the other blocks, and this block's trials."""
    folds = []
    for trials in map(thielen, range(1, 6)):
        for block in range(5):
            test = trials.groups == block
            decoder = ours(trials).fit(trials.X[~test], trials.y[~test])
            folds.append((decoder, trials.X[test], trials.y[test]))
    return folds


def test_one_second_decides_and_the_confidence_is_honest(held_out):
    chances = np.concatenate([decoder.predict_proba(first(X, 1.05)) for decoder, X, _ in held_out])
    accuracy = np.mean(chances.argmax(axis=1) == np.concatenate([y for *_, y in held_out]))
    assert accuracy >= 0.86
    assert chances.max(axis=1).mean() == pytest.approx(accuracy, abs=0.05)


def test_early_stopping_keeps_the_error_rate(held_out):
    results = [hits_and_time(decoder.select(first(X, 4.2)), y) for decoder, X, y in held_out]
    accuracy, seconds = np.mean(results, axis=0)
    assert accuracy >= 0.95
    assert seconds < 1.1


def test_idle_finds_targets_and_ignores_eeg_out_of_step(held_out):
    found, false = [], 0
    for decoder, X, y in held_out:
        found.append(hits_and_time(decoder.select(first(X, 4.2), idle=True), y)[0])
        for shift in (240, 371):  # One keeps the beat that all the codes share, and one does not.
            shifted = decoder.select(first(X[..., shift:], 4.2), idle=True)
            false += sum(choice.label is not None for choice in shifted)
    assert np.mean(found) >= 0.92
    assert false / (1000 * 4.2 / 60) <= 0.05


def test_four_trials_calibrate_people_that_the_prior_never_saw(thielen):
    scores = []
    for trials in map(thielen, (4, 5)):
        decoder = ours(trials).fit(first(trials.X[:4], 4.2), trials.y[:4])
        scores.append(decoder.score(first(trials.X[20:], 2.1), trials.y[20:]))
    assert np.mean(scores) >= 0.82


def test_no_calibration_on_the_weakest_responder(thielen):
    trials = thielen(2)
    labels = AdaptiveCodeDecoder(trials.codes, sfreq=240.0).predict(first(trials.X[:30], 4.2))
    assert np.mean(labels == trials.y[:30]) >= 0.85


def test_a_live_run_on_another_amplifier(data):
    assert mindaffect_hits(*load_mindaffect(data / "cvep" / "mindaffect" / "live_run.npz")) >= 19


def test_the_script_rebuilds_the_prior(thielen):
    rebuilt, shipped = build_prior(np.array(population()["responses"])), population_prior()
    variances = [(prior.components[0].first ** 2).sum(axis=2) for prior in (rebuilt, shipped)]
    np.testing.assert_allclose(*variances, atol=1e-3)


@pytest.mark.usefixtures("data")
def test_two_trials_calibrate_32_filtered_channels_with_honest_confidence():
    trials, right, stated = load_dareplane(), [], []
    for train, test in splits(32, 2, 3):
        chances = fitted_to(trials, train).predict_proba(trials.X[test, :, :252])
        right += list(chances.argmax(axis=1) == trials.y[test])
        stated += list(chances.max(axis=1))
    assert np.mean(right) > 0.62  # rCCA's.
    assert np.mean(stated) == pytest.approx(np.mean(right), abs=0.1)
