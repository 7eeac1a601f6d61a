"""Events, actions and whatever else the loop puts out, as JSON and back."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from enum import Enum
from pathlib import PurePath
from typing import Any, TypeAlias

from foveatag.errors import InputError
from foveatag.events import Action, Event, Reading


@dataclass(frozen=True)
class OtherOutput:
    """A recorded dataclass that acquisition does not know, such as a gate's decision.

    `type` is the name of its class. Among its `fields`, tuples have become lists.
    """

    type: str
    fields: Mapping[str, Any]


Output: TypeAlias = Event | Action | Reading | OtherOutput
_TYPE_KEY = "@type"
_KNOWN = {known.__name__: known for known in (Event, Action, Reading)}


def as_recorded(output: object) -> Output:
    """What `output` reads back as, for comparing a replay with its recording."""
    return decode_output(to_json(output))


def to_json(value: object, *, indent: int | None = None) -> str:
    return json.dumps(value, default=_encodable, indent=indent)


def decode_output(text: str) -> Output:
    output = _decoded(json.loads(text))
    if not isinstance(output, Output):
        raise ValueError(f"{text[:40]!r} is not an event or other dataclass")
    return output


def _encodable(value: Any) -> Any:
    if isinstance(value, OtherOutput):
        return {_TYPE_KEY: value.type, **value.fields}
    if is_dataclass(value):
        named = {field.name: getattr(value, field.name) for field in fields(value)}
        return {_TYPE_KEY: type(value).__name__, **named}
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, set | frozenset):
        return sorted(value, key=repr)
    if isinstance(value, PurePath):
        return str(value)
    if isinstance(value, Enum):
        return value.value
    if hasattr(value, "model_dump"):
        return value.model_dump(mode="json")
    if hasattr(value, "tolist"):
        return value.tolist()
    raise InputError(
        f"A {type(value).__name__} cannot be recorded. Use numbers, text, lists and dataclasses."
    )


def _decoded(value: Any) -> Any:
    if isinstance(value, list):
        return [_decoded(item) for item in value]
    if not isinstance(value, dict):
        return value
    named = {key: _decoded(item) for key, item in value.items()}
    if (name := named.pop(_TYPE_KEY, None)) is None:
        return named
    if name in _KNOWN and named.keys() == _KNOWN[name].__dataclass_fields__.keys():
        return _KNOWN[name](**named)
    return OtherOutput(name, named)
