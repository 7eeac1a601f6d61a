"""Any parameter of the spectrum as a control value of 0-127."""

from collections.abc import Iterator, Mapping
from typing import Literal

from pydantic import Field

from foveatag.decoding.body.cascade import Cascade, ratio
from foveatag.decoding.body.electrodes import Electrodes
from foveatag.decoding.body.front_end import MAX_EPOCH_SAMPLES, FrontEnd
from foveatag.decoding.body.processor import EegProcessor, Name, Output, Seconds, Tracker
from foveatag.decoding.body.scaling import Curve, scale_to_127, trend
from foveatag.decoding.body.spectra import BANDS, Band, Interval, Limits, Spectrum
from foveatag.errors import InputError
from foveatag.events import Reading


class SpectralParameter(EegProcessor):
    """Readings `name` (0-127), `name_raw` (in its own units) and `name_trend` (per second).

    `band` is where the band parameters look, and `within` where the overall ones do. An epoch is
    `epoch` samples, by default the front end's window. The scale runs between fixed `limits`, or
    else over `span` times the mean of the first ("rest") or the last ("moving") `baseline_seconds`.
    """

    type: Literal["parameter"] = "parameter"
    name: Name = "level"
    parameter: Literal[
        "peak_frequency", "peak_amplitude", "total_power", "median_frequency",
        "band_power", "band_amplitude", "relative_power", "band_median_frequency",
    ] = "band_amplitude"  # fmt: skip
    band: Band = BANDS["alpha"]
    within: Band = (1.0, 49.0)
    epoch: int | None = Field(default=None, ge=32, le=MAX_EPOCH_SAMPLES)
    every: float = Field(default=0.1, gt=0, le=1)
    smooth: int = Field(default=1, ge=1, le=1000)
    curve: Curve = "linear"
    limits: Limits | None = None
    baseline: Literal["rest", "moving"] = "rest"
    baseline_seconds: Seconds = 5.0
    span: Limits = (0.0, 3.0)
    trend_epochs: int = Field(default=10, ge=3, le=1000)
    trend_tolerance: float = Field(default=0.2, gt=0)

    @property
    def looks_at(self) -> Interval:
        """The frequencies that the parameter depends on."""
        if self.parameter == "relative_power":
            return min(self.band[0], self.within[0]), max(self.band[1], self.within[1])
        return self.band if self.parameter.startswith("band_") else self.within

    def measure(self, spectrum: Spectrum) -> float | None:
        match self.parameter:
            case "peak_frequency":
                return spectrum.peak_frequency(self.looks_at)
            case "peak_amplitude":
                return spectrum.peak_amplitude(self.looks_at)
            case "band_amplitude":
                return spectrum.amplitude(self.looks_at)
            case "total_power" | "band_power":
                return spectrum.band_power(self.looks_at)
            case "median_frequency" | "band_median_frequency":
                return spectrum.median_frequency(self.looks_at)
            case "relative_power":
                return ratio(spectrum.band_power(self.band), spectrum.band_power(self.looks_at))

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        if self.looks_at[0] >= front.info.sfreq / 2:
            raise InputError(
                f"{self.name!r} looks from {self.looks_at[0]:g} Hz up, but a stream at "
                f"{front.info.sfreq:g} Hz ends at {front.info.sfreq / 2:g} Hz. Choose a lower band."
            )
        return _ParameterTracker(self, front, Electrodes(front, rows, self.combine))


class _ParameterTracker(Tracker):
    def __init__(self, options: SpectralParameter, front: FrontEnd, electrodes: Electrodes) -> None:
        self._options, self._electrodes = options, electrodes
        self._step = front.n_ticks(options.every) * front.hop_seconds
        self._smoothed = Cascade([options.smooth], sliding=True)
        self._recent: list[float] = []
        n_epochs = options.baseline_seconds / self._step
        inner = max(1, round(n_epochs**0.5))
        self._baseline = Cascade([inner, max(1, round(n_epochs / inner))], sliding=True)

    def update(self, front: FrontEnd) -> Iterator[Output]:
        options = self._options
        if not front.every(options.every):
            return
        spectrum = self._electrodes.spectrum(options.looks_at, options.epoch or 0)
        value = None if spectrum is None else options.measure(spectrum)
        if options.baseline == "moving" or not self._baseline.is_filled(1):
            self._baseline.push(value)
        self._smoothed.push(value)
        value = None if value is None else self._smoothed.value()
        self._recent = [] if value is None else [*self._recent, value][-options.trend_epochs :]
        slope = None
        if len(self._recent) == options.trend_epochs:
            slope = trend(self._recent, tolerance=options.trend_tolerance)
        yield Reading(front.time, options.name, self._scaled(value))
        yield Reading(front.time, f"{options.name}_raw", value)
        yield Reading(front.time, f"{options.name}_trend", ratio(slope, self._step))

    def baselines(self) -> Mapping[str, Cascade]:
        options = self._options
        return {f"{options.name}.{options.parameter}": self._baseline}

    def _scaled(self, value: float | None) -> float | None:
        limits = self._options.limits
        if limits is None:
            usual = self._baseline.value(1)
            if not usual or not self._baseline.is_filled(1):
                return None
            limits = (self._options.span[0] * usual, self._options.span[1] * usual)
        return None if value is None else scale_to_127(value, *limits, self._options.curve)
