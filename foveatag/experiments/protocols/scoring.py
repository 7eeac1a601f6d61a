"""Scores a run from the loop's outcomes, live or replayed, through all the parts that it has."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import fmean, median
from typing import Any

import numpy as np

from foveatag.experiments.protocols.expressions import PoseScorer
from foveatag.experiments.protocols.free_selection import SELECTED
from foveatag.experiments.protocols.prompts import COMFORT
from foveatag.experiments.protocols.protocol import ONLY_CONDITION
from foveatag.loop import LoopSettings, Outcome, markers
from foveatag.loop.cued_trials import TrialResult, TrialScorer, accuracy, mean_seconds
from foveatag.loop.outages import OutageWatch
from foveatag.streams import StreamInfo
from foveatag.support.metrics import binomial_interval, information_transfer_rate

RUN_STOP = "run_stop"
"""The run has ended in good order. `value` is 1 if it got to its end."""


@dataclass(frozen=True)
class ConditionResult:
    """`low` to `high` is the 95 % interval of the accuracy. What was not measured is None."""

    name: str
    n_trials: int
    accuracy: float | None
    low: float | None
    high: float | None
    mean_seconds: float | None
    bits_per_minute: float | None
    comfort: float | None
    n_ratings: int


@dataclass(frozen=True)
class TrialRow:
    """A trial as a row of a tidy table. `onset` counts from the start of its part's recording."""

    condition: str | None
    block: int | None
    cued: str | None
    selected: str | None = None
    correct: int | None = None
    seconds: float | None = None
    triggered: int | None = None
    trial: int | None = None
    part: int | None = None
    onset: float | None = None
    duration: float | None = None
    comfort: float | None = None


@dataclass(eq=False)
class _Part:
    """What one recording adds to a run. Each has its own clock."""

    watches: list[OutageWatch] = field(default_factory=list)
    trials: TrialScorer = field(default_factory=TrialScorer)
    poses: PoseScorer = field(default_factory=PoseScorer)
    start: float | None = None
    completed: bool | None = None
    gave_up: str | None = None


