"""Cued trials: presenting one, and scoring them from the loop's outcomes, live or replayed."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from foveatag.decoding import Evidence
from foveatag.events import Event
from foveatag.loop import markers
from foveatag.loop.loop import Loop
from foveatag.loop.markers import BLOCK_START as BLOCK_START
from foveatag.loop.markers import BLOCK_STOP as BLOCK_STOP
from foveatag.loop.markers import CALIBRATION_START as CALIBRATION_START
from foveatag.loop.markers import CALIBRATION_STOP as CALIBRATION_STOP
from foveatag.loop.markers import CONDITION as CONDITION
from foveatag.loop.markers import TRIAL_ABORTED as TRIAL_ABORTED
from foveatag.loop.outcome import Outcome
from foveatag.loop.waiting import lacks_signal, repeat_while_lost
from foveatag.support.arrays import FloatArray

TAIL_SECONDS = 0.5
"""The wait after a last trial: the response outlasts the flicker, and amplifiers lag."""


def present_trial(
    loop: Loop, tag: int, *, seconds: float, cue_seconds: float = 1.0, stop_early: bool = True
) -> Event | None:
    """Cue a tag, then flicker until a tag is triggered or time is up. Returns that event.

    If the amplifier drops out, the run pauses, and the trial is shown again once it is back.
    """
    triggered, watches = None, loop.eeg_watches

    def attempt() -> bool:
        nonlocal triggered
        loop.cue(tag)
        loop.wait(cue_seconds)
        loop.flicker()
        if not loop.stage.flickering:
            loop.rest()
            return False
        onset = loop.rig.clock.now()
        for outcome in loop.outcomes(seconds):
            found = (e for e in outcome.events if e.kind == "triggered" and e.time > onset)
            triggered = triggered or next(found, None)
            if (stop_early and triggered) or any(watch.is_out for watch in watches):
                break
        if is_aborted := loop.stopped and not (stop_early and triggered):
            loop.mark(TRIAL_ABORTED)
        loop.rest()
        if is_aborted or not lacks_signal(loop, onset, watches):
            return False
        loop.mark(markers.TRIAL_LOST)
        triggered = None
        return True

    repeat_while_lost(loop, attempt, watches)
    return triggered


@dataclass(eq=False)
class TrialResult:
    """A trial's first triggered tag, or else the likeliest at its end, and the seconds it took.

    `chosen` and its name `selected` are None where nothing was decoded. The flicker lasted from
    `start` to `stop`. `interrupted` says that an outage came between the trial before and this one.
    """

    cued: int
    name: str | None
    start: float
    chosen: int | None = None
    seconds: float | None = None
    triggered: bool = False
    evidence: list[Evidence] = field(default_factory=list, repr=False)
    stop: float | None = None
    condition: str | None = None
    block: int | None = None
    calibrating: bool = False
    selected: str | None = None
    interrupted: bool = False

    @property
    def correct(self) -> bool:
        return self.chosen == self.cued

    def course(self) -> tuple[FloatArray, FloatArray]:
        """Seconds into the trial `(n,)`, and each tag's probability then `(n, n_tags)`."""
        times = np.array([each.time - self.start for each in self.evidence])
        return times, np.array([each.probabilities for each in self.evidence])


class TrialScorer:
    """A listener that scores one wearer's cued trials.

    `trials` holds those that have ended, and `n_lost` counts those that an outage took.
    """

    def __init__(self, user: str | None = None) -> None:
        self.trials: list[TrialResult] = []
        self.n_lost = 0
        self._user = user
        self._names: dict[int | None, str | None] = {}
        self._current: TrialResult | None = None
        self._part: dict[str, Any] = {}

    def __call__(self, outcome: Outcome) -> None:
        for marker in outcome.step.markers:
            self.note(marker)
        if self._current is not None and not self._current.triggered:
            self._follow(self._current, outcome)

    def note(self, marker: Event) -> None:
        """Markers alone give the trials' times and cues, with nothing chosen."""
        if marker.kind in (markers.CUE_START, markers.CUE_STOP) and self._current is not None:
            self._current.stop = marker.time
            self.trials.append(self._current)
            self._current = None
        if marker.kind == markers.CUE_START and marker.tag is not None:
            self._current = TrialResult(marker.tag, marker.name, marker.time, **self._part)
            self._part["interrupted"] = False
        elif marker.kind == TRIAL_ABORTED:
            self._current = None
        elif marker.kind == markers.TRIAL_LOST:
            del self.trials[-1:]
            self.n_lost += 1
            self._part["interrupted"] = True
        elif marker.kind == markers.WAITING:
            self._part["interrupted"] = True
        elif marker.kind == markers.TAG_NAMED:
            self._names[marker.tag] = marker.name
        elif marker.kind == CONDITION:
            self._part["condition"] = marker.name
        elif marker.kind in (BLOCK_START, BLOCK_STOP):
            self._part["block"] = int(marker.value or 0) if marker.kind == BLOCK_START else None
        elif marker.kind in (CALIBRATION_START, CALIBRATION_STOP):
            self._part["calibrating"] = marker.kind == CALIBRATION_START

    def _follow(self, trial: TrialResult, outcome: Outcome) -> None:
        evidence = outcome.evidence.get(self._user)
        if evidence is None or evidence.time <= trial.start:
            return
        if np.isfinite(evidence.probabilities).any():
            trial.evidence.append(evidence)
            trial.chosen = int(np.nanargmax(evidence.probabilities))
            trial.selected = self._names.get(trial.chosen)
            trial.seconds = evidence.time - trial.start
            trial.triggered = any(
                event.kind == "triggered" and event.user == self._user for event in outcome.events
            )


def accuracy(trials: list[TrialResult]) -> float | None:
    """The share right among the trials that were decoded."""
    decoded = [trial.correct for trial in trials if trial.chosen is not None]
    return float(np.mean(decoded)) if decoded else None


def mean_seconds(trials: list[TrialResult]) -> float | None:
    taken = [trial.seconds for trial in trials if trial.seconds is not None]
    return float(np.mean(taken)) if taken else None


def shuffled_cues(tags: list[int], n_trials: int, rng: np.random.Generator) -> list[int]:
    """Each tag once before any comes again."""
    rounds = [rng.permutation(tags) for _ in range(-(-n_trials // len(tags)))]
    return [int(tag) for order in rounds for tag in order][:n_trials]
