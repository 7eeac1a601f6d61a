"""Where results are written, such that nothing of the user's is lost."""

from collections.abc import Iterable
from datetime import datetime
from itertools import count
from pathlib import Path

from foveatag.errors import InputError


def check_not_overwritten(inputs: Iterable[Path | None], outputs: Iterable[Path | None]) -> None:
    """Refuse to write a result over one of the files that it is made from."""
    existing = [path for path in inputs if path is not None and path.exists()]
    for output in outputs:
        for given in existing:
            if output is not None and output.exists() and output.samefile(given):
                raise InputError(
                    f"The result would overwrite {given}. Choose another place for it."
                )


def check_new_files(paths: Iterable[Path]) -> None:
    """Refuse a name that is taken, be it by a broken link."""
    for path in paths:
        if path.exists() or path.is_symlink():
            raise InputError(f"{path} exists, and is never overwritten. Choose another name.")


def check_new_folder(folder: Path) -> Path:
    """Refuse a place that holds anything. An empty folder will do."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(
            f"{folder} already exists, and nothing is overwritten. Name a new or empty folder."
        )
    return folder


def unused_folder(parent: Path, name: str) -> Path:
    """A folder in `parent` that does not exist yet, named after `name` and the time."""
    stem = f"foveatag-{name}-{datetime.now():%Y%m%d-%H%M%S}"
    candidates = (parent / (f"{stem}-{number}" if number > 1 else stem) for number in count(1))
    return next(folder for folder in candidates if not folder.exists())
