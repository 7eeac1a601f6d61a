"""Errors meant for the user. Each names the value, what was expected and the remedy."""

from collections.abc import Iterable
from difflib import get_close_matches


class FoveatagError(Exception):
    """A failure that the user can mend. The command prints it in one line and exits 2."""


class InputError(FoveatagError, ValueError):
    """An argument, array or file cannot be used as given."""


class DeviceError(FoveatagError, RuntimeError):
    """A screen, camera, amplifier, disk or network peer is missing or has failed."""


class MissingExtraError(FoveatagError, ImportError):
    """An optional dependency is not installed."""


class FoveatagWarning(UserWarning):
    """The work goes on, but not quite as asked. The command prints it as a notice."""


def unknown_name(what: str, name: object, choices: Iterable[str]) -> InputError:
    """Build the error for a name that is not among `choices`, offering the nearest one."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    nearest = get_close_matches(str(name)[:100].lower(), by_lower_case, n=1)
    hint = f" Did you mean {by_lower_case[nearest[0]]!r}?" if nearest else ""
    listed = ", ".join(by_lower_case.values()) or "(there are none)"
    return InputError(f"Unknown {what} {name!r}.{hint} Choose from: {listed}.")
