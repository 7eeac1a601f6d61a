"""Lossless video: a lossy codec would smear the fine detail that carries the codes."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Self, cast

import cv2
import numpy as np

from foveatag.errors import DeviceError, FoveatagWarning, InputError
from foveatag.segmentation.media.frames import checked_fps
from foveatag.segmentation.media.picture_files import write_picture
from foveatag.support.arrays import Picture
from foveatag.support.pictures import check_picture

if TYPE_CHECKING:
    import av

_CONTAINERS = {".mkv": "matroska", ".avi": "avi"}
_SLICED_SIDE = 64


class VideoWriter:
    """Writes FFV1 to an `.mkv` or `.avi` file, or numbered PNGs to a path with no suffix.

    With `quick`, an `.mkv` gets lossless H.264 in RGB, which is as exact and three times as
    quick, if PyAV has that encoder. What is at `path` already is never overwritten.
    """

    def __init__(self, path: str | Path, *, fps: float, quick: bool = False) -> None:
        self.path, self.fps, self.n_frames = Path(path), checked_fps(fps), 0
        if self.path.suffix and self.path.suffix.lower() not in _CONTAINERS:
            raise InputError(
                f"Lossless video goes in .mkv, .avi or a folder, not {self.path.suffix}. "
                f"Try {self.path.with_suffix('.mkv')}."
            )
        is_empty_folder = self.path.is_dir() and not any(self.path.iterdir())
        if self.path.exists() and not is_empty_folder:
            raise InputError(f"{self.path} exists already. Choose another name, or delete it.")
        self._shape: tuple[int, ...] | None = None
        self._quick, self._is_closed = quick and self.path.suffix.lower() == ".mkv", False
        self._file: av.container.OutputContainer | None = None

    def write(self, picture: Picture) -> None:
        check_picture(picture)
        self._shape = self._shape or picture.shape
        if picture.shape != self._shape:
            raise InputError(
                f"Frame {self.n_frames} has shape {picture.shape}, but the first had "
                f"{self._shape}. Give frames of one size."
            )
        if self.path.suffix:
            self._encode(picture)
        else:
            write_picture(self.path / f"{self.n_frames:06d}.png", picture)
        self.n_frames += 1

    def close(self) -> None:
        was_open, self._is_closed = not self._is_closed, True
        if was_open and self._file is not None:
            with self._explained(), self._file as file:
                file.mux(file.streams.video[0].encode(None))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _encode(self, picture: Picture) -> None:
        import av

        # Players and later conversions often need an even size.
        extra_row, extra_column = picture.shape[0] % 2, picture.shape[1] % 2
        if extra_row or extra_column:
            picture = np.pad(picture, [(0, extra_row), (0, extra_column), (0, 0)])
        with self._explained():
            if self._is_closed:
                raise OSError("it is closed")
            self._file = self._file or self._open(picture.shape[1], picture.shape[0])
            stream = self._file.streams.video[0]
            frame = av.VideoFrame(stream.width, stream.height, "bgr0")
            # Straight into the frame's memory, by a call that lets go of the GIL.
            rows = np.frombuffer(cast(bytearray, frame.planes[0]), np.uint8).reshape(
                stream.height, -1, 4
            )
            cv2.cvtColor(picture, cv2.COLOR_RGB2BGRA, rows[:, : stream.width])
            frame.pts = self.n_frames
            self._file.mux(stream.encode(frame))
        if (extra_row or extra_column) and not self.n_frames:
            warnings.warn(
                f"Video needs an even size, so {self.path} is padded with black to "
                f"{stream.width} x {stream.height}. A folder of frames keeps any size.",
                FoveatagWarning,
                stacklevel=3,
            )

    def _open(self, width: int, height: int) -> "av.container.OutputContainer":
        import av

        self.path.parent.mkdir(parents=True, exist_ok=True)
        file = av.open(f"file:{self.path.resolve()}", "w", _CONTAINERS[self.path.suffix.lower()])
        rate = Fraction(self.fps).limit_denominator(10_000)
        if self._quick and "libx264rgb" in av.codecs_available:
            codec, options = "libx264rgb", {"qp": "0", "preset": "ultrafast"}
        else:
            # Level 3 cuts a frame into slices, which cores encode side by side.
            is_large = min(width, height) >= _SLICED_SIDE
            codec, options = "ffv1", {"level": "3"} if is_large else {}
        stream = file.add_stream(codec, rate, options, width=width, height=height, pix_fmt="bgr0")
        stream.codec_context.thread_type = "AUTO"
        return file

    @contextmanager
    def _explained(self) -> Iterator[None]:
        import av

        try:
            yield
        except (OSError, av.FFmpegError) as error:
            raise DeviceError(
                f"Cannot write frame {self.n_frames} to {self.path} ({error.strerror or error}). "
                "Check that the folder is writable, the disk has room and the writer is still open."
            ) from error
