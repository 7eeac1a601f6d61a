"""Lossless video: a lossy codec would smear the fine detail that carries the codes."""

import warnings
from pathlib import Path
from typing import Self

import cv2

from foveatag.arrays import Picture
from foveatag.errors import DeviceError, FoveatagWarning, InputError
from foveatag.pictures import check_picture
from foveatag.segmentation.media.frames import checked_fps, quiet_opencv
from foveatag.segmentation.media.picture_files import write_picture

_CONTAINERS = (".mkv", ".avi")


class VideoWriter:
    """Writes FFV1 to an `.mkv` or `.avi` file, or numbered PNGs to a path with no suffix.

    What is at `path` already is never overwritten.
    """

    def __init__(self, path: str | Path, *, fps: float) -> None:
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
        self._encoder: cv2.VideoWriter | None = None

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
        if self._encoder is not None:
            self._encoder.release()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _encode(self, picture: Picture) -> None:
        bgr = cv2.cvtColor(picture, cv2.COLOR_RGB2BGR)
        # OpenCV would drop the last row or column of an odd size.
        extra_row, extra_column = bgr.shape[0] % 2, bgr.shape[1] % 2
        bgr = cv2.copyMakeBorder(bgr, 0, extra_row, 0, extra_column, cv2.BORDER_CONSTANT)
        if self._encoder is None:
            self._encoder = self._open((bgr.shape[1], bgr.shape[0]))
            if extra_row or extra_column:
                warnings.warn(
                    f"Video needs an even size, so {self.path} is padded with black to "
                    f"{bgr.shape[1]} x {bgr.shape[0]}. A folder of frames keeps any size.",
                    FoveatagWarning,
                    stacklevel=3,
                )
        # OpenCV 4 returns None, whatever happened.
        if not self._encoder.isOpened() or self._encoder.write(bgr) is False:
            raise DeviceError(
                f"Cannot write frame {self.n_frames} to {self.path}. Check that the folder is "
                "writable, the disk has room and the writer is still open."
            )

    def _open(self, size: tuple[int, int]) -> cv2.VideoWriter:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        codec = cv2.VideoWriter.fourcc(*"FFV1")
        with quiet_opencv():
            return cv2.VideoWriter(str(self.path.resolve()), cv2.CAP_FFMPEG, codec, self.fps, size)
