"""Forehead gestures: a lowered and a raised brow differ in strength and in median frequency."""

from collections.abc import Iterator, Mapping
from typing import ClassVar, Literal

import numpy as np
from pydantic import Field

from foveatag.decoding.body.cascade import Cascade, ratio
from foveatag.decoding.body.electrodes import Combine, Electrodes, rows_in_region
from foveatag.decoding.body.front_end import FrontEnd
from foveatag.decoding.body.processor import Output, Processor, Seconds, Tracker
from foveatag.decoding.body.spectra import Band, Interval, Limits
from foveatag.errors import InputError
from foveatag.events import Event, Reading
from foveatag.streams import StreamInfo
from foveatag.support.arrays import FloatArray
from foveatag.support.settings import Settings

_EPOCH_SECONDS = 0.5
_RELEASE = 0.6  # Of the weakest gesture's strength.
_TRAINED_EPOCH_SECONDS = 0.3
_TRAINED_BANDS = ((5.0, 15.0), (15.0, 30.0), (30.0, 49.0), (65.0, 95.0))


class BrowShape(Settings):
    """`strength` is in times the baseline amplitude, `median` in Hz."""

    strength: Limits
    median: Limits

    def fits(self, strength: float, median: float) -> bool:
        return (
            self.strength[0] <= strength <= self.strength[1]
            and self.median[0] <= median <= self.median[1]
        )


class BrowModel(Settings):
    """From `train_brow`: a gesture lifts `band` to `threshold` times its baseline.

    It is then that of the `poses` whose linear discriminant of `brow_features` is highest.
    """

    band: Limits
    threshold: float = Field(gt=1)
    poses: tuple[Literal["raised", "lowered"], ...] = Field(min_length=1, max_length=2)
    weights: tuple[tuple[float, ...], ...]
    offsets: tuple[float, ...]


class BrowGestures(Processor):
    """The reading "brow", and a "gesture" event when a new pose has lasted `hold` seconds.

    `band` is the whole spectrum less delta, where the eyes would disturb. The ranges
    `lowered` and `raised` suit few people: `train_brow` gives a `model` that takes their place.
    """

    needs: ClassVar[str] = "EEG from the forehead, at 64 Hz or more"

    type: Literal["brow"] = "brow"
    combine: Combine = "mean"
    band: Band = (5.0, 49.0)
    lowered: BrowShape = BrowShape(strength=(4, 7), median=(20, 30))
    raised: BrowShape = BrowShape(strength=(9, 15), median=(30, 40))
    hold: Seconds = 0.3
    model: BrowModel | None = None

    def default_rows(self, info: StreamInfo) -> list[int]:
        return rows_in_region(info, "forehead")

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        electrodes = Electrodes(front, rows, self.combine)
        if self.model is None:
            return _BrowTracker(self, front, electrodes)
        return _TrainedBrowTracker(self, front, electrodes, self.model, rows)


def brow_bands(sfreq: float) -> list[Interval]:
    return [band for band in _TRAINED_BANDS if band[0] < 0.35 * sfreq or band[0] < 30]


def brow_amplitudes(front: FrontEnd, rows: list[int]) -> FloatArray | None:
    """`(n_channels, n_bands)`. A failed channel gets the mean of the others; None if all fail."""
    length = front.n_samples(_TRAINED_EPOCH_SECONDS)
    if not (usable := front.usable(rows, length)):
        return None
    bands = brow_bands(front.info.sfreq)
    powers = np.array([front.spectra(band, length).by_row(band) for band in bands]).T
    amplitudes = np.sqrt(2 * powers) + 1e-30
    others = amplitudes[usable].mean(axis=0)
    return np.array([amplitudes[row] if row in usable else others for row in rows])


def brow_features(amplitudes: FloatArray, baseline: float) -> FloatArray:
    return np.log(amplitudes / baseline).reshape(*amplitudes.shape[:-2], -1)


