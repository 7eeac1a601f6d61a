"""A live camera. Its driver may block for good, so only a thread of its own reads it."""

import atexit
import itertools
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator

import cv2
import numpy as np

from foveatag.clock import SystemClock
from foveatag.errors import DeviceError, FoveatagWarning, InputError
from foveatag.segmentation.media.frames import (
    DEFAULT_FPS,
    Video,
    VideoFrame,
    quiet_opencv,
    stated_fps,
)

MAX_INDEX = 99  # OpenCV reads the hundreds as the choice of a driver.
PERMISSION_SECONDS = 30.0
_ASK_AGAIN_SECONDS = 0.5
_MJPG = cv2.VideoWriter.fourcc(*"MJPG")
_RETRY_SECONDS = 0.02
_FAILED_READS_UNTIL_LOST = 50
_WAKING_FACTOR = 3  # A camera takes longer over its first frame than over the others.


class Camera(Video):
    """The newest frames of camera `index`. Frames that nobody asked for in time are skipped.

    `size` is a wish, (width, height). `timeout` is the longest wait for a frame, in seconds.
    `open_capture` can put anything like `cv2.VideoCapture` in the driver's place.
    """

    is_live = True

    def __init__(
        self,
        index: int = 0,
        *,
        size: tuple[int, int] = (1280, 720),
        timeout: float = 3.0,
        open_capture: Callable[[int], cv2.VideoCapture] = cv2.VideoCapture,
    ) -> None:
        if not 0 <= index <= MAX_INDEX:
            raise InputError(f"Cameras are numbered from 0 to {MAX_INDEX}, not {index}.")
        if not 0 < timeout <= 3600:
            raise InputError(f"The timeout must be above 0 and at most 3600 s, not {timeout}.")
        self._index, self._timeout = index, timeout
        self._clock = SystemClock()
        self._changed = threading.Condition()
        self._closed = threading.Event()
        self._frame: VideoFrame | None = None
        self._fault: str | None = None
        permitted = _open_with_permission(open_capture, index) if sys.platform == "darwin" else None
        self._thread = threading.Thread(
            target=self._run,
            args=(lambda: permitted or open_capture(index), size),
            name=f"camera {index}",
            daemon=True,
        )
        self._thread.start()
        atexit.register(self.close)
        try:
            self._wait_for_frame_after(-1, timeout * _WAKING_FACTOR)
            height, width = self.newest().picture.shape[:2]
        except BaseException:
            self.close()
            raise
        self.size = width, height

    def newest(self) -> VideoFrame:
        """The latest frame, at once. Its `index` tells whether it is a new one."""
        frame = self._frame
        if self._fault:
            raise DeviceError(f"Camera {self._index} {self._fault}")
        if frame is None or self._clock.now() - frame.time > self._timeout:
            raise DeviceError(
                f"Camera {self._index} has sent no picture for {self._timeout:g} s or more. "
                "Plug it in again, and close other programs that use it."
            )
        return frame

    def __iter__(self) -> Iterator[VideoFrame]:
        while not self._closed.is_set():
            frame = self.newest()
            yield frame
            self._wait_for_frame_after(frame.index, self._timeout)

    def close(self) -> None:
        atexit.unregister(self.close)
        self._closed.set()
        with self._changed:
            self._changed.notify_all()
        self._thread.join(timeout=0.5)

    def _wait_for_frame_after(self, index: int, seconds: float) -> None:
        def is_over() -> bool:
            is_new = self._frame is not None and self._frame.index > index
            return is_new or self._fault is not None or self._closed.is_set()

        with self._changed:
            self._changed.wait_for(is_over, seconds)

    def _run(self, open_capture: Callable[[], cv2.VideoCapture], size: tuple[int, int]) -> None:
        try:
            with quiet_opencv():
                capture = open_capture()
            try:
                fault = self._stream(capture, size)
            finally:
                capture.release()
        except Exception as error:  # Whoever waits for a frame must hear of it.
            fault = f"failed ({error}). Plug it in again."
        with self._changed:
            self._fault = fault
            self._changed.notify_all()

    def _stream(self, capture: cv2.VideoCapture, size: tuple[int, int]) -> str:
        """Publish frames for as long as they come, and return why they ended."""
        if not capture.isOpened():
            return (
                "cannot be opened. Check that it is plugged in, that no other program uses it and "
                "that this one has permission; or try another number, or a video file."
            )
        # Uncompressed, most USB cameras manage only 10 frames a second at 720p.
        # V4L2 needs the format before the size, and DirectShow forgets it when a size is set.
        capture.set(cv2.CAP_PROP_FOURCC, _MJPG)
        capture.set(cv2.CAP_PROP_FRAME_WIDTH, size[0])
        capture.set(cv2.CAP_PROP_FRAME_HEIGHT, size[1])
        capture.set(cv2.CAP_PROP_FOURCC, _MJPG)
        self.fps = stated_fps(capture) or DEFAULT_FPS
        indices, n_failed = itertools.count(), 0
        while not self._closed.is_set():
            has_frame, bgr = capture.read()
            n_failed = 0 if has_frame else n_failed + 1
            if has_frame:
                picture = np.asarray(cv2.cvtColor(bgr, cv2.COLOR_BGR2RGB), np.uint8)
                with self._changed:
                    self._frame = VideoFrame(picture, self._clock.now(), next(indices))
                    self._changed.notify_all()
            elif n_failed >= _FAILED_READS_UNTIL_LOST and self._frame is not None:
                return "stopped sending pictures, and may be unplugged. Plug it in again."
            else:
                self._closed.wait(_RETRY_SECONDS)
        return "is closed. Open it again to read from it."


def _open_with_permission(
    open_capture: Callable[[int], cv2.VideoCapture], index: int
) -> cv2.VideoCapture:
    """Open on the caller's thread, since macOS shows its prompt only from the main one.

    OpenCV does not wait for the answer: every attempt fails until permission is given.
    """
    with quiet_opencv():
        capture = open_capture(index)
    if not capture.isOpened():
        warnings.warn(
            f"Waiting up to {PERMISSION_SECONDS:g} s for camera {index}. Allow it if macOS asks, "
            "or under System Settings > Privacy & Security > Camera.",
            FoveatagWarning,
            stacklevel=3,
        )
    deadline = time.monotonic() + PERMISSION_SECONDS
    while not capture.isOpened() and time.monotonic() < deadline:
        capture.release()
        time.sleep(_ASK_AGAIN_SECONDS)
        with quiet_opencv():
            capture = open_capture(index)
    return capture
