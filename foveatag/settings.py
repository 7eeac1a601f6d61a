"""Settings files: TOML, checked against a model, with mistakes reported by key."""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from foveatag.errors import InputError, unknown_name
from foveatag.text import read_text

MAX_SETTINGS_BYTES = 1_000_000


class Settings(BaseModel):
    """Base of everything that a user can set: frozen, and strict about names."""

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
    def _check_keys(cls, values: Any) -> Any:
        if isinstance(values, Mapping):
            keys = [field.alias or name for name, field in cls.model_fields.items()]
            for key in values:
                if key not in keys and key not in cls.model_fields:
                    raise unknown_name("key", key, keys)
        return values


Model = TypeVar("Model", bound=Settings)


def read_settings(path: str | Path, model: type[Model]) -> Model:
    """Read a TOML file as a `model`."""
    text = read_text(path, max_bytes=MAX_SETTINGS_BYTES)
    try:
        return model(**tomllib.loads(text))
    except (tomllib.TOMLDecodeError, InputError) as error:
        raise InputError(f"{path}: {error}") from None


def _describe(error: ValidationError) -> str:
    mistake = error.errors()[0]
    key = "".join(
        f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in mistake["loc"]
    ).lstrip(".")
    message = mistake["msg"].removeprefix("Value error, ")
    if mistake["type"] not in ("value_error", "missing"):
        message += f", not {mistake['input']!r}."
    return f"{key}: {message}" if key else message
