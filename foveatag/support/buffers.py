"""The recent past of a stream, in constant memory."""

import numpy as np

from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray


class RecentSamples:
    """The last `capacity` samples of a stream."""

    def __init__(self, n_channels: int, capacity: int) -> None:
        # Twice the room keeps the samples contiguous, at one copy per `capacity` samples.
        self._store = np.empty((n_channels + 1, 2 * capacity))
        self._capacity = capacity
        self._end = 0

    def __len__(self) -> int:
        return min(self._end, self._capacity)

    def extend(self, samples: Samples) -> None:
        count = min(len(samples), self._capacity)
        if self._end + count > self._store.shape[1]:
            self._store[:, : self._capacity] = self._store[:, self._end - len(self) : self._end]
            self._end = self._capacity
        room = self._store[:, self._end : self._end + count]
        room[0] = samples.times[len(samples) - count :]
        room[1:] = samples.data[:, len(samples) - count :]
        self._end += count

    def latest(self, count: int | None = None) -> Samples:
        """A copy of the last `count` samples, or of all that are held."""
        held = self._held(len(self) if count is None else count).copy()
        return Samples(held[1:], held[0])

    def view(self, count: int) -> FloatArray:
        """The data of the last `count` samples, uncopied, and so valid only until `extend`."""
        return self._held(count)[1:]

    def _held(self, count: int) -> FloatArray:
        return self._store[:, self._end - min(count, len(self)) : self._end]


class SlidingWindows:
    """Cut a stream into windows of `length` samples, one every `hop`, however it is chunked."""

    def __init__(self, length: int, hop: int) -> None:
        self.length, self.hop = length, hop
        self._pending: Samples | None = None
        self._to_skip = 0

    def push(self, samples: Samples) -> tuple[FloatArray, FloatArray]:
        """The windows now complete, `(n_windows, n_channels, length)`, and their end times."""
        held = samples if self._pending is None else Samples.join([self._pending, samples])
        starts = range(self._to_skip, len(held) - self.length + 1, self.hop)
        next_start = self._to_skip + len(starts) * self.hop
        self._pending = Samples(held.data[:, next_start:].copy(), held.times[next_start:].copy())
        self._to_skip = max(0, next_start - len(held))
        windows = np.empty((len(starts), len(held.data), self.length))
        for window, start in zip(windows, starts, strict=True):
            window[:] = held.data[:, start : start + self.length]
        return windows, held.times[starts.start + self.length - 1 :: self.hop].copy()
