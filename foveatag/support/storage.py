"""Stored models and baselines: arrays and JSON in one `.npz` file, with no pickle."""

import errno
import json
import os
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from foveatag.errors import DeviceError, InputError

MAX_UNPACKED_BYTES = 8 * 2**30
_HEADER = "foveatag_header"
_SIGNS_OF_DAMAGE = (ValueError, EOFError, MemoryError, RuntimeError, zipfile.BadZipFile, zlib.error)


@dataclass(frozen=True, eq=False)
class Stored:
    """The content of a stored file. `kind` names the format, and `fields` holds plain JSON."""

    kind: str
    version: int
    fields: Mapping[str, Any]
    arrays: Mapping[str, NDArray[Any]]

    def expect(self, kind: str, *, newest_version: int) -> None:
        """Refuse a file of another kind, or one from a later release."""
        if self.kind != kind:
            raise InputError(f"The file holds a {self.kind!r}, but a {kind!r} is needed here.")
        if self.version > newest_version:
            raise InputError(
                f"The file has {kind} format {self.version}, but this foveatag reads up to "
                f"{newest_version}. Upgrade foveatag."
            )


def write_stored(path: str | Path, stored: Stored) -> None:
    """Write the file whole or not at all."""
    path = Path(path)
    header = {"kind": stored.kind, "format_version": stored.version, "fields": stored.fields}
    members: dict[str, Any] = {_HEADER: np.array(json.dumps(header)), **stored.arrays}
    with written_whole(path) as file:
        np.savez(file, allow_pickle=False, **members)


@contextmanager
def written_whole(path: Path) -> Iterator[BinaryIO]:
    """A file that takes its name only once all of it is on the disk."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(path.name + ".partial")
    try:
        with partial.open("wb") as file:
            yield file
            file.flush()
            sync_to_disk(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def sync_to_disk(descriptor: int) -> None:
    """Have what was written survive a power cut, where the drive can promise that."""
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EIO):
            raise


def cannot_write(folder: Path, error: OSError) -> DeviceError:
    """The error for a disk that fills up, or goes away, during a run."""
    return DeviceError(
        f"Cannot write to {folder}: {error.strerror}. What was recorded until now is kept. "
        "Free some disk space, or record to another disk."
    )


def stored_kind(path: str | Path) -> str | None:
    """The kind of a stored file, or None for any other file. Only the header is read."""
    try:
        with _opened(path) as archive:
            return str(json.loads(str(archive[_HEADER]))["kind"])
    except (InputError, KeyError, TypeError):
        return None


def read_stored(path: str | Path) -> Stored:
    arrays = read_arrays(path)
    try:
        header = json.loads(str(arrays.pop(_HEADER)))
        return Stored(header["kind"], int(header["format_version"]), header["fields"], arrays)
    except (KeyError, TypeError, ValueError, OverflowError, RecursionError) as error:
        raise InputError(f"{path} holds arrays, but was not saved by foveatag.") from error


def read_arrays(path: str | Path) -> dict[str, NDArray[Any]]:
    """Every array of an `.npz` file. Pickled objects are refused."""
    with _opened(path) as archive:
        # NumPy gives a member that is no array, such as a note, as bytes.
        return {key: item for key, item in archive.items() if isinstance(item, np.ndarray)}


@contextmanager
def _opened(path: str | Path) -> Iterator[Mapping[str, Any]]:
    """The members of an `.npz` file. Damage found while reading them is an `InputError`."""
    try:
        with zipfile.ZipFile(path) as listing:
            size = sum(member.file_size for member in listing.infolist())
        if size > MAX_UNPACKED_BYTES:
            raise ValueError(f"it unpacks to more than {MAX_UNPACKED_BYTES >> 30} GiB")
        with np.load(path, allow_pickle=False) as archive:
            yield archive
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}.") from error
    except _SIGNS_OF_DAMAGE as error:
        raise InputError(f"{path} is not a usable .npz file of plain arrays: {error}.") from error
