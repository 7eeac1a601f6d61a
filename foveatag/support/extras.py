"""Optional dependencies, imported with the install command at hand."""

from importlib import import_module
from typing import Any

from foveatag.errors import MissingExtraError


def import_extra(module: str, *, extra: str) -> Any:
    """Import `module`, or say which extra of foveatag brings it."""
    try:
        return import_module(module)
    except ModuleNotFoundError as error:
        raise MissingExtraError(
            f"This needs {error.name or module}, which comes with the {extra!r} extra. "
            f'Run: pip install "foveatag[{extra}]"'
        ) from error
