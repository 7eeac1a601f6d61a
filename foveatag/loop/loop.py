"""The loop as a program sees it: show something, let it flicker, and hear what comes of it."""

import math
from collections import deque
from collections.abc import Callable, Container, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Any, Self, TypeVar

from numpy.typing import ArrayLike

from foveatag.clock import VirtualClock
from foveatag.control import Dispatcher
from foveatag.control.outputs.choices import OutputLike
from foveatag.decoding import Model
from foveatag.decoding.checks import check_priors
from foveatag.errors import InputError
from foveatag.events import Action, Event
from foveatag.frames import FrameLog
from foveatag.loop import markers
from foveatag.loop.outages import OutageWatch
from foveatag.loop.outcome import Outcome
from foveatag.loop.pace import (
    TURN_SECONDS,
    TurnsBetweenFrames,
    TurnsOnAThread,
    gentle_interrupts,
)
from foveatag.loop.pipeline import Pipeline, tell
from foveatag.loop.rig import Rig
from foveatag.loop.scene import Scene
from foveatag.loop.settings import LoopSettings
from foveatag.loop.stage import Stage
from foveatag.loop.tag_stimulus import check_stimulus, schedule_for
from foveatag.stimulus import Layers, Schedule
from foveatag.support.cores import one_blas_thread

Result = TypeVar("Result")

PATIENCE_SECONDS = 60.0
_MOST_UNREAD_OUTCOMES = 3000
_MOST_OUTCOMES_A_FRAME = 8


