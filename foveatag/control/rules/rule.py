"""A rule, and the record of what became of one attempt at it."""

from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from foveatag.control.rules.gates import AnyGate, Dwell, Seconds
from foveatag.control.rules.situation import Name
from foveatag.control.rules.triggers import OnEvent, Trigger
from foveatag.errors import InputError
from foveatag.events import Action, Event
from foveatag.support.settings import Settings

MAX_GATES = 32


def _truth_as_text(value: Any) -> Any:
    return str(value).lower() if isinstance(value, bool) else value


def _leave_room_for_output(name: str) -> str:
    if name == "to":
        raise InputError("Put `to` beside the action's name, not among its arguments.")
    return name


class Do(Settings):
    """An action to fire, for the output named `to`, or for every output."""

    name: Name
    to: Name | None = None
    arguments: dict[
        Annotated[Name, AfterValidator(_leave_room_for_output)],
        Annotated[int | float | str, BeforeValidator(_truth_as_text)],
    ] = Field(default_factory=dict)

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, given: Any) -> Any:
        return {"name": given} if isinstance(given, str) else given

    def fire(self, time: float, event: Event | None = None) -> Action:
        address = {} if self.to is None else {"to": self.to}
        return Action(time, self.name, event, {**self.arguments, **address})


class Rule(Settings):
    """When what is named by `on` passes all the `gates`, in order, the `actions` fire.

    A look or a stay in a range fires once, or else every `repeat` seconds for as long as it lasts.
    """

    name: Name
    """Unique. It appears in the decisions."""
    on: Trigger
    gates: tuple[AnyGate, ...] = Field(default=(), max_length=MAX_GATES)
    actions: tuple[Do, ...] = Field(min_length=1)
    """Each a name, or `{ name, to, arguments }`."""
    repeat: Seconds | None = None
    """Seconds between firings while a look or a value lasts."""
    user: Name | None = None
    """Only for this wearer."""
    during_cues: bool = False
    """Also send the actions during calibration and cued trials."""

    @model_validator(mode="after")
    def _check_lasting(self) -> Self:
        dwells = any(isinstance(gate, Dwell) for gate in self.gates)
        if isinstance(self.on, OnEvent) and (dwells or self.repeat):
            raise InputError(
                f"Rule {self.name!r} is set off by an event, which does not last, so it can "
                'neither dwell nor repeat. Set it on a "look" or a "value".'
            )
        return self


@dataclass(frozen=True)
class Decision:
    """`gate` blocked the `event`, or was the last to pass it. It is None if no gate had a say."""

    time: float
    rule: str
    event: Event
    passed: bool
    gate: str | None
    reason: str
    actions: tuple[Action, ...] = ()
