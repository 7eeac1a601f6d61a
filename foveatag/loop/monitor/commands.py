"""What the page may ask of the loop."""

import json
from typing import Annotated, Literal

from pydantic import Field

from foveatag.errors import InputError
from foveatag.support.settings import Settings

MAX_PICKED = 16
MAX_MARKER_LENGTH = 200


class Command(Settings):
    type: Literal["pick", "marker", "start_recording", "stop_recording"]
    signals: tuple[Annotated[int, Field(ge=0)], ...] = Field(default=(), max_length=MAX_PICKED)
    text: str = Field(default="", max_length=MAX_MARKER_LENGTH)


def parse_command(message: str | bytes) -> Command:
    try:
        fields = json.loads(message)
    except (ValueError, RecursionError):
        raise InputError("A command must be JSON.") from None
    if not isinstance(fields, dict):
        raise InputError('A command must be an object, such as {"type": "marker", "text": "go"}.')
    return Command(**fields)
