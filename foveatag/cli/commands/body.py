"""`foveatag body`: a short cued training of brow gestures or band-power control."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.file_options import (
    Board,
    ChannelType,
    Sfreq,
    Unit,
    by_channel,
    check_replaceable,
)
from foveatag.cli.live_options import LslSources, Network, RecordTo
from foveatag.cli.options import AsJson, Seed
from foveatag.cli.printing import print_json, print_notice, print_text
from foveatag.errors import InputError

_CUE = (
    "With FILE: the markers of a cue, as in lower=T1,T2, or its times, as in raised=5.2s,8.7s. "
    "The cues are raised and lowered, or lower and raise. May be repeated."
)


def body(
    what: Annotated[str, typer.Argument(help="brow (1 minute) or band-control (2 minutes).")],
    file: Annotated[
        Path | None, typer.Argument(help="Train on this recording, in place of a live source.")
    ] = None,
    sources: LslSources = None,
    out: Annotated[Path, typer.Option(help="The person's file. It keeps both trainings.")] = Path(
        "body.npz"
    ),
    cue: Annotated[list[str] | None, typer.Option(help=_CUE)] = None,
    channel: Annotated[
        list[str] | None, typer.Option(help="Train on this channel. May be repeated.")
    ] = None,
    repeats: Annotated[
        int | None, typer.Option(min=2, max=100, help="Cues of each kind.", show_default="6 or 9")
    ] = None,
    record: RecordTo = None,
    sfreq: Sfreq = None,
    unit: Unit = None,
    channel_type: ChannelType = None,
    board: Board = None,
    network: Network = False,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Train brow gestures or band-power control for one person, and grade it."""
    from foveatag.acquisition.files import read_file
    from foveatag.decoding.body import load_trained
    from foveatag.decoding.body.training.results import TRAINING_KIND
    from foveatag.loop import Loop, open_rig
    from foveatag.loop.body_training import cues_in, stream_for, task_named, train_body

    task, channels, simulated = task_named(what), channel or [], False
    check_replaceable(out, [TRAINING_KIND], "a body training")
    earlier = [each.type for each in load_trained(out)] if out.exists() else []
    if file is not None:
        if sources or record or repeats:
            raise InputError(
                "--source, --record and --repeats are for a live training, not a file."
            )
        types = by_channel(channel_type)
        read = read_file(file, sfreq=sfreq, unit=by_channel(unit), channel_type=types, board=board)
        stream = read.stream(stream_for(task, [each.info for each in read.streams], channels).name)
        cues = cues_in(read.events, task, cue or (), start=stream.start)
        training = task.train(stream.info, stream.samples, cues, channels=channels)
    elif cue:
        raise InputError("--cue names the cues of a recording. Give its FILE too.")
    else:
        with (
            open_rig(sources or "lsl", size=None, network=network, seed=seed) as rig,
            Loop(rig) as loop,
        ):
            if record:
                loop.record(record, {"command": "body", "seed": seed})
            training = train_body(
                loop, what, channels=channels, repeats=repeats, prompt=print_notice, seed=seed
            )
            simulated = rig.simulated
    is_saved = training.grade != "poor" or training.processor.type not in earlier
    if is_saved:
        training.save(out)
    if as_json:
        print_json({**training.as_json(), "simulated": simulated, "out": out if is_saved else None})
        return
    print_text(f"Grade: {training}{' The signals were simulated.' * simulated}")
    print_text(
        f"Saved. Use it with --body {out}" if is_saved else f"{out} keeps its earlier training."
    )
