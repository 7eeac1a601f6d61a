"""A viewfinder's frame, with traces of the spectrum, the heart, breathing and temperature."""

import math
from collections import deque
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from foveatag.apps.kit.canvas import AMBER, BLUE, GRAY, GREEN, RED, WHITE, Area, Canvas
from foveatag.decoding.body import Processor
from foveatag.decoding.body.spectra import power_spectrum
from foveatag.loop import Outcome
from foveatag.streams import StreamInfo
from foveatag.support.buffers import RecentSamples

_CORNERS = ((14, 36, 1, 1), (626, 36, -1, 1), (14, 276, 1, -1), (626, 276, -1, -1))


class _Channel:
    """The last seconds of the first channel that `rows_of` finds in any stream."""

    def __init__(
        self,
        streams: Sequence[StreamInfo],
        rows_of: Callable[[StreamInfo], list[int]],
        seconds: float,
    ) -> None:
        self.info = next(filter(rows_of, streams), streams[0])
        self._rows = rows_of(self.info)[:1]
        self._recent = RecentSamples(1, math.ceil(seconds * self.info.sfreq))

    def update(self, outcome: Outcome) -> None:
        if self._rows:
            self._recent.extend(outcome.samples[self.info.name].pick(self._rows))

    def values(self) -> np.ndarray:
        return self._recent.latest().data[0]


class Viewfinder:
    """The spectrum is that of the electrode which `eeg` reads."""

    def __init__(self, streams: Sequence[StreamInfo], eeg: Processor) -> None:
        self._eeg = _Channel(streams, eeg.rows, 1.0)
        self._ecg = _Channel(streams, lambda info: info.rows_of("ecg"), 3.0)
        self._slow = {name: deque[float](maxlen=80) for name in ("breathing", "temperature")}

    def update(self, outcome: Outcome) -> None:
        self._eeg.update(outcome)
        self._ecg.update(outcome)
        for reading in outcome.readings:
            if reading.name in self._slow:
                value = math.nan if reading.value is None else float(reading.value)
                self._slow[reading.name].append(value)

    def draw(self, canvas: Canvas, number: Callable[[str], float | None]) -> None:
        """`number` gives a reading's present value."""
        for x, y, across, down in _CORNERS:
            canvas.line([(x + 22 * across, y), (x, y), (x, y + 22 * down)], WHITE, 2)

        def label(name: str, reading: str, unit: str, digits: int = 0) -> str:
            value = number(reading)
            return name if value is None else f"{name} {value:.{digits}f}{unit}"

        traces: dict[str, Iterable[float]] = {
            "Spectrum 1–45 Hz": self._spectrum(),
            label("Heart", "heart_rate", "/min"): self._ecg.values(),
            label("Breathing", "breathing_rate", "/min"): self._slow["breathing"],
            label("Temperature", "temperature", "°", 1): self._slow["temperature"],
        }
        for index, (name, values) in enumerate(traces.items()):
            left = 10 + 156 * index
            canvas.panel(Area(left, 288, 152, 64), opacity=0.8)
            canvas.text(name, left + 8, 299, 10, GRAY)
            canvas.trace(Area(left + 8, 311, 136, 34), values, (BLUE, RED, GREEN, AMBER)[index])

    def _spectrum(self) -> Iterable[float]:
        epoch = self._eeg.values()
        if len(epoch) < 2:
            return ()
        spectrum = power_spectrum(epoch, self._eeg.info.sfreq)
        return np.sqrt(spectrum.power[spectrum.bins((1, 45))])
