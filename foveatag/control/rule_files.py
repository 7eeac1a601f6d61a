"""Rule files: rules, the shorthands for them, and the outputs that their actions go to."""

import warnings
from difflib import get_close_matches
from pathlib import Path
from typing import Literal, Self

from pydantic import Field, model_validator

from foveatag.control.outputs.choices import AnyOutput, check_address, find_files_beside
from foveatag.control.rules.engine import check_names
from foveatag.control.rules.gates import Claim, Confirm, Holder
from foveatag.control.rules.maps import CommandMap, Pointer
from foveatag.control.rules.rule import Rule
from foveatag.control.rules.situation import Name
from foveatag.control.rules.states import misspelt_states
from foveatag.control.rules.triggers import OnEvent
from foveatag.errors import FoveatagWarning, InputError, unknown_name
from foveatag.support.settings import Settings, read_settings

MAX_RULES = 1_000
MAX_OUTPUTS = 64
EVENT_KINDS = (
    "triggered", "maintained", "released", "blink", "eye_movement", "gesture", "expression",
    "marker", "presence", "direction", "cue_start", "cue_stop", "eye_trigger", "jaw_clench",
    "contraction", "artefact", "skin_response", "arousal_jump", "heartbeat", "breath", "quality",
    "selected", "typed",
)  # fmt: skip


class RuleSet(Settings):
    """A rule file. Its `maps` and `pointers` are spelled out, and end up among the `rules`."""

    version: Literal[1] = 1
    rules: tuple[Rule, ...] = ()
    maps: tuple[CommandMap, ...] = Field(default=(), exclude=True)
    pointers: tuple[Pointer, ...] = Field(default=(), exclude=True)
    outputs: dict[Name, AnyOutput] = Field(default_factory=dict, max_length=MAX_OUTPUTS)

    @model_validator(mode="after")
    def _spell_out(self) -> Self:
        count = len(self.rules) + sum(len(command_map.commands) for command_map in self.maps)
        count += sum(2 * len(pointer.options) for pointer in self.pointers)
        if count > MAX_RULES:
            raise InputError(f"{count:,} rules are over the limit of {MAX_RULES:,}.")
        shorthands: list[CommandMap | Pointer] = [*self.maps, *self.pointers]
        rules = (*self.rules, *(rule for shorthand in shorthands for rule in shorthand.rules()))
        vars(self).update(rules=rules, maps=(), pointers=())  # The model is frozen.
        check_names(rules)
        claimed = {g.appliance.casefold() for r in rules for g in r.gates if isinstance(g, Claim)}
        for rule in rules:
            try:
                self._check_references(rule, claimed)
            except InputError as error:
                raise InputError(f"Rule {rule.name!r}: {error}") from None
        return self

    def _check_references(self, rule: Rule, claimed: set[str]) -> None:
        for gate in rule.gates:
            if isinstance(gate, Holder) and gate.appliance.casefold() not in claimed:
                raise unknown_name("claimed appliance", gate.appliance, sorted(claimed))
        for action in rule.actions:
            check_address(action, self.outputs)


def read_rules(path: str | Path) -> RuleSet:
    """Read a TOML rule file. Sound files are looked for beside it."""
    rule_set = read_settings(path, RuleSet)
    if not rule_set.rules and not rule_set.outputs:
        raise InputError(f"{path} has no rules. Start each with a line [[rules]].")
    _warn_of_misspelled_kinds(rule_set, path)
    for sentence in misspelt_states(rule_set.rules):
        warnings.warn(f"{path}: {sentence}", FoveatagWarning, stacklevel=2)
    return rule_set.model_copy(update={"outputs": find_files_beside(path, rule_set.outputs)})


def _warn_of_misspelled_kinds(rule_set: RuleSet, path: str | Path) -> None:
    """Programs may make up their own kinds of event, so an unknown one is no error."""
    parts = [part for rule in rule_set.rules for part in (rule.on, *rule.gates)]
    kinds = {part.kind.casefold() for part in parts if isinstance(part, OnEvent | Confirm)}
    for kind in sorted(kinds.difference(EVENT_KINDS)):
        for nearest in get_close_matches(kind, EVENT_KINDS, n=1, cutoff=0.8):
            message = f"{path}: foveatag has no event of kind {kind!r}. Did you mean {nearest!r}?"
            warnings.warn(message, FoveatagWarning, stacklevel=3)
