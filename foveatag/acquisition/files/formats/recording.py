"""foveatag's own recordings, seen like any other signal file."""

from pathlib import Path, PurePath
from typing import Any

import numpy as np

from foveatag.acquisition.channels import Column
from foveatag.acquisition.files.contents import RunLog, SignalFile, Stream, chief_first
from foveatag.acquisition.files.on_disk import Spool
from foveatag.acquisition.files.options import ReadOptions
from foveatag.acquisition.files.streams import events_by_channel, make_stream
from foveatag.acquisition.files.triggers import told_apart
from foveatag.acquisition.recording import Recording, layout, open_recording
from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.streams import StreamInfo
from foveatag.support.storage import read_stored


def is_recording(path: Path) -> bool:
    is_its_data = path.name == layout.DATA_FILE and path.with_name(layout.SETTINGS_FILE).is_file()
    return path.is_dir() or is_its_data


def read_recording(path: Path, options: ReadOptions | None = None) -> SignalFile:
    recording = open_recording(path)
    if not recording.streams:
        raise InputError(f"{path} was recorded without an amplifier, and holds no signals.")
    names = {name: None for info in recording.streams for name in info.channel_names}
    options = (options or ReadOptions()).for_channels(list(names))
    streams = [_stream(recording, info, options) for info in recording.streams]
    triggers = told_apart(
        {name: found for one in streams for name, found in events_by_channel(one, options).items()}
    )
    actions = [Event(action.time, "action", action.name) for action in recording.actions()]
    run = run_log(recording)
    events = (*run.markers, *recording.events(), *actions, *triggers)
    frames = recording.frames()
    shown = frames if len(frames) and frames.n_tags else None
    simulated = bool(recording.settings.get("simulated"))
    return SignalFile("foveatag recording", chief_first(streams), events, shown, run, simulated)


def _stream(recording: Recording, info: StreamInfo, options: ReadOptions) -> Stream:
    spool = Spool(len(info.channels))
    times: list[np.ndarray] = [np.empty(0)]
    for chunk in recording.sample_chunks(info.name):
        spool.add(chunk.data)
        times.append(chunk.times)
    columns = [Column(one.name, one.type, one.unit or "counts") for one in info.channels]
    data = spool.finish()
    return make_stream(info.name, info.sfreq, data, columns, options, times=np.concatenate(times))


def run_log(recording: Recording) -> RunLog:
    markers = tuple(recording.markers())
    names = {marker.name for marker in markers if marker.kind == "schedule" and marker.name}
    files = [recording.folder / name for name in sorted(names) if PurePath(name).name == name]
    schedules = {file.name: _schedule(file) for file in files if file.is_file()}
    participant = recording.settings.get("participant")
    return RunLog(markers, schedules, None if participant is None else str(participant))


def _schedule(path: Path) -> dict[str, Any]:
    stored = read_stored(path)
    held = {name: array.tolist() for name, array in stored.arrays.items()} | dict(stored.fields)
    return {key: held[key] for key in ("codes", "bit_rate", "frequencies", "phases") if key in held}
