"""Options of the commands that run the loop."""

from pathlib import Path
from typing import Annotated

import typer

_SOURCES = (
    "lsl, lsl:NAME, brainflow:BOARD, serial:PORT, a file, simulated or simulated-body. "
    "May be repeated; lsl:NAME may name a marker stream."
)

Sources = Annotated[list[str] | None, typer.Option("--source", metavar="SOURCE", help=_SOURCES)]
LslSources = Annotated[
    list[str] | None, typer.Option("--source", metavar="SOURCE", help=_SOURCES, show_default="lsl")
]
Network = Annotated[bool, typer.Option("--network", help="Let LSL look beyond this machine.")]
Fullscreen = Annotated[bool, typer.Option("--fullscreen", help="Fill the screen.")]
ModelFiles = Annotated[
    list[Path] | None,
    typer.Option(
        "--decoder",
        metavar="FILE",
        help="A saved model, of attention or of expressions. May be repeated.",
    ),
]
RulesFile = Annotated[
    Path | None, typer.Option("--rules", help="A TOML file of rules and outputs.")
]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Print actions, and send nothing.")]
ErrorRate = Annotated[float, typer.Option(help="The share of selections that may be wrong.")]
Seconds = Annotated[float | None, typer.Option(min=0, metavar="N", help="Stop after so long.")]
RecordTo = Annotated[Path | None, typer.Option("--record", help="Record to this new folder.")]
AllowFlashing = Annotated[
    bool,
    typer.Option("--allow-flashing", help="Show stimuli over the flash thresholds on a screen."),
]
NewFolder = Annotated[
    Path | None,
    typer.Option("--out", help="A new folder for the recording.", show_default="named by the time"),
]
Photodiode = Annotated[
    bool, typer.Option("--photodiode", help="Blink a patch at the top left, to measure lag by.")
]
RealTime = Annotated[
    bool, typer.Option("--real-time", help="Keep to the clock even with no window and no device.")
]
OwnSeed = Annotated[
    int | None, typer.Option(min=0, metavar="N", help="In place of the protocol's seed.")
]
