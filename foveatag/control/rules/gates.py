"""Gates. Each passes an attempt, makes it wait, or blocks it. Without fresh data, it blocks."""

from collections import deque
from collections.abc import Sequence
from typing import Annotated, ClassVar, Literal, NamedTuple, Self, TypeAlias

from pydantic import Field, SerializeAsAny, model_validator

from foveatag.control.rules.situation import (
    Attempt,
    Name,
    Possession,
    Situation,
    User,
    has_passed,
    is_named,
    known,
)
from foveatag.control.rules.triggers import Range
from foveatag.errors import InputError
from foveatag.support.settings import Settings, one_of

MAX_REPORT_DELAY = 1.0
"""Seconds that a detector may take to report an event, which bears the time when it happened."""

Seconds: TypeAlias = Annotated[float, Field(gt=0)]
Share: TypeAlias = Annotated[float, Field(ge=0, le=1)]


class Verdict(NamedTuple):
    outcome: Literal["pass", "wait", "block"]
    reason: str


def pass_if(condition: bool, reason: str) -> Verdict:
    return Verdict("pass" if condition else "block", reason)


class Gate(Settings):
    """Base of the gates."""

    type: str
    settles: ClassVar[bool] = False
    """Once an attempt has come this far, the earlier gates stand and the look may end."""

    def check(self, attempt: Attempt, situation: Situation, position: int) -> Verdict:
        """Judge the attempt, as the gate at this `position` in its rule."""
        raise NotImplementedError

    def on_fire(self, attempt: Attempt, situation: Situation, position: int) -> None:
        """Take note that the attempt has passed every gate."""


class Confidence(Gate):
    """The event's value, which for a look is the decoder's confidence, is at least `min`."""

    type: Literal["confidence"] = "confidence"
    min: Share

    def check(self, attempt: Attempt, situation: Situation, position: int) -> Verdict:
        value = known(attempt.event.value)
        return pass_if(isinstance(value, float) and value >= self.min, _tell("confidence", value))


class Dwell(Gate):
    """The look, or the stay in a range, has lasted `seconds`."""

    type: Literal["dwell"] = "dwell"
    seconds: Seconds

    def check(self, attempt: Attempt, situation: Situation, position: int) -> Verdict:
        # Only as far as it has been reported: silence is no proof that it goes on.
        lasted = has_passed(self.seconds, since=attempt.start, now=attempt.event.time)
        reason = f"lasted {attempt.event.time - attempt.start:.2f} of {self.seconds:g} s"
        return Verdict("pass" if lasted else "wait", reason)


class Hold(Gate):
    """The gates before this one have passed for `seconds` without a break."""

    type: Literal["hold"] = "hold"
    seconds: Seconds

    def check(self, attempt: Attempt, situation: Situation, position: int) -> Verdict:
        since = attempt.reached[position]
        held = has_passed(self.seconds, since=since, now=situation.now)
        reason = f"held {situation.now - since:.2f} of {self.seconds:g} s"
        return Verdict("pass" if held else "wait", reason)


class Value(Range, Gate):
    """One of the user's readings, such as "heart_rate" or "state", is in a range."""

    type: Literal["value"] = "value"

    @model_validator(mode="after")
    def _needs_limits(self) -> Self:
        if not self.has_limits:
            raise InputError(f"Say what {self.reading!r} must be, with min, max or one_of.")
        return self

    def check(self, attempt: Attempt, situation: Situation, position: int) -> Verdict:
        return _check_range(self, attempt.users, situation)


class Quality(Range, Gate):
    """The user's signal quality, from 0 to 1, is at least `min`."""

    type: Literal["quality"] = "quality"
    reading: Name = "quality"
    min: Share = 0.5

    def check(self, attempt: Attempt, situation: Situation, position: int) -> Verdict:
        return _check_range(self, attempt.users, situation)


class Presence(Range, Gate):
    """A detector senses someone: a level or position in a range, or `one_of` some zones.

    Without limits, the level must be 0.5 or more. A detector need not belong to a user.
    """

    type: Literal["presence"] = "presence"

    def holds(self, value: float | str | None) -> bool:
        if not self.has_limits:
            return isinstance(value, float) and value >= 0.5
        return super().holds(value)

    def check(self, attempt: Attempt, situation: Situation, position: int) -> Verdict:
        is_personal = any(situation.readings.get(self.reading.casefold(), {}))
        return _check_range(self, attempt.users if is_personal else [None], situation)


