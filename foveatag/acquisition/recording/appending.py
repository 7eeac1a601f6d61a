"""Appends to an XDF file so that it is readable at every moment."""

import os
from contextlib import suppress
from pathlib import Path


class AppendOnlyFile:
    """A batch of chunks goes to disk with a zero for its first byte, which is put right last.

    No chunk starts with zero, so readers stop at a batch that a crash cut short, and the write of
    one byte cannot be torn.
    """

    def __init__(self, path: Path, header: bytes) -> None:
        unfinished = path.with_name(path.name + ".partial")
        unfinished.write_bytes(header)
        unfinished.rename(path)
        self._file = path.open("r+b", buffering=0)
        self._size = len(header)

    @property
    def closed(self) -> bool:
        return self._file.closed

    def append(self, chunks: bytes) -> None:
        """Add all of `chunks`, or raise OSError and leave the file as it was."""
        try:
            self._write(self._size, b"\0" + chunks[1:])
            self._write(self._size, chunks[:1])
        except OSError:
            with suppress(OSError):
                self._file.truncate(self._size)
            raise
        self._size += len(chunks)

    def close(self) -> None:
        with self._file, suppress(OSError):  # Some network drives cannot sync.
            os.fsync(self._file.fileno())

    def _write(self, position: int, content: bytes) -> None:
        self._file.seek(position)
        rest = memoryview(content)
        while rest:
            rest = rest[self._file.write(rest) :]
