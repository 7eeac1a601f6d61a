"""What all processors share: filtering, the cut into ticks, and spectra computed once."""

from collections.abc import Iterator
from typing import Literal

import numpy as np
from pydantic import Field
from scipy import ndimage

from foveatag.decoding.body.spectra import Interval, Limits, Spectrum, power_spectrum
from foveatag.errors import InputError
from foveatag.streams import Samples, StreamInfo
from foveatag.support.arrays import BoolArray, FloatArray
from foveatag.support.buffers import RecentSamples
from foveatag.support.filters import BlockFilter, design_filter
from foveatag.support.settings import Settings

MAX_SFREQ = 100_000.0
MAX_EPOCH_SAMPLES = 2048
MAX_EPOCH_SECONDS = 4.0

_DRIFT_HZ = 0.1
_LARGEST_SAMPLE = 1e30  # Squares of larger ones could overflow.
_BREAK_SECONDS = 0.25
_MAX_SPOILED_SHARE = 0.1


class FrontEndSettings(Settings):
    """Without `mains`, both frequencies are removed. `window` and `hop` are seconds.

    `average_reference` takes the mean of the usable EEG channels from each, for a full cap.
    """

    mains: Literal[50, 60] | None = None
    average_reference: bool = False
    band: Limits = (1.0, 49.0)
    window: float = Field(default=1.0, ge=0.25, le=MAX_EPOCH_SECONDS)
    hop: float = Field(default=0.1, ge=0.02, le=0.5)
    clipped_run: int = Field(default=10, ge=2, le=MAX_EPOCH_SAMPLES)


