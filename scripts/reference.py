"""An MkDocs hook that writes the home page and the reference from the README and the code."""

import inspect
import pkgutil
import re
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import typer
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
        context = command.context_class(command, info_name=f"foveatag {name}", terminal_width=96)
        parts += [f"## {name}", f"```text\n{command.get_help(context)}\n```"]
    return "\n\n".join(parts)


def api_page(area: str) -> str:
    """Every name that the package or one of its folders exports, where it is first exported."""
    top = import_module(f"foveatag.{area}")
    inner = pkgutil.iter_modules(top.__path__, f"{top.__name__}.")
    parts, seen = [f"# foveatag.{area}", inspect.getdoc(top)], set()
    for package in [top, *(import_module(info.name) for info in inner if info.ispkg)]:
        for name in getattr(package, "__all__", ()):
            thing = getattr(package, name)
            home = getattr(thing, "__module__", "")
            is_documented = inspect.isclass(thing) or inspect.isroutine(thing)
            if is_documented and _belongs_here(home, area) and thing not in seen:
                seen.add(thing)
                parts.append(f"::: {home}.{thing.__name__}")
                parts.append(f"`from {package.__name__} import {name}`")
    return "\n\n".join(parts)


def _belongs_here(module: str, area: str) -> bool:
    top, _, rest = module.partition(".")
    return top == foveatag.__name__ and rest.partition(".")[0] in (area, "support")


def types_page() -> str:
    return "\n\n".join(["# Shared types", *(f"::: foveatag.{name}" for name in SHARED_TYPES)])


def settings_page(title: str, root: str) -> str:
    """The keys of a settings model, and of every model inside it."""
    module, _, name = root.partition(":")
    models, parts = [getattr(import_module(module), name)], [f"# {title}"]
    for model in models:
        rows = ["| Key | Takes | Default | |", "|---|---|---|---|"]
        for key, field in model.model_fields.items():
            kinds = list(_kinds(field.annotation))
            models += [kind for kind in kinds if _is_model(kind) and kind not in models]
            cells = [f"`{field.alias or key}`", _takes(field.annotation), _default(field)]
            rows.append(f"| {' | '.join([*cells, _one_line(field.description or '')])} |")
        about = inspect.cleandoc(model.__doc__ or "")
        parts += [f"## {model.__name__}", about, "\n".join(rows)]
    return "\n\n".join(parts)


def _is_model(kind: object) -> bool:
    return inspect.isclass(kind) and issubclass(kind, BaseModel)


def _kinds(annotation: Any) -> Iterator[Any]:
    """The classes and literals that an annotation is made of."""
    if get_origin(annotation) is Literal or not get_args(annotation):
        yield annotation
    else:
        for argument in get_args(annotation):
            yield from _kinds(argument)


def _takes(annotation: Any) -> str:
    plain = {int: "whole number", float: "number", str: "text", bool: "true, false", Path: "path"}
    words = []
    for kind in _kinds(annotation):
        if get_origin(kind) is Literal:
            words += [f"`{choice}`" for choice in get_args(kind)]
        elif _is_model(kind):
            words.append(f"[{kind.__name__}](#{kind.__name__.lower()})")
        elif inspect.isclass(kind) and kind in plain:
            words.append(plain[kind])
    many = {tuple: "list of ", list: "list of ", dict: "table of "}.get(get_origin(annotation), "")
    return many + ", ".join(dict.fromkeys(words))


def _default(field: Any) -> str:
    if field.is_required():
        return "required"
    value = field.get_default(call_default_factory=True)
    if value in (None, (), {}) or "(" in repr(value)[1:]:
        return ""
    return f"`{_one_line(str(value).lower() if isinstance(value, bool) else repr(value))}`"


def _one_line(text: str) -> str:
    return re.sub(r"\s+", " ", text).replace("|", "\\|")
