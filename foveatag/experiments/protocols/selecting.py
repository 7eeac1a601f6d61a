"""An experiment on tags: calibration, blocks of cued trials, and free selection."""

import warnings
from collections.abc import Iterator, Mapping

import numpy as np

from foveatag.decoding import Model
from foveatag.display import confidence_marks
from foveatag.errors import FoveatagWarning, InputError
from foveatag.experiments import cued_trials
from foveatag.experiments.calibration import Calibration, calibrate, decoder_for, eeg_stream
from foveatag.experiments.cued_trials import TAIL_SECONDS
from foveatag.experiments.loop import Loop
from foveatag.experiments.protocols import prompts
from foveatag.experiments.protocols.protocol import (
    Blocks,
    CalibrationStage,
    FreeSelection,
    Protocol,
)
from foveatag.experiments.protocols.scenes import with_caption
from foveatag.experiments.scene import Scene, gaze_point
from foveatag.progress import with_progress
from foveatag.stimulus import FlickerSchedule

SELECTED = "selected"
"""The viewer freely selected the tag `name`."""

SHOWN_SECONDS = 0.5
_N_RANDOM_SELECTIONS = 3


def plan_blocks(protocol: Protocol, tags: list[int]) -> list[tuple[str, list[int]]]:
    """Each block's condition and cues. The seed alone decides them."""
    blocks, names = protocol.blocks, list(protocol.stimuli)
    if blocks is None:
        return []
    rng = np.random.default_rng(protocol.seed)
    cues = {
        name: iter(cued_trials.shuffled_cues(tags, blocks.repeats * blocks.trials, rng))
        for name in names
    }
    order: list[str] = []
    for _ in range(blocks.repeats):
        shuffled = [names[place] for place in rng.permutation(len(names))]
        order += shuffled if blocks.order == "shuffled" else names
    return [(name, [next(cues[name]) for _ in range(blocks.trials)]) for name in order]


def typed_text(selections: list[str]) -> str:
    """What these keys write. Keys named space, delete and enter do as they say."""
    pieces: list[str] = []
    for key in selections:
        if key.lower() == "delete":
            del pieces[-1:]
        elif key.lower() != "enter":
            pieces.append(" " if key.lower() == "space" else key)
    return "".join(pieces)


