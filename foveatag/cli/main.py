"""The `foveatag` command: finds the subcommand, and turns errors into one line."""

import sys
import warnings
from collections.abc import Iterable, Sequence
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer

from foveatag import __version__
from foveatag.cli import commands
from foveatag.cli.listing import CommandsByJob
from foveatag.cli.printing import print_error, print_warning
from foveatag.errors import FoveatagError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit code."""
    words = list(sys.argv[1:] if arguments is None else arguments) or ["--help"]
    debug = "--debug" in words
    words = [word for word in words if word != "--debug"]
    names = [module.name for module in iter_modules(commands.__path__)]
    try:
        with warnings.catch_warnings():
            warnings.showwarning = print_warning
            build_app([name for name in names if [name] == words[:1]] or names)(words, "foveatag")
    except SystemExit as ending:
        return int(ending.code or 0)
    except Exception as error:
        if debug:
            raise
        print_error(_one_line(error))
        return 2
    return 0


def build_app(names: Iterable[str]) -> typer.Typer:
    """An application with these commands. Each module has a function of its own name."""
    app = typer.Typer(
        cls=CommandsByJob,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,  # Plain help comes twice as fast, and suits any terminal.
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    app.callback()(_foveatag)
    for name in names:
        app.command(name)(getattr(import_module(f"{commands.__name__}.{name}"), name))
    return app


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"foveatag {__version__}")
        raise typer.Exit


def _foveatag(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version.")
    ] = False,
    debug: Annotated[bool, typer.Option("--debug", help="Show tracebacks.")] = False,
) -> None:
    """Select any object in a picture or camera feed by looking at it.

    `foveatag COMMAND --help` gives a command's options.
    """


def _one_line(error: Exception) -> str:
    if isinstance(error, FoveatagError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror}."
    return f"Unexpected {type(error).__name__}: {error}. Run again with --debug for the traceback."
