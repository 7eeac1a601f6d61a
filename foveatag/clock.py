"""Time as a part that can be swapped, so that live runs and simulations share their code."""

import time
from typing import Protocol


class Clock(Protocol):
    """Seconds from an arbitrary start, never running backwards."""

    def now(self) -> float: ...

    def sleep_until(self, moment: float) -> None: ...


class SystemClock:
    """Real time."""

    def now(self) -> float:
        return time.perf_counter()

    def sleep_until(self, moment: float) -> None:
        time.sleep(max(0.0, moment - self.now()))


class VirtualClock:
    """Time that passes only by sleeping, and then at once: as fast as the computer goes."""

    def __init__(self, start: float = 0.0) -> None:
        self._now = start

    def now(self) -> float:
        return self._now

    def sleep_until(self, moment: float) -> None:
        self._now = max(self._now, moment)
