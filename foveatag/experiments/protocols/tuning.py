"""`foveatag calibrate --tune`: the ladder of stimuli on a protocol's tags, recorded and saved."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from foveatag.errors import InputError
from foveatag.experiments.protocols import prompts
from foveatag.experiments.protocols.lsl_markers import lsl_markers
from foveatag.experiments.protocols.protocol import Protocol
from foveatag.experiments.protocols.scenes import build_scenes, with_caption
from foveatag.loop import Loop, LoopSettings
from foveatag.loop.calibration import eeg_stream
from foveatag.loop.rig import Rig
from foveatag.loop.scene import Scene
from foveatag.loop.tag_stimulus import TagStimulus
from foveatag.loop.tuning import SELECTION_SECONDS, Tuning, build_ladder, stimulus_of, tune
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry

_INSTRUCTIONS = (
    "Tuning\n\nThe tags will flicker in several ways, for three minutes at most. Look at the tag "
    "in the yellow frame until its flicker stops."
)


@dataclass(frozen=True, eq=False)
class TuningRun:
    """A tuning, the scenes of its rungs by name, and the folder that it was recorded to."""

    tuning: Tuning
    scenes: dict[str, Scene]
    folder: Path
    simulated: bool
    dropped_frames: int

    @property
    def model_path(self) -> Path | None:
        return None if self.tuning.calibration is None else self.folder / "decoder.npz"

    def as_json(self) -> dict[str, Any]:
        """The keys of a plain calibration, None without a response, and those of the ladder."""
        tuning, graded = self.tuning, ("n_trials", "accuracy", "mean_seconds", "grade")
        return {
            "format_version": 1,
            "outcome": tuning.outcome,
            "summary": tuning.summary,
            "stimulus": tuning.chosen and tuning.chosen.stimulus.settings(),
            "wanted_seconds": tuning.wanted_seconds,
            "seconds": tuning.seconds,
            "ladder": [
                vars(rung) | {"stimulus": rung.stimulus.settings()} for rung in tuning.rungs
            ],
            "model": self.model_path and str(self.model_path),
            **{key: getattr(tuning.calibration, key, None) for key in graded},
            "advice": tuning.advice,
            "completed": tuning.completed,
            "simulated": self.simulated,
            "dropped_frames": self.dropped_frames,
            "recording": str(self.folder),
        }


def check_tunable(protocol: Protocol) -> None:
    if protocol.stimulus.frequencies:
        raise InputError("Tuning tries codes, not frequencies. Choose a protocol with codes.")


def run_tuning(
    protocol: Protocol,
    rig: Rig,
    folder: str | Path,
    *,
    selection_seconds: float = SELECTION_SECONDS,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    allow_flashing: bool = False,
    network: bool = False,
) -> TuningRun:
    """Tune on the protocol's tags, and record to the new `folder`."""
    check_tunable(protocol)

    def build(stimulus: TagStimulus) -> Scene:
        return build_scenes(_with_conditions(protocol, {"one": stimulus}), rig.size, geometry)[
            "one"
        ]

    scenes = build_ladder(build, allow_flashing=allow_flashing)
    shown = _with_conditions(protocol, {name: stimulus_of(scene) for name, scene in scenes.items()})
    captioned = {
        name: replace(scene, layers=with_caption(scene, f"Tuning: {name}"))
        for name, scene in scenes.items()
    }
    loop = Loop(
        rig,
        n_tags=max(scene.schedule.n_tags for scene in scenes.values()),
        settings=LoopSettings(error_rate=protocol.error_rate),
        allow_flashing=True,  # `tune` checks every rung before it shows any.
    )
    loop.patience_seconds = protocol.patience_seconds
    with lsl_markers(loop, network=network), loop:
        eeg_stream(loop, None)  # A source without EEG is refused before the folder is made.
        display = loop.stage.display
        display.require_notice()
        details = {
            "protocol": shown.model_dump(mode="json", exclude_unset=True),
            "stimuli": shown.stimuli,
            "pixels_per_degree": geometry.pixels_per_degree,
            "display": {"size": rig.size, **vars(display.refresh)},
        }
        loop.record(folder, details, locked=True)
        prompts.check_electrodes(loop)
        prompts.instruct(loop, _INSTRUCTIONS)
        tuning = tune(
            loop,
            captioned,
            selection_seconds=selection_seconds,
            allow_flashing=allow_flashing,
            seed=protocol.seed,
        )
    run = TuningRun(tuning, scenes, Path(folder), rig.simulated, display.timing.n_dropped)
    if tuning.calibration is not None and run.model_path is not None:
        tuning.calibration.model.save(run.model_path)
    return run


def _with_conditions(protocol: Protocol, stimuli: Mapping[str, TagStimulus]) -> Protocol:
    """The protocol's tags, with these conditions in the place of its own stimulus."""
    sizes = protocol.stimulus.model_dump(exclude_unset=True, include={"tag_degrees", "gap_degrees"})
    conditions = [{"name": name, **stimulus.settings()} for name, stimulus in stimuli.items()]
    kept = protocol.model_dump(exclude_unset=True, exclude={"stimulus", "conditions"})
    kept.update(stimulus=sizes, conditions=conditions)
    return Protocol(**kept)
