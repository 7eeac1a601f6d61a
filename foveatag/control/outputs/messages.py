"""Items as they go on the wire: JSON, and templates in which names stay text."""

import json
import re
from collections.abc import Callable, Iterable
from typing import Any

from foveatag.control.outputs.base import Item
from foveatag.errors import InputError, unknown_name
from foveatag.events import Action, Event
from foveatag.support.exports import as_plain

WIRE_VERSION = 1
_FIELDS = ("type", "time", "action", "kind", "name", "value", "tag", "user")
_PLACEHOLDER = re.compile(r"\{(\w+)\}")


def to_message(item: Item) -> dict[str, Any]:
    """One flat table for all items. For an action, `kind` to `user` tell of its cause."""
    about = item.event if isinstance(item, Action) else item
    message: dict[str, Any] = {
        "version": WIRE_VERSION,
        "type": "action" if isinstance(item, Action) else type(item).__name__.lower(),
        "time": item.time,
        "action": item.name if isinstance(item, Action) else None,
        **{key: getattr(about, key, None) for key in _FIELDS[3:]},
    }
    # Typed parsers, such as Unity's, need `value` to be a number whatever the item.
    message["state"] = None
    if isinstance(message["value"], str):
        message["state"], message["value"] = message["value"], None
    arguments = item.arguments if isinstance(item, Action) else {}
    message["arguments"] = {key: value for key, value in arguments.items() if key != "to"}
    return as_plain(message, as_numbers=True)


def to_json(item: Item) -> str:
    """ASCII on one line, and harmless inside a page's script."""
    text = json.dumps(to_message(item), separators=(",", ":"))
    return text.replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026")


def subject(item: Item) -> str:
    """The action's name, the event's kind or the reading's name."""
    return item.kind if isinstance(item, Event) else item.name


def fill(template: str, item: Item, escape: Callable[[str], str]) -> str:
    """Put the item's fields and arguments in place of {name} and the like, each escaped."""
    message = to_message(item)
    fields = message | message["arguments"]

    def replace(match: re.Match[str]) -> str:
        if fields.get(match[1]) is None:
            raise InputError(f"the action {subject(item)!r} has nothing to put for {match[0]}")
        return escape(str(fields[match[1]]))

    return _PLACEHOLDER.sub(replace, template)


def fill_body(template: str | None, item: Item) -> str:
    """The item as JSON, or else the template filled in. A template that is JSON stays JSON."""
    if template is None:
        return to_json(item)
    return fill(template, item, (lambda text: json.dumps(text)[1:-1]) if is_json(template) else str)


def is_json(template: str) -> bool:
    return re.match(r'\s*(\{\s*"|\[|")', template) is not None


def check_placeholders(template: str | None, arguments: Iterable[str]) -> None:
    choices = [*_FIELDS, *arguments]
    for name in _PLACEHOLDER.findall(template or ""):
        if name not in choices:
            raise unknown_name("placeholder", name, choices)


def escape_level(text: str) -> str:
    """Percent-encode what has a meaning in an MQTT topic or an OSC address."""
    return "".join(
        character
        if character.isprintable() and character not in "%/+#$*?,[]{}"
        else "".join(f"%{byte:02X}" for byte in character.encode("utf-8", "replace"))
        for character in text
    )
