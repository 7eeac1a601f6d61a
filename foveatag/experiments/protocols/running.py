"""One run of a protocol on a rig: checked, recorded, shown and scored."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from copy import deepcopy
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.acquisition import open_recording
from foveatag.control import RuleSet
from foveatag.decoding import FrequencyDecoder, Model
from foveatag.display import Display, FrameTiming
from foveatag.errors import FoveatagWarning, InputError
from foveatag.experiments.protocols import prompts
from foveatag.experiments.protocols.expressions import ExpressionSession
from foveatag.experiments.protocols.lsl_markers import lsl_markers
from foveatag.experiments.protocols.participants import Participant, next_part, parts_of
from foveatag.experiments.protocols.protocol import ONLY_CONDITION, Protocol
from foveatag.experiments.protocols.results import RunResult
from foveatag.experiments.protocols.saved import decoder_name
from foveatag.experiments.protocols.scenes import (
    CAPTION_DEGREES,
    build_scenes,
    check_scenes,
    measure_scenes,
)
from foveatag.experiments.protocols.scoring import RUN_STOP, RunScorer
from foveatag.experiments.protocols.selecting import Session
from foveatag.loop import Loop, LoopSettings
from foveatag.loop.photodiode import (
    NO_CHANNEL,
    DisplayLag,
    PhotodiodePatch,
    measure_display_lag,
)
from foveatag.loop.rig import Rig
from foveatag.loop.scene import Scene
from foveatag.loop.tag_stimulus import stimulus_settings
from foveatag.stimulus import (
    CodeSchedule,
    FlashReport,
    FlickerSchedule,
    ViewingGeometry,
    Visibility,
)
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY


def run_protocol(
    protocol: Protocol,
    rig: Rig,
    folder: str | Path,
    *,
    model: Model | None = None,
    rules: RuleSet | None = None,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    allow_flashing: bool = False,
    network: bool = False,
    dry_run: bool = False,
    participant: Participant | None = None,
    resumed: RunResult | None = None,
    earlier: Model | None = None,
    actions_during_cues: bool = False,
    watch: Callable[[Loop], AbstractContextManager[Any]] = nullcontext,
    sources: Sequence[str] = (),
) -> RunResult:
    """Run until the end or Esc, and record to the new `folder`.

    A `model` replaces calibration, and brings its stimulus where the protocol names none.
    Calibration starts from an `earlier` decoder. Given the results of the run in `folder` as
    `resumed`, from `rebuild_run`, it goes on at the next block, in a recording inside that folder.
    `watch(loop)`, such as `Monitor`, is open during the run. `sources` are noted for a resumption.
    """
    if (display := rig.display) is None:
        raise InputError("A protocol needs a display. Open the rig with a size.")
    protocol = protocol.with_stimulus_defaults(stimulus_settings(model))
    scenes = build_scenes(protocol, display.size, geometry)
    flashes, visibility = check_scenes(scenes), measure_scenes(scenes)
    _check_decoding(protocol, scenes, model)
    _check_participant(protocol, participant)
    if resumed is not None:
        _check_same_tags(resumed, scenes)
    if display.screen.visible and not allow_flashing:
        _refuse_flashes(flashes)
    _warn_if_faint(protocol, visibility)
    if scenes:
        display.require_notice()
    loop = Loop(
        rig,
        n_tags=max((scene.schedule.n_tags for scene in scenes.values()), default=0),
        settings=LoopSettings(
            error_rate=protocol.error_rate,
            rules=rules or RuleSet(),
            keep_learning=protocol.learns_in_use,
        ),
        dry_run=dry_run,
        allow_flashing=True,  # Every condition has been checked, so none need be again.
        actions_during_cues=actions_during_cues,
    )
    loop.patience_seconds, loop.stage.checks_visibility = protocol.patience_seconds, False
    part = Path(folder) if resumed is None else next_part(Path(folder))
    with lsl_markers(loop, network=network), loop, watch(loop):
        # A session refuses streams that cannot serve, and so comes before the folder is made.
        session = _session(loop, protocol, scenes, model, participant, resumed, earlier)
        measures_lag = protocol.photodiode and _show_patch(loop, geometry)
        scorer = RunScorer() if resumed is None else deepcopy(resumed.scorer)
        scorer.begin_part([source.info for source in rig.sources])
        loop.listen(scorer)
        details = _details(protocol, scenes, display, geometry, participant)
        details |= {"part": scorer.n_parts, "sources": sources}
        loop.record(part, details, locked=True)
        prompts.check_electrodes(loop)
        prompts.instruct(loop, f"{protocol.title}\n\n{protocol.instructions}")
        completed = session.run() and not loop.gave_up
        loop.mark(RUN_STOP, value=float(completed))
    result = RunResult(
        protocol=protocol,
        folder=Path(folder),
        completed=completed,
        simulated=rig.simulated or (resumed is not None and resumed.simulated),
        on_screen=display.screen.visible,
        timing=display.timing if resumed is None else _joined(resumed.timing, display.timing),
        scorer=scorer,
        scenes=scenes,
        flashes=flashes,
        visibility=visibility,
        display_lag=display_lag_of(part) if measures_lag else None,
        participant=participant,
    )
    if isinstance(session, Session):
        return replace(
            result,
            calibrations=session.calibrations,
            models={name: each.model for name, each in session.calibrations.items()},
            model_files=(resumed.model_files if resumed else {}) | session.model_files,
        )
    if session.model is None or session.model is model:
        return result
    path = part / decoder_name(ONLY_CONDITION, [ONLY_CONDITION])
    session.model.save(path)
    return replace(
        result, models={ONLY_CONDITION: session.model}, model_files={ONLY_CONDITION: path}
    )


def _session(
    loop: Loop,
    protocol: Protocol,
    scenes: Mapping[str, Scene],
    model: Model | None,
    participant: Participant | None,
    resumed: RunResult | None,
    earlier: Model | None,
) -> Session | ExpressionSession:
    if protocol.expressions is None:
        return Session(
            loop, protocol, scenes, model, participant=participant, resumed=resumed, earlier=earlier
        )
    parts = [open_recording(part) for part in parts_of(resumed.folder)] if resumed else []
    return ExpressionSession(loop, protocol.expressions, model, seed=protocol.seed, earlier=parts)


def _details(
    protocol: Protocol,
    scenes: Mapping[str, Scene],
    display: Display,
    geometry: ViewingGeometry,
    participant: Participant | None,
) -> dict[str, object]:
    """The protocol as it was given, and with every default spelled out."""
    return {
        "participant": participant and participant.label,
        "session": participant and participant.session,
        "participant_number": participant and participant.number,
        "protocol": protocol.model_dump(mode="json", exclude_unset=True),
        "in_effect": protocol.model_dump(mode="json", exclude={"stimulus", "conditions"}),
        "stimuli": protocol.stimuli,
        "tags": {name: list(scene.names.values()) for name, scene in scenes.items()},
        "pixels_per_degree": geometry.pixels_per_degree,
        "display": {"size": display.size, "visible": display.screen.visible}
        | vars(display.refresh),
    }


def _joined(first: FrameTiming, second: FrameTiming) -> FrameTiming:
    both = FrameTiming(second.refresh)
    both.n_frames = first.n_frames + second.n_frames
    both.n_dropped = first.n_dropped + second.n_dropped
    both.histogram = first.histogram + second.histogram
    return both


def _warn_if_faint(protocol: Protocol, visibility: Mapping[str, Visibility]) -> None:
    old = " This protocol says version = 1, so it keeps its faint look. Write version = 2."
    for name, measured in visibility.items():
        if measured.notice:
            which = f"Condition {name!r}: " if protocol.conditions else ""
            remedy = old if protocol.version == 1 else ""
            warnings.warn(f"{which}{measured.notice}{remedy}", FoveatagWarning, stacklevel=3)


def _check_participant(protocol: Protocol, participant: Participant | None) -> None:
    if participant is None and protocol.blocks and protocol.blocks.order == "counterbalanced":
        notice = "With no --participant, the conditions come in the order of participant 1."
        warnings.warn(notice, FoveatagWarning, stacklevel=3)


def _check_same_tags(resumed: RunResult, scenes: Mapping[str, Scene]) -> None:
    """In a window of another size, other objects may be found."""
    for name, before in open_recording(resumed.folder).settings.get("tags", {}).items():
        if (now := list(scenes[name].names.values())) != before:
            raise InputError(
                f"The run began with the tags {', '.join(before)}, but now has {', '.join(now)}. "
                "Resume it with the same pictures, on a screen of the same size."
            )


def _refuse_flashes(flashes: Mapping[str, FlashReport]) -> None:
    for name, report in flashes.items():
        if not report.within_thresholds:
            raise InputError(
                f"Condition {name!r}: {report.summary} Use smaller tags or wider gaps. To show it "
                "anyway, to people who have agreed to that, pass --allow-flashing."
            )


def _check_decoding(protocol: Protocol, scenes: Mapping[str, Scene], model: Model | None) -> None:
    """Refuse now what would otherwise end the run half-way."""
    if model is not None:
        if model.reads_expressions != (protocol.expressions is not None):
            wanted = "attention" if scenes else "expressions"
            raise InputError(f"This protocol needs a decoder of {wanted}, and this one is not.")
        for name, scene in scenes.items():
            _check_model(model, name, scene)
    elif protocol.calibration is None:
        coded = [name for name, scene in scenes.items() if isinstance(scene.schedule, CodeSchedule)]
        if protocol.free is not None and coded[:1] == list(scenes)[:1]:
            raise InputError(
                "Free selection needs a decoder. Add [calibration], or give --decoder."
            )
        if coded:
            notice = "With no [calibration] and no decoder, trials are recorded but not decoded."
            warnings.warn(notice, FoveatagWarning, stacklevel=3)


def _check_model(model: Model, condition: str, scene: Scene) -> None:
    decoder, schedule = model.decoder, scene.schedule
    if isinstance(schedule, CodeSchedule) and not isinstance(decoder, FrequencyDecoder):
        model.check_bit_rate(schedule.bit_rate)
        return
    shown = schedule.frequencies if isinstance(schedule, FlickerSchedule) else ()
    learnt = getattr(decoder, "frequencies", ())
    if np.shape(shown) != np.shape(learnt) or not np.allclose(shown, learnt):
        shows, knows = (", ".join(f"{each:g} Hz" for each in rates) for rates in (shown, learnt))
        raise InputError(
            f"Condition {condition!r} shows {shows or 'codes'}, but the decoder was trained on "
            f"{knows or 'codes'}. Calibrate on this protocol."
        )


def _show_patch(loop: Loop, geometry: ViewingGeometry) -> bool:
    """Whether a source will see it. If none does, another program may still record it."""
    loop.stage.patch = PhotodiodePatch(geometry.pixels(CAPTION_DEGREES))
    if any(source.info.rows_of("photodiode") for source in loop.rig.sources):
        return True
    warnings.warn(f"The patch is shown, but {NO_CHANNEL}", FoveatagWarning, stacklevel=3)
    return False


def display_lag_of(folder: str | Path) -> DisplayLag | None:
    try:
        return measure_display_lag(open_recording(folder))
    except InputError as error:
        warnings.warn(f"The display's lag was not measured. {error}", FoveatagWarning, stacklevel=3)
        return None
