"""`foveatag serve`."""

import math
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.live import follow_actions, loop_settings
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
from foveatag.cli.options import AsJson, Seed
from foveatag.cli.printing import print_json, print_notice
from foveatag.destinations import check_new_files
from foveatag.errors import InputError


def serve(
    sources: LslSources = None,
    tags: Annotated[int, typer.Option(help="How many codes the engine gets.")] = 8,
    bit_rate: Annotated[float, typer.Option(help="Bits a second.")] = 60.0,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="UDP port for the frame log.")
    ] = 6801,
    websocket_port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, metavar="N", help="Also take it from a web page, here."),
    ] = None,
    decoders: ModelFiles = None,
    trials: Annotated[int, typer.Option(help="Without --decoder: cues to calibrate on.")] = 12,
    save_decoder: Annotated[
        Path | None, typer.Option(help="Save the calibration to this new file.")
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
) -> None:
    """Decode for a Unity, Godot or web scene that draws the tags and sends its frame log."""
    from foveatag.control import FrameReceiver
    from foveatag.decoding import load_model
    from foveatag.experiments import Loop, Monitor, open_rig
    from foveatag.experiments.engine_calibration import calibrate_by_engine
    from foveatag.stimulus import CodeSchedule, make_codes

    schedule = CodeSchedule(make_codes(n_tags=tags, bit_rate=bit_rate, seed=seed), bit_rate)
    settings = loop_settings(rules, error_rate=error_rate)
    models = [load_model(path) for path in decoders or ()]
    calibrating = all(model.reads_expressions for model in models)
    if save_decoder is not None:
        if not calibrating:
            raise InputError("With --decoder nothing is calibrated. Leave out --save-decoder.")
        check_new_files([save_decoder])
    with ExitStack() as stack:
        rig = stack.enter_context(
            open_rig(sources or "lsl", size=None, real_time=True, network=network, seed=seed)
        )
        rig.engine = FrameReceiver(
            rig.clock,
            n_tags=tags,
            port=port,
            codes=schedule.codes,
            bit_rate=bit_rate,
            websocket_port=websocket_port,
        )
        loop = stack.enter_context(Loop(rig, n_tags=tags, settings=settings, dry_run=dry_run))
        for model in models:
            model.check_bit_rate(bit_rate)
            loop.use(model)
        if record is not None:
            loop.record(record, {"sources": sources, "seed": seed})
        if monitor:
            print_notice(f"Monitor: {stack.enter_context(Monitor(loop)).url}")
        print_notice(f"Listening for the frame log on UDP port {rig.engine.port}. Ctrl+C ends.")
        grade, end = None, rig.clock.now() + (math.inf if seconds is None else seconds)
        if calibrating:
            print_notice(f"There is no --decoder, so the first {trials} cued trials calibrate.")
            calibration = calibrate_by_engine(
                loop, schedule, n_trials=trials, seconds=end - rig.clock.now()
            )
            grade = calibration.grade
            print_notice(f"Calibration: {grade}. {' '.join(calibration.advice)}")
            if save_decoder is not None:
                calibration.model.save(save_decoder)
        actions = follow_actions(loop, end - rig.clock.now(), as_json=as_json)
    if as_json:
        print_json({"grade": grade, "actions": actions})
