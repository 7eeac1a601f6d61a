"""Samples that stay on disk until a part is asked for, so that cutting needs little memory."""

import weakref
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from tempfile import SpooledTemporaryFile
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.errors import DeviceError
from foveatag.support.arrays import FloatArray

_VALUES_AT_ONCE = 2**19
_BYTES_IN_MEMORY = 2**24


@dataclass(frozen=True, eq=False)
class OnDisk:
    """Stands in for an array `(n_rows, n_times)`, as far as `[row]` and `[rows, start:stop]` go.

    `read(rows, start, stop)` gives a new array of floats.
    """

    shape: tuple[int, int]
    read: Callable[[Sequence[int], int, int], FloatArray]
    ndim = 2

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    def __len__(self) -> int:
        return self.shape[0]

    def __getitem__(self, key: int | tuple[slice | Sequence[int], slice]) -> FloatArray:
        if not isinstance(key, tuple):
            return self[[range(len(self))[key]], :][0]
        rows = range(len(self))[key[0]] if isinstance(key[0], slice) else key[0]
        start, stop, _ = key[1].indices(self.shape[1])
        if stop <= start or not rows:
            return np.empty((len(rows), max(0, stop - start)))
        return self.read(list(rows), start, stop)


class Spool:
    """Takes blocks `(n_rows, n_times)` as a file is parsed, and keeps them in a temporary file."""

    def __init__(self, n_rows: int) -> None:
        self._n_rows = n_rows
        self._file = SpooledTemporaryFile(_BYTES_IN_MEMORY)  # noqa: SIM115 (It outlives any block.)
        weakref.finalize(self, self._file.close)
        self._waiting: list[NDArray[Any]] = []
        self._n_waiting = 0
        self._starts = [0]
        self._blocks: list[tuple[int, np.dtype[Any]]] = []

    def add(self, block: NDArray[Any]) -> None:
        self._waiting.append(block)
        self._n_waiting += block.size
        if self._n_waiting >= _VALUES_AT_ONCE:
            self._write()

    def finish(self) -> OnDisk:
        self._write()
        return OnDisk((self._n_rows, self._starts[-1]), self._read)

    def _write(self) -> None:
        if self._n_waiting:
            block = np.concatenate(self._waiting, axis=1)
            self._blocks.append((self._file.tell(), block.dtype))
            self._starts.append(self._starts[-1] + block.shape[1])
            try:
                self._file.write(block.tobytes(order="C"))
            except OSError as error:
                raise DeviceError(
                    f"Cannot keep the samples in the temporary folder: {error.strerror}. "
                    "Free some space there, or name another in TMPDIR."
                ) from error
        self._waiting, self._n_waiting = [], 0

    def _read(self, rows: Sequence[int], start: int, stop: int) -> FloatArray:
        found = np.empty((len(rows), stop - start))
        for at in range(
            bisect_right(self._starts, start) - 1, bisect_right(self._starts, stop - 1)
        ):
            begin, end = self._starts[at : at + 2]
            first, last = max(start, begin), min(stop, end)
            offset, dtype = self._blocks[at]
            for values, row in zip(found, rows, strict=True):
                self._file.seek(offset + (row * (end - begin) + first - begin) * dtype.itemsize)
                content = self._file.read((last - first) * dtype.itemsize)
                values[first - start : last - start] = np.frombuffer(content, dtype)
        return found


def as_floats(values: NDArray[Any]) -> OnDisk:
    """An array `(n_rows, n_times)` of any number type, without a copy of the whole."""
    n_rows, n_times = values.shape
    return OnDisk((n_rows, n_times), lambda rows, a, b: values[list(rows), a:b].astype(float))


def only_at(data: OnDisk | FloatArray, rows: Sequence[int], columns: NDArray[Any]) -> OnDisk:
    """These rows and rising columns of `data`."""

    def read(wanted: Sequence[int], start: int, stop: int) -> FloatArray:
        found, picked = np.empty((len(wanted), stop - start)), [rows[at] for at in wanted]
        step = max(1, 2**16 // len(picked))  # Parts that fit the processor's cache.
        for at in range(start, stop, step):
            part = columns[at : min(at + step, stop)]
            block = data[picked, part[0] : part[-1] + 1]
            whole = block.shape[1] == len(part)
            found[:, at - start :][:, : len(part)] = block if whole else block[:, part - part[0]]
        return found

    return OnDisk((len(rows), len(columns)), read)


def excerpt(data: OnDisk | FloatArray, *, n_parts: int = 16, length: int = 512) -> FloatArray:
    """Parts from all over `data`, end to end: enough to judge the size and kind of its values."""
    if data.shape[1] <= n_parts * length:
        return data[:, :]
    starts = np.linspace(0, data.shape[1] - length, n_parts).astype(int)
    return np.concatenate([data[:, start : start + length] for start in starts], axis=1)
