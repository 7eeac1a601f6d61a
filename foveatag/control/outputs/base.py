"""What an output is, and the settings that outputs share."""

from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, TypeAlias, TypeVar

from pydantic import Field

from foveatag.errors import DeviceError, unknown_name
from foveatag.events import Action, Event, Reading
from foveatag.support.settings import Settings

TIMEOUT = 3.0

Item: TypeAlias = Action | Event | Reading
Port: TypeAlias = Annotated[int, Field(ge=1, le=65_535)]
ListeningPort: TypeAlias = Annotated[int, Field(ge=0, le=65_535)]  # 0 takes any free one.
Entry = TypeVar("Entry")


class UnreachableError(DeviceError):
    """Nothing of the item has left, so sending it again cannot do the deed twice."""


class Output:
    """Base of the outputs. `send` and `tend` run on the output's own thread, and may block."""

    quit_requested = False

    def wants(self, item: Item) -> bool:
        """Whether to queue this item. It is asked on the caller's thread, so it must be quick."""
        return isinstance(item, Action)

    def send(self, item: Item) -> None:
        raise NotImplementedError

    def tend(self) -> None:
        """Called when there has been nothing to send for a moment."""

    def close(self) -> None:
        """Let go of sockets and devices."""


class OutputSettings(Settings):
    type: str

    def open(self) -> Output:
        """Start the output. It does not wait for a receiver, which may come up later."""
        raise NotImplementedError

    def wants(self, item: Item) -> bool:
        return isinstance(item, Action)

    def check_action(self, name: str, arguments: Mapping[str, float | str]) -> None:
        """Refuse an action that this output could never carry out."""


class StreamSettings(OutputSettings):
    """Beside actions, it sends these kinds of `events` and these `readings`; "*" is all."""

    events: tuple[str, ...] = ()
    readings: tuple[str, ...] = ()

    def wants(self, item: Item) -> bool:
        if isinstance(item, Event):
            return _is_listed(item.kind, self.events)
        return isinstance(item, Action) or _is_listed(item.name, self.readings)


class Callback(Output):
    """Calls `function(item)`, away from the loop, for each action and what else is asked for."""

    def __init__(
        self,
        function: Callable[..., object],
        *,
        events: tuple[str, ...] = (),
        readings: tuple[str, ...] = (),
    ) -> None:
        self._function = function
        self._settings = StreamSettings(type="callback", events=events, readings=readings)

    def wants(self, item: Item) -> bool:
        return self._settings.wants(item)

    def send(self, item: Item) -> None:
        self._function(item)


def is_action_in(table: Iterable[str], item: Item) -> bool:
    return isinstance(item, Action) and any(key.casefold() == item.name.casefold() for key in table)


def entry_for(action: str | None, table: Mapping[str, Entry]) -> Entry:
    """What a table of keys, notes or sounds gives for an action."""
    for key, entry in table.items():
        if action is not None and key.casefold() == action.casefold():
            return entry
    raise unknown_name("action for this output", action, table)


def _is_listed(name: str, names: Iterable[str]) -> bool:
    return any(listed == "*" or listed.casefold() == name.casefold() for listed in names)
