"""Cue a wearer through a body training, or find its cues in a recording."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from foveatag.decoding.body import (
    BandControl,
    BodyCue,
    BodyTraining,
    BrowGestures,
    Processor,
    train_band_control,
    train_brow,
)
from foveatag.errors import InputError, unknown_name
from foveatag.events import Event
from foveatag.loop.loop import Loop
from foveatag.loop.simulation.body import SimulatedBody
from foveatag.streams import Samples, StreamInfo

_LEAD_IN_SECONDS = 4.0
_REACTION_SECONDS = 0.3


@dataclass(frozen=True)
class Task:
    """`prompts` and `acts` hold, by label, what a person is told and a simulated one does."""

    processor: type[Processor]
    train: Callable[..., BodyTraining]
    prompts: Mapping[str, str]
    acts: Mapping[str, str]
    seconds: float
    pause: float
    repeats: int


TASKS = {
    "brow": Task(
        BrowGestures,
        train_brow,
        {"raised": "Raise your eyebrows", "lowered": "Frown"},
        {"raised": "raise_brow", "lowered": "lower_brow"},
        seconds=1.5,
        pause=3.0,
        repeats=6,
    ),
    "band-control": Task(
        BandControl,
        train_band_control,
        {"lower": "Open and close both hands", "raise": "Let your hands lie still"},
        {"lower": "lower_power", "raise": "raise_power"},
        seconds=5.0,
        pause=1.0,
        repeats=9,
    ),
}


def task_named(name: str) -> Task:
    key = name.strip().lower().replace("_", "-")
    if key not in TASKS:
        raise unknown_name("training", name, TASKS)
    return TASKS[key]


def train_body(
    loop: Loop,
    name: str,
    *,
    channels: Sequence[str] = (),
    repeats: int | None = None,
    prompt: Callable[[str], None] = print,
    seed: int = 0,
) -> BodyTraining:
    """Cue the wearer through the training "brow" or "band-control", then fit and grade it.

    `prompt` is given each instruction. The cues are also markers, named by their labels.
    """
    task, rng = task_named(name), np.random.default_rng(seed)
    info = stream_for(task, [source.info for source in loop.rig.sources], channels)
    chunks: list[Samples] = []
    cues = []

    def wait(seconds: float) -> None:
        outcomes = loop.outcomes(seconds)
        chunks.extend(each.samples[info.name] for each in outcomes if info.name in each.samples)

    prompt("Sit still, and blink as usual")
    wait(_LEAD_IN_SECONDS)
    rounds = (rng.permutation(list(task.prompts)) for _ in range(repeats or task.repeats))
    for label in (str(label) for labels in rounds for label in labels):
        if loop.stopped:
            break
        start = loop.rig.clock.now()
        prompt(task.prompts[label])
        loop.mark("marker", label)
        wait(_REACTION_SECONDS)
        for source in loop.rig.sources:
            if isinstance(source, SimulatedBody):
                source.perform(task.acts[label], seconds=task.seconds)
        wait(task.seconds - _REACTION_SECONDS)
        if not loop.stopped:
            cues.append(BodyCue(start, start + task.seconds, label))
            prompt("Relax")
            wait(task.pause)
    if not chunks:
        raise InputError(f"No samples came from {info.name!r}. Check the headset, and train again.")
    if len(cues) < 2 * len(task.prompts):
        raise InputError(f"Stopped after {len(cues)} cues, too few to train on.")
    return loop.work(lambda: task.train(info, Samples.join(chunks), cues, channels=channels))


def stream_for(task: Task, streams: Sequence[StreamInfo], channels: Sequence[str]) -> StreamInfo:
    """The first stream that has the channels for this training."""
    processor = task.processor.model_validate({"channels": tuple(channels)})
    problem = f"The training needs {processor.needs}, which no source has. Name its channels."
    for info in streams:
        try:
            if processor.rows(info):
                return info
        except InputError as error:
            problem = str(error)
    raise InputError(problem)


def cues_in(
    events: Iterable[Event], task: Task, given: Sequence[str] = (), *, start: float = 0.0
) -> list[BodyCue]:
    """Cues from entries such as "lower=T1,T2" (markers) or "raised=5.2s,8.7s" (from `start`).

    With none `given`, markers that are named like the labels count. A cue lasts as long as its
    marker does, or else as long as the task's.
    """
    markers = [event for event in events if event.name is not None]
    cues = []
    for entry in given or [f"{label}={label}" for label in task.prompts]:
        label, _, values = (part.strip() for part in entry.partition("="))
        if label.lower() not in task.prompts:
            raise unknown_name("cue", label, task.prompts)
        for value in (each.strip() for each in values.split(",")):
            found = [each for each in markers if str(each.name).casefold() == value.casefold()]
            spans = [(each.time, getattr(each, "duration", 0.0)) for each in found]
            if not spans and given:
                spans = [(start + _as_seconds(value, markers), 0.0)]
            cues += [BodyCue(at, at + (span or task.seconds), label.lower()) for at, span in spans]
    if not cues:
        label = next(iter(task.prompts))
        raise InputError(
            f"No marker is named {' or '.join(task.prompts)}. Say which are the cues, as in "
            f"--cue {label}=T1,T2, or give their times, as in --cue {label}=5.2s,8.7s."
        )
    return cues


def _as_seconds(text: str, markers: Sequence[Event]) -> float:
    """The unit keeps a time from being mistaken for a numbered marker."""
    try:
        if text.lower().endswith("s"):
            return float(text[:-1])
    except ValueError:
        pass
    names = ", ".join(sorted({str(each.name) for each in markers})[:20]) or "none"
    raise InputError(
        f"The cue {text!r} is neither a marker (the file has {names}) nor a time such as 5.2s."
    )
