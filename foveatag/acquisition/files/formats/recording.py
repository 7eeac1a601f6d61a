"""foveatag's own recordings, seen like any other signal file."""

from pathlib import Path

from foveatag.acquisition.files.contents import SignalFile, Stream, chief_first
from foveatag.acquisition.recording import layout, open_recording
from foveatag.errors import InputError
from foveatag.events import Event


def is_recording(path: Path) -> bool:
    is_its_data = path.name == layout.DATA_FILE and path.with_name(layout.SETTINGS_FILE).is_file()
    return path.is_dir() or is_its_data


def read_recording(path: Path) -> SignalFile:
    recording = open_recording(path)
    if not recording.streams:
        raise InputError(f"{path} was recorded without an amplifier, and holds no signals.")
    streams = [Stream(info, recording.samples(info.name)) for info in recording.streams]
    actions = [Event(action.time, "action", action.name) for action in recording.actions()]
    events = (*recording.markers(), *recording.events(), *actions)
    frames = recording.frames()
    shown = frames if len(frames) and frames.n_tags else None
    return SignalFile("foveatag recording", chief_first(streams), events, shown)
