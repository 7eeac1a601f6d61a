"""What `run`, `calibrate` and `report` share: a rig for a protocol, and printing its findings."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from foveatag.cli.printing import print_json, print_table, print_text

if TYPE_CHECKING:
    from foveatag.experiments.protocols import Protocol, RunResult

_READABLE = (640, 480)  # A window round a few keys would be too small for the instructions.


def run_on_rig(
    protocol: "Protocol",
    sources: list[str] | None,
    folder: Path,
    *,
    seed: int | None,
    photodiode: bool,
    pixels_per_degree: float,
    screen: dict[str, Any],
    network: bool,
    **options: Any,
) -> "RunResult":
    """`screen` holds options of `open_rig`, and `options` those of `run_protocol`."""
    from foveatag.display import will_open_window
    from foveatag.experiments.protocols import run_protocol, window_size
    from foveatag.experiments.protocols.participants import noise_seed
    from foveatag.loop import open_rig
    from foveatag.stimulus import ViewingGeometry

    protocol = protocol.changed(
        seed=protocol.seed if seed is None else seed, photodiode=photodiode or protocol.photodiode
    )
    geometry = ViewingGeometry(pixels_per_degree)
    size = window_size(protocol, geometry)
    if protocol.window is None and will_open_window(headless=screen.get("headless", False)):
        size = (max(size[0], _READABLE[0]), max(size[1], _READABLE[1]))
    with open_rig(
        sources or "lsl",
        size=size,
        network=network,
        geometry=geometry,
        seed=noise_seed(protocol.seed, options.get("participant"), folder),
        **screen,
    ) as rig:
        options |= {"geometry": geometry, "network": network, "sources": sources or ["lsl"]}
        return run_protocol(protocol, rig, folder, **options)


def print_results(result: "RunResult", report: Path, *, as_json: bool) -> None:
    from foveatag.experiments.reports import protocol as reports

    if as_json:
        return print_json(result.as_json() | {"report": report})
    if result.conditions:
        print_table(reports.CONDITION_COLUMNS, reports.condition_rows(result.conditions))
    print_findings(result, report)
    if not result.completed:
        print_text(f"To go on at the next block: foveatag run --resume {result.folder}")
    return None


def print_findings(result: "RunResult", report: Path) -> None:
    from foveatag.experiments.protocols.results import SIMULATED_NOTE
    from foveatag.experiments.protocols.saved import TEXT_FILE
    from foveatag.experiments.reports.protocol import findings

    lines = findings(result) + [SIMULATED_NOTE] * result.simulated
    lines += [f"Decoder: {result.model_path(name)}" for name in result.models]
    if result.typed is not None:
        lines.append(f"Text: {report.with_name(TEXT_FILE)}")
    print_text("\n".join([*lines, f"Recording: {result.folder}", f"Report: {report}"]))
