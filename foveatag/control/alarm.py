"""Presence and direction of travel, from the order in which sensors at known places fire."""

import math
from collections.abc import Sequence

import numpy as np

from foveatag.control.rules.engine import RuleEngine
from foveatag.control.rules.gates import AnyGate
from foveatag.control.rules.rule import Do, Rule
from foveatag.control.rules.situation import Name
from foveatag.control.rules.triggers import OnValue
from foveatag.errors import InputError
from foveatag.events import Event, Reading
from foveatag.support.settings import Settings

_COMPASS = (
    "north",
    "north-east",
    "east",
    "south-east",
    "south",
    "south-west",
    "west",
    "north-west",
)


class Sensor(Settings):
    """It stands `x` to the east and `y` to the north, and fires as a rule with `on` and `gates`."""

    name: Name
    x: float
    y: float
    on: OnValue
    gates: tuple[AnyGate, ...] = ()


class Alarm:
    """Firings less than `within` seconds apart are taken for one visitor's path."""

    def __init__(self, sensors: Sequence[Sensor], *, within: float = 10.0) -> None:
        if not within > 0:
            raise InputError(f"within must be above 0 seconds, not {within}.")
        rules = [
            Rule(name=s.name, on=s.on, gates=s.gates, actions=(Do(name="fire"),)) for s in sensors
        ]
        self._engine = RuleEngine(rules)
        self._places = {sensor.name: (sensor.x, sensor.y) for sensor in sensors}
        self._within = within
        self._path: dict[str, float] = {}  # When each sensor fired, oldest first.
        self._last_firing = -math.inf

    def update(
        self, time: float, events: Sequence[Event] = (), readings: Sequence[Reading] = ()
    ) -> list[Event]:
        """A "presence" event, named for each sensor that fires, and then the "direction".

        That has a compass point as its name, and degrees clockwise from north as its value.
        """
        fired = [d for d in self._engine.update(time, events, readings) if d.passed]
        news = [Event(time, "presence", decision.rule, decision.event.value) for decision in fired]
        moves = [self._extend_path(decision.rule, decision.event.time) for decision in fired]
        if any(moves) and (bearing := self._bearing()) is not None:
            news.append(Event(time, "direction", _COMPASS[round(bearing / 45) % 8], bearing))
        return news

    def _extend_path(self, sensor: str, time: float) -> bool:
        if time - self._last_firing > self._within:
            self._path = {}
        self._last_firing = time
        previous = next(reversed(self._path), None)
        if previous == sensor:
            return False
        if previous is not None and sensor in self._path:  # The visitor has turned round.
            self._path = {previous: self._path[previous]}
        self._path[sensor] = time
        return True

    def _bearing(self) -> float | None:
        """Of the straight line that fits the path best, unless the firings show no movement."""
        times = np.array(list(self._path.values()))
        places = np.array([self._places[sensor] for sensor in self._path])
        east, north = (times - times.mean()) @ (places - places.mean(axis=0))
        return (
            None if math.hypot(east, north) < 1e-9 else math.degrees(math.atan2(east, north)) % 360
        )
