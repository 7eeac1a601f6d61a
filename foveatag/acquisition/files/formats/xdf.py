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
    type_from_name,
    type_in_lsl,
    unit_from_text,
)
from foveatag.acquisition.files.contents import SignalFile, Stream, chief_first
from foveatag.acquisition.files.on_disk import OnDisk, Spool, only_at
from foveatag.acquisition.files.options import ReadOptions, checked_rate
from foveatag.acquisition.files.streams import events_by_channel, make_stream
from foveatag.acquisition.files.triggers import told_apart
from foveatag.acquisition.timeline import offline
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event
from foveatag.support.arrays import FloatArray, IntArray


def read_xdf(path: Path, options: ReadOptions) -> SignalFile:
    loaded, spools = _load(path)
    signals = [stream for stream in loaded if _is_signal(stream)]
    if not signals:
        raise InputError(f"{path} holds no stream of samples, only markers or nothing at all.")
    columns = [_columns(stream["info"]) for stream in signals]
    options = options.for_channels(list({one.name: 0 for each in columns for one in each}))
    streams = []
    by_channel: dict[str, Any] = {}
    for stream, its_columns in zip(signals, columns, strict=True):
        spool = spools.get(stream["info"]["stream_id"]) or Spool(len(its_columns))
        streams.append(_stream(stream, spool.finish(), its_columns, options))
        by_channel |= events_by_channel(streams[-1], options)
    events = [event for stream in loaded if not _is_signal(stream) for event in _events(stream)]
    return SignalFile("XDF", chief_first(streams), (*events, *told_apart(by_channel)))


class _Complaints(logging.Handler):
    """pyxdf reports damage only to its log."""

    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.count = 0

    def emit(self, record: logging.LogRecord) -> None:
        self.count += 1


def _load(path: Path) -> tuple[list[dict[str, Any]], dict[int, Spool]]:
    """The streams, and by id the signals' values, which pyxdf would hold twice in memory."""
    import pyxdf

    spools: dict[int, Spool] = {}

    def set_aside(values: Any, stamps: Any, header: Any, stream_id: int) -> tuple[Any, Any, Any]:
        if not _is_signal(header):
            return values, stamps, header
        if stream_id not in spools:
            spools[stream_id] = Spool(values.shape[1])
        spools[stream_id].add(values.T)
        return np.empty((len(stamps), 0)), stamps, header

    opener = gzip.open if path.suffix.lower() in (".gz", ".xdfz") else open
    log, complaints = logging.getLogger("pyxdf"), _Complaints()
    log.addHandler(complaints)
    try:
        with opener(path, "rb") as file, warnings.catch_warnings(action="ignore"):
            # pyxdf's own smoothing of stamps would close up every gap of under a second.
            streams, _ = pyxdf.load_xdf(file, on_chunk=set_aside, dejitter_timestamps=False)
    except Exception as error:  # A damaged file can make pyxdf raise anything.
        raise InputError(f"Cannot read {path} as XDF: {error!r}.") from error
    finally:
        log.removeHandler(complaints)
    if complaints.count:
        warnings.warn(f"{path} is damaged or cut short; the rest was read.", FoveatagWarning, 2)
    return list(streams), spools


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


def _stream(
    loaded: dict[str, Any], data: OnDisk, columns: list[Column], options: ReadOptions
) -> Stream:
    info, stamps = loaded["info"], np.asarray(loaded["time_stamps"], float)[: data.shape[1]]
    timed = np.flatnonzero(np.abs(stamps) < 1e15)
    data, times, positions = only_at(data, range(len(data)), timed), stamps[timed], None
    nominal, measured = float(_text(info, "nominal_srate")), offline.rate_from_stamps(times)
    sfreq = checked_rate(nominal or measured or 1.0)
    if nominal and measured:
        positions = offline.positions_from(offline.steps_from_stamps(times, measured))
        times = _without_jitter(times, positions, measured)
    name = _text(info, "name")
    return make_stream(name, sfreq, data, columns, options, times=times, positions=positions)


def _columns(info: dict[str, Any]) -> list[Column]:
    n_channels = int(_text(info, "channel_count"))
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
