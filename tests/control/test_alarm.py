import pytest

from foveatag.control import Alarm, OnValue, Sensor
from foveatag.events import Reading
from tests.control.helpers import turns

PLACES = {"a": (0, 0), "b": (2, 0), "c": (4, 0), "d": (2, 2)}


def walk(path, times=(1, 2, 3, 4, 5)):
    sensors = [
        Sensor(name=n, x=x, y=y, on=OnValue(reading=n, min=30, max=40))
        for n, (x, y) in PLACES.items()
    ]
    alarm = Alarm(sensors, within=3)
    visits = list(zip(path, times, strict=False))
    readings = [
        Reading(time + lag, name, value)
        for name, time in visits
        for lag, value in [(0, 35), (0.5, 5)]
    ]
    return [event for turn in turns(readings, 10) for event in alarm.update(*turn)]


@pytest.mark.parametrize(
    ("path", "direction", "bearing"),
    [
        ("abc", "east", 90),
        ("cba", "west", 270),
        ("db", "south", 180),
        ("ad", "north-east", 45),
        ("abcb", "west", 270),
    ],
)
def test_the_order_of_firing_gives_the_direction(path, direction, bearing):
    events = walk(path)
    assert "".join(event.name for event in events if event.kind == "presence") == path
    assert (events[-1].kind, events[-1].name, events[-1].value) == (
        "direction",
        direction,
        pytest.approx(bearing),
    )


@pytest.mark.parametrize(("path", "times"), [("aa", (1, 2)), ("ab", (1, 1)), ("ab", (1, 8))])
def test_no_direction_without_movement(path, times):
    assert [event.kind for event in walk(path, times)] == ["presence", "presence"]
