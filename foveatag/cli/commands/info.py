"""`foveatag info`: what a file holds."""

import warnings
from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import typer

from foveatag.cli.file_options import Board, ChannelType, Sfreq, Unit, by_channel
from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_table, print_text, print_warning
from foveatag.errors import FoveatagWarning

_MOST_LISTED = 12


def info(
    file: Annotated[Path, typer.Argument(help="A signal file, recording, trial file or model.")],
    sfreq: Sfreq = None,
    unit: Unit = None,
    channel_type: ChannelType = None,
    board: Board = None,
    as_json: AsJson = False,
) -> None:
    """Show what a file holds: its rate, channels, gaps and events."""
    from foveatag.acquisition.files import describe_file

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", FoveatagWarning)
        summary = describe_file(
            file,
            sfreq=sfreq,
            unit=by_channel(unit),
            channel_type=by_channel(channel_type),
            board=board,
        )
    notes = list(dict.fromkeys(str(warning.message) for warning in caught))
    if as_json:
        print_json(summary | {"notes": notes})
    elif "recordings" in summary:
        _print_recordings(file, summary)
    elif "streams" in summary:
        _print_signals(file, summary)
    else:
        _print_arrays(file, summary)
    if summary["simulated"] and not as_json:
        print_text("This comes from simulated signals, not from a person.")
    for note in notes:
        print_warning(note)


def _print_signals(file: Path, summary: dict[str, Any]) -> None:
    print_text(f"{file}: {summary['format']}")
    for stream in summary["streams"]:
        print_text(
            f"\nStream {stream['name']!r}: {stream['n_samples']:,} samples at "
            f"{stream['sfreq']:g} Hz, {stream['duration']:,.2f} s"
        )
        print_table(["Channel", "Type", "Standard deviation"], map(_row, stream["channels"]))
        gaps = [f"{gap['duration']:.4g} s at {gap['start']:.3f} s" for gap in stream["gaps"]]
        print_text(f"Gaps ({len(gaps)}): {_listed(gaps)}")
    names = Counter(
        event.get("name", "") if event["kind"] == "marker" else event["kind"]
        for event in summary["events"]
    )
    print_text(f"\nEvents ({len(summary['events'])}): {_counted(dict(names.most_common()))}")
    if 0 < len(names) < len(summary["events"]) and not summary["n_frames"]:
        print_text("`foveatag trials` lists their spacing, and how to cut trials at them.")
    if summary["n_frames"]:
        print_text(f"Frames shown: {summary['n_frames']:,}")


def _print_recordings(folder: Path, summary: dict[str, Any]) -> None:
    print_text(f"{folder}: BIDS, {len(summary['recordings'])} EEG recordings")
    for title, key in (("Subjects", "sub"), ("Sessions", "ses"), ("Tasks", "task")):
        counts = Counter(each[key] for each in summary["recordings"] if key in each)
        print_text(f"{title}: {_counted(counts)}")
    print_text(f"For channels and events, name one, such as {summary['recordings'][0]['path']}")


def _print_arrays(file: Path, summary: dict[str, Any]) -> None:
    rate = f", {summary['sfreq']} Hz" if summary["sfreq"] else ""
    print_text(f"{file}: {summary['format']}{rate}")
    print_text(f"Channels: {_listed([channel['name'] for channel in summary['channels']])}")
    for key in ("labels", "groups"):
        if key in summary:
            print_text(f"{key.capitalize()}: {_counted(summary[key])}")
    print_table(["Array", "Shape"], [(k, tuple(shape)) for k, shape in summary["arrays"].items()])


def _row(channel: dict[str, Any]) -> tuple[str, str, str]:
    spread, unit = channel["std"], channel["unit"]
    if spread is not None and unit in ("V", "S") and spread < 0.1:
        spread, unit = spread * 1e6, f"µ{unit}"
    return channel["name"], channel["type"], "empty" if spread is None else f"{spread:.5g} {unit}"


def _counted(counts: dict[str, int]) -> str:
    return _listed([f"{count} × {name[:40]!r}" for name, count in counts.items()])


def _listed(items: list[str]) -> str:
    more = f", and {len(items) - _MOST_LISTED} more" if len(items) > _MOST_LISTED else ""
    return (", ".join(map(str, items[:_MOST_LISTED])) or "none") + more
