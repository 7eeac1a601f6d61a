"""Trials in `.npz` and MATLAB files, as foveatag and other tools save them."""

import re
import warnings
import zipfile
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.acquisition import trial_axes
from foveatag.acquisition.matlab import field_name, read_named_arrays
from foveatag.acquisition.trials import DEFAULT_BIT_RATE, Trials, spelled_frequency
from foveatag.errors import FoveatagWarning, InputError
from foveatag.frames import FrameLog
from foveatag.support.arrays import FloatArray
from foveatag.support.storage import written_whole

FORMAT_VERSION = 2
STIMULUS_KEYS = ("codes", "V", "bit_rate", "frequencies", "phases")

# The names that an array may go by, as `field_name` spells them. "v" and "fs" are pyntbci's.
_NAMES = {
    "X": ("x", "data", "eeg"),
    "y": ("y", "labels"),
    "sfreq": ("sfreq", "fs", "srate"),
    "groups": ("groups", "blocks"),
    "channels": ("channels", "chnames"),
    "codes": ("codes",),
    "V": ("v",),
    "bit_rate": ("bitrate", "fr", "pr"),
    "frequencies": ("frequencies", "freqs"),
    "phases": ("phases",),
} | {
    name: (field_name(name),)
    for name in (
        "format_version", "person", "condition", "conditions", "simulated",
        "frame_counts", "frame_times", "frame_levels",
    )
}  # fmt: skip
# These count only where none of the names above is there.
_OTHER_NAMES = {
    "X": ("epochs", "trials", "trial", "eegdata", "signal", "signals"),
    "y": ("label", "target", "targets", "classes", "ydec", "trialinfo"),
    "sfreq": ("fsample", "samplerate", "samplingrate", "samplingfrequency", "sr"),
    "groups": ("group", "block", "run", "runs"),
    "channels": ("channelnames", "chan", "chans", "clab"),
    "codes": ("code", "codebook"),
    "bit_rate": ("presentationrate",),
    "frequencies": (
        "freq",
        "frequency",
        "stimfreq",
        "stimfreqs",
        "targetfreqs",
        "stimulusfrequencies",
    ),
    "phases": ("phase",),
}
_HINTS_AT_A_STIMULUS = re.compile("freq|frq|hz|code|stim|phase|flicker|sequence")
_MOST_VALUES_WIDENED = 2**24

Arrays = Mapping[str, NDArray[Any]]


def read_trials(path: str | Path) -> Trials:
    """Read an `.npz` or `.mat` file of `X`, `y` and `sfreq`, and what it knows of the stimulus."""
    arrays = read_named_arrays(path)
    try:
        found = by_usual_name(arrays)
        check_unknown_keys(arrays, found)
        return as_trials(found, Path(path))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def write_trials(trials: Trials, path: str | Path) -> None:
    """Write the `.npz` file that `read_trials` reads, whole or not at all."""
    names = ("X", "y", "sfreq", "groups", "channels", "person", "condition", "simulated")
    arrays = {name: getattr(trials, name, None) for name in (*names, *STIMULUS_KEYS)}
    if trials.frames:
        joined = FrameLog.join(trials.frames)
        arrays["frame_counts"] = [len(log) for log in trials.frames]
        arrays |= {"frame_times": joined.times, "frame_levels": joined.levels.astype(np.float32)}
    known: dict[str, Any] = {name: value for name, value in arrays.items() if value is not None}
    with written_whole(Path(path)) as file:
        np.savez(file, format_version=FORMAT_VERSION, **known)


def is_written_by_us(path: Path) -> bool:
    """Whether `write_trials` made this file. Only its list of arrays is read."""
    try:
        with zipfile.ZipFile(path) as archive:
            return {"format_version.npy", "simulated.npy", "X.npy"} <= set(archive.namelist())
    except (OSError, zipfile.BadZipFile):
        return False


def usual_name(key: str) -> str:
    """The name that foveatag gives an array, such as "sfreq" for "Fs"."""
    tables = (*_NAMES.items(), *_OTHER_NAMES.items())
    return next((usual for usual, names in tables if field_name(key) in names), key)


def holds_trials(arrays: Arrays) -> bool:
    """As opposed to a continuous signal, which may also be named "eeg" or "data"."""
    largest = max(arrays.values(), key=np.size, default=np.empty(0))
    return largest.ndim > 2 or any(
        usual_name(key) == "X" and arrays[key].ndim > 2 for key in arrays
    )


