"""Pictures of objects, saved on a thread of their own."""

import itertools
import re
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from foveatag.errors import FoveatagError, FoveatagWarning
from foveatag.segmentation import write_picture
from foveatag.support.arrays import Picture

MAX_WAITING = 32
_LONGEST_STEM = 48


class Snapshots:
    """Files are numbered, and none is overwritten. `paths` lists those that are saved."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.paths: list[Path] = []
        self._numbers = itertools.count(1)
        self._room = threading.Semaphore(MAX_WAITING)
        self._writer = ThreadPoolExecutor(1, "foveatag snapshots")

    def save(self, picture: Picture, name: str) -> None:
        if self._room.acquire(blocking=False):
            self._writer.submit(self._write, picture.copy(), name)
        else:
            _warn(name, f"{MAX_WAITING} others are waiting for the disk.")

    def close(self) -> None:
        self._writer.shutdown()

    def _write(self, picture: Picture, name: str) -> None:
        # A name may come from a QR code, so only its letters and digits reach the file system.
        stem = "-".join(re.findall(r"\w+", name))[:_LONGEST_STEM] or "object"
        paths = (self.folder / f"{number:04d}-{stem}.png" for number in self._numbers)
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            path = next(path for path in paths if not path.exists())
            write_picture(path, picture)
            self.paths.append(path)
        except (OSError, ValueError, FoveatagError) as error:
            _warn(name, str(error))
        finally:
            self._room.release()


def _warn(name: str, why: str) -> None:
    warnings.warn(
        f"The snapshot of {name!r:.60} is not saved: {why}", FoveatagWarning, stacklevel=1
    )
