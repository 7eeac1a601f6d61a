"""Appends to an XDF file so that it is readable at every moment."""

import threading
from contextlib import suppress
from pathlib import Path

from foveatag.support.storage import sync_to_disk, written_whole

SYNC_EVERY_SECONDS = 2.0


class AppendOnlyFile:
    """A batch of chunks goes to disk with a zero for its first byte, which is put right last.

    No chunk starts with zero, so readers stop at a batch that a crash cut short, and the write of
    one byte cannot be torn. A thread syncs the file, since a slow disk must not hold up the loop.
    """

    def __init__(self, path: Path, header: bytes) -> None:
        with written_whole(path) as file:
            file.write(header)
        self._file = path.open("r+b", buffering=0)
        self._size = len(header)
        self._sync_failure: OSError | None = None
        self._closing = threading.Event()
        self._syncing = threading.Thread(target=self._keep_syncing, name="sync", daemon=True)
        self._syncing.start()

    @property
    def closed(self) -> bool:
        return self._file.closed

    def append(self, chunks: bytes) -> None:
        """Add all of `chunks`, or raise OSError and leave the file as it was."""
        if self._sync_failure is not None:
            raise self._sync_failure
        try:
            self._write(self._size, b"\0" + chunks[1:])
            self._write(self._size, chunks[:1])
        except OSError:
            with suppress(OSError):
                self._file.truncate(self._size)
            raise
        self._size += len(chunks)

    def amend(self, position: int, content: bytes) -> None:
        """Overwrite a few bytes of the header."""
        self._write(position, content)

    def close(self) -> None:
        self._closing.set()
        self._syncing.join()
        with self._file, suppress(OSError):
            sync_to_disk(self._file.fileno())

    def _keep_syncing(self) -> None:
        try:
            while not self._closing.wait(SYNC_EVERY_SECONDS):
                sync_to_disk(self._file.fileno())
        except OSError as error:
            self._sync_failure = error

    def _write(self, position: int, content: bytes) -> None:
        self._file.seek(position)
        rest = memoryview(content)
        while rest:
            rest = rest[self._file.write(rest) :]
