"""What sets a rule off: a look, an event, or a reading that enters a range."""

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import model_validator

from foveatag.control.rules.situation import Name, is_named
from foveatag.errors import InputError
from foveatag.support.settings import Settings, one_of


class Limits(Settings):
    """A number from `min` to `max`, both included, or a state that is `one_of` some names."""

    min: float | None = None
    max: float | None = None
    one_of: tuple[Name, ...] = ()

    @model_validator(mode="after")
    def _check_limits(self) -> Self:
        if self.one_of and (self.min, self.max) != (None, None):
            raise InputError("Give min and max for a number, or one_of for a state, not both.")
        if self.min is not None and self.max is not None and self.min > self.max:
            raise InputError(f"min ({self.min:g}) is above max ({self.max:g}). Swap them.")
        return self

    @property
    def has_limits(self) -> bool:
        return self.min is not None or self.max is not None or bool(self.one_of)

    def holds(self, value: float | str | None) -> bool:
        if value is None:
            return False
        if self.one_of:
            return isinstance(value, str) and any(is_named(state, value) for state in self.one_of)
        if isinstance(value, str):
            return not self.has_limits
        return (self.min is None or value >= self.min) and (self.max is None or value <= self.max)


class Range(Limits):
    """Limits on a named reading."""

    reading: Name


class OnLook(Settings):
    """A look at the object of this `name` or `tag`, or at any. It lasts until it is released."""

    type: Literal["look"] = "look"
    name: Name | None = None
    tag: int | None = None


class OnEvent(Settings):
    """An event of this `kind`, such as "blink" or "gesture", and of this `name` if one is given."""

    type: Literal["event"] = "event"
    kind: Name
    name: Name | None = None


class OnValue(Range):
    """A reading in a range. It lasts until the reading leaves the range.

    With several users, `users` says whose value counts: each one's, their average or the highest.
    """

    type: Literal["value"] = "value"
    users: Literal["each", "average", "highest"] = "each"


Trigger: TypeAlias = Annotated[OnLook | OnEvent | OnValue, one_of(OnLook, OnEvent, OnValue)]
