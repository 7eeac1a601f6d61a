"""An MkDocs hook that writes the home page and the reference from the README and the code."""

import ast
import inspect
import pkgutil
import re
from collections.abc import Iterator
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

import typer
from list_api import members as members_of
from mkdocs.structure.files import File, Files
from pydantic import BaseModel

import foveatag
from foveatag.cli import commands
from foveatag.cli.listing import JOBS
from foveatag.cli.main import build_app

ROOT = Path(__file__).parents[1]
AREAS = (
    "loop", "experiments", "overlay", "evaluation", "stimulus", "display", "segmentation",
    "decoding", "acquisition", "control",
)  # fmt: skip
SHARED_TYPES = ("streams", "frames", "events", "clock", "errors")
SETTINGS = {
    "protocols": ("Protocol files", "foveatag.experiments.protocols:Protocol"),
    "rules": ("Rule files", "foveatag.control:RuleSet"),
    "style": ("Stimulus style", "foveatag.stimulus:StimulusStyle"),
    "body": ("Body signals", "foveatag.decoding.body:BodySettings"),
}


def on_files(files: Files, config: Any) -> Files:
    pages = {
        "index.md": _from_root("README.md"),
        "contributing.md": _from_root("CONTRIBUTING.md"),
        "reference/commands.md": commands_page(),
        "reference/api/types.md": types_page(),
        **{f"reference/api/{area}.md": api_page(area) for area in AREAS},
        **{f"reference/settings/{name}.md": settings_page(*of) for name, of in SETTINGS.items()},
    }
    for path, text in pages.items():
        files.append(File.generated(config, path, content=text))
    return files


def _from_root(name: str) -> str:
    text = (ROOT / name).read_text(encoding="utf-8")
    return text.replace("](docs/", "](").replace("](CONTRIBUTING.md", "](contributing.md")


def commands_page() -> str:
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    group = typer.main.get_command(build_app(names))
    in_order = [name for job in JOBS.values() for name in job]
    parts = ["# Commands", "Each is `foveatag COMMAND`. `--debug` shows an error's traceback."]
    for name in dict.fromkeys([*in_order, *names]):
        command = group.commands[name]
        context = command.context_class(command, info_name=f"foveatag {name}", terminal_width=80)
        parts += [f"## {name}", f"```text\n{command.get_help(context)}\n```"]
    return "\n\n".join(parts)


def api_page(area: str) -> str:
    """Every name that the package or one of its folders exports, where it is first exported."""
    top = import_module(f"foveatag.{area}")
    inner = pkgutil.iter_modules(top.__path__, f"{top.__name__}.")
    parts, seen = [f"# foveatag.{area}", inspect.getdoc(top)], set()
    for package in [top, *(import_module(info.name) for info in inner if info.ispkg)]:
        exported = [getattr(package, name) for name in getattr(package, "__all__", ())]
        own = [
            thing
            for thing in exported
            if (inspect.isclass(thing) or inspect.isroutine(thing))
            and _belongs_here(thing.__module__, area)
            and thing not in seen
        ]
        seen.update(own)
        if own:
            parts += [f"## From `{package.__name__}`", *map(_entry, own)]
    return "\n\n".join(parts)


def _entry(thing: Any) -> str:
    """A class lists its methods and properties, since its signature shows its fields."""
    entry = f"::: {thing.__module__}.{thing.__name__}"
    if not inspect.isclass(thing) or _is_model(thing):
        return entry
    members = [
        name
        for name, member in members_of(thing).items()
        if inspect.isroutine(member) or isinstance(member, property)
    ]
    return f"{entry}\n    options:\n      members: {members or 'false'}"


def _belongs_here(module: str, area: str) -> bool:
    top, _, rest = module.partition(".")
    return top == foveatag.__name__ and rest.partition(".")[0] in (area, "support")


def types_page() -> str:
    parts = ["# Shared types"]
    for module in (import_module(f"foveatag.{name}") for name in SHARED_TYPES):
        own = [
            thing
            for name, thing in vars(module).items()
            if inspect.isclass(thing) and thing.__module__ == module.__name__ and name[0] != "_"
        ]
        parts += [f"## From `{module.__name__}`", *map(_entry, own)]
    return "\n\n".join(parts)


