"""A face that mirrors the wearer's expression, and flushes and glows with their arousal.

Smiles and frowns need no training. A trained `--decoder` brings its own expressions.
"""

from typing import Any, NamedTuple

import numpy as np

from foveatag.apps.kit import App, Area, Canvas, Setup
from foveatag.apps.kit.canvas import AMBER, BLUE, GRAY, NIGHT, RED, WHITE, mix
from foveatag.control import Do, Dwell, OnEvent, OnValue, Rule, RuleSet
from foveatag.decoding.body import Heart, SkinConductance
from foveatag.decoding.expressions import FaceMovements
from foveatag.loop import Act, Outcome


class Face(NamedTuple):
    """Each runs from -1 or 0 to about 1."""

    smile: float = 0
    gape: float = 0
    smirk: float = 0
    brow_lift: float = 0
    brow_slant: float = 0
    left_eye: float = 1
    right_eye: float = 1


FACES = {
    "neutral": Face(smile=0.1),
    "smile": Face(smile=1, gape=0.4, brow_lift=0.3, left_eye=0.8, right_eye=0.8),
    "frown": Face(smile=-0.5, brow_lift=-0.6, brow_slant=0.8),
    "happy": Face(smile=1, gape=0.3, brow_lift=0.3, left_eye=0.8, right_eye=0.8),
    "sad": Face(smile=-0.9, brow_slant=-0.9, left_eye=0.7, right_eye=0.7),
    "excited": Face(smile=1, gape=1, brow_lift=1, left_eye=1.2, right_eye=1.2),
    "angry": Face(smile=-0.6, brow_lift=-0.7, brow_slant=1),
    "flirt": Face(smile=0.6, smirk=0.5, brow_lift=0.7, left_eye=0.5, right_eye=0.5),
    "quiver": Face(smile=-0.4, gape=0.2, smirk=-0.3, brow_lift=0.5, brow_slant=-1),
    "rage": Face(smile=-0.8, gape=1, brow_lift=-0.8, brow_slant=1.2),
    "sarcastic": Face(smirk=1, brow_lift=0.4, brow_slant=0.3, left_eye=0.6),
    "shock": Face(gape=1.3, brow_lift=1.2, left_eye=1.35, right_eye=1.35),
    "snarl": Face(smile=-0.3, gape=0.4, smirk=-1, brow_slant=0.8, right_eye=0.6),
    "wink": Face(smile=0.7, smirk=0.6, right_eye=0.05),
}
X, Y, HAIR = 220, 186, (74, 50, 42)


class Avatar(App):
    title = "Avatar"
    likes = (SkinConductance(), Heart())
    scripts = (
        (
            Act(5, "smile", 2.5),
            Act(11, "frown", 2.5),
            Act(15, "startle"),
            Act(20, "smile", 2),
            Act(26, "startle"),
            Act(28, "smile", 2.5),
        ),
    )

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        streams = setup.streams[None]
        if not setup.models and not any(map(FaceMovements.suits, streams)):
            FaceMovements(streams[0])  # Refuses, and says which channels it needs.
        self.face, self.pulse = np.array(FACES["neutral"], float), 0.0

    def rules(self) -> RuleSet:
        mirror = Rule(name="mirror", on=OnEvent(kind="expression"), actions=(Do(name="mirror"),))
        blush = Rule(
            name="blush",
            on=OnValue(reading="arousal", min=0.7),
            gates=(Dwell(seconds=0.5),),
            actions=(Do(name="blush"),),
        )
        has_skin = any(info.rows_of("eda") for info in self.setup.streams[None])
        return RuleSet(rules=(mirror, blush) if has_skin else (mirror,))

    def update(self, outcome: Outcome, seconds: float) -> None:
        wanted = FACES.get((self.state("expression") or "").lower(), FACES["neutral"])
        self.face += min(1.0, 10 * seconds) * (np.array(wanted) - self.face)
        # The halo is lit for the duty ratio's share of every two seconds.
        is_lit = self.time / 2 % 1 < (self.number("duty_ratio") or 0)
        self.pulse += min(1.0, 5 * seconds) * (is_lit - self.pulse)

    def finish(self) -> dict[str, Any]:
        return {"expression": self.state("expression")}

    def draw(self, canvas: Canvas) -> None:
        arousal, beats = self.number("arousal"), self.number("heart_rate")
        flush = min(1.0, max(0.0, 2 * (arousal or 0) - 1))
        canvas.gradient(Area(0, 0, 640, 360), (34, 42, 66), NIGHT)
        canvas.glow(X, Y, 220, BLUE, 1 - flush)
        canvas.glow(X, Y, 220, RED, flush + 0.6 * self.pulse)
        self._draw_head(canvas, flush)
        self._draw_features(canvas, Face(*self.face))
        canvas.text("Expression", 440, 96, 10, GRAY)
        canvas.text(self.state("expression") or "…", 440, 120, 24)
        label = f"Arousal: {self.state('arousal_level') or '…'}"
        canvas.meter(Area(440, 180, 170, 8), arousal, mix(BLUE, RED, flush), label)
        canvas.meter(Area(440, 226, 170, 8), self.number("duty_ratio"), AMBER, "Halo's duty ratio")
        if beats is not None:
            canvas.text(f"♥ {beats:.0f} a minute", 440, 270, 14, RED)

    def _draw_head(self, canvas: Canvas, flush: float) -> None:
        skin = mix((236, 190, 154), (244, 168, 140), flush)
        canvas.oval(X, 376, 130, 76, (58, 110, 160))
        canvas.panel(Area(X - 26, Y + 70, 52, 62), mix(skin, HAIR, 0.15), radius=24)
        canvas.oval(X, Y - 28, 96, 96, HAIR)
        for side in (-1, 1):
            canvas.oval(X + 84 * side, Y + 6, 13, 20, mix(skin, HAIR, 0.1))
        canvas.oval(X, Y, 85, 100, skin)
        canvas.oval(X + 10, Y - 84, 66, 26, HAIR)
        canvas.line([(X + 1, Y + 2), (X - 7, Y + 24), (X + 3, Y + 27)], mix(skin, HAIR, 0.3), 2)
        for side in (-1, 1):
            canvas.oval(X + 52 * side, Y + 24, 17, 11, RED, opacity=0.1 + 0.5 * flush)

    def _draw_features(self, canvas: Canvas, face: Face) -> None:
        for side, opening in ((-1, face.left_eye), (1, face.right_eye)):
            x, brow = X + 34 * side, Y - 36 - 9 * face.brow_lift
            canvas.oval(x, Y - 10, 16, 12 * opening, WHITE)
            canvas.oval(x, Y - 10, 7.5, max(1, min(7.5, 12 * opening)), NIGHT)
            slant = 7 * face.brow_slant
            line = [(x - 17 * side, brow + slant), (x, brow - 3), (x + 18 * side, brow + 2 - slant)]
            canvas.line(line, HAIR, 4)
        across = np.linspace(-1, 1, 25)
        xs, bow = X + across * (28 + 8 * abs(face.smile)), 1 - across**2
        upper = Y + 54 + face.smile * (9 * bow - 9) - 6 * face.smirk * across - 4 * face.gape * bow
        lower = upper + 24 * face.gape * np.sqrt(bow) + 2 * face.smile * bow
        lips = np.column_stack([np.r_[xs, xs[::-1]], np.r_[upper, lower[::-1]]])
        canvas.polygon(lips, (90, 30, 40))
        canvas.line(lips, (176, 84, 84), 3)
