"""A run's results from its recording alone, as after a crash."""

import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np

from foveatag.acquisition import Recording, open_recording
from foveatag.decoding import load_model
from foveatag.display import FrameTiming, Refresh
from foveatag.errors import FoveatagWarning, InputError
from foveatag.experiments.protocols import saved
from foveatag.experiments.protocols.participants import first_part, participant_of, parts_of
from foveatag.experiments.protocols.protocol import Protocol
from foveatag.experiments.protocols.results import RunResult
from foveatag.experiments.protocols.running import display_lag_of
from foveatag.experiments.protocols.scenes import build_scenes, check_scenes, measure_scenes
from foveatag.experiments.protocols.scoring import RunScorer
from foveatag.loop import replay
from foveatag.stimulus import ViewingGeometry
from foveatag.support.progress import with_progress


def rebuild_run(folder: str | Path, *, with_scenes: bool = True) -> RunResult:
    """Replay every part of the run in `folder`, and score it. Nothing is written.

    The scenes are only for a report's pictures and checks.
    """
    run = first_part(open_recording(folder).folder)
    recordings = [open_recording(part) for part in parts_of(run)]
    protocol, settings = protocol_of(recordings[0]), recordings[0].settings
    shown, scorer = settings["display"], RunScorer()
    timing = FrameTiming(Refresh(shown["rate"], shown["vsync"]))
    for recording in recordings:
        _replay_into(recording, scorer, timing)
    completed = scorer.completed
    if completed is None and "part" not in recordings[-1].settings:
        completed = saved.read_json(run / saved.RESULTS_FILE).get("completed")
    has_photodiode = any(info.rows_of("photodiode") for info in recordings[-1].streams)
    result = RunResult(
        protocol=protocol,
        folder=run,
        completed=bool(completed),
        simulated=any(recording.settings.get("simulated") for recording in recordings),
        on_screen=shown.get("visible", shown["vsync"]),
        timing=timing,
        scorer=scorer,
        scenes={},
        flashes={},
        display_lag=(
            display_lag_of(recordings[-1].folder)
            if protocol.photodiode and has_photodiode
            else None
        ),
        participant=participant_of(run),
    )
    for recording in recordings:
        _add_decoders(result, recording.folder)
    return _with_scenes(result, recordings[0]) if with_scenes else result


def protocol_of(recording: Recording) -> Protocol:
    """The protocol that was run, in the version that was then in effect."""
    settings = recording.settings
    if not {"protocol", "in_effect", "display", "pixels_per_degree"} <= settings.keys():
        raise InputError(
            f"{recording.folder} was not recorded by `foveatag run` or `calibrate`, so it has no "
            "results. `foveatag info` and `replay` say what it holds."
        )
    return Protocol(**settings["protocol"] | {"version": settings["in_effect"]["version"]})


def _replay_into(recording: Recording, scorer: RunScorer, timing: FrameTiming) -> None:
    scorer.begin_part(recording.streams)
    timing.pause()
    selected = []
    for outcome in with_progress(replay(recording), "Reading the recording"):
        scorer(outcome)
        selected += [event.tag for event in outcome.events if event.kind == "triggered"]
        frames = outcome.step.frames
        for time, levels in zip(frames.times, frames.levels, strict=True):
            if np.isfinite(levels).any():
                timing.add(time)
            else:
                timing.pause()
    if selected != [event.tag for event in recording.events() if event.kind == "triggered"]:
        _notify(
            f"This foveatag selects other tags in {recording.folder} than the live run did, with "
            f"foveatag {recording.versions.get('foveatag')}. These results are the new ones."
        )


def _add_decoders(result: RunResult, part: Path) -> None:
    conditions = list(result.protocol.stimuli)
    for name in conditions:
        path = part / saved.decoder_name(name, conditions)
        if found := saved.load_calibration(path, name):
            result.calibrations[name], is_whole = found
            result.reusable.update({name: found[0]} if is_whole else {})
        if path.is_file():
            result.models[name] = found[0].model if found else load_model(path)
            result.model_files[name] = path


def _with_scenes(result: RunResult, recording: Recording) -> RunResult:
    width, height = recording.settings["display"]["size"]
    geometry = ViewingGeometry(recording.settings["pixels_per_degree"])
    try:
        scenes = build_scenes(result.protocol, (width, height), geometry)
    except InputError as error:
        _notify(f"The report shows no stimulus. {error}")
        return result
    return replace(
        result, scenes=scenes, flashes=check_scenes(scenes), visibility=measure_scenes(scenes)
    )


def _notify(message: str) -> None:
    warnings.warn(message, FoveatagWarning, stacklevel=1)
