"""Writing several files such that all of them arrive, or none."""

import secrets
import shutil
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from foveatag.support.destinations import check_new_files

SCRATCH_PREFIX = ".foveatag-unfinished-"


@contextmanager
def staged(
    folder: Path, *, may_replace: Callable[[Path], bool] = lambda _: False
) -> Iterator[Path]:
    """A scratch folder to fill. If the block succeeds, its content moves into `folder`.

    A file that is there already is refused, unless `may_replace` allows its relative path.
    """
    folder = folder.resolve()
    nearest = next(place for place in (folder, *folder.parents) if place.exists())
    # Not by `tempfile`, whose private rights the files would keep on Windows.
    scratch = nearest / f"{SCRATCH_PREFIX}{secrets.token_hex(4)}"
    try:
        (scratch / "new").mkdir(parents=True)
        yield scratch / "new"
        _move_in(scratch / "new", folder, scratch, may_replace)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _move_in(new: Path, folder: Path, aside: Path, may_replace: Callable[[Path], bool]) -> None:
    if not folder.exists():
        folder.parent.mkdir(parents=True, exist_ok=True)
        new.rename(folder)
        return
    moves = list(_moves(new, folder))
    check_new_files(to for made, to in moves if not may_replace(made.relative_to(new)))
    with ExitStack() as undoing:
        for number, (made, to) in enumerate(moves):
            if to.is_file():
                undoing.callback(to.rename(aside / str(number)).rename, to)
            undoing.callback(made.rename(to).rename, made)
        undoing.pop_all()


def _moves(new: Path, folder: Path) -> Iterator[tuple[Path, Path]]:
    """A folder that is not there yet moves as a whole."""
    for made in sorted(new.iterdir()):
        if made.is_dir() and (folder / made.name).is_dir():
            yield from _moves(made, folder / made.name)
        else:
            yield made, folder / made.name
