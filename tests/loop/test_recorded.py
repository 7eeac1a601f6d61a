from pathlib import Path

import numpy as np
import pytest

from foveatag.acquisition import ArraySource
from foveatag.errors import FoveatagWarning, InputError
from foveatag.evaluation.recordings import trials_from_recording
from foveatag.loop import Loop, Scene, open_rig, present_trial
from foveatag.loop.schedules import load_schedule
from foveatag.stimulus import CodeSchedule, FlickerSchedule, Layers, TagLayer
from foveatag.streams import Channel, Samples, StreamInfo

# The tags here are blank: only their timing matters.
pytestmark = pytest.mark.filterwarnings("ignore:The visibility of the tags")

SFREQ = 240.0
CODES = CodeSchedule([[0, 1, 1, 0], [1, 0, 0, 1]])


def record(folder, schedule=CODES, *, cues=(0, 1, 1), eeg_seconds=30, prepare=None):
    """The one channel holds each sample's own time. Returns the times at which the codes began."""
    pixels, onsets = np.zeros((8, 8, 3), np.uint8), []
    tags = [TagLayer(t, f"t{t}", 16 * t, 0, pixels, pixels, np.ones((8, 8), bool)) for t in (0, 1)]
    scene = Scene(Layers(np.zeros((32, 32, 3), np.uint8), tuple(tags)), schedule)
    clock_signal = Samples.regular(np.arange(eeg_seconds * SFREQ)[np.newaxis] / SFREQ, sfreq=SFREQ)
    idle = Samples.regular(np.random.default_rng(0).normal(size=(1, 3000)), sfreq=100)
    with open_rig([], size=(32, 32), headless=True) as rig:
        for name, kind, samples, sfreq in (
            ("x", "misc", idle, 100),
            ("Oz", "eeg", clock_signal, SFREQ),
        ):
            info = StreamInfo(name, sfreq, (Channel(name, kind),))
            rig.sources.append(ArraySource(info, samples, rig.clock))
        with Loop(rig, scene) as loop:
            loop.stage.on_onset = onsets.append
            if prepare is not None:
                prepare(loop)
            loop.flicker()  # The schedule is first shown before the recording starts.
            loop.wait(0.2)
            loop.record(folder)
            for tag in cues:
                present_trial(loop, tag, seconds=1.0, cue_seconds=0.2)
            loop.wait(3)
    return onsets[1:]


def test_a_recording_made_in_python_gives_whole_trials_from_each_onset(tmp_path):
    onsets = record(tmp_path)
    trials = trials_from_recording(tmp_path)
    assert trials.X[:, 0, 0] == pytest.approx(onsets)
    assert (trials.y.tolist(), trials.groups.tolist()) == ([0, 1, 1], [0, 1, 2])
    assert (trials.channels, trials.seconds, trials.bit_rate) == (("Oz",), 1.0, 60)
    assert np.array_equal(trials.codes, CODES.codes)


def test_trials_keep_in_step_with_the_codes_when_frames_drop(tmp_path):
    def drop_frames(loop):
        screen, rng, clock = loop.stage.display.screen, np.random.default_rng(0), loop.rig.clock
        onsets, note_onset = [], loop.stage.on_onset
        loop.stage.on_onset = lambda time: (onsets.append(time), note_onset(time))

        def flip():
            is_first = onsets and abs(clock.now() - onsets[-1]) < 1e-6
            clock.sleep_until(clock.now() + (2 if is_first else rng.random() < 0.1) / 60)

        screen.flip = flip

    onsets = record(tmp_path, prepare=drop_frames)
    with pytest.warns(FoveatagWarning, match="of the frames were dropped"):
        assert trials_from_recording(tmp_path).X[:, 0, 0] == pytest.approx(onsets)


def test_frequencies_come_back_and_trials_without_eeg_are_left_out(tmp_path):
    with pytest.warns(FoveatagWarning, match="sends nothing"):
        record(tmp_path, FlickerSchedule([8, 10], [0, 1]), eeg_seconds=2.5)
    trials = trials_from_recording(tmp_path)  # The run itself marked the third as lost.
    assert (trials.frequencies.tolist(), trials.phases.tolist()) == ([8, 10], [0, 1])
    assert np.isnan(trials.X[:, 0, -1]).tolist() == [False, True]


def test_a_recording_that_cannot_serve_says_why(tmp_path):
    class Steady:
        n_tags = 2

        def levels_at(self, seconds):
            return np.ones(2)

    record(tmp_path / "own", Steady(), cues=[0])
    with pytest.raises(InputError, match="not the codes or frequencies"):
        trials_from_recording(tmp_path / "own")
    with pytest.raises(InputError, match="Unknown condition 'x'"):
        trials_from_recording(tmp_path / "own", condition="x")
    record(tmp_path / "free", cues=[])
    with pytest.raises(InputError, match="no cued trials and no poses"):
        trials_from_recording(tmp_path / "free")


def test_a_schedule_of_format_1_opens_whole():
    schedule = load_schedule(Path(__file__).parents[1] / "fixtures" / "schedule_v1.npz")
    assert (schedule.frequencies.tolist(), schedule.phases.tolist()) == ([8, 10], [0, 1.5])
    assert (schedule.duty.tolist(), schedule.graded) == ([0.25, 0.25], True)
