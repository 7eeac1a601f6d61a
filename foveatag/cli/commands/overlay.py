"""`foveatag overlay`."""

import math
from collections.abc import Iterable
from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from foveatag.cli import live_options as live
from foveatag.cli import object_options as finding
from foveatag.cli.live import actions_as_json, describe_action, loop_settings
from foveatag.cli.options import AsJson, DisplayNumber, Headless, PixelsPerDegree, Seed, use_screen
from foveatag.cli.printing import print_json, print_notice, print_text
from foveatag.cli.stimulus_options import StyleChanges, StyleFile
from foveatag.cli.video_options import CameraNumber, Size, VideoPath, open_footage, parse_size
from foveatag.errors import InputError

if TYPE_CHECKING:
    from foveatag.loop import Outcome
    from foveatag.overlay import Film, Overlay

DEFAULT_FILM = Path("overlay.mkv")
SIMULATED_NOTE = "The EEG is simulated, so selections show only that the parts work together."

Find = Annotated[
    list[str] | None,
    typer.Option(help="cnn (the default), classical, faces, aruco, qr; or mouse, for boxes only."),
]
Actions = Annotated[
    list[str] | None,
    typer.Option(
        "--action", help="On a look: zoom (the default without --rules), info, annotate, snapshot."
    ),
]
Out = Annotated[
    Path | None, typer.Option(help="A lossless video to write: .mkv, .avi, or a folder of frames.")
]
Tracks = Annotated[
    Path | None,
    typer.Option(help="A CSV file to write, with a row for each lit object in each video frame."),
]
Follow = Annotated[
    str | None, typer.Option(help="What the simulated viewer looks at; by default, what moves.")
]


def overlay(
    video: VideoPath = None,
    camera: CameraNumber = None,
    out: Out = None,
    fps: Annotated[float | None, typer.Option(help="The video's rate; folders have 30.")] = None,
    start: Annotated[float, typer.Option(min=0, help="Seconds of the video to skip.")] = 0.0,
    seconds: live.Seconds = None,
    find: Find = None,
    model: finding.Model = None,
    classes: finding.Classes = None,
    min_score: finding.MinScore = None,
    known: finding.Known = None,
    dictionary: finding.Dictionary = None,
    marker_size: finding.MarkerSize = 0.05,
    field_of_view: finding.FieldOfView = 65.0,
    regions: finding.Regions = None,
    max_objects: Annotated[int, typer.Option(min=1, max=64, help="The most tags at a time.")] = 8,
    sources: live.Sources = None,
    decoders: live.ModelFiles = None,
    follow: Follow = None,
    error_rate: live.ErrorRate = 0.01,
    actions: Actions = None,
    snapshots: Annotated[Path, typer.Option(help="Where snapshots go.")] = Path("snapshots"),
    rules: live.RulesFile = None,
    dry_run: live.DryRun = False,
    record: live.RecordTo = None,
    see_through: Annotated[Path | None, typer.Option(help="A file from `foveatag align`.")] = None,
    style_file: StyleFile = None,
    changes: StyleChanges = None,
    pixels_per_degree: PixelsPerDegree = None,
    size: Size = None,
    fullscreen: live.Fullscreen = False,
    headless: Headless = False,
    allow_flashing: live.AllowFlashing = False,
    network: live.Network = False,
    seed: Seed = 0,
    as_json: AsJson = False,
    tracks: Tracks = None,
    mask_models: finding.MaskModels = None,
    display: DisplayNumber = None,
) -> None:
    """Tag the objects in a camera feed or video, and select them by looking."""
    from foveatag.decoding import load_model
    from foveatag.decoding.body import BodySettings
    from foveatag.loop import Loop
    from foveatag.loop.tag_stimulus import schedule_for, stimulus_for
    from foveatag.overlay import Film, Overlay, TrackTable, setting_up, with_actions
    from foveatag.overlay.library import is_address
    from foveatag.stimulus import DisplayAlignment, ViewingGeometry, read_style
    from foveatag.support.destinations import check_new_files

    if decoders and not sources:
        raise InputError("--decoder needs signals to decode. Add --source, such as --source lsl.")
    check_new_files([tracks] if tracks else [])
    # A library's content follows the wearer's state, so the body processors run for it.
    body = BodySettings() if any(map(is_address, known or ())) else None
    settings = loop_settings(rules, error_rate=error_rate, body=body)
    on_a_look = actions or ([] if rules else ["zoom"])
    settings = settings.model_copy(update={"rules": with_actions(settings.rules, on_a_look)})
    models = [load_model(path) for path in decoders or ()]
    stimulus = stimulus_for(models, changes or ()) if style_file is None else None
    style = read_style(style_file, changes or ()) if stimulus is None else stimulus.style
    schedule = schedule_for(models, max_objects, seed=seed, stimulus=stimulus)
    alignment = DisplayAlignment.load(see_through) if see_through else None
    with ExitStack() as opened:
        footage = opened.enter_context(open_footage(video, camera, fps))
        shape = footage.size[::-1]
        given = []
        if regions:
            given = finding.given_objects(regions, footage.first_frame(start).picture, mask_models)
        detector = finding.chosen_segmenter(
            shape,
            find,
            has_regions=regions is not None,
            model=model,
            classes=classes,
            min_score=min_score,
            known=known,
            dictionary=dictionary,
            marker_size=marker_size,
            field_of_view=field_of_view,
            mask_models=mask_models,
        )
        tracker_network = finding.tracker_network(find, has_regions=regions is not None)
        display, pixels_per_degree = use_screen(display, pixels_per_degree)
        geometry = ViewingGeometry(pixels_per_degree)
        rig = setting_up.open_rig_for(
            footage,
            sources or (),
            filming=out is not None,
            size=parse_size(size) or (alignment.size if alignment else None),
            headless=headless,
            fullscreen=fullscreen,
            network=network,
            geometry=geometry,
            seed=seed,
            display=display,
        )
        opened.enter_context(rig)
        loop = opened.enter_context(
            Loop(
                rig,
                n_tags=schedule.n_tags,
                settings=settings,
                dry_run=dry_run,
                allow_flashing=allow_flashing,
            )
        )
        shown_on, film = loop.stage.display, None
        if out or not shown_on.screen.visible:
            film = opened.enter_context(Film(out or DEFAULT_FILM, shown_on))
        tagged = Overlay(
            loop,
            footage,
            detector,
            objects=given,
            alignment=alignment,
            start=start,
            snapshots=None if dry_run else snapshots,
            geometry=geometry,
            style=style,
            schedule=schedule,
            seed=seed,
            network=tracker_network,
        )
        opened.enter_context(tagged)
        for each in models:
            loop.use(each)
        if record:
            loop.record(record, {"command": "overlay", "seed": seed})
        grade = _calibrate(tagged) if setting_up.needs_calibration(rig, models) else None
        if footage.is_live and not shown_on.screen.visible and seconds is None:
            print_notice("There is no window. Ctrl+C ends the video.")
        table = opened.enter_context(TrackTable(tracks)) if tracks else None
        seconds = math.inf if seconds is None else seconds
        playing = opened.enter_context(
            closing(tagged.play(seconds, film=film, follow=follow, tracks=table))
        )
        happened = _report_as_it_runs(playing, shown_on.next_flip(), as_json=as_json)
    if follow and follow.casefold() not in map(str.casefold, tagged.names):
        print_notice(f"Note: no object was named {follow!r}, so there was nothing to follow.")
    _report({"calibration": grade, **happened, "tracks": tracks}, tagged, film, as_json=as_json)


