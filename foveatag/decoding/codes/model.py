"""The fitted model: EEG is a few sources that respond to events, plus background."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.codes.alignment.events import event_trains
from foveatag.decoding.codes.alignment.grid import (
    MAX_DELAY,
    NOISE_LAGS,
    RATE,
    RESPONSE_LAGS,
    STEP,
    windows,
    with_past,
)
from foveatag.decoding.codes.alignment.resampling import FILTER_DELAY
from foveatag.decoding.evoked.whitening import whitener
from foveatag.frames import FrameLog

_CACHED_FILTERS = 32


@dataclass(frozen=True, eq=False)
class ResponseModel:
    """`patterns (n_sources, n_channels)` and `responses (n_sources, n_events, RESPONSE_LAGS)`.

    The responses start `delay` ticks after their event, and `background` is the covariance of the
    lagged EEG that they leave unexplained. `spread (n_channels,)` is each channel's standard
    deviation, or 0 if it was left out. `strength` is the whitened energy that an attended tag
    evokes per second.
    """

    patterns: FloatArray
    responses: FloatArray
    delay: int
    background: FloatArray
    spread: FloatArray
    strength: float
    _filters: dict[bytes, tuple[FloatArray, FloatArray]] = field(
        default_factory=dict, init=False, repr=False
    )

    @property
    def usable(self) -> BoolArray:
        """The channels that were fitted."""
        return self.spread > 0

    def sources(self, events: FloatArray) -> FloatArray:
        """What each tag's events would evoke, `(n_tags, n_ticks, n_sources * (NOISE_LAGS + 1))`.

        `events` is `(n_tags, n_events, EVENT_LAGS - 1 + n_ticks)`, for a whole number of steps.
        """
        used = events[..., MAX_DELAY - self.delay : events.shape[-1] - self.delay]
        steps = windows(used, RESPONSE_LAGS + STEP - 1, STEP).swapaxes(1, 2)
        courses = steps.reshape(-1, len(self._step_responses)) @ self._step_responses
        courses = courses.reshape(len(events), -1, len(self.patterns))
        return with_past(courses.swapaxes(1, 2), NOISE_LAGS + 1)

    def flash_response(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The first source's pattern, its response to a 60 Hz frame's flash in the dark, and times.

        The pattern peaks at 1, so the response is that of the channel where it is largest.
        """
        flash = FrameLog(np.arange(-60, 2) / 60, (np.arange(-60, 2) == 0)[:, np.newaxis] * 1.0)
        n_ticks = MAX_DELAY + RESPONSE_LAGS
        trains = event_trains(flash, 0, n_ticks)[0]
        response = sum(map(np.convolve, trains, self.responses[0]), np.zeros(1))
        peak = self.patterns[0, np.abs(self.patterns[0]).argmax()] or 1.0
        response = np.pad(peak * response, (self.delay, 0))[:n_ticks]
        return self.patterns[0] / peak, response, np.arange(n_ticks) / RATE - FILTER_DELAY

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
        """The map from the events that reach one step to its `STEP * n_sources` values."""
        kernels = self.responses.transpose(1, 2, 0)[:, ::-1]
        shifts = [[(0, 0), (tick, STEP - 1 - tick), (0, 0)] for tick in range(STEP)]
        by_tick = np.stack([np.pad(kernels, shift) for shift in shifts], axis=2)
        return by_tick.reshape(-1, STEP * len(self.patterns))
