"""Takes attempts through their rules' gates, and records what becomes of them."""

import math
from collections.abc import Mapping
from dataclasses import replace

from foveatag.control.rules.gates import Verdict
from foveatag.control.rules.rule import Decision, Rule
from foveatag.control.rules.situation import Attempt, Situation, User
from foveatag.control.rules.triggers import OnEvent
from foveatag.events import Event


class Cascade:
    """Holds at most one attempt for each rule and user."""

    def __init__(self, rules: Mapping[str, Rule], situation: Situation) -> None:
        self._rules, self._situation = rules, situation
        self._attempts: dict[tuple[str, User], Attempt] = {}
        self.decisions: list[Decision] = []

    def attempts(self) -> list[Attempt]:
        return list(self._attempts.values())

    def attempt(self, rule: str, user: User) -> Attempt | None:
        return self._attempts.get((rule, user))

    def take_decisions(self) -> list[Decision]:
        decisions, self.decisions = self.decisions, []
        return decisions

    def begin(self, rule: Rule, event: Event, users: tuple[User, ...]) -> None:
        if not self._situation.is_fresh(event.time):
            stale = Decision(
                self._situation.now, rule.name, event, False, None, "the event is stale"
            )
            self.decisions.append(stale)
            return
        if earlier := self.attempt(rule.name, event.user):
            self.drop(earlier, "a newer one took its place")
        attempt = Attempt(rule.name, event, users, event.time, not isinstance(rule.on, OnEvent))
        self._attempts[rule.name, event.user] = attempt
        self.advance(attempt)

    def advance_all(self) -> None:
        for attempt in self.attempts():
            self.advance(attempt)

    def advance(self, attempt: Attempt) -> None:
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

    def end(self, attempt: Attempt, reason: str) -> None:
        """The look or the stay is over. Only a wait for confirmation outlives it."""
        attempt.lasting = False
        if not self._has_settled(attempt):
            self.drop(attempt, reason)

    def drop(self, attempt: Attempt, reason: str) -> None:
        if attempt.reached and attempt.blocked_at != len(attempt.reached) - 1:
            self._decide(attempt, reason, passed=False)
        del self._attempts[attempt.rule, attempt.event.user]

    def _decide(self, attempt: Attempt, reason: str, *, passed: bool) -> None:
        rule, now, event = self._rules[attempt.rule], self._situation.now, attempt.event
        if len(attempt.users) == 1:  # Where the highest value wins, say whose it was.
            event = replace(event, user=attempt.users[0])
        gate = rule.gates[len(attempt.reached) - 1].type if attempt.reached else None
        actions = tuple(do.fire(now, event) for do in rule.actions) if passed else ()
        self.decisions.append(Decision(now, rule.name, event, passed, gate, reason, actions))
