"""When turns are taken: on a thread of their own in real time, between frames otherwise."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from foveatag.clock import Clock

TURN_SECONDS = 0.02
VIRTUAL_TURN_SECONDS = 0.05
_SWITCH_SECONDS = 0.001 if sys.platform == "win32" else 0.0005  # Windows waits whole milliseconds.


class TurnsBetweenFrames:
    """For a virtual clock, which waits for nobody and so gives the same run every time."""

    def __init__(self, turn: Callable[[], None], clock: Clock) -> None:
        self._turn, self._clock = turn, clock
        self._last = clock.now()

    def tend(self) -> None:
        if self._clock.now() - self._last >= 0.99 * VIRTUAL_TURN_SECONDS:
            self._last = self._clock.now()
            self._turn()

    def stop(self) -> None:
        self._turn()


class TurnsOnAThread:
    """For real time. The thread starts at the first `tend`, which also raises what it raised."""

    def __init__(self, turn: Callable[[], None]) -> None:
        self._turn = turn
        self._thread = threading.Thread(target=self._run, name="foveatag loop", daemon=True)
        self._stopping = threading.Event()
        self._failure: Exception | None = None
        self._usual_switch = sys.getswitchinterval()

    def tend(self) -> None:
        if self._thread.ident is None:
            # Python would let a busy thread keep the render thread waiting 5 ms at every call.
            sys.setswitchinterval(_SWITCH_SECONDS)
            self._thread.start()
        failure, self._failure = self._failure, None
        if failure is not None:
            raise failure

    def stop(self) -> None:
        self._stopping.set()
        self.tend()
        self._thread.join()
        sys.setswitchinterval(self._usual_switch)
        self.tend()

    def _run(self) -> None:
        try:
            while not self._stopping.wait(TURN_SECONDS):
                self._turn()
            self._turn()
        except Exception as failure:
            self._failure = failure


@contextmanager
def gentle_interrupts(stop: Callable[[], None]) -> Iterator[None]:
    """Let the first Ctrl+C or kill end the run between frames, so that all is closed and saved."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    usual = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}

    def restore() -> None:
        for number, handler in usual.items():
            signal.signal(number, handler)

    def on_signal(*_: object) -> None:
        restore()
        stop()

    for number in usual:
        signal.signal(number, on_signal)
    try:
        yield
    finally:
        restore()
