"""A table of where each lit object was, in each frame of the video."""

import csv
from collections.abc import Iterable
from pathlib import Path
from typing import Self

from foveatag.overlay.views import TaggedFrame
from foveatag.support.destinations import check_new_files
from foveatag.support.storage import cannot_write
from foveatag.support.text import as_cell

COLUMNS = ("frame", "id", "name", "tag", "left", "top", "width", "height")


class TrackTable:
    """A CSV file, in the video's own pixels and frame numbers. It overwrites nothing."""

    def __init__(self, path: str | Path) -> None:
        self.path = Path(path)
        check_new_files([self.path])
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self._file = self.path.open("x", encoding="utf-8", newline="")
        except OSError as error:
            raise cannot_write(self.path, error) from error
        self._write([COLUMNS])

    def add(self, frame: TaggedFrame) -> None:
        lit, index = {layer.tag for layer in frame.layers.tags}, frame.sighting.index
        self._write(
            (index, item.id, as_cell(item.name), item.tag, *item.box)
            for item in frame.sighting.objects
            if item.tag in lit
        )

    def close(self) -> None:
        self._file.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _write(self, rows: Iterable[Iterable[object]]) -> None:
        try:
            csv.writer(self._file).writerows(rows)
            self._file.flush()
        except OSError as error:
            raise cannot_write(self.path, error) from error
