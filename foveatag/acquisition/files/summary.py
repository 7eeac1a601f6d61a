"""What a file holds, as plain values. Times are seconds from its chief stream's first sample."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.acquisition.files.contents import SignalFile, Stream
from foveatag.acquisition.files.formats.arrays import rate_in
from foveatag.acquisition.files.reading import read_file
from foveatag.acquisition.trial_files import usual_name
from foveatag.arrays import FloatArray
from foveatag.errors import InputError
from foveatag.storage import Stored, read_arrays, read_stored, stored_kind

Summary = dict[str, Any]


def describe_file(path: str | Path, **read_options: Any) -> Summary:
    """Describe signals, trials or a saved model. The options are those of `read_file`."""
    if Path(path).suffix.lower() == ".npz":
        if stored_kind(path) is not None:
            return _describe_stored(read_stored(path))
        arrays = read_arrays(path)
        named = {usual_name(key): array for key, array in arrays.items()} | arrays
        # "eeg" and "data" may also name a continuous signal.
        if "X" in arrays or ("X" in named and named["X"].ndim == 3):
            shapes = {name: list(array.shape) for name, array in arrays.items()}
            return _describe_trials(named) | {"arrays": shapes}
    return _describe_signals(read_file(path, **read_options))


def _describe_signals(file: SignalFile) -> Summary:
    start = file.main.start
    streams = [_describe_stream(stream, start) for stream in file.streams]
    events = [
        {key: value for key, value in vars(event).items() if value is not None}
        | {"time": event.time - start}
        for event in file.events
    ]
    return {
        "format": file.format,
        **streams[0],
        "events": events,
        "first_time": start,
        "n_frames": len(file.frames or ()),
        "streams": streams,
    }


def _describe_stream(stream: Stream, start: float) -> Summary:
    times = stream.samples.times
    return {
        "name": stream.info.name,
        "sfreq": stream.info.sfreq,
        "n_samples": int(stream.present.sum()),
        "duration": float(times[-1] - times[0] + 1 / stream.info.sfreq) if len(times) else 0.0,
        "channels": [
            asdict(channel) | {"std": _spread(values)}
            for channel, values in zip(stream.info.channels, stream.samples.data, strict=True)
        ],
        "gaps": [vars(gap) | {"start": gap.start - start} for gap in stream.gaps],
    }


def _describe_trials(arrays: dict[str, NDArray[Any]]) -> Summary:
    trials = arrays["X"]
    if trials.ndim != 3 or trials.dtype.kind not in "iuf":
        raise InputError(
            f"X must hold numbers, (n_trials, n_channels, n_times), "
            f"not {trials.dtype} of shape {trials.shape}."
        )
    names = [str(name) for name in arrays.get("channels", np.empty(0)).ravel()]
    if len(names) != trials.shape[1]:
        names = [f"ch{number + 1}" for number in range(trials.shape[1])]
    return _outline("Trials", rate_in(arrays), arrays) | {
        "n_samples": trials.shape[0] * trials.shape[2],
        "channels": [
            {"name": name, "type": None, "unit": "", "std": _spread(trials[:, row].astype(float))}
            for row, name in enumerate(names)
        ],
        "n_trials": len(trials),
        "n_times": trials.shape[2],
        "labels": _counts(arrays.get("y")),
        "groups": _counts(arrays.get("groups")),
    }


def _describe_stored(stored: Stored) -> Summary:
    fields = stored.fields if isinstance(stored.fields, dict) else {}
    trained_on = fields["trained_on"] if isinstance(fields.get("trained_on"), dict) else fields
    names = trained_on.get("channels") or ()
    return _outline(f"foveatag {stored.kind}", trained_on.get("sfreq"), stored.arrays) | {
        "channels": [{"name": name, "type": None, "unit": "", "std": None} for name in names],
        "kind": stored.kind,
        "format_version": stored.version,
        "fields": fields,
    }


def _outline(format_name: str, sfreq: float | None, arrays: Any) -> Summary:
    """The keys that every summary has, for a file with no continuous signal."""
    return {
        "format": format_name,
        "sfreq": sfreq,
        "n_samples": 0,
        "channels": [],
        "gaps": [],
        "events": [],
        "arrays": {name: list(array.shape) for name, array in arrays.items()},
    }


def _counts(labels: NDArray[Any] | None) -> dict[str, int]:
    values, counts = np.unique([] if labels is None else labels, return_counts=True)
    return {str(value): int(count) for value, count in zip(values, counts, strict=True)}


def _spread(values: FloatArray) -> float | None:
    known = values[np.isfinite(values)]
    return float(known.std()) if len(known) else None
