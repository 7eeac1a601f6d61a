"""A tracker in a process of its own, where it shares no GIL with drawing and gives way to it.

The child is started by hand, since `multiprocessing` would run the user's script again in it.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import warnings
from collections import deque
from contextlib import suppress
from typing import IO, Any, Self

import cv2

from foveatag.errors import DeviceError
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.segmenters.interface import Segmenter
from foveatag.segmentation.segmenters.torch_module import TorchSegmenter
from foveatag.segmentation.tracking.track import TrackedObject
from foveatag.segmentation.tracking.tracker import Tracker
from foveatag.support.arrays import Picture
from foveatag.support.cores import one_blas_thread
from foveatag.support.priority import yield_to_others

_NICENESS = 5  # Below drawing, and above the detector's thread.
_PIPE_BYTES = 2**20


def apart_from_drawing(detector: Segmenter | None, **options: Any) -> "Tracker | TrackerProcess":
    """A tracker for real time, in a process of its own if the detector can be sent there.

    A user's own function stays in this process, where it may have state.
    """
    if detector is None or _is_built_in(detector):
        with suppress(DeviceError, OSError, pickle.PicklingError, TypeError, AttributeError):
            return TrackerProcess(detector, **options)
    return Tracker(detector, **options)


class TrackerProcess:
    """Takes what `Tracker` takes, and is used as one."""

    def __init__(self, detector: Segmenter | None = None, **options: Any) -> None:
        arguments = pickle.dumps((detector, options))
        self.ids: set[int] = set()
        self._is_idle = detector is None and not options.get("objects")
        self._changes: deque[tuple[str, SceneObject | int]] = deque()
        self._lock = threading.Lock()
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            pipesize=_PIPE_BYTES,
        )
        try:
            self._ask(arguments)
        except BaseException:
            self.close()
            raise

    def add(self, item: SceneObject) -> None:
        self._changes.append(("add", item))

    def remove(self, object_id: int) -> None:
        self._changes.append(("remove", object_id))

    def update(self, picture: Picture, time: float) -> list[TrackedObject]:
        changes = [self._changes.popleft() for _ in range(len(self._changes))]
        self._is_idle &= not changes
        if self._is_idle:
            return []
        objects: list[TrackedObject]
        objects, self.ids = self._ask((changes, picture, time))
        return objects

    def close(self) -> None:
        self._child.kill()  # It holds nothing that could be lost.
        with self._lock, suppress(OSError), self._child:
            pass

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _ask(self, question: object) -> Any:
        assert self._child.stdin and self._child.stdout
        try:
            with self._lock:
                _send(question, self._child.stdin)
                answer, notices = pickle.load(self._child.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError) as error:
            raise DeviceError(
                "The process that follows objects has ended, perhaps for lack of memory. "
                "Start again, with a smaller video or model if it recurs."
            ) from error
        for notice in notices:
            warnings.warn(notice, stacklevel=3)
        if isinstance(answer, Exception):
            raise answer
        return answer


def serve() -> None:
    """The child's side. It ends when the parent does, and leaves Ctrl+C to it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # Libraries print.
    cv2.setNumThreads(1)
    with suppress(EOFError, OSError, pickle.UnpicklingError), one_blas_thread():
        _answer(sys.stdin.buffer, answers)
    os._exit(0)  # Without waiting for a detection.


def _answer(questions: IO[bytes], answers: IO[bytes]) -> None:
    tracker = None
    while True:
        question = pickle.load(questions)
        answer: object = None
        with warnings.catch_warnings(record=True) as notices:
            try:
                if tracker is None:
                    detector, options = pickle.loads(question)
                    tracker = Tracker(detector, **options)
                    yield_to_others(_NICENESS)
                else:
                    changes, picture, time = question
                    for method, argument in changes:
                        getattr(tracker, method)(argument)
                    answer = tracker.update(picture, time), tracker.ids
            except Exception as error:
                answer = error
        _send((answer, [notice.message for notice in notices]), answers)


def _send(message: object, pipe: IO[bytes]) -> None:
    # From protocol 5 on, an array goes to the pipe without a copy, and so without the GIL.
    pickle.dump(message, pipe, protocol=5)
    pipe.flush()


def _is_built_in(detector: object) -> bool:
    owner = getattr(detector, "__self__", detector)
    is_ours = type(owner).__module__.startswith("foveatag.")
    parts = getattr(owner, "segmenters", ())
    return is_ours and not isinstance(owner, TorchSegmenter) and all(map(_is_built_in, parts))
