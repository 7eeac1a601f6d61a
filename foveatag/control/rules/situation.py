"""What the engine remembers, and so all that a gate may go by."""

import math
import unicodedata
from collections import deque
from dataclasses import dataclass, field
from typing import Annotated, TypeAlias

from pydantic import StringConstraints

from foveatag.events import Event, Reading

MAX_AGE = 2.5
"""Seconds after which a reading or event is stale. Readings come at least once a second."""

User: TypeAlias = str | None
Name: TypeAlias = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)
]


def is_named(wanted: str | None, name: str | None) -> bool:
    """Whether `name` is the wanted one, whatever its case or Unicode form. None wants any."""
    if wanted is None or wanted == name:
        return True
    return name is not None and _fold(wanted) == _fold(name)


def is_object(wanted: str | None, name: str | None) -> bool:
    """Like `is_named`, but "cup" also wants "cup #2", and "cup #1" wants only the first, "cup"."""
    if wanted is None or name is None or is_named(wanted, name):
        return is_named(wanted, name)
    kind, mark, number = name.rpartition(" #")
    return is_named(wanted, kind if mark and number.isdecimal() else f"{name} #1")


def _fold(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def has_passed(seconds: float, *, since: float, now: float) -> bool:
    return now - since >= seconds - 1e-9  # Sums of loop steps fall a rounding error short.


@dataclass
class Attempt:
    """One look, event or stay in a range, on its way through one rule's gates."""

    rule: str
    event: Event  # The latest news of it.
    users: tuple[User, ...]  # Several, where their values are averaged.
    start: float
    lasting: bool  # A look that is still held, or a value still in its range.
    reached: list[float] = field(default_factory=list)  # When each gate was last arrived at.
    settled: int = 0  # How many of the first gates are not asked again.
    confirmed: set[int] = field(default_factory=set)
    blocked_at: int | None = None
    resume: float = -math.inf  # After a final decision, when to try again.


@dataclass(frozen=True)
class Possession:
    """`user` holds an appliance, until `seconds` after they last used it."""

    user: User
    used: float
    seconds: float


@dataclass
class Situation:
    """Its size depends on the rules and the number of users, never on the time run."""

    now: float = -math.inf
    event: Event | None = None  # The one being handled, which may be a confirmation.
    readings: dict[str, dict[User, Reading]] = field(default_factory=dict)
    fired: dict[tuple[str, User], float] = field(default_factory=dict)
    hits: dict[tuple[str, User, int], deque[float]] = field(default_factory=dict)
    possessions: dict[str, Possession] = field(default_factory=dict)

    def is_fresh(self, time: float) -> bool:
        return abs(self.now - time) <= MAX_AGE

    def value(self, name: str, user: User) -> float | str | None:
        """The user's present value, or None if it is missing, unknown or stale."""
        reading = self.readings.get(name.casefold(), {}).get(user)
        if reading is None or not self.is_fresh(reading.time):
            return None
        return known(reading.value)

    def numbers(self, name: str) -> dict[User, float]:
        """The present value of each user who has a number for it."""
        values = {user: self.value(name, user) for user in self.readings.get(name.casefold(), {})}
        return {user: value for user, value in values.items() if isinstance(value, float)}

    def possession(self, appliance: str) -> Possession | None:
        held = self.possessions.get(appliance.casefold())
        return None if held is None or self.now - held.used > held.seconds else held

    def release(self, user: User) -> None:
        self.possessions = {name: p for name, p in self.possessions.items() if p.user != user}


def known(value: float | str | None) -> float | str | None:
    """The value as text or a plain float, or None if it is not finite."""
    if value is None or isinstance(value, str):
        return value
    return float(value) if math.isfinite(value) else None
