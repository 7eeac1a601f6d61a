from contextlib import nullcontext
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn.base import clone
from sklearn.metrics import get_scorer
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer

from foveatag.acquisition import read_trials
from foveatag.decoding import FrequencyDecoder
from foveatag.errors import FoveatagWarning, InputError
from tests.decoding.frequencies.simulation import (
    DISTINCT,
    FREQUENCIES,
    PATTERN,
    PHASES,
    SFREQ,
    trials,
)

KINDS = ["likelihood", "trca", "tdca", "free", "fbcca"]


def make(kind, sfreq=SFREQ):
    if kind in ("free", "fbcca"):
        return FrequencyDecoder(DISTINCT, sfreq=sfreq, method="auto" if kind == "free" else kind)
    return FrequencyDecoder(FREQUENCIES, sfreq=sfreq, phases=PHASES, method=kind)


def examples(kind, repeats=5, **options):
    return trials(repeats, locked=kind not in ("free", "fbcca"), **options)


@cache
def fitted(kind):
    return make(kind).fit(*examples(kind, rest=True))


@pytest.mark.parametrize("kind", KINDS)
def test_decodes_trials_shorter_and_longer_than_those_it_learnt_from(kind):
    X, y = examples(kind, 3, seconds=4.0, seed=1)
    assert fitted(kind).score(X[..., :250], y) >= 0.9
    X[..., :500] = examples(kind, 3, seconds=2.0, seed=2, strength=0)[0]
    assert fitted(kind).score(X, y) >= 0.9
    assert fitted(kind).predict_proba(X[..., :1]) == pytest.approx(0.25, abs=0.01)


def test_needs_no_fit():
    X, y = examples("free")
    assert make("free").score(X, y) >= 0.9
    assert make_pipeline(FunctionTransformer(), make("free")).fit(X, y).score(X, y) >= 0.9


@pytest.mark.parametrize("kind", KINDS)
def test_stops_early_on_a_tag_and_gives_none_in_rest(kind):
    X, y = examples(kind, 8, seconds=3.0, seed=1, rest=True)
    selections = fitted(kind).select(X, idle=True)
    labels = np.array([-1 if each.label is None else each.label for each in selections])
    assert np.mean(labels[y >= 0] == y[y >= 0]) >= 0.9
    assert np.count_nonzero(labels[y < 0] >= 0) <= 1
    assert np.mean([each.time for each in selections if each.label is not None]) < 2.0
    assert None not in [each.label for each in fitted(kind).select(X[y < 0])]


@pytest.mark.parametrize("n_channels", [1, 6])
def test_noise_alone_seldom_selects_without_calibration(n_channels):
    X, _ = examples("free", 20, seconds=2.0, strength=0)
    selections = make("free").select(X[:, :n_channels], idle=True)
    assert np.mean([each.label is not None for each in selections]) <= 0.05


def test_a_strong_response_is_not_taken_for_background():
    decoder = make("free").fit(*examples("free", strength=2))
    selections = decoder.select(examples("free", strength=2, seed=1)[0], idle=True)
    assert np.mean([each.time for each in selections]) < 0.6


def test_confidence_matches_accuracy_when_the_response_is_faint():
    decoder = make("likelihood").fit(*trials(12, strength=0.12))
    X, y = trials(60, seed=1, seconds=1.0, strength=0.12)
    probabilities = decoder.predict_proba(X)
    accuracy = np.mean(probabilities.argmax(axis=1) == y)
    assert 0.4 < accuracy < 0.95
    assert probabilities.max(axis=1).mean() == pytest.approx(accuracy, abs=0.1)


@pytest.mark.parametrize("latency", [0.08, 0.25])
def test_learns_the_latency_and_the_pattern(latency):
    decoder = make("likelihood").fit(*trials(8, latency=latency))
    assert decoder.latency_ == pytest.approx(latency, abs=0.05)
    assert decoder.pattern_ == pytest.approx(PATTERN, abs=0.15)
    early = decoder.response_times_ < latency - 0.05
    assert np.abs(decoder.response_[early]).max() < 0.4 * np.abs(decoder.response_).max()
    assert decoder.score(*trials(5, latency=latency, seconds=1.0, seed=1)) >= 0.95


def test_predicts_a_phase_that_it_never_saw():
    X, y = trials(8)
    X_new, y_new = trials(8, seed=1)
    assert make("likelihood").fit(X[y != 2], y[y != 2]).score(X_new, y_new) >= 0.95


@pytest.mark.parametrize("sfreq", [100.0, 499.83, 2048.0])
def test_any_rate(sfreq):
    decoder = make("likelihood", sfreq).fit(*trials(3, sfreq=sfreq))
    assert decoder.score(*trials(3, sfreq=sfreq, seed=1)) >= 0.9


@pytest.mark.parametrize("kind", KINDS)
def test_one_channel_with_drift_and_hum(kind):
    def spoilt(seed):
        X, y = examples(kind, seed=seed)
        times = np.arange(X.shape[2]) / SFREQ
        phases = np.random.default_rng(seed).uniform(0, 6, (len(X), 1, 1))
        return X[:, [2]] + 1e-4 * np.sin(2 * np.pi * 50 * times + phases) + 2e-4 * times, y

    assert make(kind).fit(*spoilt(0)).score(*spoilt(1)) >= 0.8


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("fault", ["lost second", "flat", "railed midway", "lost channel"])
def test_decodes_what_a_fault_leaves(kind, fault):
    X, y = examples(kind, 3, seconds=2.5, seed=1)
    if fault == "lost second":
        X[..., 100:350] = np.nan
    elif fault == "railed midway":
        X[:, 1, 110:] = 0.187
    else:
        X[:, 3] = 0.0 if fault == "flat" else np.inf
    with nullcontext() if fault == "lost second" else pytest.warns(FoveatagWarning, match="[13] "):
        assert fitted(kind).score(X, y) >= 0.9


