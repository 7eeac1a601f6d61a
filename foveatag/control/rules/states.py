"""Finds states that rules misspell. Such a gate would block for ever, and in silence."""

from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches

from foveatag.control.rules.gates import Confirm
from foveatag.control.rules.rule import Rule
from foveatag.control.rules.triggers import OnEvent, Range
from foveatag.errors import unknown_name
from foveatag.events import Reading

STATES = {
    "state": ("relaxed", "neutral", "stressed"),
    "heart_state": ("neutral", "stressed"),
    "arousal_level": ("low", "medium", "high"),
    "eyes": ("open", "closed"),
    "gaze": ("fixed", "wandering"),
    "brow": ("neutral", "raised", "lowered"),
    "band_control": ("lower", "hold", "raise"),
    "quality": ("good", "missing", "flat", "railed", "hum", "noisy"),
}
"""What foveatag's own readings can be. Those of "quality" are of each channel, as "quality.Oz"."""

EXPRESSIONS = (
    "neutral", "smile", "frown", "happy", "sad", "excited", "angry", "flirt", "quiver", "rage",
    "sarcastic", "shock", "snarl", "wink",
)  # fmt: skip
# People train their own expressions, so only a near miss among these is taken for a slip.
_USUAL_NAMES = {
    "expression": EXPRESSIONS,
    "eye_movement": ("horizontal", "vertical"),
    "gesture": ("brow_raised", "brow_lowered", "brow_released"),
}
_ALIKE = 0.8
_MOST_SEEN = 10_000


def misspelt_states(rules: Iterable[Rule]) -> Iterator[str]:
    """A sentence for each state, or name of an event, that foveatag's own detectors never give."""
    for rule in rules:
        for part in (rule.on, *rule.gates):
            if isinstance(part, Range):
                subject, names = part.reading, part.one_of
            elif isinstance(part, OnEvent | Confirm) and part.name:
                subject, names = part.kind, (part.name,)
            else:
                continue
            key = subject.casefold().partition(".")[0]
            states = STATES.get(key, ()) if isinstance(part, Range) else ()
            known = states or _USUAL_NAMES.get(key, ())
            for name in (name for name in names if name.casefold() not in known):
                if states or get_close_matches(name.casefold(), known, 1, _ALIKE):
                    mistake = unknown_name("state", name, known)
                    yield f"Rule {rule.name!r}, on {subject!r}: {mistake}"


class StateWatch:
    """For the readings of other programs, whose states are known only as they come."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._unseen: dict[str, dict[str, str]] = {}
        for rule in rules:
            for part in (part for part in (rule.on, *rule.gates) if isinstance(part, Range)):
                wanted = self._unseen.setdefault(part.reading.casefold(), {})
                wanted |= {state.casefold(): rule.name for state in part.one_of}
        self._seen = {(reading, state) for reading, own in self._unseen.items() for state in own}

    def notices(self, readings: Iterable[Reading]) -> list[str]:
        """Of each state that no rule names, but that is much like one that has yet to come."""
        found = []
        for reading in readings:
            name = reading.name.casefold()
            if not (isinstance(reading.value, str) and (wanted := self._unseen.get(name))):
                continue
            state = reading.value.casefold()
            wanted.pop(state, None)
            if (name, state) in self._seen or len(self._seen) > _MOST_SEEN:
                continue
            self._seen.add((name, state))
            for near in get_close_matches(state[:200], wanted, 1, _ALIKE):
                found.append(
                    f"Rule {wanted.pop(near)!r} waits for {reading.name} to be {near!r}, and it is "
                    f"{reading.value!r}. Is that what the rule means?"
                )
        return found
