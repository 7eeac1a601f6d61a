"""The power spectrum of an epoch, and the numbers that are read from it."""

import math
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Annotated, Any, TypeAlias

import numpy as np
from pydantic import AfterValidator, BeforeValidator

from foveatag.errors import InputError, unknown_name
from foveatag.support.arrays import FloatArray

Interval: TypeAlias = tuple[float, float]

_EDGE = 0.05  # Of a bin: at 499.83 Hz, say, the bin for 8 Hz lies just under 8 Hz.

BANDS: dict[str, Interval] = {
    "slow_wave": (0.0, 0.9),
    "delta": (0.0, 4.0),
    "theta": (4.0, 7.0),
    "alpha": (8.0, 12.0),
    "low_beta": (12.0, 20.0),
    "mid_beta": (20.0, 25.0),
    "beta": (13.0, 30.0),
    "fast": (25.0, 60.0),
    "gamma": (30.0, 45.0),
    "high_gamma": (65.0, 95.0),
}


def _look_up(band: Any) -> Any:
    if isinstance(band, str) and band not in BANDS:
        raise unknown_name("band", band, BANDS)
    return BANDS[band] if isinstance(band, str) else band


def _check_rising(limits: Interval) -> Interval:
    if not 0 <= limits[0] < limits[1]:
        raise InputError(f"Expected [low, high] with 0 <= low < high, not {list(limits)}.")
    return limits


Limits: TypeAlias = Annotated[Interval, AfterValidator(_check_rising)]
"""A setting that holds a lower and an upper limit."""

Band: TypeAlias = Annotated[Limits, BeforeValidator(_look_up)]
"""A setting that holds limits in Hz, or the name of a preset in `BANDS`."""


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Mean-square `power (..., n_bins)`, from 0 Hz in steps of `resolution`.

    Bands include both edges. The measures are for one row of power.
    """

    power: FloatArray
    resolution: float
    _means: dict[tuple[int, ...], "Spectrum"] = field(default_factory=dict, init=False, repr=False)
    _by_row: dict[Interval, list[float]] = field(default_factory=dict, init=False, repr=False)

    def mean_of(self, rows: list[int]) -> "Spectrum":
        """The mean of these rows, computed once however many processors ask."""
        key = tuple(rows)
        if key not in self._means:
            power = self.power.take(rows, axis=0).sum(axis=0) / len(rows)
            self._means[key] = Spectrum(power, self.resolution)
        return self._means[key]

    def by_row(self, band: Interval) -> list[float]:
        """Each row's power in the band, likewise computed once. Empty if no bin lies in it."""
        if band not in self._by_row:
            power = self.power[:, self.bins(band)]
            self._by_row[band] = np.add.reduce(power, axis=1).tolist() if power.size else []
        return self._by_row[band]

    def bins(self, band: Interval) -> slice:
        return _bins(band, self.resolution)

    def band_power(self, band: Interval) -> float | None:
        power = self.power[self.bins(band)]
        return float(power.sum()) if len(power) else None

    def amplitude(self, band: Interval) -> float | None:
        """The amplitude of a sine that has the band's power."""
        power = self.band_power(band)
        return None if power is None else math.sqrt(2 * power)

    def peak_frequency(self, band: Interval) -> float | None:
        bins = self.bins(band)
        power = self.power[bins]
        return (bins.start + int(power.argmax())) * self.resolution if power.any() else None

    def peak_amplitude(self, band: Interval) -> float | None:
        """The amplitude at the peak, with the two bins either side that the taper spreads it to."""
        peak = self.peak_frequency(band)
        if peak is None:
            return None
        reach = 2 * self.resolution
        return self.amplitude((max(0.0, peak - reach), peak + reach))

    def median_frequency(self, band: Interval) -> float | None:
        """The frequency that halves the band's power."""
        bins = self.bins(band)
        power = self.power[bins]
        if not power.any():
            return None
        below = power.cumsum()
        middle = int(below.searchsorted(below[-1] / 2))
        excess = (below[middle] - below[-1] / 2) / power[middle]
        return float((bins.start + middle + 0.5 - excess) * self.resolution)


def power_spectrum(epoch: FloatArray, sfreq: float, *, taper: bool = True) -> Spectrum:
    """The spectrum of `epoch (..., n_times)` less its mean. A sine's bins sum to its power."""
    n_times = epoch.shape[-1]
    centred = epoch - epoch.sum(axis=-1, keepdims=True) / n_times
    centred *= _weights(n_times, taper)
    spectrum = np.fft.rfft(centred)
    return Spectrum(spectrum.real**2 + spectrum.imag**2, sfreq / n_times)


@lru_cache(maxsize=256)
def _bins(band: Interval, resolution: float) -> slice:
    low, high = band[0] / resolution, band[1] / resolution
    return slice(math.ceil(low - _EDGE), math.floor(high + _EDGE) + 1)


@lru_cache(maxsize=32)
def _weights(n_times: int, taper: bool) -> FloatArray:
    window = np.hanning(n_times + 1)[:-1] if taper and n_times > 1 else np.ones(n_times)
    return window * math.sqrt(2 / n_times / (window**2).sum())
