"""What a file holds, as plain values. Times are seconds from its chief stream's first sample."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.acquisition.files.contents import SignalFile, Stream
from foveatag.acquisition.files.formats import bids
from foveatag.acquisition.files.formats.arrays import rate_in
from foveatag.acquisition.files.options import ReadOptions
from foveatag.acquisition.files.reading import ARRAY_ENDINGS, open_file
from foveatag.acquisition.files.sidecar import read_sidecar
from foveatag.acquisition.matlab import read_named_arrays
from foveatag.acquisition.trial_axes import as_trials_channels_times
from foveatag.acquisition.trial_files import by_usual_name, holds_trials
from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray
from foveatag.support.storage import Stored, read_stored, stored_kind

Summary = dict[str, Any]


def describe_file(path: str | Path, **read_options: Any) -> Summary:
    """Describe signals, trials, a BIDS data set or a model. Takes the options of `read_file`."""
    path, options, arrays = Path(path), ReadOptions(**read_options), None
    given = [name for name, value in read_options.items() if value is not None]
    if path.suffix.lower() == ".npz" and stored_kind(path) is not None:
        _refuse(given, path)
        return _describe_stored(read_stored(path))
    if bids.is_bids_folder(path) and len(found := bids.find_recordings(path)) > 1:
        _refuse(given, path)
        listed = [{"path": str(one), **bids.entities_of(one)} for one in found]
        simulated = any(
            read_sidecar(bids.companions_of(one).sidecar).get("simulated") for one in found
        )
        return _outline("BIDS", None, {}) | {"recordings": listed, "simulated": simulated}
    if path.suffix.lower() in ARRAY_ENDINGS:
        arrays = read_named_arrays(path)
        if ("X" in arrays and path.suffix.lower() == ".npz") or holds_trials(arrays):
            sfreq = rate_in(arrays) or options.sfreq
            _refuse([name for name in given if name != "sfreq" or sfreq != options.sfreq], path)
            shapes = {name: list(array.shape) for name, array in arrays.items()}
            return _describe_trials(by_usual_name(arrays), sfreq) | {"arrays": shapes}
    return _describe_signals(open_file(path, options, arrays))


def _refuse(given: list[str], path: Path) -> None:
    for name in given:
        option = name.replace("_", "-")
        raise InputError(f"{path} is not one continuous signal, so --{option} does nothing here.")


def _describe_signals(file: SignalFile) -> Summary:
    start = file.main.start
    streams = [_describe_stream(stream, start) for stream in file.streams]
    events = [
        {key: value for key, value in vars(event).items() if value is not None}
        | {"time": event.time - start}
        for event in file.events
    ]
    return ({"n_trials": len(events)} if file.epochs else {}) | {
        "format": file.format,
        "simulated": file.simulated,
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


def _describe_trials(arrays: dict[str, NDArray[Any]], sfreq: float | None) -> Summary:
    trials = arrays.get("X", np.empty(0))
    if trials.ndim == 4:  # Only the targets can tell its axes apart.
        return _outline("Trials by target and block", sfreq, arrays)
    if trials.ndim != 3 or trials.dtype.kind not in "iuf":
        raise InputError(
            f"X must hold numbers, (n_trials, n_channels, n_times), "
            f"not {trials.dtype} of shape {trials.shape}."
        )
    names = [str(name) for name in arrays.get("channels", np.empty(0)).ravel()]
    n_trials = arrays["y"].size if "y" in arrays else None
    trials = as_trials_channels_times(
        trials, n_trials=n_trials, n_channels=len(names), sfreq=sfreq or 250
    )
    if len(names) != trials.shape[1]:
        names = [f"ch{number + 1}" for number in range(trials.shape[1])]
    return _outline("Trials", sfreq, arrays) | {
        "simulated": bool(np.any(arrays.get("simulated", 0) == 1)),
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
        "simulated": bool(trained_on.get("simulated")),
        "kind": stored.kind,
        "format_version": stored.version,
        "fields": fields,
    }


def _outline(format_name: str, sfreq: float | None, arrays: Any) -> Summary:
    """The keys that every summary has, for a file with no continuous signal."""
    return {
        "format": format_name,
        "simulated": False,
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
