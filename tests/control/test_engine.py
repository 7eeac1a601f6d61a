import gc
import json
import tracemalloc
from dataclasses import asdict

import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.control import (
    Claim,
    CommandMap,
    Confirm,
    Cooldown,
    Dwell,
    Hits,
    Hold,
    Holder,
    OnEvent,
    OnLook,
    OnValue,
    Pointer,
    Quality,
    RuleEngine,
    RuleSet,
)
from foveatag.errors import InputError
from foveatag.events import Event, Reading
from tests.control.helpers import decide, firings, look, rule, steady

MUSIC = {"previous": (0, 24), "next": (64, 99), "play": (100, 127)}
MENU = Pointer(name="menu", reading="level", options=["new", "scores", "quit"])


def fired(rules, items):
    actions = [action for decision in decide(rules, items) for action in decision.actions]
    return [(action.time, action.name, action.event.user) for action in actions]


def levels(*values, user=None):
    """Each for a second."""
    return [
        r for i, value in enumerate(values) for r in steady("level", value, i, i + 1, user=user)
    ]


def outage(start, stop, stream="eeg", user=None):
    return [
        Event(start, "stream_lost", stream, user=user),
        Event(stop, "stream_restored", stream, user=user),
    ]


def test_a_held_look_fires_once_unless_it_repeats():
    assert firings([rule()], look(1, 5) + look(6, 7) + look(8, 9, "tv")) == [1, 6]
    assert firings([rule(Dwell(seconds=1), repeat=1.5)], look(1, 6)) == [2, 3.5, 5]


def test_a_flicker_of_quality_does_not_fire_a_look_again():
    quality = steady("quality", 1, 0, 2) + steady("quality", 0, 2, 3) + steady("quality", 1, 3, 9)
    assert firings([rule(Quality())], quality + look(1, 8)) == [1]


def test_a_look_that_falls_silent_ends():
    (decision,) = decide([rule(Hold(seconds=2))], look(1, 5)[:2])
    assert (decision.passed, decision.reason) == (False, "the look is no longer reported")


def test_stale_events_fire_nothing():
    (decision,) = RuleEngine([rule()]).update(60.0, look(1, 2)[:1])
    assert (decision.passed, decision.reason) == (False, "the event is stale")


def test_nothing_fires_until_every_lost_stream_is_back():
    blinks = [Event(time, "blink", user=user) for time in (1, 2, 5, 7) for user in "ab"]
    items = blinks + outage(2, 4, user="a") + outage(3, 6, "emg", user="a")
    times = [(time, user) for time, _, user in fired([rule(on=OnEvent(kind="blink"))], items)]
    assert times == [(1, "a"), (1, "b"), (2, "b"), (5, "b"), (7, "a"), (7, "b")]


def test_a_lost_stream_drops_a_pending_confirmation():
    items = look(1, 5) + outage(1.5, 1.75) + [Event(2, "blink")]
    (decision,) = decide([rule(Confirm(kind="blink"))], items)
    assert (decision.passed, decision.gate, decision.reason) == (
        False,
        "confirm",
        "the stream was lost",
    )


def test_a_rule_can_be_for_one_user():
    assert firings([rule(user="b")], look(1, 2, user="a") + look(3, 4, user="b")) == [3]


def test_a_command_fires_on_entering_its_range():
    rules = CommandMap(name="music", reading="level", commands=MUSIC).rules()
    assert [(time, name) for time, name, _ in fired(rules, levels(40, 70, 99, 100, 50, 0, 70))] == [
        (1, "next"), (3, "play"), (5, "previous"), (6, "next"),
    ]  # fmt: skip


def test_command_ranges_may_meet_but_not_overlap():
    rules = CommandMap(name="m", reading="level", commands={"low": (0, 5), "high": (5, 9)}).rules()
    assert fired(rules, levels(5)) == [(0, "high", None)]
    with pytest.raises(InputError, match="'low' and 'high' overlap"):
        CommandMap(name="m", reading="level", commands={"low": (0, 6), "high": (5, 9)})


def test_the_pointer_selects_only_the_settled_highlight():
    glances = [Event(time, "eye_movement") for time in (0.25, 1.25, 1.75, 5.5)]
    decisions = decide(MENU.rules(), levels(10, 60, 300, 300, 300, 300) + glances)
    assert [(a.name, a.arguments["option"]) for d in decisions for a in d.actions] == [
        ("highlight", "new"), ("highlight", "scores"), ("select", "scores"), ("highlight", "quit"),
    ]  # fmt: skip


