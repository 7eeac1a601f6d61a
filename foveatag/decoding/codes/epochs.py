"""EEG side by side with the events shown: from trials, from a cued recording, or live."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from foveatag.decoding.codes.events import code_events, event_trains, levels_before
from foveatag.decoding.codes.grid import EVENT_LAGS, NOISE_LAGS, RATE, STEP, Resampler, pad_past
from foveatag.decoding.evoked.faults import is_jump, unbroken_runs
from foveatag.decoding.evoked.inputs import check_frames, check_recording
from foveatag.errors import InputError
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

PATIENCE_SECONDS = 2.0
"""How long samples wait for the frame log. After that, the tags count as absent."""

MOST_FLIPS = 2**14
"""How many flips wait for samples."""

_PAST_SECONDS = 1.5
_LONGEST_SEGMENT = 40 * STEP


@dataclass(frozen=True, eq=False)
class Epochs:
    """Equally long epochs of EEG, in all of which the viewer attended the same events.

    `eeg (n_epochs, n_channels, NOISE_LAGS + n_ticks)` and
    `events (n_events, EVENT_LAGS - 1 + n_ticks)` both start with the past of their first tick.
    """

    eeg: FloatArray
    events: FloatArray


def line_up(eeg: FloatArray, codes: FloatArray, bit_rate: float) -> tuple[FloatArray, FloatArray]:
    """Trials on the grid and each code's events, both with their past and in whole steps.

    From `eeg (n_trials, n_channels, n_ticks)` to `(n_trials, n_channels, NOISE_LAGS + n_ticks')`
    and `(n_tags, n_events, EVENT_LAGS - 1 + n_ticks')`.
    """
    n_ticks = max(STEP, eeg.shape[2] + -eeg.shape[2] % STEP)
    padding = [(0, 0), (0, 0), (NOISE_LAGS, n_ticks - eeg.shape[2])]
    return np.pad(eeg, padding, constant_values=np.nan), code_events(codes, bit_rate, n_ticks)


def labelled_epochs(eeg: FloatArray, y: IntArray, events: FloatArray) -> list[Epochs]:
    """Group lined-up trials by their label."""
    return [Epochs(eeg[y == label], events[label]) for label in np.unique(y)]


def cued_epochs(
    samples: Samples, frames: FrameLog, cues: Sequence[Cue], sfreq: float
) -> list[Epochs]:
    """The EEG during each cue, with the events of the cued tag."""
    check_recording(samples, frames, cues, sfreq)
    epochs = []
    for run in unbroken_runs(samples):
        resampler = Resampler(len(run.data), sfreq, run.times[0])
        origin = resampler.next_tick
        eeg = pad_past(resampler(run), NOISE_LAGS, np.nan)
        for cue in cues:
            shown = FrameLog(frames.times, frames.levels[:, cue.tag : cue.tag + 1])
            end = min(math.ceil(cue.stop * RATE), resampler.next_tick)
            first = max(math.ceil(cue.start * RATE), origin)
            if end > first:
                events = event_trains(shown, first - EVENT_LAGS + 1, end - first + EVENT_LAGS - 1)
                epoch = eeg[np.newaxis, :, first - origin : end - origin + NOISE_LAGS]
                epochs.append(Epochs(epoch, events[0]))
    if not epochs:
        raise InputError(
            f"None of the {len(cues)} cues overlaps the {len(samples)} samples. "
            f"Cues, frames and samples must be timed in seconds on one clock."
        )
    return epochs


@dataclass(frozen=True, eq=False)
class Segment:
    """Whole steps that end at `times (n_steps,)`, with the tags `shown (n_steps, n_tags)`.

    `eeg (n_channels, NOISE_LAGS + n_ticks)` and `events (n_tags, n_events, EVENT_LAGS - 1 +
    n_ticks)` start with their past.
    """

    eeg: FloatArray
    events: FloatArray
    times: FloatArray
    shown: BoolArray

    def step(self, index: int) -> "Segment":
        """One step alone, with its past."""
        start, one = index * STEP, slice(index, index + 1)
        eeg = self.eeg[:, start : start + NOISE_LAGS + STEP]
        events = self.events[..., start : start + EVENT_LAGS - 1 + STEP]
        return Segment(eeg, events, self.times[one], self.shown[one])

    def follows(self, earlier: "Segment") -> bool:
        """Whether this starts where `earlier` ends, with no break."""
        return bool(0 < self.times[0] - earlier.times[-1] < 1.5 * STEP / RATE)

    @staticmethod
    def join(steps: Sequence["Segment"]) -> "Segment":
        """Single steps that follow one another, as one segment."""
        first, later = steps[0], steps[1:]
        return Segment(
            np.hstack([first.eeg, *(step.eeg[:, -STEP:] for step in later)]),
            np.dstack([first.events, *(step.events[..., -STEP:] for step in later)]),
            np.concatenate([step.times for step in steps]),
            np.concatenate([step.shown for step in steps]),
        )


class Pairing:
    """Pair live samples with flips, holding whichever is ahead in bounded memory."""

    def __init__(self, sfreq: float, n_tags: int) -> None:
        if n_tags < 1:
            raise InputError(f"A stream needs at least one tag, not {n_tags}.")
        self._sfreq = sfreq
        self._frames = FrameLog.empty(n_tags)
        self._resampler: Resampler | None = None
        self._last_time = np.float64(-math.inf)
        self._eeg = np.empty((0, NOISE_LAGS))
        self._past_events: FloatArray | None = None

    def push(self, samples: Samples, frames: FrameLog) -> Iterator[Segment]:
        """The segments that are now complete, in order."""
        if len(frames):
            self._add_frames(frames)
        for run in unbroken_runs(samples):
            if self._resampler is None or is_jump(run.times[0] - self._last_time):
                yield from self._complete_segments()
                self._resampler = Resampler(len(run.data), self._sfreq, run.times[0])
                self._eeg = np.full((len(run.data), NOISE_LAGS), np.nan)
                self._past_events = None
            self._eeg = np.concatenate([self._eeg, self._resampler(run)], axis=1)
            self._last_time = run.times[-1]
        yield from self._complete_segments()
        if len(self._frames) > MOST_FLIPS:
            self._frames = FrameLog(
                self._frames.times[-MOST_FLIPS:], self._frames.levels[-MOST_FLIPS:]
            )

    def _add_frames(self, frames: FrameLog) -> None:
        if frames.n_tags != self._frames.n_tags:
            raise InputError(
                f"The frame log has {frames.n_tags} tags, but the stream was opened for "
                f"{self._frames.n_tags}. Log an absent tag as NaN."
            )
        check_frames(frames)
        log = FrameLog.join([self._frames, frames])
        # If the screen's clock went back, the newer flips replace those that they overlap.
        kept = log.times <= np.minimum.accumulate(log.times[::-1])[::-1]
        self._frames = log if kept.all() else FrameLog(log.times[kept], log.levels[kept])

    def _complete_segments(self) -> Iterator[Segment]:
        if self._resampler is None:
            return
        known = max([self._last_time - PATIENCE_SECONDS, *self._frames.times[-1:]])
        end = min(self._resampler.next_tick, math.floor(known * RATE))
        first = self._resampler.next_tick - (self._eeg.shape[1] - NOISE_LAGS)
        while (n_ticks := min((end - first) // STEP * STEP, _LONGEST_SEGMENT)) > 0:
            times = (first + np.arange(STEP, n_ticks + 1, STEP)) / RATE
            events = self._events_from(first, n_ticks)
            shown = np.isfinite(levels_before(self._frames, times))
            eeg, self._eeg = self._eeg[:, : NOISE_LAGS + n_ticks], self._eeg[:, n_ticks:]
            if len(self._frames) and self._frames.times[0] < times[-1] - 2 * _PAST_SECONDS:
                self._frames = self._frames.between(times[-1] - _PAST_SECONDS, math.inf)
            first += n_ticks
            yield Segment(eeg, events, times, shown)

    def _events_from(self, first: int, n_ticks: int) -> FloatArray:
        n_past = EVENT_LAGS - 1
        if self._past_events is None:
            self._past_events = event_trains(self._frames, first - n_past, n_past)
        events = np.concatenate([self._past_events, event_trains(self._frames, first, n_ticks)], 2)
        self._past_events = events[..., -n_past:]
        return events
