"""Feeds an application the loop's outcomes, and puts its picture on the display."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from foveatag.apps.kit.app import App
from foveatag.apps.kit.canvas import AMBER, GRAY, NIGHT, WIDTH, Area, Canvas
from foveatag.apps.kit.simulated import SimulatedWearer, StandIn
from foveatag.events import Action
from foveatag.loop import Outcome
from foveatag.loop.scene import gaze_point
from foveatag.stimulus import Layers, build_layers

_PICTURES_A_SECOND, _UNSEEN_PICTURES_A_SECOND = 30, 0.5
_CAPTION_SECONDS = 4.0


class Showing:
    """One thread at a time may call it. `layers` is the latest picture, with its tags."""

    def __init__(
        self,
        app: App,
        stand_ins: Sequence[StandIn],
        on_action: Callable[[Action, float], None] | None,
    ) -> None:
        self._app, self._rig, self._on_action = app, app.setup.rig, on_action
        self._wearers = [each for each in stand_ins if isinstance(each, SimulatedWearer)]
        self.actions: list[Action] = []
        self.start = self._rig.clock.now()
        self._drawn_at = -math.inf
        canvas = self._draw()
        self._scale, self.layers = canvas.scale, self._tagged(canvas)
        for wearer in self._wearers:
            wearer.sights = {layer.name: gaze_point(layer) for layer in self.layers.tags}

    def take(self, outcomes: Sequence[Outcome]) -> None:
        app, stage = self._app, self._app.loop.stage
        if (pointer := stage.input.pointer) is not None:
            app.pointer = pointer[0] / self._scale, pointer[1] / self._scale
        for outcome in outcomes:
            self._note_actions(outcome)
            app.advance(outcome, outcome.step.time - self.start)
        for wearer in self._wearers:
            app.rehearse(wearer)
        rate = _PICTURES_A_SECOND if stage.display.screen.visible else _UNSEEN_PICTURES_A_SECOND
        if (slot := math.floor(app.time * rate)) > self._drawn_at:
            self._drawn_at = slot
            self.redraw()

    def redraw(self) -> None:
        pixels = self._draw().pixels
        if not np.array_equal(pixels, self.layers.background):
            self.layers = Layers(pixels, self.layers.tags)
            self._app.loop.update(self.layers)

    def _note_actions(self, outcome: Outcome) -> None:
        for action in outcome.actions:
            self.actions.append(action)
            if self._on_action is not None:
                self._on_action(action, self.start)

    def _draw(self) -> Canvas:
        canvas = Canvas(self._rig.size)
        self._app.draw(canvas)
        canvas.panel(Area(0, 0, WIDTH, 24), radius=0, opacity=0.8)
        canvas.text(self._app.title, 10, 12, 12)
        if self.actions and self.actions[-1].time > self.start + self._app.time - _CAPTION_SECONDS:
            canvas.text(f"▸ {self.actions[-1].name}", WIDTH / 2, 12, 11, GRAY, "m")
        if self._rig.simulated:
            canvas.panel(Area(WIDTH - 132, 4, 126, 16), AMBER, radius=8)
            canvas.text("SIMULATED SIGNALS", WIDTH - 69, 12, 10, NIGHT, "m")
        return canvas

    def _tagged(self, canvas: Canvas) -> Layers:
        tags, options = self._app.tags, self._app.options
        masks = [np.zeros(canvas.pixels.shape[:2], bool) for _ in tags]
        for mask, area in zip(masks, tags.values(), strict=True):
            mask[canvas.box(area).region] = True
        if not masks:
            return Layers(canvas.pixels)
        style = self._app.setup.stimulus.style
        return build_layers(
            canvas.pixels,
            masks,
            names=list(tags),
            geometry=options.geometry,
            style=style,
            seed=options.seed,
        )
