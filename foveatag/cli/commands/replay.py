"""`foveatag replay`: a recording's decisions again, or those of another decoder or other rules."""

from collections import Counter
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
    from foveatag.events import Event
    from foveatag.experiments.replaying import Replayed
    from foveatag.loop.photodiode import DisplayLag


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
    """Decide again from a recording's raw data. Exits 1 if an unchanged replay is not exact.

    If the decoders have changed since the recording was made, it says what differs and exits 0.
    """
    from foveatag.acquisition import open_recording
    from foveatag.control import read_rules
    from foveatag.decoding import load_model
    from foveatag.experiments.replaying import replay_and_compare
    from foveatag.loop import LoopSettings
    from foveatag.loop.replaying import recorded_settings

    opened = open_recording(recording)
    given: dict[str, Any] = {"rules": rules and read_rules(rules), "error_rate": error_rate}
    changes = {key: value for key, value in given.items() if value is not None}
    settings = LoopSettings(**dict(recorded_settings(opened)) | changes)
    model = None if decoder is None else load_model(decoder)
    result = replay_and_compare(opened, model=model, settings=settings)
    changed = bool(changes or decoder)
    (_print_json if as_json else _print_text)(opened, result, _display_lag(opened), changed)
    if not (result.exact or changed or result.decoder_changes):
        raise typer.Exit(1)


def _display_lag(recording: "Recording") -> "DisplayLag | None":
    from foveatag.loop.photodiode import measure_display_lag

    try:
        if any(info.rows_of("photodiode") for info in recording.streams):
            return measure_display_lag(recording)
    except InputError as error:
        print_notice(f"Note: The display's lag was not measured. {error}")
    return None


def _print_json(
    recording: "Recording", result: "Replayed", lag: "DisplayLag | None", changed: bool
) -> None:
    def listed(selections: "list[Event]") -> list[dict[str, Any]]:
        return [{"time": e.time - result.start, "name": e.name, "tag": e.tag} for e in selections]

    print_json(
        {
            "exact": result.exact,
            "changed": changed,
            "decoder_changed": bool(result.decoder_changes),
            "decoder_changes": result.decoder_changes,
            "differs_at": None if result.differs_at is None else result.differs_at - result.start,
            "n_decisions": result.n_decisions,
            "seconds": result.stop - result.start,
            "simulated": bool(recording.settings.get("simulated")),
            "conditions": result.scorer.conditions(recording.n_tags),
            "poses": [{"asked": asked, "seen": seen} for asked, seen in result.scorer.poses],
            "selections": listed(result.selections),
            "live_selections": listed(result.live_selections),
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
    print_text(_what_differs(result))
    if result.decoder_changes:
        print_text(
            f"The decoder has changed since this recording was made, so that is to be expected. "
            f"{' '.join(result.decoder_changes)} The recording keeps the live run's own decisions."
        )
    elif not changed:
        made_by = ", ".join(f"{name} {number}" for name, number in recording.versions.items())
        print_text(f"This is foveatag {__version__}. Replay with the run's versions: {made_by}.")


def _what_differs(result: "Replayed") -> str:
    from foveatag.events import Event

    def describe(decision: Any) -> str:
        if not isinstance(decision, Event):
            return "nothing" if decision is None else f"a rule's {type(decision).__name__.lower()}"
        value = "" if decision.value is None else f" ({decision.value:.4g})"
        what = " ".join(filter(None, (decision.name, decision.kind)))
        return f"{what}{value} at {decision.time - result.start:.2f} s"

    then, now = map(describe, result.first_difference or (None, None))
    first = f"First: live, {then}; now, {now}."
    live, again = result.live_selections, result.selections
    if [(e.user, e.tag) for e in live] != [(e.user, e.tag) for e in again]:
        lost, new = (Counter(e.name for e in events) for events in (live, again))
        only = [
            ", ".join(f"{name} ({n})" for name, n in more.items()) or "none"
            for more in (lost - new, new - lost)
        ]
        counts = f"Selections: {len(live)} live and {len(again)} now."
        return f"{first} {counts} Only live: {only[0]}. Only now: {only[1]}."
    if not live:
        return f"{first} Neither selects a tag."
    later = sum(b.time - a.time for a, b in zip(live, again, strict=True)) / len(live)
    when = f"{abs(later):.2f} s {'later' if later > 0 else 'sooner'} on average"
    return f"{first} The same tags are selected in the same order, {when}."
