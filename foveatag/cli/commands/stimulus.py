"""`foveatag stimulus`: a picture's ON and OFF looks, its steps, and a map of its visibility."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.options import AsJson, DisplayNumber, PixelsPerDegree, Seed, use_screen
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


def stimulus(
    image: Annotated[Path, typer.Argument(help="The picture, at the size it will be shown.")],
    out: Annotated[Path, typer.Option(help="The folder for on.png, off.png and the sheets.")],
    whole: Whole = False,
    regions: Regions = None,
    max_objects: MaxObjects = 12,
    style_file: StyleFile = None,
    changes: StyleChanges = None,
    pixels_per_degree: PixelsPerDegree = None,
    seed: Seed = 0,
    as_json: AsJson = False,
    code_family: CodeFamily = None,
    bit_rate: BitRate = None,
    display: DisplayNumber = None,
) -> None:
    """Write a picture with all tags on and all off, and a sheet that shows the steps."""
    from foveatag.experiments.reports.stimulus_sheet import (
        STIMULUS_FILES,
        balance_rows,
        write_stimulus_files,
    )
    from foveatag.experiments.reports.visibility import VISIBILITY_COLUMNS, visibility_rows
    from foveatag.experiments.still import tag_picture
    from foveatag.segmentation import default_segmenter
    from foveatag.stimulus import ViewingGeometry, read_style
    from foveatag.support.destinations import check_not_overwritten

    files = [out / name for name in STIMULUS_FILES]
    check_not_overwritten([image, regions, style_file], files)
    style = read_style(style_file, changes or ())
    _, pixels_per_degree = use_screen(display, pixels_per_degree)
    still = tag_picture(
        image,
        geometry=ViewingGeometry(pixels_per_degree),
        style=style,
        whole=whole,
        regions=regions,
        max_objects=max_objects,
        code_family=code_family,
        bit_rate=bit_rate,
        choose_segmenter=default_segmenter,
        seed=seed,
    )
    write_stimulus_files(out, still, name=image.name)
    balance = still.balance
    if not balance.meets_targets and still.style.axis == "luminance":
        print_notice("Note: with these settings the stimulus misses its balance target.")
    if notice := still.visibility.notice:
        print_notice(f"Note: {notice}")
    tags = [{"tag": each.tag, "name": each.name, "box": each.box} for each in still.layers.tags]
    if as_json:
        figures = {**vars(balance), "meets_targets": balance.meets_targets}
        visibility = still.visibility.as_json()
        print_json({"tags": tags, "visibility": visibility, "balance": figures, "files": files})
    else:
        print_table(VISIBILITY_COLUMNS, visibility_rows(still.visibility))
        print_table(("ON − OFF difference", "Measured", "Target"), balance_rows(balance))
        print_text(f"Tags: {len(tags)}. Wrote {', '.join(file.name for file in files)} to {out}.")
