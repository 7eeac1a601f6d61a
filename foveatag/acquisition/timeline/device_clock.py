"""Carries a device's stamps over to the loop's clock, whatever their unit and origin."""

import math
from collections import deque

import numpy as np

from foveatag.acquisition.notices import Notices
from foveatag.acquisition.packets import Packet
from foveatag.support.arrays import FloatArray

JUMP_SECONDS = 0.25
_BELIEVABLE_LAG_SECONDS = 10.0
_LAG_WINDOW_SECONDS = 5.0
_UNIT_PROBE_SECONDS = 0.5
_STRAY_SECONDS = 2.0
_LARGEST_SECONDS = 1e11
_STALE_SECONDS = 1.0
_DAY = 86_400.0
_UNITS = {0: "seconds", 1: "milliseconds", 2: "microseconds", 3: "nanoseconds"}
_UNIX_SECONDS = (1e9, 5e9)


class DeviceClock:
    """Uses the source's own clock offset while arrivals bear it out, and arrivals otherwise.

    No sample arrives before it was taken, so the quickest recent delivery marks the offset.
    """

    def __init__(self, sfreq: float, notices: Notices) -> None:
        self.believed = False
        self.intact = False
        """Whether every stamp of the last packet was of use."""
        self.seconds_per_tick: float | None = None
        self._period = 1 / sfreq
        self._notices = notices
        self._lags = _RecentMinimum(_LAG_WINDOW_SECONDS)
        self._latency = 0.0
        self._jumped = False
        self._probe: tuple[float, float] | None = None
        self._last_stamp = math.nan
        self._last_time = -math.inf

    def times_of(self, packet: Packet) -> FloatArray:
        """A time for every sample, with its jitter still in. Missing stamps are made up."""
        times = self._map(packet)
        self.intact = bool(np.isfinite(times).all()) and not self._jumped
        if not self.intact:
            times = fill_stamps(times, self._period, last=packet.arrival - self._latency)
        self._last_time = float(times[-1])
        return times

    def _map(self, packet: Packet) -> FloatArray:
        stamps = np.asarray(packet.stamps, dtype=float)
        unknown = np.full(len(stamps), np.nan)
        given = np.flatnonzero(np.abs(stamps) < _LARGEST_SECONDS / (self.seconds_per_tick or 1e-9))
        if len(given) == 0 or stamps[given[-1]] == self._last_stamp:
            return unknown
        newest = given[-1]
        self._last_stamp = float(stamps[newest])
        if self.seconds_per_tick is None:
            self._find_unit(packet)
        if self.seconds_per_tick is None:
            return unknown

        stamps = stamps * self.seconds_per_tick
        if self.seconds_per_tick == 1:
            stamps += packet.clock_offset or 0.0
        lag = packet.arrival - stamps[newest]
        self._jumped = self._has_jumped(stamps[given], lag)
        if self._jumped:
            self._restart(packet, lag, expected=self._last_time + (newest + 1) * self._period)
        self._lags.add(packet.arrival, lag)
        if self.believed and self._lags.is_full and self._lags.value > _STALE_SECONDS:
            self._notices.say(
                "stale",
                f"arrives {self._lags.value:.1f} s after its stamps, which are believed. "
                "Either its link is congested or its clock is wrong: restart its program.",
            )
        times = stamps + self._offset()
        return self._without_strays(times, times[newest])

    def _without_strays(self, times: FloatArray, newest: float) -> FloatArray:
        if self._jumped:
            return np.where(times == newest, times, np.nan)
        earliest = max(min(self._last_time, newest), newest - _DAY) - _STRAY_SECONDS
        return np.where((times >= earliest) & (times <= newest + _STRAY_SECONDS), times, np.nan)

    def _offset(self) -> float:
        return 0.0 if self.believed else self._lags.value - self._latency

    def _find_unit(self, packet: Packet) -> None:
        stamp, offset = self._last_stamp, packet.clock_offset
        if offset is not None and abs(packet.arrival - stamp - offset) < _BELIEVABLE_LAG_SECONDS:
            self.believed, self.seconds_per_tick = True, 1.0
            return
        first_arrival, first_stamp = self._probe = self._probe or (packet.arrival, stamp)
        if packet.arrival - first_arrival < _UNIT_PROBE_SECONDS:
            return
        self._probe = None
        ticks_per_second = (stamp - first_stamp) / (packet.arrival - first_arrival)
        for power, unit in _UNITS.items():
            if 0.2 < ticks_per_second / 1000**power < 5:
                self.seconds_per_tick = 1 / 1000**power
                is_unix = _UNIX_SECONDS[0] < stamp / 1000**power < _UNIX_SECONDS[1]
                if is_unix or power > 0 or offset is not None:
                    origin = "Unix time" if is_unix else "a clock of its own"
                    self._notices.say(
                        "clock",
                        f"is stamped with {origin}, in {unit}. Its samples are aligned by when "
                        "they arrive, so their delay includes the transport's.",
                    )

    def _has_jumped(self, stamps: FloatArray, lag: float) -> bool:
        """Lost or delayed samples leave the stamps in step with the arrivals; a jump does not."""
        if not self._lags:
            return False
        ahead = (0.0 if self.believed else self._lags.value) - lag > JUMP_SECONDS
        behind = lag - self._lags.value > JUMP_SECONDS
        if not (ahead or behind):
            return False
        strides = np.diff(stamps + self._offset(), prepend=self._last_time)
        return bool((strides if ahead else -strides).max() > JUMP_SECONDS)

    def _restart(self, packet: Packet, lag: float, *, expected: float) -> None:
        self._notices.say(
            "jump",
            f"has stamps that jump by {self._lags.value - lag:+.6g} s. "
            "The clock fit starts afresh at every such jump.",
        )
        if self.believed:
            self._latency = min(max(self._lags.value, 0.0), JUMP_SECONDS)
        self.believed = packet.clock_offset is not None and abs(lag) < JUMP_SECONDS
        self._lags = _RecentMinimum(_LAG_WINDOW_SECONDS)
        waited = packet.arrival - self._latency - expected
        if not self.believed and 0 < waited < JUMP_SECONDS:
            self._lags.add(packet.arrival, lag - waited)


def fill_stamps(stamps: FloatArray, period: float, *, last: float) -> FloatArray:
    """Count back from the next stamp to each missing one. With none at all, end at `last`."""
    positions = np.arange(len(stamps))
    given = np.flatnonzero(np.isfinite(stamps))
    if len(given) == 0:
        return last - period * positions[::-1]
    nearest = given[np.minimum(np.searchsorted(given, positions), len(given) - 1)]
    return stamps[nearest] + period * (positions - nearest)


class _RecentMinimum:
    """The least value of the last `seconds`."""

    def __init__(self, seconds: float) -> None:
        self.is_full = False
        self._seconds = seconds
        self._since: float | None = None
        self._rising: deque[tuple[float, float]] = deque(maxlen=10_000)

    def __bool__(self) -> bool:
        return bool(self._rising)

    @property
    def value(self) -> float:
        return self._rising[0][1]

    def add(self, time: float, value: float) -> None:
        if self._since is None or time - self._rising[-1][0] > _STALE_SECONDS:
            self._since = time
        self.is_full = time - self._since >= self._seconds
        while self._rising and self._rising[-1][1] >= value:
            self._rising.pop()
        self._rising.append((time, value))
        while self._rising[0][0] < time - self._seconds:
            self._rising.popleft()
