"""A running game played with the forehead. In its menu, alpha points and a glance confirms."""

import math
import warnings
from typing import Any

import numpy as np

from foveatag.apps.kit import App, Area, Canvas, Setup, SimulatedWearer
from foveatag.apps.kit.canvas import AMBER, BLUE, GRAY, NIGHT, RED, SLATE, WHITE, WIDTH
from foveatag.control import Do, OnEvent, Pointer, Rule, RuleSet, Value
from foveatag.decoding.body import BrowGestures, EyeActivity, SpectralParameter
from foveatag.errors import FoveatagWarning
from foveatag.events import Action
from foveatag.loop import Act, Outcome

BUTTONS = {
    "brow_raised": "jump",
    "brow_lowered": "duck",
    "brow_released": "stand",
    "brow_lowered_to_raised": "leap",
    "brow_raised_to_lowered": "dive",
}
SPEEDS = {"stroll": 60.0, "run": 90.0, "sprint": 120.0}
LEAST_LEVEL = 58  # At rest the level is 42, and points at nothing.
GROUND, RUNNER, SPACING = 280, 130, 340


class Game(App):
    title = "Game"
    needs = (BrowGestures(), SpectralParameter(name="level", smooth=5), EyeActivity())
    scripts = ((Act(7, "raise_power", 4, 1.7), Act(9.8, "glance")),)

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.speed: float | None = None  # None in the menu.
        self.highlight: str | None = None
        self.distance, self.score, self.best, self.lives = 0.0, 0, 0, 3
        self.jumped_at, self.jump_seconds, self.ducking = -math.inf, 1.6, False
        if self.options.body is None and not setup.rig.simulated:
            advice = "Brow gestures work far better after `foveatag body brow`. Pass it as --body."
            warnings.warn(advice, FoveatagWarning, stacklevel=1)
        # To the quality check, a gesture looks like a loose electrode on the forehead.
        setup.closing.enter_context(warnings.catch_warnings())
        warnings.filterwarnings("ignore", r".*bad channel, (Fp|AF)\w+ \(noisy\)")

    def rules(self) -> RuleSet:
        playing = (Value(reading="playing", min=1),)
        buttons = [
            Rule(
                name=button,
                on=OnEvent(kind="gesture", name=gesture),
                gates=playing,
                actions=(Do(name=button),),
            )
            for gesture, button in BUTTONS.items()
        ]
        in_menu = (Value(reading="playing", max=0), Value(reading="level", min=LEAST_LEVEL))
        menu = Pointer(
            name="menu", reading="level", options=tuple(SPEEDS), min=LEAST_LEVEL, gates=in_menu
        )
        return RuleSet(rules=tuple(buttons), pointers=(menu,))

    def rehearse(self, wearer: SimulatedWearer) -> None:
        wearer.follow(self.scripts[0] if self.speed is None else (), self.time)
        number, gap = self._next_obstacle()
        if self.speed and 1.1 < gap / self.speed < 1.4:
            act, seconds = ("lower_brow", 1.6) if number % 2 else ("raise_brow", 0.9)
            wearer.respond(act, self.time, seconds=seconds)

    def act(self, action: Action) -> None:
        option = str(action.arguments.get("option"))
        match action.name:
            case "highlight":
                self.highlight = option
            case "select" if option in SPEEDS:
                self.speed, self.distance, self.score, self.lives = SPEEDS[option], 0.0, 0, 3
            case "jump" | "leap":
                self.jumped_at, self.ducking = self.time, False
                self.jump_seconds = 2.4 if action.name == "leap" else 1.6
            case "duck" | "stand":
                self.ducking = action.name == "duck"
            case "dive":
                self.jumped_at, self.ducking = -math.inf, True

    def update(self, outcome: Outcome, seconds: float) -> None:
        self.tell("playing", float(self.speed is not None))
        if self.speed is None:
            return
        number, gap = self._next_obstacle()
        self.distance += self.speed * seconds
        if self.speed * seconds >= gap:
            is_clear = self.ducking and not self._height() if number % 2 else self._height() > 24
            self.score, self.lives = self.score + is_clear, self.lives - (not is_clear)
            self.best = max(self.best, self.score)
        if not self.lives:
            self.speed, self.highlight, self.ducking = None, None, False

    def finish(self) -> dict[str, Any]:
        return {"best_score": self.best, "lives": self.lives}

    def _next_obstacle(self) -> tuple[int, float]:
        """Its number, and how far off it is. Even ones are rocks, and odd ones birds."""
        number, past = divmod(self.distance, SPACING)
        return int(number), SPACING - past

    def _height(self) -> float:
        flown = min(1.0, (self.time - self.jumped_at) / self.jump_seconds)
        return 200 * self.jump_seconds * flown * (1 - flown)

    def draw(self, canvas: Canvas) -> None:
        canvas.gradient(Area(0, 0, WIDTH, GROUND), (44, 58, 120), (250, 170, 130))
        canvas.oval(500, 170, 36, 36, (255, 232, 180))
        across = np.linspace(0, WIDTH, 65)
        for pace, top, colour in ((0.15, 205, (140, 104, 140)), (0.4, 245, (84, 74, 118))):
            moved = across + pace * self.distance + 9 * top
            ridge = top - 20 * np.sin(moved / 70) - 9 * np.sin(moved / 31)
            canvas.polygon([(0, GROUND), *zip(across, ridge, strict=True), (WIDTH, GROUND)], colour)
        canvas.gradient(Area(0, GROUND, WIDTH, 80), (40, 44, 66), NIGHT)
        self._draw_figures(canvas)
        canvas.text(f"Score {self.score}    Best {self.best}", 14, 42, 13)
        canvas.text("♥" * self.lives, WIDTH - 14, 42, 16, RED, "r")
        strength, label = self.number("brow_strength"), f"Brow: {self.state('brow') or '…'}"
        canvas.meter(Area(20, 328, 220, 8), strength and strength / 15, AMBER, label)
        canvas.text("Raise the brow to jump, lower it to duck", WIDTH - 20, 330, 11, GRAY, "r")
        if self.speed is None:
            self._draw_menu(canvas)

    def _draw_figures(self, canvas: Canvas) -> None:
        number, gap = self._next_obstacle()
        for ahead in range(-1 if number else 0, 2):
            place = np.array([RUNNER + gap + ahead * SPACING, GROUND])
            if (number + ahead) % 2:
                flap = 9 * math.sin(5 * self.time)
                wings = [(-20, -46 - flap), (-8, -50), (0, -42), (8, -50), (20, -46 - flap)]
                canvas.line(place + wings, NIGHT, 3)
            else:
                rock = [(-17, 0), (-11, -19), (3, -25), (14, -14), (18, 0)]
                canvas.polygon(place + rock, NIGHT)
        height, feet = 22 if self.ducking else 44, GROUND - self._height()
        canvas.panel(Area(RUNNER - 16, feet - height, 32, height), AMBER, radius=13)
        for x in (RUNNER + 1, RUNNER + 10):
            canvas.oval(x, feet - height + 11, 2.3, 3.3, NIGHT)

    def _draw_menu(self, canvas: Canvas) -> None:
        canvas.panel(Area(150, 80, 340, 140), radius=12, opacity=0.88)
        canvas.text("Raise your alpha to point, then glance aside", 320, 102, 12, at="m")
        level = self.number("level") or 0.0
        for index, option in enumerate(SPEEDS):
            is_lit = option == self.highlight and level >= LEAST_LEVEL
            canvas.panel(Area(173 + 100 * index, 124, 94, 48), BLUE if is_lit else SLATE)
            canvas.text(option, 220 + 100 * index, 148, 15, NIGHT if is_lit else WHITE, "m")
        canvas.meter(Area(170, 190, 300, 8), (level - LEAST_LEVEL) / (127 - LEAST_LEVEL), BLUE)
