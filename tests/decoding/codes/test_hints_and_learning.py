"""Prior probabilities, another day's model, and learning from sure selections."""

import numpy as np
import pytest
from sklearn.base import clone

from foveatag.decoding.codes import CodeDecoder
from foveatag.errors import InputError
from foveatag.frames import FrameLog
from foveatag.streams import Samples
from tests.decoding.codes.simulated import (
    CODES,
    frames_of,
    looks,
    play,
    record,
    trials,
    triggered,
)


def log_loss(decoder, X, y):
    return -np.log(decoder.predict_proba(X[..., :200])[np.arange(len(y)), y]).mean()


def test_priors_follow_bayes_rule(decoder, unseen):
    X, priors = unseen[0][:4, :, :70], np.arange(8.0)
    expected = decoder.predict_proba(X) * priors
    expected /= expected.sum(axis=1, keepdims=True)
    np.testing.assert_allclose(decoder.predict_proba(X, priors=priors), expected, atol=1e-6)


def test_a_good_hint_for_each_trial_makes_selection_quicker(decoder, unseen):
    X, y = unseen
    hinted, plain = decoder.select(X, priors=1 + 20 * np.eye(8)[y]), decoder.select(X)
    assert [choice.label for choice in hinted] == list(y)
    assert sum(choice.time for choice in hinted) < 0.8 * sum(choice.time for choice in plain)


def test_a_stream_takes_priors_at_any_time(decoder):
    frames = frames_of(CODES, 8.0)
    samples = record(frames, looks(3, 3))
    stream = decoder.stream(8, priors=np.arange(8) != 3)
    assert triggered(play(stream, samples.between(0, 4), frames.between(0, 4))) == []
    stream.set_priors(None)
    assert triggered(play(stream, samples.between(4, 8), frames.between(4, 8))) == [3]


@pytest.mark.parametrize("priors", [[1, 1], [0] * 8, [-1] + [1] * 7, [np.nan] * 8])
def test_bad_priors_are_explained(decoder, unseen, priors):
    with pytest.raises(InputError, match="priors must"):
        decoder.select(unseen[0][:1], priors=priors)


@pytest.mark.parametrize("cap", [[0, 1, 2, 3], [3, 2, 1, 0]], ids=["as it was", "moved"])
def test_an_earlier_model_helps_four_trials(decoder, unseen, cap):
    (X, y), test = trials(n_trials=4, seconds=1.6, seed=4), (unseen[0][:, cap], unseen[1])
    alone, helped = (clone(decoder).fit(X[:, cap], y, earlier=e) for e in (None, decoder))
    assert log_loss(helped, *test) < log_loss(alone, *test)
    loaded = CodeDecoder.from_stored(helped.to_stored()).partial_fit(X[:1, cap], y[:1])
    np.testing.assert_allclose(loaded.response_, helped.partial_fit(X[:1, cap], y[:1]).response_)


def test_an_earlier_model_that_cannot_serve_is_explained(decoder, unseen):
    with pytest.raises(InputError, match="fitted CodeDecoder"):
        clone(decoder).fit(*unseen, earlier=clone(decoder))
    with pytest.raises(InputError, match="3 channels"):
        clone(decoder).fit(unseen[0][:, :3], unseen[1], earlier=decoder)


def test_a_learning_stream_follows_a_cap_that_slips(thielen):
    """Over 60 real trials, four electrodes drift into each other's places."""
    person = thielen(3)
    decoder = CodeDecoder(person.codes, sfreq=240.0).fit(person.X[:20, :, :720], person.y[:20])
    calibrated, right = decoder.model_, {False: [], True: []}
    for learn, hits in right.items():
        stream = decoder.stream(20, idle=False, learn=learn)
        for count, trial in enumerate(person.X[20:80, :, :720]):
            start, slip = 4.0 * count, count / 60
            eeg = (1 - slip) * trial + slip * trial[[0, 1, 4, 3, 6, 2, 5, 7]]
            samples = Samples.regular(eeg, sfreq=240.0, start=start)
            stream.reset(start)
            frames = frames_of(np.asarray(person.codes, float), 3.0, start=start)
            evidence = stream.update(samples.between(start, start + 1.2), frames)
            hits.append(np.nanargmax(evidence.probabilities) == person.y[20 + count])
            stream.update(samples.between(start + 1.2, start + 3), FrameLog.empty(20))
    assert np.mean(right[True][30:]) > np.mean(right[False][30:]) + 0.2
    assert decoder.model_ is calibrated


def test_learning_does_not_depend_on_chunks(decoder):
    frames = frames_of(CODES, 9.0)
    samples = record(frames, looks(1, 2, 3))
    streams = [decoder.stream(8, learn=True) for _ in range(2)]
    ends = [
        play(one, samples, frames, size)[-1] for one, size in zip(streams, (0.13, 5), strict=True)
    ]
    assert streams[0].model is not decoder.model_
    np.testing.assert_allclose(ends[0].probabilities, ends[1].probabilities, atol=1e-6)


def test_a_hint_alone_teaches_nothing(decoder):
    frames = frames_of(CODES, 20.0)
    stream = decoder.stream(8, idle=False, priors=np.eye(8)[2] + 1e-4, learn=True)
    assert 2 in triggered(play(stream, record(frames, []), frames, 1.0))
    assert stream.model is decoder.model_
