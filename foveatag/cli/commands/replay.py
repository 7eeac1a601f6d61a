"""`foveatag replay`: a recording's decisions again, or those of another decoder or other rules."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from foveatag.cli.live import actions_as_json, describe_action
from foveatag.cli.live_options import RulesFile
from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_notice, print_table, print_text
from foveatag.errors import InputError

if TYPE_CHECKING:
    from foveatag.acquisition import Recording
    from foveatag.experiments.photodiode import DisplayLag
    from foveatag.experiments.recordings.comparing import Replayed


def replay(
    recording: Annotated[Path, typer.Argument(help="The folder of a recording.")],
    decoder: Annotated[
        Path | None, typer.Option("--decoder", "--model", help="Decode with this saved model.")
    ] = None,
    rules: RulesFile = None,
    error_rate: Annotated[
        float | None, typer.Option(help="In place of the live run's share of wrong selections.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Decide again from a recording's raw data. Exits 1 if an unchanged replay is not exact."""
    from foveatag.acquisition import open_recording
    from foveatag.control import read_rules
    from foveatag.decoding import load_model
    from foveatag.experiments import LoopSettings
    from foveatag.experiments.loop.replay import recorded_settings
    from foveatag.experiments.recordings.comparing import replay_and_compare

    opened = open_recording(recording)
    given: dict[str, Any] = {"rules": rules and read_rules(rules), "error_rate": error_rate}
    changes = {key: value for key, value in given.items() if value is not None}
    settings = LoopSettings(**dict(recorded_settings(opened)) | changes)
    model = None if decoder is None else load_model(decoder)
    result = replay_and_compare(opened, model=model, settings=settings)
    changed = bool(changes or decoder)
    (_print_json if as_json else _print_text)(opened, result, _display_lag(opened), changed)
    if not (result.exact or changed):
        raise typer.Exit(1)


def _display_lag(recording: "Recording") -> "DisplayLag | None":
    from foveatag.experiments.photodiode import measure_display_lag

    try:
        if any(info.rows_of("photodiode") for info in recording.streams):
            return measure_display_lag(recording)
    except InputError as error:
        print_notice(f"Note: The display's lag was not measured. {error}")
    return None


def _print_json(
    recording: "Recording", result: "Replayed", lag: "DisplayLag | None", changed: bool
) -> None:
    selections = [
        {"time": event.time - result.start, "name": event.name, "tag": event.tag}
        for event in result.selections
    ]
    print_json(
        {
            "exact": result.exact,
            "changed": changed,
            "differs_at": None if result.differs_at is None else result.differs_at - result.start,
            "n_decisions": result.n_decisions,
            "seconds": result.stop - result.start,
            "simulated": bool(recording.settings.get("simulated")),
            "conditions": result.scorer.conditions(recording.n_tags),
            "poses": [{"asked": asked, "seen": seen} for asked, seen in result.scorer.poses],
            "selections": selections,
            "actions": actions_as_json(result.actions, start=result.start),
            "display_lag": lag and lag.as_json(),
        }
    )


def _print_text(
    recording: "Recording", result: "Replayed", lag: "DisplayLag | None", changed: bool
) -> None:
    from foveatag import __version__
    from foveatag.experiments.protocols.results import SIMULATED_NOTE
    from foveatag.experiments.reports import protocol as reports

    for action in result.actions:
        print_text(describe_action(action, start=result.start))
    if conditions := result.scorer.conditions(recording.n_tags):
        print_table(reports.CONDITION_COLUMNS, reports.condition_rows(conditions))
    if result.scorer.poses:
        print_text(reports.describe_poses(result.scorer.poses))
    if lag is not None:
        print_text(lag.summary)
    if recording.settings.get("simulated"):
        print_text(SIMULATED_NOTE)
    print_text(
        f"Replayed {result.stop - result.start:.1f} s: {len(result.selections)} selections and "
        f"{len(result.actions)} actions. Nothing was sent."
    )
    if result.differs_at is None:
        print_text(f"Exact: all {result.n_decisions:,} decisions are those of the live run.")
        return
    print_text(
        f"The decisions differ from the live run's at {result.differs_at - result.start:.2f} s."
    )
    if not changed:
        made_by = ", ".join(f"{name} {number}" for name, number in recording.versions.items())
        print_text(f"This is foveatag {__version__}. Replay with the run's versions: {made_by}.")
