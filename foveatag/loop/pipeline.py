"""The half of the loop that never draws: gather a step, decide, send out, record."""

import threading
import warnings
from collections import deque
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.acquisition import Recorder, Step
from foveatag.control import Dispatcher
from foveatag.control.rules.states import StateWatch
from foveatag.decoding import Model
from foveatag.errors import DeviceError, FoveatagWarning, InputError
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.loop import markers
from foveatag.loop.cue_guard import CueGuard
from foveatag.loop.interpreter import Interpreter
from foveatag.loop.outcome import Outcome
from foveatag.loop.rig import Rig
from foveatag.loop.schedules import StorableSchedule, save_schedule
from foveatag.loop.settings import LoopSettings
from foveatag.stimulus import Schedule
from foveatag.support.arrays import FloatArray
from foveatag.support.storage import cannot_write


class Pipeline:
    """One thread at a time takes a `turn`. Any thread may call the rest."""

    def __init__(
        self,
        rig: Rig,
        n_tags: int,
        settings: LoopSettings,
        dispatcher: Dispatcher,
        *,
        actions_during_cues: bool = False,
    ) -> None:
        self._rig, self._n_tags, self._settings = rig, n_tags, settings
        self._dispatcher = dispatcher
        self._guard = None if actions_during_cues else CueGuard(settings.rules.rules)
        self._states = StateWatch(settings.rules.rules)
        self._streams = [source.info for source in rig.sources]
        self._models: dict[str, Model] = {}
        self._schedules: dict[str, StorableSchedule] = {}
        self._interpreter = self._new_interpreter()
        self._posted: deque[Event] = deque()
        self._standing: dict[object, Event] = {}
        self._cut_short: list[Event] = []
        self._turning = threading.Lock()
        self.recorder: Recorder | None = None
        self.listeners: tuple[Callable[[Outcome], None], ...] = ()

    def post(self, marker: Event) -> None:
        """Have a marker join the next step."""
        self._posted.append(marker)

    def use(self, model: Model, user: str | None) -> None:
        self._interpreter.reader_for(model, user)
        name = f"model-{len(self._models) + 1}.npz"
        self._models[name] = model
        self.post(Event(self._rig.clock.now(), markers.MODEL, name, user=user))

    def follow(self, schedule: Schedule) -> None:
        """Note the schedule about to be shown, so that a recording can be cut into trials."""
        name = None
        if isinstance(schedule, StorableSchedule):
            known = (name for name, earlier in self._schedules.items() if earlier is schedule)
            name = next(known, f"schedule-{len(self._schedules) + 1}.npz")
            self._schedules[name] = schedule
        self.post(Event(self._rig.clock.now(), markers.SCHEDULE, name))

    def start_recording(self, folder: str | Path, details: Mapping[str, Any]) -> None:
        with self._turning:
            if self.recorder is not None:
                raise InputError(f"The loop is recording to {self.recorder.folder} already.")
            settings = {
                **details,
                "simulated": self._rig.simulated,
                "loop": self._settings.model_dump(mode="json"),
            }
            self.recorder = Recorder(folder, self._streams, n_tags=self._n_tags, settings=settings)
            # A replay starts from nothing, so the live run must too, from its names and models.
            now = self._rig.clock.now()
            self._cut_short += self._interpreter.release(now)
            self._interpreter = self._new_interpreter()
            self._posted.extendleft(replace(m, time=now) for m in reversed(self._standing.values()))

    def stop_recording(self) -> None:
        with self._turning:
            recorder, self.recorder = self.recorder, None
            if recorder is not None:
                recorder.close()

    def turn(self, take_frames: Callable[[], FrameLog]) -> Outcome:
        with self._turning:
            step = self._gather(take_frames)
            try:
                outcome = self._interpreter.advance(step)
            except Exception:
                self._record(Outcome(step))  # Whatever failed, the raw data is kept.
                raise
            # The end of a focus from before the recording is told to all but the recording.
            released, self._cut_short = self._cut_short, []
            actions = outcome.actions if self._guard is None else self._guard.allowed(outcome)
            self._dispatcher.publish(
                [*released, *actions, *step.markers, *outcome.events, *outcome.readings]
            )
            self._record(outcome)
            outcome.events[:0] = released
        for part in (
            *self._rig.sources,
            *self._rig.marker_sources,
            self._rig.engine,
            self._dispatcher,
        ):
            outcome.notices += getattr(part, "take_notices", list)()
        outcome.notices += self._states.notices(outcome.readings)
        for listener in self.listeners:
            listener(outcome)
        tell(outcome.notices)
        return outcome

    def feedback(self) -> tuple[FloatArray, set[int]]:
        """Each tag's highest confidence among the wearers, and the tags in focus."""
        trackers = [r.attention.focus for r in self._interpreter.readers if r.attention is not None]
        confidences = [focus.confidence for focus in trackers if len(focus.confidence)]
        focused = {focus.focused for focus in trackers if focus.focused is not None}
        return np.max([np.zeros(self._n_tags), *confidences], axis=0), focused

    def eeg_streams(self) -> list[str]:
        """For each wearer, the stream that is decoded, or else their first with EEG."""
        readers = [reader for reader in self._interpreter.readers if reader.info.rows_of("eeg")]
        by_user: dict[str | None, str] = {}
        for reader in sorted(readers, key=lambda reader: reader.attention is None):
            by_user.setdefault(reader.user, reader.info.name)
        return list(by_user.values())

    def _gather(self, take_frames: Callable[[], FrameLog]) -> Step:
        # In this order, no sample can overtake a frame or a cue that came before it.
        packets = {source.info.name: source.read() for source in self._rig.sources}
        engine = self._rig.engine
        frames = take_frames() if engine is None else engine.read()
        posted = [self._posted.popleft() for _ in range(len(self._posted))]
        posted += [] if engine is None else engine.take_markers()
        posted += [m for source in self._rig.marker_sources for m in source.take_markers()]
        for marker in posted:
            if marker.kind == markers.TAG_NAMED:
                self._standing[marker.tag] = marker
            elif marker.kind == markers.MODEL:
                role = self._models[str(marker.name)].reads_expressions
                self._standing[marker.user, role] = marker
            elif marker.kind == markers.MODEL_DROPPED:
                self._standing.pop((marker.user, False), None)
            elif marker.kind == markers.SCHEDULE:
                self._standing[markers.SCHEDULE] = marker
        return Step(self._rig.clock.now(), packets, frames, tuple(posted))

    def _record(self, outcome: Outcome) -> None:
        if self.recorder is None:
            return
        try:
            for marker in outcome.step.markers:
                path = self.recorder.folder / str(marker.name)
                if marker.kind == markers.MODEL:
                    self._models[path.name].save(path)
                elif marker.kind == markers.SCHEDULE and marker.name is not None:
                    save_schedule(self._schedules[path.name], path)
            self.recorder.write(outcome.step, outcome.decided)
        except (DeviceError, OSError) as failure:
            # The recording ends here, or the last turn's failure to write would hide this one.
            recorder, self.recorder = self.recorder, None
            with suppress(DeviceError):
                recorder.close()
            if isinstance(failure, DeviceError):
                raise
            raise cannot_write(recorder.folder, failure) from failure

    def _new_interpreter(self) -> Interpreter:
        return Interpreter(self._streams, self._n_tags, self._settings, self._models.__getitem__)


def tell(notices: list[str]) -> None:
    """Warn of each notice, also of one that has been given before."""
    for notice in notices:
        warnings.warn_explicit(notice, FoveatagWarning, "foveatag", 0)
