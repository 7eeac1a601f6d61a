"""What a recording's folder holds, and which stream of its XDF file holds what."""

from enum import IntEnum
from pathlib import Path

FORMAT = "foveatag recording"
FORMAT_VERSION = 1
DATA_FILE = "recording.xdf"
SETTINGS_FILE = "settings.json"
FIRST_SIGNAL_ID = 101


def is_recording_folder(path: Path) -> bool:
    return (path / DATA_FILE).is_file()


class Log(IntEnum):
    """The streams that the loop itself fills, by their XDF stream id.

    Each sample of STEPS is JSON that says how much of the other streams belongs to one step. It is
    written after them, so a step that is listed is complete.
    """

    FRAMES = 1
    MARKERS = 2
    EVENTS = 3
    ACTIONS = 4
    OTHER = 5
    STEPS = 6

    @property
    def stream_name(self) -> str:
        return f"foveatag.{self.name.lower()}"
