"""One run of a protocol on a rig: checked, recorded, shown and scored."""

import warnings
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from foveatag.acquisition import open_recording
from foveatag.control import RuleSet
from foveatag.decoding import FrequencyDecoder, Model
from foveatag.display import Display
from foveatag.errors import FoveatagWarning, InputError
from foveatag.experiments.loop import Loop, LoopSettings
from foveatag.experiments.photodiode import (
    NO_CHANNEL,
    DisplayLag,
    PhotodiodePatch,
    measure_display_lag,
)
from foveatag.experiments.protocols import prompts
from foveatag.experiments.protocols.lsl_markers import lsl_markers
from foveatag.experiments.protocols.posing import ExpressionSession
from foveatag.experiments.protocols.protocol import ONLY_CONDITION, Protocol
from foveatag.experiments.protocols.results import RunResult, RunScorer
from foveatag.experiments.protocols.scenes import CAPTION_DEGREES, build_scenes, check_scenes
from foveatag.experiments.protocols.selecting import Session
from foveatag.experiments.rig import Rig
from foveatag.experiments.scene import Scene
from foveatag.stimulus import CodeSchedule, FlashReport, FlickerSchedule, ViewingGeometry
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
) -> RunResult:
    """Run until the end or Esc, and record to the new `folder`. A `model` replaces calibration."""
    if (display := rig.display) is None:
        raise InputError("A protocol needs a display. Open the rig with a size.")
    scenes = build_scenes(protocol, display.size, geometry)
    flashes, scorer = check_scenes(scenes), RunScorer()
    _check_decoding(protocol, scenes, model)
    if display.screen.visible and not allow_flashing:
        _refuse_flashes(flashes)
    if scenes:
        display.require_notice()
    loop = Loop(
        rig,
        n_tags=max((scene.schedule.n_tags for scene in scenes.values()), default=0),
        settings=LoopSettings(error_rate=protocol.error_rate, rules=rules or RuleSet()),
        dry_run=dry_run,
        allow_flashing=True,  # Every condition has been checked, so none need be again.
    )
    with lsl_markers(loop, network=network), loop:
        # A session refuses streams that cannot serve, and so comes before the folder is made.
        session = (
            Session(loop, protocol, scenes, model)
            if protocol.expressions is None
            else ExpressionSession(loop, protocol.expressions, model, seed=protocol.seed)
        )
        measures_lag = protocol.photodiode and _show_patch(loop, geometry)
        loop.listen(scorer)
        loop.record(folder, _details(protocol, display, geometry))
        prompts.instruct(loop, f"{protocol.title}\n\n{protocol.instructions}")
        completed = session.run()
    calibrations = session.calibrations if isinstance(session, Session) else {}
    models = {name: calibration.model for name, calibration in calibrations.items()}
    if isinstance(session, ExpressionSession) and session.model not in (None, model):
        models = {ONLY_CONDITION: session.model}
    result = RunResult(
        protocol=protocol,
        folder=Path(folder),
        completed=completed,
        simulated=rig.simulated,
        on_screen=display.screen.visible,
        timing=display.timing,
        scorer=scorer,
        scenes=scenes,
        flashes=flashes,
        calibrations=calibrations,
        models=models,
        display_lag=_display_lag(folder) if measures_lag else None,
    )
    for name, trained in models.items():
        trained.save(result.model_path(name))
    return result


def _details(protocol: Protocol, display: Display, geometry: ViewingGeometry) -> dict[str, object]:
    """The protocol as it was given, and with every default spelled out."""
    return {
        "protocol": protocol.model_dump(mode="json", exclude_unset=True),
        "in_effect": protocol.model_dump(mode="json", exclude={"stimulus", "conditions"}),
        "stimuli": protocol.stimuli,
        "pixels_per_degree": geometry.pixels_per_degree,
        "display": {"size": display.size, **vars(display.refresh)},
    }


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


def _display_lag(folder: str | Path) -> DisplayLag | None:
    try:
        return measure_display_lag(open_recording(folder))
    except InputError as error:
        warnings.warn(f"The display's lag was not measured. {error}", FoveatagWarning, stacklevel=3)
        return None
