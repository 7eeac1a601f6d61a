import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer

from foveatag.decoding.codes import CodeDecoder
from foveatag.errors import FoveatagWarning, InputError
from tests.decoding.codes.simulated import CODES, trials


def test_works_in_scikit_learn_pipelines(decoder, unseen):
    pipeline = make_pipeline(FunctionTransformer(np.negative), clone(decoder))
    assert cross_val_score(pipeline, *unseen, cv=2).min() == 1.0
    with pytest.raises(NotFittedError):
        clone(decoder).predict(unseen[0])


@given(n_times=st.integers(1, 500))
def test_any_trial_length_gives_probabilities(decoder, unseen, n_times):
    X = unseen[0][:2, :, :n_times]
    np.testing.assert_allclose(decoder.predict_proba(X).sum(axis=1), 1.0)
    assert all(0 < choice.time <= n_times / 250 for choice in decoder.select(X))


@pytest.mark.parametrize("graded", [False, True])
def test_predicts_codes_it_never_saw(decoder, graded):
    levels = np.random.default_rng(5).random((12, 90))
    codes = levels if graded else levels.round()
    assert decoder.with_codes(codes).score(*trials(codes, n_trials=12, seconds=4.0, seed=2)) == 1.0
    assert len(decoder.classes_) == len(CODES)


def test_partial_fit_equals_one_fit(decoder, unseen):
    X, y = trials()
    stepwise = clone(decoder).partial_fit(X[:5], y[:5]).partial_fit(X[5:], y[5:])
    short = unseen[0][..., :100]
    np.testing.assert_allclose(
        stepwise.predict_proba(short), decoder.predict_proba(short), atol=1e-6
    )


def test_select_uses_no_eeg_beyond_the_time_it_reports(decoder, unseen):
    for trial, choice in zip(unseen[0][:4], decoder.select(unseen[0][:4]), strict=True):
        (again,) = decoder.select(trial[np.newaxis, :, : int(np.ceil(choice.time * 250))])
        assert (again.label, again.time) == (choice.label, choice.time)
        assert again.confidence == pytest.approx(choice.confidence)


def test_idle_answers_none_unless_a_tag_is_attended(decoder):
    X, y = trials(seconds=4.0, seed=1)
    assert [choice.label for choice in decoder.select(X, idle=True)] == list(y)
    resting = trials(size=0.0, seed=3)[0]
    assert {choice.label for choice in decoder.select(resting, idle=True)} == {None}
    assert None not in {choice.label for choice in decoder.select(resting)}


def test_a_calibration_with_no_response_gives_no_confidence(unseen):
    fitted = CodeDecoder(CODES, sfreq=250.0).fit(*trials(size=0.0))
    assert fitted.predict_proba(unseen[0]).max() < 0.5


def test_reports_the_pattern_and_response(decoder):
    np.testing.assert_allclose(decoder.pattern_, np.linspace(1.0, -0.3, 4), atol=0.25)
    assert decoder.response_times_[decoder.response_.argmax()] == pytest.approx(0.1, abs=0.012)
    assert 0.5e-6 < decoder.response_.max() < 1.5e-6


@pytest.mark.parametrize(
    "setup",
    [
        {"sfreq": 128.0},
        {"sfreq": 200.0, "n_channels": 1, "size": 4.0},
        {"sfreq": 499.83, "lag": 0.15},
        {"sfreq": 1000.0},
        {"sfreq": 250.0, "n_channels": 64, "size": 0.4},
        {"sfreq": 250.0, "size": 1e4},
    ],
    ids=str,
)
def test_serves_other_amplifiers(setup):
    fitted = CodeDecoder(CODES, sfreq=setup["sfreq"]).fit(*trials(**setup))
    X, y = trials(n_trials=8, seconds=3.0, seed=1, **setup)
    assert [choice.label for choice in fitted.select(X, idle=True)] == list(y)


@pytest.mark.parametrize("mains", [50.05, 60.0])
def test_shrugs_off_hum_drift_and_offset_that_calibration_never_met(decoder, unseen, mains):
    X, y = unseen
    times, rng = np.arange(X.shape[2]) / 250, np.random.default_rng(0)
    phases, slopes, offsets = rng.normal(size=(3, *X.shape[:2], 1))
    dirt = 5e-5 * np.sin(2 * np.pi * mains * times + phases) + 5e-5 * slopes * times + offsets
    assert decoder.score(X + dirt, y) == 1.0


@pytest.mark.parametrize("scale", [1e6, 1e-3, 4.47e7])
def test_scale_and_offset_change_nothing(decoder, unseen, scale):
    X, y = trials()
    short = unseen[0][..., :100]
    scaled = clone(decoder).fit((X + 0.05) * scale, y).predict_proba((short + 0.05) * scale)
    np.testing.assert_allclose(scaled, decoder.predict_proba(short), atol=1e-4)


