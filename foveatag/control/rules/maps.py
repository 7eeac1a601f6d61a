"""Command maps and pointers: shorthand for the rules that they stand for."""

import math
from itertools import pairwise
from typing import Literal, Self

from pydantic import Field, model_validator

from foveatag.control.rules.gates import AnyGate, Confirm, Dwell, Seconds
from foveatag.control.rules.rule import Do, Rule
from foveatag.control.rules.situation import Name
from foveatag.control.rules.triggers import OnValue
from foveatag.errors import InputError
from foveatag.support.settings import Settings


class CommandMap(Settings):
    """Each of the `commands` fires when the `reading` enters its range and passes the `gates`."""

    name: Name
    reading: Name
    commands: dict[Name, tuple[float, float]] = Field(min_length=1, max_length=128)
    gates: tuple[AnyGate, ...] = ()
    to: Name | None = None
    repeat: Seconds | None = None
    users: Literal["each", "average", "highest"] = "each"

    @model_validator(mode="after")
    def _check_ranges(self) -> Self:
        for command, (low, high) in self.commands.items():
            if low > high:
                raise InputError(f"The range of {command!r} runs backwards. Put {high:g} first.")
        for lower, upper in pairwise(sorted(self.commands, key=self.commands.__getitem__)):
            if self.commands[upper][0] < self.commands[lower][1]:
                raise InputError(f"The ranges of {lower!r} and {upper!r} overlap. Move them apart.")
        return self

    def rules(self) -> list[Rule]:
        """Where two ranges meet, the value belongs to the upper one."""
        starts = {low for low, _ in self.commands.values()}
        return [
            Rule(
                name=f"{self.name}: {command}",
                on=OnValue(
                    reading=self.reading,
                    min=low,
                    max=math.nextafter(high, low) if high in starts else high,
                    users=self.users,
                ),
                gates=self.gates,
                actions=(Do(name=command, to=self.to, arguments={"map": self.name}),),
                repeat=self.repeat,
            )
            for command, (low, high) in self.commands.items()
        ]


class Pointer(Settings):
    """A `reading` from `min` to `max` moves a highlight across the `options`.

    Once it has rested for `settle` seconds, `confirm` selects. The actions are "highlight" and
    "select", with the arguments `option` and `index`.
    """

    name: Name
    reading: Name
    options: tuple[Name, ...] = Field(min_length=2, max_length=128)
    min: float = 0.0
    max: float = 127.0
    settle: Seconds = 0.5
    confirm: Confirm = Confirm(kind="eye_movement")
    gates: tuple[AnyGate, ...] = ()
    to: Name | None = None

    @model_validator(mode="after")
    def _check_span(self) -> Self:
        if self.min >= self.max:
            raise InputError(f"min ({self.min:g}) must be below max ({self.max:g}).")
        return self

    def rules(self) -> list[Rule]:
        """Values beyond `min` and `max` point at the first and the last option."""
        width = (self.max - self.min) / len(self.options)
        borders = [self.min + index * width for index in range(1, len(self.options))]
        lows = [None, *borders]
        highs = [*(math.nextafter(border, -math.inf) for border in borders), None]
        selecting = (Dwell(seconds=self.settle), *self.gates, self.confirm)
        return [
            Rule(
                name=f"{self.name}: {action} {option}",
                on=OnValue(reading=self.reading, min=lows[index], max=highs[index]),
                gates=gates,
                actions=(
                    Do(name=action, to=self.to, arguments={"option": option, "index": index}),
                ),
            )
            for index, option in enumerate(self.options)
            for action, gates in [("highlight", self.gates), ("select", selecting)]
        ]
