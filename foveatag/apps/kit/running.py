"""Runs an application on the loop, from its options to its result."""

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from foveatag.apps.kit import wiring
from foveatag.apps.kit.app import App, Setup
from foveatag.apps.kit.calibrating import calibrate_users
from foveatag.apps.kit.options import AppOptions
from foveatag.apps.kit.showing import Showing
from foveatag.clock import VirtualClock
from foveatag.decoding import load_model
from foveatag.errors import InputError, unknown_name
from foveatag.events import Action
from foveatag.loop import Loop, Outcome
from foveatag.loop.scene import Scene
from foveatag.loop.tag_stimulus import stimulus_for
from foveatag.segmentation import write_picture
from foveatag.segmentation.media.picture_files import FORMATS
from foveatag.stimulus import compose
from foveatag.support.destinations import check_new_folder, check_not_overwritten, unused_folder

UNSEEN_SECONDS = 30.0
"""How long a simulated run lasts that has no window to close."""


@dataclass(frozen=True)
class AppRun:
    """The `actions` bear times on the loop's clock, on which the run began at `start`."""

    actions: list[Action]
    start: float
    seconds: float
    simulated: bool
    summary: dict[str, Any]
    files: list[Path]


def run_app(
    kind: type[App],
    options: AppOptions | None = None,
    *,
    on_action: Callable[[Action, float], None] | None = None,
) -> AppRun:
    """Run until the time is up, the sources end or Esc is pressed. Call it on the main thread.

    One with tags and no decoder first calibrates its users, which does not count as time run.
    `on_action` is told of each action as it fires, and of the time at which the run began.
    """
    options = options or AppOptions()
    _check(kind, options)
    models = [load_model(path) for path in options.decoders]
    stimulus_for(models, options.stimulus)  # A mistake is told before any device is opened.
    with ExitStack() as closing:
        rig = wiring.open_real_parts(options, closing)
        is_seen = rig.display is not None and rig.display.screen.visible
        if kind.tags and rig.display is not None:
            rig.display.require_notice()
        streams, stand_ins = wiring.cast(kind, rig, options)
        # A real person's results are never thrown away.
        by_time = unused_folder(Path(), kind.__name__.lower())
        out = options.out or (None if rig.simulated else by_time)
        app = kind(Setup(options, rig, streams, models, out, closing))
        if wiring.needs_calibration(app):
            if (calibrated := calibrate_users(app.setup)) is None:
                return AppRun([], rig.clock.now(), 0.0, rig.simulated, {}, [])
            app.setup = replace(app.setup, models=[*models, *calibrated])
        showing = Showing(app, stand_ins, on_action)
        usual = UNSEEN_SECONDS if rig.simulated and not is_seen else math.inf
        try:
            _play(app, showing, usual if options.seconds is None else options.seconds)
        finally:
            summary = app.finish() if app.time else {}
        if options.snapshot is not None:
            showing.redraw()
            write_picture(options.snapshot, compose(showing.layers, math.nan))
            app.setup.files.append(options.snapshot)
        return AppRun(
            showing.actions, showing.start, app.time, rig.simulated, summary, app.setup.files
        )


def _check(kind: type[App], options: AppOptions) -> None:
    for name in options.own_given:
        if name not in kind.takes:
            own = ", ".join(_as_typed(each) for each in kind.takes) or "none"
            raise InputError(f"{kind.title} takes no {_as_typed(name)}. Its own options: {own}.")
    if options.stimulus and not kind.tags:
        raise InputError("Nothing flickers in this application. Leave out --set.")
    for folder in filter(None, (options.out, options.record)):
        check_new_folder(folder)
    if options.snapshot is not None:
        if options.snapshot.suffix.lower() not in FORMATS:
            raise unknown_name("picture suffix", options.snapshot.suffix, FORMATS)
        check_not_overwritten(
            [options.video, Path(options.known) if options.known else None], [options.snapshot]
        )


def _as_typed(option: str) -> str:
    return "--sensor" if option == "sensors" else f"--{option.replace('_', '-')}"


def _play(app: App, showing: Showing, seconds: float) -> None:
    setup, options = app.setup, app.options
    n_tags = len(app.tags)
    schedule = wiring.schedule_for(n_tags, setup.models, setup.stimulus) if n_tags else None
    with Loop(
        setup.rig,
        None if schedule is None else Scene(showing.layers, schedule, options.geometry),
        settings=wiring.loop_settings(app),
        dry_run=options.dry_run,
        allow_flashing=options.allow_flashing,
    ) as loop:
        app.loop = loop
        loop.update(showing.layers)
        wiring.use_decoders(app, loop, schedule)
        if options.record is not None:
            loop.record(options.record, {"app": app.title, "seed": options.seed})
        if schedule is not None:
            loop.flicker()
        showing.start = setup.rig.clock.now()
        # A listener also hears the last turn, which is taken as the loop closes.
        waiting: list[Outcome] = []
        loop.listen(waiting.append)
        _feed(loop, showing, waiting, seconds)
    showing.take(waiting)


def _feed(loop: Loop, showing: Showing, waiting: list[Outcome], seconds: float) -> None:
    """In real time the application works on a thread of its own, so that flicker never stalls."""

    def catch_up() -> None:
        showing.take([waiting.pop(0) for _ in range(len(waiting))])

    with ThreadPoolExecutor(1, "foveatag app") as worker:
        working = worker.submit(lambda: None)
        for _ in loop.outcomes(seconds):
            if isinstance(loop.rig.clock, VirtualClock):
                catch_up()
            elif working.done():
                working.result()
                working = worker.submit(catch_up)
        working.result()
    catch_up()
