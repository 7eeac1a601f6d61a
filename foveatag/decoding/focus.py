"""From evidence to events: which tag has the viewer's focus, and since when."""

import numpy as np

from foveatag.decoding.checks import check_error_rate
from foveatag.decoding.evidence import Evidence
from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.support.arrays import FloatArray

_ROUNDING = 1e-6


class FocusTracker:
    """Report a tag as "triggered", then "maintained" every `interval` seconds, then "released".

    A tag is triggered once its probability reaches `1 - error_rate`. It is released when it
    vanishes, or falls under `release_ratio` of that threshold, so that doubt does not flutter.

    `confidence (n_tags,)` runs from 0 to 1, and `focused` is a tag or None. Both are up to date
    by the time an event is returned.
    """

    def __init__(
        self, *, error_rate: float = 0.05, release_ratio: float = 0.5, interval: float = 0.25
    ) -> None:
        if not 0 < release_ratio <= 1:
            raise InputError(f"release_ratio must lie above 0 and up to 1, not {release_ratio!r}.")
        if not interval > 0:
            raise InputError(f"interval must be a positive number of seconds, not {interval!r}.")
        self._trigger_at = 1 - check_error_rate(error_rate)
        self._release_under = release_ratio * self._trigger_at
        self._interval = interval
        self._last_report = 0.0
        self.confidence: FloatArray = np.zeros(0)
        self.focused: int | None = None

    def update(self, evidence: Evidence) -> list[Event]:
        """The events that this evidence gives rise to, in order."""
        self.confidence = np.clip(np.nan_to_num(evidence.probabilities), 0.0, 1.0)
        events = []
        if self.focused is not None and self._confidence_in(self.focused) < self._release_under:
            events += self._let_go(evidence.time)
        if self.focused is not None:
            return self._maintain(evidence.time, self.focused)
        if self.confidence.max(initial=0.0) >= self._trigger_at:
            self.focused = int(self.confidence.argmax())
            self._last_report = evidence.time
            events.append(self._event(evidence.time, "triggered", self.focused))
        return events

    def release(self, time: float) -> list[Event]:
        """Drop all confidence and any focus, as when a stream dies or a trial ends."""
        self.confidence = np.zeros_like(self.confidence)
        return self._let_go(time)

    def _maintain(self, time: float, tag: int) -> list[Event]:
        # Whole intervals keep the beat, however coarsely the evidence arrives.
        beats = (time - self._last_report + _ROUNDING) // self._interval
        self._last_report += beats * self._interval
        return [self._event(time, "maintained", tag)] if beats > 0 else []

    def _let_go(self, time: float) -> list[Event]:
        tag, self.focused = self.focused, None
        return [] if tag is None else [self._event(time, "released", tag)]

    def _confidence_in(self, tag: int) -> float:
        return float(self.confidence[tag]) if tag < len(self.confidence) else 0.0

    def _event(self, time: float, kind: str, tag: int) -> Event:
        return Event(time, kind, value=self._confidence_in(tag), tag=tag)
