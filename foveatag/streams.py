"""Samples, which always travel with their times, and what is known about their stream."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, Self, TypeAlias

import numpy as np

from foveatag.errors import InputError, unknown_name
from foveatag.support.arrays import FloatArray

ChannelType: TypeAlias = Literal[
    "eeg", "emg", "eog", "ecg", "eda", "resp", "temperature", "photodiode", "gaze", "stim",
    "counter", "misc",
]  # fmt: skip


@dataclass(frozen=True)
class Channel:
    """One signal of a stream. `unit` is an SI symbol such as "V" or "S", or "" if unknown."""

    name: str
    type: ChannelType = "eeg"
    unit: str = "V"


@dataclass(frozen=True)
class StreamInfo:
    """What a stream carries. `sfreq` is its nominal rate, in Hz."""

    name: str
    sfreq: float
    channels: tuple[Channel, ...]

    @property
    def channel_names(self) -> list[str]:
        return [channel.name for channel in self.channels]

    def rows_of(self, *types: ChannelType) -> list[int]:
        """The rows that hold channels of these types."""
        return [row for row, channel in enumerate(self.channels) if channel.type in types]

    def rows_named(self, names: Sequence[str]) -> list[int]:
        """The rows of these channels. A name that is not there as spelt is matched by its key."""
        exact = self.channel_names
        keys = [channel_key(name) for name in exact]
        for name in names:
            if channel_key(name) not in keys:
                raise unknown_name("channel", name, exact)
        return [
            exact.index(name) if name in exact else keys.index(channel_key(name)) for name in names
        ]


def channel_key(name: str) -> str:
    """A channel's name without letter case, or the dots that pad it in EDF files, as in "Oz.."."""
    return name.strip(" .").casefold()


@dataclass(frozen=True, eq=False)
class Samples:
    """A stretch of a stream: `data (n_channels, n_times)` in SI units, `times (n_times,)`.

    Times rise, and are seconds on the clock that stamps the shown frames. A lost sample keeps its
    column and holds NaN. Only a break too long to fill shows as a jump in `times`.
    """

    data: FloatArray
    times: FloatArray

    def __post_init__(self) -> None:
        if self.data.ndim != 2 or self.times.shape != self.data.shape[1:]:
            raise InputError(
                f"Samples need data (n_channels, n_times) and times (n_times,), "
                f"not {self.data.shape} and {self.times.shape}."
            )

    def __len__(self) -> int:
        return len(self.times)

    def pick(self, rows: Sequence[int]) -> Self:
        """Only these channels."""
        return type(self)(self.data[list(rows)], self.times)

    def between(self, start: float, stop: float) -> Self:
        """The samples from `start` up to, but not including, `stop`."""
        first, last = np.searchsorted(self.times, [start, stop])
        return type(self)(self.data[:, first:last], self.times[first:last])

    def chunks(self, length: int) -> Iterator[Self]:
        """Consecutive views of at most `length` samples."""
        for start in range(0, len(self), length):
            part = slice(start, start + length)
            yield type(self)(self.data[:, part], self.times[part])

    @classmethod
    def regular(cls, data: FloatArray, *, sfreq: float, start: float = 0.0) -> Self:
        """Evenly spaced samples."""
        return cls(data, start + np.arange(data.shape[-1]) / sfreq)

    @classmethod
    def empty(cls, n_channels: int) -> Self:
        return cls(np.empty((n_channels, 0)), np.empty(0))

    @classmethod
    def join(cls, chunks: Sequence[Self]) -> Self:
        """One or more chunks, end to end."""
        return cls(
            np.concatenate([chunk.data for chunk in chunks], axis=1),
            np.concatenate([chunk.times for chunk in chunks]),
        )
