"""R peaks of an ECG lead, at any polarity and scale."""

from collections import deque
from statistics import median

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray, IntArray
from foveatag.support.filters import BlockFilter, StreamingFilter, design_filter

MIN_ECG_SFREQ = 50.0

_QRS_BAND = (10.0, 25.0)
_QRS_SECONDS = 0.1
_FILTER_DELAY = 0.045
_REFRACTORY = 0.22
_MEMORY = 2.0
_MIN_CONTRAST = 3.0
# The share of a usual beat's height that a peak needs, by the share of a usual interval passed.
_ELAPSED = (0.4, 0.8)
_NEEDED = (0.7, 0.3)
# A beat that is due may be this small, if it stands this far above the noise.
_DUE, _SMALLEST, _SMALL_CONTRAST = 0.7, 0.05, 6.0
_SPIKE_SECONDS, _SPIKE_SHARE, _SPIKE_STEEPNESS = 0.014, 0.2, 3.5
_SPIKE_SFREQ = 200.0  # At lower rates a narrow complex looks like a spike.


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
    enough beside recent beats, and it must be taller the earlier it comes. One that is due need
    only stand clear of the noise, which catches very small and wide paced beats. A beat is reported
    a third of a second after it, except in the first two seconds, which set the scale.
    It is quicker if told that every push has `chunk_length` samples.
    """

    def __init__(self, sfreq: float, *, chunk_length: int | None = None) -> None:
        if not MIN_ECG_SFREQ <= sfreq < np.inf:
            raise InputError(
                f"Heartbeats need a sampling rate of {MIN_ECG_SFREQ:g} Hz or more, not {sfreq}."
            )
        low, high = _QRS_BAND
        sections = design_filter(
            sfreq, low=low, high=high, notches=(50, 60), order=3, notch_quality=5
        )
        self._filter = (
            BlockFilter(sections, chunk_length) if chunk_length else StreamingFilter(sections)
        )
        self._spike_width = 2 * round(_SPIKE_SECONDS * sfreq) + 1 if sfreq >= _SPIKE_SFREQ else 0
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
        noise = np.sort(recent)[len(recent) // 4]
        if height < _MIN_CONTRAST * noise or not self._moves(peak):
            return False
        # Capped by what the last seconds hold, so that it recovers when the lead grows weaker.
        usual = min(float(recent.max()), median(self._heights or [np.inf]))
        elapsed = np.inf if self._last_beat is None else self._first + peak - self._last_beat
        progress = elapsed / median(self._intervals)
        is_tall = height >= np.interp(progress, _ELAPSED, _NEEDED) * usual
        is_due = progress >= _DUE and height >= max(_SMALLEST * usual, _SMALL_CONTRAST * noise)
        if elapsed <= self._reach or not (is_tall or is_due):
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

    def _without_spikes(self, span: slice) -> FloatArray:
        """A median filter takes out a pacemaker's spike, and leaves the heart's own waves."""
        return ndimage.median_filter(self._lead[span], self._spike_width, mode="nearest")

    def _is_spike(self, peak: int) -> bool:
        span = self._complex(peak)
        lead = self._lead[span]
        steepest = np.abs(lead[1:] - lead[:-1]).max(initial=0)
        # Most complexes rise too slowly to need the filter. A gap makes this false too.
        if not steepest * self._spike_width > _SPIKE_STEEPNESS * (lead.max() - lead.min()):
            return False
        return bool(np.abs(np.diff(self._without_spikes(span))).max() < _SPIKE_SHARE * steepest)

    def _moves(self, peak: int) -> bool:
        """Whether the lead goes up and down here: a step to a rail or a gap is no beat."""
        lead = self._lead[self._complex(peak)]
        steps = np.diff(lead[np.isfinite(lead)])
        return bool((steps > 0).any() and (steps < 0).any())

    def _locate(self, peak: int) -> int:
        """The tip of the complex, on the lead's usual side so that intervals do not jitter."""
        span = self._complex(peak)
        if self._is_spike(peak):
            # The beat follows the spike, and that of the atrium by a fifth of a second or more.
            lead = self._without_spikes(slice(span.start, peak + self._reach))
            return self._first + span.start + int(np.nanargmax(np.abs(lead - lead[0])))
        present = np.flatnonzero(np.isfinite(self._lead[span])) + span.start
        lead = self._lead[present]
        level = np.sort(lead)[[len(lead) // 2, (len(lead) - 1) // 2]].mean()
        up, down = lead.max() - level, level - lead.min()
        lean = (up - down) / (up + down)
        self._upright += 0.1 * (lean - self._upright)
        side = lean if abs(lean) > 1 / 3 else self._upright
        return self._first + int(present[lead.argmax() if side > 0 else lead.argmin()])
