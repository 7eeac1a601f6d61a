"""The demo's two runs: a simulated viewer, and recordings of a real one."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from foveatag.acquisition import Trials, load_thielen2021
from foveatag.control import Do, OnLook, Rule, RuleSet
from foveatag.decoding import CodeDecoder, Model
from foveatag.display import FrameTiming, confidence_marks, draw_text
from foveatag.display.cards import CARD_COLOUR
from foveatag.errors import FoveatagError
from foveatag.events import Action
from foveatag.experiments.demo.recorded_viewer import RecordedViewer
from foveatag.experiments.demo.scene import DemoPhoto
from foveatag.loop import Loop, LoopSettings
from foveatag.loop.calibration import calibrate
from foveatag.loop.cued_trials import TrialResult, TrialScorer, present_trial, shuffled_cues
from foveatag.loop.rig import Rig, open_rig
from foveatag.loop.scene import Scene, codes_for
from foveatag.stimulus import CodeSchedule, ViewingGeometry, Visibility, measure_visibility
from foveatag.stimulus.codes.families import DEFAULT_BIT_RATE, DEFAULT_FAMILY
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY
from foveatag.stimulus.style import DEFAULT_STYLE, StimulusStyle
from foveatag.support.progress import with_progress

SIZE = (960, 680)
CAPTION_HEIGHT = 40
ERROR_RATE = 0.01
CUE_SECONDS = SHOWN_SECONDS = 0.5
LONGEST_TRIAL_SECONDS = 6.3
MIN_SIMULATED_TAGS, N_SIMULATED_TRIALS = 4, 12
RECORDED_BIT_RATE = 60.0
FOR_RECORDED_CODES = StimulusStyle(strength=45)
"""The recorded codes are quick for fine detail. A stronger texture partly makes up for that."""
FREE_PLAY_SECONDS = 30.0

SETTINGS = LoopSettings(
    error_rate=ERROR_RATE,
    rules=RuleSet(
        rules=(
            Rule(
                name="select on a look", on=OnLook(), actions=(Do(name="select"),), during_cues=True
            ),
        )
    ),
)


@dataclass(frozen=True, eq=False)
class DemoResult:
    """`caveat` says where the EEG came from, and `training` what the decoder learnt from."""

    scene: Scene
    model: Model
    trials: list[TrialResult]
    actions: list[Action]
    renderer: str
    timing: FrameTiming
    on_screen: bool
    caveat: str
    training: str

    @cached_property
    def visibility(self) -> Visibility:
        return measure_visibility(self.scene.layers, self.scene.schedule, self.scene.geometry)


def run_demo(
    *,
    subject: int | None = None,
    picture: Path | None = None,
    headless: bool = False,
    seed: int = 0,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    display: int = 0,
) -> DemoResult:
    """Run the demo on a `subject` of Thielen 2021, or on the simulated viewer if that is None."""
    photo = DemoPhoto(picture)
    recorded = None if subject is None else load_thielen2021(subject)
    sources = [] if recorded else "simulated"
    with open_rig(
        sources, size=SIZE, headless=headless, seed=seed, geometry=geometry, display=display
    ) as rig:
        room = (rig.size[0], rig.size[1] - CAPTION_HEIGHT)
        min_tags = MIN_SIMULATED_TAGS if recorded is None else len(np.asarray(recorded.codes))
        style = DEFAULT_STYLE if recorded is None else FOR_RECORDED_CODES
        layers = photo.tag(room, min_tags=min_tags, geometry=geometry, style=style, seed=seed)
        if recorded is None:
            codes = codes_for(
                layers.tags, family=DEFAULT_FAMILY, bit_rate=DEFAULT_BIT_RATE, seed=seed
            )
            schedule = CodeSchedule(codes, DEFAULT_BIT_RATE)
        else:
            schedule = CodeSchedule(np.asarray(recorded.codes), RECORDED_BIT_RATE)
        scene = Scene(layers, schedule, geometry)
        if recorded is None:
            return _Demo(rig, scene).simulate(seed)
        return _Demo(rig, scene).play(recorded)


class _Demo:
    def __init__(self, rig: Rig, scene: Scene) -> None:
        self._rig, self._scene = rig, scene
        self._scorer = TrialScorer()
        self._actions: list[Action] = []

    def simulate(self, seed: int) -> DemoResult:
        with self._open_loop() as loop:
            self._say(loop, "Simulated viewer: calibrating")
            calibration = calibrate(loop, cue_seconds=CUE_SECONDS, seed=seed)
            stop_scoring = loop.listen(self._scorer)
            rng = np.random.default_rng(seed + 1)
            cues = shuffled_cues(list(self._scene.names), N_SIMULATED_TRIALS, rng)
            for tag in with_progress(cues, "Selecting"):
                self._say(loop, f"Simulated viewer, looking at: {self._scene.names[tag]}")
                self._run_trial(loop, tag)
            loop.wait(CUE_SECONDS)
            stop_scoring()
            if loop.stage.display.screen.visible:
                self._play_freely(loop)
        return self._result(
            loop,
            calibration.model,
            "The EEG is simulated. A model of a viewer saw only the rendered pixels round its gaze "
            "point. This shows that the parts work together, not how well they work on people.",
            f"{calibration.n_trials} cued trials of 3 s",
        )

    def play(self, recorded: Trials) -> DemoResult:
        unseen = recorded.groups == recorded.groups.max()
        decoder = CodeDecoder(np.asarray(recorded.codes), sfreq=recorded.sfreq)
        decoder.fit(recorded.X[~unseen], recorded.y[~unseen])
        model = Model(decoder, recorded.channels, recorded.sfreq)
        viewer = RecordedViewer(recorded, self._rig.clock)
        self._rig.sources.append(viewer)
        with self._open_loop() as loop:
            loop.use(model)
            loop.listen(self._scorer)
            loop.stage.on_onset = viewer.start
            block = list(zip(recorded.X[unseen], recorded.y[unseen].tolist(), strict=True))
            for eeg, tag in with_progress(block, "Selecting"):
                name = self._scene.names[tag]
                self._say(
                    loop, f"Recorded EEG (plain flicker, not this picture) for the code on: {name}"
                )
                viewer.prepare(eeg)
                self._run_trial(loop, tag)
            loop.wait(CUE_SECONDS)
        return self._result(
            loop,
            model,
            f"The EEG is real ({recorded.name}, doi:10.1088/1741-2552/abecef), but this person "
            "viewed plain flicker, not this picture. Their 20 codes were put on the picture, "
            "and their EEG was played in step with its frames. Those codes are quicker than the "
            "default ones, which makes the texture less visible, so its strength is raised "
            f"to {FOR_RECORDED_CODES.strength:g}.",
            f"four blocks ({np.count_nonzero(~unseen)} trials), and tested on the fifth",
        )

    def _open_loop(self) -> Loop:
        return Loop(self._rig, self._scene, settings=SETTINGS, outputs={"demo": self._note_action})

    def _note_action(self, item: object) -> None:
        if isinstance(item, Action):
            self._actions.append(item)

    def _run_trial(self, loop: Loop, tag: int) -> None:
        chosen = present_trial(loop, tag, seconds=LONGEST_TRIAL_SECONDS, cue_seconds=CUE_SECONDS)
        if chosen is not None and chosen.tag is not None:
            loop.stage.marks = confidence_marks(self._scene.layer(chosen.tag), 1.0, confirmed=True)
            loop.wait(SHOWN_SECONDS)
            loop.stage.marks = ()

    def _play_freely(self, loop: Loop) -> None:
        self._say(loop, "Your turn: the mouse is the simulated viewer's gaze. Esc ends.")
        loop.flicker()
        for action in loop.actions(FREE_PLAY_SECONDS):
            self._say(loop, f"Selected: {action.event and action.event.name}. Esc ends.")

    def _say(self, loop: Loop, caption: str) -> None:
        photo = self._scene.layers.background
        bar = np.full((CAPTION_HEIGHT, photo.shape[1], 3), CARD_COLOUR, np.uint8)
        draw_text(bar, caption, (photo.shape[1] / 2, CAPTION_HEIGHT / 2))
        loop.update(replace(self._scene.layers, background=np.vstack([photo, bar])))

    def _result(self, loop: Loop, model: Model, caveat: str, training: str) -> DemoResult:
        trials = [trial for trial in self._scorer.trials if trial.chosen is not None]
        if not trials:
            raise FoveatagError("The demo was stopped before its first selection.")
        display = loop.stage.display
        return DemoResult(
            scene=self._scene,
            model=model,
            trials=trials,
            actions=[action for action in self._actions if action.time > trials[0].start],
            renderer=display.screen.renderer.name,
            timing=display.timing,
            on_screen=display.screen.visible,
            caveat=caveat,
            training=training,
        )
