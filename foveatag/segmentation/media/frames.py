"""What every source of video has in common."""

import itertools
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Self, SupportsFloat

import cv2

from foveatag.errors import InputError
from foveatag.support.arrays import Picture

DEFAULT_FPS = 30.0
MAX_FPS = 10_000.0


@dataclass(frozen=True, eq=False)
class VideoFrame:
    """A picture at `time`: seconds into a file, or a camera's `SystemClock` time of arrival."""

    picture: Picture
    time: float
    index: int


class Video(ABC):
    """Frames, one at a time. `size` is (width, height); `n_frames` is None where unknown."""

    fps: float
    size: tuple[int, int]
    n_frames: int | None = None
    is_live = False
    loops = False
    """Whether a player would repeat it by itself, as it does most GIFs."""

    @abstractmethod
    def __iter__(self) -> Iterator[VideoFrame]: ...

    def frames_from(self, seconds: float) -> Iterator[VideoFrame]:
        """The frames from this time on."""
        return itertools.dropwhile(lambda frame: frame.time < seconds, self)

    def first_frame(self, seconds: float = 0.0) -> VideoFrame:
        """The first from this time on."""
        for frame in self.frames_from(seconds):
            return frame
        raise InputError(f"The video ends before {seconds:g} s. Start earlier.")

    def close(self) -> None:  # noqa: B027 (Files are open only while they are read.)
        """Free the device, if there is one."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def checked_fps(fps: float) -> float:
    if not 0 < fps <= MAX_FPS:
        raise InputError(f"The frame rate must be above 0 and at most {MAX_FPS:g}, not {fps}.")
    return float(fps)


def sane_fps(stated: SupportsFloat | None) -> float | None:
    """The rate that a file or driver states, unless it cannot be one."""
    return float(stated) if stated and 0 < float(stated) <= MAX_FPS else None


def stated_fps(capture: cv2.VideoCapture) -> float | None:
    return sane_fps(capture.get(cv2.CAP_PROP_FPS))


@contextmanager
def quiet_opencv() -> Iterator[None]:
    """Keep OpenCV's own complaints off the terminal: our errors say it better."""
    logging: Any = getattr(cv2.utils, "logging", cv2)  # Where OpenCV 5 and 4 keep it.
    level = logging.getLogLevel()
    logging.setLogLevel(0)
    try:
        yield
    finally:
        logging.setLogLevel(level)
