"""A recording's events as an analyst wants them: trials that last, without the loop's own notes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from foveatag.acquisition.files.contents import Span
from foveatag.events import Event

COLUMNS = {
    "condition": "The condition of the protocol.",
    "block": "The number of the block, from 1.",
    "trial": "The number of the trial in its block, from 1.",
    "target": "The tag that the participant was asked to look at, or the expression asked for.",
    "selected": "The tag that the decoder selected.",
    "correct": "1 if the selected tag is the target, and else 0.",
    "response_time": "Seconds from the onset until the decoder's answer.",
    "rating": "Comfort, from 1 (very uncomfortable) to 5 (very comfortable).",
}
TRIAL_TYPES = {
    "trial": "The tags flickered, and one of them was cued.",
    "calibration_trial": "A cued trial that the decoder was trained on.",
    "discarded_trial": "A cued trial that was cut short, lacked its signal, or was run again.",
    "block": "A block of cued trials.",
    "calibration": "The trials of one calibration.",
    "pose": "A facial expression was held.",
    "comfort": "The participant rated the block before.",
    "selection": "The participant selected a tag with no cue.",
    "BAD_gap": "The amplifier gave no samples.",
}
_BOOKKEEPING = {
    "tag_named", "schedule", "model", "model_dropped", "reading", "key", "typed", "run_stop",
    "photodiode_patch", "maintained", "released", "quality", "stream_lost", "stream_restored",
    "waiting_for_signal", "gave_up", "prior",
}  # fmt: skip
_SPANS = {"cue": "trial", "block": "block", "calibration": "calibration", "pose": "pose"}


@dataclass(frozen=True)
class TaskEvent(Span):
    """An event whose `kind` is one of `TRIAL_TYPES`, with values for some of the `COLUMNS`."""

    columns: Mapping[str, object] = field(default_factory=dict)

    def with_columns(self, **columns: object) -> "TaskEvent":
        return replace(self, columns={**self.columns, **columns})


def task_events(events: Iterable[Event]) -> tuple[Event, ...]:
    """In order of time. A span that a crash left open is left out."""
    reader = _Reader()
    for event in sorted(events, key=lambda event: event.time):
        if event.kind not in _BOOKKEEPING:
            reader.take(event)
    # In free selection, a selection and the trigger behind it are one event.
    has_selections = any(event.kind == "selection" for event in reader.found)
    kept = (e for e in reader.found if not (has_selections and e.kind == "triggered"))
    return tuple(sorted(kept, key=lambda event: event.time))


class _Reader:
    def __init__(self) -> None:
        self.found: list[Event] = []
        self._open: dict[str, TaskEvent] = {}
        self._part: dict[str, object] = {}
        self._n_trials = 0

    def take(self, event: Event) -> None:
        span, _, edge = event.kind.rpartition("_")
        if isinstance(event, TaskEvent):
            self.found.append(event)
        elif span in _SPANS and edge == "start":
            self._start(span, event)
        elif span in _SPANS and edge == "stop":
            self._stop(span, event.time)
        elif event.kind == "condition":
            self._part = {"condition": event.name}
        elif event.kind == "trial_aborted" and "cue" in self._open:
            self._open["cue"] = replace(self._open["cue"], kind="discarded_trial")
        elif event.kind == "trial_lost":
            self._discard_last_trial()
        elif event.kind == "comfort":
            self._add(event, "comfort", {**self._part, "rating": event.value})
        elif event.kind == "selected":
            self._add(event, "selection", {"selected": event.name})
        elif event.kind == "triggered" and "cue" in self._open:
            self._answer(self._open["cue"], event)
        elif not (self._open and event.kind in ("triggered", "action")):
            self.found.append(event)

    def _start(self, span: str, event: Event) -> None:
        kind, columns = _SPANS[span], dict[str, object]()
        if span == "block":
            self._part, self._n_trials = {**self._part, "block": int(event.value or 0)}, 0
        elif span == "cue" and "calibration" in self._open:
            kind, columns = "calibration_trial", {"target": event.name}
        elif span == "cue":
            self._n_trials += 1
            columns = {"trial": self._n_trials, "target": event.name}
        elif span == "pose":
            columns = {"target": event.name}
        self._open[span] = TaskEvent(event.time, kind, columns=self._part | columns)

    def _stop(self, span: str, time: float) -> None:
        if (start := self._open.pop(span, None)) is not None:
            self.found.append(replace(start, duration=time - start.time))

    def _answer(self, trial: TaskEvent, event: Event) -> None:
        if "selected" not in trial.columns:
            self._open["cue"] = trial.with_columns(
                selected=event.name,
                correct=int(event.name == trial.columns["target"]),
                response_time=event.time - trial.time,
            )

    def _discard_last_trial(self) -> None:
        """Its marker may bear an earlier time than the trial's last flip."""
        self._n_trials -= 1
        if "cue" in self._open:
            self._open["cue"] = replace(self._open["cue"], kind="discarded_trial")
            return
        for place in reversed(range(len(self.found))):
            if self.found[place].kind in ("trial", "calibration_trial"):
                self.found[place] = replace(self.found[place], kind="discarded_trial")
                return

    def _add(self, event: Event, kind: str, columns: Mapping[str, object]) -> None:
        self.found.append(TaskEvent(event.time, kind, columns=columns))
