"""`foveatag run`: an experiment, from its protocol to its results."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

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
from foveatag.cli.options import AsJson, DisplayNumber, Headless, PixelsPerDegree, use_screen
from foveatag.cli.printing import print_json, print_notice, print_table, print_text
from foveatag.cli.protocol_runs import print_results, run_on_rig
from foveatag.errors import InputError

if TYPE_CHECKING:
    from foveatag.experiments.protocols import Participant, Protocol
    from foveatag.loop import Loop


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
    pixels_per_degree: PixelsPerDegree = None,
    fullscreen: Fullscreen = False,
    headless: Headless = False,
    real_time: RealTime = False,
    allow_flashing: AllowFlashing = False,
    network: Network = False,
    as_json: AsJson = False,
    participant: Annotated[
        str | None, typer.Option(metavar="LABEL", help="Who takes part: a pseudonym, such as 03.")
    ] = None,
    session: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Their visit.", show_default="1")
    ] = None,
    study: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Record to FOLDER/sub-LABEL/ses-N.")
    ] = None,
    resume: Annotated[
        Path | None,
        typer.Option(
            metavar="FOLDER", help="Go on with a run that was cut short, at its next block."
        ),
    ] = None,
    monitor: Annotated[
        bool, typer.Option("--monitor", help="Serve a page on which the operator can watch.")
    ] = False,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="That page's port; 0 picks one.")
    ] = 0,
    actions_during_cues: Annotated[
        bool,
        typer.Option("--actions-during-cues", help="Send the rules' actions in cued trials too."),
    ] = False,
    display: DisplayNumber = None,
) -> None:
    """Run an experiment from a protocol, record it, and report on each condition."""
    from foveatag.control import read_rules
    from foveatag.decoding import load_model
    from foveatag.experiments.protocols import copy_protocol, read_protocol
    from foveatag.experiments.protocols.resuming import prepare_to_resume
    from foveatag.experiments.reports.protocol import write_results

    if protocol is None and resume is None:
        if participant or study or out or copy:
            raise InputError("Name a protocol. `foveatag run` alone lists the shipped ones.")
        return _list_protocols(as_json=as_json)
    if protocol is not None and copy is not None:
        copy_protocol(protocol, copy)
        return print_json({"protocol": copy}) if as_json else print_text(f"Protocol: {copy}")
    model = None if decoder is None else load_model(decoder)
    rule_set = None if rules is None else read_rules(rules)
    given = None if protocol is None else read_protocol(protocol)

    def as_asked(plan: "Protocol") -> "Protocol":
        plan = plan.edited(edits or ()).resized(repeats=blocks, trials=trials)
        return plan if seed is None else plan.changed(seed=seed)

    who, resumed = _participant(participant, session, study), None
    if resume is not None:
        left = prepare_to_resume(resume, has_rules=rules is not None)
        left.check_same(as_asked(given or left.result.protocol), who)
        resumed, sources, model = left.result, sources or left.sources, model or left.model
        plan, who, folder = resumed.protocol, resumed.participant, resumed.folder
        pixels_per_degree = pixels_per_degree or left.pixels_per_degree
    elif given is not None:
        plan, folder = as_asked(given), _new_run_folder(out, study, who, str(protocol))
    display, pixels_per_degree = use_screen(display, pixels_per_degree)
    screen = {"headless": headless, "fullscreen": fullscreen, "display": display}
    result = run_on_rig(
        plan,
        sources,
        folder,
        seed=None,
        photodiode=photodiode,
        pixels_per_degree=pixels_per_degree,
        screen=screen | {"real_time": real_time or monitor},
        network=network,
        model=model,
        rules=rule_set,
        dry_run=dry_run,
        allow_flashing=allow_flashing,
        participant=who,
        resumed=resumed,
        actions_during_cues=actions_during_cues,
        watch=partial(_monitor, port=port) if monitor else nullcontext,
    )
    report = write_results(result, None if resumed is None else left.results_folder())
    return print_results(result, report, as_json=as_json)


def _participant(
    label: str | None, session: int | None, study: Path | None
) -> "Participant | None":
    from foveatag.experiments.protocols import enrol

    if label is None and (session or study):
        raise InputError("--study and --session need a --participant, such as 03.")
    return None if label is None else enrol(label, session or 1, study)


def _new_run_folder(
    out: Path | None, study: Path | None, who: "Participant | None", protocol: str
) -> Path:
    if study is None or who is None:
        return new_folder(out, Path(protocol).stem)
    if out is not None:
        raise InputError("Give either --out or --study, which names the run's folder itself.")
    folder = who.folder_in(study)
    if folder.is_dir() and any(folder.iterdir()):
        raise InputError(
            f"{folder} already exists, and nothing is overwritten. Give another --session, or go "
            f"on with a run that was cut short by --resume {folder}."
        )
    return folder


@contextmanager
def _monitor(loop: "Loop", *, port: int) -> Iterator[None]:
    from foveatag.loop import Monitor

    with Monitor(loop, port=port) as page:
        print_notice(f"Monitor: {page.url}")
        yield


def _list_protocols(*, as_json: bool) -> None:
    from foveatag.experiments.protocols import read_protocol, shipped_protocols

    titles = {name: read_protocol(path).title for name, path in shipped_protocols().items()}
    if as_json:
        print_json({"protocols": list(titles)})
    else:
        print_table(("Protocol", "Title"), titles.items())
        print_text("Run one with `foveatag run NAME`, or add `--copy FILE` to edit it.")
