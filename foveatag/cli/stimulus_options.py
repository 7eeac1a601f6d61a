"""Options of the commands that build a stimulus."""

from pathlib import Path
from typing import Annotated

import typer

Whole = Annotated[bool, typer.Option("--whole", help="Make the whole picture one tag.")]
Regions = Annotated[
    Path | None,
    typer.Option(
        "--regions",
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
