"""Follows looks, events and readings, and starts and ends the attempts that they make at rules."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

from foveatag.control.rules.cascade import Cascade
from foveatag.control.rules.rule import Decision, Rule
from foveatag.control.rules.situation import Attempt, Situation, User, is_named, is_object, known
from foveatag.control.rules.triggers import OnLook, OnValue, Range
from foveatag.errors import InputError
from foveatag.events import Event, Reading

MAX_LOOK_SILENCE = 1.0
"""Seconds after which a look that is no longer reported as maintained has ended."""


def check_names(rules: Iterable[Rule]) -> None:
    for name, count in Counter(rule.name for rule in rules).items():
        if count > 1:
            raise InputError(f"{count} rules are named {name!r}. Give each its own name.")


class RuleEngine:
    """The same calls to `update` always give the same decisions; it reads no clock."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        check_names(rules)
        self._rules = {rule.name: rule for rule in rules}
        parts = [part for rule in rules for part in (rule.on, *rule.gates)]
        needed = [part.reading.casefold() for part in parts if isinstance(part, Range)]
        self._situation = Situation(readings={name: {} for name in needed})
        self._cascade = Cascade(self._rules, self._situation)
        self._on_reading: dict[str, list[tuple[Rule, OnValue]]] = {name: [] for name in needed}
        for rule in rules:
            if isinstance(rule.on, OnValue):
                self._on_reading[rule.on.reading.casefold()].append((rule, rule.on))
        self._lost: dict[User, set[str | None]] = {}
        self._restored: dict[User, float] = {}

    @property
    def readings_needed(self) -> list[str]:
        """The readings that the rules go by. Without them, those rules never fire."""
        return list(self._situation.readings)

    def holder(self, appliance: str) -> tuple[User, float] | None:
        """Who holds the appliance and until when, or None if it is free."""
        held = self._situation.possession(appliance)
        return (held.user, held.used + held.seconds) if held else None

    def update(
        self, time: float, events: Sequence[Event] = (), readings: Sequence[Reading] = ()
    ) -> list[Decision]:
        """Take in what is new at `time`. Call it every turn of the loop, also with no news."""
        situation = self._situation
        situation.now = time
        # Losses and readings come first, so that no gate passes on what this turn has overtaken.
        for event in events:
            self._follow_streams(event)
        readings = [
            r for r in readings if r.name.casefold() in situation.readings and self._hears(r)
        ]
        for reading in readings:
            situation.readings[reading.name.casefold()][reading.user] = reading
        self._end_silent_attempts([*events, *readings])
        for reading in readings:
            self._take_reading(reading)
        for event in events:
            if self._hears(event):
                self._take_event(event)
        self._cascade.advance_all()
        return self._cascade.take_decisions()

    def _hears(self, news: Event | Reading) -> bool:
        is_current = news.time >= self._restored.get(news.user, -math.inf)
        return is_current and not self._lost.get(news.user)

    def _follow_streams(self, event: Event) -> None:
        if event.kind == "stream_restored":
            self._lost.get(event.user, set()).discard(event.name)
            self._restored[event.user] = event.time
        elif event.kind == "stream_lost":
            self._lost.setdefault(event.user, set()).add(event.name)
            self._situation.release(event.user)
            for by_user in self._situation.readings.values():
                by_user.pop(event.user, None)
            for attempt in [a for a in self._cascade.attempts() if event.user in a.users]:
                self._cascade.drop(attempt, "the stream was lost")

    def _end_silent_attempts(self, news: Sequence[Event | Reading]) -> None:
        situation = self._situation
        for attempt in [attempt for attempt in self._cascade.attempts() if attempt.lasting]:
            last = attempt.event
            if last.kind == "reading":
                if all(situation.value(last.name or "", user) is None for user in attempt.users):
                    self._cascade.end(attempt, f"{last.name} is missing or stale")
            elif situation.now - last.time > MAX_LOOK_SILENCE and not any(
                isinstance(item, Event) and _same_look(item, last) for item in news
            ):
                self._cascade.end(attempt, "the look is no longer reported")

    def _take_reading(self, reading: Reading) -> None:
        entered = []
        for rule, trigger in self._on_reading[reading.name.casefold()]:
            if not is_named(rule.user, reading.user):
                continue
            value, users = self._pool(trigger, reading)
            user = reading.user if trigger.users == "each" else None
            event = Event(reading.time, "reading", reading.name, _number(value), user=user)
            attempt = self._cascade.attempt(rule.name, user)
            if not (trigger.holds(value) and self._situation.is_fresh(reading.time)):
                if attempt and attempt.lasting:
                    self._cascade.end(attempt, f"{reading.name} left its range")
            elif attempt and attempt.lasting:
                attempt.event, attempt.users = event, users
                self._cascade.advance(attempt)
            else:
                entered.append((rule, event, users))
        for event in dict.fromkeys(event for _, event, _ in entered):
            self._drop_unconfirmed(event)
        for rule, event, users in entered:
            self._cascade.begin(rule, event, users)

    def _pool(
        self, trigger: OnValue, reading: Reading
    ) -> tuple[float | str | None, tuple[User, ...]]:
        """The value that counts, and the users whom the gates must then pass."""
        if trigger.users == "each":
            return known(reading.value), (reading.user,)
        values = self._situation.numbers(reading.name)
        if not values:
            return None, ()
        if trigger.users == "average":
            return sum(value / len(values) for value in values.values()), tuple(values)
        winner = max(values, key=values.__getitem__)
        return values[winner], (winner,)

    def _take_event(self, event: Event) -> None:
        for attempt in self._cascade.attempts():
            self._follow_look(attempt, event)
        already = len(self._cascade.decisions)
        self._situation.event = event if self._situation.is_fresh(event.time) else None
        self._cascade.advance_all()
        self._situation.event = None
        # The blink that confirms a blink does not start the same rule again.
        used = {d.rule for d in self._cascade.decisions[already:] if d.passed}
        for rule in self._rules.values():
            if _sets_off(rule, event) and rule.name not in used:
                self._cascade.begin(rule, event, (event.user,))

    def _follow_look(self, attempt: Attempt, event: Event) -> None:
        if not isinstance(self._rules[attempt.rule].on, OnLook) or event.user not in attempt.users:
            return
        if event.kind == "triggered":
            self._cascade.drop(attempt, "the user looked elsewhere")
        elif attempt.lasting and _same_look(event, attempt.event):
            if event.kind == "maintained":
                attempt.event = event
            else:
                self._cascade.end(attempt, "the look ended")

    def _drop_unconfirmed(self, reading: Event) -> None:
        """A pointer that has moved on must not select what it pointed at before."""
        for earlier in self._cascade.attempts():
            same = (earlier.event.kind, earlier.event.name, earlier.event.user)
            if not earlier.lasting and same == (reading.kind, reading.name, reading.user):
                self._cascade.drop(earlier, "the reading moved on")


def _sets_off(rule: Rule, event: Event) -> bool:
    if isinstance(rule.on, OnValue) or not is_named(rule.user, event.user):
        return False
    if isinstance(rule.on, OnLook):
        fits = event.kind == "triggered" and rule.on.tag in (None, event.tag)
    else:
        fits = is_named(rule.on.kind, event.kind)
    has_name = is_named if event.tag is None else is_object
    return fits and has_name(rule.on.name, event.name)


def _same_look(event: Event, look: Event) -> bool:
    same_object = event.name == look.name if look.tag is None else event.tag == look.tag
    return event.kind in ("maintained", "released") and event.user == look.user and same_object


def _number(value: float | str | None) -> float | None:
    return None if isinstance(value, str) else value
