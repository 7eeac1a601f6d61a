"""`foveatag check`: whether content is within the WCAG 2.3.1 flash thresholds, and how visible."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from foveatag.cli.options import AsJson, DisplayNumber, PixelsPerDegree, use_screen
from foveatag.cli.printing import print_json, print_notice, print_table, print_text
from foveatag.cli.stimulus_options import (
    BitRate,
    CodeFamily,
    MaxObjects,
    Regions,
    StyleChanges,
    StyleFile,
    Whole,
)
from foveatag.errors import InputError

if TYPE_CHECKING:
    from foveatag.stimulus import FlashReport, Visibility


def check(
    source: Annotated[
        Path,
        typer.Argument(help="A video, a folder of frames, a picture or a protocol (file or name)."),
    ],
    out: Annotated[
        Path | None,
        typer.Option(help="A folder for flashes.html, with maps of failures and visibility."),
    ] = None,
    fps: Annotated[
        float | None, typer.Option(help="The frame rate, in place of a video's own (folders: 30).")
    ] = None,
    whole: Whole = False,
    regions: Regions = None,
    max_objects: MaxObjects = 12,
    style_file: StyleFile = None,
    changes: StyleChanges = None,
    pixels_per_degree: PixelsPerDegree = None,
    as_json: AsJson = False,
    code_family: CodeFamily = None,
    bit_rate: BitRate = None,
    display: DisplayNumber = None,
) -> None:
    """Check a video, a picture's stimulus or a protocol for flashes. Exits 1 if over thresholds.

    For a picture or a protocol it also says how visible the tags are.
    """
    from foveatag.experiments.flash_check import check_still, check_video, is_still_picture
    from foveatag.experiments.still import tag_picture
    from foveatag.segmentation import default_segmenter
    from foveatag.stimulus import FlashReport, ViewingGeometry, measure_visibility, read_style

    is_picture = is_still_picture(source)
    is_protocol = source.suffix.lower() == ".toml" or not (source.suffix or source.exists())
    if fps is not None and (is_picture or is_protocol):
        raise InputError(f"--fps applies only to a video, which {source} is not. Leave it out.")
    for_pictures = whole, regions, style_file, changes, code_family, bit_rate
    if any(for_pictures) and not is_picture:
        raise InputError(
            f"{source} is checked as it is: --whole, --regions, --style, --set, --code-family and "
            "--bit-rate apply only to a picture. Leave them out."
        )
    geometry = ViewingGeometry(use_screen(display, pixels_per_degree)[1])
    if is_picture:
        style = read_style(style_file, changes or ())
        still = tag_picture(
            source,
            geometry=geometry,
            style=style,
            whole=whole,
            regions=regions,
            max_objects=max_objects,
            code_family=code_family,
            bit_rate=bit_rate,
            choose_segmenter=default_segmenter,
        )
        report, stimuli = check_still(still), {source.name: (still.visibility, still.layers)}
    elif is_protocol:
        from foveatag.experiments.protocols import read_protocol
        from foveatag.experiments.protocols.scenes import build_scenes, check_scenes, window_size

        protocol = read_protocol(str(source))
        scenes = build_scenes(protocol, window_size(protocol, geometry), geometry)
        reports = check_scenes(scenes).values()
        report = max(reports, key=lambda each: each.area_share, default=FlashReport(0.0))
        stimuli = {
            name: (measure_visibility(scene.layers, scene.schedule, geometry), scene.layers)
            for name, scene in scenes.items()
        }
    else:
        report, stimuli = check_video(source, geometry, fps=fps), {}

    if out:
        from foveatag.experiments.reports.flashes import write_flash_report

        write_flash_report(out / "flashes.html", report, name=source.name, stimuli=stimuli)
    measured = {name: visibility for name, (visibility, _) in stimuli.items()}
    _print(report, measured, as_json=as_json, by_condition=is_protocol)
    if not report.within_thresholds:
        raise typer.Exit(1)


def _print(
    report: "FlashReport", measured: "dict[str, Visibility]", *, as_json: bool, by_condition: bool
) -> None:
    from foveatag.experiments.flash_check import FAILURE_COLUMNS, failure_rows

    named = {f"{name}: " if len(measured) > 1 else "": each for name, each in measured.items()}
    for name, visibility in named.items():
        if visibility.notice:
            print_notice(f"Note: {name}{visibility.notice}")
    if as_json:
        faintest = min(measured.values(), key=lambda each: each.median, default=None)
        figures = {"visibility": faintest.as_json() if faintest else None}
        if by_condition:
            figures["conditions"] = {name: each.as_json() for name, each in measured.items()}
        print_json(report.as_json() | figures)
        return
    print_text(report.summary)
    if report.failures:
        print_table(FAILURE_COLUMNS, failure_rows(report))
    for name, visibility in named.items():
        print_text(f"{name}{visibility.summary}")
