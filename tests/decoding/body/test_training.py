from pathlib import Path

import numpy as np
import pytest

from benchmarks.body import brow_halves, trained_control
from foveatag.decoding.body import (
    BodySettings,
    BodySignals,
    load_trained,
    train_band_control,
    train_brow,
)
from foveatag.errors import InputError
from foveatag.loop import Loop, LoopSettings, open_rig
from foveatag.loop.simulation.body import Act
from foveatag.streams import Samples
from tests.decoding.body.wearer import INFO, events, record, values

FIXTURE = Path(__file__).parents[2] / "fixtures" / "body_training_v1.npz"
ACTS = {"raised": "raise_brow", "lowered": "lower_brow"}
CUES = [(start, start + 1.5, [*ACTS][n % 2]) for n, start in enumerate(range(3, 21, 3))]


def faint_gestures(seed=0):
    """Too weak and too brief for the fixed ranges."""
    acts = (Act(start + 0.4, ACTS[pose], 0.6, strength=0.4) for start, _, pose in CUES)
    return record(22, *acts, Act(20.7, "blink"), seed=seed)


def test_real_brow_movements_are_caught_after_training_on_others(data):
    caught, false = brow_halves(data)["Trained"]
    assert caught >= 7
    assert false == 0


def test_real_hand_movement_is_told_from_rest(data):
    shares = trained_control(data)
    assert min(shares["fist"]["lower"], shares["rest"]["raise"]) > 0.6
    assert max(shares["fist"]["raise"], shares["rest"]["lower"]) < 0.2


def test_faint_gestures_are_learnt_and_outlast_a_change_of_gain_and_a_lost_channel():
    training = train_brow(INFO, faint_gestures(), CUES)
    assert training.grade == "excellent"
    later = faint_gestures(seed=1)
    later = Samples(3 * later.data, later.times)
    later.data[1, 3000:] = np.nan
    found = events(BodySignals(INFO, [training.processor]).process(later), "gesture")
    assert [each.name for each in found[::2]] == [f"brow_{pose}" for *_, pose in CUES]


def test_doing_nothing_is_graded_poor():
    cues = [(at, at + 4, ("lower", "raise")[n % 2]) for n, at in enumerate(range(2, 34, 4))]
    assert train_band_control(INFO, record(35), cues).grade == "poor"
    training = train_brow(INFO, record(22), CUES)
    assert (training.grade, "train again" in training.advice) == ("poor", True)


@pytest.mark.parametrize(
    ("cues", "message"),
    [
        ([(3, 4, "raised")], "cued once"),
        ([(3, 4, "rased")], "Did you mean 'raised'"),
        ([(300, 301, "raised")], "share a clock"),
        ([(4, 3, "raised")], "start before it stops"),
        ([(0, 11, "raised"), (11, 22, "raised")], "rest between them"),
    ],
)
def test_cues_that_cannot_serve_are_explained(cues, message):
    with pytest.raises(InputError, match=message):
        train_brow(INFO, record(22), cues)


def test_the_command_cues_the_wearer_and_keeps_both_trainings(cli, tmp_path):
    live = "--source", "simulated-body", "--repeats", 2, "--out", tmp_path / "me.npz", "--json"
    finished = cli("body", "brow", *live)
    assert (finished.json["grade"], "Raise your eyebrows" in finished.err) == ("excellent", True)
    assert cli("body", "band-control", *live).json["accuracy"] > 0.9
    assert [each.type for each in load_trained(tmp_path / "me.npz")] == ["brow", "band_control"]
    (tmp_path / "notes.npz").write_text("mine")
    assert "left alone" in cli("body", "brow", "--out", tmp_path / "notes.npz").err


def test_a_saved_training_serves_in_the_loop():
    body = BodySettings(processors=["brow", "band_control"], trained=load_trained(FIXTURE))
    assert BodySettings(**body.model_dump(mode="json")) == body  # As a recording keeps it.
    with (
        open_rig("simulated-body", size=None) as rig,
        Loop(rig, settings=LoopSettings(body=body)) as loop,
    ):
        loop.wait(2.5)
        rig.sources[0].perform("raise_brow", seconds=0.8, strength=0.8)
        found = [event.name for event in loop.events(1.5) if event.kind == "gesture"]
        rig.sources[0].perform("lower_power", seconds=4)
        readings = [each for outcome in loop.outcomes(3.5) for each in outcome.readings]
    assert found == ["brow_raised", "brow_released"]
    assert values(readings, "band_control")[-1] == "lower"