def by_usual_name(arrays: Arrays) -> dict[str, NDArray[Any]]:
    # In FieldTrip's and EEGLAB's structs, "label" and "labels" name the channels.
    is_fieldtrip = any(field_name(key) == "fsample" for key in arrays)
    of_channels = [
        key
        for key in arrays
        if "chanlocs.labels" in key or (is_fieldtrip and field_name(key) == "label")
    ]
    found = {"channels": arrays[of_channels[0]]} if of_channels else {}
    for usual, names in (*_NAMES.items(), *_OTHER_NAMES.items()):
        keys = [key for key in arrays if field_name(key) in names and ".chanlocs." not in f".{key}"]
        keys = [
            key for key in keys if key not in of_channels and (usual != "X" or arrays[key].size > 1)
        ]
        if names is not _NAMES[usual]:
            keys = [key for key in keys if _could_be(usual, arrays[key], arrays)]
        if usual in found or not keys:
            continue
        if len(keys) > 1 and usual not in keys:
            raise InputError(f"Both {keys[0]} and {keys[1]} could be {usual}. Keep one of them.")
        found[usual] = np.asarray(arrays[usual if usual in keys else keys[0]])
    if "X" not in found and len(stacks := [one for one in arrays.values() if one.ndim > 2]) == 1:
        found["X"] = stacks[0]
    return found


def _could_be(usual: str, array: NDArray[Any], arrays: Arrays) -> bool:
    """A name such as "run" or "freq" may mean something else, which its size then shows."""
    if usual in ("y", "groups", "channels"):
        return array.size in array.shape and array.size in max(arrays.values(), key=np.size).shape
    return (array.size == 1) == (usual in ("sfreq", "bit_rate"))


def check_unknown_keys(arrays: Arrays, found: Arrays) -> None:
    """A stimulus under an unknown name must not pass for none, which would mean expressions."""
    has_stimulus = not found.keys().isdisjoint(("codes", "V", "frequencies", "frame_counts"))
    for key, array in arrays.items():
        if any(array is each for each in found.values()) or usual_name(key) != key:
            continue
        near = get_close_matches(key.lower(), _NAMES.keys() - found.keys(), n=1, cutoff=0.75)
        if not has_stimulus and array.size > 1 and _HINTS_AT_A_STIMULUS.search(key.lower()):
            raise InputError(
                f"Its array {key} is not one that foveatag knows. If it describes the stimulus, "
                "name it frequencies or codes, or give those with --event."
            )
        if near:
            _notice(f"The trial file's array {key} was not used. Should it be named {near[0]}?")


def as_trials(found: Arrays, path: Path, *, n_targets: int | None = None) -> Trials:
    """Trials from arrays by their usual names. Without labels, `n_targets` take turns."""
    if "format_version" in found and _positive(found, "format_version") > FORMAT_VERSION:
        raise InputError(f"This foveatag reads trial files up to format {FORMAT_VERSION}. Upgrade.")
    found = _with_three_axes(found, n_targets)
    X, sfreq = _numbers(found, "X"), _positive(found, "sfreq")
    y = _one_each(found, "y", len(X), "trials")
    about: dict[str, Any] = {"simulated": bool(np.any(found.get("simulated", 0) == 1))}
    for name in ("person", "condition"):
        if name in found and len(names := np.unique(found[name])) == 1:
            about[name] = str(names[0])
    if "channels" in found:
        about["channels"] = tuple(map(str, _one_each(found, "channels", X.shape[1], "channels")))
    if "frame_counts" in found:
        about["frames"] = _frames(found, len(X))
    if stimulus := _stimulus(found, sfreq):
        y = _labels_of(stimulus, y, may_count_from_one=path.suffix.lower() == ".mat")
    if "groups" in found:
        groups = _one_each(found, "groups", len(X), "trials")
    else:
        groups = np.zeros(len(X), dtype=int)
    return Trials(X, y, sfreq, groups, path.stem, **stimulus, **about)


