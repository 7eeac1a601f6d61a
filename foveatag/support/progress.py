"""A progress bar for long work, shown only on a terminal and never on standard output."""

from collections.abc import Iterable
from typing import TypeVar

from rich.console import Console
from rich.progress import track

Item = TypeVar("Item")


def with_progress(
    items: Iterable[Item], description: str, *, total: float | None = None
) -> Iterable[Item]:
    """Yield `items`, and show how many have passed."""
    console = Console(stderr=True)
    if not console.is_terminal:
        return items
    return track(items, description, total=total, console=console, transient=True)
