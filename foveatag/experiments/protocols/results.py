"""What came of a run, by condition: gathered from the loop's outcomes, live or replayed."""

from collections import defaultdict
from dataclasses import asdict, dataclass, field
from itertools import pairwise
from pathlib import Path
from statistics import fmean, median
from typing import Any

from foveatag.decoding import Model
from foveatag.display import FrameTiming
from foveatag.experiments.calibration import Calibration
from foveatag.experiments.cued_trials import TrialResult, TrialScorer, accuracy, mean_seconds
from foveatag.experiments.loop import Outcome
from foveatag.experiments.photodiode import DisplayLag
from foveatag.experiments.protocols.posing import PoseScorer
from foveatag.experiments.protocols.prompts import COMFORT
from foveatag.experiments.protocols.protocol import ONLY_CONDITION, Protocol
from foveatag.experiments.protocols.selecting import SELECTED, typed_text
from foveatag.experiments.scene import Scene
from foveatag.metrics import binomial_interval, information_transfer_rate
from foveatag.stimulus import FlashReport

SIMULATED_NOTE = (
    "The signals are simulated. This shows that the parts work together, not how well they work "
    "on people."
)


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


class RunScorer:
    """A listener that gathers trials, comfort ratings, free selections and poses."""

    def __init__(self) -> None:
        self.ratings: dict[str, list[float]] = defaultdict(list)
        self.selections: list[str] = []
        self._trials, self._poses = TrialScorer(), PoseScorer()

    def __call__(self, outcome: Outcome) -> None:
        self._trials(outcome)
        self._poses(outcome)
        for marker in outcome.step.markers:
            if marker.kind == COMFORT and marker.value is not None:
                self.ratings[str(marker.name)].append(marker.value)
            elif marker.kind == SELECTED:
                self.selections.append(str(marker.name))

    @property
    def trials(self) -> list[TrialResult]:
        """Without those of calibration."""
        return [trial for trial in self._trials.trials if not trial.calibrating]

    @property
    def poses(self) -> list[tuple[str, str]]:
        """Each expression asked for while labels were live, and the label that it got."""
        return self._poses.pairs

    def conditions(self, n_tags: int) -> list[ConditionResult]:
        """In the order in which they first ran."""
        by_name: dict[str, list[TrialResult]] = defaultdict(list)
        for trial in self.trials:
            by_name[trial.condition or ONLY_CONDITION].append(trial)
        return [_summarise(name, own, self.ratings[name], n_tags) for name, own in by_name.items()]


@dataclass(frozen=True, eq=False)
class RunResult:
    """`completed` is False after Esc, or if a source ended first. `models` are by condition."""

    protocol: Protocol
    folder: Path
    completed: bool
    simulated: bool
    on_screen: bool
    timing: FrameTiming
    scorer: RunScorer
    scenes: dict[str, Scene]
    flashes: dict[str, FlashReport]
    calibrations: dict[str, Calibration] = field(default_factory=dict)
    models: dict[str, Model] = field(default_factory=dict)
    display_lag: DisplayLag | None = None

    @property
    def conditions(self) -> list[ConditionResult]:
        """In the order of the protocol."""
        n_tags = max((len(scene.names) for scene in self.scenes.values()), default=0)
        order = list(self.scenes)
        return sorted(self.scorer.conditions(n_tags), key=lambda each: order.index(each.name))

    @property
    def typed(self) -> str | None:
        tags = self.protocol.tags
        is_keyboard = self.protocol.free is not None and tags is not None and tags.keys is not None
        return typed_text(self.scorer.selections) if is_keyboard else None

    def model_path(self, condition: str) -> Path:
        """Conditions go by number here, since a name may be no name for a file."""
        if len(self.scenes) <= 1:
            return self.folder / "decoder.npz"
        return self.folder / f"decoder-{list(self.scenes).index(condition) + 1}.npz"

    def as_json(self) -> dict[str, Any]:
        calibrations = {
            name: vars(calibration) | {"model": str(self.model_path(name))}
            for name, calibration in self.calibrations.items()
        }
        return {
            "format_version": 1,
            "title": self.protocol.title,
            "seed": self.protocol.seed,
            "completed": self.completed,
            "simulated": self.simulated,
            "conditions": [asdict(condition) for condition in self.conditions],
            "calibrations": calibrations,
            "selections": self.scorer.selections,
            "typed": self.typed,
            "poses": [{"asked": asked, "seen": seen} for asked, seen in self.scorer.poses],
            "flashes": {name: report.as_json() for name, report in self.flashes.items()},
            "dropped_frames": self.timing.n_dropped,
            "display_lag": self.display_lag and self.display_lag.as_json(),
            "models": [str(self.model_path(name)) for name in self.models],
            "recording": str(self.folder),
        }


def _summarise(
    name: str, trials: list[TrialResult], ratings: list[float], n_tags: int
) -> ConditionResult:
    right, seconds = accuracy(trials), mean_seconds(trials)
    low = high = bits = None
    if right is not None:
        decoded = [trial.correct for trial in trials if trial.chosen is not None]
        low, high = binomial_interval(sum(decoded), len(decoded))
    pauses = [b.start - (a.stop or a.start) for a, b in pairwise(trials) if a.block == b.block]
    if right is not None and seconds is not None and pauses:
        bits = information_transfer_rate(right, n_tags, seconds + median(pauses))
    comfort = fmean(ratings) if ratings else None
    return ConditionResult(
        name, len(trials), right, low, high, seconds, bits, comfort, len(ratings)
    )
