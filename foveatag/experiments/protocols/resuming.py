"""What it takes to go on with a run that was cut short."""

import warnings
from dataclasses import dataclass
from pathlib import Path, PurePath

from foveatag.acquisition import Recording, open_recording
from foveatag.decoding import Model, load_model
from foveatag.errors import FoveatagWarning, InputError
from foveatag.experiments.protocols.participants import Participant, parts_of
from foveatag.experiments.protocols.protocol import ONLY_CONDITION, Protocol
from foveatag.experiments.protocols.rebuilding import rebuild_run
from foveatag.experiments.protocols.results import RunResult
from foveatag.experiments.protocols.saved import RESULTS_FILE, TEXT_FILE
from foveatag.loop import markers
from foveatag.loop.tag_stimulus import stimulus_settings


@dataclass(frozen=True, eq=False)
class UnfinishedRun:
    """The `result` so far, and how the run was started. `model` took the place of calibration."""

    result: RunResult
    model: Model | None
    sources: list[str]
    pixels_per_degree: float

    def check_same(self, protocol: Protocol, participant: Participant | None) -> None:
        """The first command may be typed again, but must not ask for another experiment."""
        own, folder = self.result.protocol, self.result.folder
        asked = protocol.with_stimulus_defaults(stimulus_settings(self.model))
        if keys := [
            key for key, value in asked if value != getattr(own, key) and key != "photodiode"
        ]:
            raise InputError(
                f"{folder} goes on with the protocol that it began with, and this one differs in: "
                f"{', '.join(keys)}. Leave out the protocol, and the options that change it."
            )
        before = self.result.participant
        if participant and not (before and before.label == participant.label):
            raise InputError(f"{folder} is not a run of participant {participant.label}.")

    def results_folder(self) -> Path:
        """The run's own, unless that would overwrite results. Then it is that of the last part."""
        run = self.result.folder
        if not any((run / name).exists() for name in (RESULTS_FILE, TEXT_FILE)):
            return run
        _notify(f"The earlier results are left as they were. `foveatag report {run}` renews them.")
        return parts_of(run)[-1]


def prepare_to_resume(folder: str | Path, *, has_rules: bool = False) -> UnfinishedRun:
    result = rebuild_run(folder, with_scenes=False)
    if result.completed:
        raise InputError(f"The run in {result.folder} got to its end, so nothing is left to do.")
    first, last = open_recording(result.folder), open_recording(parts_of(result.folder)[-1])
    if last.settings["loop"]["rules"]["rules"] and not has_rules:
        _notify("The run had rules, and goes on without. Pass --rules again to have them.")
    trained = result.models.get(ONLY_CONDITION) if result.protocol.expressions else None
    sources = list(last.settings.get("sources", ()))
    return UnfinishedRun(
        result, _given_decoder(first) or trained, sources, first.settings["pixels_per_degree"]
    )


def _given_decoder(recording: Recording) -> Model | None:
    """One that was given is in use before any trial."""
    kinds = (markers.MODEL, markers.CONDITION, markers.POSE_START)
    first = next((marker for marker in recording.markers() if marker.kind in kinds), None)
    if first is None or first.kind != markers.MODEL:
        return None
    return load_model(recording.folder / PurePath(str(first.name)).name)


def _notify(message: str) -> None:
    warnings.warn(message, FoveatagWarning, stacklevel=1)
