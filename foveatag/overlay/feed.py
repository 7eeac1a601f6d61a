"""When frames are tagged: on threads of their own in real time, between flips otherwise."""

import math
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import replace

from foveatag.clock import Clock
from foveatag.overlay.following import TrackedFrame
from foveatag.overlay.views import TaggedFrame
from foveatag.segmentation import VideoFrame

Follow = Callable[[VideoFrame], TrackedFrame]
Tag = Callable[[TrackedFrame], TaggedFrame]

_LATE_FRAMES = 1.5
_LONGEST_SKIP_SECONDS = 0.25
_STALEST_SECONDS = 0.11
_CLOSING_SECONDS = 3.0


class FeedInLine:
    """For a virtual clock. No frame is skipped, so a file gives the same run every time."""

    def __init__(self, frames: Iterator[VideoFrame], fps: float, follow: Follow, tag: Tag) -> None:
        self.ended = False
        self._frames, self._period, self._follow, self._tag = frames, 1 / fps, follow, tag
        self._next = next(frames, None)
        self._latest: TaggedFrame | None = None
        self._offset: float | None = None
        self._end = 0.0

    def latest(self, due: float) -> TaggedFrame | None:
        """The frame for the flip at the time `due`."""
        if self._offset is None:
            self._offset = due - (self._next.time if self._next else 0.0)
        # Stamps in files are rounded to the millisecond.
        time = due - self._offset + 1e-3
        while self._next is not None and self._next.time <= time:
            self._latest = self._tag(self._follow(self._next))
            self._end = self._next.time + self._period
            self._next = next(self._frames, None)
        self.ended = self._next is None and time >= self._end
        return self._latest

    def close(self) -> None:
        """There is nothing to wait for."""


class FeedOnThreads:
    """For real time. One frame is tracked while the layers of the one before are built.

    `latest` never waits, and raises what the threads have raised.
    """

    def __init__(
        self,
        frames: Iterator[VideoFrame],
        fps: float,
        follow: Follow,
        tag: Tag,
        clock: Clock,
        *,
        is_live: bool,
    ) -> None:
        self.ended = False
        self._clock, self._period, self._follow, self._tag = clock, 1 / fps, follow, tag
        self._latest: TaggedFrame | None = None
        self._failure: Exception | None = None
        self._closing = threading.Event()
        timely = frames if is_live else self._on_time(frames)
        self._thread = threading.Thread(
            target=self._run, args=[timely], name="foveatag video", daemon=True
        )
        self._thread.start()

    def latest(self, due: float) -> TaggedFrame | None:
        if self._failure is not None:
            raise self._failure
        return self._latest

    def close(self) -> None:
        self._closing.set()
        self._thread.join(_CLOSING_SECONDS)

    def _run(self, frames: Iterator[VideoFrame]) -> None:
        try:
            with ThreadPoolExecutor(1, "foveatag layers") as builder:
                building: Future[None] = builder.submit(lambda: None)
                for tracked in self._followed(frames):
                    building.result()
                    if self._closing.is_set():
                        return
                    building = builder.submit(self._build, tracked)
                building.result()
            self._closing.wait(self._period)
            self.ended = True
        except Exception as failure:
            self._failure = failure

    def _followed(self, frames: Iterator[VideoFrame]) -> Iterator[TrackedFrame]:
        """While the tracker is behind, a frame gets the objects of one just before it."""
        with ThreadPoolExecutor(1, "foveatag tracking") as tracker:
            job: Future[TrackedFrame] | None = None
            latest, latest_time, job_time = None, -math.inf, -math.inf
            for frame in frames:
                if job is None or job.done():
                    latest, latest_time = (job.result() if job else None), job_time
                    job, job_time = tracker.submit(self._follow, frame), frame.time
                is_recent = frame.time - latest_time <= _STALEST_SECONDS
                patience = min(self._period / 2, _STALEST_SECONDS) * (job_time == frame.time)
                wait([job], patience if is_recent else None)
                objects = job.result() if job.done() or latest is None else latest
                yield replace(objects, picture=frame.picture, index=frame.index)

    def _build(self, tracked: TrackedFrame) -> None:
        self._latest = self._tag(tracked)

    def _on_time(self, frames: Iterator[VideoFrame]) -> Iterator[VideoFrame]:
        """A file's frames as a camera would give them: each at its time, and late ones skipped."""
        offset = last_given = None
        for frame in frames:
            now = self._clock.now()
            offset = now - frame.time if offset is None else offset
            early = offset + frame.time - now
            is_overdue = last_given is None or now - last_given > _LONGEST_SKIP_SECONDS
            if early > -_LATE_FRAMES * self._period or is_overdue:
                self._closing.wait(max(early, 0))
                yield frame
                last_given = self._clock.now()
