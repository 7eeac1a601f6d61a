"""Options that several commands share."""

from typing import Annotated

import typer

AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")]
Seed = Annotated[int, typer.Option(min=0, metavar="N", help="Seed of everything random.")]
PixelsPerDegree = Annotated[
    float,
    typer.Option(help="Pixels per degree of visual angle; 37.8 is a 24-inch 1080p at 60 cm."),
]
Headless = Annotated[bool, typer.Option("--headless", help="Open no window.")]
