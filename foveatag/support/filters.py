"""A causal filter for streams: the same output however the samples are chunked."""

from collections.abc import Iterable

import numpy as np
from scipy import signal

from foveatag.support.arrays import FloatArray

_LONGEST_BLOCK = 200
_PASS_THROUGH = np.array([[1.0, 0.0, 0.0, 1.0, 0.0, 0.0]])


def design_filter(
    sfreq: float,
    *,
    low: float | None = None,
    high: float | None = None,
    notches: Iterable[float] = (),
    order: int = 2,
    notch_quality: float = 30.0,
) -> FloatArray:
    """Second-order sections that pass `low` to `high` Hz, less the `notches`.

    An upper edge or notch that the rate cannot carry is left out, so one design serves any rate.
    """
    usable = 0.49 * sfreq
    sections = [
        np.concatenate(signal.iirnotch(notch, notch_quality, fs=sfreq))[np.newaxis]
        for notch in notches
        if notch < usable
    ]
    if low is not None:
        sections.insert(0, signal.butter(order, low, "highpass", fs=sfreq, output="sos"))
    if high is not None and high < usable:
        sections.append(signal.butter(order, high, "lowpass", fs=sfreq, output="sos"))
    return np.concatenate(sections or [_PASS_THROUGH])


class StreamingFilter:
    """Filter `(n_channels, n_times)` chunks in turn.

    Each channel starts as if its first value had always been there, so an offset does not ring.
    A missing sample comes out as NaN and spoils none of its neighbours.
    """

    def __init__(self, sections: FloatArray) -> None:
        self._sections = sections
        self._state: FloatArray | None = None
        self._offset: FloatArray = np.empty(0)
        self._all_started = False
        self._last: FloatArray = np.empty(0)
        self._offset_gain = float(np.prod(sections[:, :3].sum(1) / sections[:, 3:].sum(1)))

    def __call__(self, chunk: FloatArray) -> FloatArray:
        if chunk.shape[1] == 0:
            return np.empty(chunk.shape)
        if self._state is None:
            self._state = np.zeros((len(self._sections), len(chunk), 2))
            self._offset = np.full(len(chunk), np.nan)
            self._last = np.zeros(len(chunk))
        present = np.isfinite(chunk)
        if not self._all_started:
            starting = np.isnan(self._offset) & present.any(axis=1)
            self._offset[starting] = chunk[starting, present[starting].argmax(axis=1)]
            self._all_started = not np.isnan(self._offset).any()

        centred: FloatArray = chunk - self._offset[:, np.newaxis]
        complete = present.all()
        if not complete:
            centred = hold_last(centred, self._last)
        self._last = centred[:, -1].copy()
        filtered, self._state = self._filter(centred, self._state)
        if self._offset_gain:
            filtered += self._offset_gain * self._offset[:, np.newaxis]
        return filtered if complete else np.where(present, filtered, np.nan)

    def _filter(self, chunk: FloatArray, state: FloatArray) -> tuple[FloatArray, FloatArray]:
        return signal.sosfilt(self._sections, chunk, zi=state)


class BlockFilter(StreamingFilter):
    """The same filter, to within rounding, but quicker for chunks of `length` samples.

    Filtering is linear, so a short chunk takes one matrix product, at a fraction of the cost.
    """

    def __init__(self, sections: FloatArray, length: int) -> None:
        super().__init__(sections)
        self._length = length
        self._matrix: FloatArray | None = None
        if length <= _LONGEST_BLOCK:
            impulses = np.eye(length + 2 * len(sections))
            self._matrix = self._join(*super()._filter(*self._split(impulses)))

    def _filter(self, chunk: FloatArray, state: FloatArray) -> tuple[FloatArray, FloatArray]:
        if self._matrix is None or chunk.shape[1] != self._length:
            return super()._filter(chunk, state)
        return self._split(self._join(chunk, state) @ self._matrix)

    @staticmethod
    def _join(chunk: FloatArray, state: FloatArray) -> FloatArray:
        return np.concatenate([chunk, state.swapaxes(0, 1).reshape(len(chunk), -1)], axis=1)

    def _split(self, joined: FloatArray) -> tuple[FloatArray, FloatArray]:
        length = joined.shape[1] - 2 * len(self._sections)
        return joined[:, :length], joined[:, length:].reshape(len(joined), -1, 2).swapaxes(0, 1)


def hold_last(chunk: FloatArray, before: FloatArray) -> FloatArray:
    """Replace each missing sample by the one before it; `before (n_channels,)` precedes them."""
    padded = np.column_stack([before, chunk])
    latest = np.where(np.isfinite(padded), np.arange(padded.shape[1]), 0)
    return np.take_along_axis(padded, np.maximum.accumulate(latest, axis=1), axis=1)[:, 1:]
