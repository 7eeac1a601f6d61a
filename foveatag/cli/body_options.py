"""The option by which a command takes a person's body training."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from foveatag.decoding.body import BodySettings

BodyFile = Annotated[
    Path | None,
    typer.Option("--body", metavar="FILE", help="Your training from `foveatag body`."),
]


def with_training(settings: "BodySettings | None", body: Path | None) -> "BodySettings | None":
    from foveatag.decoding.body import BodySettings, load_trained

    if body is None:
        return settings
    return (settings or BodySettings()).model_copy(update={"trained": load_trained(body)})