class FrontEnd:
    """Advances through a stream a hop at a time, which is why chunking cannot change a result.

    It holds three views: raw; wide, without mains and drift; and band-passed. At each tick `time`
    is that of the newest sample, `wide` holds the hop's samples `(n_channels, n_times)`,
    and `readings` holds what the processors so far have read at this tick.
    """

    def __init__(self, info: StreamInfo, settings: FrontEndSettings) -> None:
        if not 0 < info.sfreq <= MAX_SFREQ:
            raise InputError(
                f"The rate of {info.name!r} must be above 0 and at most {MAX_SFREQ:g} Hz, "
                f"not {info.sfreq}."
            )
        self.info, self.settings = info, settings
        self._hop, self._window = self.n_samples(settings.hop), self.n_samples(settings.window)
        self.hop_seconds = self._hop / info.sfreq
        self.time = -np.inf
        self.wide: FloatArray = np.empty((len(info.channels), 0))
        self.readings: dict[str, float | str | None] = {}
        self._n_ticks = 0
        self._pending = Samples.empty(len(info.channels))
        self._spectra: dict[tuple[int, bool, bool], Spectrum] = {}
        self._shares: dict[int, list[float]] = {}
        self._restart()

    def ticks(self, samples: Samples) -> Iterator[float]:
        """Take in the samples, pausing with the time after each whole hop."""
        if len(samples.data) != len(self.info.channels):
            raise InputError(
                f"The stream {self.info.name!r} has {len(self.info.channels)} channels, but the "
                f"samples have {len(samples.data)}. Pass all its channels, in order."
            )
        held = Samples.join([self._pending, samples]) if len(self._pending) else samples
        if len(held) < self._hop:
            self._pending = Samples(held.data.copy(), held.times.copy())
            return
        whole = len(held) - len(held) % self._hop
        self._pending = Samples(held.data[:, whole:].copy(), held.times[whole:].copy())
        for start in range(0, whole, self._hop):
            hop = slice(start, start + self._hop)
            self._advance(held.data[:, hop], held.times[hop])
            yield self.time

    def n_samples(self, seconds: float) -> int:
        return round(seconds * self.info.sfreq) or 1

    def n_ticks(self, seconds: float) -> int:
        return round(seconds / self.hop_seconds) or 1

    def n_steps(self, seconds: float, period: float) -> int:
        """How often `every(period)` is true in so many seconds."""
        return max(1, round(seconds / self.hop_seconds / self.n_ticks(period)))

    def n_raw(self, period: float) -> int:
        """How many samples pass until `every(period)` is true again."""
        return self.n_ticks(period) * self._hop

    def raw_of(self, row: int, period: float) -> Samples:
        """A channel's raw samples since `every(period)` was last true."""
        recent = self._raw_past.latest(self.n_raw(period))
        return Samples(recent.data[row : row + 1], recent.times)

    def every(self, seconds: float) -> bool:
        """True at one tick in so many seconds."""
        return self._n_ticks % self.n_ticks(seconds) == 0

    def usable(self, rows: list[int], length: int = 0, *, intact: bool = False) -> list[int]:
        """The rows with little (if `intact`, nothing) lost, flat or clipped in the last epoch.

        An epoch is `length` samples, by default the window.
        """
        length = length or self._window
        if length <= self._n_sound:
            return rows
        shares = self._spoiled_shares(length)
        most = 0 if intact else _MAX_SPOILED_SHARE
        return [row for row in rows if shares[row] <= most]

    def epoch(self, length: int = 0, *, wide: bool = False) -> FloatArray:
        """The last filtered samples, `(n_channels, length)`, with the spoiled ones zeroed.

        It may be a view, which must not be changed or kept beyond this tick.
        """
        length = length or self._window
        epoch = (self._wide_past if wide else self._passed_past).view(length)
        if any(self._spoiled_shares(length)):
            return np.where(self._spoiled(length), 0.0, epoch)
        return epoch

    def spectra(self, band: Interval, length: int = 0, *, taper: bool = True) -> Spectrum:
        """The spectra of all channels, from the narrowest view that covers `band`."""
        length = length or self._window
        wide = band[0] < self.settings.band[0] or band[1] > self.settings.band[1]
        key = (length, wide, taper)
        if key not in self._spectra:
            epoch = self.epoch(length, wide=wide)
            self._spectra[key] = power_spectrum(epoch, self.info.sfreq, taper=taper)
        return self._spectra[key]

    def _restart(self) -> None:
        sfreq, (low, high) = self.info.sfreq, self.settings.band
        mains = [self.settings.mains] if self.settings.mains else [50, 60]
        notches = [frequency * harmonic for frequency in mains for harmonic in (1, 2)]
        drift = min(_DRIFT_HZ, sfreq / 4)
        wide = design_filter(sfreq, low=drift, notches=notches, order=1, notch_quality=15)
        passed = design_filter(sfreq, low=min(low, sfreq / 4) or None, high=high, order=4)
        self._wide_filter = BlockFilter(wide, self._hop)
        self._pass_filter = BlockFilter(passed, self._hop)
        self._n_sound = 0
        capacity = max(MAX_EPOCH_SAMPLES, self.n_samples(MAX_EPOCH_SECONDS))
        self._raw_past, self._wide_past, self._passed_past = (
            RecentSamples(len(self.info.channels), capacity) for _ in range(3)
        )

    def _advance(self, data: FloatArray, times: FloatArray) -> None:
        raw = np.where(np.abs(data) < _LARGEST_SAMPLE, data, np.float64(np.nan))
        elapsed = times[-1] - (self.time if self._n_ticks else times[0] - 1 / self.info.sfreq)
        if abs(elapsed - self.hop_seconds) > _BREAK_SECONDS + 1 / self.info.sfreq:
            # To the processors a break looks like lost samples, so nothing is joined across it.
            self._restart()
            raw[:] = np.nan
        self.wide = self._wide_filter(raw)
        self._raw_past.extend(Samples(raw, times))
        self._count_sound_samples()
        self.readings, self._spectra, self._shares = {}, {}, {}
        if self.settings.average_reference:
            self._subtract_average()
        self._wide_past.extend(Samples(self.wide, times))
        self._passed_past.extend(Samples(self._pass_filter(self.wide), times))
        self.time = float(times[-1])
        self._n_ticks += 1

    def _count_sound_samples(self) -> None:
        """Most of the time nothing is wrong, and then no epoch need be searched for faults."""
        faulty = self._spoiled(self._hop + self.settings.clipped_run).any()
        self._n_sound = 0 if faulty else self._n_sound + self._hop

    def _subtract_average(self) -> None:
        eeg = self.info.rows_of("eeg")
        good = self.wide[self.usable(eeg) or eeg]
        self.wide[eeg] -= np.nansum(good, axis=0) / np.isfinite(good).sum(axis=0).clip(1)

    def _spoiled(self, length: int) -> BoolArray:
        """Which of the last samples are lost, flat or clipped."""
        raw = self._raw_past.view(length)
        return np.isnan(raw) | stuck_samples(raw, self.settings.clipped_run)

    def _spoiled_shares(self, length: int) -> list[float]:
        """For each channel, the share of the last samples that is spoiled; all if too few came."""
        if length not in self._shares:
            if length <= self._n_sound:
                self._shares[length] = [0.0] * len(self.wide)
            elif length > len(self._raw_past):
                self._shares[length] = [1.0] * len(self.wide)
            else:
                self._shares[length] = self._spoiled(length).mean(axis=1).tolist()
        return self._shares[length]


def stuck_samples(raw: FloatArray, run: int) -> BoolArray:
    """Mark runs of `run` or more equal samples in `raw (n_channels, n_times)`: flat or clipped."""
    stuck = np.zeros(raw.shape, dtype=bool)
    repeats = raw[:, 1:] == raw[:, :-1]
    if np.count_nonzero(repeats) < run - 1:
        return stuck
    counts = repeats.sum(axis=1)
    flat = counts == repeats.shape[1]
    stuck[flat & (counts >= run - 1)] = True
    suspects = (counts >= run - 1) & ~flat
    if suspects.any():
        in_run = ndimage.grey_opening(repeats[suspects], size=(1, run - 1), mode="constant")
        stuck[suspects, 1:] = in_run
        stuck[suspects, :-1] |= in_run
    return stuck
