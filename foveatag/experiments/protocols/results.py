"""What came of a run, as objects and as JSON."""

from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from foveatag.decoding import Model
from foveatag.display import FrameTiming
from foveatag.experiments.protocols.participants import Participant
from foveatag.experiments.protocols.protocol import Protocol
from foveatag.experiments.protocols.saved import decoder_name
from foveatag.experiments.protocols.scoring import ConditionResult as ConditionResult
from foveatag.experiments.protocols.scoring import RunScorer as RunScorer
from foveatag.experiments.protocols.spelling import typed_text
from foveatag.loop.calibration import Calibration
from foveatag.loop.photodiode import DisplayLag
from foveatag.loop.scene import Scene
from foveatag.stimulus import FlashReport, Visibility

FORMAT_VERSION = 2

SIMULATED_NOTE = (
    "The signals are simulated. This shows that the parts work together, not how well they work "
    "on people."
)


@dataclass(frozen=True, eq=False)
class RunResult:
    """`completed` is False after Esc or a crash, or if a source ended first.

    `models` are by condition. `reusable` are the calibrations that a resumed run goes on with.
    `scenes` is empty if the results were rebuilt without the pictures.
    """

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
    visibility: dict[str, Visibility] = field(default_factory=dict)
    participant: Participant | None = None
    model_files: dict[str, Path] = field(default_factory=dict)
    reusable: dict[str, Calibration] = field(default_factory=dict)

    @property
    def conditions(self) -> list[ConditionResult]:
        """In the order of the protocol."""
        n_tags = max((len(scene.names) for scene in self.scenes.values()), default=0)
        order = list(self.protocol.stimuli)
        return sorted(self.scorer.conditions(n_tags), key=lambda each: order.index(each.name))

    @property
    def cut_short(self) -> str | None:
        """A sentence on why the run did not get to its end."""
        if self.completed:
            return None
        if self.scorer.gave_up:
            return f"The run was cut short. {self.scorer.gave_up}"
        if self.scorer.completed is None:
            return "The run was cut short: its recording breaks off, as after a crash or full disk."
        return "The run was cut short: it was stopped early."

    @property
    def typed(self) -> str | None:
        return typed_text(self.scorer.selections) if self.protocol.is_keyboard else None

    @property
    def copied(self) -> list[dict[str, Any]]:
        """For each block of copy-spelling, its `text` and what was `typed`. Mistakes stand."""
        if self.protocol.blocks is None or not self.protocol.blocks.copy_text:
            return []
        return [
            {
                "block": block,
                "text": typed_text(str(trial.name) for trial in trials),
                "typed": "".join(typed_text([trial.selected or ""]) or "_" for trial in trials),
            }
            for block, trials in self.scorer.trials_by_block.items()
        ]

    def model_path(self, condition: str) -> Path:
        usual = self.folder / decoder_name(condition, list(self.protocol.stimuli))
        return self.model_files.get(condition, usual)

    def as_json(self) -> dict[str, Any]:
        calibrations = {
            name: vars(calibration) | {"model": str(self.model_path(name))}
            for name, calibration in self.calibrations.items()
        }
        return {
            "format_version": FORMAT_VERSION,
            "participant": self.participant and self.participant.label,
            "session": self.participant and self.participant.session,
            "title": self.protocol.title,
            "seed": self.protocol.seed,
            "completed": self.completed,
            "cut_short": self.cut_short,
            "parts": self.scorer.n_parts,
            "outages": self.scorer.outages,
            "lost_trials": self.scorer.n_lost,
            "order": [trials[0].condition for trials in self.scorer.trials_by_block.values()],
            "simulated": self.simulated,
            "conditions": [asdict(condition) for condition in self.conditions],
            "calibrations": calibrations,
            "selections": self.scorer.selections,
            "typed": self.typed,
            "copied": self.copied,
            "poses": [{"asked": asked, "seen": seen} for asked, seen in self.scorer.poses],
            "flashes": {name: report.as_json() for name, report in self.flashes.items()},
            "visibility": {name: each.as_json() for name, each in self.visibility.items()},
            "dropped_frames": self.timing.n_dropped,
            "display_lag": self.display_lag and self.display_lag.as_json(),
            "models": [str(self.model_path(name)) for name in self.models],
            "recording": str(self.folder),
            "trials": [asdict(row) for row in self.scorer.rows()],
        }
