"""Recorded trials, played into the loop in step with the flicker."""

import math

import numpy as np

from foveatag.acquisition import Packet, Trials
from foveatag.clock import Clock
from foveatag.streams import Channel, StreamInfo
from foveatag.support.arrays import FloatArray


class RecordedViewer:
    """A source that sends one trial's EEG at a time.

    The recordings hold nothing from between the trials. The last trial plays on there, to and
    fro, so that the stream has no gaps.
    """

    def __init__(self, trials: Trials, clock: Clock) -> None:
        channels = tuple(Channel(name) for name in trials.channels or ())
        self.info = StreamInfo(trials.name, trials.sfreq, channels)
        self._clock, self._start, self._n_sent = clock, clock.now(), 0
        self._next = trials.X[0]
        self._playing = self._next, 0

    def prepare(self, trial: FloatArray) -> None:
        """Have `trial (n_channels, n_times)` ready for the next onset."""
        self._next = trial

    def start(self, onset: float) -> None:
        """Line the trial's first sample up with the time `onset`."""
        self._playing = self._next, round((onset - self._start) * self.info.sfreq)

    def read(self) -> list[Packet]:
        now, (trial, first) = self._clock.now(), self._playing
        indices = np.arange(self._n_sent, math.floor((now - self._start) * self.info.sfreq))
        self._n_sent += len(indices)
        last = trial.shape[1] - 1
        mirrored = last - np.abs((indices - first) % (2 * last) - last)
        return [Packet(trial[:, mirrored], self._start + indices / self.info.sfreq, now, 0.0)]

    def close(self) -> None:
        pass
