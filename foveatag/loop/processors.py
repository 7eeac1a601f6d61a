"""Which processors run on which stream."""

from collections.abc import Sequence

from foveatag.control import OnEvent, OnLook, UnitySettings, UnitySummary
from foveatag.decoding.body import BodySettings, BodySignals
from foveatag.decoding.body import Processor as BodyProcessor
from foveatag.decoding.expressions import FaceMovements
from foveatag.errors import InputError
from foveatag.loop.settings import LoopSettings
from foveatag.loop.stream_reader import Processor
from foveatag.streams import StreamInfo

_GATES_WITHOUT_BODY = {"confidence", "dwell", "quality", "cooldown", "claim", "holder"}
_EVENTS_WITHOUT_BODY = {"marker", "key"}


def assign_processors(
    streams: Sequence[StreamInfo], settings: LoopSettings
) -> dict[str, list[Processor]]:
    """The processors of each stream, by its name.

    A wearer's reading must have one origin, so a processor goes to the one of their streams that
    offers it the most kinds of signal.
    """
    assigned: dict[str, list[Processor]] = {info.name: [] for info in streams}
    feeds_unity = any(
        isinstance(output, UnitySettings) for output in settings.rules.outputs.values()
    )
    needs_body = feeds_unity or _rules_read_the_body(settings)
    body = settings.body or (BodySettings() if needs_body else None)
    for user in {settings.users.get(info.name) for info in streams}:
        own = [info for info in streams if settings.users.get(info.name) == user]
        own.sort(key=lambda info: -len({channel.type for channel in info.channels}))
        if body is not None:
            _assign_body(own, body, assigned)
        if feeds_unity:
            assigned[own[0].name].append(UnitySummary(own[0]))
    return assigned


def _assign_body(
    streams: list[StreamInfo], body: BodySettings, assigned: dict[str, list[Processor]]
) -> None:
    waiting = body.chosen_for(streams)
    for info in streams:
        if suited := [processor for processor in waiting if _suits(processor, info, streams)]:
            assigned[info.name].append(BodySignals(info, suited, front_end=body.front_end))
            waiting = tuple(processor for processor in waiting if processor not in suited)
    for processor in waiting:
        names = ", ".join(repr(info.name) for info in streams)
        raise InputError(
            f"The processor {processor.type!r} needs {processor.needs}, which {names} cannot give. "
            "Add such a source, or correct the channel types."
        )
    for info in streams:
        if FaceMovements.suits(info):
            assigned[info.name].append(FaceMovements(info))
            break


def _suits(processor: BodyProcessor, info: StreamInfo, streams: list[StreamInfo]) -> bool:
    """Channels that are asked for by name may be those of a later stream."""
    try:
        return bool(processor.rows(info))
    except InputError:
        if info is streams[-1]:
            raise
        return False


def _rules_read_the_body(settings: LoopSettings) -> bool:
    return any(
        _waits_for_the_body(rule.on) or {gate.type for gate in rule.gates} - _GATES_WITHOUT_BODY
        for rule in settings.rules.rules
    )


def _waits_for_the_body(trigger: object) -> bool:
    if isinstance(trigger, OnEvent):
        return trigger.kind not in _EVENTS_WITHOUT_BODY
    return not isinstance(trigger, OnLook)
