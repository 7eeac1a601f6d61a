"""Lists the importable foveatag's modules, names, parameters and command options, as JSON.

At a release, run it and keep its output as `tests/released/COMMIT.json`. The tests then hold every
later version to that list.
"""

import dataclasses
import inspect
import json
import pkgutil
from importlib import import_module

import typer
from pydantic import BaseModel

import foveatag
from foveatag.cli import commands
from foveatag.cli.main import build_app

_PREFIXES = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}


def parameters(function: object) -> list[str]:
    """In order. `name=` has a default, and those after `*` go by keyword alone."""
    if inspect.isclass(function) and issubclass(function, BaseModel):
        fields = function.model_fields.items()
        return ["*", *(name + "=" * (not field.is_required()) for name, field in fields)]
    try:
        given = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return ["*", "**any"]
    listed = []
    for each in given:
        if each.kind is each.KEYWORD_ONLY and not any(name.startswith("*") for name in listed):
            listed.append("*")
        optional = each.default is not each.empty
        listed.append(_PREFIXES.get(each.kind, "") + each.name + "=" * optional)
    return listed


def members(cls: type) -> dict[str, object]:
    """The public methods, properties and fields that foveatag gives a class."""
    own = [base for base in cls.__mro__ if base.__module__.startswith("foveatag")]
    names = {name for base in own for name in vars(base)}
    found: dict[str, object] = {name: getattr(cls, name, None) for name in names}
    if dataclasses.is_dataclass(cls):
        found |= dict.fromkeys(field.name for field in dataclasses.fields(cls))
    return {
        name: member
        for name, member in sorted(found.items())
        if not name.startswith(("_", "model_config")) and not name.endswith("_request")
    }


def describe(name: str, thing: object) -> dict[str, str]:
    entries = {name: " ".join(parameters(thing)) if _is_ours(thing) else ""}
    if _is_ours(thing) and inspect.isclass(thing):
        for member, value in members(thing).items():
            is_method = inspect.isroutine(value)
            entries[f"{name}.{member}"] = " ".join(parameters(value)) if is_method else ""
    return entries


def _is_ours(thing: object) -> bool:
    is_callable = inspect.isclass(thing) or inspect.isroutine(inspect.unwrap(thing))
    return is_callable and getattr(thing, "__module__", "").startswith("foveatag")


def list_api() -> dict[str, dict]:
    """A module has the names that it exports and those that it defines."""
    modules = {}
    for info in pkgutil.walk_packages(foveatag.__path__, "foveatag."):
        if not info.name.rpartition(".")[2].startswith("_"):
            module = import_module(info.name)
            defined = [
                name
                for name, thing in vars(module).items()
                if _is_ours(thing) and thing.__module__ == info.name and not name.startswith("_")
            ]
            modules[info.name] = {
                key: listed
                for name in sorted({*getattr(module, "__all__", ()), *defined})
                for key, listed in describe(name, getattr(module, name)).items()
            }
    return {"modules": modules, "commands": command_options()}


def command_options() -> dict[str, list[str]]:
    """Each option's spellings, and each argument as `<name>`, with `!` where it is required."""
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    return {
        name: [
            (word if word.startswith("-") else f"<{word}>") + "!" * option.required
            for option in command.params
            for word in option.opts + option.secondary_opts
        ]
        for name, command in typer.main.get_command(build_app(names)).commands.items()
    }


if __name__ == "__main__":
    print(json.dumps(list_api(), indent=1))
