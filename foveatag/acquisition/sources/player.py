"""Plays an array or a file as if an amplifier were sending it."""

import math

import numpy as np

from foveatag.acquisition.packets import Packet
from foveatag.clock import Clock
from foveatag.errors import InputError
from foveatag.streams import Samples, StreamInfo


class ArraySource:
    """Gives `samples` as `clock` reaches them, counting from when it is made.

    A sample at time `t` is stamped `t + shift`. Played faster than real time, the samples keep
    their spacing, so their stamps and arrivals run ahead of the clock.
    """

    simulated = False

    def __init__(
        self, info: StreamInfo, samples: Samples, clock: Clock, *, speed: float = 1.0
    ) -> None:
        if not 0 < speed < math.inf:
            raise InputError(f"The speed must be a number above 0, not {speed}. Real time is 1.")
        if len(samples.data) != len(info.channels):
            raise InputError(
                f"Stream {info.name!r} has {len(info.channels)} channels, "
                f"but the samples have {len(samples.data)}."
            )
        self.info = info
        self._clock, self._speed, self._start = clock, speed, clock.now()
        self.shift = self._start - (float(samples.times[0]) if len(samples) else 0.0)
        self._data, self._stamps = samples.data, samples.times + self.shift
        self._position = 0

    @property
    def finished(self) -> bool:
        return self._position == len(self._stamps)

    def read(self) -> list[Packet]:
        now = self._clock.now()
        playhead = now + (now - self._start) * (self._speed - 1)
        due = slice(self._position, int(np.searchsorted(self._stamps, playhead, side="right")))
        if due.stop <= due.start:
            return []
        self._position = due.stop
        stamps = self._stamps[due].copy()
        return [Packet(self._data[:, due].copy(), stamps, float(stamps[-1]), 0.0)]

    def take_notices(self) -> list[str]:
        return []

    def close(self) -> None:
        self._position = len(self._stamps)
