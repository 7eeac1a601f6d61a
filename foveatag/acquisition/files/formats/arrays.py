"""Continuous signals in an `.npz` or MATLAB file: a rate, and arrays such as `ecg` or `eeg`."""

import warnings
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.acquisition.channels import Column, type_from_name
from foveatag.acquisition.files.contents import SignalFile, Stream, chief_first
from foveatag.acquisition.files.on_disk import as_floats, excerpt
from foveatag.acquisition.files.options import ReadOptions, checked_rate
from foveatag.acquisition.files.streams import events_by_channel, make_stream
from foveatag.acquisition.files.triggers import (
    counts_up,
    holds_steps,
    is_trigger,
    told_apart,
    trigger_events,
)
from foveatag.acquisition.matlab import field_name, read_named_arrays
from foveatag.acquisition.trial_files import holds_trials, usual_name
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event

SIGNAL_KEYS = ("eeg", "emg", "eog", "ecg", "eda", "resp", "data")
_SAMPLE_NUMBERS = ("latency", "pos", "sample", "samples", "onset", "onsets", "trial", "t")
_EVENT_NAMES = ("type", "typ", "value", "ydec", "y", "label", "labels", "class", "code")

Arrays = Mapping[str, NDArray[Any]]


def read_signal_arrays(
    path: Path, options: ReadOptions, arrays: Arrays | None = None
) -> SignalFile:
    """Each signal is `(n_times,)` or `(n_channels, n_times)`, or in MATLAB either way round."""
    arrays = read_named_arrays(path) if arrays is None else arrays
    is_matlab = path.suffix.lower() == ".mat"
    signals = {} if holds_trials(arrays) else _signals(arrays, is_matlab=is_matlab)
    if not signals:
        content = (
            "separate trials" if holds_trials(arrays) else ", ".join(arrays)[:200] or "nothing"
        )
        raise InputError(
            f"{path} holds {content}, but a continuous signal is needed here: "
            f"an array named one of {', '.join(SIGNAL_KEYS)}."
        )
    sfreq = rate_in(arrays) or options.sfreq
    if sfreq is None:
        raise InputError(f"{path} has no number named sfreq or fs, so give its rate with --sfreq.")
    columns = {key: _columns(key, data, arrays, options) for key, data in signals.items()}
    options = options.for_channels([one.name for each in columns.values() for one in each])
    streams = chief_first(
        [make_stream(key, sfreq, as_floats(signals[key]), columns[key], options) for key in signals]
    )
    by_channel = _label_arrays(arrays, streams[0], options)
    for stream in streams:
        by_channel |= events_by_channel(stream, options)
    events = told_apart(by_channel) + _listed_events(arrays, streams[0], first=int(is_matlab))
    return SignalFile("MATLAB" if is_matlab else "NumPy arrays", streams, tuple(events))


def rate_in(arrays: Arrays) -> float | None:
    for key, rate in arrays.items():
        if usual_name(key) == "sfreq" and rate.size == 1 and rate.dtype.kind in "iuf":
            return checked_rate(float(rate.item()))
    return None


def _signals(arrays: Arrays, *, is_matlab: bool) -> dict[str, NDArray[Any]]:
    keys = [key for key in arrays if field_name(key) in SIGNAL_KEYS]
    if is_matlab or not keys:
        sizes = {key: each.size for key, each in arrays.items() if each.dtype.kind in "iuf"}
        keys = [key for key in keys if sizes.get(key, 0) > 1]
        tables = [key for key in sizes if arrays[key].ndim == 2 and sizes[key] > 256]
        keys = keys or sorted(tables, key=sizes.__getitem__)[-1:]
        alike = [key for key in tables if field_name(key) in map(field_name, keys)]
        if len(alike) > len(set(map(field_name, keys))):
            raise InputError(
                f"The file holds several recordings ({', '.join(alike[:5])}). Save each in a file "
                "of its own, and give them all with --one-person."
            )
    signals = {}
    for key in keys:
        values = arrays[key]
        values = values.T if is_matlab and values.shape[:1] > values.shape[-1:] else values
        shape = values.shape
        if (
            values.dtype.kind not in "iuf"
            or values.ndim not in (1, 2)
            or not 0 < shape[0] <= shape[-1]
        ):
            raise InputError(
                f"The array {key} must hold numbers, (n_times,) or (n_channels, n_times), "
                f"not {values.dtype} of shape {shape}."
            )
        signals[key] = np.atleast_2d(values)
    return signals


