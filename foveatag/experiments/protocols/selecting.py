"""An experiment on tags: calibration, blocks of cued trials, and free selection."""

import warnings
from collections.abc import Mapping
from functools import partial
from pathlib import Path

import numpy as np

from foveatag.decoding import Model
from foveatag.errors import FoveatagWarning, InputError
from foveatag.experiments.protocols import prompts, saved
from foveatag.experiments.protocols.free_selection import SELECTED as SELECTED
from foveatag.experiments.protocols.free_selection import select_freely, show_selection
from foveatag.experiments.protocols.participants import Participant
from foveatag.experiments.protocols.planning import plan_blocks as plan_blocks
from foveatag.experiments.protocols.protocol import Blocks, CalibrationStage, Protocol
from foveatag.experiments.protocols.results import RunResult
from foveatag.experiments.protocols.scenes import with_caption
from foveatag.experiments.protocols.spelling import typed_text as typed_text
from foveatag.loop import Loop, markers
from foveatag.loop.calibration import Calibration, calibrate, decoder_for, eeg_stream
from foveatag.loop.cued_trials import TAIL_SECONDS, present_trial
from foveatag.loop.scene import Scene
from foveatag.stimulus import FlickerSchedule
from foveatag.support.progress import with_progress

_LETTERS_AHEAD = 12


