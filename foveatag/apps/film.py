"""An interactive film: a script picks and steers the scenes of a video by the viewer's signals."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from foveatag.apps.kit import App, Area, Canvas, Setup
from foveatag.apps.kit.canvas import AMBER, GRAY, SLATE, WHITE, WIDTH
from foveatag.apps.kit.footage import chosen_footage, slideshow
from foveatag.apps.kit.wiring import every_processor
from foveatag.control import FilmPlayer, FilmStep, OnEvent, Rule, RuleSet, read_film_script
from foveatag.decoding.body import (
    EyeActivity,
    Processor,
    SkinConductance,
    SpectralParameter,
    Stress,
)
from foveatag.errors import InputError, unknown_name
from foveatag.loop import Act, Outcome

BUILT_IN_SCRIPT = Path(__file__).with_suffix(".toml")
PATIENCE_SECONDS = 3.0  # Every reading has come by then, if only as unknown.


class Film(App):
    title = "Film"
    takes = ("video", "script")
    needs: Sequence[Processor] = (
        SkinConductance(),
        EyeActivity(),
        Stress(),
        SpectralParameter(name="level"),
    )
    scripts = ((Act(8, "startle"), Act(13, "blink"), Act(16, "relax", 12)),)

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.script = read_film_script(self.options.script or BUILT_IN_SCRIPT)
        if self.options.script is not None:
            self.needs = every_processor(setup)
        self.footage = chosen_footage(setup) or slideshow()
        self.n_frames = self.footage.n_frames or 0
        if self.script.n_frames > self.n_frames:
            raise InputError(
                f"The script plays {self.script.n_frames} frames, but the video has "
                f"{self.n_frames}. Give a --script that was written for this --video."
            )
        self.player = FilmPlayer(self.script)
        self.step: FilmStep | None = None
        self.cues = [action for scene in self.script.scenes for action in scene.actions]
        self.heard: set[str] = set()
        self.played: list[str] = []

    def rules(self) -> RuleSet:
        """The script's actions pass through rules, so that they are recorded and replayed."""
        rules = [
            Rule(name=f"film cue {index}", on=OnEvent(kind=f"film cue {index}"), actions=(cue,))
            for index, cue in enumerate(self.cues)
        ]
        return RuleSet(rules=tuple(rules), outputs=self.script.outputs)

    def update(self, outcome: Outcome, seconds: float) -> None:
        if self.step and self.step.finished:
            return self.loop.stop()
        events = [*outcome.step.markers, *outcome.events]
        self.step = self.player.update(outcome.step.time, events, outcome.readings)
        if self.step.scene and [self.step.scene] != self.played[-1:]:
            self.played.append(self.step.scene)
            self.loop.mark("scene", self.step.scene)
        for action in self.step.actions:
            fired = [cue.fire(action.time, action.event) for cue in self.cues]
            scene = action.event.name if action.event else None
            self.loop.mark(f"film cue {fired.index(action)}", scene)
        return self._check_readings(outcome)

    def finish(self) -> dict[str, Any]:
        return {"scenes": self.played}

    def _check_readings(self, outcome: Outcome) -> None:
        """A film that waits for a reading that never comes would only seem to hang."""
        self.heard.update(reading.name.casefold() for reading in outcome.readings)
        if self.time > PATIENCE_SECONDS and self.heard:
            for name in set(self.player.readings_needed) - self.heard:
                error = unknown_name("reading", name, sorted(self.heard))
                raise InputError(f"The source cannot give what the script reads. {error}")

    def draw(self, canvas: Canvas) -> None:
        frame = self.step.frame if self.step else 0
        canvas.photo(self.footage.frame(frame))
        canvas.panel(Area(0, 316, WIDTH, 44), radius=0, opacity=0.75)
        if self.step:
            canvas.text(self.step.scene or f"{self.step.set}: waiting for you", 14, 331, 12)
        values = [(name, self.number(name)) for name in self.player.readings_needed]
        shown = [f"{name} {value:.3g}" for name, value in values if value is not None]
        canvas.text("   ".join(shown[:4]), WIDTH - 14, 331, 10, GRAY, "r")
        per_frame = (WIDTH - 28) / self.n_frames
        canvas.panel(Area(14, 346, WIDTH - 28, 4), SLATE)
        for scene in self.script.scenes:
            first, last = sorted(scene.frames)
            area = Area(14 + first * per_frame, 346, (last - first) * per_frame, 4)
            canvas.panel(area, AMBER if first <= frame <= last else GRAY)
        canvas.oval(14 + frame * per_frame, 348, 5, 5, WHITE)
