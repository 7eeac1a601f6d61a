"""A simulated person in front of the screen, who knows nothing of tags or codes.

The viewer gets the rendered pixels round a gaze point. Changes that a person could see there evoke
a response, which reaches eight electrodes under noise. A stimulus that is too faint, too fine or
too fast fails on it. One that works on it has not thereby been shown to work on people.
"""

import math
import threading
from collections import deque
from collections.abc import Callable

import numpy as np

from foveatag.acquisition import Packet
from foveatag.clock import Clock
from foveatag.display import Display
from foveatag.errors import InputError
from foveatag.loop.simulation.background import ELECTRODES, Background
from foveatag.loop.simulation.retina import Retina, View
from foveatag.stimulus import ViewingGeometry
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY
from foveatag.streams import Channel, StreamInfo
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.boxes import Box

GAIN = 2.1e-6
"""Volts of P100 at Oz for each decade above threshold.

`python -m benchmarks.viewer_gain` found it: with this gain, black and white flashes decode as they
do for the median subject of Thielen 2021. It must never be changed to make anything else pass.
"""
MAX_STRENGTH, MAX_BLUR = 100.0, 20.0

# The waves N75, P100 and N135: latency and width in seconds, and height.
_LATENCIES, _WIDTHS, _HEIGHTS = np.array(
    [(0.075, 0.1, 0.135), (0.009, 0.011, 0.016), (-0.5, 1, -0.5)]
)
_RESPONSE_SECONDS = 0.25
_CORTEX = np.array([weights[0] for weights in ELECTRODES.values()])


class SimulatedViewer:
    """A source of EEG that answers to what is on the display at `gaze`, or to nothing if None.

    `strength` scales the response: 1 is a median person, and 0 gives noise alone. `blur` is
    uncorrected defocus in dioptres.
    """

    simulated = True

    def __init__(
        self,
        clock: Clock,
        *,
        geometry: ViewingGeometry = DEFAULT_GEOMETRY,
        sfreq: float = 250.0,
        strength: float = 1.0,
        blur: float = 0.0,
        seed: int = 0,
        name: str = "viewer",
    ) -> None:
        if not abs(strength) <= MAX_STRENGTH:
            raise InputError(
                f"A viewer's strength must be up to {MAX_STRENGTH:g}, not {strength:g}."
            )
        if not abs(blur) <= MAX_BLUR:
            raise InputError(f"A viewer's blur must be within {MAX_BLUR:g} dioptres, not {blur:g}.")
        self.info = StreamInfo(name, sfreq, tuple(Channel(name) for name in ELECTRODES))
        self.gaze: tuple[float, float] | None = None
        self._clock, self._start, self._n_sent = clock, clock.now(), 0
        self._strength = strength
        self._retina = Retina(geometry, blur=blur)
        self._noise = Background(sfreq, np.random.default_rng(seed))
        self._views: deque[tuple[float, View | None]] = deque(maxlen=600)
        self._responses: deque[tuple[float, float]] = deque()
        self._taking = threading.Lock()
        self._last_sight: object = None

    def see(self, display: Display, time: float) -> None:
        """Take in the frame just drawn. The render thread calls this, so the work is left over."""
        sight = (display, display.n_drawn, self.gaze)
        if self._strength and sight != self._last_sight:
            self._last_sight = sight
            self._see(Box(0, 0, *display.place[2:]), display.read, time)

    def see_frame(self, pixels: Picture, time: float) -> None:
        """Take in an sRGB frame `(height, width, 3 or 4)` that appeared at `time`."""
        if pixels.dtype != np.uint8 or pixels.shape[2:] not in ((3,), (4,)):
            raise InputError(
                f"A frame must be 8-bit RGB or RGBA, (height, width, 3 or 4), not {pixels.dtype} "
                f"of shape {pixels.shape}."
            )
        self._see(Box(0, 0, *pixels.shape[1::-1]), lambda box: pixels[box.region], time)
        self._take_views()

    def read(self) -> list[Packet]:
        now, sfreq = self._clock.now(), self.info.sfreq
        self._take_views()
        due = math.floor((now - self._start) * sfreq)
        if due <= self._n_sent:
            return []
        times = self._start + np.arange(self._n_sent, due) / sfreq
        self._n_sent = due
        response = GAIN * self._strength * self._evoked(times)
        return [Packet(np.outer(_CORTEX, response) + self._noise(times), times, now, 0.0)]

    def close(self) -> None:
        self._views.clear()

    def _see(self, bounds: Box, read: Callable[[Box], Picture], time: float) -> None:
        gaze = self.gaze
        self._views.append((time, None if gaze is None else self._retina.look(gaze, bounds, read)))

    def _take_views(self) -> None:
        with self._taking:
            while self._views:
                time, view = self._views.popleft()
                if (drive := self._retina.drive(view, time)) is not None:
                    self._responses.append((time + drive.delay, drive.size))

    def _evoked(self, times: FloatArray) -> FloatArray:
        with self._taking:
            while self._responses and self._responses[0][0] < times[0] - _RESPONSE_SECONDS:
                self._responses.popleft()
            responses = list(self._responses)
        evoked = np.zeros(len(times))
        onsets, sizes = np.array(responses).reshape(-1, 2).T
        # In blocks, so that reading a long run at once costs no more than reading it bit by bit.
        for first in range(0, len(times), 256):
            block = times[first : first + 256]
            near = (onsets > block[0] - _RESPONSE_SECONDS) & (onsets < block[-1])
            since = (block[:, np.newaxis] - onsets[near])[..., np.newaxis]
            waves = np.exp(-0.5 * ((since - _LATENCIES) / _WIDTHS) ** 2) @ _HEIGHTS
            evoked[first : first + 256] = waves @ sizes[near]
        return evoked
