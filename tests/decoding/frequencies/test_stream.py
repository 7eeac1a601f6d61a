import pickle
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foveatag.decoding import FrequencyDecoder
from foveatag.errors import InputError
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples
from tests.decoding.frequencies.simulation import (
    FREQUENCIES,
    PHASES,
    SFREQ,
    run_stream,
    session,
    trials,
)


def make(method="auto"):
    return FrequencyDecoder(FREQUENCIES, sfreq=SFREQ, phases=PHASES, method=method)


@cache
def calibrated(method="auto", **options):
    return make(method).fit_stream(*session([0, 1, 2, 3] * 4, **options))


def decisions(decoder, samples, frames, cues):
    """The tag that has at least 90 % at the end of each cue, or None."""
    times, probabilities = run_stream(decoder.stream(4), samples, frames)
    last = probabilities[np.searchsorted(times, [cue.stop - 0.1 for cue in cues]) - 1]
    return [int(row.argmax()) if row.max() > 0.9 else None for row in last]


@pytest.mark.parametrize("method", ["auto", "trca", "tdca"])
def test_follows_gaze_shifts_in_flicker_that_never_restarts(method):
    looks = [1, 2, None, 0, 3]
    live = session(looks, seconds=3.0, pause=0.0, restart=False, seed=1)
    assert decisions(calibrated(method), *live) == looks


def test_a_model_of_trials_serves_live():
    looks = [2, 1, None, 3, 0]
    assert decisions(make().fit(*trials(5)), *session(looks, seed=1, start=1.7e9)) == looks


def test_calibrates_on_a_fast_screen_at_whatever_phase_it_shows():
    looks, screen = [2, 1, 3, 0], {"refresh": 144.0, "restart": False}
    assert decisions(calibrated(**screen), *session(looks, seed=1, **screen)) == looks


def test_works_live_with_no_calibration():
    looks = [3, None, 0]
    assert decisions(make(), *session(looks, seconds=3.0, seed=1)) == looks


def test_an_absent_tag_has_no_probability_and_idle_can_be_ruled_out():
    samples, frames, cues = session([0], seed=1)
    frames.levels[:, 3] = np.nan
    times, probabilities = run_stream(calibrated().stream(4, idle=False), samples, frames)
    during = times < cues[0].stop
    assert np.isnan(probabilities[:, 3]).all()
    assert np.isnan(probabilities[~during]).all()
    assert probabilities[during, :3].sum(axis=1) == pytest.approx(1)


def test_reset_forgets_the_evidence():
    samples, frames, _ = session([0], seconds=3.0, seed=1)
    stream = calibrated().stream(4)
    assert stream.update(samples.between(0, 102), frames).probabilities[0] > 0.99
    stream.reset(102.3)
    assert stream.update(samples.between(102, 102.3), FrameLog.empty(4)).probabilities[0] < 0.2


@settings(max_examples=5)
@given(st.lists(st.floats(100, 102), max_size=8), st.floats(-1, 1))
def test_the_same_evidence_however_samples_and_frames_arrive(cuts, frames_lead):
    samples, frames, _ = session([1], seconds=2.0, pause=0.0, seed=1)
    samples.data[:] += 3e-5 * np.random.default_rng(0).normal(size=samples.data.shape)
    whole = calibrated().stream(4).update(samples, frames)
    stream, edges, last = calibrated().stream(4), [-np.inf, *sorted(cuts), np.inf], None
    for start, stop in pairwise(edges):
        shown = frames.between(start + frames_lead, stop + frames_lead)
        last = stream.update(samples.between(start, stop), shown) or last
    assert last.time == whole.time
    assert np.log(last.probabilities) == pytest.approx(np.log(whole.probabilities))


def test_survives_lost_samples_a_break_and_a_railed_channel():
    looks = [0, 1, 2]
    samples, frames, cues = session(looks, seconds=3.0, seed=1)
    samples.data[:, 100:350] = np.nan
    samples.data[3, 1900:] = 0.187
    broken = Samples.join([samples.between(0, 104), samples.between(105, np.inf)])
    assert decisions(calibrated(), broken, frames, cues) == looks


def test_holds_no_more_as_time_goes_on():
    samples, frames, _ = session([0] * 6, seconds=4.0, pause=0.0, restart=False)
    stream, sizes = calibrated().stream(4), []
    for start in range(100, 124, 4):
        stream.update(samples.between(start, start + 4), frames.between(start, start + 4))
        state = {name: part for name, part in vars(stream).items() if name != "_reader"}
        sizes.append(len(pickle.dumps(state)))
    assert max(sizes) < 1.02 * sizes[0]


def test_refuses_what_does_not_fit():
    samples, frames, cues = session([0, 1])
    in_bytes = FrameLog(frames.times, 255 * frames.levels)
    untimed = Samples(samples.data, samples.times * np.nan)
    for call, message in [
        (lambda: calibrated().stream(5), "5 tags"),
        (lambda: calibrated().stream(4).update(samples.pick([0]), frames), "1 channels"),
        (lambda: calibrated().stream(4).update(samples, in_bytes), "level 255"),
        (lambda: calibrated().stream(4).update(untimed, frames), "times must be finite"),
        (lambda: make().fit_stream(samples, frames, [Cue(0, 1, 0)]), "same clock"),
        (lambda: make().set_params(sfreq=500).fit_stream(samples, frames, cues), "own rate"),
        (lambda: make().fit_stream(samples, frames, []), "0 cues"),
        (lambda: make().fit_stream(samples, FrameLog.empty(4), cues), "no flicker"),
        (lambda: make().fit_stream(samples, FrameLog.empty(3), cues), "3 tags"),
    ]:
        with pytest.raises(InputError, match=message):
            call()


def test_priors_weigh_the_tags_and_can_change():
    samples, frames, _ = session([0], seconds=3.0, seed=1)
    stream = calibrated().stream(4, priors=[0, 1, 1, 1])
    assert stream.update(samples.between(0, 101), frames).probabilities[0] == 0
    stream.set_priors(None)
    assert stream.update(samples.between(101, 102), FrameLog.empty(4)).probabilities[0] > 0.95


@pytest.mark.parametrize("locked", [True, False])
def test_learns_from_its_own_selections_while_the_cap_slips(locked):
    looks = [0, 3, 1, 0, 3, 1] * 4
    frequencies = FREQUENCIES + np.array([0, 0, 0 if locked else 5, 0])
    decoder = FrequencyDecoder(frequencies, sfreq=SFREQ, phases=PHASES if locked else None)
    decoder.fit_stream(*session(looks[:9], strength=0.6))
    samples, frames, cues = session(looks, seed=1, strength=0.6, slip=0.6)

    def late_confidence(**options):
        times, probabilities = run_stream(decoder.stream(4, **options), samples, frames, step=0.5)
        steps = np.searchsorted(times, [cue.start + 0.9 for cue in cues[12:]])
        return probabilities[steps, looks[12:]].mean()

    learnt, fixed = late_confidence(learn=True), late_confidence()
    assert learnt > fixed + 0.03
