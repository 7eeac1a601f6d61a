"""The simulated viewer in the closed loop, on real OpenGL and a virtual clock."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from foveatag.acquisition import as_recorded, open_recording
from foveatag.control import Do, Dwell, OnLook, OnValue, Quality, Rule, RuleSet
from foveatag.decoding import Model
from foveatag.display import UserInput
from foveatag.errors import FoveatagWarning, InputError
from foveatag.loop import (
    Loop,
    LoopSettings,
    TrialScorer,
    calibrate,
    gaze_point,
    open_rig,
    present_trial,
    replay,
)
from foveatag.stimulus import CodeSchedule
from tests.loop.scenes import SIZE, small_scene

LAMP = Rule(
    name="lamp",
    on=OnLook(name="lamp"),
    gates=(Dwell(seconds=0.5), Quality(min=0.5)),
    actions=(Do(name="toggle"),),
)
SETTINGS = LoopSettings(error_rate=0.01, rules=RuleSet(rules=(LAMP,)))


# These tests are of the loop, and a strong responder keeps them short.
STRONG = "simulated,strength=3"


@cache
def calibration():
    with open_rig(STRONG, size=SIZE, headless=True) as rig, Loop(rig, small_scene()) as loop:
        # The mouse never rests, which must not draw the simulated gaze away from the cues.
        rig.display.screen.poll = lambda: UserInput(pointer=(rig.clock.now(), 0.0))
        return calibrate(loop, cue_seconds=0.2)


@pytest.fixture
def model():
    return calibration().model


@pytest.fixture
def loop(model):
    with (
        open_rig(STRONG, size=SIZE, headless=True, seed=1) as rig,
        Loop(rig, small_scene(), settings=SETTINGS) as loop,
    ):
        loop.use(model)
        yield loop


def look(loop, name, seconds):
    loop.rig.viewers[0].gaze = name and gaze_point(small_scene().layer(name))
    return list(loop.outcomes(seconds))


def focus_events(outcomes):
    events = (event for outcome in outcomes for event in outcome.events)
    return [(event.kind, event.name) for event in events if event.tag is not None]


def test_calibration_stops_early_once_it_is_good_enough():
    assert calibration().grade == "excellent"
    assert calibration().n_trials < 12


def test_calibration_on_noise_is_graded_poor_with_advice():
    with open_rig(size=SIZE, headless=True) as rig, Loop(rig, small_scene()) as loop:
        rig.viewers[0].see = lambda *_: None
        result = calibrate(loop, n_trials=8, seconds=1.5, cue_seconds=0.1)
    assert (result.grade, result.n_trials) == ("poor", 8)
    assert "electrodes" in result.advice[0]


def test_focus_follows_the_gaze_and_a_held_look_fires_once(loop):
    loop.flicker()
    outcomes = look(loop, "lamp", 4) + look(loop, "fan", 5) + look(loop, None, 5)
    events = focus_events(outcomes)
    assert [event for event in events if event[0] != "maintained"] == [
        ("triggered", "lamp"),
        ("released", "lamp"),
        ("triggered", "fan"),
        ("released", "fan"),
    ]
    assert events.count(("maintained", "lamp")) > 4
    assert [action.name for outcome in outcomes for action in outcome.actions] == ["toggle"]


def test_a_broken_renderer_selects_nothing(loop, monkeypatch):
    renderer = loop.rig.display.screen.renderer
    draw = renderer.draw
    monkeypatch.setattr(renderer, "draw", lambda levels, marks: draw(np.zeros(4), ()))
    loop.flicker()
    assert focus_events(look(loop, "lamp", 4)) == []


def test_feedback_is_drawn_at_the_focused_tag_and_a_vanished_tag_is_released(loop):
    loop.flicker()
    look(loop, "lamp", 3)
    lamp, fan = small_scene().layer("lamp"), small_scene().layer("fan")
    frame = loop.rig.display.read()
    assert tuple(frame[lamp.top - 2, lamp.left + 40]) == (60, 230, 120)
    assert tuple(frame[fan.top - 2, fan.left + 40]) != (60, 230, 120)
    layers = small_scene().layers
    loop.update(replace(layers, tags=layers.tags[1:]))
    assert focus_events(look(loop, "lamp", 0.5))[-1] == ("released", "lamp")


def test_a_silent_stream_releases_blocks_and_recovers(loop, monkeypatch):
    viewer = loop.rig.viewers[0]
    loop.flicker()
    look(loop, "radio", 3)
    read = viewer.read
    with monkeypatch.context() as patch, pytest.warns(FoveatagWarning, match="sends nothing"):
        patch.setattr(viewer, "read", lambda: read()[:0])
        silent = look(loop, "lamp", 3)
    with pytest.warns(FoveatagWarning):
        back = look(loop, "lamp", 6)
    assert focus_events(silent)[-1] == ("released", "radio")
    assert not any(outcome.actions for outcome in silent)
    assert any(outcome.actions for outcome in back)


def test_a_replay_gives_the_live_decisions_exactly_also_when_recording_starts_late(loop, tmp_path):
    loop.flicker()
    look(loop, "fan", 3)
    loop.record(tmp_path / "run")
    assert focus_events(look(loop, "lamp", 3))[0] == ("released", "fan")
    present_trial(loop, 2, seconds=3, cue_seconds=0.2)
    loop.wait(0.2)
    loop.stop_recording()

    recording = open_recording(tmp_path / "run")
    again = [as_recorded(item) for outcome in replay(recording) for item in outcome.decided]
    assert again == recording.outputs()
    assert {"toggle", "lamp", "door"} <= {getattr(item, "name", None) for item in again}


def test_a_recording_made_without_a_decoder_replays_with_one(model, tmp_path):
    with (
        open_rig(STRONG, size=SIZE, headless=True, seed=2) as rig,
        Loop(rig, small_scene()) as loop,
    ):
        loop.record(tmp_path / "run")
        for tag in (3, 0):
            present_trial(loop, tag, seconds=2, cue_seconds=0.2)
    scorer = TrialScorer()
    for outcome in replay(open_recording(tmp_path / "run"), model=model):
        scorer(outcome)
    assert [(trial.name, trial.chosen) for trial in scorer.trials] == [("fan", 3), ("lamp", 0)]


def test_a_model_that_does_not_fit_is_refused_with_the_reason(loop, model):
    with pytest.raises(InputError, match="Cz"):
        loop.use(Model(model.decoder, ("Cz",) * 8, model.sfreq))
    loop.show(replace(small_scene(), schedule=CodeSchedule(small_scene().schedule.codes, 120)))
    with pytest.raises(InputError, match=r"120 bits a second.*trained at 30"):
        loop.flicker()


def test_a_rule_on_a_misspelled_reading_is_pointed_out():
    on = OnValue(reading="hart_rate", min=100)
    settings = LoopSettings(rules=RuleSet(rules=(Rule(name="r", on=on, actions=(Do(name="a"),)),)))
    with (
        open_rig("simulated-body", size=None) as rig,
        Loop(rig, settings=settings) as loop,
        pytest.warns(FoveatagWarning, match="Did you mean 'heart_rate'"),
    ):
        loop.wait(11)
