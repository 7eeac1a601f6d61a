"""From keys to the text that they write, and back."""

import unicodedata
from collections.abc import Iterable, Sequence

from foveatag.errors import InputError


def typed_text(selections: Iterable[str]) -> str:
    """What these keys write. Keys named space, delete and enter do as they say."""
    written: list[str] = []
    for key in selections:
        if key.lower() == "delete":
            del written[-1:]
        elif key.lower() != "enter":
            written.append(" " if key.lower() == "space" else key)
    return "".join(written)


def keystrokes(selections: Sequence[str]) -> str:
    """What a keyboard would send for the last of these keys, backspaces included."""
    if selections[-1].lower() == "enter":
        return "\n"
    before, after = typed_text(selections[:-1]), typed_text(selections)
    return after[len(before) :] + "\b" * (len(before) - len(after))


def keys_for(text: str, keys: Sequence[str]) -> list[str]:
    """The keys that write `text`: at each point the longest that fits, in its own case if any."""
    writing = {_composed(typed_text([key])): key for key in keys if typed_text([key])}
    rest, needed = _composed(text), []
    while rest:
        fitting = [each for each in writing if rest[: len(each)].lower() == each.lower()]
        if not fitting:
            missing = "space" if rest[0] == " " else rest[0]
            raise InputError(f"copy_text: {text!r} needs a key {missing!r}, and there is none.")
        best = max(fitting, key=lambda each: (len(each), rest.startswith(each)))
        needed.append(writing[best])
        rest = rest[len(best) :]
    return needed


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)
