"""Several people's responses, laid against the time of what they watched."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from foveatag.control.rules.situation import User, is_named, known
from foveatag.errors import InputError
from foveatag.events import Reading
from foveatag.support.arrays import FloatArray

MAX_BINS = 1_000_000


@dataclass(frozen=True, eq=False)
class AudienceResponse:
    """`values (n_users, n_bins)` for the bins that start at `times (n_bins,)`; NaN is no data.

    The rest are `(n_bins,)`, taken across the people with data, each of whom counts once.
    """

    times: FloatArray
    users: tuple[User, ...]
    values: FloatArray
    n_people: FloatArray
    mean: FloatArray
    median: FloatArray
    spread: FloatArray
    highest: FloatArray


class Audience:
    """Collects one `reading` in bins of media time. A stretch seen twice is averaged.

    With `state`, a value is the share of the readings that were this state.
    """

    def __init__(self, reading: str, *, bin_seconds: float = 1.0, state: str | None = None) -> None:
        if not 0 < bin_seconds < math.inf:
            raise InputError(f"bin_seconds must be above 0, not {bin_seconds}.")
        self._reading, self._bin_seconds, self._state = reading, bin_seconds, state
        self._sums: dict[User, dict[int, tuple[float, int]]] = {}

    def add(self, media_time: float, readings: Iterable[Reading]) -> None:
        """Log the readings made while the media was at `media_time` seconds."""
        if not 0 <= media_time < MAX_BINS * self._bin_seconds:
            raise InputError(
                f"Media time must be from 0 to {MAX_BINS * self._bin_seconds:g} s from the start "
                f"of the media, not {media_time}."
            )
        index = int(media_time / self._bin_seconds + 1e-9)
        for reading in readings:
            value = known(reading.value) if is_named(self._reading, reading.name) else None
            if isinstance(value, str) and self._state is not None:
                value = float(is_named(self._state, value))
            if isinstance(value, float):
                bins = self._sums.setdefault(reading.user, {})
                total, count = bins.get(index, (0.0, 0))
                bins[index] = (total + value, count + 1)

    def response(self) -> AudienceResponse:
        n_bins = 1 + max((max(bins) for bins in self._sums.values()), default=-1)
        values = np.full((len(self._sums), n_bins), np.nan)
        for row, bins in zip(values, self._sums.values(), strict=True):
            row[list(bins)] = [total / count for total, count in bins.values()]
        n_people = np.isfinite(values).sum(axis=0).astype(float)
        across = np.full((4, n_bins), np.nan)
        if n_bins:
            statistics = (np.nanmean, np.nanmedian, np.nanstd, np.nanmax)
            across[:, n_people > 0] = [take(values[:, n_people > 0], axis=0) for take in statistics]
        times = np.arange(n_bins) * float(self._bin_seconds)
        return AudienceResponse(times, tuple(self._sums), values, n_people, *across)
