"""Video files, animated pictures and folders of frames, read a frame at a time."""

import math
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from PIL import Image, ImageSequence

from foveatag.errors import FoveatagWarning, InputError
from foveatag.segmentation.media.camera import Camera
from foveatag.segmentation.media.frames import DEFAULT_FPS, Video, VideoFrame, checked_fps, sane_fps
from foveatag.segmentation.media.picture_files import (
    FORMATS,
    MAX_PIXELS,
    opened_image,
    pictures_in,
    read_picture,
)
from foveatag.support.arrays import Picture

if TYPE_CHECKING:
    import av
    from av.video.reformatter import VideoReformatter

MAX_ANIMATION_FRAMES = 100_000
_ANIMATED_FORMATS = ("GIF", "PNG", "WEBP")
# FFmpeg would play a text file, and follow a playlist to other files.
_NOT_VIDEO = {"tty", "hls", "dash", "concat"}


def open_video(source: int | str | Path, *, fps: float | None = None) -> Video:
    """Open a camera by its number, a video file, an animated picture, or a folder of frames.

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
    if is_animated(path):
        return _Animation(path, fps)
    if path.suffix.lower() in FORMATS:
        return _PictureSequence([path], fps or DEFAULT_FPS)
    return _VideoFile(path, fps)


def is_animated(path: Path) -> bool:
    """Whether this is a GIF, PNG or WebP file of several frames."""
    if path.suffix.lower() not in (*FORMATS, ".apng"):
        return False
    with opened_image(path) as image:
        return image.format in _ANIMATED_FORMATS and getattr(image, "is_animated", False)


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


class _Animation(Video):
    """Timed as browsers play it. Transparent parts become white."""

    def __init__(self, path: Path, fps: float | None) -> None:
        self._path = path
        with opened_image(path) as image:
            self.size, self.n_frames = image.size, getattr(image, "n_frames", 1)
            if self.n_frames > MAX_ANIMATION_FRAMES:
                raise InputError(f"{path} has over {MAX_ANIMATION_FRAMES:,} frames. Shorten it.")
            # GIF counts the repeats and the others the plays. To all, 0 is for ever.
            count = image.info.get("loop")
            self.loops = count is not None and (image.format == "GIF" or count != 1)
            seconds = [1 / fps if fps else _duration(one) for one in ImageSequence.Iterator(image)]
        self._times = np.cumsum([0, *seconds]).tolist()
        self.fps = fps or len(seconds) / self._times[-1]

    def __iter__(self) -> Iterator[VideoFrame]:
        with opened_image(self._path) as image:
            for index, frame in enumerate(ImageSequence.Iterator(image)):
                paper = Image.new("RGBA", frame.size, "white")
                paper.alpha_composite(frame.convert("RGBA"))
                yield VideoFrame(np.array(paper.convert("RGB")), self._times[index], index)


def _duration(frame: Image.Image) -> float:
    frame.load()  # A WebP frame tells its duration only then.
    milliseconds = frame.info.get("duration", 0)
    return milliseconds / 1000 if milliseconds > 10 else 0.1


class _VideoFile(Video):
    """Read by PyAV, since not every build of OpenCV has FFmpeg."""

    def __init__(self, path: Path, fps: float | None) -> None:
        self._path = path
        self._keeps_own_timing = fps is None
        with self._stream() as stream:
            first = next(_decoded(stream), None)
            if first is None:
                raise self._unreadable()
            own_fps = sane_fps(stream.average_rate) or sane_fps(stream.guessed_rate) or DEFAULT_FPS
            self.fps = fps or own_fps
            self._start = first.time or 0.0
            self._stored_size = first.width, first.height
            # Phones store upright video on its side.
            self._quarter_turns = round(first.rotation / 90) % 4
            self.size = (
                (first.height, first.width) if self._quarter_turns % 2 else self._stored_size
            )
            self.n_frames = stream.frames or round(_seconds(stream) * own_fps) or None

    def __iter__(self) -> Iterator[VideoFrame]:
        return self.frames_from(-math.inf)

    def frames_from(self, seconds: float) -> Iterator[VideoFrame]:
        from av.video.reformatter import VideoReformatter

        # Seeking is inexact in many files, so earlier frames are decoded, though not converted.
        time, n_read, converter = -1 / self.fps, 0, VideoReformatter()
        with self._stream() as stream:
            for n_read, frame in enumerate(_decoded(stream), start=1):
                # Phones vary their frame rate, so a frame's own stamp counts where it is sound.
                stamp = -math.inf if frame.time is None else frame.time - self._start
                time = stamp if self._keeps_own_timing and stamp > time else time + 1 / self.fps
                if time >= seconds:
                    yield VideoFrame(self._upright(frame, converter), time, n_read - 1)
        self._warn_if_cut_short(n_read, time)

    def _upright(self, frame: "av.VideoFrame", converter: "VideoReformatter") -> Picture:
        stored = converter.reformat(frame, *self._stored_size, format="rgb24").to_ndarray()
        return np.ascontiguousarray(np.rot90(stored, self._quarter_turns), np.uint8)

    @contextmanager
    def _stream(self) -> Iterator["av.VideoStream"]:
        import av

        options = {"protocol_whitelist": "file", "max_pixels": str(MAX_PIXELS)}
        try:
            container = av.open(
                f"file:{self._path.resolve()}", options=options, metadata_errors="ignore"
            )
        except av.FFmpegError as error:
            raise self._unreadable() from error
        with container:
            stream = container.streams.best("video")
            is_video = isinstance(stream, av.VideoStream) and stream.codec_context is not None
            if container.format.name in _NOT_VIDEO or not is_video:
                raise self._unreadable()
            assert isinstance(stream, av.VideoStream)
            if stream.width * stream.height > MAX_PIXELS:
                raise InputError(f"{self._path} has over {MAX_PIXELS:,} pixels. Scale it down.")
            yield stream

    def _unreadable(self) -> InputError:
        return InputError(
            f"{self._path} is not a video that can be read: it is damaged, empty or of an "
            "unknown codec. Convert it to MP4 (H.264), or give a folder of frames."
        )

    def _warn_if_cut_short(self, n_read: int, time: float) -> None:
        # Some containers only estimate their frame count.
        if self.n_frames and max(n_read, time * self.fps) < 0.95 * self.n_frames - 2:
            warnings.warn(
                f"{self._path} ended after {n_read} of {self.n_frames} frames. It may be damaged.",
                FoveatagWarning,
                stacklevel=3,
            )


def _decoded(stream: "av.VideoStream") -> Iterator["av.VideoFrame"]:
    """The frames that can be read. As in a player, a damaged packet is passed over."""
    import av

    container = stream.container
    assert isinstance(container, av.container.InputContainer)
    with suppress(av.FFmpegError):
        for packet in container.demux(stream):
            with suppress(av.InvalidDataError):
                yield from stream.decode(packet)


def _seconds(stream: "av.VideoStream") -> float:
    """The stated length, or 0. The sound may run on after the pictures."""
    if stream.duration and stream.time_base:
        return float(stream.duration * stream.time_base)
    if stated := re.fullmatch(r"(\d+):(\d+):(\d+\.?\d*)", stream.metadata.get("DURATION", "")):
        return 3600 * int(stated[1]) + 60 * int(stated[2]) + float(stated[3])
    return (getattr(stream.container, "duration", None) or 0) / 1e6
