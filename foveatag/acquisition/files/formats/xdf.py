"""XDF files, as LabRecorder writes them."""

import gzip
import logging
import warnings
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.acquisition.channels import (
    Column,
    to_si_units,
    type_from_name,
    type_in_lsl,
    unit_from_text,
)
from foveatag.acquisition.files.contents import SignalFile, Stream, chief_first
from foveatag.acquisition.files.options import ReadOptions, checked_rate
from foveatag.acquisition.timeline import offline
from foveatag.arrays import FloatArray, IntArray
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event
from foveatag.streams import Samples, StreamInfo


def read_xdf(path: Path, options: ReadOptions) -> SignalFile:
    loaded = _load(path)
    signals = [stream for stream in loaded if _is_signal(stream)]
    if not signals:
        raise InputError(f"{path} holds no stream of samples, only markers or nothing at all.")
    streams = chief_first([_stream(stream, options) for stream in signals])
    events = [event for stream in loaded if not _is_signal(stream) for event in _events(stream)]
    return SignalFile("XDF", streams, tuple(events))


class _Complaints(logging.Handler):
    """pyxdf reports damage only to its log."""

    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.count = 0

    def emit(self, record: logging.LogRecord) -> None:
        self.count += 1


def _load(path: Path) -> list[dict[str, Any]]:
    import pyxdf

    opener = gzip.open if path.suffix.lower() in (".gz", ".xdfz") else open
    log, complaints = logging.getLogger("pyxdf"), _Complaints()
    log.addHandler(complaints)
    try:
        with opener(path, "rb") as file, warnings.catch_warnings(action="ignore"):
            # pyxdf's own smoothing of stamps would close up every gap of under a second.
            streams, _ = pyxdf.load_xdf(file, dejitter_timestamps=False)
    except Exception as error:  # A damaged file can make pyxdf raise anything.
        raise InputError(f"Cannot read {path} as XDF: {error!r}.") from error
    finally:
        log.removeHandler(complaints)
    if complaints.count:
        warnings.warn(f"{path} is damaged or cut short; the rest was read.", FoveatagWarning, 2)
    return list(streams)


def _text(element: Any, *keys: str) -> str:
    return str(next(iter(_children(element, *keys)), None) or "")


def _children(element: Any, *keys: str) -> list[Any]:
    """The elements at a path in pyxdf's nested form of XML."""
    found = [element]
    for key in keys:
        found = found[0].get(key, []) if found and isinstance(found[0], dict) else []
    return found


def _is_signal(stream: dict[str, Any]) -> bool:
    info = stream["info"]
    is_irregular = not float(_text(info, "nominal_srate"))
    marks = is_irregular and type_from_name(_text(info, "type")) == "stim"
    return _text(info, "channel_format") != "string" and not marks


def _stream(loaded: dict[str, Any], options: ReadOptions) -> Stream:
    info, stamps = loaded["info"], np.asarray(loaded["time_stamps"], float)
    n_channels = int(_text(info, "channel_count"))
    timed = np.abs(stamps) < 1e15
    data = np.reshape(loaded["time_series"], (len(stamps), n_channels))[timed].T
    data, stamps = np.ascontiguousarray(data, float), stamps[timed]
    columns = _columns(info, n_channels)
    names = {"*", *(column.name for column in columns)}
    unit, channel_type = (
        {key: choice[key] for key in names & {*choice}} if isinstance(choice, dict) else choice
        for choice in (options.unit, options.channel_type)
    )
    channels = to_si_units(data, columns, unit=unit, channel_type=channel_type)
    nominal, measured = float(_text(info, "nominal_srate")), offline.rate_from_stamps(stamps)
    sfreq = checked_rate(nominal or measured or 1.0)
    samples = Samples(data, stamps)
    if nominal and measured:
        positions = offline.positions_from(offline.steps_from_stamps(stamps, measured))
        times = _without_jitter(stamps, positions, measured)
        samples = offline.with_gaps(data, positions, times, sfreq)
    return Stream(StreamInfo(_text(info, "name"), sfreq, channels), samples)


def _columns(info: dict[str, Any], n_channels: int) -> list[Column]:
    described = _children(info, "desc", "channels", "channel")[:n_channels]
    columns = []
    for number, channel in enumerate(described + [None] * (n_channels - len(described)), start=1):
        name = _text(channel, "label") or f"ch{number}"
        declared = _text(channel, "type"), _text(info, "type")
        kind = type_in_lsl(name, next(filter(type_from_name, declared), ""))
        unit = _text(channel, "unit")
        columns.append(Column(name, kind, unit_from_text(unit) or "counts" if unit else None))
    return columns


def _without_jitter(stamps: FloatArray, positions: IntArray, sfreq: float) -> FloatArray:
    """Rising times: a straight line through the stamps between each break and the next."""
    is_break = (np.diff(positions) > sfreq) | (np.diff(stamps) < -1)
    times = np.empty(len(stamps))
    latest = -np.inf
    for first, last in pairwise([0, *(np.flatnonzero(is_break) + 1), len(stamps)]):
        run = positions[first:last] - positions[first:last].mean()
        slope = run @ (stamps[first:last] - stamps[first]) / (run @ run or 1)
        line = stamps[first:last].mean() + run * (slope if slope > 0 else 1 / sfreq)
        times[first:last] = line + max(0.0, latest + 1 / sfreq - line[0])
        latest = times[last - 1]
    return times


def _events(loaded: dict[str, Any]) -> list[Event]:
    return [
        Event(float(stamp), "marker", " ".join(_spelled(value) for value in values))
        for stamp, values in zip(loaded["time_stamps"], loaded["time_series"], strict=True)
        if np.isfinite(stamp)
    ]


def _spelled(value: Any) -> str:
    return value if isinstance(value, str) else f"{value:.15g}"
