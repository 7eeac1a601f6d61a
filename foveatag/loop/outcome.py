"""What came of one turn of the loop."""

from dataclasses import dataclass, field

from foveatag.acquisition import ChannelQuality, Step
from foveatag.control import Decision
from foveatag.decoding import Evidence
from foveatag.events import Action, Event, Reading
from foveatag.streams import Samples


@dataclass(eq=False)
class Outcome:
    """`samples` and `quality` are keyed by stream, and `evidence` by user: None if there is one.

    `events` were found in the signals; those from outside are in `step.markers`.
    """

    step: Step
    samples: dict[str, Samples] = field(default_factory=dict)
    quality: dict[str, list[ChannelQuality]] = field(default_factory=dict)
    evidence: dict[str | None, Evidence] = field(default_factory=dict)
    events: list[Event] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    decisions: list[Decision] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    @property
    def actions(self) -> list[Action]:
        return [action for decision in self.decisions for action in decision.actions]

    @property
    def decided(self) -> list[Event | Decision | Action]:
        """What a recording keeps beside the step, and a replay must give again."""
        return [*self.events, *self.decisions, *self.actions]