def test_another_unit_than_in_calibration_is_noticed(decoder, unseen):
    with pytest.warns(FoveatagWarning, match="another unit"):
        in_microvolts = decoder.predict_proba(unseen[0] * 1e6)
    np.testing.assert_allclose(in_microvolts, decoder.predict_proba(unseen[0]), atol=1e-6)


def test_average_reference(decoder, unseen):
    (X, y), (later, labels) = trials(), unseen
    fitted = clone(decoder).fit(X - X.mean(axis=1, keepdims=True), y)
    assert fitted.score(later - later.mean(axis=1, keepdims=True), labels) == 1.0


def test_a_second_of_nan_is_masked(decoder):
    (X, y), (later, labels) = trials(seconds=3.0), trials(seconds=3.0, seed=1)
    X[..., 100:350], later[..., 60:310] = np.nan, np.inf
    assert clone(decoder).fit(X, y).score(later, labels) == 1.0
    np.testing.assert_allclose(decoder.predict_proba(later * np.nan), 1 / len(CODES))


@pytest.mark.parametrize(("start", "value"), [(0, 0.0), (0, np.nan), (150, 0.187)])
def test_a_flat_or_railed_channel_is_named_and_left_out(decoder, start, value):
    X, y = trials(seed=1)
    X[:, 2, start:] = value
    with pytest.warns(FoveatagWarning, match="channel 2"):
        assert decoder.score(X, y) == 1.0
    with pytest.warns(FoveatagWarning, match="channel 2"):
        fitted = clone(decoder).fit(X, y)
    assert fitted.lost_channels_ == [2]
    assert fitted.score(*trials(seed=2)) == 1.0


def test_artefacts_spoil_neither_calibration_nor_decisions(decoder):
    (X, y), (later, labels) = trials(), trials(seed=1)
    burst = np.random.default_rng(0).normal(size=(4, 60)) * 1e-4
    X[::3, :, 200:260] += burst
    later[:, :, 60:120] += burst
    assert clone(decoder).fit(X, y).score(later, labels) == 1.0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"codes": CODES * 2 - 1}, "levels run from 0"),
        ({"codes": CODES[0]}, "n_tags, n_bits"),
        ({"codes": None}, "not None"),
        ({"codes": CODES[:3]}, "from 0 to 2"),
        ({"codes": CODES * 0 + 0.5}, "never changed level"),
        ({"sfreq": 0.004}, "positive|from 50"),
        ({"bit_rate": "fast"}, "bit_rate"),
    ],
)
def test_bad_settings_are_explained(decoder, unseen, change, message):
    with pytest.raises(InputError, match=message):
        clone(decoder).set_params(**change).fit(*unseen)


def test_bad_data_is_explained(decoder, unseen):
    X, y = unseen
    with pytest.raises(InputError, match="3 channels, but the decoder was fitted on 4"):
        decoder.predict(X[:, :3])
    with pytest.raises(InputError, match="channels before time"):
        clone(decoder).fit(X.swapaxes(1, 2), y)
    for useless in (X * 0, X * np.nan, X[..., :3]):
        with pytest.raises(InputError, match="usable"):
            clone(decoder).fit(useless, y)


def test_a_code_that_is_no_tag_selects_none(decoder):
    foreign = np.random.default_rng(9).integers(0, 2, CODES.shape).astype(float)
    X, _ = trials(foreign, seconds=4.0, size=1.5, seed=5)
    assert {choice.label for choice in decoder.select(X, idle=True)} == {None}


def test_trials_cut_out_of_step_state_no_confidence(decoder):
    X, _ = trials(seconds=2.0, seed=6)
    assert decoder.predict_proba(X[..., 137:]).max(axis=1).mean() < 0.25


def test_single_cycles_cut_from_running_flicker_are_decoded():
    codes = np.array([np.roll(CODES[0, :30], 5 * tag) for tag in range(6)])

    def cycles(shown, n_trials, seed):
        X, y = trials(shown, n_trials=n_trials, seconds=1.5, size=4.0, seed=seed)
        return X[..., 250:], y

    fitted = CodeDecoder(codes, sfreq=250.0).fit(*cycles(codes[:1], 20, 0))
    assert fitted.score(*cycles(codes, 18, 1)) >= 0.9


def test_tags_lower_on_the_screen_may_respond_later():
    def by_row(seed):
        early, late = (trials(lag=lag, seed=seed) for lag in (0.0, 0.012))
        return np.where((early[1] < 4)[:, np.newaxis, np.newaxis], early[0], late[0]), early[1]

    fitted, (X, y) = CodeDecoder(CODES, sfreq=250.0).fit(*by_row(0)), by_row(1)
    elsewhere = fitted.with_codes(CODES[::-1]).predict_proba(X[..., :150])[:, ::-1]
    in_place = fitted.predict_proba(X[..., :150])
    assert in_place[np.arange(16), y].mean() > elsewhere[np.arange(16), y].mean()
