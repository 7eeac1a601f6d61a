"""The decoder is not sure of what the EEG does not show, and uses what else it is told."""

from pathlib import Path

import numpy as np
import pytest

from benchmarks.fbcca import textbook_fbcca
from foveatag.acquisition import read_trials
from foveatag.decoding import FrequencyDecoder, Model, load_model
from foveatag.errors import FoveatagWarning, InputError
from tests.decoding.frequencies.simulation import DISTINCT, FREQUENCIES, PHASES, SFREQ, trials
from tests.decoding.no_response import Amplifier

TAGS = np.array([9.0, 10.0, 12.0, 15.0])


def n_selected(decoder, X):
    return sum(each.label is not None for each in decoder.select(X, idle=True))


def test_low_passed_noise_after_one_trial_a_tag_selects_nothing():
    X = Amplifier(high=30.0).trials(104, 3.0)
    assert n_selected(FrequencyDecoder(TAGS, sfreq=256).fit(X[:4], range(4)), X[4:]) <= 2


@pytest.mark.parametrize("line", [(24.2, 0.2), (24.2, 2.0), (24.02, 0.5), (12.2, 0.3)])
def test_a_line_near_a_harmonic_does_not_make_it_sure(line):
    X = Amplifier(lines=(line,)).trials(12, 3.0)
    assert n_selected(FrequencyDecoder(TAGS, sfreq=256), X) == 0


def test_a_response_is_found_beside_a_line():
    X, y = Amplifier(lines=((24.2, 0.3),)).trials(12, 3.0), np.arange(12) % 4
    X += 1.5e-6 * np.sin(2 * np.pi * TAGS[y, None, None] * np.arange(768) / 256)
    selections = FrequencyDecoder(TAGS, sfreq=256).select(X, idle=True)
    assert sum(each.label == tag for each, tag in zip(selections, y, strict=True)) >= 10


def test_calibration_learns_to_ignore_a_line_right_on_a_tag():
    X = Amplifier(lines=((12.0, 0.3),)).trials(28, 3.0)
    assert n_selected(FrequencyDecoder(TAGS, sfreq=256).fit(X[:4], range(4)), X[4:]) <= 1


def test_phases_that_do_not_hold_are_dropped_with_a_notice(tmp_path):
    (X, y), (X_new, _) = trials(3, locked=False), trials(2, locked=False, seed=1)
    with pytest.warns(FoveatagWarning, match="phases do not hold"):
        given = FrequencyDecoder(DISTINCT, sfreq=SFREQ, phases=np.zeros(4)).fit(X, y)
    Model(given, None, SFREQ).save(tmp_path / "model.npz")
    expected = FrequencyDecoder(DISTINCT, sfreq=SFREQ).fit(X, y).predict_proba(X_new)
    assert load_model(tmp_path / "model.npz").decoder.predict_proba(X_new) == pytest.approx(
        expected
    )


def test_priors_tip_a_doubtful_trial():
    X, _ = trials(1, locked=False, seconds=0.3, strength=0)
    decoder = FrequencyDecoder(DISTINCT, sfreq=SFREQ)
    assert [each.label for each in decoder.select(X, priors=np.eye(4) + 0.01)] == [0, 1, 2, 3]
    assert not decoder.predict_proba(X, priors=[1, 0, 1, 1])[:, 1].any()


@pytest.mark.parametrize("locked", [True, False])
def test_an_earlier_model_and_four_trials_beat_four_trials(locked):
    def make():
        frequencies, phases = (FREQUENCIES, PHASES) if locked else (DISTINCT, None)
        return FrequencyDecoder(frequencies, sfreq=SFREQ, phases=phases)

    weak = {"locked": locked, "strength": 0.25}
    earlier, today = make().fit(*trials(10, **weak)), trials(1, seed=1, **weak)
    X, y = trials(15, seed=2, **weak)
    assert make().fit(*today, earlier=earlier).score(X, y) > make().fit(*today).score(X, y)
    with pytest.raises(InputError, match="fitted FrequencyDecoder"):
        make().fit(*today, earlier=make())


@pytest.mark.parametrize("name", ["exoskeleton", "muse"])
def test_with_no_calibration_it_is_ahead_of_filter_bank_cca(data, name):
    ours, peer = [], []
    for path in sorted(data.glob(f"ssvep/{name}/*.npz")):
        real = read_trials(path).without_rest()
        X, y = real.X[:64, :, :512], real.y[:64]
        ours.append(FrequencyDecoder(real.frequencies, sfreq=real.sfreq).score(X, y))
        peer.append(np.mean(textbook_fbcca(X, real) == y))
    assert np.mean(ours) > np.mean(peer)


def test_opens_format_2():
    decoder = load_model(Path(__file__).parents[2] / "fixtures/frequency_decoder_v2.npz").decoder
    X, y = trials(4, locked=False, seed=5)
    assert decoder.score(X[:, 1:3], y) >= 0.9
