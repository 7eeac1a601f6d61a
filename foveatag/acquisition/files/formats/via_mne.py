"""The formats that MNE reads: EDF, BDF, GDF, BrainVision, EEGLAB, FIF and more."""

import io
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import Any, get_args

import numpy as np

from foveatag.acquisition.channels import Column, to_si_units, type_from_name
from foveatag.acquisition.files.contents import SignalFile, Span, Stream
from foveatag.acquisition.files.formats.edf_breaks import Annotation, read_record_times
from foveatag.acquisition.files.options import ReadOptions, checked_rate
from foveatag.acquisition.timeline.offline import with_gaps
from foveatag.arrays import FloatArray, IntArray
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event
from foveatag.streams import Channel, ChannelType, StreamInfo

MNE_FORMATS = {
    ".edf": "EDF", ".bdf": "BDF", ".gdf": "GDF", ".vhdr": "BrainVision", ".set": "EEGLAB",
    ".fif": "FIF", ".fif.gz": "FIF", ".cnt": "Neuroscan",
}  # fmt: skip
GAP_ANNOTATION = "BAD_gap"
MAX_VALUES = 2**30
_TYPES: dict[str, ChannelType] = {kind: kind for kind in get_args(ChannelType)}
_TYPES |= {"gsr": "eda", "eyegaze": "gaze"}
_OTHER_BODY_TYPES = ("eog", "ecg", "emg", "eda", "resp", "temperature")
_SIGNS_OF_DAMAGE = re.compile("does not match the file size|Invalid tag|not UTF-8")


def read_with_mne(path: Path, format_name: str, options: ReadOptions) -> SignalFile:
    with _in_our_words(path, format_name):
        raw = _open(path)
        sfreq = checked_rate(raw.info["sfreq"])
        data = raw.get_data(verbose="warning")
        positions, annotations = _positions_and_annotations(raw, path)
        times = positions / sfreq
        events = _events(annotations, sfreq, data)
        # A converted file may hold each trigger twice, in its channel and as an annotation.
        noted = {(round(event.time * sfreq), event.name) for event in events}
        events += [e for e in _triggers(raw, times) if (round(e.time * sfreq), e.name) not in noted]
    channels = to_si_units(
        data, _columns(raw), unit=options.unit, channel_type=options.channel_type
    )
    if options.channel_type is None:
        _mention_mistyped(channels, path)
    stream = Stream(
        StreamInfo("signals", sfreq, channels), with_gaps(data, positions, times, sfreq)
    )
    return SignalFile(format_name, (stream,), tuple(events))


def _open(path: Path) -> Any:
    import mne

    try:
        raw = mne.io.read_raw(path, verbose="warning")
    except Exception as error:
        if not isinstance(error.__cause__, UnicodeDecodeError):
            raise
        raw = mne.io.read_raw(path, encoding="latin1", verbose="warning")
        warnings.warn("its annotations are not UTF-8, and were read as Latin-1", stacklevel=1)
    if int(raw.n_times) * len(raw.ch_names) > MAX_VALUES:
        raise ValueError(f"it holds more than {MAX_VALUES:,} values")
    return raw


def _positions_and_annotations(raw: Any, path: Path) -> tuple[IntArray, list[Annotation]]:
    if (interrupted := read_record_times(path)) is None:
        notes = raw.annotations
        columns = (notes.onset - raw.first_time, notes.duration, notes.description)
        return np.arange(raw.n_times), list(zip(*(one.tolist() for one in columns), strict=True))
    starts, annotations = interrupted
    firsts = np.rint(starts * raw.info["sfreq"]).astype(np.int64)
    positions = np.add.outer(firsts, np.arange(raw.n_times // len(starts))).ravel()
    if len(positions) != raw.n_times or np.any(np.diff(positions) < 1):
        raise ValueError("its records overlap in time")
    return positions, annotations


@contextmanager
def _in_our_words(path: Path, format_name: str) -> Iterator[None]:
    """Keep MNE's log off standard output, and pass on only what it says of damage."""
    with warnings.catch_warnings(record=True) as caught, redirect_stdout(io.StringIO()):
        warnings.simplefilter("always")
        try:
            yield
        except Exception as error:  # A damaged file can make MNE raise anything.
            reason = str(error).rstrip(".") or type(error).__name__
            raise InputError(f"Cannot read {path} as {format_name}: {reason}.") from error
    for warning in caught:
        if _SIGNS_OF_DAMAGE.search(str(warning.message)):
            warnings.warn(f"{path} has a flaw: {warning.message}", FoveatagWarning, 2)


def _columns(raw: Any) -> list[Column]:
    from mne.io.constants import FIFF

    units = {FIFF.FIFF_UNIT_V: "V", FIFF.FIFF_UNIT_S: "S"}
    return [
        Column(
            channel["ch_name"],
            _TYPES.get(kind, "misc"),
            "counts" if kind == "stim" else units.get(channel["unit"], "counts"),
        )
        for channel, kind in zip(raw.info["chs"], raw.get_channel_types(), strict=True)
    ]


def _mention_mistyped(channels: Sequence[Channel], path: Path) -> None:
    """EDF and its kin store no types, so MNE takes every signal for EEG."""
    named = {one.name: type_from_name(one.name) for one in channels if one.type == "eeg"}
    if odd := [f"{name}={kind}" for name, kind in named.items() if kind in _OTHER_BODY_TYPES]:
        warnings.warn(
            f"{path} has channels that were read as EEG, but are named like other signals. "
            f"If they are, give --channel-type for each: {', '.join(odd)}.",
            FoveatagWarning,
            stacklevel=3,
        )


def _events(annotations: list[Annotation], sfreq: float, data: FloatArray) -> list[Event]:
    """The annotations as events. Those that mark a gap blank their stretch of `data` instead."""
    events: list[Event] = []
    for onset, duration, name in annotations:
        if name in (GAP_ANNOTATION, "BAD_ACQ_SKIP"):
            first, last = np.rint(np.array([onset, onset + duration]) * sfreq)
            data[:, max(0, int(first)) : int(last)] = np.nan
        elif duration * sfreq > 1.5:
            events.append(Span(onset, "marker", name, duration=duration))
        else:
            events.append(Event(onset, "marker", name))
    return events


def _triggers(raw: Any, times: FloatArray) -> list[Event]:
    import mne

    if "stim" not in raw.get_channel_types():
        return []
    found = mne.find_events(raw, shortest_event=1, verbose="error")
    return [
        Event(float(times[sample - raw.first_samp]), "marker", str(code), float(code))
        for sample, _, code in found
    ]
