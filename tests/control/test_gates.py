import pytest

from foveatag.control import (
    Confidence,
    Confirm,
    Cooldown,
    Dwell,
    Hits,
    Hold,
    OnEvent,
    OnLook,
    OnValue,
    Presence,
    Quality,
    RuleEngine,
    Value,
)
from foveatag.errors import InputError
from foveatag.events import Event, Reading
from tests.control.helpers import decide, firings, look, rule, steady

RELAXED = Value(reading="state", one_of="relaxed")
LAMP = rule(Dwell(seconds=1), Quality(), RELAXED, Confirm(kind="expression", name="smile"))
WELL = steady("quality", 0.9) + steady("state", "Relaxed")
BLINK = OnEvent(kind="blink")


def smile(time, **fields):
    return [Event(time, "expression", "smile", **fields)]


def test_the_whole_cascade_fires_at_the_smile():
    (decision,) = decide([LAMP], WELL + look(1, 8) + smile(3))
    assert (decision.time, decision.passed, decision.gate) == (3, True, "confirm")
    assert decision.actions[0].event.name == "lamp"


@pytest.mark.parametrize(
    ("items", "gate", "reason"),
    [
        (WELL + look(1, 1.75) + smile(3), "dwell", "the look ended"),
        (steady("quality", 0.2) + look(1, 8) + smile(3), "quality", "quality is 0.2"),
        (steady("quality", 1) + steady("state", "tense") + look(1, 8), "value", "state is tense"),
        (WELL + look(1, 8) + smile(4.5), "confirm", "no smile within 2 s"),
        (WELL + look(1, 8) + smile(1.5), "confirm", "no smile within 2 s"),
        (WELL + look(1, 8) + smile(3, user="other"), "confirm", "no smile within 2 s"),
        (
            WELL + look(1, 2.5) + look(2.75, 5, "tv") + smile(3),
            "confirm",
            "the user looked elsewhere",
        ),
    ],
)
def test_a_block_is_told_once_with_its_gate(items, gate, reason):
    assert [(d.passed, d.gate, d.reason) for d in decide([LAMP], items)] == [(False, gate, reason)]


def test_a_smile_may_spoil_the_signal_and_end_the_look():
    spoiled = steady("quality", 0.9, 0, 2.5) + steady("quality", 0.0, 2.5, 10)
    assert firings([LAMP], spoiled + steady("state", "relaxed") + look(1, 2.5) + smile(3)) == [3]


@pytest.mark.parametrize(
    "gate", [Quality(), Value(reading="quality", max=5), Presence(reading="quality")]
)
@pytest.mark.parametrize(
    "readings",
    [
        [],
        [Reading(0, "quality", 1.0)],
        steady("quality", None),
        steady("quality", float("nan")),
        steady("quality", float("inf")),
        steady("quality", "good"),
        steady("quality", 1.0, user="other"),
    ],
)
def test_gates_fail_closed(gate, readings):
    assert firings([rule(gate)], [*readings, *look(4, 6)]) == []
    assert firings([rule(gate)], steady("quality", 1.0) + look(4, 6)) == [4]


@pytest.mark.parametrize(("confidence", "times"), [(0.95, [1]), (0.8, []), (None, [])])
def test_confidence(confidence, times):
    assert firings([rule(Confidence(min=0.9))], look(1, 3, confidence=confidence)) == times


def test_a_held_look_fires_when_the_gate_opens():
    quality = steady("quality", 0.1, 0, 3) + steady("quality", 0.9, 3, 10)
    assert firings([rule(Quality())], quality + look(1, 6)) == [3]


def test_hold_starts_again_after_a_break():
    states = steady("state", "relaxed", 0, 2) + steady("state", "tense", 2, 2.5)
    states += steady("state", "relaxed", 2.5, 10)
    assert firings([rule(RELAXED, Hold(seconds=2))], states + look(1, 9)) == [4.5]


def test_hits_count_within_their_window_and_start_afresh():
    blinks = [Event(time, "blink") for time in (0, 2, 4, 4.5, 5, 5.5, 6, 6.5)]
    assert firings([rule(Hits(count=3, within=1.5), on=BLINK)], blinks) == [5, 6.5]


def test_hits_count_epochs_in_range_but_a_look_only_once():
    epochs = [Reading(time / 2, "delta", 45.0 if time % 2 else 5.0) for time in range(8)]
    waking = rule(Hits(count=4, within=4), on=OnValue(reading="delta", min=40, max=50))
    assert firings([waking], epochs) == [3.5]
    assert firings([rule(Hits(count=2, within=9))], look(1, 4) + look(6, 7)) == [6]


def test_cooldown_is_per_user():
    blinks = [
        Event(time, "blink", user=user) for time, user in zip((1, 2, 3, 4), "abaa", strict=True)
    ]
    assert firings([rule(Cooldown(seconds=3), on=BLINK)], blinks) == [1, 2, 4]


def test_an_event_does_not_confirm_itself():
    twice = rule(Confirm(kind="blink", within=1), on=BLINK)
    assert firings([twice], [Event(time, "blink") for time in (1, 5, 5.5, 6)]) == [5.5]


def test_a_room_sensor_serves_every_user():
    zones = steady("zone", "door", 0, 5) + steady("zone", "sofa", 5, 10)
    assert firings(
        [rule(Presence(reading="zone", one_of="sofa"))], zones + look(1, 9, user="a")
    ) == [5]


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Value(reading="x"), "min, max or one_of"),
        (lambda: Value(reading="x", min=2, max=1), "Swap"),
        (lambda: Confidence(min=90), "less than or equal to 1"),
        (lambda: rule(Dwell(seconds=1), on=BLINK), "does not last"),
    ],
)
def test_gates_that_could_not_work_are_refused(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_a_confirmation_counts_by_when_it_happened_not_when_it_was_reported():
    engine = RuleEngine([rule(Confirm(kind="blink", within=1))])
    engine.update(0.0, look(0, 1)[:1])
    assert engine.update(1.5) == []
    assert engine.update(1.7, [Event(0.9, "blink")])[0].passed


def test_names_match_whatever_their_case_or_unicode_form():
    assert firings([rule(on=OnLook(name="Ku\u0308che 1"))], look(1, 2, "KÜCHE\u00a01")) == [1]
