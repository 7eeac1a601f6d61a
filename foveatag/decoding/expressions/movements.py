"""Smiles and frowns from raw EMG, with no training."""

import math
import re
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from itertools import compress
from statistics import fmean

import numpy as np

from foveatag.decoding.expressions.cleaning import fill_lost, usable_channels, without_drift_and_hum
from foveatag.decoding.expressions.windows import NEUTRAL
from foveatag.errors import InputError
from foveatag.events import Event, Reading
from foveatag.streams import Samples, StreamInfo
from foveatag.support.arrays import BoolArray, FloatArray
from foveatag.support.buffers import SlidingWindows

MIN_SFREQ = 100.0
_SITES = {"smile": "cheek|zygomat|smile", "frown": "brow|corrugator|frown"}
_WINDOW_SECONDS, _HOP_SECONDS = 0.3, 0.05
_HIGH_PASS_HZ = 30.0
_LEAST_PRESENT = 0.8
_RISE = 1.7
_FALL = 0.62
_HOLD_HOPS = 5
_REST_HOPS = 60
_SAMPLES_AT_ONCE = 4096


class FaceMovements:
    """Gives an "expression" `Event` as a movement starts, and the `Reading` "expression".

    The reading is the strongest movement, "neutral", or None without a usable channel. `muscles`
    names the channels of each movement. By default "smile" takes the EMG channels named after the
    cheek or zygomaticus, and "frown" those named after the brow or corrugator.
    """

    def __init__(
        self, info: StreamInfo, *, muscles: Mapping[str, Sequence[str]] | None = None
    ) -> None:
        muscles = _muscles_by_name(info) if muscles is None else muscles
        if not (muscles and all(muscles.values())) or info.sfreq < MIN_SFREQ:
            raise InputError(
                f"Finding smiles and frowns needs raw EMG at {MIN_SFREQ:g} Hz or more, on channels "
                f"with cheek or brow in their names, but {info.name!r} has "
                f"{', '.join(info.channel_names)} at {info.sfreq:g} Hz."
            )
        self._muscles = {name: _Muscle(info.rows_named(names)) for name, names in muscles.items()}
        self._rows = [row for muscle in self._muscles.values() for row in muscle.rows]
        self._sfreq = info.sfreq
        length = round(_WINDOW_SECONDS * info.sfreq)
        self._windows = SlidingWindows(length, round(_HOP_SECONDS * info.sfreq))
        self._slow_waves = _slow_waves(length, info.sfreq)

    @staticmethod
    def suits(info: StreamInfo) -> bool:
        """Whether the stream has channels that are found by name."""
        return info.sfreq >= MIN_SFREQ and bool(_muscles_by_name(info))

    def process(self, samples: Samples) -> list[Reading | Event]:
        """Take the stream's next samples, with all its channels."""
        outputs: list[Reading | Event] = []
        for chunk in samples.chunks(_SAMPLES_AT_ONCE):
            windows, times = self._windows.push(chunk.pick(self._rows))
            if len(times):
                amplitudes, usable = self._amplitudes(windows).tolist(), _usable(windows).tolist()
                for step in zip(amplitudes, usable, times.tolist(), strict=True):
                    outputs += self._step(*step)
        return outputs

    def _step(
        self, amplitudes: list[float], usable: list[bool], time: float
    ) -> Iterator[Reading | Event]:
        first = 0
        for muscle in self._muscles.values():
            own = slice(first, first := first + len(muscle.rows))
            muscle.update(amplitudes[own], usable[own])
        most = max(muscle.excess for muscle in self._muscles.values())
        for name, muscle in self._muscles.items():
            # Electrodes pick up a weaker copy of what another muscle does.
            is_new = muscle.is_contracted and not muscle.is_announced and muscle.rise > _RISE
            if is_new and muscle.excess >= most / 2:
                muscle.is_announced = True
                yield Event(time, "expression", name, round(muscle.rise, 3))
        moving = {name: one.excess for name, one in self._muscles.items() if one.is_announced}
        state = max(moving, key=moving.__getitem__, default=NEUTRAL)
        yield Reading(time, "expression", state if any(usable) else None)

    def _amplitudes(self, windows: FloatArray) -> FloatArray:
        """`(n_windows, n_channels)`, above the slow waves of the eyes and the brain."""
        cleaned = without_drift_and_hum(fill_lost(windows), self._sfreq)
        fast = cleaned - cleaned @ self._slow_waves @ self._slow_waves.T
        # The median lets a click or the edge of a blink pass unnoticed.
        return np.sort(np.abs(fast))[..., windows.shape[-1] // 2]


def _slow_waves(length: int, sfreq: float) -> FloatArray:
    """Orthonormal columns that span a window's spectrum under the high-pass edge."""
    bins = np.flatnonzero(np.fft.rfftfreq(length, 1 / sfreq) < _HIGH_PASS_HZ)
    angles = 2 * np.pi * np.outer(np.arange(length) / length, bins)
    waves = np.hstack([np.cos(angles), np.sin(angles[:, 1:])])
    return waves / np.linalg.norm(waves, axis=0)


def _usable(windows: FloatArray) -> BoolArray:
    n_present = np.isfinite(windows).sum(axis=-1)
    return usable_channels(windows) & (n_present > _LEAST_PRESENT * windows.shape[-1])


class _Muscle:
    """A contraction is a lasting rise over the recent rest. It ends with a fall from its height.

    Both marks move with the signal, as a face seldom relaxes fully between two smiles.
    """

    def __init__(self, rows: list[int]) -> None:
        self.rows = rows
        self.is_contracted = self.is_announced = False
        self._usable = [True] * len(rows)
        self._recent: deque[float] = deque(maxlen=_HOLD_HOPS)
        self._history: deque[float] = deque(maxlen=_REST_HOPS)
        self._rest = math.inf

    @property
    def excess(self) -> float:
        return max(0.0, self._recent[-1] - self._rest) if self._recent else 0.0

    @property
    def rise(self) -> float:
        return self._recent[-1] / self._rest

    def update(self, amplitudes: list[float], usable: list[bool]) -> None:
        if not any(usable):
            return
        if usable != self._usable:  # Other channels have another rest.
            self._usable, self._rest = usable, math.inf
            self._recent.clear()
            self._turn(contracted=False)
        self._recent.append(sum(compress(amplitudes, usable)) / sum(usable))
        if len(self._recent) < _HOLD_HOPS:
            return
        self._history.append(fmean(self._recent))
        if self.is_contracted:
            height = sorted(self._history)[3 * len(self._history) // 4]
            if self._history[-1] < max(_FALL * height, 1.2 * self._rest):
                self._turn(contracted=False)
        else:
            self._rest = sorted(self._history)[len(self._history) // 10]
            if min(self._recent) > _RISE * self._rest > 0:
                self._turn(contracted=True)

    def _turn(self, *, contracted: bool) -> None:
        self.is_contracted, self.is_announced = contracted, False
        self._history.clear()


def _muscles_by_name(info: StreamInfo) -> dict[str, list[str]]:
    names = [info.channels[row].name for row in info.rows_of("emg")]
    found = {
        movement: [name for name in names if re.search(site, name, re.IGNORECASE)]
        for movement, site in _SITES.items()
    }
    return {movement: its_names for movement, its_names in found.items() if its_names}
