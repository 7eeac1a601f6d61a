"""The fitted model: EEG is a few sources that respond to events, plus background."""

from dataclasses import dataclass, field

import numpy as np

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.codes.grid import NOISE_LAGS, RESPONSE_LAGS, with_past
from foveatag.decoding.codes.noise import whitener

_CACHED_FILTERS = 32


@dataclass(frozen=True, eq=False)
class ResponseModel:
    """`patterns (n_sources, n_channels)` and `responses (n_sources, n_events, RESPONSE_LAGS)`.

    `background` is the covariance of the lagged EEG that these leave unexplained, and
    `usable (n_channels,)` marks the channels that were fitted.
    """

    patterns: FloatArray
    responses: FloatArray
    background: FloatArray
    usable: BoolArray
    _filters: dict[bytes, tuple[FloatArray, FloatArray]] = field(default_factory=dict, repr=False)

    def sources(self, events: FloatArray) -> FloatArray:
        """What each tag's events would evoke, `(n_tags, n_ticks, n_sources * (NOISE_LAGS + 1))`.

        `events` is `(n_tags, n_events, EVENT_LAGS - 1 + n_ticks)`.
        """
        kernels = self.responses.reshape(len(self.responses), -1)
        courses = np.stack([kernels @ with_past(tag, RESPONSE_LAGS).T for tag in events])
        return with_past(courses, NOISE_LAGS + 1)

    def filters(self, channels: BoolArray) -> tuple[FloatArray, FloatArray]:
        """The maps from lagged EEG, and from lagged sources, to whitened EEG on these channels."""
        key = channels.tobytes()
        if key not in self._filters:
            if len(self._filters) >= _CACHED_FILTERS:
                self._filters.clear()
            white = whitener(self.background, channels)
            mixing = np.einsum("wcl,sc->slw", white, self.patterns)
            self._filters[key] = white.reshape(len(white), -1).T, mixing.reshape(-1, len(white))
        return self._filters[key]
