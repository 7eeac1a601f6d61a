"""Gives back the steps of a recorded run, exactly, one at a time."""

import json
import struct
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from foveatag.acquisition.packets import Step
from foveatag.acquisition.recording import layout
from foveatag.acquisition.recording.batches import Batch, read_batches
from foveatag.acquisition.recording.layout import Log
from foveatag.acquisition.recording.outputs import Output
from foveatag.acquisition.timeline import Timeline
from foveatag.errors import InputError, unknown_name
from foveatag.events import Action, Event
from foveatag.frames import FrameLog
from foveatag.streams import Channel, Samples, StreamInfo
from foveatag.support.text import read_text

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
        ids = {info.name: self._id_of(info) for info in self.streams}
        with self._batches(Log.FRAMES, Log.MARKERS, *ids.values()) as batches:
            for batch in batches:
                for entry in batch.step_entries():
                    yield batch.take_step(entry, ids)

    def outputs(self) -> list[Output]:
        """The events, actions and other outputs of the whole run, in the order written."""
        with self._batches(Log.EVENTS, Log.ACTIONS, Log.OTHER) as batches:
            return [
                batch.take_output(log)
                for batch in batches
                for entry in batch.step_entries()
                for log in entry["texts"]
                if log != Log.MARKERS
            ]

    def samples(self, stream_name: str) -> Samples:
        """One stream over the whole run, placed on the loop's clock as it was live."""
        return Samples.join(list(self.sample_chunks(stream_name)))

    def sample_chunks(self, stream_name: str) -> Iterator[Samples]:
        """The same as `samples`, a chunk at a time, in constant memory."""
        by_name = {info.name: info for info in self.streams}
        if stream_name not in by_name:
            raise unknown_name("stream", stream_name, by_name)
        timeline, stream_id = Timeline(by_name[stream_name]), self._id_of(by_name[stream_name])
        with self._batches(stream_id) as batches:
            for batch in batches:
                chunks = [
                    timeline.place(batch.take_packet(stream_id, packet))
                    for entry in batch.step_entries()
                    for packet in entry["packets"].get(stream_name, ())
                ]
                if chunks:
                    yield Samples.join(chunks)
        yield timeline.flush()

    def frames(self) -> FrameLog:
        with self._batches(Log.FRAMES) as batches:
            return FrameLog.join([FrameLog.empty(self.n_tags), *(b.all_frames() for b in batches)])

    def markers(self) -> list[Event]:
        return self._all_of(Log.MARKERS)

    def events(self) -> list[Event]:
        """The events among the outputs, without the cost of reading the rest."""
        return self._all_of(Log.EVENTS)

    def actions(self) -> list[Action]:
        """The actions among the outputs, without the cost of reading the rest."""
        return self._all_of(Log.ACTIONS)

    def _id_of(self, info: StreamInfo) -> int:
        return layout.FIRST_SIGNAL_ID + self.streams.index(info)

    def _all_of(self, log: Log) -> list[Any]:
        with self._batches(log) as batches:
            return [output for batch in batches for output in batch.all_outputs(log)]

    @contextmanager
    def _batches(self, *stream_ids: int) -> Iterator[Iterator[Batch]]:
        """The file's batches with only these streams. Damage found in them is an `InputError`."""
        path = self.folder / layout.DATA_FILE
        widths = {self._id_of(info): len(info.channels) for info in self.streams}
        try:
            with path.open("rb") as file:
                yield read_batches(file, set(stream_ids), widths, self.n_tags)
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
