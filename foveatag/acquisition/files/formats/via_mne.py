"""The formats that MNE reads: EDF, BDF, GDF, BrainVision, EEGLAB, FIF and more; and its objects."""

import io
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, get_args

import numpy as np

from foveatag.acquisition.channels import UNITS, Column, type_from_name, unit_from_text
from foveatag.acquisition.files.contents import SignalFile, Span, Stream
from foveatag.acquisition.files.formats.edf_breaks import Annotation, read_record_times
from foveatag.acquisition.files.on_disk import OnDisk
from foveatag.acquisition.files.options import ReadOptions, checked_rate
from foveatag.acquisition.files.sidecar import read_sidecar, with_sidecar
from foveatag.acquisition.files.streams import make_stream
from foveatag.acquisition.files.triggers import told_apart, trigger_events
from foveatag.errors import FoveatagError, FoveatagWarning, InputError
from foveatag.events import Event
from foveatag.streams import Channel, ChannelType
from foveatag.support.arrays import FloatArray, IntArray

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
_SIGNS_OF_EPOCHS = re.compile("number of trials is|No raw data in")
_SUMS_OF_TRIGGERS = ("STI101", "STI 014")


@dataclass(frozen=True)
class Companions:
    """What other files say of a signal file, as in BIDS. They outrank the file itself."""

    annotations: list[Annotation] | None = None
    types: Mapping[str, ChannelType] = field(default_factory=dict)
    bad_channels: tuple[str, ...] = ()
    sidecar: Path | None = None


def read_with_mne(
    path: Path, format_name: str, options: ReadOptions, companions: Companions | None = None
) -> SignalFile:
    with _in_our_words(path, format_name):
        opened = _open(path, format_name, options)
        breaks = read_record_times(path)
    return from_mne(opened, options, str(path), format_name, breaks, companions)


def from_mne(
    opened: Any,
    options: ReadOptions,
    title: str,
    format_name: str = "MNE",
    breaks: tuple[FloatArray, list[Annotation]] | None = None,
    companions: Companions | None = None,
) -> SignalFile:
    """A `Raw`, or `Epochs` laid end to end with an event at the time 0 of each."""
    companions, is_epochs = companions or Companions(), hasattr(opened, "events")
    with _in_our_words(title, format_name):
        sfreq = checked_rate(opened.info["sfreq"])
        if is_epochs:
            if not opened.preload:
                opened = opened.copy()
                opened.drop_bad()  # In place: MNE 1.10 may return nothing.
            positions, notes = None, _epoch_labels(opened)
        else:
            positions, notes = _positions_and_annotations(opened, breaks)
    about = read_sidecar(companions.sidecar or opened.info["description"])
    options = options.for_channels(opened.ch_names)
    columns, scales = _columns(opened, format_name, {**companions.types, **_types_in(about)})
    events, gaps = _events([*notes, *(companions.annotations or ())], sfreq)
    if companions.annotations is not None:
        events = _events(companions.annotations, sfreq)[0]
    data = _stored_numbers(opened, scales, gaps, title, format_name)
    times = None if positions is None else positions / sfreq
    stream = make_stream("signals", sfreq, data, columns, options, times=times, positions=positions)
    if not options.channel_type:
        _mention_mistyped(stream.info.channels, title)
    if not is_epochs and (companions.annotations is None or options.names_a_trigger):
        # A converted file may hold each trigger twice, in its channel and as an annotation.
        noted = {(round(event.time * sfreq), event.name) for event in events}
        found = _triggers(stream, options, is_rounded=format_name in ("EDF", "BDF", "GDF"))
        events += [each for each in found if (round(each.time * sfreq), each.name) not in noted]
    bad = tuple(dict.fromkeys([*opened.info["bads"], *companions.bad_channels]))
    file = SignalFile(format_name, (stream,), tuple(events), bad_channels=bad)
    if is_epochs:
        limits = float(opened.tmin), float(opened.tmin + len(opened.times) / sfreq)
        simulated = bool(about.get("simulated"))
        return replace(file, format=f"{format_name} epochs", epochs=limits, simulated=simulated)
    return with_sidecar(file, about, start=float(opened.first_time))


