"""Results go to standard output; notices and errors go to standard error."""

import json
import sys
from collections.abc import Iterable, Sequence
from typing import Any

from foveatag.support.exports import as_plain

# For narrow code pages, such as that of a pipe on Windows.
_PLAIN_SIGNS = str.maketrans({"−": "-", "–": "-", "×": "x", "≥": ">=", "≤": "<="})


def print_json(result: Any) -> None:
    """Print `result` as strict JSON, in which a number that is not finite becomes null."""
    print(json.dumps(as_plain(result), indent=2))


def print_text(text: str) -> None:
    print(_printable(text, sys.stdout.encoding), flush=True)


def print_table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(
        *(_printable(name, sys.stdout.encoding) for name in columns),
        box=box.SIMPLE_HEAD,
        show_edge=False,
    )
    for row in rows:
        table.add_row(*(_printable(str(cell), sys.stdout.encoding) for cell in row))
    width = None if sys.stdout.isatty() else 200
    Console(markup=False, emoji=False, highlight=False, width=width).print(table)


def print_notice(text: str) -> None:
    print(_printable(text, sys.stderr.encoding), file=sys.stderr)


def print_warning(message: Warning | str, *_: object, **__: object) -> None:
    """Stands in for `warnings.showwarning`, leaving out the file and line."""
    print_notice(f"Note: {message}")


def print_error(text: str) -> None:
    print_notice("Error: " + " ".join(text.split()))


def _printable(text: str, encoding: str | None) -> str:
    """Names come from files and QR codes, and must not steer the terminal."""
    shown = "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)
    encoding = encoding or "utf-8"
    if not encoding.lower().startswith("utf"):
        shown = shown.translate(_PLAIN_SIGNS)
    return shown.encode(encoding, "backslashreplace").decode(encoding)