def _calibrate(tagged: "Overlay") -> str:
    print_notice("Calibrating first: look at the tag in the yellow frame.")
    result = tagged.calibrate()
    print_notice(f"Calibration: {result.grade}. {' '.join(result.advice)}")
    return result.grade


def _report_as_it_runs(
    outcomes: Iterable["Outcome"], start: float, *, as_json: bool
) -> dict[str, Any]:
    events, actions = [], []
    for outcome in outcomes:
        changes = [event for event in outcome.events if event.kind in ("triggered", "released")]
        if as_json:
            events += [{**vars(event), "time": event.time - start} for event in changes]
            actions += actions_as_json(outcome.actions, start=start)
            continue
        for event in changes:
            print_text(f"{event.time - start:7.2f} s  {event.kind}: {event.name}")
        for action in outcome.actions:
            print_text(describe_action(action, start=start))
    return {"events": events, "actions": actions}


def _report(
    happened: dict[str, Any], tagged: "Overlay", film: "Film | None", *, as_json: bool
) -> None:
    rig, timing = tagged.loop.rig, tagged.loop.stage.display.timing
    saved = tagged.snapshots.paths if tagged.snapshots else []
    if not tagged.names:
        print_notice(f"Note: no object was found. {finding.WHAT_ELSE_TO_TRY}")
    if as_json:
        print_json(
            {
                "objects": tagged.names,
                **happened,
                "simulated": rig.simulated,
                "n_video_frames": tagged.n_frames,
                "n_frames": film.n_frames if film else timing.n_frames,
                "fps": timing.refresh.rate,
                "dropped_frames": timing.n_dropped,
                "out": film and film.path,
                "snapshots": saved,
            }
        )
        return
    print_text(f"Tagged in {tagged.n_frames:,} frames: {', '.join(tagged.names) or 'nothing'}")
    if film:
        print_text(f"Wrote {film.n_frames:,} frames at {timing.refresh.rate:.4g} Hz to {film.path}")
    if saved:
        print_text(f"Snapshots in {saved[0].parent}: {len(saved)}")
    if rig.simulated:
        print_text(SIMULATED_NOTE)
