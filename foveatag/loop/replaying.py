"""A recorded run, decided again."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePath

from foveatag.acquisition import Recording
from foveatag.decoding import Model, load_model
from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.loop import markers
from foveatag.loop.interpreter import Interpreter
from foveatag.loop.outcome import Outcome
from foveatag.loop.settings import REVISION, REVISIONS, LoopSettings

_STAND_IN = "the model given for the replay"


def replay(
    recording: Recording, *, model: Model | None = None, settings: LoopSettings | None = None
) -> Iterator[Outcome]:
    """The outcomes of the live run, exactly, or those of another `model` or other `settings`.

    Nothing is sent to any output. Another model decodes every wearer from the start.
    """

    def find_model(name: str) -> Model:
        if model is not None and name == _STAND_IN:
            return model
        if PurePath(name).name != name:
            raise InputError(f"The recording names a model outside its folder: {name!r}.")
        return load_model(recording.folder / name)

    def is_replaced(marker: Event) -> bool:
        if model is None or marker.kind not in (markers.MODEL, markers.MODEL_DROPPED):
            return False
        if marker.kind == markers.MODEL_DROPPED:
            return not model.reads_expressions
        return find_model(str(marker.name)).reads_expressions == model.reads_expressions

    settings = settings or recorded_settings(recording)
    interpreter = Interpreter(recording.streams, recording.n_tags, settings, find_model)
    users = [] if model is None else list(dict.fromkeys(r.user for r in interpreter.readers))
    for step in recording.steps():
        opening = [Event(step.time, markers.MODEL, _STAND_IN, user=user) for user in users]
        kept = [marker for marker in step.markers if not is_replaced(marker)]
        yield interpreter.advance(replace(step, markers=(*opening, *kept)))
        users = []


def recorded_settings(recording: Recording) -> LoopSettings:
    """The settings of the live run. One from before a setting existed ran without it."""
    return LoopSettings(
        **{"keep_learning": False, "revision": 1} | recording.settings.get("loop", {})
    )


def changes_since(recording: Recording) -> list[str]:
    """How today's decoders differ from those of the live run. Empty if they are the same."""
    made_by = recorded_settings(recording).revision
    if made_by > REVISION:
        return ["The run was made by a later foveatag than this one."]
    return [change for revision, change in REVISIONS.items() if revision > made_by]
