"""Keeps rules from acting on cued looks: being told to look at a lamp is no wish for light."""

import math
from collections.abc import Sequence

from foveatag.control import OnEvent, Rule
from foveatag.events import Action
from foveatag.loop import markers
from foveatag.loop.outcome import Outcome

_STOP_OF = {
    markers.CUE_START: markers.CUE_STOP,
    markers.BLOCK_START: markers.BLOCK_STOP,
    markers.CALIBRATION_START: markers.CALIBRATION_STOP,
    markers.POSE_START: markers.POSE_STOP,
}
_NOTICE = (
    "Rules send no actions during cued trials. To have them sent, pass --actions-during-cues, or "
    "give the rule during_cues = true."
)


class CueGuard:
    """Says which of a turn's actions may go out. All are still decided and recorded."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._exempt = {rule.name for rule in rules if _asks_for_cues(rule)}
        self._awaited_stops: set[str] = set()
        self._cued_until = -math.inf
        self._has_told = False

    def allowed(self, outcome: Outcome) -> list[Action]:
        for marker in outcome.step.markers:
            if marker.kind in _STOP_OF:
                self._awaited_stops.add(_STOP_OF[marker.kind])
            elif marker.kind in self._awaited_stops:
                self._awaited_stops.remove(marker.kind)
                self._cued_until = marker.time
        actions: list[Action] = []
        for decision in outcome.decisions:
            # A look may pass its last gate, such as a confirmation, after the trial has ended.
            is_cued = self._awaited_stops or decision.event.time <= self._cued_until
            if not is_cued or decision.rule in self._exempt:
                actions += decision.actions
            elif decision.actions and not self._has_told:
                self._has_told = True
                outcome.notices.append(_NOTICE)
        return actions


def _asks_for_cues(rule: Rule) -> bool:
    """A rule that is set off by the start or end of a trial can mean nothing else."""
    kinds = {*_STOP_OF, *_STOP_OF.values()}
    return rule.during_cues or (isinstance(rule.on, OnEvent) and rule.on.kind.casefold() in kinds)
