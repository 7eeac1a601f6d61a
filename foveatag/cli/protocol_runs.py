"""What `run` and `calibrate` share: opening a rig for a protocol, and printing its findings."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from foveatag.cli.printing import print_text

if TYPE_CHECKING:
    from foveatag.experiments.protocols import Protocol, RunResult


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
    from foveatag.experiments import open_rig
    from foveatag.experiments.protocols import run_protocol, window_size
    from foveatag.stimulus import ViewingGeometry

    protocol = protocol.changed(
        seed=protocol.seed if seed is None else seed, photodiode=photodiode or protocol.photodiode
    )
    geometry = ViewingGeometry(pixels_per_degree)
    size = window_size(protocol, geometry)
    with open_rig(
        sources or "lsl",
        size=size,
        network=network,
        geometry=geometry,
        seed=protocol.seed,
        **screen,
    ) as rig:
        return run_protocol(protocol, rig, folder, geometry=geometry, network=network, **options)


def print_findings(result: "RunResult", report: Path) -> None:
    from foveatag.experiments.protocols.results import SIMULATED_NOTE
    from foveatag.experiments.reports.protocol import findings

    lines = findings(result) + [SIMULATED_NOTE] * result.simulated
    lines += [f"Decoder: {result.model_path(name)}" for name in result.models]
    print_text("\n".join([*lines, f"Recording: {result.folder}", f"Report: {report}"]))
