"""Prior probabilities, another day's model, and learning from sure selections."""

import numpy as np
import pytest
from sklearn.base import clone

from foveatag.decoding.codes import CodeDecoder
from foveatag.errors import InputError
from foveatag.streams import Samples
from tests.decoding.codes.simulated import (
    CODES,
    focus_changes,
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


def test_a_learning_stream_follows_a_cap_that_slips(decoder):
    tags = [*range(8)] * 4
    frames = frames_of(CODES, 4.0 * len(tags))
    quiet, noise = (record(frames, looks(*tags), size=size) for size in (1.5, 0.0))
    response, slipped = quiet.data - noise.data, noise.times / noise.times[-1]
    moved = np.array([[0.0], [-0.9], [0.8], [0.2]]) * response[0]
    samples = Samples(noise.data + (1 - slipped) * response + slipped * moved, noise.times)
    before = decoder.model_
    right = []
    for learn in (False, True):
        events = focus_changes(play(decoder.stream(8, learn=learn), samples, frames, 1.0))
        last_round = [e for e in events if e.kind == "triggered" and e.time > 96]
        right.append(sum(e.tag == tags[int((e.time - 0.3) // 4)] for e in last_round))
    assert right[1] >= 6 > 2 * right[0]
    assert decoder.model_ is before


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
