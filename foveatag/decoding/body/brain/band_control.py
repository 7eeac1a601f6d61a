"""Three-way control by the power of one band: lower, hold or raise."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator
from scipy.signal.windows import tukey

from foveatag.decoding.body.cascade import Cascade
from foveatag.decoding.body.electrodes import Electrodes, Region
from foveatag.decoding.body.front_end import FrontEnd
from foveatag.decoding.body.processor import EegProcessor, Output, Tracker, graded
from foveatag.decoding.body.spectra import Band, Interval, Limits
from foveatag.errors import InputError
from foveatag.events import Event, Reading
from foveatag.support.arrays import FloatArray
from foveatag.support.settings import Settings

_COMMANDS = ("lower", "hold", "raise")
_ARTEFACT_RATIO = 3.0
_HOLD_DEVIATIONS = 1.5
_NARROWEST_HOLD = 1.4


class BandThresholds(Settings):
    """Power under `low` lowers, over `high` raises, and over `artefact` is rejected."""

    low: float = Field(gt=0)
    high: float
    artefact: float

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if not self.low < self.high < self.artefact:
            raise InputError(
                f"Expected low < high < artefact, not {self.low}, {self.high} and {self.artefact}."
            )
        return self

    @classmethod
    def from_training(cls, lowering: Sequence[float], raising: Sequence[float]) -> Self:
        """Split into thirds the gap between "band_power" while the wearer tried for each."""
        low, high = (np.median(powers) if len(powers) else np.nan for powers in (lowering, raising))
        if not 0 < low < high:
            raise InputError(
                f"Band power must be higher while raising ({high:.3g}) than while lowering "
                f"({low:.3g}). Train again, or choose another band or channel."
            )
        _, first, second, _ = np.geomspace(low, high, 4)
        return cls(low=first, high=second, artefact=_ARTEFACT_RATIO * high)

    @classmethod
    def from_rest(cls, powers: Sequence[float]) -> Self:
        """Make "hold" cover the usual spread of power at rest."""
        first, middle, third = np.quantile(powers, [0.25, 0.5, 0.75])
        deviation = np.log(third / first) / 1.349
        width = max(_NARROWEST_HOLD, np.exp(_HOLD_DEVIATIONS * deviation))
        return cls(
            low=middle / width, high=middle * width, artefact=middle * width * _ARTEFACT_RATIO
        )


class BandModel(Settings):
    """From `train_band_control`: a linear discriminant of the log power behind spatial filters.

    `filters` is `(n_bands, n_filters, n_channels)`. The score was -1 on average for "lower" and 1
    for "raise", and holds within `hold` of 0. Total power over `artefact` is rejected.
    """

    bands: tuple[Limits, ...] = Field(min_length=1, max_length=16)
    filters: tuple[tuple[tuple[float, ...], ...], ...]
    weights: tuple[float, ...]
    offset: float
    hold: float = Field(ge=0)
    artefact: float = Field(gt=0)


class BandControl(EegProcessor):
    """Readings "band_power" and "band_control", and an "artefact" event for a rejected epoch.

    Without `thresholds`, the first `training` seconds count as rest and set them. On people, a
    `model` from `train_band_control` does far better than either, and takes their place.
    """

    type: Literal["band_control"] = "band_control"
    region: Region = "vertex"
    band: Band = (8.0, 30.0)
    every: float = Field(default=0.5, gt=0, le=1)
    smooth: int = Field(default=3, ge=1, le=1000)
    training: float = Field(default=6.0, gt=0, le=600)
    thresholds: BandThresholds | None = None
    model: BandModel | None = None

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        electrodes = Electrodes(front, rows, self.combine)
        if self.model is None:
            return _ControlTracker(self, electrodes)
        return _TrainedControlTracker(self, electrodes, self.model, rows)


def band_covariances(front: FrontEnd, rows: list[int], bands: Sequence[Interval]) -> FloatArray:
    """Of the last epoch, `(n_bands, n_channels, n_channels)`."""
    epoch = front.epoch(wide=True)[rows]
    length = epoch.shape[1]
    spectrum = (
        np.fft.rfft((epoch - epoch.mean(axis=1, keepdims=True)) * tukey(length, 0.5)) / length
    )
    hertz = np.fft.rfftfreq(length, 1 / front.info.sfreq)
    parts = [spectrum[:, (hertz >= low - 0.1) & (hertz <= high + 0.1)] for low, high in bands]
    return np.array([(part @ part.conj().T).real for part in parts])


class _ControlTracker(Tracker):
    def __init__(self, options: BandControl, electrodes: Electrodes) -> None:
        self._options, self._electrodes = options, electrodes
        self._smoothed = Cascade([options.smooth], sliding=True)
        self._rest = Cascade([max(1, round(options.training / options.every))], sliding=True)

    def update(self, front: FrontEnd) -> Iterator[Output]:
        if not front.every(self._options.every):
            return
        power, limits = self._power(), self._thresholds()
        if power and limits and power > limits.artefact:
            yield Event(front.time, "artefact", value=power)
            power = None
        if limits is None:
            self._rest.push(power)
        self._smoothed.push(power)
        smoothed = None if power is None else self._smoothed.value()
        command = graded(smoothed, limits.low, limits.high, _COMMANDS) if limits else None
        yield Reading(front.time, "band_power", smoothed)
        yield Reading(front.time, "band_control", command)

    def baselines(self) -> Mapping[str, Cascade]:
        return {"band_control": self._rest}

    def _power(self) -> float | None:
        """The sum of |FFT|² / n² over the band, which is half its mean square."""
        spectrum = self._electrodes.spectrum(self._options.band, taper=False)
        power = spectrum and spectrum.band_power(self._options.band)
        return power / 2 if power else None

    def _thresholds(self) -> BandThresholds | None:
        if self._options.thresholds or not self._rest.is_filled():
            return self._options.thresholds
        return BandThresholds.from_rest(self._rest.entries())


class _TrainedControlTracker(_ControlTracker):
    def __init__(
        self, options: BandControl, electrodes: Electrodes, model: BandModel, rows: list[int]
    ) -> None:
        super().__init__(options, electrodes)
        try:
            self._filters = np.reshape(model.filters, (len(model.bands), -1, len(rows)))
            self._weights = np.reshape(model.weights, self._filters.shape[:2])
        except ValueError:
            raise InputError(
                "The band-control training is for other channels. Train again."
            ) from None
        self._model, self._rows = model, rows
        self._scores = Cascade([options.smooth], sliding=True)

    def update(self, front: FrontEnd) -> Iterator[Output]:
        if not front.every(self._options.every):
            return
        power, score = self._power(), None
        if front.usable(self._rows) == self._rows:
            covariances = band_covariances(front, self._rows, self._model.bands)
            if np.einsum("bcc->", covariances) > self._model.artefact:
                yield Event(front.time, "artefact", value=power)
                power = None
            else:
                powers = (self._filters @ covariances * self._filters).sum(axis=2)
                score = float(np.vdot(self._weights, np.log(powers + 1e-300))) + self._model.offset
        self._smoothed.push(power)
        self._scores.push(score)
        smoothed, hold = None if score is None else self._scores.value(), self._model.hold
        yield Reading(front.time, "band_power", power and self._smoothed.value())
        yield Reading(front.time, "band_control", graded(smoothed, -hold, hold, _COMMANDS))

    def baselines(self) -> Mapping[str, Cascade]:
        return {}
