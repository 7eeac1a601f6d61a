import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foveatag.decoding.codes import CodeDecoder
from foveatag.errors import FoveatagWarning, InputError
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples
from tests.decoding.codes.simulated import (
    CODES,
    focus_changes,
    frames_of,
    looks,
    play,
    record,
    triggered,
)

NO_FRAMES, NO_SAMPLES = FrameLog.empty(8), Samples.empty(4)


def session(*tags, start=0.0, **options):
    frames = frames_of(CODES, 4.0 * len(tags), start=start)
    return record(frames, looks(*tags, start=start), seed=7, **options), frames


def test_follows_the_gaze_with_no_trial_boundaries(decoder):
    events = focus_changes(play(decoder.stream(8), *session(3, 5, None, None, 0, start=1.7e9)))
    assert [(event.kind, event.tag, (event.time - 1.7e9) // 4) for event in events] == [
        ("triggered", 3, 0),
        ("released", 3, 1),
        ("triggered", 5, 1),
        ("released", 5, 2),
        ("triggered", 0, 4),
    ]


def test_without_idle_the_tags_share_all_probability(decoder):
    all_evidence = play(decoder.stream(8, idle=False), *session(None))
    np.testing.assert_allclose([one.probabilities.sum() for one in all_evidence], 1.0)


def test_a_stream_agrees_with_a_trial(decoder):
    samples, frames = session(2)
    evidence = decoder.stream(8, idle=False).update(samples.between(0, 0.4), frames)
    assert evidence.time == pytest.approx(0.4)
    on_arrays = decoder.predict_proba(samples.data[np.newaxis, :, :100])[0]
    np.testing.assert_allclose(evidence.probabilities, on_arrays, atol=0.02)


@settings(max_examples=10)
@given(
    sample_cuts=st.lists(st.floats(0, 1.9), min_size=6, max_size=6),
    frame_cuts=st.lists(st.floats(0, 1.9), min_size=6, max_size=6),
)
def test_chunking_changes_nothing(decoder, sample_cuts, frame_cuts):
    samples, frames = session(2, size=0.5)
    samples.data[1, 100:150] = np.nan
    whole = decoder.stream(8).update(samples.between(0, 2), frames.between(0, 2))
    stream, sample_edges = decoder.stream(8), [0, *sorted(sample_cuts), 2]
    frame_edges = [0, *sorted(frame_cuts), 2]
    updates = [
        stream.update(
            samples.between(*sample_edges[turn : turn + 2]),
            frames.between(*frame_edges[turn : turn + 2]),
        )
        for turn in range(7)
    ]
    assert updates[-1].time == whole.time
    np.testing.assert_allclose(updates[-1].probabilities, whole.probabilities, rtol=1e-6)


def test_reset_forgets_the_same_whether_early_or_late(decoder):
    samples, frames = session(2)
    early, late, never = (decoder.stream(8) for _ in range(3))
    early.reset(3.5)
    for stream in (early, late, never):
        stream.update(samples.between(0, 3.6), frames)
    late.reset(3.5)
    after = [one.update(samples.between(3.6, 3.7), NO_FRAMES) for one in (early, late, never)]
    np.testing.assert_allclose(after[0].probabilities, after[1].probabilities)
    assert after[0].probabilities[2] < 0.5 < after[2].probabilities[2]


def test_a_tag_that_vanishes_is_nan_and_released(decoder):
    samples, frames = session(2)
    frames.levels[frames.times >= 3.0, 2] = np.nan
    all_evidence = play(decoder.stream(8), samples, frames)
    assert np.flatnonzero(np.isnan(all_evidence[-1].probabilities)).tolist() == [2]
    assert [event.kind for event in focus_changes(all_evidence)] == ["triggered", "released"]


@pytest.mark.parametrize(("refresh", "lag"), [(59.94, 0.0), (144.0, 0.15), (100.0, 0.05)])
def test_fits_on_a_rough_recording(refresh, lag):
    frames = frames_of(CODES, 44.0, start=500.003, refresh=refresh)
    kept = (np.random.default_rng(0).random(len(frames)) > 0.03) & (abs(frames.times - 510) > 1)
    frames = FrameLog(frames.times[kept], frames.levels[kept])
    frames.levels[:, 7] = np.nan
    cues = looks(0, 1, 2, 3, 4, 5, 6, 0, 1, 4, 6, start=500.0)
    samples = record(frames, cues, sfreq=249.8, lag=lag)
    samples.data[:, 3000:3250] = np.nan
    samples = Samples.join([samples.between(0, 520), samples.between(522, 600)])
    fitted = CodeDecoder(None, sfreq=250.0).fit_stream(samples, frames, cues[:8])
    assert triggered(play(fitted.stream(8), samples.between(532, 600), frames)) == [1, 4, 6]


def test_a_model_from_a_stream_works_on_arrays(unseen):
    fitted = CodeDecoder(CODES, sfreq=250.0).fit_stream(*session(*range(6)), looks(*range(6)))
    assert fitted.score(*unseen) == 1.0


def test_goes_on_after_nan_and_names_a_railed_channel(decoder):
    samples, frames = session(1, 6, 4)
    samples.data[:, 1000:1250] = np.nan
    samples.data[2, 1500:] = 0.187
    stream = decoder.stream(8)
    with pytest.warns(FoveatagWarning, match="channel 2") as notices:
        assert triggered(play(stream, samples, frames)) == [1, 6, 4]
    assert (len(notices), stream.lost_channels) == (1, [2])


@pytest.mark.parametrize("jump", [1e6, -1e3])
def test_starts_afresh_after_the_clock_jumps(decoder, jump):
    stream = decoder.stream(8)
    stream.reset(0.0)
    play(stream, *session(1))
    after = play(stream, *session(5, start=jump))
    assert after[0].probabilities.max() < 0.5
    assert triggered(after) == [5]


def test_focus_is_released_when_the_eeg_stays_missing(decoder):
    samples, frames = session(1, 1)
    samples.data[:, 1000:] = np.nan
    events = focus_changes(play(decoder.stream(8), samples, frames))
    assert [event.kind for event in events] == ["triggered", "released"]
    assert events[-1].time < 6.0


def test_tags_count_as_absent_when_frames_stop(decoder):
    samples, frames = session(1, 1)
    assert np.isnan(play(decoder.stream(8), samples, frames.between(0, 3))[-1].probabilities).all()


@pytest.mark.parametrize("silent", ["frames", "samples", "neither"])
def test_memory_is_bounded(decoder, silent):
    stream, sizes = decoder.stream(8), []
    seconds = 300.0 if silent == "samples" else 10.0
    for turn in range(4):
        frames = frames_of(CODES, seconds, start=turn * seconds)
        samples = NO_SAMPLES if silent == "samples" else record(frames, [])
        stream.update(samples, NO_FRAMES if silent == "frames" else frames)
        sizes.append(len(pickle.dumps(stream)))
    assert sizes[-1] <= 1.01 * sizes[1]


def test_nothing_new_is_no_evidence(decoder):
    assert decoder.stream(8).update(NO_SAMPLES, NO_FRAMES) is None


def test_streams_that_do_not_fit_are_explained(decoder):
    samples, frames = session(1)
    with pytest.raises(InputError, match="2 channels, but the decoder was fitted on 4"):
        decoder.stream(8).update(samples.pick([0, 1]), frames)
    with pytest.raises(InputError, match="8 tags, but the stream was opened for 3"):
        decoder.stream(3).update(samples, frames)
    with pytest.raises(InputError, match="level -1"):
        decoder.stream(8).update(samples, FrameLog(frames.times, frames.levels - 1))


@pytest.mark.parametrize(
    ("sfreq", "cues", "message"),
    [
        (250.0, [], "None of the 0 cues"),
        (250.0, [Cue(1e9, 1e9 + 4, 0)], "one clock"),
        (250.0, [Cue(0.0, 4.0, 8)], "tags 0 to 7"),
        (250.0, [Cue(4.0, 0.0, 1)], "start before it stops"),
        (500.0, looks(1), "sfreq is 500"),
    ],
)
def test_recordings_that_do_not_fit_are_explained(sfreq, cues, message):
    with pytest.raises(InputError, match=message):
        CodeDecoder(None, sfreq=sfreq).fit_stream(*session(1), cues)
