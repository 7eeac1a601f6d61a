"""Takes each look, event and reading through the gates of the rules that it sets off."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from statistics import fmean

from foveatag.control.rules.gates import Verdict
from foveatag.control.rules.rule import Decision, Rule
from foveatag.control.rules.situation import Attempt, Situation, User, is_named, known
from foveatag.control.rules.triggers import OnEvent, OnLook, OnValue, Range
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
        self._attempts: dict[tuple[str, User], Attempt] = {}
        self._lost: dict[User, set[str | None]] = {}
        self._restored: dict[User, float] = {}
        self._decisions: list[Decision] = []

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
        self._advance_all()
        decisions, self._decisions = self._decisions, []
        return decisions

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
            for attempt in [a for a in self._attempts.values() if event.user in a.users]:
                self._drop(attempt, "the stream was lost")

    def _end_silent_attempts(self, news: Sequence[Event | Reading]) -> None:
        situation = self._situation
        for attempt in [attempt for attempt in self._attempts.values() if attempt.lasting]:
            last = attempt.event
            if last.kind == "reading":
                if all(situation.value(last.name or "", user) is None for user in attempt.users):
                    self._end(attempt, f"{last.name} is missing or stale")
            elif situation.now - last.time > MAX_LOOK_SILENCE and not any(
                isinstance(item, Event) and _same_look(item, last) for item in news
            ):
                self._end(attempt, "the look is no longer reported")

    def _take_reading(self, reading: Reading) -> None:
        for rule in self._rules.values():
            if not (isinstance(rule.on, OnValue) and is_named(rule.on.reading, reading.name)):
                continue
            if not is_named(rule.user, reading.user):
                continue
            value, users = self._pool(rule.on, reading)
            user = reading.user if rule.on.users == "each" else None
            event = Event(reading.time, "reading", reading.name, _number(value), user=user)
            attempt = self._attempts.get((rule.name, user))
            if not (rule.on.holds(value) and self._situation.is_fresh(reading.time)):
                if attempt and attempt.lasting:
                    self._end(attempt, f"{reading.name} left its range")
            elif attempt and attempt.lasting:
                attempt.event, attempt.users = event, users
                self._advance(attempt)
            else:
                self._begin(rule, event, users)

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
            return fmean(values.values()), tuple(values)
        winner = max(values, key=values.__getitem__)
        return values[winner], (winner,)

    def _take_event(self, event: Event) -> None:
        for attempt in list(self._attempts.values()):
            self._follow_look(attempt, event)
        already = len(self._decisions)
        self._situation.event = event if self._situation.is_fresh(event.time) else None
        self._advance_all()
        self._situation.event = None
        # The blink that confirms a blink does not start the same rule again.
        used = {decision.rule for decision in self._decisions[already:] if decision.passed}
        for rule in self._rules.values():
            if _sets_off(rule, event) and rule.name not in used:
                self._begin(rule, event, (event.user,))

    def _follow_look(self, attempt: Attempt, event: Event) -> None:
        if not isinstance(self._rules[attempt.rule].on, OnLook) or event.user not in attempt.users:
            return
        if event.kind == "triggered":
            self._drop(attempt, "the user looked elsewhere")
        elif attempt.lasting and _same_look(event, attempt.event):
            if event.kind == "maintained":
                attempt.event = event
            else:
                self._end(attempt, "the look ended")

    def _begin(self, rule: Rule, event: Event, users: tuple[User, ...]) -> None:
        for earlier in list(self._attempts.values()):
            moved_on = not earlier.lasting and _same_reading(earlier.event, event)
            if earlier.event.user == event.user and (earlier.rule == rule.name or moved_on):
                self._drop(earlier, "a newer one took its place")
        if not self._situation.is_fresh(event.time):
            reason = "the event is stale"
            self._decisions.append(
                Decision(self._situation.now, rule.name, event, False, None, reason)
            )
            return
        attempt = Attempt(rule.name, event, users, event.time, not isinstance(rule.on, OnEvent))
        self._attempts[rule.name, event.user] = attempt
        self._advance(attempt)

    def _advance_all(self) -> None:
        for attempt in list(self._attempts.values()):
            self._advance(attempt)

    def _advance(self, attempt: Attempt) -> None:
        """Ask the gates in order, as far as the first that does not pass."""
        rule, situation = self._rules[attempt.rule], self._situation
        if situation.now < attempt.resume:
            return
        verdict = Verdict("pass", "the rule has no gates")
        for position in range(attempt.settled, len(rule.gates)):
            gate = rule.gates[position]
            if position == len(attempt.reached):
                attempt.reached.append(situation.now)
            if gate.settles:
                attempt.settled = position
            verdict = gate.check(attempt, situation, position)
            if verdict.outcome != "pass":
                del attempt.reached[position + 1 :]
                if verdict.outcome == "block":
                    self._block(attempt, verdict.reason)
                return
        for position, gate in enumerate(rule.gates):
            gate.on_fire(attempt, situation, position)
        self._decide(attempt, verdict.reason, passed=True)
        self._finish(attempt)

    def _block(self, attempt: Attempt, reason: str) -> None:
        """While a look or a stay lasts, the gates are asked again, but a block is told once."""
        position = len(attempt.reached) - 1
        if attempt.blocked_at != position:
            self._decide(attempt, reason, passed=False)
        attempt.blocked_at = position
        if not attempt.lasting or self._has_settled(attempt):
            self._finish(attempt)

    def _has_settled(self, attempt: Attempt) -> bool:
        return any(gate.settles for gate in self._rules[attempt.rule].gates[: len(attempt.reached)])

    def _finish(self, attempt: Attempt) -> None:
        key = (attempt.rule, attempt.event.user)
        if attempt.lasting:
            resume = self._situation.now + (self._rules[attempt.rule].repeat or math.inf) - 1e-9
            self._attempts[key] = replace(
                attempt, reached=[], settled=0, confirmed=set(), blocked_at=None, resume=resume
            )
        else:
            del self._attempts[key]

    def _end(self, attempt: Attempt, reason: str) -> None:
        """The look or the stay is over. Only a wait for confirmation outlives it."""
        attempt.lasting = False
        if not self._has_settled(attempt):
            self._drop(attempt, reason)

    def _drop(self, attempt: Attempt, reason: str) -> None:
        if attempt.reached and attempt.blocked_at != len(attempt.reached) - 1:
            self._decide(attempt, reason, passed=False)
        del self._attempts[attempt.rule, attempt.event.user]

    def _decide(self, attempt: Attempt, reason: str, *, passed: bool) -> None:
        rule, now, event = self._rules[attempt.rule], self._situation.now, attempt.event
        if len(attempt.users) == 1:  # Where the highest value wins, say whose it was.
            event = replace(event, user=attempt.users[0])
        gate = rule.gates[len(attempt.reached) - 1].type if attempt.reached else None
        actions = tuple(do.fire(now, event) for do in rule.actions) if passed else ()
        self._decisions.append(Decision(now, rule.name, event, passed, gate, reason, actions))


def _sets_off(rule: Rule, event: Event) -> bool:
    if isinstance(rule.on, OnValue) or not is_named(rule.user, event.user):
        return False
    if isinstance(rule.on, OnLook):
        fits = event.kind == "triggered" and rule.on.tag in (None, event.tag)
    else:
        fits = is_named(rule.on.kind, event.kind)
    return fits and is_named(rule.on.name, event.name)


def _same_look(event: Event, look: Event) -> bool:
    same_object = event.name == look.name if look.tag is None else event.tag == look.tag
    return event.kind in ("maintained", "released") and event.user == look.user and same_object


def _same_reading(one: Event, other: Event) -> bool:
    return one.kind == other.kind == "reading" and one.name == other.name


def _number(value: float | str | None) -> float | None:
    return None if isinstance(value, str) else value
