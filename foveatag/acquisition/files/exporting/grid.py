"""A file as one even grid of samples, which is all that most other formats can hold."""

import warnings
from dataclasses import dataclass, replace

import numpy as np

from foveatag.acquisition.channels import distinct_names
from foveatag.acquisition.files.contents import Gap, SignalFile, Span, Stream
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event
from foveatag.frames import PAUSE_SECONDS, FrameLog
from foveatag.streams import Channel, Samples, StreamInfo
from foveatag.support.arrays import FloatArray

MAX_FILLED_VALUES = 2**28


@dataclass(frozen=True, eq=False)
class Grid:
    """A `stream` that starts at time 0 and has NaN in every gap, with times on that clock."""

    stream: Stream
    gaps: tuple[Gap, ...]
    events: tuple[Event, ...]


def to_grid(file: SignalFile, stream_name: str | None) -> Grid:
    """One stream, with the channels sampled along with it and the level of each tag."""
    chosen = file.stream(stream_name)
    times, positions, sfreq = chosen.samples.times, chosen.positions, chosen.info.sfreq
    if not len(times):
        raise InputError(f"The stream {chosen.info.name!r} holds no samples.")
    parts = [chosen, *_companions(file, chosen, mention_others=stream_name is None)]
    if file.frames is not None:
        parts.append(_tag_levels(file.frames, chosen))
    channels = _distinct(parts)
    n_times = int(positions[-1]) + 1
    if (n_times - len(times)) * len(channels) > MAX_FILLED_VALUES:
        raise InputError(
            f"The stream's breaks add up to {(n_times - len(times)) / sfreq:,.0f} s, too much to "
            "fill with empty samples. Split the file at its breaks."
        )
    data = np.full((len(channels), n_times), np.nan)
    rows = (values for part in parts for values in part.samples.data)
    for filled, values in zip(data, rows, strict=True):
        filled[positions] = np.where(chosen.present, values, np.nan)
    stream = Stream(
        StreamInfo(chosen.info.name, sfreq, channels), Samples.regular(data, sfreq=sfreq)
    )
    return Grid(stream, stream.gaps, _moved(file.events, times, positions / sfreq))


def label_of(event: Event) -> str:
    """The event as one name, with parts as in MNE: "S1" for a marker, or "triggered/lamp"."""
    name = event.name if event.name is not None or event.tag is None else f"tag {event.tag}"
    parts = [name] if event.kind == "marker" and name else [event.kind, name]
    return "/".join(part for part in parts if part)


def duration_of(event: Event) -> float:
    return event.duration if isinstance(event, Span) else 0.0


def _companions(file: SignalFile, chosen: Stream, *, mention_others: bool) -> list[Stream]:
    others = [stream for stream in file.streams if stream is not chosen and len(stream.samples)]
    along = [one for one in others if np.array_equal(one.samples.times, chosen.samples.times)]
    if mention_others and (left := [one.info.name for one in others if one not in along]):
        warnings.warn(
            f"Only the stream {chosen.info.name!r} is exported. The others were sampled apart, "
            f"and each needs its own export with --stream: {', '.join(left)}.",
            FoveatagWarning,
            stacklevel=4,
        )
    return along


def _tag_levels(frames: FrameLog, stream: Stream) -> Stream:
    times = stream.samples.times
    latest = np.searchsorted(frames.times, times, side="right") - 1
    levels = frames.levels[latest].T.astype(np.float32)
    levels[:, (latest < 0) | (times - frames.times[latest] > PAUSE_SECONDS)] = np.nan
    channels = tuple(Channel(f"tag {tag}", "misc", "") for tag in range(frames.n_tags))
    return Stream(StreamInfo("tags", stream.info.sfreq, channels), Samples(levels, times))


def _distinct(parts: list[Stream]) -> tuple[Channel, ...]:
    channels = [channel for part in parts for channel in part.info.channels]
    names = distinct_names([channel.name for channel in channels])
    return tuple(replace(one, name=name) for one, name in zip(channels, names, strict=True))


def _moved(events: tuple[Event, ...], times: FloatArray, on_grid: FloatArray) -> tuple[Event, ...]:
    """Keep each event at its sample, though the device's clock ran fast or slow."""
    old = np.array([event.time for event in events])
    new = np.interp(old, times, on_grid) + old - np.clip(old, times[0], times[-1])
    return tuple(replace(event, time=float(at)) for event, at in zip(events, new, strict=True))
