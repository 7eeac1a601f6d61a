"""R peaks of an ECG lead, at any polarity and scale."""

from collections import deque
from statistics import median

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from foveatag.arrays import FloatArray, IntArray
from foveatag.errors import InputError
from foveatag.filters import BlockFilter, StreamingFilter, design_filter

MIN_ECG_SFREQ = 50.0

_QRS_BAND = (10.0, 25.0)
_QRS_SECONDS = 0.1
_FILTER_DELAY = 0.03
_REFRACTORY = 0.22
_MEMORY = 2.0
_MIN_CONTRAST = 3.0
# The share of a usual beat's height that a peak needs, by the share of a usual interval passed.
_ELAPSED = (0.4, 0.8)
_NEEDED = (0.7, 0.3)


def detect_heartbeats(ecg: ArrayLike, sfreq: float) -> IntArray:
    """The sample indices of the R peaks in `ecg (n_times,)`, which may be raw and hold NaN."""
    lead = np.asarray(ecg, dtype=float)
    if lead.ndim > 1 and lead.size == max(lead.shape):
        lead = lead.ravel()
    if lead.ndim != 1:
        raise InputError(f"The ECG must be one lead, (n_times,), not {lead.shape}. Pick a row.")
    detector = HeartbeatDetector(sfreq)
    return np.concatenate([detector.push(lead), detector.finish()])


class HeartbeatDetector:
    """The streaming form of `detect_heartbeats`, with the same answers however it is fed.

    Candidates are the peaks of the amplitude in the QRS band. One counts as a beat if it is tall
    enough beside recent beats, and it must be taller the earlier it comes. A beat is reported a
    third of a second after it, except in the first two seconds, which set the scale.
    It is quicker if told that every push has `chunk_length` samples.
    """

    def __init__(self, sfreq: float, *, chunk_length: int | None = None) -> None:
        if not MIN_ECG_SFREQ <= sfreq < np.inf:
            raise InputError(
                f"Heartbeats need a sampling rate of {MIN_ECG_SFREQ:g} Hz or more, not {sfreq}."
            )
        low, high = _QRS_BAND
        sections = design_filter(sfreq, low=low, high=high, notches=(50, 60), notch_quality=5)
        self._filter = (
            BlockFilter(sections, chunk_length) if chunk_length else StreamingFilter(sections)
        )
        self._width = round(_QRS_SECONDS * sfreq)
        self._delay = round(_FILTER_DELAY * sfreq)
        self._reach = round(_REFRACTORY * sfreq)
        self._memory = round(_MEMORY * sfreq)
        self._rectified: FloatArray = np.zeros(self._width - 1)
        self._lead: FloatArray = np.empty(0)
        self._envelope: FloatArray = np.empty(0)
        self._first = 0  # The index in the stream of the oldest sample held.
        self._judged = 0
        self._last_beat: int | None = None
        self._heights: deque[float] = deque(maxlen=7)
        self._intervals: deque[float] = deque([0.8 * sfreq], maxlen=7)
        self._upright = 0.0

    def push(self, ecg: FloatArray) -> IntArray:
        """The beats newly found, as indices from the start of the stream."""
        if len(ecg):
            filtered = self._filter(ecg[np.newaxis])[0]
            rectified = np.concatenate([self._rectified, np.fmax(np.abs(filtered), 0.0)])
            self._rectified = rectified[len(ecg) :]
            envelope = np.convolve(rectified, np.ones(self._width), "valid")
            self._envelope = np.concatenate([self._envelope, envelope])
            self._lead = np.concatenate([self._lead, ecg])
        if len(self._lead) < self._memory:
            return np.empty(0, dtype=int)
        return self._judge(len(self._lead) - self._reach)

    def finish(self) -> IntArray:
        """The beats still held back when the stream ends."""
        return self._judge(len(self._lead))

    def _judge(self, stop: int) -> IntArray:
        start = self._judged - self._first
        beats = [self._locate(peak) for peak in self._peaks(start, stop) if self._accept(peak)]
        self._judged = self._first + stop
        spent = max(0, stop - self._memory)
        self._lead, self._envelope = self._lead[spent:], self._envelope[spent:]
        self._first += spent
        return np.array(beats, dtype=int)

    def _peaks(self, start: int, stop: int) -> list[int]:
        margin = min(start, self._reach)
        near = self._envelope[start - margin :]
        tallest = ndimage.maximum_filter1d(near, 2 * self._reach + 1)
        peaks = np.flatnonzero((near == tallest) & (near > 0)) + start - margin
        return [peak for peak in peaks.tolist() if start <= peak < stop]

    def _accept(self, peak: int) -> bool:
        height = float(self._envelope[peak])
        end = max(peak + self._reach, self._memory - self._first)
        recent = self._envelope[max(0, end - self._memory) : end]
        if height < _MIN_CONTRAST * np.sort(recent)[len(recent) // 4] or not self._moves(peak):
            return False
        # Capped by what the last seconds hold, so that it recovers when the lead grows weaker.
        usual = min(float(recent.max()), median(self._heights or [np.inf]))
        elapsed = np.inf if self._last_beat is None else self._first + peak - self._last_beat
        needed = np.interp(elapsed / median(self._intervals), _ELAPSED, _NEEDED)
        if height < needed * usual or elapsed <= self._reach:
            return False
        self._heights.append(height)
        if elapsed < self._memory:
            self._intervals.append(elapsed)
        self._last_beat = self._first + peak
        return True

    def _complex(self, peak: int) -> slice:
        """Where in the lead the complex lies that gave this peak of the envelope."""
        centre = max(0, peak - self._delay - self._width // 2)
        return slice(max(0, centre - self._width), centre + self._width)

    def _moves(self, peak: int) -> bool:
        """Whether the lead goes up and down here: a step to a rail or a gap is no beat."""
        lead = self._lead[self._complex(peak)]
        steps = np.diff(lead[np.isfinite(lead)])
        return bool((steps > 0).any() and (steps < 0).any())

    def _locate(self, peak: int) -> int:
        """The tip of the complex, on the lead's usual side so that intervals do not jitter."""
        span = self._complex(peak)
        present = np.flatnonzero(np.isfinite(self._lead[span])) + span.start
        lead = self._lead[present]
        level = np.sort(lead)[[len(lead) // 2, (len(lead) - 1) // 2]].mean()
        up, down = lead.max() - level, level - lead.min()
        lean = (up - down) / (up + down)
        self._upright += 0.1 * (lean - self._upright)
        side = lean if abs(lean) > 1 / 3 else self._upright
        return self._first + int(present[lead.argmax() if side > 0 else lead.argmin()])
