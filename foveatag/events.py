"""What decoding tells control, and what control tells the world. Times are loop seconds."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Event:
    """Something happened.

    For a tag, `kind` is "triggered", "maintained" or "released", `name` is the object's name and
    `value` the confidence. Other kinds include "blink", "expression" and "marker". `user` tells
    wearers apart when there are several.
    """

    time: float
    kind: str
    name: str | None = None
    value: float | None = None
    tag: int | None = None
    user: str | None = None


@dataclass(frozen=True)
class Reading:
    """The present value of a named quantity or state. None means that it cannot be told."""

    time: float
    name: str
    value: float | str | None
    user: str | None = None


@dataclass(frozen=True)
class Action:
    """Something to do, because of `event`."""

    time: float
    name: str
    event: Event | None = None
    arguments: Mapping[str, float | str] = field(default_factory=dict)
