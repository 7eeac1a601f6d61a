"""`foveatag monitor`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.body_options import BodyFile, with_training
from foveatag.cli.live import follow_actions, loop_settings
from foveatag.cli.live_options import (
    DryRun,
    ErrorRate,
    Fullscreen,
    ModelFiles,
    Network,
    RulesFile,
    Seconds,
    Sources,
)
from foveatag.cli.options import AsJson, DisplayNumber, Headless, PixelsPerDegree, Seed, use_screen
from foveatag.cli.printing import print_json, print_notice


def monitor(
    sources: Sources = None,
    picture: Annotated[
        Path | None, typer.Option(help="Also show this picture, with its objects tagged.")
    ] = None,
    decoders: ModelFiles = None,
    rules: RulesFile = None,
    error_rate: ErrorRate = 0.05,
    dry_run: DryRun = False,
    port: Annotated[
        int,
        typer.Option(min=0, max=65535, metavar="N", help="The page's port; 0 picks a free one."),
    ] = 0,
    browser: Annotated[bool, typer.Option("--open", help="Open the page in a browser.")] = False,
    out: Annotated[Path, typer.Option(help="Where the page's recordings go.")] = Path(),
    seconds: Seconds = None,
    headless: Headless = False,
    fullscreen: Fullscreen = False,
    pixels_per_degree: PixelsPerDegree = None,
    network: Network = False,
    seed: Seed = 0,
    as_json: AsJson = False,
    display: DisplayNumber = None,
    body: BodyFile = None,
) -> None:
    """Watch signals, quality, tags, states and gate decisions in a browser."""
    import webbrowser

    from foveatag.decoding import load_model
    from foveatag.decoding.body import BodySettings
    from foveatag.display import DEFAULT_SIZE
    from foveatag.loop import Loop, Monitor, calibrate, make_scene, open_rig
    from foveatag.loop.tag_stimulus import schedule_for, stimulus_for
    from foveatag.segmentation import default_segmenter, read_picture
    from foveatag.stimulus import ViewingGeometry

    geometry = ViewingGeometry()
    if picture is not None:
        display, pixels_per_degree = use_screen(display, pixels_per_degree)
        geometry = ViewingGeometry(pixels_per_degree)
    settings = loop_settings(rules, error_rate=error_rate, body=with_training(BodySettings(), body))
    models = [load_model(path) for path in decoders or ()]
    photo = None if picture is None else read_picture(picture)
    with open_rig(
        sources or ["simulated"] * (photo is not None) + ["simulated-body"],
        size=None if photo is None else DEFAULT_SIZE,
        headless=headless,
        fullscreen=fullscreen,
        real_time=True,
        network=network,
        geometry=geometry,
        seed=seed,
        display=display or 0,
    ) as rig:
        scene = None
        if photo is not None:
            scene = make_scene(
                photo,
                rig.size,
                segmenter=default_segmenter(),
                geometry=geometry,
                style=stimulus_for(models).style,
                seed=seed,
            )
            scene = replace(scene, schedule=schedule_for(models, scene.schedule.n_tags, seed=seed))
        with (
            Loop(rig, scene, settings=settings, dry_run=dry_run) as loop,
            Monitor(loop, port=port, recordings=out) as page,
        ):
            for model in models:
                loop.use(model)
            simulated = " The signals are simulated; --source names real ones." * rig.simulated
            print_notice(f"Monitor: {page.url}\nCtrl+C ends.{simulated}")
            if browser:
                webbrowser.open(page.url)
            if scene is not None:
                if all(model.reads_expressions for model in models):
                    print_notice(f"Calibration: {calibrate(loop, seed=seed).grade}.")
                loop.flicker()
            actions = follow_actions(loop, seconds, as_json=as_json)
    if as_json:
        print_json({"url": page.url, "simulated": rig.simulated, "actions": actions})
