"""Writes a run to disk as it goes."""

import math
import platform
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path
from typing import Any, Self

import numpy as np

from foveatag import __version__
from foveatag.acquisition.packets import Packet, Step, check_packet
from foveatag.acquisition.recording import layout, xdf
from foveatag.acquisition.recording.appending import AppendOnlyFile
from foveatag.acquisition.recording.layout import Log
from foveatag.acquisition.recording.outputs import to_json
from foveatag.acquisition.recording.tracks import SignalTrack, Track
from foveatag.errors import DeviceError, InputError, unknown_name
from foveatag.events import Action, Event
from foveatag.streams import Channel, StreamInfo
from foveatag.support.destinations import check_new_folder
from foveatag.support.storage import cannot_write, sync_to_disk

_SAVE_EVERY_SECONDS = 0.25
_SAVE_EVERY_STEPS = 100
_LIBRARIES = ("numpy", "scipy", "scikit-learn", "pylsl", "brainflow", "moderngl", "pygame-ce")
_LOG_OF_OUTPUT: dict[type, Log] = {Event: Log.EVENTS, Action: Log.ACTIONS}


class Recorder:
    """Saves every step of a run in `folder`, which must be new or empty.

    `settings` is anything that JSON can hold, and is the place for seeds.
    """

    def __init__(
        self,
        folder: str | Path,
        streams: Sequence[StreamInfo],
        *,
        n_tags: int,
        settings: Mapping[str, Any],
    ) -> None:
        self.folder = Path(folder)
        self._n_tags = n_tags
        self._logs = {log: Track(log) for log in Log}
        self._signals = {
            info.name: SignalTrack(stream_id, info)
            for stream_id, info in enumerate(streams, layout.FIRST_SIGNAL_ID)
        }
        if len(self._signals) < len(streams):
            names = [info.name for info in streams]
            raise InputError(f"Each stream of a recording needs a name of its own, not {names}.")
        self._tracks = [*self._signals.values(), *self._logs.values()]
        self._saved_at = -math.inf
        headers = self._headers()
        flags = (found.start() for found in re.finditer(xdf.UNBROKEN, headers))
        self._unbroken = dict(zip(self._signals.values(), flags, strict=False))
        self._file = self._create(_describe(streams, n_tags, settings), headers)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def write(self, step: Step, outputs: Sequence[object] = ()) -> None:
        """Add a step, and the events, actions or other dataclasses that came of it."""
        self._check(step)
        texts = [_encode(Log.MARKERS, marker, step) for marker in step.markers]
        texts += [_encode(_LOG_OF_OUTPUT.get(type(out), Log.OTHER), out, step) for out in outputs]
        contents = {
            "time": step.time,
            "packets": {name: self._add(name, packets) for name, packets in step.packets.items()},
            "frames": [len(step.frames), step.frames.levels.dtype.name],
            "texts": [log for log, _, _ in texts],
        }
        if len(step.frames):
            levels = step.frames.levels if self._n_tags else np.full((len(step.frames), 1), np.nan)
            self._logs[Log.FRAMES].add_numbers(step.frames.times, levels)
        for log, time, text in [*texts, (Log.STEPS, step.time, to_json(contents))]:
            self._logs[log].add_text(time, text)
        overdue = abs(step.time - self._saved_at) >= _SAVE_EVERY_SECONDS
        if overdue or self._logs[Log.STEPS].n_unsaved >= _SAVE_EVERY_STEPS:
            self._save([track.take_chunks() for track in self._tracks] + [xdf.boundary()])
            self._saved_at = step.time

    def close(self) -> None:
        if not self._file.closed:
            self._save([track.take_chunks() for track in self._tracks] + [xdf.boundary()])
            self._save([track.footer() for track in self._tracks])
            self._file.close()

    def _create(self, description: str, headers: bytes) -> AppendOnlyFile:
        check_new_folder(self.folder)
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with (self.folder / layout.SETTINGS_FILE).open("x", encoding="utf-8") as file:
                file.write(description)
                file.flush()
                sync_to_disk(file.fileno())
            return AppendOnlyFile(self.folder / layout.DATA_FILE, headers)
        except OSError as error:
            raise DeviceError(
                f"Cannot start a recording in {self.folder}: {error.strerror}. Name another folder."
            ) from error

    def _headers(self) -> bytes:
        headers = [xdf.file_header(), *(signal.header() for signal in self._signals.values())]
        for log in Log:
            if log is Log.FRAMES:
                names, kind = [f"tag {tag}" for tag in range(max(self._n_tags, 1))], "Stimulus"
            else:
                names, kind = ["json"], "Log" if log in (Log.STEPS, Log.OTHER) else "Markers"
            info = StreamInfo(log.stream_name, 0.0, tuple(Channel(n, "stim", "") for n in names))
            headers.append(xdf.stream_header(log, info, kind=kind, text=log is not Log.FRAMES))
            headers.append(xdf.clock_offset(log, 0.0, 0.0))
        return b"".join(headers)

    def _check(self, step: Step) -> None:
        if self._file.closed:
            raise DeviceError(f"The recording in {self.folder} has ended. Start a new one.")
        if len(step.frames) and step.frames.n_tags != self._n_tags:
            raise InputError(f"The recording has {self._n_tags} tags, not {step.frames.n_tags}.")
        for name, packets in step.packets.items():
            if name not in self._signals:
                raise unknown_name("stream", name, self._signals)
            for packet in packets:
                check_packet(packet, self._signals[name].info)

    def _add(self, name: str, packets: list[Packet]) -> list[dict[str, Any]]:
        return [self._signals[name].add_packet(packet) for packet in packets]

    def _save(self, chunks: list[bytes]) -> None:
        try:
            for signal in [signal for signal in self._unbroken if signal.has_gaps]:
                self._file.amend(self._unbroken.pop(signal), xdf.WITH_GAPS)
            self._file.append(b"".join(chunks))
        except OSError as error:
            self._file.close()
            raise cannot_write(self.folder, error) from error


def _encode(log: Log, output: object, step: Step) -> tuple[Log, float, str]:
    if not hasattr(output, "__dataclass_fields__"):
        raise InputError(f"Markers and outputs must be dataclasses, not {type(output).__name__}.")
    time = getattr(output, "time", None)
    has_time = isinstance(time, float | int) and math.isfinite(time)
    return log, time if has_time and time is not None else step.time, to_json(output)


def _describe(streams: Sequence[StreamInfo], n_tags: int, settings: Mapping[str, Any]) -> str:
    versions = {"foveatag": __version__, "python": platform.python_version()}
    for library in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            versions[library] = metadata.version(library)
    description = {
        "format": layout.FORMAT,
        "format_version": layout.FORMAT_VERSION,
        "started": datetime.now(UTC).isoformat(timespec="seconds"),
        "system": platform.system(),
        "versions": versions,
        "settings": settings,
        "n_tags": n_tags,
        "streams": [asdict(info) for info in streams],
    }
    return to_json(description, indent=2) + "\n"
