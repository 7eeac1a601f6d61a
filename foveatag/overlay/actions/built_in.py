"""The actions that the overlay carries out itself: zoom, info, annotate and snapshot."""

import math
import threading
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic import Field

from foveatag.control import Do, OnLook, Rule, RuleSet
from foveatag.errors import InputError, unknown_name
from foveatag.events import Action
from foveatag.loop import Outcome
from foveatag.overlay.actions.snapshots import Snapshots
from foveatag.overlay.following import TrackedFrame
from foveatag.overlay.views import Effects
from foveatag.segmentation import TrackedObject
from foveatag.support.settings import Settings

BUILT_IN_ACTIONS = ("zoom", "info", "annotate", "snapshot")
_SNAPSHOT_MARGIN = 16
_ZOOM_RANGE = (1.5, 4.0)
_ZOOMED_SHARE = 0.85


class Arguments(Settings):
    """What a rule may tell a built-in action."""

    seconds: float = Field(default=2.0, gt=0)
    """How long a zoom or information stays after the look has ended."""
    factor: float | None = Field(default=None, ge=1, le=16)
    text: str | float | int | None = None


def with_actions(rules: RuleSet, names: Iterable[str]) -> RuleSet:
    """These rules, and one more that fires the named built-in actions on a look at any object."""
    wanted = [name.strip().lower() for name in ",".join(names).split(",") if name.strip()]
    for name in wanted:
        if name not in BUILT_IN_ACTIONS:
            raise unknown_name("action", name, BUILT_IN_ACTIONS)
    if not wanted:
        return rules
    actions = tuple(Do(name=name) for name in dict.fromkeys(wanted))
    added = Rule(name="built-in actions on a look", on=OnLook(), actions=actions)
    return rules.model_copy(update={"rules": (*rules.rules, added)})


@dataclass(eq=False)
class _Showing:
    """An effect on the object with this id, which lasts while the object is looked at."""

    object_id: int
    arguments: Arguments
    last_look: float
    factor: float

    def is_on(self, item: TrackedObject, time: float) -> bool:
        return item.id == self.object_id and time <= self.last_look + self.arguments.seconds


class BuiltInActions:
    """A listener that takes the actions addressed to no output, and turns them into effects."""

    def __init__(self, rules: RuleSet, snapshots: Snapshots | None) -> None:
        for rule in rules.rules:
            for action in rule.actions:
                if action.name.lower() in BUILT_IN_ACTIONS and action.to is None:
                    _check_arguments(action, rule)
        self._snapshots = snapshots
        self._sighting: TrackedFrame | None = None
        self._focused: str | None = None
        self._showing: dict[str, _Showing] = {}
        self._notes: dict[int, str] = {}
        self._n_notes = 0
        self._lock = threading.Lock()

    def __call__(self, outcome: Outcome) -> None:
        with self._lock:
            for event in outcome.events:
                if event.kind in ("triggered", "maintained"):
                    self._focused = event.name
                    self._prolong(outcome.step.time)
                elif event.kind == "released" and event.name == self._focused:
                    self._focused = None
            for action in outcome.actions:
                if self._sighting is not None and "to" not in action.arguments:
                    self._carry_out(action, self._sighting)

    def effects(self, sighting: TrackedFrame, time: float) -> Effects:
        """What to show on this frame. Actions from now on are about its objects."""
        with self._lock:
            self._sighting = sighting
            present = {item.id for item in sighting.objects}
            self._notes = {key: note for key, note in self._notes.items() if key in present}
            captions = {item.tag: self._caption(item, time) for item in sighting.objects}
            zoom, in_sight = self._showing.get("zoom"), {each.tag for each in sighting.regions}
            for item in sighting.objects:
                if zoom and zoom.is_on(item, time) and item.tag in in_sight:
                    return Effects(item.box, zoom.factor, captions)
            return Effects(captions=captions)

    def _prolong(self, time: float) -> None:
        item = self._sighting and self._sighting.named(self._focused)
        for showing in self._showing.values():
            if item and showing.is_on(item, time):
                showing.last_look = time

    def _carry_out(self, action: Action, sighting: TrackedFrame) -> None:
        # An action set off by a blink, say, is about the object that has the focus.
        looked = action.event if action.event and action.event.tag is not None else None
        item = sighting.named(looked.name if looked else self._focused)
        match action.name.lower():
            case "snapshot" if self._snapshots is not None and item is not None:
                box = item.box.grown(_SNAPSHOT_MARGIN).clipped(item.picture_shape)
                self._snapshots.save(sighting.picture[box.region], item.name)
            case "snapshot" if self._snapshots is not None:
                self._snapshots.save(sighting.picture, "scene")
            case "zoom" | "info" as name if item is not None:
                arguments = _read(action.arguments)
                factor = arguments.factor or _filling_factor(item)
                self._showing[name] = _Showing(item.id, arguments, action.time, factor)
            case "annotate" if item is not None:
                self._n_notes += 1
                text = _read(action.arguments).text
                self._notes[item.id] = f"Note {self._n_notes}" if text is None else str(text)

    def _caption(self, item: TrackedObject, time: float) -> list[str]:
        lines = [self._notes[item.id]] if item.id in self._notes else []
        info = self._showing.get("info")
        if info and info.is_on(item, time):
            lines += _describe(item)
            lines += [] if info.arguments.text is None else [str(info.arguments.text)]
        return lines


def _filling_factor(item: TrackedObject) -> float:
    height, width = item.picture_shape
    room = min(width / item.box.width, height / item.box.height)
    return float(np.clip(_ZOOMED_SHARE * room, *_ZOOM_RANGE))


def _describe(item: TrackedObject) -> list[str]:
    lines = [item.name, f"Score {item.score:.2f}", f"{item.box.width} × {item.box.height} px"]
    distance = math.nan if item.pose is None else float(np.linalg.norm(item.pose.translation))
    return [*lines, f"{distance:.2f} m away"] if math.isfinite(distance) else lines


def _read(arguments: Mapping[str, Any]) -> Arguments:
    """Other arguments are left for the outputs, which get the action too."""
    own = {key: value for key, value in arguments.items() if key.lower() in Arguments.model_fields}
    return Arguments(**own)


def _check_arguments(action: Do, rule: Rule) -> None:
    try:
        _read(action.arguments)
    except InputError as error:
        raise InputError(f"Rule {rule.name!r}, action {action.name!r}: {error}") from None
