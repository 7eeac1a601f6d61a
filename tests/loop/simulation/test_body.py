import numpy as np
import pytest

from foveatag.clock import VirtualClock
from foveatag.decoding.body import BodySignals
from foveatag.decoding.expressions import FaceMovements
from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.loop.simulation.body import Act, SimulatedBody
from tests.decoding.body.wearer import INFO, events, record, values


def happenings(outputs):
    found = {(each.kind, each.name) for each in outputs if isinstance(each, Event)}
    return found - {("heartbeat", None), ("breath", None)}


@pytest.mark.parametrize("seed", range(3))
def test_at_rest_nothing_happens(seed):
    outputs = BodySignals(INFO).process(record(25, seed=seed))
    assert happenings(outputs) == set()
    resting = {"state": "neutral", "eyes": "open", "band_control": "hold", "arousal_level": "low"}
    for name, state in resting.items():
        assert set(values(outputs, name, 7.5)) == {state}
    last = [values(outputs, name)[-1] for name in ("heart_rate", "breathing_rate", "temperature")]
    assert last == pytest.approx([68, 15, 33], rel=0.03)


@pytest.mark.parametrize(
    ("act", "name", "state"),
    [
        ("relax", "state", "relaxed"),
        ("tense", "state", "stressed"),
        ("close_eyes", "eyes", "closed"),
        ("raise_power", "band_control", "raise"),
        ("lower_power", "band_control", "lower"),
        ("raise_brow", "brow", "raised"),
        ("lower_brow", "brow", "lowered"),
    ],
)
def test_a_lasting_act_shows_within_two_seconds(act, name, state):
    outputs = BodySignals(INFO).process(record(13, Act(8, act, 5)))
    assert set(values(outputs, name, 10, 12.5)) == {state}


@pytest.mark.parametrize(
    ("act", "expected"),
    [
        ("blink", {("blink", None)}),
        ("glance", {("eye_movement", "horizontal")}),
        ("wake", {("eye_trigger", "waking")}),
        ("clench", {("jaw_clench", None), ("artefact", None)}),
        ("startle", {("skin_response", None), ("arousal_jump", None)}),
        ("smile", {("contraction", "cheek_left"), ("contraction", "cheek_right")}),
    ],
)
def test_an_act_gives_its_events_and_no_others(act, expected):
    assert happenings(BodySignals(INFO).process(record(13, Act(8, act, 5)))) == expected


def test_drowsing_lies_in_the_range_of_the_sleep_trigger():
    outputs = BodySignals(INFO, ["eye_triggers"]).process(record(6, Act(0, "drowse", 9)))
    assert all(15e-6 < amplitude < 20e-6 for amplitude in values(outputs, "eye_amplitude", 2))


def test_smiles_and_frowns_reach_the_expression_detector():
    outputs = FaceMovements(INFO).process(record(10, Act(4, "smile"), Act(7, "frown")))
    assert [each.name for each in events(outputs, "expression")] == ["smile", "frown"]


def test_the_samples_do_not_depend_on_when_they_are_read():
    clock = VirtualClock(100.0)
    wearer, packets = SimulatedBody(clock), []
    for step in range(1, 181):
        clock.sleep_until(100 + step / 60)
        if step == 60:
            wearer.perform("blink")
        packets += wearer.read()
    assert all(packet.stamps[-1] <= packet.arrival for packet in packets)
    assert (packets[0].stamps[0], packets[0].clock_offset) == (100, 0)
    data = np.hstack([packet.data for packet in packets])
    np.testing.assert_array_equal(data, record(3, Act(1, "blink")).data)
    assert not np.array_equal(data, record(3, Act(1, "blink"), seed=1).data)


def test_an_unknown_act_is_named():
    with pytest.raises(InputError, match="Did you mean 'blink'"):
        Act(0, "blinks")