def _with_three_axes(found: Arrays, n_targets: int | None) -> Arrays:
    has_four = "X" in found and found["X"].ndim == 4
    needed = ("X", "sfreq") if n_targets or has_four else ("X", "y", "sfreq")
    if missing := [name for name in needed if name not in found]:
        remedy = {"y": " Or give --order.", "sfreq": " Or give --sfreq."}.get(missing[0], "")
        raise InputError(
            f"A trial file needs the arrays X, y and sfreq, but {missing[0]} is not among "
            f"its own: {', '.join(found) or 'none'}.{remedy}"
        )
    X, sizes = found["X"], {name: array.size for name, array in found.items()}
    if has_four and X.size:
        X, y, groups = trial_axes.from_four_axes(
            X, n_targets=n_targets or sizes.get("frequencies"), n_channels=sizes.get("channels")
        )
        return {**found, "X": X, "y": y, "groups": groups}
    if X.ndim != 3 or not X.size:
        raise InputError(f"X must have the shape (n_trials, n_channels, n_times), not {X.shape}.")
    X = trial_axes.as_trials_channels_times(
        X,
        n_trials=sizes.get("y"),
        n_channels=sizes.get("channels"),
        sfreq=_positive(found, "sfreq"),
    )
    return {"y": np.arange(len(X)) % (n_targets or 1), **found, "X": X}


def _frames(found: Arrays, n_trials: int) -> tuple[FrameLog, ...]:
    counts = _one_each(found, "frame_counts", n_trials, "trials")
    if not {"frame_times", "frame_levels"} <= found.keys() or counts.dtype.kind not in "iu":
        raise InputError("frame_counts must be whole numbers, with frame_times and frame_levels.")
    whole = FrameLog(_numbers(found, "frame_times"), _numbers(found, "frame_levels"))
    if counts.sum() != len(whole) or counts.min() < 0:
        raise InputError(f"frame_counts must add up to the {len(whole)} frames in frame_times.")
    parts = (np.split(each, np.cumsum(counts)[:-1]) for each in (whole.times, whole.levels))
    return tuple(map(FrameLog, *parts))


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
        _notice(f"The trial file has no bit_rate, so {DEFAULT_BIT_RATE:g} Hz is assumed.")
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


def _labels_of(
    stimulus: dict[str, Any], y: NDArray[Any], *, may_count_from_one: bool
) -> NDArray[Any]:
    """Tag numbers, from labels that may be in Hz. Codes in `stimulus` are turned to fit them."""
    is_numbers = y.dtype.kind in "biuf"
    if "codes" in stimulus and is_numbers:
        stimulus["codes"] = trial_axes.with_a_row_per_code(stimulus["codes"], y.max())
    n_tags = len(stimulus["codes" if "codes" in stimulus else "frequencies"])
    if "frequencies" in stimulus and not (is_numbers and np.isin(y, (-1, 0)).all()):
        hertz = y if is_numbers else np.array([_in_hertz(text) for text in y.tolist()])
        alike = np.isclose(hertz[:, np.newaxis], stimulus["frequencies"], rtol=1e-3)
        if np.all((alike.sum(axis=1) == 1) | np.isin(hertz, (-1, 0))):
            is_also_tags = is_numbers and np.isin(y, np.arange(-1, n_tags)).all()
            if not is_also_tags:
                return np.where(alike.any(axis=1), alike.argmax(axis=1), -1)
    if may_count_from_one and is_numbers and set(y.tolist()) == set(range(1, n_tags + 1)):
        _notice(f"The labels run from 1 to {n_tags}, so 1 was taken for the first target.")
        y = y - 1
    return _tag_numbers(y, n_tags)


def _in_hertz(label: str) -> float:
    return (
        -1
        if label.lower() == "rest"
        else spelled_frequency(f"{label}Hz") or spelled_frequency(label) or np.nan
    )


def _tag_numbers(y: NDArray[Any], n_tags: int) -> NDArray[Any]:
    known = np.isin(y, np.arange(-1, n_tags)) if y.dtype.kind in "biuf" else np.zeros(len(y), bool)
    if not known.all():
        raise InputError(
            f"y holds {y[~known][0].item()!r}, but a label is a tag's number, from 0 to "
            f"{n_tags - 1}, or -1 for rest. If your labels count from 1, subtract 1, or "
            "map each with --event."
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
    if found[name].dtype == np.float32 and found[name].size > _MOST_VALUES_WIDENED:
        return found[name]
    return found[name].astype(float, copy=False)


def _positive(found: Mapping[str, NDArray[Any]], name: str) -> float:
    values = _numbers(found, name).ravel()
    if len(values) != 1 or not 0 < values[0] < np.inf:
        raise InputError(f"{name} must be one positive number, not {values[:5].tolist()}.")
    return float(values[0])


def _notice(text: str) -> None:
    warnings.warn(text, FoveatagWarning, stacklevel=3)