def _columns(key: str, data: NDArray[Any], arrays: Arrays, options: ReadOptions) -> list[Column]:
    kind, part = type_from_name(key), excerpt(as_floats(data))
    kind = kind if field_name(key) in SIGNAL_KEYS else None
    given = [
        names.ravel().tolist()
        for name, names in arrays.items()
        if names.dtype.kind == "U" and names.size == len(data)
        and (usual_name(name) == "channels" or field_name(name) in ("label", "labels"))
    ]  # fmt: skip
    title = key.rpartition(".")[2].upper()
    names = [f"{title} {n + 1}" for n in range(len(data))] if len(data) > 1 else [title]
    columns = [Column(name, kind or "eeg") for name in names]
    if given:
        columns = [Column(name, type_from_name(name) or kind) for name in given[0]]
    elif len(data) > 1 and not options.names_a_trigger:
        # Nothing names these rows, so only their values can tell a trigger from EEG.
        steps = [row for row in np.flatnonzero(holds_steps(part)) if is_trigger(data[row] * 1.0)]
        if len(steps) == 1:
            columns[steps[0]] = replace(columns[steps[0]], type="stim", unit="counts")
            notice = f"Row {steps[0] + 1} of {key} holds steps, and was read as a trigger channel."
            warnings.warn(notice, FoveatagWarning, stacklevel=2)
    # Arrays are in SI units by this package's convention, unless their size rules that out.
    is_signal = ~(holds_steps(part) | counts_up(part)) | (len(data) == 1)
    if options.unit is None and np.abs(np.nan_to_num(part[is_signal])).max(initial=0) < 0.1:
        unit = "S" if kind == "eda" else "V"
        return [replace(column, unit=column.unit or unit) for column in columns]
    return columns


def _label_arrays(arrays: Arrays, stream: Stream, options: ReadOptions) -> dict[str, list[Event]]:
    """The events of arrays such as `trigger` or `labels`, which have a value for each sample."""
    times, sfreq = stream.samples.times, stream.info.sfreq
    return {
        key: trigger_events(
            values.ravel().astype(float), times, sfreq, name=key, keep_zero=options.keep_zero
        )
        for key, values in arrays.items()
        if values.size == len(times) and values.dtype.kind in "biuf"
        and (field_name(key) == "y" or type_from_name(key.rpartition(".")[2]) == "stim")
    }  # fmt: skip


def _listed_events(arrays: Arrays, stream: Stream, *, first: int) -> list[Event]:
    """Events by sample number, which counts from `first`: as EEGLAB, BBCI or MNE list them."""
    sfreq, n_times = stream.info.sfreq, len(stream.samples)
    for key, places in arrays.items():
        if places.dtype.kind not in "iuf" or places.size >= n_times or "urevent" in key.lower():
            continue
        name, parent = field_name(key), key.rpartition(".")[0]
        if name == "beats" and places.dtype.kind in "iu":
            return [Event(float(at / sfreq), "marker", "beat") for at in places.ravel()]
        labels = [
            values.ravel()
            for wanted in _EVENT_NAMES
            for other, values in arrays.items()
            if (other.rpartition(".")[0], field_name(other)) == (parent, wanted)
            and values.size == places.size
        ]  # fmt: skip
        if name in ("events", "event") and places.ndim == 2 and places.shape[1] in (2, 3):
            places, labels = places[:, 0], [places[:, -1]]
        elif name not in _SAMPLE_NUMBERS or not labels:
            continue
        if not places.max(initial=0) > n_times / sfreq:
            continue  # These may as well be seconds.
        return [
            Event(
                float(at - first) / sfreq, "marker", text if isinstance(text, str) else f"{text:g}"
            )
            for at, text in zip(places.ravel().tolist(), labels[0].tolist(), strict=True)
        ]
    return []
