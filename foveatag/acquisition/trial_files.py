"""Trials in `.npz` files, as foveatag and other tools save them."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.acquisition.trials import DEFAULT_BIT_RATE, Trials
from foveatag.arrays import FloatArray
from foveatag.errors import FoveatagWarning, InputError
from foveatag.storage import read_arrays

FORMAT_VERSION = 1

# The names that an array may go by, in any letter case. "v" and "fs" are pyntbci's.
_NAMES = {
    "X": ("x", "data", "eeg"),
    "y": ("y", "labels"),
    "sfreq": ("sfreq", "fs", "srate"),
    "groups": ("groups", "blocks"),
    "channels": ("channels", "ch_names"),
    "codes": ("codes",),
    "V": ("v",),
    "bit_rate": ("bit_rate", "fr", "pr"),
    "frequencies": ("frequencies", "freqs"),
    "phases": ("phases",),
    "format_version": ("format_version",),
}


def read_trials(path: str | Path) -> Trials:
    """Read an `.npz` file that holds `X`, `y` and `sfreq`, and what it knows of the stimulus."""
    arrays = read_arrays(path)
    try:
        return _as_trials(_by_usual_name(arrays), Path(path).stem)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def usual_name(key: str) -> str:
    """The name that foveatag gives an array, such as "sfreq" for "Fs"."""
    return next((usual for usual, names in _NAMES.items() if key.lower() in names), key)


def _by_usual_name(arrays: Mapping[str, NDArray[Any]]) -> dict[str, NDArray[Any]]:
    found = {}
    for usual, names in _NAMES.items():
        keys = [key for key in arrays if key.lower() in names]
        if len(keys) > 1 and usual not in keys:
            raise InputError(f"Both {keys[0]} and {keys[1]} could be {usual}. Keep one of them.")
        if keys:
            found[usual] = np.asarray(arrays[usual if usual in keys else keys[0]])
    if missing := [name for name in ("X", "y", "sfreq") if name not in found]:
        raise InputError(
            f"A trial file needs the arrays X, y and sfreq, but {missing[0]} is not among "
            f"its own: {', '.join(arrays) or 'none'}."
        )
    return found


def _as_trials(found: Mapping[str, NDArray[Any]], name: str) -> Trials:
    if "format_version" in found and _positive(found, "format_version") > FORMAT_VERSION:
        raise InputError(f"This foveatag reads trial files up to format {FORMAT_VERSION}. Upgrade.")
    X, sfreq = _numbers(found, "X"), _positive(found, "sfreq")
    if X.ndim != 3 or not X.size:
        raise InputError(f"X must have the shape (n_trials, n_channels, n_times), not {X.shape}.")
    y = _one_each(found, "y", len(X), "trials")
    channels = None
    if "channels" in found:
        channels = tuple(map(str, _one_each(found, "channels", X.shape[1], "channels")))
    stimulus = _stimulus(found, sfreq)
    if stimulus:
        y = _tag_numbers(y, len(stimulus["codes" if "codes" in stimulus else "frequencies"]))
    if "groups" in found:
        groups = _one_each(found, "groups", len(X), "trials")
    else:
        groups = np.zeros(len(X), dtype=int)
    return Trials(X, y, sfreq, groups, name, channels, **stimulus)


def _stimulus(found: Mapping[str, NDArray[Any]], sfreq: float) -> dict[str, Any]:
    coded = "codes" in found or "V" in found
    if coded and "frequencies" in found:
        raise InputError("It has both codes and frequencies. Keep the one that was shown.")
    if coded:
        return _codes(found, sfreq)
    if "frequencies" not in found:
        return {}
    frequencies = _numbers(found, "frequencies").ravel()
    if "phases" not in found:
        return {"frequencies": frequencies}
    _one_each(found, "phases", len(frequencies), "frequencies")
    return {"frequencies": frequencies, "phases": _numbers(found, "phases").ravel()}


def _codes(found: Mapping[str, NDArray[Any]], sfreq: float) -> dict[str, Any]:
    name = "codes" if "codes" in found else "V"
    codes = _numbers(found, name)
    if codes.ndim != 2 or not codes.size:
        raise InputError(f"{name} must have a row for each tag, not the shape {codes.shape}.")
    bit_rate = _positive(found, "bit_rate") if "bit_rate" in found else None
    if name == "V":
        return _from_sampled_codes(codes, sfreq, bit_rate)
    if bit_rate is None:
        notice = f"The trial file has no bit_rate, so {DEFAULT_BIT_RATE:g} Hz is assumed."
        warnings.warn(notice, FoveatagWarning, stacklevel=2)
    return {"codes": codes, "bit_rate": bit_rate or DEFAULT_BIT_RATE}


def _from_sampled_codes(levels: FloatArray, sfreq: float, bit_rate: float | None) -> dict[str, Any]:
    """pyntbci keeps a level for each sample of EEG."""
    if bit_rate is None:
        edges = np.flatnonzero(np.diff(levels).any(axis=0)) + 1
        lengths = np.diff(np.r_[0, edges, levels.shape[1]])
        if np.gcd.reduce(lengths) != lengths.min():
            raise InputError("The bits in V differ in length. Add the array bit_rate, in Hz.")
        bit_rate = sfreq / int(lengths.min())
    if bit_rate > sfreq:
        raise InputError(f"V cannot hold {bit_rate:g} bits a second at {sfreq:g} Hz. Check both.")
    middles = np.arange(sfreq / bit_rate / 2, levels.shape[1], sfreq / bit_rate)
    return {"codes": levels[:, middles.astype(int)], "bit_rate": bit_rate}


def _tag_numbers(y: NDArray[Any], n_tags: int) -> NDArray[Any]:
    known = np.isin(y, np.arange(-1, n_tags)) if y.dtype.kind in "biuf" else np.zeros(len(y), bool)
    if not known.all():
        raise InputError(
            f"y holds {y[~known][0].item()!r}, but a label is a tag's number, from 0 to "
            f"{n_tags - 1}, or -1 for rest. If your labels count from 1, subtract 1."
        )
    return y.astype(int)


def _one_each(found: Mapping[str, NDArray[Any]], name: str, count: int, of: str) -> NDArray[Any]:
    """A list of numbers or text. MATLAB and its kin save one as a row or a column."""
    values = found[name]
    if values.size != count or max(values.shape, default=1) != count:
        raise InputError(
            f"{name} needs one value for each of the {count} {of}, not the shape {values.shape}. "
            f"X must be (n_trials, n_channels, n_times)."
        )
    if values.dtype.kind not in "biufSU" or (values != values).any():
        raise InputError(f"{name} must hold numbers or text, and no NaN.")
    return (
        np.char.decode(values, errors="replace") if values.dtype.kind == "S" else values
    ).ravel()


def _numbers(found: Mapping[str, NDArray[Any]], name: str) -> FloatArray:
    if found[name].dtype.kind not in "biuf":
        raise InputError(f"{name} must hold real numbers, not {found[name].dtype.name} values.")
    return found[name].astype(float, copy=False)


def _positive(found: Mapping[str, NDArray[Any]], name: str) -> float:
    values = _numbers(found, name).ravel()
    if len(values) != 1 or not 0 < values[0] < np.inf:
        raise InputError(f"{name} must be one positive number, not {values[:5].tolist()}.")
    return float(values[0])
