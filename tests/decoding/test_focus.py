import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.decoding.evidence import Evidence
from foveatag.decoding.focus import FocusTracker
from foveatag.errors import InputError
from foveatag.events import Event


def follow(tracker, rows, step=0.1):
    moments = [Evidence(turn * step, np.array(row, dtype=float)) for turn, row in enumerate(rows)]
    return [event for evidence in moments for event in tracker.update(evidence)]


def test_triggers_holds_through_doubt_and_releases():
    events = follow(FocusTracker(), [[0.0, level] for level in (0.9, 0.96, 0.6, 0.97, 0.7, 0.2)])
    assert [(event.kind, event.tag, event.value) for event in events] == [
        ("triggered", 1, 0.96),
        ("maintained", 1, 0.7),
        ("released", 1, 0.2),
    ]


@pytest.mark.parametrize("step", [0.05, 0.1, 1 / 60])
def test_maintains_four_times_a_second(step):
    events = follow(FocusTracker(), [[1.0]] * (round(5 / step) + 1), step)
    assert [event.kind for event in events] == ["triggered"] + ["maintained"] * 20


def test_the_error_rate_sets_the_threshold():
    assert not follow(FocusTracker(error_rate=0.01), [[0.98]])
    assert follow(FocusTracker(error_rate=0.2), [[0.81]])


def test_a_tag_that_vanishes_is_released_before_the_next_triggers():
    tracker = FocusTracker()
    events = follow(tracker, [[1.0, 0.0], [np.nan, 0.99]])
    assert [(event.kind, event.tag) for event in events[1:]] == [("released", 0), ("triggered", 1)]
    assert (tracker.focused, list(tracker.confidence)) == (1, [0.0, 0.99])


def test_release_lets_go_once():
    tracker = FocusTracker()
    follow(tracker, [[1.0]])
    assert tracker.release(3.0) == [Event(3.0, "released", value=0.0, tag=0)]
    assert (tracker.release(4.0), tracker.focused) == ([], None)


@given(st.lists(st.lists(st.sampled_from([0.0, 0.6, 1.0, np.nan]), max_size=3), max_size=30))
def test_every_trigger_has_its_release(rows):
    tracker, held = FocusTracker(), None
    for event in follow(tracker, rows) + tracker.release(99.0):
        assert held == (None if event.kind == "triggered" else event.tag)
        held = None if event.kind == "released" else event.tag
    assert held is None


@pytest.mark.parametrize("setting", [{"error_rate": 5}, {"release_ratio": 0}, {"interval": -1}])
def test_bad_settings_are_named(setting):
    with pytest.raises(InputError, match=next(iter(setting))):
        FocusTracker(**setting)
