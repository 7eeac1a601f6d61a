"""The fitted model: EEG is a few sources that respond to events, plus background."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from foveatag.decoding.codes.events import event_trains
from foveatag.decoding.codes.grid import (
    FILTER_DELAY,
    KERNEL_LAGS,
    NOISE_LAGS,
    RATE,
    STEP,
    windows,
    with_past,
)
from foveatag.decoding.evoked.whitening import whitener
from foveatag.frames import FrameLog
from foveatag.support.arrays import BoolArray, FloatArray

LATENCIES = np.array([-0.8, -0.4, 0.0, 0.4, 0.8])
"""How many ticks later than the model's a response may come.

A screen is drawn from top to bottom, so a tag's place moves its response by up to half a frame
either way. Markers jitter as well.
"""

ON_TIME = len(LATENCIES) // 2

_CACHED_FILTERS = 32


@dataclass(frozen=True, eq=False)
class ResponseModel:
    """`patterns (n_sources, n_channels)` and `responses (n_sources, n_events, n_lags)`.

    The responses start `delay` ticks after their event, and `background` is the covariance of the
    lagged EEG that they leave unexplained. `spread (n_channels,)` is each channel's standard
    deviation, or 0 if it was left out. `strength` is the whitened energy that an attended tag
    evokes per second, and `evidence` the log odds that the training data held a response at all.
    """

    patterns: FloatArray
    responses: FloatArray
    delay: int
    background: FloatArray
    spread: FloatArray
    strength: float
    evidence: float = 100.0
    _filters: dict[bytes, tuple[FloatArray, FloatArray]] = field(
        default_factory=dict, init=False, repr=False
    )

    @property
    def usable(self) -> BoolArray:
        """The channels that were fitted."""
        return self.spread > 0

    @cached_property
    def kernels(self) -> FloatArray:
        """The responses from the moment of their event, `(n_sources, n_events, KERNEL_LAGS)`."""
        spare = KERNEL_LAGS - self.delay - self.responses.shape[2]
        return np.pad(self.responses, [(0, 0), (0, 0), (self.delay, spare)])

    def sources(self, events: FloatArray) -> FloatArray:
        """What each tag's events would evoke, `(n_latencies, n_tags, n_sources, n_ticks)`.

        `events` is `(n_tags, n_events, KERNEL_LAGS - 1 + n_ticks)`, for a whole number of steps.
        """
        steps = windows(events, KERNEL_LAGS + STEP - 1, STEP).swapaxes(1, 2)
        courses = steps.reshape(-1, len(self._step_responses)) @ self._step_responses
        courses = courses.reshape(len(events), -1, len(LATENCIES), len(self.patterns))
        return courses.transpose(2, 0, 3, 1)

    def templates(self, sources: FloatArray, channels: BoolArray) -> FloatArray:
        """Sources with their past, as whitened EEG `(..., n_ticks - NOISE_LAGS, n_channels)`."""
        return with_past(sources, NOISE_LAGS + 1) @ self.filters(channels)[1]

    def flash_response(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The first source's pattern, its response to a 60 Hz frame's flash in the dark, and times.

        The pattern peaks at 1, so the response is that of the channel where it is largest.
        """
        flash = FrameLog(np.arange(-60, 2) / 60, (np.arange(-60, 2) == 0)[:, np.newaxis] * 1.0)
        trains = event_trains(flash, 0, KERNEL_LAGS)[0]
        response = sum(map(np.convolve, trains, self.kernels[0]), np.zeros(1))[:KERNEL_LAGS]
        peak = self.patterns[0, np.abs(self.patterns[0]).argmax()] or 1.0
        times = np.arange(KERNEL_LAGS) / RATE - FILTER_DELAY
        return self.patterns[0] / peak, peak * response, times

    def filters(self, channels: BoolArray) -> tuple[FloatArray, FloatArray]:
        """The maps from lagged EEG, and from lagged sources, to whitened EEG on these channels."""
        key = channels.tobytes()
        if (known := self._filters.get(key)) is None:
            if len(self._filters) >= _CACHED_FILTERS:
                self._filters.clear()
            white = whitener(self.background, channels)
            mixing = np.einsum("wcl,sc->slw", white, self.patterns)
            known = white.reshape(len(white), -1).T, mixing.reshape(-1, len(white))
            self._filters[key] = known
        return known

    @cached_property
    def _step_responses(self) -> FloatArray:
        """The map from the events that reach one step to its ticks, latencies and sources."""
        lags = np.arange(KERNEL_LAGS)
        distances = np.subtract.outer(lags, lags) - LATENCIES[:, np.newaxis, np.newaxis]
        lanczos = np.sinc(distances) * np.sinc(distances / 4) * (np.abs(distances) < 4)
        kernels = np.einsum("dlm,sem->elds", lanczos, self.kernels)[:, ::-1]
        shifts = [[(0, 0), (tick, STEP - 1 - tick), (0, 0), (0, 0)] for tick in range(STEP)]
        by_tick = np.stack([np.pad(kernels, shift) for shift in shifts], axis=2)
        return by_tick.reshape(-1, STEP * len(LATENCIES) * len(self.patterns))
