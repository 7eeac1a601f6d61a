"""Live labels from a fitted classifier."""

import math
from collections import deque
from collections.abc import Iterator

import numpy as np
from sklearn.utils.validation import check_is_fitted

from foveatag.decoding.checks import check_channel_count
from foveatag.decoding.expressions.classifier import ExpressionClassifier
from foveatag.errors import InputError
from foveatag.events import Event, Reading
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray
from foveatag.support.buffers import SlidingWindows

MAX_SECONDS = 60.0
_FORGET_SECONDS = 1.0
_SAMPLES_AT_ONCE = 4096


class ExpressionStream:
    """Gives the `Reading` "expression" every hop, and an `Event` of that kind when it changes.

    Probabilities are averaged over `smoothing_seconds`. The reading is None, for unsure, while
    the best is under `confidence`, or most channels are unusable.
    """

    def __init__(
        self,
        classifier: ExpressionClassifier,
        *,
        hop_seconds: float = 0.1,
        smoothing_seconds: float = 0.3,
        confidence: float = 0.6,
    ) -> None:
        check_is_fitted(classifier)
        if not (0 < hop_seconds <= MAX_SECONDS and 0 <= smoothing_seconds <= MAX_SECONDS):
            raise InputError(
                f"hop_seconds and smoothing_seconds must lie between 0 and {MAX_SECONDS:g}, "
                f"not at {hop_seconds} and {smoothing_seconds}."
            )
        if not 0 <= confidence <= 1:
            raise InputError(f"confidence must lie between 0 and 1, not at {confidence}.")
        self._classifier, self._confidence = classifier, confidence
        hop = max(1, round(hop_seconds * classifier.sfreq))
        self._hop_seconds = hop / classifier.sfreq
        self._windows = SlidingWindows(classifier.n_times_, hop)
        n_averaged = max(1, round(smoothing_seconds / self._hop_seconds))
        self._recent: deque[FloatArray] = deque(maxlen=n_averaged)
        self._announced: str | None = None
        self._last_time = math.inf
        self._last_sure = self._broken_until = -math.inf

    def process(self, samples: Samples) -> list[Reading | Event]:
        """Take the next samples of the channels that the classifier was fitted on."""
        check_channel_count(len(samples.data), self._classifier.n_channels_)
        outputs: list[Reading | Event] = []
        for chunk in samples.chunks(_SAMPLES_AT_ONCE):
            windows, times = self._windows.push(chunk)
            for window, time in zip(windows, times.tolist(), strict=True):
                outputs += self._report(time, *self._judge(np.array([window], float), time))
        return outputs

    def _judge(self, window: FloatArray, time: float) -> tuple[str | None, float]:
        if time - self._last_time > 1.5 * self._hop_seconds:
            self._broken_until = time + self._windows.length / self._classifier.sfreq
        self._last_time = time
        if time < self._broken_until or self._classifier.usable_channels(window).mean() < 0.5:
            self._recent.clear()
            return None, 0.0
        self._recent.append(self._classifier.predict_proba(window)[0])
        chances = np.mean(self._recent, axis=0)
        label = str(self._classifier.classes_[chances.argmax()])
        is_sure = len(self._recent) == self._recent.maxlen and chances.max() >= self._confidence
        return label if is_sure else None, float(chances.max())

    def _report(self, time: float, label: str | None, chance: float) -> Iterator[Reading | Event]:
        yield Reading(time, "expression", label)
        if label is not None:
            if label != self._announced:
                yield Event(time, "expression", label, chance)
            self._announced, self._last_sure = label, time
        elif time - self._last_sure > _FORGET_SECONDS:
            # Sooner than this, the same label again is one expression with a moment of doubt.
            self._announced = None
