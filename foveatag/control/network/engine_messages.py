"""What an engine may send, and a plain sentence for each way of getting it wrong."""

import json
from collections.abc import Mapping
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError

from foveatag.errors import InputError
from foveatag.support.exports import as_plain

MAX_FRAMES_PER_MESSAGE = 256
MAX_TRIALS = 200

_Time: TypeAlias = Annotated[float, Field(ge=-1e11, le=1e11)]
_Name: TypeAlias = Annotated[str, Field(min_length=1, max_length=200)]


class Message(BaseModel):
    """Unknown keys are let by, so that an engine can use one class for all its messages."""

    model_config = ConfigDict(strict=True, allow_inf_nan=False)
    version: Literal[1] = 1


class Hello(Message):
    type: Literal["hello"]


class Question(Message):
    """Answered by the latest message of the same type."""

    type: Literal["status", "quality", "grade", "stimulus"]


class Subscription(Message):
    type: Literal["subscribe"]


class AboutTag(Message):
    tag: int = Field(ge=0)


class CodeRequest(AboutTag):
    type: Literal["code"]


class TagName(AboutTag):
    type: Literal["tag"]
    name: _Name


class CueMessage(AboutTag):
    type: Literal["cue_start", "cue_stop", "cue_cancel"]
    time: _Time
    sent: _Time


class Marker(Message):
    """Without `time` and `sent`, it is placed at its arrival."""

    type: Literal["marker"]
    name: _Name
    value: float | None = None
    time: _Time | None = None
    sent: _Time | None = None


class CalibrationRequest(Message):
    """The engine's own `id` tells a new request from a repeat."""

    type: Literal["calibration_start", "calibration_cancel"]
    id: int | None = Field(default=None, ge=0, le=2**53)
    trials: int | None = Field(default=None, le=MAX_TRIALS)


class Frames(Message):
    type: Literal["frames"]
    sent: _Time
    times: list[_Time] = Field(min_length=1, max_length=MAX_FRAMES_PER_MESSAGE)
    levels: list[Annotated[float, Field(ge=-1, le=1)] | None] = Field(fail_fast=True)


_MESSAGES: TypeAdapter[Message] = TypeAdapter(
    Annotated[
        Hello
        | CodeRequest
        | TagName
        | Frames
        | CueMessage
        | Marker
        | Subscription
        | Question
        | CalibrationRequest,
        Field(discriminator="type"),
    ]
)
_EXAMPLE = 'Send one JSON object at a time, such as {"type":"hello"}.'
_REQUIREMENTS = {
    "int_type": "be a whole number",
    "float_type": "be a number",
    "finite_number": "be a finite number",
    "string_type": "be text",
    "list_type": "be a list",
    "literal_error": "be {expected}",
    "greater_than_equal": "be greater than or equal to {ge:g}",
    "less_than_equal": "be less than or equal to {le:g}",
    "string_too_short": "hold at least one character",
    "string_too_long": "hold at most {max_length} characters",
    "too_short": "hold at least one number",
    "too_long": "hold at most {max_length} numbers",
}


def parse_message(text: str | bytes) -> Message:
    try:
        return _MESSAGES.validate_json(text)
    except ValidationError as error:
        raise InputError(_explain(error.errors()[0])) from None


def reply(kind: str, **fields: object) -> str:
    message = as_plain({"version": 1, "type": kind, **fields})
    return json.dumps(message, separators=(",", ":"))


def _explain(mistake: Mapping[str, Any]) -> str:
    details = mistake.get("ctx", {})
    if mistake["type"] == "json_invalid":
        return f"Invalid JSON: {details['error']}. {_EXAMPLE}"
    if mistake["type"] == "union_tag_invalid":
        given, known = _quoted(mistake["input"]["type"]), details["expected_tags"].replace("'", "")
        return f"There is no message of type {given}. The types are {known}."
    if len(mistake["loc"]) < 2:
        return f"The message has no `type`. {_EXAMPLE}"
    kind, key = mistake["loc"][:2]
    if mistake["type"] == "missing":
        return f"A {kind} message needs `{key}`."
    requirement = _REQUIREMENTS.get(mistake["type"], "be something else").format(**details)
    subject = f"each of `{key}`" if len(mistake["loc"]) > 2 else f"`{key}`"
    return f"In a {kind} message, {subject} must {requirement}, not {_quoted(mistake['input'])}."


def _quoted(value: object) -> str:
    text = json.dumps(value, default=str)
    return text if len(text) <= 40 else f"{text[:37]}..."
