"""`foveatag run`: an experiment, from its protocol to its results."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.live import new_folder
from foveatag.cli.live_options import (
    AllowFlashing,
    DryRun,
    Fullscreen,
    LslSources,
    Network,
    NewFolder,
    OwnSeed,
    Photodiode,
    RealTime,
    RulesFile,
)
from foveatag.cli.options import AsJson, Headless, PixelsPerDegree
from foveatag.cli.printing import print_json, print_table, print_text
from foveatag.cli.protocol_runs import print_findings, run_on_rig


def run(
    protocol: Annotated[
        str | None, typer.Argument(help="A TOML file or a shipped name. Omit it to list those.")
    ] = None,
    sources: LslSources = None,
    out: NewFolder = None,
    decoder: Annotated[
        Path | None,
        typer.Option("--decoder", "--model", help="Use this saved model, and skip calibration."),
    ] = None,
    blocks: Annotated[
        int | None,
        typer.Option(
            min=1, metavar="N", help="Blocks of each condition, or rounds of expressions."
        ),
    ] = None,
    trials: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Trials in a block, or how many of the expressions."),
    ] = None,
    edits: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="KEY=VALUE",
            help="Change a key, as in calibration.trials=6. May be repeated.",
        ),
    ] = None,
    seed: OwnSeed = None,
    copy: Annotated[
        Path | None, typer.Option(help="Only write the protocol to this new file, to edit.")
    ] = None,
    rules: RulesFile = None,
    dry_run: DryRun = False,
    photodiode: Photodiode = False,
    pixels_per_degree: PixelsPerDegree = 37.8,
    fullscreen: Fullscreen = False,
    headless: Headless = False,
    real_time: RealTime = False,
    allow_flashing: AllowFlashing = False,
    network: Network = False,
    as_json: AsJson = False,
) -> None:
    """Run an experiment from a protocol, record it, and report on each condition."""
    from foveatag.control import read_rules
    from foveatag.decoding import load_model
    from foveatag.experiments.protocols import copy_protocol, read_protocol
    from foveatag.experiments.reports import protocol as reports

    if protocol is None:
        return _list_protocols(as_json=as_json)
    if copy is not None:
        copy_protocol(protocol, copy)
        return print_json({"protocol": copy}) if as_json else print_text(f"Protocol: {copy}")
    result = run_on_rig(
        read_protocol(protocol).edited(edits or ()).resized(repeats=blocks, trials=trials),
        sources,
        new_folder(out, Path(protocol).stem),
        seed=seed,
        photodiode=photodiode,
        pixels_per_degree=pixels_per_degree,
        screen={"headless": headless, "fullscreen": fullscreen, "real_time": real_time},
        network=network,
        model=None if decoder is None else load_model(decoder),
        rules=None if rules is None else read_rules(rules),
        dry_run=dry_run,
        allow_flashing=allow_flashing,
    )
    report = reports.write_results(result)
    if as_json:
        return print_json(result.as_json() | {"report": report})
    if result.conditions:
        print_table(reports.CONDITION_COLUMNS, reports.condition_rows(result.conditions))
    return print_findings(result, report)


def _list_protocols(*, as_json: bool) -> None:
    from foveatag.experiments.protocols import read_protocol, shipped_protocols

    titles = {name: read_protocol(path).title for name, path in shipped_protocols().items()}
    if as_json:
        print_json({"protocols": list(titles)})
    else:
        print_table(("Protocol", "Title"), titles.items())
        print_text("Run one with `foveatag run NAME`, or add `--copy FILE` to edit it.")
