import os
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import torch
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import cross_val_score

from foveatag.decoding import Model, load_model
from foveatag.decoding.expressions import (
    BackgroundTraining,
    ExpressionClassifier,
    cnn,
    cut_trials,
    lenet,
)
from foveatag.decoding.expressions.background import work
from foveatag.errors import FoveatagError, FoveatagWarning, InputError, MissingExtraError
from tests.decoding.expressions.faces import EFFORT, SFREQ, labelled

X, Y = labelled()
UNSEEN, _ = labelled(seed=1)


@pytest.fixture
def brief(monkeypatch):
    """Simulated faces are learnt in a fraction of the usual steps."""
    monkeypatch.setattr(cnn, "N_STEPS", 60)
    monkeypatch.setattr(lenet, "N_STEPS", 80)


def fitted(network="auto", X=X, y=Y, **options):
    return ExpressionClassifier(sfreq=SFREQ, network=network, **options).fit(X, y)


def test_the_cnn_beats_the_baseline_on_later_visits_of_the_hardest_person(data):
    with np.load(data / "emg/myo/sub-01.npz") as person:
        windows, origins = cut_trials(person["X"], sfreq=200)
        y, first = person["y"][origins], person["groups"][origins] == 0
    default, baseline = (
        ExpressionClassifier(sfreq=200, network=network)
        .fit(windows[first], y[first])
        .score(windows[~first], y[~first])
        for network in ("auto", "lda")
    )
    assert default > baseline > 0.95


@pytest.mark.parametrize("network", ["cnn", "lenet", "lda"])
def test_each_network_learns_and_is_saved_whole(brief, tmp_path, monkeypatch, network):
    classifier = fitted(network, y=Y.astype(object))
    assert classifier.score(UNSEEN, Y) > 0.9
    Model(classifier, None, SFREQ).save(tmp_path / "face.npz")
    monkeypatch.setitem(sys.modules, "torch", None)
    loaded = load_model(tmp_path / "face.npz").decoder
    np.testing.assert_array_equal(loaded.predict_proba(UNSEEN), classifier.predict_proba(UNSEEN))
    assert loaded.predict(UNSEEN).tolist() == classifier.predict(UNSEEN).tolist()


@pytest.mark.parametrize("network", ["cnn", "lenet", "lda"])
def test_models_of_format_1_still_open(network):
    path = Path(__file__).parents[2] / "fixtures" / f"expression_{network}_v1.npz"
    model = load_model(path)
    assert (model.channels, model.decoder.network_) == (("a", "b", "c", "d"), network)
    assert model.decoder.score(UNSEEN[..., :25], Y) > 0.85


@pytest.mark.parametrize(("module", "size", "shape"), [(cnn, 6, (6, 5)), (lenet, 12, (1, 12, 12))])
def test_numpy_computes_what_torch_does(module, size, shape):
    network = module.build(torch.nn, size, 4).double().eval()
    inputs = np.random.default_rng(0).normal(size=(3, *shape))
    weights = {name: values.numpy() for name, values in network.state_dict().items()}
    expected = network(torch.as_tensor(inputs)).detach().numpy()
    np.testing.assert_allclose(module.run(inputs, weights), expected, atol=1e-12)


def test_a_seed_gives_one_model_and_leaves_torch_as_it_was(brief):
    state = torch.get_rng_state()
    first, again, other = (fitted(random_state=s).predict_proba(UNSEEN) for s in (1, 1, 2))
    assert np.array_equal(first, again) and not np.array_equal(first, other)
    assert torch.equal(state, torch.get_rng_state())


@pytest.mark.parametrize("network", ["cnn", "lda"])
@pytest.mark.parametrize("noise", [0.0, 0.3])
def test_an_envelope_sensor_needs_no_option(brief, network, noise):
    levels = 500 + np.array([EFFORT[label] for label in Y], float)[..., np.newaxis]
    train, test = levels + noise * np.random.default_rng(0).normal(size=(2, *X.shape))
    classifier = fitted(network, X=train)
    assert (classifier.sensor_, classifier.score(test, Y)) == ("envelope", 1)


def test_drift_in_raw_emg_is_not_mistaken_for_an_envelope(brief):
    drift = np.linspace(0, 0.02, len(X))[:, np.newaxis, np.newaxis]
    classifier = fitted(X=X + drift)
    assert (classifier.sensor_, classifier.score(UNSEEN + drift[::-1], Y)) == ("raw", 1)