@pytest.mark.parametrize("kind", KINDS)
def test_trains_despite_an_average_reference_a_gap_and_a_dead_channel_that_it_names(kind):
    (X, y), (X_new, y_new) = examples(kind), examples(kind, seed=1)
    for each in (X, X_new):
        each -= np.delete(each, 4, axis=1).mean(axis=1, keepdims=True)
    X[:, 4] = 1.0
    X[3, :, 50:300] = np.nan
    with pytest.warns(FoveatagWarning, match="channel 4 "):
        decoder = make(kind).fit(X, y)
    assert decoder.score(X_new, y_new) >= 0.9


@settings(max_examples=10)
@given(st.sampled_from(KINDS), st.floats(-3, 9), st.floats(-1, 1))
def test_unit_and_offset_change_nothing(kind, exponent, offset):
    X, _ = examples(kind, 1, seconds=0.6, seed=1, strength=0.4)
    changed = fitted(kind).predict_proba((X + offset) * 10**exponent)
    assert changed == pytest.approx(fitted(kind).predict_proba(X), abs=1e-4)


@pytest.mark.filterwarnings("ignore:Decoding without channel 2")
def test_a_trial_does_not_depend_on_its_company():
    X, _ = trials(2, seed=1, strength=0.3)
    X[1, 2, 40:] = 0
    alone = [fitted("likelihood").predict_proba(trial[np.newaxis])[0] for trial in X]
    assert fitted("likelihood").predict_proba(X) == pytest.approx(np.array(alone))


def test_is_a_scikit_learn_classifier():
    X, y = examples("free")
    assert cross_val_score(clone(fitted("free")), X, y, cv=2).min() >= 0.9
    # As MOABB scores two classes.
    pair = FrequencyDecoder(DISTINCT[:2], sfreq=SFREQ).fit(X[y < 2], y[y < 2])
    assert get_scorer("roc_auc")(make_pipeline(pair), X[y < 2], y[y < 2]) > 0.9


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"frequencies": []}, "1 to 256"),
        ({"frequencies": [10, 200]}, "not 200"),
        ({"frequencies": [10, np.nan]}, "not nan"),
        ({"frequencies": [10, 10]}, "Give phases"),
        ({"frequencies": ["a"]}, "real numbers"),
        ({"phases": [0.0]}, "4 angles"),
        ({"sfreq": 0}, "sfreq must"),
        ({"method": "tcra"}, "Did you mean 'trca'"),
        ({"method": "tdca"}, "give its phases"),
        ({"method": "trca", "phases": PHASES}, "Call fit first"),
    ],
)
def test_refuses_bad_parameters(options, message):
    with pytest.raises(InputError, match=message):
        make("free").set_params(**options).predict(np.ones((1, 2, 100)))


def test_refuses_bad_data():
    X, y = trials(1)
    for call, message in [
        (lambda: make("trca").fit(X, y), "at least 2 trials"),
        (lambda: make("free").fit(X, y + 1), "y holds 4"),
        (lambda: make("free").fit(X, y[:2]), "one label for each of 4"),
        (lambda: make("free").fit(X, [-1] * 4), "All training trials are rest"),
        (lambda: make("free").fit(X * 0, y), "Check the electrodes"),
        (lambda: make("free").fit(X[..., :9], y), "at least 50"),
        (lambda: make("free").fit(np.ones((4, 999, 50)), y), "999"),
        (lambda: make("free").predict(X.swapaxes(1, 2)), "channels before time"),
        (lambda: fitted("free").predict(X[0]), "single trial"),
        (lambda: fitted("free").predict(X[:, :2]), "2 channels"),
        (lambda: fitted("free").select(X, error_rate=5), "between 0 and 1"),
    ]:
        with pytest.raises(InputError, match=message):
            call()


def held_out_hits(path, n_times, groups=slice(None)):
    """For each trial that is not rest, whether it was right when its group was held out."""
    real = read_trials(path)
    decoder = FrequencyDecoder(real.frequencies, sfreq=real.sfreq, phases=real.phases)
    hits = []
    for group in np.unique(real.groups)[groups]:
        train, test = (
            real.pick(real.groups != group),
            real.pick(real.groups == group).without_rest(),
        )
        hits.extend(decoder.fit(train.X, train.y).predict(test.X[..., :n_times]) == test.y)
    return hits


# `benchmarks/ssvep.py` scores all of the data.


def test_beats_the_peers_on_real_phase_locked_flicker(data):
    hits = held_out_hits(data / "ssvep/openvep/sub-01.npz", 250, groups=slice(3, 5))
    assert np.mean(hits) >= 0.77 + 0.03  # Our own TDCA, which is ahead of every peer, gets 77 %.


def test_beats_the_peers_on_real_free_running_flicker(data):
    files = sorted(data.glob("ssvep/exoskeleton/*.npz"))[3:]
    hits = [held_out_hits(file, 256) for file in files]
    assert np.mean(hits) >= 0.82 + 0.03  # Textbook filter-bank CCA gets 82 % on these people.
