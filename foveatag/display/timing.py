"""When frames are shown: measuring the panel, pacing the flips, and judging the result."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from foveatag.clock import Clock
from foveatag.support.arrays import FloatArray

PACED_RATE = 60.0
_PLAUSIBLE_RATES = (20.0, 600.0)
_LATE = 1.5  # A flip this many periods after the last one has missed a refresh.

NO_VSYNC = (
    f"Vsync is off, so frames are paced by the clock at {PACED_RATE:g} Hz and their timing is "
    "unverified. Turn on vertical sync in the graphics driver, run full screen, and avoid remote "
    "desktops and virtual machines."
)


@dataclass(frozen=True)
class Refresh:
    """Frames a second, and whether the panel itself keeps that time."""

    rate: float
    vsync: bool


def measure_refresh(flip: Callable[[], None], clock: Clock, *, n_flips: int = 90) -> Refresh:
    """Time real flips, since systems report 59 or 120 Hz for a 59.94 Hz panel."""
    times = _time_flips(flip, clock, n_flips)[n_flips // 6 :]
    period = float(np.median(np.diff(times)))
    if not _PLAUSIBLE_RATES[0] * period < 1 < _PLAUSIBLE_RATES[1] * period:
        return Refresh(PACED_RATE, vsync=False)
    # A slow driver can look like a panel, but only a panel absorbs a pause between flips.
    paused = np.median(np.diff(_time_flips(flip, clock, n_flips // 6, pause=0.3 * period)))
    refreshes = np.concatenate([[0], np.cumsum((np.diff(times) / period).round())])
    off_beat = np.median(np.abs(np.diff(times) / period - np.diff(refreshes)))
    if abs(paused / period - 1) > 0.1 or off_beat > 0.05:
        return Refresh(PACED_RATE, vsync=False)
    return Refresh(float(1 / np.polyfit(refreshes, times, 1)[0]), vsync=True)


def _time_flips(
    flip: Callable[[], None], clock: Clock, count: int, *, pause: float = 0.0
) -> FloatArray:
    times = np.empty(count)
    for index in range(count):
        clock.sleep_until(clock.now() + pause)
        flip()
        times[index] = clock.now()
    return times


class Pacer:
    """Foretells the next flip, so that its levels can follow the clock, and keeps the beat."""

    def __init__(self, refresh: Refresh, clock: Clock) -> None:
        self._refresh, self._clock = refresh, clock
        self._beat = clock.now()

    def next_flip(self) -> float:
        """The first refresh still to come."""
        passed = math.floor((self._clock.now() - self._beat) * self._refresh.rate + 1e-6)
        return self._beat + max(passed + 1, 1) / self._refresh.rate

    def flip(self, flip: Callable[[], None], *, due: float) -> float:
        """Flip, and return when the frame appeared."""
        if not self._refresh.vsync:
            self._clock.sleep_until(due)
        flip()
        shown = self._clock.now()
        self._beat = due
        if self._refresh.vsync:
            # Follow the panel's phase gently: the stamps jitter, and the panel does not.
            lateness = (shown - due) * self._refresh.rate
            self._beat += (
                round(lateness) + 0.2 * (lateness - round(lateness))
            ) / self._refresh.rate
        return shown


class FrameTiming:
    """Counts of the flips so far, in constant memory."""

    BIN_SECONDS = 0.00025

    def __init__(self, refresh: Refresh) -> None:
        self.refresh = refresh
        self.n_frames = 0
        self.n_dropped = 0
        self.histogram = np.zeros(400, int)  # Intervals; the last bin holds all longer ones.
        self._last: float | None = None

    def add(self, time: float) -> None:
        self.n_frames += 1
        if self._last is not None:
            interval = time - self._last
            self.histogram[min(round(interval / self.BIN_SECONDS), len(self.histogram) - 1)] += 1
            if interval * self.refresh.rate > _LATE:
                self.n_dropped += round(interval * self.refresh.rate) - 1
        self._last = time

    def pause(self) -> None:
        """The wait until the next flip is no drop, since nothing flickers."""
        self._last = None


def explain_bit_rate(bit_rate: float, refresh_rate: float) -> str | None:
    """What the user should know about codes of this rate on this screen, if anything."""
    frames_per_bit = refresh_rate / bit_rate
    if abs(frames_per_bit - round(frames_per_bit)) < 0.01 * frames_per_bit:
        return None
    fitting = refresh_rate / math.ceil(frames_per_bit - 0.5 if frames_per_bit > 1 else 1)
    effect = "some bits are never shown" if frames_per_bit < 1 else "bits differ in length"
    return (
        f"Codes at {bit_rate:g} Hz keep their speed on this {refresh_rate:.2f} Hz screen, but "
        f"{effect}. For even bits, set the screen to a multiple of {bit_rate:g} Hz, or calibrate "
        f"with a bit rate of {fitting:.4g} Hz."
    )
