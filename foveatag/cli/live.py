"""What the commands that run the loop do alike, before and after it."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from foveatag.cli.printing import print_text
from foveatag.support.destinations import check_new_folder, unused_folder

if TYPE_CHECKING:
    from foveatag.events import Action
    from foveatag.loop import Loop, LoopSettings


def loop_settings(rules: Path | None, *, error_rate: float, **others: Any) -> "LoopSettings":
    from foveatag.control import RuleSet, read_rules
    from foveatag.loop import LoopSettings

    rule_set = RuleSet() if rules is None else read_rules(rules)
    return LoopSettings(error_rate=error_rate, rules=rule_set, **others)


def new_folder(out: Path | None, name: str) -> Path:
    """Refused now if taken, before any device is opened."""
    return unused_folder(Path(), name) if out is None else check_new_folder(out)


def follow_actions(loop: "Loop", seconds: float | None, *, as_json: bool) -> list[dict[str, Any]]:
    """Run the loop. Its actions are printed as they fire, or else returned for the JSON."""
    start, kept = loop.rig.clock.now(), []
    for action in loop.actions(float("inf") if seconds is None else seconds):
        if as_json:
            kept += actions_as_json([action], start=start)
        else:
            print_text(describe_action(action, start=start))
    return kept


def actions_as_json(actions: Iterable["Action"], *, start: float = 0.0) -> list[dict[str, Any]]:
    """Times become seconds since `start`."""
    return [
        {
            "time": action.time - start,
            "name": action.name,
            "object": action.event and action.event.name,
            "user": action.event and action.event.user,
            "arguments": dict(action.arguments),
        }
        for action in actions
    ]


def describe_action(action: "Action", *, start: float = 0.0) -> str:
    cause = action.event and (action.event.name or action.event.kind)
    return f"{action.time - start:7.2f} s  {action.name}" + (f" ({cause})" if cause else "")
