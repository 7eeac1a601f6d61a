"""`foveatag serve`."""

import math
from contextlib import ExitStack
from functools import partial
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from foveatag.cli.live import actions_as_json, describe_action, loop_settings
from foveatag.cli.live_options import (
    DryRun,
    ErrorRate,
    LslSources,
    ModelFiles,
    Network,
    RecordTo,
    RulesFile,
    Seconds,
)
from foveatag.cli.options import AsJson, DisplayNumber, PixelsPerDegree, Seed
from foveatag.cli.printing import print_json, print_notice, print_text
from foveatag.errors import DeviceError, InputError
from foveatag.support.destinations import check_new_files, check_new_folder

if TYPE_CHECKING:
    from collections.abc import Callable

    from foveatag.control import FrameReceiver
    from foveatag.decoding import Model
    from foveatag.loop import Calibration, Loop, Outcome, Rig
    from foveatag.loop.tag_stimulus import TagStimulus
    from foveatag.stimulus import CodeSchedule

N_TAGS, N_BASIC_TAGS = 32, 8
WEBSOCKET_PORT = 6803


def serve(
    sources: LslSources = None,
    tags: Annotated[
        int | None,
        typer.Option(
            help="How many tags can flicker at once.",
            show_default=f"{N_TAGS}, of which `hello` names {N_BASIC_TAGS}",
        ),
    ] = None,
    bit_rate: Annotated[
        float | None, typer.Option(help="Bits a second.", show_default="the decoder's, or usual")
    ] = None,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="UDP port, for engines.")
    ] = 6801,
    websocket_port: Annotated[
        int | None,
        typer.Option(
            min=0,
            max=65535,
            metavar="N",
            help="Port for web pages, and of the example room.",
            show_default=str(WEBSOCKET_PORT),
        ),
    ] = None,
    decoders: ModelFiles = None,
    trials: Annotated[int, typer.Option(help="Cues to calibrate on.")] = 12,
    save_decoder: Annotated[
        Path | None,
        typer.Option(help="Save the calibration to this new file. Later ones get a number."),
    ] = None,
    rules: RulesFile = None,
    error_rate: ErrorRate = 0.05,
    dry_run: DryRun = False,
    record: RecordTo = None,
    monitor: Annotated[bool, typer.Option("--monitor", help="Serve the operator's page.")] = False,
    seconds: Seconds = None,
    network: Network = False,
    seed: Seed = 0,
    as_json: AsJson = False,
    strength: Annotated[
        float | None,
        typer.Option(
            help="The texture's multiple of the detection threshold.",
            show_default="the decoder's, or usual",
        ),
    ] = None,
    host: Annotated[
        str,
        typer.Option(
            help="The address to listen on, for a headset. Anyone who reaches it can connect."
        ),
    ] = "127.0.0.1",
    origins: Annotated[
        list[str] | None,
        typer.Option("--origin", help="Also let in pages from here, such as https://example.org."),
    ] = None,
    pixels_per_degree: PixelsPerDegree = None,
    display: DisplayNumber = None,
) -> None:
    """Decode for a web, Unity or other scene that draws the tags, and serve an example room."""
    from foveatag.decoding import load_model
    from foveatag.display.profiles import choose_screen
    from foveatag.loop import Loop, Monitor, open_rig
    from foveatag.loop.calibration import check_trial_count
    from foveatag.loop.engines.opening import open_receiver
    from foveatag.loop.engines.service import EngineService
    from foveatag.stimulus import ViewingGeometry

    check_trial_count(trials)
    _check_range("--bit-rate", bit_rate, 1, 1000)
    _check_range("--strength", strength, 1, 200)
    if not 0 < error_rate < 1:
        raise InputError(f"--error-rate must lie between 0 and 1, not {error_rate:g}.")
    settings = loop_settings(rules, error_rate=error_rate)
    models = [load_model(path) for path in decoders or ()]
    model = next((each for each in reversed(models) if not each.reads_expressions), None)
    stimulus = _stimulus(model, bit_rate=bit_rate, strength=strength)
    schedule = _codes(model, stimulus, N_TAGS if tags is None else tags, seed)
    _check_destinations(save_decoder, record)
    screen = choose_screen(display)
    if pixels_per_degree is not None:
        ViewingGeometry(pixels_per_degree)
    elif screen.assumption:
        print_notice(f"Note: {screen.assumption}")
    with ExitStack() as stack:
        rig = stack.enter_context(
            open_rig(sources or "lsl", size=None, real_time=True, network=network, seed=seed)
        )
        listen = partial(
            open_receiver,
            rig.clock,
            schedule,
            stimulus,
            port=port,
            host=host,
            origins=[*(origins or ()), f"http://{host}:{websocket_port or WEBSOCKET_PORT}"],
            n_basic_tags=N_BASIC_TAGS if tags is None else None,
            pixels_per_degree=pixels_per_degree,
            profile=screen.profile,
        )
        rig.engine = _listen(listen, websocket_port)
        loop = stack.enter_context(
            Loop(rig, n_tags=schedule.n_tags, settings=settings, dry_run=dry_run)
        )
        for each in (each for each in models if each.reads_expressions):
            loop.use(each)
        keep = partial(_keep_calibration, path=save_decoder)
        service = EngineService(
            loop, schedule, stimulus, model=model, n_trials=trials, on_calibrated=keep
        )
        printer = _Printer(loop, as_json=as_json)
        loop.listen(printer)
        if record is not None:
            loop.record(record, {"sources": sources, "seed": seed})
        if monitor:
            print_notice(f"Monitor: {stack.enter_context(Monitor(loop)).url}")
        print_notice(f"Example room: http://{host}:{rig.engine.websocket_port}/")
        print_notice(f"Listening for the frame log on UDP port {rig.engine.port}. Ctrl+C ends.")
        _tell_what_to_expect(rig, model, trials)
        service.run(math.inf if seconds is None else seconds)
        service.finish()
        if service.model is None and (save_decoder or not loop.stopped):
            raise InputError(
                f"Calibration ended after {service.n_trials_done} trials, so there is no decoder. "
                "Calibrate from the scene, or pass --decoder."
            )
    if as_json:
        grade = service.calibration and service.calibration.grade
        print_json({"grade": grade, "actions": printer.actions})


