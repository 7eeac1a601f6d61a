"""A whole replay: what was decided, and whether the live run decided the same."""

from dataclasses import dataclass, field

from foveatag.acquisition import Recording, as_recorded
from foveatag.acquisition.recording.outputs import to_json
from foveatag.decoding import Model
from foveatag.events import Action, Event
from foveatag.experiments.protocols.results import RunScorer
from foveatag.loop import LoopSettings, replay
from foveatag.loop.replaying import changes_since
from foveatag.support.progress import with_progress


@dataclass(eq=False)
class Replayed:
    """`differs_at` is the time of the first decision that is not the live run's, if any.

    `decoder_changes` says how the decoders have changed since the run, which may explain that.
    `live_selections` are those of the live run, to set beside the `selections` of the replay.
    """

    start: float = 0.0
    stop: float = 0.0
    n_decisions: int = 0
    differs_at: float | None = None
    selections: list[Event] = field(default_factory=list)
    actions: list[Action] = field(default_factory=list)
    scorer: RunScorer = field(default_factory=RunScorer)
    live_selections: list[Event] = field(default_factory=list)
    decoder_changes: list[str] = field(default_factory=list)
    first_difference: tuple[object, object] | None = None
    """What the live run decided at `differs_at`, and what the replay did. Either may be None."""

    @property
    def exact(self) -> bool:
        return self.differs_at is None


def replay_and_compare(
    recording: Recording, *, model: Model | None = None, settings: LoopSettings | None = None
) -> Replayed:
    """Decide again from the raw samples and frames. Nothing is sent to any output."""
    recorded = recording.outputs()
    result, live = Replayed(decoder_changes=changes_since(recording)), iter(recorded)
    result.live_selections = [e for e in recorded if isinstance(e, Event) and e.kind == "triggered"]
    outcomes = with_progress(replay(recording, model=model, settings=settings), "Replaying")
    for count, outcome in enumerate(outcomes):
        result.stop = outcome.step.time
        result.start = result.start if count else result.stop
        result.scorer(outcome)
        result.selections += [event for event in outcome.events if event.kind == "triggered"]
        result.actions += outcome.actions
        for decision in outcome.decided:
            result.n_decisions += 1
            # As text, since that holds every digit, and NaN equals itself there.
            if result.exact and to_json(as_recorded(decision)) != to_json(then := next(live, None)):
                result.differs_at, result.first_difference = outcome.step.time, (then, decision)
    if result.exact and (then := next(live, None)) is not None:
        result.differs_at, result.first_difference = result.stop, (then, None)
    return result
