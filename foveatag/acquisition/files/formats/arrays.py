"""Continuous signals in an `.npz` file: `sfreq`, and arrays such as `ecg` or `eeg`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.acquisition.channels import Column, to_si_units, type_from_name
from foveatag.acquisition.files.contents import SignalFile, Stream, chief_first
from foveatag.acquisition.files.options import ReadOptions, checked_rate
from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.storage import read_arrays
from foveatag.streams import Samples, StreamInfo

SIGNAL_KEYS = ("eeg", "emg", "eog", "ecg", "eda", "resp", "data")


def read_signal_arrays(path: Path, options: ReadOptions) -> SignalFile:
    """Each signal is `(n_times,)` or `(n_channels, n_times)`. `beats` are sample numbers."""
    arrays = read_arrays(path)
    signals = {key: arrays[key] for key in SIGNAL_KEYS if key in arrays}
    if not signals:
        content = "separate trials" if "X" in arrays else ", ".join(arrays)[:200] or "nothing"
        raise InputError(
            f"{path} holds {content}, but a continuous signal is needed here: "
            f"an array named one of {', '.join(SIGNAL_KEYS)}."
        )
    sfreq = rate_in(arrays) or options.sfreq
    if sfreq is None:
        raise InputError(f"{path} has no number named sfreq, so give its rate with --sfreq.")
    streams = [_stream(key, values, sfreq, options) for key, values in signals.items()]
    beats = arrays.get("beats", np.empty(0))
    times = beats.ravel() / sfreq if beats.dtype.kind in "iu" else []
    events = tuple(Event(float(time), "marker", "beat") for time in times)
    return SignalFile("NumPy arrays", chief_first(streams), events)


def rate_in(arrays: Mapping[str, NDArray[Any]]) -> float | None:
    rate = arrays.get("sfreq", arrays.get("fs"))
    if rate is None or rate.size != 1 or rate.dtype.kind not in "iuf":
        return None
    return checked_rate(float(rate.item()))


def _stream(key: str, values: NDArray[Any], sfreq: float, options: ReadOptions) -> Stream:
    shape = values.shape
    if values.dtype.kind not in "iuf" or values.ndim not in (1, 2) or not 0 < shape[0] <= shape[-1]:
        raise InputError(
            f"The array {key} must hold numbers, (n_times,) or (n_channels, n_times), "
            f"not {values.dtype} of shape {shape}."
        )
    data = np.atleast_2d(values).astype(float)
    names = [f"{key.upper()} {n + 1}" for n in range(len(data))] if len(data) > 1 else [key.upper()]
    # Arrays are in SI units by this package's convention, unless their size rules that out.
    is_si = np.abs(data[np.isfinite(data)]).max(initial=0) < 0.1 and options.unit is None
    unit = ("S" if key == "eda" else "V") if is_si else None
    columns = [Column(name, type_from_name(key), unit) for name in names]
    channels = to_si_units(data, columns, unit=options.unit, channel_type=options.channel_type)
    return Stream(StreamInfo(key, sfreq, channels), Samples.regular(data, sfreq=sfreq))
