"""The options by which `trials`, `train` and `evaluate` turn files into trials."""

import inspect
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from foveatag.cli.file_options import Board, ChannelType, Sfreq, Unit, by_channel
from foveatag.cli.printing import print_error, print_notice, print_warning
from foveatag.errors import InputError

if TYPE_CHECKING:
    from foveatag.acquisition import Trials
    from foveatag.evaluation.marker_list import MarkersError


def _option(kind: Any, metavar: str, help: str) -> Any:
    return Annotated[kind | None, typer.Option(metavar=metavar, help=help)]


_OPTIONS = {
    "event": _option(
        list[str],
        "MARKER=TARGET",
        "Start a trial at this marker, or pattern with *. The target is Hz, HZ@PHASE, rest, "
        "order, or a code's name or row from 0. May be repeated. Markers like 7.5Hz need none.",
    ),
    "order": _option(
        str, "A,B,...", "Targets that take turns, where one trigger starts every trial."
    ),
    "length": _option(float, "SECONDS", "Of a trial. By default, as long as its label lasts."),
    "offset": _option(
        float, "SECONDS", "From the marker to the start of the trial and its stimulus."
    ),
    "window": _option(
        float,
        "SECONDS",
        "Cut long trials into windows, which stay in one fold. For expressions, 0.5 by default.",
    ),
    "channels": _option(list[str], "A,B,...", "Names, or numbers from 1. By default, all EEG."),
    "stream": _option(str, "NAME", "Which stream, if not the chief one."),
    "phases": _option(
        str,
        "A,B,...",
        "If flicker is locked to the trial's start: one for each frequency, like 0,1.57,pi,90deg.",
    ),
    "codes": _option(Path, "FILE", "c-VEP codes, a row for each: text, .npy, .npz or .mat."),
    "bit_rate": _option(float, "HZ", "Of the codes. By default 60."),
    "one_person": Annotated[
        bool, typer.Option("--one-person", help="The files are blocks of one person.")
    ],
    "subject": _option(list[str], "A,B,...", "Of a BIDS data set, a study or a named data set."),
    "session": _option(list[str], "A,B,...", "Of a BIDS data set, a study or a MOABB data set."),
    "task": _option(list[str], "A,B,...", "Of a BIDS data set. Several tasks are conditions."),
    "sfreq": Sfreq,
    "unit": Unit,
    "channel_type": ChannelType,
    "board": Board,
}


def with_trial_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command these options, which it takes as `**cutting` and hands to `people_from`."""
    own = [
        each
        for each in inspect.signature(command).parameters.values()
        if each.kind != each.VAR_KEYWORD
    ]
    added = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=False if name == "one_person" else None,
            annotation=kind,
        )
        for name, kind in _OPTIONS.items()
        if name not in (each.name for each in own)
    ]

    @wraps(command)
    def with_options(*arguments: Any, **options: Any) -> None:
        command(*arguments, **options)

    with_options.__signature__ = inspect.Signature([*own, *added])  # type: ignore[attr-defined]
    with_options.__annotations__ = {each.name: each.annotation for each in (*own, *added)}
    return with_options


def people_from(command: list[str], data: list[str], cutting: dict[str, Any]) -> list["Trials"]:
    """The trials. With too little to go on, print the markers and this `command` completed."""
    from foveatag.evaluation import load_people
    from foveatag.evaluation.marker_list import MarkersError

    options = dict(cutting)
    options["events"] = _events(options.pop("event", None) or [])
    for name in ("unit", "channel_type"):
        options[name] = by_channel(options.get(name))
    try:
        people = load_people(data, **options)
    except MarkersError as error:
        _print_markers(error, ["foveatag", command[0], *data, *command[1:]], cutting)
        raise typer.Exit(2) from None
    if any(trials.kind == "expressions" and not trials.channels for trials in people):
        print_warning(
            "No frequencies or codes are named, so the trials are read as EMG of expressions."
        )
    return people


def _events(words: list[str]) -> dict[str, str]:
    events: dict[str, str] = {}
    for word in words:
        marker, _, target = word.rpartition("=") if "=" in word else (word, "", "order")
        if not marker or not target:
            raise InputError(f"Write --event as MARKER=TARGET, like 1=7.5, not {word!r}.")
        if events.setdefault(marker, target) != target:
            raise InputError(f"--event gives the marker {marker!r} two targets.")
    return events


def _print_markers(error: "MarkersError", start: list[str], cutting: dict[str, Any]) -> None:
    from foveatag.evaluation.marker_list import MOST_LISTED, as_command

    print_error(error.reason)
    rows = [["Marker", "Count", "First at", "Spacing", "Lasts", "EEG peak"]]
    for one in error.markers[:MOST_LISTED]:
        times = (
            "-" if each is None else f"{each:.2f} s"
            for each in (one.first, one.spacing, one.duration)
        )
        rows.append(
            [
                " ".join(one.name.split("\n"))[:60],
                str(one.count),
                *times,
                f"{one.peak:g} Hz" if one.peak else "-",
            ]
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    if error.markers:
        print_notice(
            "\n" + "\n".join("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
        )
    if len(error.markers) > MOST_LISTED:
        print_notice(
            f"  and {len(error.markers) - MOST_LISTED} more. A * in --event stands for any text."
        )
    if not error.suggested:
        return
    words = list(start)
    for name, value in cutting.items():
        if value is None or value is False or (name == "event" and "--event" in error.suggested):
            continue
        for each in value if isinstance(value, list) else [value]:
            words += [f"--{name.replace('_', '-')}", *([] if each is True else [str(each)])]
    advice = "Copy this"
    if any("HZ" in word for word in error.suggested):
        advice += ", with the frequency that was shown in place of each HZ"
    elif any(one.peak for one in error.markers):
        advice += ". Its frequencies are guesses from the EEG, so check them against what was shown"
    print_notice(f"\n{advice}:\n\n  {as_command([*words, *error.suggested])}")
