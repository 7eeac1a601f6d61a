"""`foveatag record`: sources to a recording, with no display."""

from collections import Counter
from typing import TYPE_CHECKING

from foveatag.cli.body_options import BodyFile, with_training
from foveatag.cli.live import follow_actions, loop_settings, new_folder
from foveatag.cli.live_options import (
    DryRun,
    LslSources,
    ModelFiles,
    Network,
    NewFolder,
    RulesFile,
    Seconds,
)
from foveatag.cli.options import AsJson, Seed
from foveatag.cli.printing import print_json, print_notice, print_text

if TYPE_CHECKING:
    from foveatag.loop import Outcome


def record(
    sources: LslSources = None,
    out: NewFolder = None,
    seconds: Seconds = None,
    decoders: ModelFiles = None,
    rules: RulesFile = None,
    dry_run: DryRun = False,
    network: Network = False,
    seed: Seed = 0,
    as_json: AsJson = False,
    body: BodyFile = None,
) -> None:
    """Record sources until --seconds have passed, a file ends, or Ctrl+C."""
    from foveatag.decoding import load_model
    from foveatag.loop import Loop, open_rig

    folder, specs = new_folder(out, "recording"), sources or ["lsl"]
    settings = loop_settings(rules, error_rate=0.05, body=with_training(None, body))
    models = [load_model(path) for path in decoders or ()]
    counts, markers = Counter[str](), Counter[str | None]()
    # Unhurried where there is no end, or a simulation would fill the disk in minutes.
    with (
        open_rig(specs, size=None, real_time=seconds is None, network=network, seed=seed) as rig,
        Loop(rig, settings=settings, dry_run=dry_run) as loop,
    ):
        for model in models:
            loop.use(model)
        loop.listen(lambda outcome: counts.update(_count_samples(outcome)))
        loop.listen(
            lambda out: markers.update(m.name for m in out.step.markers if m.kind == "marker")
        )
        loop.record(folder, {"sources": specs, "seed": seed})
        print_notice(f"Recording to {folder}. Ctrl+C ends and saves.")
        start = rig.clock.now()
        actions = follow_actions(loop, seconds, as_json=as_json)
        length = rig.clock.now() - start
    if as_json:
        summary = {"recording": folder, "seconds": length, "simulated": rig.simulated}
        streams = {source.info.name: counts[source.info.name] for source in rig.sources}
        print_json(
            {**summary, "n_samples": streams, "n_markers": markers.total(), "actions": actions}
        )
        return
    for info in (source.info for source in rig.sources):
        size = f"{counts[info.name]:,} samples of {len(info.channels)} channels"
        print_text(f"{info.name}: {size} at {info.sfreq:g} Hz")
    if rig.marker_sources:
        print_text(f"{markers.total():,} markers of {len(markers):,} kinds")
    print_text(f"Recorded {length:.1f} s{' of simulated signals' * rig.simulated}: {folder}")


def _count_samples(outcome: "Outcome") -> dict[str, int]:
    packets = outcome.step.packets
    return {name: sum(len(packet.stamps) for packet in packets[name]) for name in packets}