def settings_page(title: str, root: str) -> str:
    """The keys of a settings model, of every model inside it, and of each `type` of those."""
    module, _, name = root.partition(":")
    models, parts = [getattr(import_module(module), name)], [f"# {title}"]
    for place, model in enumerate(models):
        notes, base = _field_notes(model), model.__base__
        shared = base.model_fields.keys() - {"type"} if base in models[:place] else ()
        rows = ["| Key | Takes | Default | Meaning |", "|---|---|---|---|"]
        for key, field in model.model_fields.items():
            inner = dict.fromkeys(filter(_is_model, _kinds(field.annotation)))
            models += [kind for kind in inner if kind not in models]
            if key not in shared:
                takes = _takes(field.annotation) + _limits(field)
                cells = [f"`{field.alias or key}`", takes, _default(field), notes.get(key, "")]
                rows.append(f"| {' | '.join(cells)} |")
        parts += [f"## {model.__name__}", inspect.cleandoc(model.__doc__ or "")]
        parts += [f"It also has the keys of {_link(base)}."] if shared else []
        if types := _types_of(model):
            parts.append(f"By `type`, it is one of: {', '.join(map(_link, types))}.")
            models += [kind for kind in types if kind not in models]
        parts.append("\n".join(rows))
    return "\n\n".join(parts)


def _types_of(model: type[BaseModel]) -> list[type[BaseModel]]:
    """The models that a table may stand for, if `model` leaves its `type` open."""

    def leaves_open(each: type[BaseModel]) -> bool:
        return "type" in each.model_fields and each.model_fields["type"].is_required()

    heirs = model.__subclasses__() if leaves_open(model) else []
    for heir in heirs:
        heirs += heir.__subclasses__()
    return [heir for heir in heirs if not leaves_open(heir)]


def _field_notes(model: type[BaseModel]) -> dict[str, str]:
    """The docstring under each field, which Python does not keep."""
    notes = {}
    for owner in reversed(model.__mro__):
        if owner.__module__.startswith(foveatag.__name__):
            for field, after in pairwise(ast.parse(inspect.getsource(owner)).body[0].body):
                match field, after:
                    case ast.AnnAssign(target=ast.Name(key)), ast.Expr(ast.Constant(str(note))):
                        notes[key] = _one_line(note)
    return notes


def _is_model(kind: object) -> bool:
    return inspect.isclass(kind) and issubclass(kind, BaseModel)


def _link(model: type[BaseModel]) -> str:
    return f"[{model.__name__}](#{model.__name__.lower()})"


def _kinds(annotation: Any) -> Iterator[Any]:
    """The classes and literals that an annotation is made of."""
    if get_origin(annotation) is Literal or not get_args(annotation):
        yield annotation
    else:
        for argument in get_args(annotation):
            yield from _kinds(argument)


def _takes(annotation: Any) -> str:
    plain = {int: "whole number", float: "number", str: "text", bool: "true, false", Path: "path"}
    origin, inner = get_origin(annotation), get_args(annotation)
    if origin is Literal:
        return ", ".join(f"`{choice}`" for choice in inner)
    if origin is Annotated:
        return _takes(inner[0])
    if origin in (Union, UnionType):
        return " or ".join(dict.fromkeys(_takes(kind) for kind in inner if kind is not NoneType))
    if origin is tuple and inner[-1] is not ...:
        return f"{len(inner)} × {_takes(inner[0])}"
    if origin in (tuple, list):
        return f"list of {_takes(inner[0])}"
    if origin is dict:
        return f"table of {_takes(inner[1])}"
    return _link(annotation) if _is_model(annotation) else plain.get(annotation, "any")


def _limits(field: Any) -> str:
    signs = {"ge": "≥", "gt": ">", "le": "≤", "lt": "<"}
    return "".join(
        f", {sign}&nbsp;{getattr(limit, name):,.10g}"
        for limit in field.metadata
        for name, sign in signs.items()
        if getattr(limit, name, None) is not None
    )


def _default(field: Any) -> str:
    if field.is_required():
        return "required"
    value = field.get_default(call_default_factory=True)
    if value in (None, (), {}) or "(" in repr(value)[1:]:
        return ""
    return f"`{_one_line(str(value).lower() if isinstance(value, bool) else repr(value))}`"


def _one_line(text: str) -> str:
    return re.sub(r"\s+", " ", text).replace("|", "\\|")
