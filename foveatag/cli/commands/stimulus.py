"""`foveatag stimulus`: a picture's ON and OFF looks, and a sheet that shows the steps."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.options import AsJson, PixelsPerDegree, Seed
from foveatag.cli.printing import print_json, print_notice, print_table, print_text

Whole = Annotated[bool, typer.Option("--whole", help="Make the whole picture one tag.")]
Regions = Annotated[
    Path | None,
    typer.Option(
        "--boxes",
        "--masks",
        help="Tag these instead of the objects found: a JSON or CSV file of boxes, a mask or "
        "label picture, or a folder of masks.",
    ),
]
MaxObjects = Annotated[int, typer.Option(min=1, max=255, help="The most objects to find.")]
StyleFile = Annotated[Path | None, typer.Option("--style", help="A TOML file of style settings.")]
StyleChanges = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="A style setting, such as contrast=1.5, overlay=ring, noise=gabor, layout=over_lsf, "
        "blend=add, extremes=hard_noise or flicker=whole. May be repeated.",
    ),
]


def stimulus(
    image: Annotated[Path, typer.Argument(help="The picture, at the size it will be shown.")],
    out: Annotated[Path, typer.Option(help="The folder for on.png, off.png and the sheet.")],
    whole: Whole = False,
    regions: Regions = None,
    max_objects: MaxObjects = 12,
    style_file: StyleFile = None,
    changes: StyleChanges = None,
    pixels_per_degree: PixelsPerDegree = 37.8,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Write a picture with all tags on and all off, and a sheet that shows the steps."""
    from foveatag.destinations import check_not_overwritten
    from foveatag.experiments.reports.stimulus_sheet import balance_rows, write_stimulus_sheet
    from foveatag.experiments.still import tag_picture
    from foveatag.segmentation import write_picture
    from foveatag.stimulus import ViewingGeometry, compose, read_style

    files = [out / name for name in ("on.png", "off.png", "sheet.png", "sheet.html")]
    check_not_overwritten([image, regions, style_file], files)
    still = tag_picture(
        image,
        geometry=ViewingGeometry(pixels_per_degree),
        style=read_style(style_file, changes or ()),
        whole=whole,
        regions=regions,
        max_objects=max_objects,
        seed=seed,
    )
    write_picture(out / "on.png", compose(still.layers, 1))
    write_picture(out / "off.png", compose(still.layers, 0))
    balance = still.measure_balance()
    write_stimulus_sheet(out, still, balance, name=image.name)
    if not balance.meets_targets and still.style.axis == "luminance":
        print_notice("Note: with these settings the stimulus misses a balance target.")
    tags = [
        {"tag": each.tag, "name": each.name, "box": [each.left, each.top, *each.mask.shape[::-1]]}
        for each in still.layers.tags
    ]
    if as_json:
        figures = {**vars(balance), "meets_targets": balance.meets_targets}
        print_json({"tags": tags, "balance": figures, "files": files})
    else:
        print_table(("ON − OFF difference", "Measured", "Target"), balance_rows(balance))
        print_text(f"Tags: {len(tags)}. Wrote {', '.join(file.name for file in files)} to {out}.")
