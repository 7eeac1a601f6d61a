"""Gives back the steps of a recorded run, exactly, one at a time."""

import json
import struct
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.acquisition.packets import Packet, Step
from foveatag.acquisition.recording import layout, xdf
from foveatag.acquisition.recording.layout import Log
from foveatag.acquisition.recording.outputs import Output, decode_output
from foveatag.acquisition.timeline import Timeline
from foveatag.arrays import FloatArray
from foveatag.errors import InputError, unknown_name
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.streams import Channel, Samples, StreamInfo
from foveatag.text import read_text

MAX_DESCRIPTION_BYTES = 100_000_000
MAX_TAGS = 1_000_000
_SIGNS_OF_DAMAGE = (
    ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError, struct.error
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Recording:
    """A run on disk. Nothing is read until it is asked for."""

    folder: Path
    streams: tuple[StreamInfo, ...]
    n_tags: int
    settings: Mapping[str, Any]
    versions: Mapping[str, str]

    def steps(self) -> Iterator[Step]:
        """The steps as they were written, in constant memory."""
        return (step for step, _ in self._read(self.streams))

    def outputs(self) -> list[Output]:
        """The events, actions and other outputs of the whole run, in the order written."""
        return [output for _, outputs in self._read([]) for output in outputs]

    def samples(self, stream_name: str) -> Samples:
        """One stream over the whole run, placed on the loop's clock as it was live."""
        by_name = {info.name: info for info in self.streams}
        if stream_name not in by_name:
            raise unknown_name("stream", stream_name, by_name)
        timeline = Timeline(by_name[stream_name])
        placed = [
            timeline.place(packet)
            for step, _ in self._read([timeline.info])
            for packet in step.packets.get(stream_name, [])
        ]
        return Samples.join([*placed, timeline.flush()])

    def frames(self) -> FrameLog:
        shown = [step.frames for step, _ in self._read([]) if len(step.frames)]
        return FrameLog.join(shown) if shown else FrameLog.empty(self.n_tags)

    def markers(self) -> list[Event]:
        return [marker for step, _ in self._read([]) for marker in step.markers]

    def _read(self, streams: Sequence[StreamInfo]) -> Iterator[tuple[Step, list[Output]]]:
        ids = {
            info.name: stream_id
            for stream_id, info in enumerate(self.streams, layout.FIRST_SIGNAL_ID)
            if info in streams
        }
        widths = {ids[info.name]: len(info.channels) for info in streams}
        widths[Log.FRAMES] = max(self.n_tags, 1)
        batch = _Batch(ids, widths, self.n_tags)
        path = self.folder / layout.DATA_FILE
        try:
            with path.open("rb") as file:
                for stream_id, content in xdf.read_sample_chunks(file, {*widths, *Log}):
                    if stream_id == Log.STEPS:
                        yield from map(batch.take_step, xdf.decode_texts(content))
                    else:
                        batch.add(stream_id, content)
        except OSError as error:
            raise InputError(f"Cannot read {path}: {error.strerror}.") from error
        except _SIGNS_OF_DAMAGE as error:
            raise InputError(
                f"{path} is damaged ({error}). pyxdf may still read its undamaged parts."
            ) from error


def open_recording(folder: str | Path) -> Recording:
    """Open a recording by its folder or its XDF file, also after a crash or while it grows."""
    folder = Path(folder)
    if folder.name == layout.DATA_FILE and folder.is_file():
        folder = folder.parent
    path = folder / layout.SETTINGS_FILE
    if not (path.is_file() and (folder / layout.DATA_FILE).is_file()):
        raise InputError(
            f"{folder} is not a recording. Name a folder that holds {layout.DATA_FILE} "
            f"and {layout.SETTINGS_FILE}."
        )
    text = read_text(path, max_bytes=MAX_DESCRIPTION_BYTES)
    try:
        about = json.loads(text)
        if about["format"] != layout.FORMAT:
            raise ValueError(f"its format is {about['format']!r}")
        if about["format_version"] <= layout.FORMAT_VERSION:
            streams = tuple(_stream_info(**stream) for stream in about["streams"])
            if not 0 <= (n_tags := int(about["n_tags"])) <= MAX_TAGS:
                raise ValueError(f"it lists {n_tags} tags")
            return Recording(folder, streams, n_tags, about["settings"], about["versions"])
    except _SIGNS_OF_DAMAGE as error:
        raise InputError(f"{path} does not describe a foveatag recording ({error}).") from error
    raise InputError(
        f"{folder} has recording format {about['format_version']}, but this foveatag reads up to "
        f"{layout.FORMAT_VERSION}. Upgrade foveatag."
    )


def _stream_info(name: str, sfreq: float, channels: list[dict[str, Any]]) -> StreamInfo:
    return StreamInfo(str(name), float(sfreq), tuple(Channel(**channel) for channel in channels))


class _Batch:
    """The samples that were saved together, to be dealt out to the steps listed after them."""

    def __init__(self, ids: Mapping[str, int], widths: Mapping[int, int], n_tags: int) -> None:
        self._ids, self._widths, self._n_tags = ids, widths, n_tags
        self._numbers: dict[int, tuple[FloatArray, FloatArray]] = {
            key: (np.empty(0), np.empty((0, width))) for key, width in widths.items()
        }
        self._texts: dict[int, deque[str]] = defaultdict(deque)

    def add(self, stream_id: int, content: memoryview) -> None:
        if stream_id in self._widths:
            self._numbers[stream_id] = xdf.decode_numbers(content, self._widths[stream_id])
        else:
            self._texts[stream_id] = deque(xdf.decode_texts(content))

    def take_step(self, text: str) -> tuple[Step, list[Output]]:
        contents = json.loads(text)
        packets = {
            name: [self._take_packet(self._ids[name], entry) for entry in entries]
            for name, entries in contents["packets"].items()
            if name in self._ids
        }
        n_frames, dtype = contents["frames"]
        times, levels = self._take(Log.FRAMES, n_frames)
        frames = FrameLog(times, levels[:, : self._n_tags].astype(dtype))
        markers: list[Any] = []
        outputs: list[Output] = []
        for log in contents["texts"]:
            decoded = decode_output(self._texts[log].popleft())
            (markers if log == Log.MARKERS else outputs).append(decoded)
        return Step(contents["time"], packets, frames, tuple(markers)), outputs

    def _take_packet(self, stream_id: int, entry: Mapping[str, Any]) -> Packet:
        stamps, rows = self._take(stream_id, entry["n"])
        for start, stop in entry.get("unstamped", ()):
            stamps[start:stop] = np.nan
        data = np.array(rows.T, dtype=entry.get("dtype", float), order="C")
        return Packet(data, stamps, entry["arrival"], entry.get("offset"))

    def _take(self, stream_id: int, count: int) -> tuple[FloatArray, FloatArray]:
        stamps, rows = self._numbers[stream_id]
        if not 0 <= count <= len(stamps):
            raise ValueError(f"a step lists {count} samples, but {len(stamps)} precede it")
        self._numbers[stream_id] = stamps[count:], rows[count:]
        return stamps[:count].copy(), rows[:count]
