"""What the display shows, frame for frame, as a lossless video."""

import queue
import threading
import warnings
from pathlib import Path
from typing import Self

from foveatag.clock import VirtualClock
from foveatag.display import Display
from foveatag.errors import FoveatagWarning
from foveatag.segmentation import VideoWriter
from foveatag.support.arrays import Picture
from foveatag.support.priority import yield_to_others

_WAITING_BYTES_IN_REAL_TIME = 256 * 2**20
_WAITING_FRAMES_OTHERWISE = 4
_NICENESS = 10


class Film:
    """Encodes on its own thread. In real time a flip never waits for it, so frames may be lost."""

    def __init__(self, path: str | Path, display: Display) -> None:
        self._writer = VideoWriter(path, fps=display.refresh.rate, quick=True)
        self._display, self.path = display, self._writer.path
        self._may_wait = isinstance(display.clock, VirtualClock)
        room = max(_WAITING_BYTES_IN_REAL_TIME // (3 * display.size[0] * display.size[1]), 1)
        self._waiting: queue.Queue[Picture | None] = queue.Queue(
            _WAITING_FRAMES_OTHERWISE if self._may_wait else room
        )
        self.n_left_out = 0
        self._failure: Exception | None = None
        self._thread = threading.Thread(target=self._run, name="foveatag film", daemon=True)
        self._thread.start()

    @property
    def n_frames(self) -> int:
        return self._writer.n_frames

    def take(self) -> None:
        """Add the frame that the display has just drawn."""
        if self._failure is not None:
            raise self._failure
        if self._may_wait or not self._waiting.full():
            self._waiting.put(self._display.read())
        else:
            self.n_left_out += 1

    def close(self) -> None:
        self._waiting.put(None)
        self._thread.join()
        self._writer.close()
        if self._failure is not None:
            raise self._failure
        if self.n_left_out:
            warnings.warn(
                f"{self.path} lacks {self.n_left_out:,} frames, so its codes have gaps: the "
                "encoder could not keep up. Choose a smaller --size, or tag a recorded video.",
                FoveatagWarning,
                stacklevel=2,
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _run(self) -> None:
        if not self._may_wait:
            yield_to_others(_NICENESS)
        while (picture := self._waiting.get()) is not None:
            try:
                if self._failure is None:
                    self._writer.write(picture)
            except Exception as failure:
                self._failure = failure