class Session:
    """Takes a viewer through a protocol. Each condition is calibrated just before its first use."""

    def __init__(
        self, loop: Loop, protocol: Protocol, scenes: Mapping[str, Scene], model: Model | None
    ) -> None:
        self.calibrations: dict[str, Calibration] = {}
        self._loop, self._protocol, self._scenes = loop, protocol, scenes
        self._has_model = model is not None
        info = eeg_stream(loop, None)
        self._channels = tuple(info.channel_names[row] for row in info.rows_of("eeg"))
        self._sfreq = info.sfreq
        if model is not None:
            loop.use(model)
        self._rng = np.random.default_rng([protocol.seed, 1])
        self._condition: str | None = None

    def run(self) -> bool:
        """Whether it got to the end. Esc is a proper end to free selection."""
        loop, protocol = self._loop, self._protocol
        first = next(iter(self._scenes))
        plan = plan_blocks(protocol, list(self._scenes[first].names))
        for number, (condition, cues) in enumerate(with_progress(plan, "Blocks"), start=1):
            if protocol.blocks is not None and not loop.stopped:
                if number > 1:
                    text = f"Rest. Next is block {number} of {len(plan)}."
                    prompts.count_down(loop, text, protocol.blocks.rest_seconds)
                self._run_block(protocol.blocks, number, condition, cues)
        for condition in self._scenes if not plan else ():
            self._enter(condition)
        if loop.stopped:
            return False
        if protocol.free is not None:
            prompts.instruct(loop, protocol.free.instructions)
            self._enter(first)
            self._select_freely(protocol.free, self._scenes[first])
        return True

    def _enter(self, condition: str) -> None:
        """Show a condition, with its decoder at work."""
        loop, scene = self._loop, self._scenes[condition]
        if loop.stopped:
            return
        loop.show(scene)
        if condition == self._condition:
            return
        self._condition = condition
        loop.mark(cued_trials.CONDITION, condition)
        if self._has_model:
            return
        if condition in self.calibrations:
            loop.use(self.calibrations[condition].model)
        elif self._protocol.calibration is not None:
            self._calibrate(self._protocol.calibration, condition)
        elif isinstance(scene.schedule, FlickerSchedule):
            untrained = decoder_for(scene.schedule, self._sfreq)  # Frequencies need no training.
            loop.use(Model(untrained, self._channels, self._sfreq))
        else:
            loop.stop_decoding()

    def _calibrate(self, stage: CalibrationStage, condition: str) -> None:
        loop = self._loop
        loop.update(with_caption(self._scenes[condition], "Calibrating"))
        try:
            self.calibrations[condition] = calibrate(
                loop,
                n_trials=stage.trials,
                seconds=stage.seconds,
                cue_seconds=stage.cue_seconds,
                stop_early=stage.stop_early,
                seed=int(self._rng.integers(2**32)),
            )
        except InputError:
            if not loop.stopped:  # Stopping before there is enough to fit is no mistake.
                raise
        else:
            self._warn_if_poor(self.calibrations[condition])
        loop.show(self._scenes[condition])

    def _warn_if_poor(self, calibration: Calibration) -> None:
        """Said now, so that nobody sits through a run that cannot work."""
        goes_on = (self._protocol.blocks or self._protocol.free) and not self._loop.stopped
        if calibration.grade == "poor" and goes_on:
            advice = " ".join(calibration.advice)
            message = f"The calibration is poor, and the run goes on. Esc ends it. {advice}"
            warnings.warn(message, FoveatagWarning, stacklevel=1)

    def _run_block(self, blocks: Blocks, number: int, condition: str, cues: list[int]) -> None:
        loop = self._loop
        self._enter(condition)
        if loop.stopped:
            return
        loop.show_feedback = blocks.feedback
        loop.mark(cued_trials.BLOCK_START, condition, number)
        for tag in cues:
            chosen = cued_trials.present_trial(
                loop,
                tag,
                seconds=blocks.seconds,
                cue_seconds=blocks.cue_seconds,
                stop_early=blocks.stop_early,
            )
            if blocks.feedback and chosen is not None and chosen.tag is not None:
                self._confirm(self._scenes[condition], chosen.tag)
        loop.wait(TAIL_SECONDS)
        loop.mark(cued_trials.BLOCK_STOP, condition, number)
        loop.show_feedback = True
        if blocks.comfort:
            prompts.ask_comfort(loop, condition)

    def _select_freely(self, free: FreeSelection, scene: Scene) -> None:
        """Until time is up, enter is selected, or a simulated viewer with no mouse is done."""
        loop, selections = self._loop, list[str]()
        end, looks = loop.rig.clock.now() + free.seconds, self._simulated_looks(free, scene)
        is_keyboard = self._protocol.tags is not None and self._protocol.tags.keys is not None
        while True:
            caption = f"{typed_text(selections)}_" if is_keyboard else "".join(selections[-1:])
            loop.update(with_caption(scene, caption))
            gaze = next(looks, None)
            for viewer in loop.rig.viewers:
                viewer.gaze = gaze
            loop.wait(SHOWN_SECONDS)
            if loop.rig.viewers and gaze is None and not prompts.has_viewer(loop):
                return
            if (tag := self._await_selection(end - loop.rig.clock.now())) is None:
                return
            selections.append(scene.names[tag])
            loop.mark(SELECTED, selections[-1])
            self._confirm(scene, tag)
            if selections[-1].lower() == "enter":
                return

    def _await_selection(self, seconds: float) -> int | None:
        loop = self._loop
        loop.flicker()
        onset = loop.rig.clock.now()
        triggered = (
            e.tag for e in loop.events(seconds) if e.kind == "triggered" and e.time > onset
        )
        tag = next(triggered, None)
        loop.rest()
        return tag

    def _simulated_looks(self, free: FreeSelection, scene: Scene) -> Iterator[tuple[float, float]]:
        at_random = self._rng.choice(list(scene.names), _N_RANDOM_SELECTIONS).tolist()
        return (gaze_point(scene.layer(tag)) for tag in free.simulated_keys or at_random)

    def _confirm(self, scene: Scene, tag: int) -> None:
        self._loop.stage.marks = confidence_marks(scene.layer(tag), 1.0, confirmed=True)
        self._loop.wait(SHOWN_SECONDS)
        self._loop.stage.marks = ()
