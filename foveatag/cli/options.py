"""Options that several commands share."""

from typing import Annotated

import typer

from foveatag.cli.printing import print_notice

AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")]
Seed = Annotated[int, typer.Option(min=0, metavar="N", help="Seed of everything random.")]
PixelsPerDegree = Annotated[
    float | None,
    typer.Option(
        help="Pixels per degree of visual angle.", show_default="by `foveatag screen`, else 37.8"
    ),
]
DisplayNumber = Annotated[
    int | None,
    typer.Option(
        "--display",
        min=0,
        metavar="N",
        help="One of the displays that `foveatag screen` lists.",
        show_default="the one measured last, else 0",
    ),
]
Headless = Annotated[bool, typer.Option("--headless", help="Open no window.")]


def use_screen(display: int | None, pixels_per_degree: float | None) -> tuple[int, float]:
    """The display and its pixels per degree: as given, or by its profile, or said to be assumed."""
    from foveatag.display.profiles import choose_screen

    chosen = choose_screen(display)
    if pixels_per_degree is not None:
        return chosen.display, pixels_per_degree
    if chosen.assumption:
        print_notice(f"Note: {chosen.assumption}")
    return chosen.display, chosen.geometry.pixels_per_degree