class Hits(Gate):
    """`count` looks, events or readings in range have come this far `within` some seconds."""

    type: Literal["hits"] = "hits"
    count: int = Field(ge=1, le=100_000)
    within: Seconds

    def check(self, attempt: Attempt, situation: Situation, position: int) -> Verdict:
        key = (attempt.rule, attempt.event.user, position)
        times = situation.hits.setdefault(key, deque(maxlen=self.count))
        time = attempt.event.time if attempt.event.kind == "reading" else attempt.start
        if not times or time > times[-1]:
            times.append(time)
        while times[0] < times[-1] - self.within:
            times.popleft()
        reason = f"{len(times)} of {self.count} hits within {self.within:g} s"
        return pass_if(len(times) == self.count, reason)

    def on_fire(self, attempt: Attempt, situation: Situation, position: int) -> None:
        situation.hits.pop((attempt.rule, attempt.event.user, position), None)


class Confirm(Gate):
    """The same user makes an event of this `kind` and `name`, `within` some seconds.

    A smile or an eye movement spoils the EEG, so the earlier gates are not asked again.
    """

    type: Literal["confirm"] = "confirm"
    kind: Name
    name: Name | None = None
    within: Seconds = 2.0
    settles = True

    def check(self, attempt: Attempt, situation: Situation, position: int) -> Verdict:
        since, event, wanted = attempt.reached[position], situation.event, self.name or self.kind
        if (
            event is not None
            and event.user in attempt.users
            and is_named(self.kind, event.kind)
            and is_named(self.name, event.name)
            and since < event.time <= since + self.within
        ):
            attempt.confirmed.add(position)
        if position in attempt.confirmed:
            return Verdict("pass", f"confirmed by {wanted}")
        if situation.now > since + self.within + MAX_REPORT_DELAY:
            return Verdict("block", f"no {wanted} within {self.within:g} s")
        return Verdict("wait", f"waiting for {wanted}")


class Cooldown(Gate):
    """The rule has not fired for this user in the last `seconds`."""

    type: Literal["cooldown"] = "cooldown"
    seconds: Seconds

    def check(self, attempt: Attempt, situation: Situation, position: int) -> Verdict:
        last = situation.fired.get((attempt.rule, attempt.event.user))
        if last is None:
            return Verdict("pass", "not fired before")
        rested = has_passed(self.seconds, since=last, now=situation.now)
        return pass_if(rested, f"last fired {situation.now - last:.2f} s ago")

    def on_fire(self, attempt: Attempt, situation: Situation, position: int) -> None:
        situation.fired[attempt.rule, attempt.event.user] = situation.now


class Claim(Gate):
    """Nobody else holds the `appliance`. When the rule fires, the user takes it.

    They hold it until they claim another, lose their stream, or leave it unused for `seconds`.
    """

    type: Literal["claim"] = "claim"
    appliance: Name
    seconds: Seconds = 10.0

    def check(self, attempt: Attempt, situation: Situation, position: int) -> Verdict:
        held = situation.possession(self.appliance)
        return pass_if(
            held is None or held.user in attempt.users, _tell_holder(self.appliance, held)
        )

    def on_fire(self, attempt: Attempt, situation: Situation, position: int) -> None:
        situation.release(attempt.users[0])
        held = Possession(attempt.users[0], situation.now, self.seconds)
        situation.possessions[self.appliance.casefold()] = held


class Holder(Gate):
    """The user holds the `appliance`, by a `Claim` in another rule. Firing renews the hold."""

    type: Literal["holder"] = "holder"
    appliance: Name

    def check(self, attempt: Attempt, situation: Situation, position: int) -> Verdict:
        held = situation.possession(self.appliance)
        is_holder = held is not None and held.user in attempt.users
        return pass_if(is_holder, _tell_holder(self.appliance, held))

    def on_fire(self, attempt: Attempt, situation: Situation, position: int) -> None:
        if held := situation.possession(self.appliance):
            renewed = Possession(held.user, situation.now, held.seconds)
            situation.possessions[self.appliance.casefold()] = renewed


AnyGate: TypeAlias = Annotated[
    SerializeAsAny[Gate],
    one_of(
        Confidence, Dwell, Hold, Value, Quality, Presence, Hits, Confirm, Cooldown, Claim, Holder
    ),
]


def _check_range(wanted: Range, users: Sequence[User], situation: Situation) -> Verdict:
    values = [situation.value(wanted.reading, user) for user in users]
    refused = [value for value in values if not wanted.holds(value)]
    return pass_if(not refused, _tell(wanted.reading, (refused or values)[0]))


def _tell(name: str, value: float | str | None) -> str:
    if value is None:
        return f"{name} is missing or stale"
    return f"{name} is {value}" if isinstance(value, str) else f"{name} is {value:.4g}"


def _tell_holder(appliance: str, held: Possession | None) -> str:
    return f"{appliance} is held by {held.user or 'the wearer'}" if held else f"{appliance} is free"
