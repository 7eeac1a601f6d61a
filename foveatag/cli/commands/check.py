"""`foveatag check`: whether content is within the WCAG 2.3.1 flash thresholds."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.options import AsJson, PixelsPerDegree
from foveatag.cli.printing import print_json, print_table, print_text
from foveatag.cli.stimulus_options import MaxObjects, Regions, StyleChanges, StyleFile, Whole
from foveatag.errors import InputError


def check(
    source: Annotated[
        Path,
        typer.Argument(help="A video, a folder of frames, a picture or a protocol (file or name)."),
    ],
    out: Annotated[
        Path | None, typer.Option(help="A folder for flashes.html, which shows where it fails.")
    ] = None,
    fps: Annotated[
        float | None, typer.Option(help="The frame rate, in place of a video's own (folders: 30).")
    ] = None,
    whole: Whole = False,
    regions: Regions = None,
    max_objects: MaxObjects = 12,
    style_file: StyleFile = None,
    changes: StyleChanges = None,
    pixels_per_degree: PixelsPerDegree = 37.8,
    as_json: AsJson = False,
) -> None:
    """Check a video, a picture's stimulus or a protocol for flashes. Exits 1 if over thresholds."""
    from foveatag.experiments.flash_check import (
        FAILURE_COLUMNS,
        check_still,
        check_video,
        failure_rows,
        is_still_picture,
    )
    from foveatag.experiments.still import tag_picture
    from foveatag.stimulus import ViewingGeometry, read_style

    geometry = ViewingGeometry(pixels_per_degree)
    is_picture = is_still_picture(source)
    is_protocol = source.suffix.lower() == ".toml" or not (source.suffix or source.exists())
    if fps is not None and (is_picture or is_protocol):
        raise InputError(f"--fps applies only to a video, which {source} is not. Leave it out.")
    if is_picture:
        style = read_style(style_file, changes or ())
        still = tag_picture(
            source,
            geometry=geometry,
            style=style,
            whole=whole,
            regions=regions,
            max_objects=max_objects,
        )
        report = check_still(still)
    elif whole or regions or style_file or changes:
        raise InputError(
            f"{source} is checked as it is: --whole, --regions, --style and --set apply "
            "only to a picture. Leave them out."
        )
    elif is_protocol:
        from foveatag.experiments.protocols import check_protocol

        report = check_protocol(str(source), pixels_per_degree=pixels_per_degree)
    else:
        report = check_video(source, geometry, fps=fps)

    if out:
        from foveatag.experiments.reports.flashes import write_flash_report

        write_flash_report(out / "flashes.html", report, name=source.name)
    if as_json:
        print_json(report.as_json())
    else:
        print_text(report.summary)
        if report.failures:
            print_table(FAILURE_COLUMNS, failure_rows(report))
    if not report.within_thresholds:
        raise typer.Exit(1)