class Loop:
    """Runs a rig. Use it in a `with` block, on the main thread.

    Frames are drawn while a program iterates over `events`, `actions` or `outcomes`, or waits.
    The body of such a `for` runs between two flips, so slow work belongs in `work` or an output.
    `outputs` adds functions or open outputs, by name, to those of the rules. During cued trials
    they get no actions, unless `actions_during_cues` is set, or `during_cues` of the rule.
    """

    def __init__(
        self,
        rig: Rig,
        scene: Scene | None = None,
        *,
        n_tags: int = 0,
        settings: LoopSettings | None = None,
        outputs: Mapping[str, OutputLike] | None = None,
        dry_run: bool = False,
        allow_flashing: bool = False,
        actions_during_cues: bool = False,
    ) -> None:
        self.rig, self.settings = rig, settings or LoopSettings()
        self.n_tags = max(n_tags, scene.schedule.n_tags if scene else 0)
        self.stopped = False
        """True after `stop`, Esc or Ctrl+C, or once every source has ended."""
        self.gave_up = False
        """True if it was stopped because the amplifier stayed away."""
        self.show_feedback = True
        self.patience_seconds = PATIENCE_SECONDS
        """How long a trial waits for an amplifier that has dropped out."""
        self.watches = {
            source.info.name: OutageWatch(source.info, self.settings.silence_seconds)
            for source in rig.sources
            if source.info.rows_of("eeg", "emg")
        }
        """The outages of each stream of EEG or EMG, by its name."""
        self._recording_is_locked = False
        self._model_is_checked = False
        self._unread: deque[Outcome] = deque(maxlen=_MOST_UNREAD_OUTCOMES)
        self._models: list[Model] = []
        self._followed: Schedule | None = None
        self._stage: Stage | None = None
        with ExitStack() as closing:
            all_outputs = {**self.settings.rules.outputs, **(outputs or {})}
            self.dispatcher = Dispatcher(all_outputs, dry_run=dry_run)
            closing.callback(lambda: tell(self.dispatcher.take_notices()))
            closing.callback(self.dispatcher.close)
            self._pipeline = Pipeline(
                rig,
                self.n_tags,
                self.settings,
                self.dispatcher,
                actions_during_cues=actions_during_cues or dry_run,
            )
            self._pipeline.listeners = tuple(self.watches.values())
            closing.callback(self._pipeline.stop_recording)
            if rig.display is not None:
                post = self._pipeline.post
                self._stage = Stage(
                    rig.display, rig.viewers, self.n_tags, post, allow_flashing=allow_flashing
                )
            if scene is not None:
                self.show(scene)
            self._closing = closing.pop_all()
        self._virtual = isinstance(rig.clock, VirtualClock)
        self._turns = (
            TurnsBetweenFrames(self._turn, rig.clock)
            if self._virtual
            else TurnsOnAThread(self._turn)
        )

    def __enter__(self) -> Self:
        self._closing.enter_context(one_blas_thread())
        self._closing.enter_context(gentle_interrupts(self.stop))
        return self

    def __exit__(self, *_: object) -> None:
        """End the run and save it. The rig stays open."""
        with self._closing:
            if self._stage is not None:
                self._stage.rest()
            self._turns.stop()

    # What is shown

    @property
    def stage(self) -> Stage:
        """The display's side of the loop: its `scene`, the user's `input`, and extra `marks`."""
        if self._stage is None:
            raise InputError("This loop has no display. Open its rig with a size.")
        return self._stage

    def show(self, scene: Scene) -> None:
        """Show another scene, at rest."""
        self.stage.set_scene(scene)

    def update(self, layers: Layers) -> None:
        """Swap the pixels at the next frame while the codes run on. Any thread may call this."""
        self.stage.upcoming = layers

    def cue(self, tag: int | str | None) -> None:
        """Ask the viewer to look at a tag. The next `flicker` is then a trial, until `rest`."""
        self.stage.cue(tag)

    def flicker(self) -> None:
        """Start the codes. On a real screen, the flash check and the notice come first."""
        scene = self._with_the_decoders_codes(self.stage.scene)
        if scene is not None and not (self._model_is_checked and scene.schedule is self._followed):
            for model in self._models:
                check_stimulus(model, scene.layers, scene.schedule)
            self._model_is_checked = True
        if not self.stopped:
            self.stage.flicker()
        if scene is not None and scene.schedule is not self._followed:
            self._followed = scene.schedule
            self._pipeline.follow(scene.schedule)

    def rest(self) -> None:
        """Stop the codes, and take any cue away."""
        self.stage.rest()

    # What is decided and kept. Any thread may call these.

    def use(self, model: Model, *, user: str | None = None) -> None:
        """Decode attention or expressions with this model from now on."""
        self._pipeline.use(model, user)
        self._models = self._models if model.reads_expressions else [model]
        self._model_is_checked = False

    @property
    def models(self) -> list[Model]:
        """The decoder of attention that is in use, if any."""
        return list(self._models)

    def set_priors(self, priors: ArrayLike | None, *, user: str | None = None) -> None:
        """Expect the tags in these proportions, as from a language model. None makes all alike."""
        now = self.rig.clock.now()
        for tag, chance in enumerate(check_priors(priors, self.n_tags)):
            weight = float(chance * self.n_tags)
            self._pipeline.post(Event(now, markers.PRIOR, value=weight, tag=tag, user=user))

    def stop_decoding(self, *, user: str | None = None) -> None:
        """Decode no attention until the next `use`, as while calibrating anew."""
        self.mark(markers.MODEL_DROPPED, user=user)
        self._models = []

    def mark(
        self,
        kind: str,
        name: str | None = None,
        value: float | None = None,
        *,
        user: str | None = None,
    ) -> None:
        """Add a marker, now. Kind "reading" tells the rules that `name` has `value`."""
        self._pipeline.post(Event(self.rig.clock.now(), kind, name, value, user=user))

    def listen(self, listener: Callable[[Outcome], None]) -> Callable[[], None]:
        """Have `listener` called with every outcome, off the render thread. Returns its undoing."""
        pipeline = self._pipeline
        pipeline.listeners += (listener,)

        def stop_listening() -> None:
            pipeline.listeners = tuple(each for each in pipeline.listeners if each != listener)

        return stop_listening

    def record(
        self, folder: str | Path, details: Mapping[str, Any] | None = None, *, locked: bool = False
    ) -> None:
        """Record to a new folder, with `details` such as seeds. Focus and baselines start anew.

        A `locked` recording lasts as long as the loop, whatever is clicked on the monitor.
        """
        self._pipeline.start_recording(folder, details or {})
        self._recording_is_locked = locked

    def stop_recording(self) -> None:
        if self._recording_is_locked:
            raise InputError("This run is recorded to its end. Press Esc in its window to end it.")
        self._pipeline.stop_recording()

    @property
    def eeg_watches(self) -> list[OutageWatch]:
        """Those of the `watches` without whose signal no trial can be decoded."""
        return [self.watches[name] for name in self._pipeline.eeg_streams()]

    @property
    def recording_folder(self) -> Path | None:
        recorder = self._pipeline.recorder
        return None if recorder is None else recorder.folder

    def stop(self) -> None:
        self.stopped = True

    # Letting time pass

    def outcomes(self, seconds: float = math.inf) -> Iterator[Outcome]:
        """Run for so long, but a frame at least, or until stopped. Yields each turn's outcome."""
        end = self.rig.clock.now() + seconds - 1e-6
        time_is_left = seconds > 0
        while time_is_left and not self.stopped:
            self._pass_a_frame()
            # A few at a time, or a slow reader would never let another frame be drawn.
            for _ in range(_MOST_OUTCOMES_A_FRAME):
                if self._unread:
                    yield self._unread.popleft()
            time_is_left = self.rig.clock.now() < end

    def events(self, seconds: float = math.inf) -> Iterator[Event]:
        """Run, and yield what is found in the signals: focus events, blinks and so on."""
        return (event for outcome in self.outcomes(seconds) for event in outcome.events)

    def actions(self, seconds: float = math.inf) -> Iterator[Action]:
        """Run, and yield the actions that the rules fire."""
        return (action for outcome in self.outcomes(seconds) for action in outcome.actions)

    def wait(self, seconds: float) -> None:
        for _ in self.outcomes(seconds):
            pass

    def wait_for_key(self, keys: Container[str], seconds: float = math.inf) -> str | None:
        """Run until one of these keys is pressed, and return it."""
        for outcome in self.outcomes(seconds):
            for marker in outcome.step.markers:
                if marker.kind == markers.KEY and str(marker.name) in keys:
                    return marker.name
        return None

    def work(self, job: Callable[[], Result]) -> Result:
        """Do something slow, such as fitting, while the frames and the samples keep coming."""
        if self._virtual:
            return job()
        with ThreadPoolExecutor(1) as helper:
            doing = helper.submit(job)
            while not doing.done() and not self.stopped:
                self._pass_a_frame()
            return doing.result()

    def _with_the_decoders_codes(self, scene: Scene | None) -> Scene | None:
        """Codes that nobody chose give way to those of a decoder with another bit rate."""
        if scene is None or not scene.default_codes:
            return scene
        shown = getattr(scene.schedule, "bit_rate", None)
        if any(getattr(model.decoder, "bit_rate", shown) != shown for model in self._models):
            schedule = schedule_for(self._models, scene.schedule.n_tags)
            scene = self.stage.scene = replace(scene, schedule=schedule)
        return scene

    def _pass_a_frame(self) -> None:
        if self._stage is None:
            self.rig.clock.sleep_until(self.rig.clock.now() + TURN_SECONDS)
        else:
            self._stage.present_frame()
            self.stopped |= self._stage.input.quit
        self._turns.tend()

    def _turn(self) -> None:
        stage = self._stage
        outcome = self._pipeline.turn(
            stage.take_frames if stage else lambda: FrameLog.empty(self.n_tags)
        )
        if stage is not None:
            confidence, focused = self._pipeline.feedback()
            stage.feedback = (
                (confidence, focused) if self.show_feedback else (0 * confidence, set())
            )
        self._unread.append(outcome)
        ended = [getattr(source, "finished", False) for source in self.rig.sources]
        if self.dispatcher.quit_requested or (ended and all(ended)):
            self.stop()