def _open(path: Path, format_name: str, options: ReadOptions) -> Any:
    import mne

    try:
        opened = mne.io.read_raw(path, verbose="warning")
    except Exception as error:
        if _SIGNS_OF_EPOCHS.search(str(error)) and format_name == "FIF":
            return mne.read_epochs(path, preload=False, verbose="warning")
        if _SIGNS_OF_EPOCHS.search(str(error)):
            return mne.read_epochs_eeglab(path, verbose="warning")
        if not isinstance(error.__cause__, UnicodeDecodeError):
            raise
        opened = mne.io.read_raw(path, encoding="latin1", verbose="warning")
        warnings.warn("its annotations are not UTF-8, and were read as Latin-1", stacklevel=1)
    if options.preload and int(opened.n_times) * len(opened.ch_names) > MAX_VALUES:
        raise ValueError(f"it holds more than {MAX_VALUES:,} values")
    return opened


def _stored_numbers(
    opened: Any, scales: FloatArray, gaps: IntArray, title: str, format_name: str
) -> OnDisk:
    """The numbers as the file has them, without MNE's `scales`, and NaN in the `gaps (n, 2)`."""
    length = len(opened.times) if hasattr(opened, "events") else None

    def read(rows: Sequence[int], start: int, stop: int) -> FloatArray:
        with _in_our_words(title, format_name):
            if length is None:
                data = opened.get_data(rows, start, stop, verbose="warning")
            else:
                first = start // length
                item = slice(first, -(-stop // length))
                epochs = opened.get_data(rows, item=item, verbose="warning")
                data = np.hstack(list(epochs))[:, start - first * length : stop - first * length]
        data /= scales[list(rows), np.newaxis]
        for begin, end in gaps[(gaps[:, 0] < stop) & (gaps[:, 1] > start)] - start:
            data[:, max(0, begin) : end] = np.nan
        return np.asarray(data)

    n_times = int(opened.n_times) if length is None else length * len(opened)
    return OnDisk((len(opened.ch_names), n_times), read)


def _positions_and_annotations(
    raw: Any, breaks: tuple[FloatArray, list[Annotation]] | None
) -> tuple[IntArray | None, list[Annotation]]:
    if breaks is None:
        notes = raw.annotations
        columns = (notes.onset - raw.first_time, notes.duration, notes.description)
        return None, list(zip(*(one.tolist() for one in columns), strict=True))
    starts, annotations = breaks
    firsts = np.rint(starts * raw.info["sfreq"]).astype(np.int64)
    positions = np.add.outer(firsts, np.arange(raw.n_times // len(starts))).ravel()
    if len(positions) != raw.n_times or np.any(np.diff(positions) < 1):
        raise ValueError("its records overlap in time")
    return positions, annotations


def _epoch_labels(epochs: Any) -> list[Annotation]:
    names = {code: name for name, code in epochs.event_id.items()}
    seconds = len(epochs.times) / epochs.info["sfreq"]
    return [
        (
            float(at * seconds - epochs.tmin),
            float(seconds + epochs.tmin),
            names.get(code, str(code)),
        )
        for at, code in enumerate(epochs.events[:, 2].tolist())
    ]


@contextmanager
def _in_our_words(title: Path | str, format_name: str) -> Iterator[None]:
    """Keep MNE's log off standard output, and pass on only what it says of damage."""
    with warnings.catch_warnings(record=True) as caught, redirect_stdout(io.StringIO()):
        warnings.simplefilter("always")
        try:
            yield
        except FoveatagError:
            raise
        except Exception as error:  # A damaged file can make MNE raise anything.
            reason = str(error).rstrip(".") or type(error).__name__
            raise InputError(f"Cannot read {title} as {format_name}: {reason}.") from error
    for warning in caught:
        if _SIGNS_OF_DAMAGE.search(str(warning.message)):
            warnings.warn(f"{title} has a flaw: {warning.message}", FoveatagWarning, 2)


def _types_in(about: Mapping[str, Any]) -> dict[str, ChannelType]:
    return {name: _TYPES.get(kind, "misc") for name, kind in about.get("channel_types", {}).items()}


def _columns(
    opened: Any, format_name: str, types: Mapping[str, ChannelType]
) -> tuple[list[Column], FloatArray]:
    """Each channel in the unit of the file's own numbers, and the factor that MNE put on those."""
    from mne.io.constants import FIFF

    # MNE keeps a file's own units only in private, and takes volts for any that it does not know.
    texts = getattr(opened, "_orig_units", None) or {}
    is_edf = format_name in ("EDF", "BDF")
    applied = opened._raw_extras[0]["units"] if is_edf else None
    columns, scales = [], np.ones(len(opened.ch_names))
    for row, (name, kind) in enumerate(
        zip(opened.ch_names, opened.get_channel_types(), strict=True)
    ):
        symbol = {FIFF.FIFF_UNIT_V: "V", FIFF.FIFF_UNIT_S: "S"}.get(opened.info["chs"][row]["unit"])
        unit = unit_from_text(texts.get(name, "uV" if format_name == "EEGLAB" else ""))
        if kind == "stim" or symbol is None:
            unit = "counts"
        elif applied is not None:
            scales[row] = applied[row]
        else:
            unit = unit or symbol
            scales[row] = UNITS[unit][1]
        # Most formats store no types, and MNE then takes counters and markers for EEG.
        by_name = type_from_name(name) if kind == "eeg" else None
        is_no_signal = by_name in ("stim", "counter", "misc")
        its_type = types.get(name) or (by_name if is_no_signal else _TYPES.get(kind, "misc"))
        is_counted = its_type == "stim" or (is_no_signal and name not in types)
        columns.append(Column(name, its_type, "counts" if is_counted else unit))
    return columns, scales


def _mention_mistyped(channels: Sequence[Channel], title: str) -> None:
    named = {one.name: type_from_name(one.name) for one in channels if one.type == "eeg"}
    if odd := [f"{name}={kind}" for name, kind in named.items() if kind in _OTHER_BODY_TYPES]:
        warnings.warn(
            f"{title} has channels that were read as EEG, but are named like other signals. "
            f"If they are, give --channel-type for each: {', '.join(odd)}.",
            FoveatagWarning,
            stacklevel=3,
        )


def _events(annotations: list[Annotation], sfreq: float) -> tuple[list[Event], IntArray]:
    """The annotations as events, and the first and last sample of those that mark a gap."""
    events: list[Event] = []
    gaps = []
    for onset, duration, name in annotations:
        if name in (GAP_ANNOTATION, "BAD_ACQ_SKIP"):
            gaps.append((onset, onset + duration))
        elif duration * sfreq > 1.5:
            events.append(Span(onset, "marker", name, duration=duration))
        else:
            events.append(Event(onset, "marker", name))
    return events, np.rint(np.reshape(gaps, (-1, 2)) * sfreq).astype(np.int64)


def _triggers(stream: Stream, options: ReadOptions, *, is_rounded: bool) -> list[Event]:
    info, samples = stream.info, stream.samples
    rows = {info.channels[row].name: row for row in info.rows_of("stim")}
    sums = [name for name in _SUMS_OF_TRIGGERS if name in rows and not options.names_a_trigger]
    found = {}
    for name in sums[:1] or rows:
        values = samples.data[rows[name]]
        size = np.abs(np.nan_to_num(values)).max(initial=0)
        if 0 < size < 1e-3:
            values = np.round(values * 1e6, 4)  # Converted to volts along with the EEG.
        if is_rounded and size >= 0.5 and not (np.abs(values - np.rint(values)) > 0.1).any():
            values = np.rint(values)  # These formats scale whole numbers, and miss them a little.
        found[name] = trigger_events(
            values, samples.times, info.sfreq, name=name, keep_zero=options.keep_zero
        )
        names = [event.name for event in found[name]]
        if names and names.count(names[0]) == 1 and type(first := found[name][0]) is Event:
            # An amplifier's status at the start, as opposed to a first trial's trigger.
            found[name] = found[name][first.time == stream.start :]
    return told_apart(found)
