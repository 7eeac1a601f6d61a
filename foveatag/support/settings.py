"""Settings files: TOML as people type it, checked against a model, with mistakes told by key."""

import re
import reprlib
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from foveatag.errors import InputError, unknown_name
from foveatag.support.text import read_text

MAX_SETTINGS_BYTES = 1_000_000
MAX_NESTING = 32
MAX_MISTAKES_SHOWN = 5


class Settings(BaseModel):
    """Base of everything that a user can set: frozen, and strict about names but not their case."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    def __init__(self, /, **values: Any) -> None:
        try:
            super().__init__(**values)
        except ValidationError as error:
            raise InputError(_describe(error)) from None

    # Without this mark pydantic would call `__init__` for nested tables and lose their keys.
    __init__.__pydantic_base_init__ = True  # type: ignore[attr-defined]

    @model_validator(mode="before")
    @classmethod
    def _tidy(cls, values: Any) -> Any:
        if not isinstance(values, Mapping):
            return values
        types = {field.alias or name: field.annotation for name, field in cls.model_fields.items()}
        tidied: dict[str, Any] = {}
        for written, value in values.items():
            key = written if written in cls.model_fields else _spelled_as(written, types)
            if key in tidied:
                raise InputError(f"The key {key!r} is given twice. Keep one.")
            if key in types or key in cls.model_fields:
                tidied[key] = _tidy_value(value, types.get(key))
            else:  # Left for pydantic to refuse, so that the other mistakes are found too.
                tidied[key] = _UnknownKey(list(types))
        return tidied


Model = TypeVar("Model", bound=Settings)


def read_settings(path: str | Path, model: type[Model]) -> Model:
    """Read a TOML file as a `model`."""
    text = read_text(path, max_bytes=MAX_SETTINGS_BYTES)
    try:
        return model(**_parse(text))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def one_of(*models: type[Settings]) -> BeforeValidator:
    """Annotates a field whose table says by its `type` key which of `models` it is."""
    by_type = {model.model_fields["type"].default: model for model in models}

    def choose(table: Any) -> Any:
        if isinstance(table, Settings):
            return table
        keys = table if isinstance(table, Mapping) else {}
        written = next((keys[key] for key in keys if _plain(key) == "type"), None)
        if not isinstance(written, str):
            raise InputError(f"Expected a table whose type is one of: {', '.join(by_type)}.")
        if (model := by_type.get(_spelled_as(written, by_type))) is None:
            raise unknown_name("type", written[:100], by_type)
        return model.model_validate(table)

    return BeforeValidator(choose)


@dataclass
class _UnknownKey:
    choices: list[str]


def _plain(name: object) -> str:
    return re.sub(r"[-\s]+", "_", str(name).strip().casefold())


def _spelled_as(written: str, names: Iterable[str]) -> str:
    """The one of `names` that differs from `written` only in case, spaces or hyphens, if any."""
    alike = [name for name in names if _plain(name) == _plain(written)]
    return alike[0] if len(alike) == 1 else written


def _alternatives(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Annotated:
        return _alternatives(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        return [kind for member in get_args(annotation) for kind in _alternatives(member)]
    return [] if annotation is NoneType else [annotation]


def _tidy_value(value: Any, annotation: Any) -> Any:
    """Spell choices as the model does, and take a lone item for a list of one."""
    kinds = _alternatives(annotation)
    if isinstance(value, bool) and kinds and all(kind in (int, float) for kind in kinds):
        return str(value).lower()  # As text it is refused; pydantic would take true for 1.
    if len(kinds) == 1 and (get_origin(kinds[0]) is list or ... in get_args(kinds[0])):
        items = [value] if isinstance(value, str | Mapping | Settings) else value
        if isinstance(items, list | tuple):
            return [_tidy_value(item, get_args(kinds[0])[0]) for item in items]
    if isinstance(value, str):
        choices = [c for kind in kinds if get_origin(kind) is Literal for c in get_args(kind)]
        return _spelled_as(value, [choice for choice in choices if isinstance(choice, str)])
    return value


def _describe(error: ValidationError) -> str:
    mistakes = error.errors()
    # A list whose items were refused is not also too short.
    parents = {
        mistake["loc"][:depth] for mistake in mistakes for depth in range(len(mistake["loc"]))
    }
    mistakes = [m for m in mistakes if m["type"] != "too_short" or m["loc"] not in parents]
    told = [_describe_one(mistake) for mistake in mistakes[:MAX_MISTAKES_SHOWN]]
    if len(mistakes) > len(told):
        told.append(f"And {len(mistakes) - len(told):,} more.")
    return " ".join(told)


def _describe_one(mistake: Mapping[str, Any]) -> str:
    place, given = mistake["loc"], mistake["input"]
    message = mistake["msg"].removeprefix("Value error, ")
    choices = re.findall(r"'([^']*)'", message) if mistake["type"] == "literal_error" else []
    if isinstance(given, _UnknownKey):
        place, message = place[:-1], str(unknown_name("key", place[-1][:100], given.choices))
    elif choices and isinstance(given, str):
        message = str(unknown_name("choice", given[:100], choices))
    elif mistake["type"] == "missing":
        message += "."
    elif mistake["type"] != "value_error":
        message += f", not {reprlib.repr(given)}."
    key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part[:100]}" for part in place)
    return f"{key.lstrip('.')}: {message}" if key else message


# Sound strings and comments come first, so that nothing inside them is taken for a slip.
_PIECES = re.compile(
    r"""
      (?P<windows_path> "[A-Za-z]:\\(?!\\)[^"\n]*+" )
    | (?P<sound> "{3}(?:[^"\\]|\\[\s\S]|"(?!""))*+(?:"{3,5})? | '{3}(?:[^']|'(?!''))*+(?:'{3,5})?
        | "(?:[^"\\\n]|\\.)*+" | '[^'\n]*+' | \#.* )
    | (?P<smart_quotes> [“”„][^"“”„\n]*+["“”] | [‘’‚][^'‘’‚\n]*+['‘’] )
    | (?P<open_string> ["'].* )
    | (?P<comma_list> \[[ ]*+-?\d++,\d++(?:[,;][ ]++-?\d++,\d++)++[ ]*+\] )
    | (?P<decimal_comma> =[^\S\n]*+[-+−–]?(?:0,\d++|\d++,(?!\d{3}\b)\d++)(?=[^\S\n]*+(?:[,}\#]|$)) )
    | (?P<bare_point> (?<=[\s=\[,])\.\d++ )
    | (?P<truth> =[^\S\n]*+(?i:true|false)\b )
    | (?P<minus> [−–](?=\d) )
    | (?P<space> [^\S\n\t ] | [\u200b\ufeff\x1a] )
    | (?P<opening> [\[{] ) | (?P<closing> [\]}] ) | (?P<dot> \. ) | (?P<separator> [=,\n] )
    """,
    re.VERBOSE | re.MULTILINE,
)
_MENDS = {
    "windows_path": lambda token: token.replace("\\", "\\\\"),
    "smart_quotes": lambda token: '"' + token[1:-1].replace('"', '\\"') + '"',
    "decimal_comma": lambda token: "= " + re.sub("[−–]", "-", token[1:].strip()).replace(",", "."),
    "bare_point": lambda token: "0" + token,
    "truth": lambda token: "= " + token[1:].strip().lower(),
    "minus": lambda token: "-",
    "space": lambda token: " ",
}


def _mend(text: str) -> str:
    """Undo the slips that can mean only one thing, and refuse nesting that would stall tomllib."""
    depth = dots = 0

    def mend_piece(match: re.Match[str]) -> str:
        nonlocal depth, dots
        kind, token = match.lastgroup or "", match[0]
        depth = max(0, depth + (kind == "opening") - (kind == "closing"))
        dots = 0 if kind == "separator" else dots + (kind == "dot")
        if depth + dots > MAX_NESTING:
            problem = f"Tables and lists are nested over the limit of {MAX_NESTING} levels."
        elif kind == "comma_list":
            problem = f"The commas in {token[:60]} are ambiguous. Write decimals with a point."
        else:
            return _MENDS[kind](token) if kind in _MENDS else token
        line = text.count("\n", 0, match.start()) + 1
        raise InputError(f"line {line}: {problem}")

    return _PIECES.sub(mend_piece, text)


def _parse(text: str) -> dict[str, Any]:
    mended = _mend(text)
    try:
        return tomllib.loads(mended)
    except ValueError as error:  # Not only TOMLDecodeError: a number of 5,000 digits, too.
        raise InputError(f"{str(error)[:200]}. {_advice(str(error), text)}".strip()) from None


def _advice(error: str, text: str) -> str:
    if "(at end of document)" in error:
        return "The file ends too early: is its last line cut off, or a bracket or quote left open?"
    if not (place := re.search(r"at line (\d+), column \d+\)$", error)):
        return ""
    line = text.split("\n")[int(place[1]) - 1].strip()[:200]
    if re.search(r"=\s*-?\d+,\d", line):
        return "Write decimals with a point, and thousands without a separator."
    if re.search("[“”‘’]", line):
        return 'Use straight quotes (") around text.'
    if "\\" in line:
        return "Put text with backslashes in single quotes."
    if line.startswith("```"):
        return "Remove the ``` lines, which belong to the page that this was copied from."
    if "Invalid value" in error:
        return 'Put text in quotes, as in key = "text", and numbers without a unit.'
    return "Each line should be key = value, a [table] or a # comment."
