"""A simulated person in front of the screen, who knows nothing of tags or codes.

The viewer gets the rendered pixels round a gaze point. Changes that the eye can resolve there
evoke a response, which reaches eight electrodes under noise. It shows that the parts work
together, and says nothing of how well the stimulus works on people.
"""

import math
from collections import deque

import cv2
import numpy as np
from scipy import signal

from foveatag.acquisition import Packet
from foveatag.arrays import FloatArray, Picture
from foveatag.boxes import Box
from foveatag.clock import Clock
from foveatag.display import Display
from foveatag.stimulus import ViewingGeometry, luminance, to_linear
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY
from foveatag.streams import Channel, StreamInfo

# How strongly each electrode picks up the visual cortex, the alpha rhythm and blinks.
_ELECTRODES = {
    "Fpz": (-0.15, 0.1, 1.0),
    "T7": (0.05, 0.3, 0.1),
    "O1": (0.75, 0.9, 0.0),
    "POz": (0.6, 1.0, 0.02),
    "Oz": (1.0, 0.8, 0.0),
    "Iz": (0.7, 0.5, 0.0),
    "O2": (0.75, 0.9, 0.0),
    "T8": (0.05, 0.3, 0.1),
}
# The waves N75, P100 and N135: latency and width in seconds, height in volts.
_WAVES = ((0.075, 0.009, -5e-6), (0.1, 0.011, 10e-6), (0.135, 0.016, -5e-6))
_RESPONSE_SECONDS = 0.25


