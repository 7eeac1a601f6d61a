"""Gives each sample its index, and so its time, and leaves lost samples their columns."""

import math

import numpy as np

from foveatag.acquisition.notices import Notices
from foveatag.acquisition.packets import Packet, check_packet
from foveatag.acquisition.timeline.counting import EvenStamps, SampleCounter
from foveatag.acquisition.timeline.device_clock import JUMP_SECONDS, DeviceClock
from foveatag.acquisition.timeline.lateness import Lateness, least_from_here
from foveatag.acquisition.timeline.line import SampleLine
from foveatag.errors import InputError
from foveatag.streams import Samples, StreamInfo
from foveatag.support.arrays import FloatArray

MAX_FILLED_SECONDS = 10.0
_SLICE_SECONDS = 5.0
_BURST_SECONDS = 0.2
_RATE_KNOWN_AFTER_SECONDS = 30.0


class Timeline:
    """Places the packets of one stream on the loop's clock. It reads no clock itself.

    Where stamps jitter and no counter helps, a late packet may have been delayed or may follow a
    loss. Its samples are then held until the next packets tell which: usually for 0.1 s.
    """

    def __init__(self, info: StreamInfo) -> None:
        if not 0 < info.sfreq < math.inf:
            raise InputError(f"Stream {info.name!r} needs a rate above 0 Hz, not {info.sfreq}.")
        self.info = info
        self.n_lost = 0
        self._notices = Notices(info.name)
        self._clock = DeviceClock(info.sfreq, self._notices)
        self._even_stamps = EvenStamps(info.sfreq, longest_gap=MAX_FILLED_SECONDS)
        self._counter = SampleCounter()
        self._counter_rows = info.rows_of("counter")
        self._line = SampleLine(info.sfreq)
        self._lateness = Lateness()
        self._held = Samples.empty(len(info.channels))
        self._held_indices: FloatArray = np.empty(0)
        self._last_index = -1.0
        self._last_time = -math.inf
        self._n_bursts = 0

    @property
    def effective_sfreq(self) -> float:
        """The rate by the loop's clock, over the last minute."""
        return 1 / self._line.period

    def take_notices(self) -> list[str]:
        """What has been found wrong since the last call. Each kind of fault is named once."""
        return self._notices.take()

    def place(self, packet: Packet) -> Samples:
        """The samples whose times are now known, with NaN columns for lost ones."""
        check_packet(packet, self.info)
        if len(packet.stamps) == 0:
            return Samples.empty(len(self.info.channels))
        data = np.array(packet.data, dtype=float, order="C")
        with np.errstate(all="ignore"):
            times = self._clock.times_of(packet)
            stamps = np.asarray(packet.stamps, dtype=float) * (self._clock.seconds_per_tick or 1)
            lost = self._even_stamps.count_lost(stamps if self._clock.intact else stamps * np.nan)
            self._watch_for_bursts(stamps)
        size = math.ceil(_SLICE_SECONDS * self.info.sfreq)
        parts = [slice(start, start + size) for start in range(0, len(times), size)]
        placed = [
            self._place(Samples(data[:, part], times[part]), None if lost is None else lost[part])
            for part in parts
        ]
        self._watch_the_rate()
        return placed[0] if len(placed) == 1 else Samples.join(placed)

    def flush(self) -> Samples:
        """The samples still held, for when the stream has ended."""
        delays = self._held.times - self._line.at(self._held_indices)
        released = [self._release(int(np.searchsorted(least_from_here(delays), JUMP_SECONDS)))]
        if len(self._held):
            lost = self._samples_in(delays[-len(self._held) :].min())
            self._held_indices = self._held_indices + lost
        return Samples.join([*released, self._release(len(self._held))])

    def _place(self, new: Samples, lost_by_stamps: FloatArray | None) -> Samples:
        lost = self._count_lost(new, lost_by_stamps)
        start = self._held_indices[-1] if len(self._held) else self._last_index
        indices = start + np.cumsum(lost + 1)
        if start < 0:
            self._line.move_to(indices, new.times)
        delay = float(new.times[-1] - self._line.at(indices[-1:])[0])
        self._lateness.observe(delay, len(new) * self._line.period)
        if len(self._held):
            new, indices = Samples.join([self._held, new]), np.append(self._held_indices, indices)
        self._held, self._held_indices = new, indices
        is_clean = self._clock.believed and self._even_stamps.exact
        if is_clean and np.array_equal(lost, np.asarray(lost_by_stamps)):
            return self._release(len(new), as_stamped=True)
        return self._release_all_but_the_late()

    def _count_lost(self, new: Samples, lost_by_stamps: FloatArray | None) -> FloatArray:
        lost = np.zeros(len(new)) if lost_by_stamps is None else lost_by_stamps
        if not self._counter_rows:
            return lost
        counted = self._counter.count_lost(new.data[self._counter_rows[0]])
        if counted is None or not counted.any():
            return lost
        # A garbled or restarted counter claims more samples than there was time for.
        end = self._last_index + len(self._held) + np.cumsum(counted + 1)[-1:]
        due = self._line.at(end)[0]
        if self._last_index < 0:
            due = new.times[0] + counted.sum() * self._line.period - 1.0
        return lost if due > new.times[-1] + 0.1 else np.maximum(lost, counted)

    def _release_all_but_the_late(self) -> Samples:
        released = []
        while len(self._held):
            tolerance = max(0.75 * self._line.period, 4 * self._line.scatter, 0.001)
            delays = self._held.times - self._line.at(self._held_indices)
            if (earliest := delays.min()) < -3 * tolerance:
                self._line.move_to(self._held_indices, self._held.times)
                delays -= earliest
            if self._counter.counts_samples:
                tolerance = max(tolerance, JUMP_SECONDS)
            n_certain, seconds_lost = self._lateness.judge(delays, self._held.times, tolerance)
            released.append(self._release(n_certain))
            if not seconds_lost:
                break
            self._held_indices = self._held_indices + self._samples_in(seconds_lost)
        return released[0] if len(released) == 1 else Samples.join(released)

    def _samples_in(self, seconds: float) -> float:
        count = max(1.0, float(np.rint(seconds / self._line.period)))
        if self._counter.counts_samples:
            whole_turns = float(np.rint(count / self._counter.modulus)) * self._counter.modulus
            if whole_turns and abs(whole_turns - count) * self._line.period < JUMP_SECONDS:
                return whole_turns
        return count

    def _release(self, count: int, *, as_stamped: bool = False) -> Samples:
        held, indices = self._held, self._held_indices[:count]
        self._held = Samples(held.data[:, count:], held.times[count:])
        self._held_indices = self._held_indices[count:]
        if count == 0:
            return Samples.empty(len(held.data))
        data, stamped = held.data[:, :count], held.times[:count]
        before = self._last_index
        n_lost = int(indices[-1] - before) - count
        if n_lost * self._line.period > MAX_FILLED_SECONDS and indices[0] - before > n_lost / 2:
            self._line.move_to(indices, stamped)
        self._line.learn(indices, stamped)
        times = stamped if as_stamped else self._line.at(indices)
        if n_lost:
            data, times = self._open_gaps(data, times, indices)
        # When the line is moved back, the next samples crowd together until it has caught up.
        least_stride = self._line.period / 8
        if times[0] < self._last_time + least_stride:
            times = np.maximum(times, self._last_time + least_stride * np.arange(1, len(times) + 1))
        self._last_index, self._last_time = float(indices[-1]), float(times[-1])
        return Samples(np.ascontiguousarray(data), times)

    def _open_gaps(
        self, data: FloatArray, times: FloatArray, indices: FloatArray
    ) -> tuple[FloatArray, FloatArray]:
        lost = np.diff(indices, prepend=self._last_index) - 1
        self.n_lost += int(lost.sum())
        self._notices.say(
            "loss",
            f"loses samples ({lost.sum():.0f} at first), which stay gaps. If it goes on, bring "
            f"the receiver closer, and check that the rate really is {self.info.sfreq:g} Hz.",
        )
        filled = np.where(lost * self._line.period > MAX_FILLED_SECONDS, 0, lost).astype(int)
        columns = np.cumsum(filled + 1) - 1
        spread = np.full((len(data), columns[-1] + 1), np.nan)
        spread[:, columns] = data
        before = self._last_time if self._last_index >= 0 else times[0] - columns[0] - 1
        known = np.append(min(before, times[0]), times)
        return spread, np.interp(np.arange(columns[-1] + 1), np.append(-1, columns), known)

    def _watch_for_bursts(self, stamps: FloatArray) -> None:
        seconds = len(stamps) / self.info.sfreq
        if seconds < _BURST_SECONDS or len(stamps) < 10 or np.ptp(stamps) > seconds / 4:
            return
        self._n_bursts += 1
        if self._n_bursts == 3:
            self._notices.say(
                "bursts",
                f"comes in bursts of {seconds:.1f} s. Their times are evened out, but decisions "
                "wait for them. The likely cause is the serial latency setting: set the USB "
                "port's latency timer to 1 ms.",
            )

    def _watch_the_rate(self) -> None:
        error = abs(self.effective_sfreq / self.info.sfreq - 1)
        seconds = self._line.seconds_fitted
        if seconds > _RATE_KNOWN_AFTER_SECONDS and error > max(2e-4, self._line.scatter / seconds):
            self._notices.say(
                "rate",
                f"runs at {self.effective_sfreq:.2f} Hz, not the {self.info.sfreq:g} Hz that it "
                "declares. Its times follow the measured rate.",
            )