class Session:
    """Takes a viewer through a protocol. Each condition is calibrated just before its first use.

    What a `resumed` run has finished is not done again. Calibration starts from `earlier`.
    """

    def __init__(
        self,
        loop: Loop,
        protocol: Protocol,
        scenes: Mapping[str, Scene],
        model: Model | None,
        *,
        participant: Participant | None = None,
        resumed: RunResult | None = None,
        earlier: Model | None = None,
    ) -> None:
        self._loop, self._protocol, self._scenes, self._resumed = loop, protocol, scenes, resumed
        self._has_model, self._earlier = model is not None, earlier
        self._info = eeg_stream(loop, None)
        self.calibrations = dict(resumed.reusable) if resumed and model is None else {}
        self.model_files: dict[str, Path] = {}
        for calibration in self.calibrations.values():
            calibration.model.rows_of(self._info)  # Another amplifier is refused before the start.
        if model is not None:
            loop.use(model)
        names = {condition: scene.names for condition, scene in scenes.items()}
        self._plan = plan_blocks(protocol, names, participant)
        self._rng = np.random.default_rng([protocol.seed, 1])
        self._condition: str | None = None

    def run(self) -> bool:
        """Whether it got to the end. Esc is a proper end to free selection."""
        loop, protocol = self._loop, self._protocol
        if protocol.blocks is not None:
            self._run_blocks(protocol.blocks)
        for condition in self._scenes if not self._plan else ():
            self._enter(condition)
        if loop.stopped:
            return False
        if protocol.free is not None:
            first, scene = next(iter(self._scenes.items()))
            prompts.instruct(loop, protocol.free.instructions)
            self._enter(first)
            save = self._save_text if protocol.is_keyboard else None
            so_far = self._resumed.scorer.selections if self._resumed else []
            select_freely(loop, scene, protocol.free, self._rng, save_text=save, earlier=so_far)
        return True

    def _run_blocks(self, blocks: Blocks) -> None:
        done = self._resumed.scorer.trials_by_block if self._resumed else {}
        waiting = [
            (number, condition, cues)
            for number, (condition, cues) in enumerate(self._plan, start=1)
            if len(done.get(number, ())) < len(cues)
        ]
        for number, condition, cues in with_progress(waiting, "Blocks"):
            if number > waiting[0][0]:
                text = f"Rest. Next is block {number} of {len(self._plan)}."
                prompts.count_down(self._loop, text, blocks.rest_seconds)
            self._enter(condition)
            if not self._loop.stopped:
                self._run_block(blocks, number, condition, cues)

    def _enter(self, condition: str) -> None:
        """Show a condition, with its decoder at work."""
        loop, scene = self._loop, self._scenes[condition]
        if loop.stopped:
            return
        loop.show(scene)
        # Objects lie on one another, so a frame alone may not tell which is meant.
        has_names = self._protocol.version > 1 and self._protocol.tag_sets[condition].picture
        loop.stage.on_cue = partial(self._name_cue, scene) if has_names else None
        if condition == self._condition:
            return
        self._condition = condition
        loop.mark(markers.CONDITION, condition)
        if self._has_model:
            return
        if condition in self.calibrations:
            loop.use(self.calibrations[condition].model)
        elif self._protocol.calibration is not None:
            self._calibrate(self._protocol.calibration, condition)
        elif isinstance(scene.schedule, FlickerSchedule):
            info = self._info
            untrained = decoder_for(scene.schedule, info.sfreq)  # Frequencies need no training.
            channels = tuple(info.channel_names[row] for row in info.rows_of("eeg"))
            loop.use(Model(untrained, channels, info.sfreq))
        else:
            loop.stop_decoding()

    def _name_cue(self, scene: Scene, name: str | None) -> None:
        self._loop.update(with_caption(scene, f"Look at: {name}"))

    def _calibrate(self, stage: CalibrationStage, condition: str) -> None:
        loop, scene = self._loop, self._scenes[condition]
        while not loop.stopped:
            loop.update(with_caption(scene, "Calibrating"))
            try:
                calibration = calibrate(
                    loop,
                    n_trials=stage.trials,
                    seconds=stage.seconds,
                    cue_seconds=stage.cue_seconds,
                    stop_early=stage.stop_early,
                    seed=int(self._rng.integers(2**32)),
                    earlier=self._earlier,
                )
            except InputError:
                if not loop.stopped:  # Stopping before there is enough to fit is no mistake.
                    raise
                break
            self._keep(calibration, condition, whole=not loop.stopped)
            if not prompts.wants_another_calibration(loop, calibration):
                self._warn_if_poor(calibration)
                break
        loop.show(scene)

    def _keep(self, calibration: Calibration, condition: str, *, whole: bool) -> None:
        self.calibrations[condition] = calibration
        if (folder := self._loop.recording_folder) is not None:
            path = folder / saved.decoder_name(condition, list(self._scenes))
            saved.save_calibration(calibration, path, whole=whole)
            self.model_files[condition] = path

    def _save_text(self, text: str) -> None:
        if (folder := self._loop.recording_folder) is not None:
            saved.save_text(text, folder / saved.TEXT_FILE)

    def _warn_if_poor(self, calibration: Calibration) -> None:
        """Said now, so that nobody sits through a run that cannot work."""
        goes_on = (self._protocol.blocks or self._protocol.free) and not self._loop.stopped
        if calibration.grade == "poor" and goes_on:
            advice = " ".join(calibration.advice)
            message = f"The calibration is poor, and the run goes on. Esc ends it. {advice}"
            warnings.warn(message, FoveatagWarning, stacklevel=1)

    def _run_block(self, blocks: Blocks, number: int, condition: str, cues: list[int]) -> None:
        loop, scene = self._loop, self._scenes[condition]
        loop.show_feedback = blocks.feedback
        loop.mark(markers.BLOCK_START, condition, number)
        for count, tag in enumerate(cues):
            if blocks.copy_text:
                loop.update(with_caption(scene, _copy_caption(scene, cues, count)))
            chosen = present_trial(
                loop,
                tag,
                seconds=blocks.seconds,
                cue_seconds=blocks.cue_seconds,
                stop_early=blocks.stop_early,
            )
            if blocks.feedback and chosen is not None and chosen.tag is not None:
                show_selection(loop, scene, chosen.tag)
        loop.wait(TAIL_SECONDS)
        loop.mark(markers.BLOCK_STOP, condition, number)
        loop.show_feedback = True
        if blocks.comfort:
            prompts.ask_comfort(loop, condition)


def _copy_caption(scene: Scene, cues: list[int], count: int) -> str:
    """The text to copy, with brackets round the key whose turn it is."""
    done, now, later = (
        typed_text(scene.names[tag] for tag in tags)
        for tags in (cues[:count], cues[count : count + 1], cues[count + 1 :])
    )
    return f"{done}[{now}]{later[:_LETTERS_AHEAD]}"
