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
        help="A style setting, such as strength=45, carrier_cpd=4, look=subtle, overlay=ring, "
        "noise=gabor, layout=over_lsf or flicker=whole. May be repeated.",
    ),
]
CodeFamily = Annotated[
    str | None,
    typer.Option(
        help="The codes that the picture's tags would follow.",
        show_default="gold; modulated_gold for look=subtle",
    ),
]
BitRate = Annotated[
    float | None,
    typer.Option(help="Their bits a second.", show_default="30; 60 for look=subtle"),
]
