"""MATLAB files of every version, as named arrays."""

import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.errors import InputError
from foveatag.support.storage import read_arrays

MAX_DEPTH = 8


def read_named_arrays(path: str | Path) -> dict[str, NDArray[Any]]:
    """The arrays of an `.npz` or `.mat` file. A field of a struct is named like `EEG.srate`."""
    if Path(path).suffix.lower() != ".mat":
        return read_arrays(path)
    from pymatreader import read_mat

    try:
        with warnings.catch_warnings(action="ignore"):  # Of objects, which are left out.
            return dict(_arrays_in(read_mat(str(path)), "", MAX_DEPTH))
    except Exception as error:  # A damaged file can make SciPy and h5py raise anything.
        reason = str(error).rstrip(".") or type(error).__name__
        raise InputError(f"Cannot read {path} as a MATLAB file: {reason}.") from error


def field_name(key: str) -> str:
    """An array's name for matching: "srate" for "EEG.SRate", "chnames" for "ch_names"."""
    return key.rpartition(".")[2].lower().replace("_", "").replace(" ", "")


def _arrays_in(value: Any, name: str, depth: int) -> Iterator[tuple[str, NDArray[Any]]]:
    if not depth:
        return
    if isinstance(value, Mapping):
        for key, item in value.items():
            if not key.startswith("__"):
                yield from _arrays_in(item, f"{name}.{key}".lstrip("."), depth - 1)
        return
    try:
        array = np.asarray(value)
    except ValueError:  # Cells of unequal size.
        array = np.empty(0, object)
    if array.dtype.kind in "biufU" and array.size:
        yield name, np.char.strip(array) if array.dtype.kind == "U" else array
    elif isinstance(value, list):
        for number, item in enumerate(value, start=1):
            yield from _arrays_in(item, f"{name}{{{number}}}", depth - 1)