def _check_range(option: str, value: float | None, least: float, most: float) -> None:
    if value is not None and not least <= value <= most:
        raise InputError(f"{option} must be from {least:g} to {most:g}, not {value:g}.")


def _stimulus(model: "Model | None", **given: float | None) -> "TagStimulus":
    """The decoder's stimulus, or else the default one, with the options that were given."""
    from foveatag.loop.engines.shading import engines_can_draw
    from foveatag.loop.tag_stimulus import TagStimulus, stimulus_for

    learnt = stimulus_for(model)
    changes: dict[str, Any] = {key: value for key, value in given.items() if value is not None}
    if not engines_can_draw(learnt):
        changes |= TagStimulus().model_dump(include={"look", "flicker", "axis", "blend"})
    shown = TagStimulus(**learnt.model_dump() | changes)
    if model is not None:
        model.check_bit_rate(shown.bit_rate)
        if model.stimulus and shown.style != learnt.style:
            print_notice(
                f"Note: The decoder was calibrated on another stimulus ({learnt.describe()}) than "
                f"the clients will draw ({shown.describe()}). Calibrate again from the scene."
            )
    return shown


def _codes(
    model: "Model | None", stimulus: "TagStimulus", n_tags: int, seed: int
) -> "CodeSchedule":
    from foveatag.loop.tag_stimulus import schedule_for
    from foveatag.stimulus import CodeSchedule, make_codes

    codes = make_codes(stimulus.code_family, n_tags, bit_rate=stimulus.bit_rate, seed=seed)
    if model is not None:
        if isinstance(own := schedule_for(model, n_tags, seed=seed), CodeSchedule):
            return own
        print_notice("Note: This decoder reads frequencies, which the engine must draw by itself.")
    return CodeSchedule(codes, stimulus.bit_rate)


def _check_destinations(save_decoder: Path | None, record: Path | None) -> None:
    """Refused now, and not after the wearer's trials."""
    if save_decoder is not None:
        check_new_files([save_decoder])
        if not next(
            folder for folder in save_decoder.absolute().parents if folder.exists()
        ).is_dir():
            raise InputError(f"{save_decoder} cannot be saved, since its folder is a file.")
    if record is not None:
        check_new_folder(record)


def _listen(listen: "Callable[..., FrameReceiver]", websocket_port: int | None) -> "FrameReceiver":
    """A second `serve` on one computer finds the usual port for pages taken, and takes any."""
    if websocket_port is not None:
        return listen(websocket_port=websocket_port)
    try:
        return listen(websocket_port=WEBSOCKET_PORT)
    except DeviceError:
        receiver = listen(websocket_port=0)
    print_notice(f"Note: Port {WEBSOCKET_PORT} is taken, so pages use {receiver.websocket_port}.")
    return receiver


def _tell_what_to_expect(rig: "Rig", model: "Model | None", trials: int) -> None:
    if rig.viewers:
        print_notice(
            "Note: A simulated viewer cannot see another program's scene, so its EEG is noise. "
            "To select without an amplifier, add ?mouse to the room's address."
        )
    if model is None:
        print_notice(f"There is no --decoder, so the first {trials} cued trials calibrate.")


def _keep_calibration(result: "Calibration", *, path: Path | None) -> None:
    print_notice(f"Calibration: {result.summary} {' '.join(result.advice)}")
    if path is not None:
        names = (path.with_stem(f"{path.stem}-{n}") if n > 1 else path for n in count(1))
        unused = next(name for name in names if not name.exists())
        result.model.save(unused)
        print_notice(f"Saved the decoder as {unused}.")


class _Printer:
    """Prints actions, or selections if there are no rules. Its times are those of `replay`."""

    def __init__(self, loop: "Loop", *, as_json: bool) -> None:
        self.actions: list[dict[str, Any]] = []
        self._loop, self._as_json = loop, as_json
        self._start: float | None = None
        self._folder: Path | None = None

    def __call__(self, outcome: "Outcome") -> None:
        folder = self._loop.recording_folder
        if self._start is None or folder not in (None, self._folder):
            self._start, self._folder = outcome.step.time, folder
        if self._as_json:
            self.actions += actions_as_json(outcome.actions, start=self._start)
            return
        for action in outcome.actions:
            print_text(describe_action(action, start=self._start))
        for event in () if self._loop.settings.rules.rules else outcome.events:
            if event.kind == "triggered":
                print_text(f"{event.time - self._start:7.2f} s  selected ({event.name})")