def test_the_first_to_select_holds_until_they_leave_it_unused():
    take = rule(Claim(appliance="lamp", seconds=3), name="take")
    use = rule(Holder(appliance="lamp"), on=OnEvent(kind="blink"), name="use")
    blinks = [Event(time, "blink", user=user) for time in (3, 8) for user in "ab"]
    assert fired([take, use], look(1, 2, user="a") + look(1.5, 9, user="b") + blinks) == [
        (1, "take", "a"), (3, "use", "a"), (6.05, "take", "b"), (8, "use", "b"),
    ]  # fmt: skip


def test_claiming_another_appliance_or_losing_the_stream_lets_go():
    engine = RuleEngine(
        [rule(Claim(appliance=n), on=OnLook(name=n), name=n) for n in ("lamp", "tv")]
    )
    engine.update(0, look(0, 1, "lamp", user="a")[:1])
    assert engine.holder("lamp") == ("a", 10)
    engine.update(1, look(1, 2, "tv", user="a")[:1])
    assert (engine.holder("lamp"), engine.holder("tv")) == (None, ("a", 11))
    engine.update(2, [Event(2, "stream_lost", "eeg", user="a")])
    assert engine.holder("tv") is None


@pytest.mark.parametrize(
    ("users", "expected"),
    [
        ("each", [(0, "previous", "a"), (0, "play", "b")]),
        ("average", [(0, "next", None)]),
        ("highest", [(0, "play", "b")]),
    ],
)
def test_several_users_values(users, expected):
    rules = CommandMap(name="music", reading="level", commands=MUSIC, users=users).rules()
    assert fired(rules, levels(20, user="a") + levels(120, user="b")) == expected


def test_an_average_needs_good_signal_from_everyone_in_it():
    average = rule(Quality(), on=OnValue(reading="level", min=50, users="average"))
    items = (
        steady("level", 20, user="a")
        + steady("level", 120, user="b")
        + steady("quality", 1, user="a")
    )
    assert firings([average], items + steady("quality", 1, 4, 10, user="b")) == [4]


BUSY = RuleSet(
    rules=[
        rule(Dwell(seconds=0.25), Quality(), Confirm(kind="blink"), Claim(appliance="x"), name="a"),
        rule(Hits(count=2, within=3), Cooldown(seconds=1), on=OnEvent(kind="blink"), name="b"),
        rule(
            Hold(seconds=0.5),
            on=OnValue(reading="level", min=50, users="highest"),
            repeat=1,
            name="c",
        ),
        rule(Confirm(kind="blink"), on=OnValue(reading="level", users="average"), name="d"),
    ],
    pointers=[MENU],
)
KINDS = [
    "triggered",
    "maintained",
    "released",
    "blink",
    "eye_movement",
    "stream_lost",
    "stream_restored",
]
TIMES, USERS = st.integers(0, 60).map(lambda n: n / 20), st.sampled_from([None, "a", "b"])
ITEMS = st.builds(Event, TIMES, st.sampled_from(KINDS), st.just("lamp"), user=USERS) | st.builds(
    Reading,
    TIMES,
    st.sampled_from(["level", "quality"]),
    st.none() | st.floats() | st.just("x"),
    USERS,
)


@given(st.lists(ITEMS, min_size=30, max_size=120))
def test_any_input_replays_the_same_from_stored_rules(items):
    stored = RuleSet(**json.loads(json.dumps(BUSY.model_dump(mode="json"))))
    decisions = decide(BUSY.rules, items, 4)
    assert decide(stored.rules, items, 4) == decisions
    json.dumps([asdict(decision) for decision in decisions], allow_nan=False)
    for decision in (decision for decision in decisions if decision.passed):
        own = [i for i in items if isinstance(i, Event) and i.user == decision.event.user]
        news = [e for e in own if e.kind.startswith("stream") and e.time <= decision.time]
        if news and decision.rule != "d":
            assert sorted(news, key=lambda event: event.time)[-1].kind == "stream_restored"


def test_huge_values_can_be_averaged():
    items = levels(1.7e308, user="a") + levels(1.7e308, user="b")
    assert firings([rule(on=OnValue(reading="level", users="average"))], items) == [0]


def test_memory_stays_flat():
    engine = RuleEngine(BUSY.rules)

    def run(turns):
        for turn in turns:
            events = [Event(turn / 4, KINDS[turn % 5], f"object {turn}", 0.9, turn)]
            readings = [Reading(turn / 4, name, turn % 127) for name in ("level", f"other {turn}")]
            engine.update(turn / 4, events, readings)
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        early, late = run(range(500)), run(range(500, 2000))
    finally:
        tracemalloc.stop()
    assert late - early < 75_000  # One event kept per turn would add several times this.