class _BrowTracker(Tracker):
    def __init__(self, options: BrowGestures, front: FrontEnd, electrodes: Electrodes) -> None:
        self._options, self._electrodes = options, electrodes
        self._usual = Cascade([front.n_ticks(1.5), 20, 10], statistic="median", sliding=True)
        self._pose = self._candidate = "neutral"
        self._n_held = 0

    def update(self, front: FrontEnd) -> Iterator[Output]:
        strength, median = self._measure(front)
        yield Reading(front.time, "brow_strength", strength)
        yield Reading(front.time, "brow_median", median)
        if strength is None or median is None:
            self._pose, self._n_held = "neutral", 0
            yield Reading(front.time, "brow", None)
            return
        seen = self._classify(strength, median)
        self._n_held = self._n_held + 1 if seen == self._candidate else 1
        self._candidate = seen
        if seen != self._pose and self._n_held >= front.n_ticks(self._options.hold):
            name = "brow_released" if seen == "neutral" else f"brow_{seen}"
            yield Event(front.time, "gesture", name, strength)
            if "neutral" not in (seen, self._pose):
                yield Event(front.time, "gesture", f"brow_{self._pose}_to_{seen}", strength)
            self._pose = seen
        yield Reading(front.time, "brow", self._pose)

    def baselines(self) -> Mapping[str, Cascade]:
        return {"brow": self._usual}

    def _measure(self, front: FrontEnd) -> tuple[float | None, float | None]:
        band = self._options.band
        spectrum = self._electrodes.spectrum(band, front.n_samples(_EPOCH_SECONDS))
        if spectrum is None:
            return None, None
        amplitude = spectrum.amplitude(band)
        strength = ratio(amplitude, self._usual.longest()) if self._usual.is_filled() else None
        if self._pose == "neutral":
            self._usual.push(amplitude)
        return strength, spectrum.median_frequency(band)

    def _classify(self, strength: float, median: float) -> str:
        """A pose lasts until another fits or the muscle lets go, so a wavering one fires once."""
        lowered, raised = self._options.lowered, self._options.raised
        if raised.fits(strength, median):
            return "raised"
        if lowered.fits(strength, median):
            return "lowered"
        weakest = min(lowered.strength[0], raised.strength[0])
        return "neutral" if strength < _RELEASE * weakest else self._pose


class _TrainedBrowTracker(_BrowTracker):
    def __init__(
        self,
        options: BrowGestures,
        front: FrontEnd,
        electrodes: Electrodes,
        model: BrowModel,
        rows: list[int],
    ) -> None:
        super().__init__(options, front, electrodes)
        bands, self._model, self._rows = brow_bands(front.info.sfreq), model, rows
        sizes = [len(rows) * len(bands)] * len(model.poses)
        fits = [*map(len, model.weights)] == sizes and len(model.offsets) == len(sizes)
        if not fits or model.band not in bands:
            raise InputError(
                f"The brow training is for other channels or another rate than those of "
                f"{front.info.name!r}. Train again with this headset."
            )
        self._band = bands.index(model.band)
        self._scores = np.zeros(len(model.poses))

    def baselines(self) -> Mapping[str, Cascade]:
        return {f"brow above {self._model.band[0]:g} Hz": self._usual}

    def _measure(self, front: FrontEnd) -> tuple[float | None, float | None]:
        amplitudes, band = brow_amplitudes(front, self._rows), self._options.band
        spectrum = self._electrodes.spectrum(band, front.n_samples(_TRAINED_EPOCH_SECONDS))
        if amplitudes is None or spectrum is None:
            return None, None
        amplitude = float(amplitudes[:, self._band].mean())
        usual = self._usual.longest() if self._usual.is_filled() else None
        if self._pose == "neutral":
            self._usual.push(amplitude)
        if usual:
            self._scores = self._model.weights @ brow_features(amplitudes, usual)
        return ratio(amplitude, usual), spectrum.median_frequency(band)

    def _classify(self, strength: float, median: float) -> str:
        if strength >= self._model.threshold:
            return self._model.poses[int(np.argmax(self._scores + self._model.offsets))]
        return self._pose if strength >= self._model.threshold**_RELEASE else "neutral"
