"""Plays made-up events to an engine, and receives what outputs send."""

import socket
import time
from dataclasses import replace

from hypothesis import strategies as st

from foveatag.control import OnLook, Rule, RuleEngine
from foveatag.events import Action, Event, Reading

PATIENCE = 20.0


def rule(*gates, on=None, name="rule", **options):
    return Rule(name=name, on=on or OnLook(name="lamp"), gates=gates, actions=name, **options)


def look(start, stop, name="lamp", *, user=None, confidence=0.95):
    first = Event(start, "triggered", name, confidence, len(name), user)
    times = [start + quarter / 4 for quarter in range(1, round((stop - start) * 4))]
    held = [replace(first, time=time, kind="maintained") for time in times]
    return [first, *held, replace(first, time=stop, kind="released")]


def steady(name, value, start=0.0, stop=10.0, *, user=None):
    quarters = range(round((stop - start) * 4))
    return [Reading(start + quarter / 4, name, value, user) for quarter in quarters]


def turns(items, seconds):
    """The arguments of each update, 50 ms apart."""
    for turn in range(round(seconds * 20) + 1):
        new = [item for item in items if round(item.time * 20) == turn]
        events = [item for item in new if isinstance(item, Event)]
        yield turn / 20, events, [item for item in new if isinstance(item, Reading)]


def decide(rules, items, seconds=10.0):
    engine = RuleEngine(rules)
    return [decision for turn in turns(items, seconds) for decision in engine.update(*turn)]


def firings(rules, items, seconds=10.0):
    return [decision.time for decision in decide(rules, items, seconds) if decision.passed]


def action(name="toggle", about="lamp", **arguments):
    return Action(2.0, name, Event(1.5, "maintained", about, 0.75, 3), arguments)


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.005)
    return result


def udp_socket(port=0):
    receiver = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    receiver.bind(("127.0.0.1", port))
    receiver.settimeout(PATIENCE)
    return receiver


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@st.composite
def damaged(draw, text):
    """The text with a few stretches cut out or overwritten."""
    scraps = ["", '"', "[", "]", "{", "}", ",", "-1", "0", "1e999", "nan", "true", "[]", "{}", '""']
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(text)))
        filling = draw(st.sampled_from(scraps) | st.text(max_size=4))
        text = text[:start] + filling + text[start + draw(st.integers(0, 12)) :]
    return text


WILD = [None, True, -1, 0, 1e308, 10**400, float("nan"), "", "x", [], [[]], [1, "a"], {}, {"a": {}}]


def each_value_swapped(tree):
    """Every copy of a nested table in which one value is replaced by a wild one."""
    if isinstance(tree, dict | list):
        for key in tree if isinstance(tree, dict) else range(len(tree)):
            for other in [*WILD, *each_value_swapped(tree[key])]:
                copy = tree.copy()
                copy[key] = other
                yield copy