class RunScorer:
    """A listener that gathers trials, comfort ratings, free selections, poses and outages."""

    def __init__(self) -> None:
        self.ratings: dict[str, list[float]] = defaultdict(list)
        self.selections: list[str] = []
        self._parts = [_Part()]
        self._block, self._rating_of_block = 0, dict[int | None, float]()

    def begin_part(self, streams: Sequence[StreamInfo]) -> None:
        """The outcomes that follow come from a new recording of these streams."""
        silence = LoopSettings().silence_seconds
        watches = [OutageWatch(info, silence) for info in streams if info.rows_of("eeg", "emg")]
        self._parts = [*(part for part in self._parts if part.start is not None), _Part(watches)]

    def __call__(self, outcome: Outcome) -> None:
        part = self._parts[-1]
        part.start = outcome.step.time if part.start is None else part.start
        part.trials(outcome)
        part.poses(outcome)
        for watch in part.watches:
            watch(outcome)
        for marker in outcome.step.markers:
            if marker.kind == COMFORT and marker.value is not None:
                self.ratings[str(marker.name)].append(marker.value)
                self._rating_of_block[self._block] = marker.value
            elif marker.kind == SELECTED:
                self.selections.append(str(marker.name))
            elif marker.kind == markers.BLOCK_START:
                self._block = int(marker.value or 0)
            elif marker.kind == markers.GAVE_UP:
                part.gave_up = marker.name
            elif marker.kind == RUN_STOP:
                part.completed = bool(marker.value)

    @property
    def trials_by_block(self) -> dict[int | None, list[TrialResult]]:
        """All that were shown to their end. A block that was run again replaces its first try."""
        return {block: trials for block, (_, trials) in self._blocks().items()}

    @property
    def trials(self) -> list[TrialResult]:
        """Those that count: the decoded ones, or all of a condition that was only recorded."""
        shown = sorted(
            ((number, t) for number, trials in self._blocks().values() for t in trials),
            key=lambda pair: (pair[0], pair[1].start),
        )
        decoded = {trial.condition for _, trial in shown if trial.chosen is not None}
        return [t for _, t in shown if t.chosen is not None or t.condition not in decoded]

    @property
    def poses(self) -> list[tuple[str, str]]:
        """Each expression asked for while labels were live, and the label that it got."""
        return self._parts[-1].poses.pairs

    @property
    def n_parts(self) -> int:
        return len(self._parts)

    @property
    def n_lost(self) -> int:
        """The trials that outages took, those of calibration included."""
        return sum(part.trials.n_lost for part in self._parts)

    @property
    def completed(self) -> bool | None:
        """None if the recording breaks off, or comes from a release that did not note its end."""
        return self._parts[-1].completed

    @property
    def gave_up(self) -> str | None:
        """Why the run ended for want of a signal, if it did."""
        return self._parts[-1].gave_up

    @property
    def outages(self) -> list[dict[str, Any]]:
        """`start` counts from the start of the recording of that `part`."""
        return [
            {"start": max(0.0, outage.start - (part.start or 0)), "seconds": outage.seconds}
            | {"stream": watch.info.name, "part": number}
            for number, part in enumerate(self._parts, start=1)
            for watch in part.watches
            for outage in watch.outages
        ]

    def conditions(self, n_tags: int) -> list[ConditionResult]:
        """In the order in which they first ran. `n_tags` is the most that any of them shows."""
        by_name: dict[str, list[TrialResult]] = defaultdict(list)
        for trial in self.trials:
            by_name[trial.condition or ONLY_CONDITION].append(trial)
        return [_summarise(name, own, self.ratings[name], n_tags) for name, own in by_name.items()]

    def rows(self) -> list[TrialRow]:
        counted, rows = set(self.trials), []
        for block, (number, trials) in self._blocks().items():
            start = self._parts[number - 1].start or 0.0
            rows += [
                TrialRow(
                    trial.condition, block, trial.name, *_answer(trial), place, number,
                    round(trial.start - start, 4), round((trial.stop or 0) - trial.start, 4),
                    self._rating_of_block.get(block),
                )
                for place, trial in enumerate(trials, start=1)
                if trial in counted
            ]  # fmt: skip
        poses = [TrialRow("expressions", None, a, seen, int(a == seen)) for a, seen in self.poses]
        return rows + poses

    def _blocks(self) -> dict[int | None, tuple[int, list[TrialResult]]]:
        """Each block's part, from 1, and its trials."""
        blocks: dict[int | None, tuple[int, list[TrialResult]]] = {}
        for number, part in enumerate(self._parts, start=1):
            for trial in (trial for trial in part.trials.trials if not trial.calibrating):
                if trial.block not in blocks or blocks[trial.block][0] != number:
                    blocks[trial.block] = (number, [])
                blocks[trial.block][1].append(trial)
        return blocks


def _answer(trial: TrialResult) -> tuple[str | None, int | None, float | None, int | None]:
    if trial.chosen is None:
        return None, None, None, None
    return trial.selected, int(trial.correct), trial.seconds, int(trial.triggered)


def _summarise(
    name: str, trials: list[TrialResult], ratings: list[float], n_tags: int
) -> ConditionResult:
    right, seconds = accuracy(trials), mean_seconds(trials)
    low = high = bits = None
    if right is not None:
        decoded = [trial.correct for trial in trials if trial.chosen is not None]
        low, high = binomial_interval(sum(decoded), len(decoded))
    pauses = [
        b.start - (a.stop or a.start)
        for a, b in pairwise(trials)
        if a.block == b.block and not b.interrupted
    ]
    offered = (np.isfinite(t.evidence[-1].probabilities).sum() for t in trials if t.evidence)
    n_tags = int(max(offered, default=n_tags))  # Conditions may differ in their pictures.
    if right is not None and seconds is not None and pauses:
        bits = information_transfer_rate(right, n_tags, seconds + median(pauses))
    comfort = fmean(ratings) if ratings else None
    return ConditionResult(
        name, len(trials), right, low, high, seconds, bits, comfort, len(ratings)
    )
