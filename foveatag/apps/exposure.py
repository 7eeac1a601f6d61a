"""Graded exposure: spiders grow in number, size and speed while the viewer stays calm.

They retreat as arousal rises, never pass the operator's limits, and are gone for good at the stop
key. The video is darkened away from the gaze. This shows a method, and is no treatment.
"""

import math
import re
from typing import Any

import numpy as np

from foveatag.apps.kit import App, Area, Canvas, Setup, SimulatedWearer
from foveatag.apps.kit.canvas import AMBER, GREEN, HEIGHT, RED, WIDTH
from foveatag.apps.kit.footage import chosen_footage, slideshow
from foveatag.apps.kit.gaze import EyeTracker, HeatMap, Point, darken_away_from
from foveatag.control import Do, Dwell, OnEvent, OnValue, Rule, RuleSet
from foveatag.decoding.body import SkinConductance
from foveatag.errors import InputError
from foveatag.events import Action
from foveatag.loop import Act, Outcome
from foveatag.segmentation import write_picture

CALM, TOO_AROUSED = 0.5, 0.85  # The arousal at which the grade may reach 1, and is 0.
RISE, FALL = 0.07, 0.4  # Of the full grade, a second.
BLACK = (22, 16, 14)


class Exposure(App):
    title = "Exposure"
    takes = ("video", "gaze", "max_sprites", "max_size", "max_speed", "stop_key", "out")
    needs = (SkinConductance(),)
    scripts = ((Act(13, "startle"),),)

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.stop_key = self.options.stop_key.lower()
        if not re.fullmatch(r"[a-z0-9]|f[1-9]|space|return|backspace|tab", self.stop_key):
            raise InputError(
                f"The stop key cannot be {self.stop_key!r}. Choose a letter, a digit, f1 to f9, "
                "space, return, backspace or tab."
            )
        self.footage = chosen_footage(setup) or slideshow(["coffee"])
        self.tracker = EyeTracker(self.options.gaze, setup) if self.options.gaze else None
        self.heat_map = HeatMap()
        self.gaze: Point | None = None
        self.simulated_gaze: Point | None = None
        self.grade, self.highest_grade, self.is_stopped = 0.0, 0.0, False
        self.random = np.random.default_rng(self.options.seed)
        self.places = self.random.random((self.options.max_sprites, 2)) * (WIDTH, HEIGHT)
        self.headings = self.random.uniform(0, 2 * np.pi, self.options.max_sprites)

    def rules(self) -> RuleSet:
        stop = (Do(name="stop"),)
        return RuleSet(
            rules=(
                Rule(name="stop key", on=OnEvent(kind="key", name=self.stop_key), actions=stop),
                Rule(
                    name="too much",
                    on=OnValue(reading="arousal", min=TOO_AROUSED),
                    gates=(Dwell(seconds=10),),
                    actions=stop,
                ),
                Rule(
                    name="aroused",
                    on=OnValue(reading="arousal", min=0.7),
                    actions=(Do(name="ease_off"),),
                ),
            )
        )

    def rehearse(self, wearer: SimulatedWearer) -> None:
        super().rehearse(wearer)
        x, y = self.places[int(self.time / 3) % max(1, self._count())] / (WIDTH, HEIGHT)
        self.simulated_gaze = float(x), float(y)

    def act(self, action: Action) -> None:
        self.is_stopped |= action.name == "stop"

    def update(self, outcome: Outcome, seconds: float) -> None:
        # Rules fire nothing while the amplifier is lost, and the key must work then too.
        keys = [marker.name for marker in outcome.step.markers if marker.kind == "key"]
        self.is_stopped |= self.stop_key in keys
        arousal = self.number("arousal")
        wanted = 0.0 if arousal is None else np.interp(arousal, (CALM, TOO_AROUSED), (1, 0))
        change = float(np.clip(wanted - self.grade, -FALL * seconds, RISE * seconds))
        self.grade = 0.0 if self.is_stopped else self.grade + change
        self.highest_grade = max(self.highest_grade, self.grade)
        self.tell("grade", round(self.grade, 2))

        self.headings += self.random.normal(0, math.sqrt(seconds), len(self.headings))
        stride = self.grade * self.options.max_speed * HEIGHT * seconds
        self.places += stride * np.column_stack([np.cos(self.headings), np.sin(self.headings)])
        self.places %= (WIDTH, HEIGHT)

        self.gaze = self._find_gaze()
        if self.gaze is not None:
            self.heat_map.add(self.gaze, seconds)
        for name, share in zip(("gaze_x", "gaze_y"), self.gaze or (None, None), strict=True):
            self.tell(name, share and round(share, 2))

    def finish(self) -> dict[str, Any]:
        if self.heat_map.seconds.any() and (path := self.setup.new_file("heat_map.png")):
            canvas = Canvas((2 * WIDTH, 2 * HEIGHT))
            canvas.photo(self.footage.at(self.time))
            write_picture(path, self.heat_map.over(canvas.pixels))
        return {
            "highest_grade": round(self.highest_grade, 2),
            "sprites": self._count(),
            "stopped": self.is_stopped,
        }

    def _find_gaze(self) -> Point | None:
        if self.tracker is not None:
            return self.tracker.read()
        if self.pointer is None or self.pointer == (0, 0):  # The mouse has not come in yet.
            return self.simulated_gaze
        x, y = self.pointer[0] / WIDTH, self.pointer[1] / HEIGHT
        return (x, y) if 0 <= x <= 1 and 0 <= y <= 1 else None

    def _count(self) -> int:
        return round(self.grade * self.options.max_sprites)

    def draw(self, canvas: Canvas) -> None:
        canvas.photo(self.footage.at(self.time))
        inset = self.heat_map.over(np.ascontiguousarray(canvas.pixels[::4, ::4]))
        size = self.options.max_size * HEIGHT * (0.3 + 0.7 * self.grade)
        for index in range(self._count()):
            self._draw_spider(canvas, complex(*self.places[index]), self.headings[index], size)
        if self.gaze is not None and not self.is_stopped:
            darken_away_from(self.gaze, canvas.pixels)
        canvas.panel(Area(10, 282, 496, 68), opacity=0.8)
        canvas.photo(inset, Area(512, 282, 120, 68))
        canvas.meter(Area(22, 310, 220, 8), self.number("arousal"), RED, "Arousal")
        label = f"Grade: {self._count()} of at most {self.options.max_sprites} spiders"
        canvas.meter(Area(270, 310, 220, 8), self.grade, AMBER, label)
        if self.is_stopped:
            canvas.text("Stopped. They will not come back.", 22, 335, 11, GREEN)
        else:
            canvas.text(f"Press {self.stop_key} to stop", 22, 335, 11)

    def _draw_spider(self, canvas: Canvas, place: complex, heading: float, size: float) -> None:
        """Points are complex numbers, so that a product turns them. The legs span `size`."""

        def seen(points: Any) -> np.ndarray:
            turned = place + size / 2 * np.exp(1j * heading) * np.asarray(points)
            return np.column_stack([turned.real, turned.imag])

        for leg, angle in enumerate((0.6, 1.2, 1.9, 2.5, -0.6, -1.2, -1.9, -2.5)):
            angle += 0.15 * math.sin(0.3 * (place.real + place.imag) + math.pi * leg)
            knee = 0.55 * np.exp(1j * (angle + 0.3 * math.sin(2 * angle)))
            canvas.line(seen([0, knee, np.exp(1j * angle)]), BLACK, size / 30)
        outline = np.exp(1j * np.linspace(0, 2 * np.pi, 20))
        canvas.polygon(seen(0.3 * outline - 0.32), BLACK)
        canvas.polygon(seen(0.18 * outline + 0.1), BLACK)