def test_unit_offset_and_new_hum_change_nothing():
    expected = fitted("lda").predict_proba(UNSEEN)
    hum = 500 * np.sin(2 * np.pi * 60 * np.arange(125) / SFREQ)
    found = fitted("lda", X=X * 1e6 - 9e6).predict_proba(UNSEEN * 1e6 + hum)
    np.testing.assert_allclose(found, expected, atol=1e-6)


def test_lost_samples_and_dead_channels_are_survived(brief):
    train, test = X.copy(), UNSEEN.copy()
    train[:, 3], train[0], train[5, :, 10:30] = 0.0, np.nan, np.inf
    test[:, :, 50:55], test[-1] = np.nan, 1.0
    classifier = fitted(X=train)
    assert classifier.score(test[:-1], Y[:-1]) > 0.9
    assert classifier.predict_proba(test[-1:]).tolist() == [[0.25] * 4]


@pytest.mark.parametrize(
    ("n_channels", "n_times", "sfreq"), [(1, 100, 1000), (3, 2, 10), (2, 9, 90)]
)
def test_any_shape_and_label(brief, n_channels, n_times, sfreq):
    y = np.repeat([-1, 70], 10)
    windows = np.random.default_rng(0).uniform(1, 2, size=(20, n_channels, n_times))
    windows[10:] *= 30
    assert ExpressionClassifier(sfreq=sfreq).fit(windows, y).predict(windows).tolist() == y.tolist()


def test_windows_may_be_longer_than_in_training(brief):
    assert fitted().score(np.concatenate([X, UNSEEN], axis=2), Y) == 1


def test_it_is_a_scikit_learn_estimator():
    classifier = clone(ExpressionClassifier(sfreq=SFREQ, network="lda"))
    assert cross_val_score(classifier, X, Y, cv=3).min() == 1
    with pytest.raises(NotFittedError):
        classifier.predict(X)


def test_without_torch_the_baseline_stands_in(monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    with pytest.warns(FoveatagWarning, match=r"LDA baseline.*\[cnn\]"):
        assert fitted().network_ == "lda"
    with pytest.raises(MissingExtraError):
        fitted("cnn")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"X": X[0]}, "shape"),
        ({"y": Y[1:]}, "one label for each of 48"),
        ({"y": ["happy"] * 48}, "at least two"),
        ({"y": [None, "happy"] * 24}, "holds None"),
        ({"y": [np.nan, 1] * 24}, "NaN"),
        ({"X": np.ones_like(X)}, "Every channel is flat"),
        ({"X": np.where(Y[:, None, None] == "wink", np.nan, X)}, "Every window of wink"),
        ({"network": "lnet"}, "Did you mean 'lenet'"),
        ({"network": "lenet", "sensor": "envelope"}, "needs raw EMG"),
    ],
)
def test_bad_input_says_why(arguments, message):
    with pytest.raises(InputError, match=message):
        fitted(**arguments)


def test_a_damaged_model_is_refused():
    stored = fitted("lda").to_stored()
    damaged = [
        replace(stored, fields={**stored.fields, key: 9e9}) for key in ("n_times", "network")
    ]
    damaged += [replace(stored, arrays={**stored.arrays, key: np.ones(7)}) for key in stored.arrays]
    for one in damaged:
        with pytest.raises(InputError, match="damaged"):
            ExpressionClassifier.from_stored(one)


def test_another_process_trains_the_same_model(monkeypatch):
    expected = fitted("lda").predict_proba(UNSEEN)
    monkeypatch.setattr(ExpressionClassifier, "fit", None)  # So this process cannot train.
    with BackgroundTraining(ExpressionClassifier(sfreq=SFREQ, network="lda"), X, Y) as training:
        np.testing.assert_allclose(training.result(120).predict_proba(UNSEEN), expected)
        assert training.done()


def test_background_training_passes_on_errors(monkeypatch):
    # The worker's part runs in this process, which spares a start of Python.
    monkeypatch.setattr(BackgroundTraining, "_run_worker", lambda _, folder: work(folder))
    monkeypatch.delattr(os, "nice", raising=False)
    with pytest.raises(InputError, match="at least two"):
        BackgroundTraining(ExpressionClassifier(sfreq=SFREQ), X, ["happy"] * 48).result(120)


def test_background_training_can_be_stopped():
    classifier = ExpressionClassifier(sfreq=SFREQ)
    with BackgroundTraining(classifier, X, Y) as training:
        assert not training.done()
    with pytest.raises(FoveatagError, match="stopped"):
        training.result()
