"""`foveatag app`: one of the applications, or the list of them."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from foveatag.cli.body_options import BodyFile
from foveatag.cli.live import actions_as_json, describe_action
from foveatag.cli.live_options import (
    AllowFlashing,
    DryRun,
    Fullscreen,
    ModelFiles,
    Network,
    RecordTo,
    RulesFile,
    Seconds,
    Sources,
)
from foveatag.cli.options import AsJson, DisplayNumber, Headless, PixelsPerDegree, Seed, use_screen
from foveatag.cli.printing import print_json, print_table, print_text
from foveatag.errors import InputError

if TYPE_CHECKING:
    from foveatag.apps.kit import AppRun
    from foveatag.events import Action


def _own(text: str, *names: str, **others: Any) -> Any:
    """An option that only some applications take."""
    return typer.Option(*names, help=text, **others)


def app(
    name: Annotated[str, typer.Argument(help="An application, or `list`.")] = "list",
    sources: Sources = None,
    decoders: ModelFiles = None,
    rules: RulesFile = None,
    dry_run: DryRun = False,
    record: RecordTo = None,
    snapshot: Annotated[Path | None, typer.Option(help="Save the last frame as a picture.")] = None,
    seconds: Seconds = None,
    headless: Headless = False,
    fullscreen: Fullscreen = False,
    network: Network = False,
    allow_flashing: AllowFlashing = False,
    pixels_per_degree: PixelsPerDegree = None,
    seed: Seed = 0,
    video: Annotated[
        Path | None, _own("If it takes one: a video file, a folder of frames or a picture.")
    ] = None,
    camera: Annotated[
        int | None, _own("If it takes one: a camera's number; the first is 0.")
    ] = None,
    out: Annotated[
        Path | None, _own("If it takes one: a new folder for pictures, heat map or table.")
    ] = None,
    script: Annotated[Path | None, _own("film: a TOML script.")] = None,
    reading: Annotated[str, _own("audience: arousal, focus or stress.")] = "arousal",
    sensors: Annotated[
        list[str] | None,
        _own(
            "alarm: where a sensor stands. May be repeated.",
            "--sensor",
            metavar="CHANNEL=EAST,NORTH",
        ),
    ] = None,
    disturbed: Annotated[
        tuple[float, float], _own("alarm: least and most µV in 0-5 Hz.", metavar="LOW HIGH")
    ] = (30.0, 40.0),
    known: Annotated[
        str | None, _own("ar-object: a picture as the marker, or a `foveatag library`'s address.")
    ] = None,
    gaze: Annotated[str | None, _own("exposure: an eye tracker, as lsl:NAME or a file.")] = None,
    max_sprites: Annotated[int, _own("exposure: the most sprites.")] = 12,
    max_size: Annotated[float, _own("exposure: their size, in picture heights.")] = 0.2,
    max_speed: Annotated[float, _own("exposure: their speed, in heights a second.")] = 0.3,
    stop_key: Annotated[str, _own("exposure: the key that removes them.")] = "space",
    as_json: AsJson = False,
    display: DisplayNumber = None,
    calibrate: Annotated[
        bool, typer.Option(help="With tags and no --decoder: start with a calibration of 48 s.")
    ] = True,
    stimulus: Annotated[
        list[str] | None,
        _own(
            "With tags: a change to the decoder's stimulus, such as strength=45. May be repeated.",
            "--set",
            metavar="KEY=VALUE",
        ),
    ] = None,
    body: BodyFile = None,
) -> None:
    """Run an application, by default on simulated signals. `list` names them."""
    given = {key: value for key, value in locals().items() if value is not None}
    from foveatag.apps import APPS, load_app

    if name.lower() == "list":
        if as_json:
            return print_json({"apps": list(APPS)})
        return print_table(("Application", "What it does"), APPS.items())
    kind = load_app(name)

    from foveatag.apps.kit import AppOptions, run_app
    from foveatag.display.profiles import choose_screen

    given["sensors"] = dict(map(_place, sensors or ()))
    if kind.tags:
        given["display"], given["pixels_per_degree"] = use_screen(display, pixels_per_degree)
    else:  # Without tags nothing is sized in degrees, so nothing is assumed.
        given["display"] = choose_screen(display).display
    options = AppOptions(**{key: given[key] for key in given.keys() & AppOptions.model_fields})
    run = run_app(kind, options, on_action=None if as_json else _print_action)
    if not as_json:
        return _print_ending(run)
    return print_json(
        {
            "app": name.lower(),
            "simulated": run.simulated,
            "seconds": run.seconds,
            "actions": actions_as_json(run.actions, start=run.start),
            "summary": run.summary,
            "files": run.files,
        }
    )


def _place(sensor: str) -> tuple[str, tuple[float, float]]:
    channel, _, place = sensor.rpartition("=")
    try:
        east, north = map(float, place.split(","))
    except ValueError:
        channel = ""
    if not channel.strip():
        raise InputError(f"Write a sensor as CHANNEL=EAST,NORTH, as in fern=0,2.5, not {sensor!r}.")
    return channel.strip(), (east, north)


def _print_action(action: "Action", start: float) -> None:
    user = action.event and action.event.user
    details = [str(value) for key, value in action.arguments.items() if key != "to"]
    print_text("  ".join([describe_action(action, start=start), *details, user or ""]).rstrip())


def _print_ending(run: "AppRun") -> None:
    signals = ", on simulated signals" if run.simulated else ""
    print_text(f"Actions: {len(run.actions)} in {run.seconds:.0f} s{signals}.")
    for key, value in run.summary.items():
        print_text(f"{key.replace('_', ' ').capitalize()}: {value}")
    for path in run.files:
        print_text(f"Saved: {path}")
