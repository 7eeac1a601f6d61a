"""`foveatag doctor`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from foveatag.cli.options import AsJson, DisplayNumber, Headless, use_screen
from foveatag.cli.printing import print_json, print_notice, print_table, print_text
from foveatag.support.destinations import check_new_files
from foveatag.support.exports import as_plain

if TYPE_CHECKING:
    from foveatag.display import DisplayProbe
    from foveatag.loop.doctor.diagnosis import Diagnosis, SourceCheck


def doctor(
    source: Annotated[
        list[str] | None,
        typer.Option(
            help="What to listen to: lsl:NAME, brainflow:BOARD, serial:PORT or a file. "
            "May be repeated. The default is every LSL signal found."
        ),
    ] = None,
    seconds: Annotated[float, typer.Option(help="How long to listen.")] = 4.0,
    network: Annotated[
        bool, typer.Option("--network", help="Look for LSL streams on other machines too.")
    ] = False,
    sfreq: Annotated[float | None, typer.Option(help="The rate of a file that has none.")] = None,
    headless: Headless = False,
    as_json: AsJson = False,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Also test the timing while decoding, and write a report to attach to a bug. "
            "It holds nothing personal.",
        ),
    ] = None,
    display: DisplayNumber = None,
) -> None:
    """Check libraries, OpenGL, refresh rate, streams and every electrode."""
    from foveatag.loop.doctor.diagnosis import diagnose

    check_new_files([out] if out else [])
    found = diagnose(
        source or (),
        seconds=seconds,
        network=network,
        headless=headless,
        sfreq=sfreq,
        display=_display_to_test(display),
        timing=out is not None,
    )
    if as_json:
        print_json(found)
    else:
        _print_diagnosis(found, network)
    if out is not None:
        from foveatag.loop.doctor.bug_report import bug_report
        from foveatag.support.storage import written_whole

        with written_whole(out) as file:
            file.write(json.dumps(as_plain(bug_report(found)), indent=2).encode())
        print_notice(f"The report is in {out}. Read it before you share it.")


def _display_to_test(given: int | None) -> int:
    try:
        return use_screen(given, None)[0]
    except (ImportError, OSError):  # The diagnosis names the broken library.
        return given or 0


def _print_diagnosis(found: "Diagnosis", network: bool) -> None:
    libraries = [(library.name, library.remedy or "ok") for library in found.libraries]
    rows = _display_rows(found.display)
    if (timing := found.timing) is not None:
        frames = f"{timing.n_dropped} of {timing.n_frames + timing.n_dropped} frames dropped"
        rows.append(
            ("While decoding", f"{frames}, {timing.updates_per_second:.0f} updates a second")
        )
    print_table(["Check", "Result"], rows + libraries)
    if found.streams:
        print_text("")
        print_table(
            ["LSL stream", "Type", "Channels", "Hz", "Host"],
            [(s.name, s.type, s.n_channels, f"{s.sfreq:g}", s.host) for s in found.streams],
        )
    else:
        where = "the network." if network else "this machine. --network looks further."
        print_text(f"\nNo LSL streams on {where}")
    for check in found.sources:
        _print_source(check)
    print_text("\nProblems:" if found.problems else "\nNo problems found.")
    for problem in found.problems:
        print_text(f"- {problem}")


def _display_rows(display: "DisplayProbe | None") -> list[tuple[str, str]]:
    if display is None:
        return [("Display", "cannot be opened")]
    rate = f"{display.refresh_rate:.2f} Hz" if display.refresh_rate else "not measured"
    return [
        ("Renderer", display.renderer),
        ("OpenGL", display.opengl_version or "not available"),
        ("Refresh rate", rate),
        ("Vsync", {True: "on", False: "off", None: "no screen"}[display.vsync]),
    ]


def _print_source(check: "SourceCheck") -> None:
    measured = f" (measured {check.effective_sfreq:.1f})" if check.effective_sfreq else ""
    print_text(
        f"\n{check.name}: {check.sfreq:g} Hz{measured}, "
        f"{check.n_samples} samples, {check.n_lost} lost\n"
    )
    rows = [
        (c.name, c.status, _size(c.amplitude, c.unit), _size(c.hum, c.unit)) for c in check.channels
    ]
    print_table(["Channel", "Quality", "5-42 Hz RMS", "Mains RMS"], rows)


def _size(value: float, unit: str) -> str:
    return f"{value * 1e6:.1f} µ{unit}" if unit else f"{value:.3g}"
