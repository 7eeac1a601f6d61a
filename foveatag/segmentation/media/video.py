"""Video files and folders of frames, read a frame at a time."""

import itertools
import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import cv2
import numpy as np

from foveatag.errors import FoveatagWarning, InputError
from foveatag.segmentation.media.camera import Camera
from foveatag.segmentation.media.frames import (
    DEFAULT_FPS,
    Video,
    VideoFrame,
    checked_fps,
    quiet_opencv,
    stated_fps,
)
from foveatag.segmentation.media.picture_files import FORMATS, pictures_in, read_picture

_TEXT_AS_VIDEO = cv2.VideoWriter.fourcc(*"ansi")  # FFmpeg would play a text file.


def open_video(source: int | str | Path, *, fps: float | None = None) -> Video:
    """Open a camera by its number, a video file, or a folder of frames.

    `fps` replaces a file's own timing, and is the rate of a folder (30 unless given).
    """
    path = Path(str(source))
    is_number = isinstance(source, str) and source.isdecimal() and not path.exists()
    if isinstance(source, int) or is_number:
        if fps is not None:
            raise InputError(f"A camera keeps its own frame rate, so {fps:g} cannot be set.")
        return Camera(int(str(source)))
    fps = None if fps is None else checked_fps(fps)
    if path.is_dir():
        return _PictureSequence(pictures_in(path), fps or DEFAULT_FPS)
    if not path.is_file():
        raise InputError(
            f"There is no video {source}. Give a video file, a folder of frames or a camera number."
        )
    if FORMATS.get(path.suffix.lower(), "GIF") != "GIF":
        return _PictureSequence([path], fps or DEFAULT_FPS)
    return _VideoFile(path, fps)


class _PictureSequence(Video):
    def __init__(self, paths: list[Path], fps: float) -> None:
        self._paths = paths
        height, width = read_picture(paths[0]).shape[:2]
        self.fps, self.size, self.n_frames = fps, (width, height), len(paths)

    def __iter__(self) -> Iterator[VideoFrame]:
        return self.frames_from(0)

    def frames_from(self, seconds: float) -> Iterator[VideoFrame]:
        for index, path in enumerate(self._paths):
            if index / self.fps < seconds:
                continue
            picture = read_picture(path)
            if picture.shape[1::-1] != self.size:
                raise InputError(
                    f"{path} is {picture.shape[1]} x {picture.shape[0]}, but the first frame is "
                    f"{self.size[0]} x {self.size[1]}. Keep frames of one size in the folder."
                )
            yield VideoFrame(picture, index / self.fps, index)


class _VideoFile(Video):
    def __init__(self, path: Path, fps: float | None) -> None:
        self._path = path
        self._keeps_own_timing = fps is None
        with self._capture() as capture:
            has_frame, first = capture.read()
            if not has_frame or capture.get(cv2.CAP_PROP_FOURCC) == _TEXT_AS_VIDEO:
                raise InputError(
                    f"{path} is not a video that can be read: it is damaged, empty or of an "
                    "unknown codec. Convert it to MP4 (H.264), or give a folder of frames."
                )
            self.fps = fps or stated_fps(capture) or DEFAULT_FPS
            self.size = first.shape[1], first.shape[0]
            count = capture.get(cv2.CAP_PROP_FRAME_COUNT)
            self.n_frames = round(count) if 0 < count < 2**31 else None

    def __iter__(self) -> Iterator[VideoFrame]:
        return self.frames_from(-math.inf)

    def frames_from(self, seconds: float) -> Iterator[VideoFrame]:
        # Seeking is inexact in many files, so earlier frames are decoded, though not converted.
        time = -1 / self.fps
        with self._capture() as capture:
            for index in itertools.count():
                if not capture.grab():
                    break
                # Phones vary their frame rate, so a frame's own stamp counts where it is sound.
                stamp = capture.get(cv2.CAP_PROP_POS_MSEC) / 1000
                time = stamp if self._keeps_own_timing and stamp > time else time + 1 / self.fps
                if time >= seconds:
                    has_frame, bgr = capture.retrieve()
                    if not has_frame:
                        break
                    picture = np.asarray(cv2.cvtColor(bgr, cv2.COLOR_BGR2RGB), np.uint8)
                    yield VideoFrame(picture, time, index)
        self._warn_if_cut_short(index, time)

    @contextmanager
    def _capture(self) -> Iterator[cv2.VideoCapture]:
        with quiet_opencv():
            # An absolute path cannot be taken for a network address.
            capture = cv2.VideoCapture(str(self._path.resolve()), cv2.CAP_FFMPEG)
        try:
            yield capture
        finally:
            capture.release()

    def _warn_if_cut_short(self, n_read: int, time: float) -> None:
        # Some containers only estimate their frame count.
        if self.n_frames and max(n_read, time * self.fps) < 0.95 * self.n_frames - 2:
            warnings.warn(
                f"{self._path} ended after {n_read} of {self.n_frames} frames. It may be damaged.",
                FoveatagWarning,
                stacklevel=3,
            )