class SimulatedViewer:
    """A source of EEG that answers to what is on the display at `gaze`, or to nothing if None."""

    def __init__(
        self,
        clock: Clock,
        *,
        geometry: ViewingGeometry = DEFAULT_GEOMETRY,
        sfreq: float = 250.0,
        strength: float = 1.0,
        seed: int = 0,
        name: str = "viewer",
    ) -> None:
        self.info = StreamInfo(name, sfreq, tuple(Channel(name) for name in _ELECTRODES))
        self.gaze: tuple[float, float] | None = None
        self._clock, self._start, self._n_sent = clock, clock.now(), 0
        self._strength = strength
        self._retina = Retina(geometry)
        self._noise = _Background(sfreq, np.random.default_rng(seed))
        self._views: deque[tuple[float, Picture | None]] = deque(maxlen=600)
        self._stirs: deque[tuple[float, float]] = deque()

    def see(self, display: Display, time: float) -> None:
        """Take in the frame just drawn. The render thread calls this, so the work is left over."""
        view = None
        if self.gaze is not None:
            side = self._retina.side
            left, top = (round(centre) - side // 2 for centre in self.gaze)
            view = display.read(Box(left, top, side, side))
        self._views.append((time, view))

    def read(self) -> list[Packet]:
        now, sfreq = self._clock.now(), self.info.sfreq
        while self._views:
            time, view = self._views.popleft()
            self._stirs.append((time, self._retina.stir(view)))
        due = math.floor((now - self._start) * sfreq)
        if due <= self._n_sent:
            return []
        times = self._start + np.arange(self._n_sent, due) / sfreq
        self._n_sent = due
        response = self._strength * self._evoked(times)
        cortex = np.array([weights[0] for weights in _ELECTRODES.values()])
        return [Packet(np.outer(cortex, response) + self._noise(times), times, now, 0.0)]

    def close(self) -> None:
        self._views.clear()

    def _evoked(self, times: FloatArray) -> FloatArray:
        while self._stirs and self._stirs[0][0] < times[0] - _RESPONSE_SECONDS:
            self._stirs.popleft()
        onsets, sizes = np.array(self._stirs).reshape(-1, 2).T
        since = times[:, np.newaxis] - onsets
        waves = [size * np.exp(-0.5 * ((since - at) / width) ** 2) for at, width, size in _WAVES]
        return np.sum(waves, axis=0) @ sizes


class Retina:
    """Turns successive views into how much each stirs the visual cortex, from 0 to about 1."""

    FIELD_DEGREES = 8.0
    _N_BANDS = 4
    _HALF_ACUITY_DEGREES = 2.3
    _HALF_RESPONSE_CONTRAST = 0.03

    def __init__(self, geometry: ViewingGeometry) -> None:
        self.side = 16 * max(2, round(geometry.pixels(self.FIELD_DEGREES) / 16))
        self._cells = (self.side // 8, self.side // 8)
        across = (np.arange(self._cells[0]) - (self._cells[0] - 1) / 2) * 8
        eccentricity = np.hypot(across, across[:, np.newaxis]) / geometry.pixels_per_degree
        band_cpd = geometry.pixels_per_degree / 2 ** (np.arange(self._N_BANDS) + 1.5)
        blur = (1 + eccentricity / self._HALF_ACUITY_DEGREES) / 16
        self._visibility = [np.exp(-2 * cpd * blur) for cpd in band_cpd]
        # The cortex gives far more room to the fovea than to the periphery.
        magnification = (eccentricity + 0.5) ** -3
        self._share = magnification / magnification.sum()
        self._last: tuple[list[FloatArray], FloatArray] | None = None
        self._last_view: Picture | None = None

    def stir(self, view: Picture | None) -> float:
        last_view, self._last_view = self._last_view, view
        if view is not None and last_view is not None and np.array_equal(view, last_view):
            return 0.0
        before, self._last = self._last, None
        if view is None:
            return 0.0
        bands = self._bands(luminance(to_linear(view)))
        power = self._seen_power(bands)
        self._last = bands, power
        if before is None:
            return 0.0
        change = self._seen_power([new - old for new, old in zip(bands, before[0], strict=True)])
        adaptation = self._pooled(bands[-1] + before[0][-1]) / 2 + 0.05
        response = change / (change + (self._HALF_RESPONSE_CONTRAST * adaptation) ** 2)
        # A pattern or a light that appears stirs more than one that goes.
        return float((self._share * response * np.where(power >= before[1], 1.0, 0.6)).sum())

    def _bands(self, light: FloatArray) -> list[FloatArray]:
        """Octaves of spatial frequency, finest first. The last holds all that is coarser."""
        bands = []
        for _ in range(self._N_BANDS - 1):
            coarser = np.asarray(cv2.pyrDown(light), np.float32)
            bands.append(light - np.asarray(cv2.pyrUp(coarser), np.float32))
            light = coarser
        return [*bands, light]

    def _seen_power(self, bands: list[FloatArray]) -> FloatArray:
        weighted = zip(self._visibility, bands, strict=True)
        return np.sum([visible * self._pooled(band * band) for visible, band in weighted], axis=0)

    def _pooled(self, values: FloatArray) -> FloatArray:
        return np.asarray(cv2.resize(values, self._cells, interpolation=cv2.INTER_AREA), np.float32)


class _Background:
    """EEG of no interest: drifting sources that the electrodes share, alpha, blinks and hum."""

    _N_SOURCES = 12
    _BLINK_EVERY = 4.3

    def __init__(self, sfreq: float, rng: np.random.Generator) -> None:
        self._rng = rng
        _, self._alpha, self._blink = np.array(list(_ELECTRODES.values())).T[:, :, np.newaxis]
        n_channels = len(_ELECTRODES)
        self._mixing = 3e-6 * rng.normal(0.8, 0.4, (n_channels, self._N_SOURCES))
        self._hum = 4e-6 * rng.uniform(0.5, 1.5, (n_channels, 1))
        self._offset = 1e-3 * rng.normal(size=(n_channels, 1))
        self._memory = math.exp(-2 * math.pi * 3.0 / sfreq)
        self._resonance = signal.iirpeak(10.0, 8.0, fs=sfreq)
        self._alpha_volts = 4e-6 * math.sqrt(sfreq)
        self._drift_state = np.zeros((self._N_SOURCES, 1))
        self._alpha_state = np.zeros(2)

    def __call__(self, times: FloatArray) -> FloatArray:
        white = self._rng.normal(size=(len(times), self._N_SOURCES + 1 + len(_ELECTRODES))).T
        sources, rhythm, sensors = np.split(white, [self._N_SOURCES, self._N_SOURCES + 1])
        gain = math.sqrt(1 - self._memory**2)
        drift, self._drift_state = signal.lfilter(
            [gain], [1, -self._memory], sources, zi=self._drift_state
        )
        alpha, self._alpha_state = signal.lfilter(*self._resonance, rhythm[0], zi=self._alpha_state)
        blinks = 90e-6 * np.exp(-0.5 * ((times % self._BLINK_EVERY - 2.0) / 0.06) ** 2)
        return (
            self._mixing @ drift
            + self._alpha * self._alpha_volts * alpha
            + self._blink * blinks
            + self._hum * np.sin(2 * np.pi * 50 * times)
            + 1.2e-6 * sensors
            + self._offset
        )
