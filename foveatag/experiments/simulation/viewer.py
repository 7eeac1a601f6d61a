"""A simulated person in front of the screen, who knows nothing of tags or codes.

The viewer gets the rendered pixels round a gaze point. Changes that the eye can resolve there
evoke a response, which reaches eight electrodes under noise. It shows that the parts work
together, and says nothing of how well the stimulus works on people.
"""

import math
from collections import deque

import numpy as np

from foveatag.acquisition import Packet
from foveatag.arrays import FloatArray, Picture
from foveatag.boxes import Box
from foveatag.clock import Clock
from foveatag.display import Display
from foveatag.experiments.simulation.background import ELECTRODES, Background
from foveatag.experiments.simulation.retina import Retina
from foveatag.stimulus import ViewingGeometry
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY
from foveatag.streams import Channel, StreamInfo

# The waves N75, P100 and N135: latency and width in seconds, height in volts.
_WAVES = ((0.075, 0.009, -5e-6), (0.1, 0.011, 10e-6), (0.135, 0.016, -5e-6))
_RESPONSE_SECONDS = 0.25


class SimulatedViewer:
    """A source of EEG that answers to what is on the display at `gaze`, or to nothing if None."""

    simulated = True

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
        self.info = StreamInfo(name, sfreq, tuple(Channel(name) for name in ELECTRODES))
        self.gaze: tuple[float, float] | None = None
        self._clock, self._start, self._n_sent = clock, clock.now(), 0
        self._strength = strength
        self._retina = Retina(geometry)
        self._noise = Background(sfreq, np.random.default_rng(seed))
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

    def see_frame(self, pixels: Picture, time: float) -> None:
        """Take in an sRGB frame `(height, width, 3 or 4)` that appeared at `time`."""
        view = None
        if self.gaze is not None:
            side = self._retina.side
            wanted = Box(*(round(centre) - side // 2 for centre in self.gaze), side, side)
            view, there = np.zeros((side, side, 3), np.uint8), wanted.clipped(pixels.shape)
            if there.area:
                view[there.relative_to(wanted).region] = pixels[there.region][..., :3]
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
        cortex = np.array([weights[0] for weights in ELECTRODES.values()])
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
