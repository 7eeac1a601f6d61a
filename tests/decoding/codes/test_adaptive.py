import numpy as np
import pytest

from foveatag.decoding.codes import AdaptiveCodeDecoder
from foveatag.decoding.codes.adaptive import SelfTrainer
from foveatag.decoding.codes.epochs import line_up
from foveatag.decoding.codes.grid import trials_on_grid
from foveatag.errors import FoveatagWarning
from tests.decoding.codes.simulated import CODES, frames_of, looks, play, record, trials, triggered


@pytest.mark.parametrize("lag", [0.0, 0.12])
def test_learns_in_order_with_no_labels(lag):
    X, y = trials(n_trials=10, seconds=3.0, lag=lag)
    adaptive = AdaptiveCodeDecoder(CODES, sfreq=250.0)
    labels = adaptive.predict(X)
    assert list(labels[2:]) == list(y[2:])
    assert list(adaptive.predict(X[:3])) == list(labels[:3])


def test_is_not_misled_by_useless_first_trials_or_a_flat_channel():
    X, y = trials(n_trials=10, seconds=3.0)
    X[0] = np.nan
    X[1:3] = trials(n_trials=2, seconds=3.0, size=0.0)[0]
    X[:, 2] = 0.0
    with pytest.warns(FoveatagWarning, match="channel 2"):
        labels = AdaptiveCodeDecoder(CODES, sfreq=250.0).predict(X)
    assert list(labels[6:]) == list(y[6:])


def test_codes_that_are_shifts_of_each_other_are_mentioned():
    shifts = np.array([np.roll(CODES[0], 4 * tag) for tag in range(4)])
    with pytest.warns(FoveatagWarning, match="Code 1 is code 0 shifted by 4 bits"):
        AdaptiveCodeDecoder(shifts, sfreq=250.0).predict(trials(shifts, n_trials=1)[0])


def test_learns_from_a_live_stream():
    frames = frames_of(CODES, 35.0)
    samples = record(frames, looks(0, 1, 2, 3, 4, 5, 6, seconds=5.0))
    found = triggered(play(AdaptiveCodeDecoder(None, sfreq=250.0).stream(8), samples, frames))
    assert len(found) >= 3
    assert found == list(range(7 - len(found), 7))


def test_a_stream_of_noise_selects_nothing():
    frames = frames_of(CODES, 25.0)
    stream = AdaptiveCodeDecoder(None, sfreq=250.0).stream(8)
    assert triggered(play(stream, record(frames, []), frames)) == []


def test_one_tag_attended_throughout_is_found():
    frames = frames_of(CODES, 3.0)
    X = [record(frames, looks(5), seed=seed, stop=3.0).data for seed in range(7)]
    probabilities = AdaptiveCodeDecoder(CODES, sfreq=250.0).predict_proba(X)
    assert (probabilities[3:, 5] > 0.9).all()
    assert np.delete(probabilities, 5, axis=1).max() < 0.9


def test_wrong_labels_are_noticed_and_it_starts_again():
    frames = frames_of(CODES, 3.0)
    X = np.array([record(frames, looks(5), seed=seed, stop=3.0).data for seed in range(8)])
    eeg, events = line_up(trials_on_grid(X, 250.0), CODES, 60.0)
    trainer = SelfTrainer()
    trainer._pool.extend((trial, events) for trial in eeg[:3])
    trainer._start_from(np.array([2, 2, 2]))
    with pytest.warns(FoveatagWarning, match="starts again"):
        labels = [trainer.decide(trial, events).argmax() for trial in eeg[3:]]
    assert labels[-2:] == [5, 5]


def test_says_when_it_is_unsure():
    with pytest.warns(FoveatagWarning, match="still unsure"):
        chances = AdaptiveCodeDecoder(CODES, sfreq=250.0).predict_proba(
            trials(n_trials=5, size=0.0)[0]
        )
    assert chances.max() < 0.5
