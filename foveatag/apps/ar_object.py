"""A gem on a marker shows the wearer's state, and a look while relaxed switches the television."""

from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from foveatag.apps.kit import App, Area, Canvas, Look, Setup
from foveatag.apps.kit.canvas import BLUE, GRAY, GREEN, NIGHT, RED, WHITE, arc, mix
from foveatag.apps.kit.footage import chosen_footage, marker_on_a_desk, slideshow
from foveatag.control import (
    Cooldown,
    Do,
    Dwell,
    Hold,
    OnLook,
    OnValue,
    Quality,
    Rule,
    RuleSet,
    Value,
)
from foveatag.decoding.body import Stress
from foveatag.events import Action
from foveatag.loop import Act, Outcome
from foveatag.overlay.library import Appearance, ContentLayer, LibraryClient, is_address
from foveatag.segmentation import (
    ArucoSegmenter,
    KnownPictureSegmenter,
    Pose,
    SceneObject,
    Segmenter,
    read_picture,
)

MENUS = {
    "relaxed": "Look at the switch for 2 s",
    "neutral": "Relax to unlock the switch",
    "stressed": "Breathe out slowly",
}
N_CORNERS = 10
BRIDGED_SECONDS = 0.5  # The gem outlasts a few blurred frames.


class ArObject(App):
    title = "AR object"
    takes = ("video", "camera", "known")
    tags: ClassVar = {"television": Area(484, 196, 104, 88)}
    needs = (Stress(),)
    scripts = (
        (
            Look(3, "television", 8),  # In vain: not relaxed yet.
            Act(11, "tense", 4),
            Act(18, "relax", 13),
            Look(17, "television", 10),
        ),
    )

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.footage = chosen_footage(setup) or marker_on_a_desk()
        self.programme = slideshow(["rocket"])
        self.find_anchors = _anchor_finder(self.options.known)
        self.content = ContentLayer.of(self.find_anchors, setup.rig)
        self.stress, self.turn, self.is_on = 0.5, 0.0, False
        self.anchor: SceneObject | None = None
        self.seen_at = 0.0

    def rules(self) -> RuleSet:
        relaxed = Value(reading="state", one_of=("relaxed",))
        switch = Rule(
            name="look while relaxed",
            on=OnLook(name="television"),
            gates=(Quality(), relaxed, Hold(seconds=2), Cooldown(seconds=5)),
            actions=(Do(name="switch"),),
        )
        changes = [
            Rule(
                name=state,
                on=OnValue(reading="state", one_of=(state,)),
                gates=(Dwell(seconds=1),),
                actions=(Do(name="change_object", arguments={"state": state}),),
            )
            for state in ("relaxed", "stressed")
        ]
        return RuleSet(rules=(switch, *changes))

    def act(self, action: Action) -> None:
        self.is_on ^= action.name == "switch"

    def update(self, outcome: Outcome, seconds: float) -> None:
        if self.content:
            self.content(outcome)
        stress = self.number("stress")
        self.stress += min(1.0, 3 * seconds) * ((0.5 if stress is None else stress) - self.stress)
        self.turn += seconds * (0.2 + 2 * self.stress**2)

    def finish(self) -> dict[str, Any]:
        return {
            "television": "on" if self.is_on else "off",
            "anchor": self.anchor and self.anchor.name,
        }

    def draw(self, canvas: Canvas) -> None:
        canvas.photo(self.footage.at(self.time))
        for found in list(self.find_anchors(canvas.pixels))[:1]:
            self.anchor, self.seen_at = found, self.time
            if self.content:
                canvas.pixels[:] = self.content.painted(canvas.pixels, [found])
        if self.anchor and self.anchor.pose and self.time - self.seen_at < BRIDGED_SECONDS:
            self._draw_gem(canvas, self.anchor.pose)
        else:
            canvas.panel(Area(100, 166, 250, 28), opacity=0.8)
            canvas.text("Show the camera a marker", 225, 180, 13, at="m")
        canvas.panel(Area(444, 36, 184, 312), radius=10, opacity=0.9)
        canvas.panel(Area(454, 46, 164, 96), (0, 0, 0))
        if self.is_on:
            canvas.photo(self.programme.at(self.time), Area(458, 50, 156, 88))
        canvas.text(f"Television: {'on' if self.is_on else 'off'}", 536, 164, 12, at="m")
        canvas.panel(self.tags["television"], (126, 132, 146), radius=0)
        canvas.line(arc(536, 242, 20, 20, -55, 235), (176, 182, 194), 3)
        canvas.line([(536, 216), (536, 240)], (176, 182, 194), 3)
        label = f"State: {self.state('state') or 'warming up'}"
        canvas.meter(Area(458, 326, 156, 8), self.number("stress"), self._colour(), label)

    def _appearance(self) -> Appearance:
        """What the library, if there is one, shows on the anchor in this state."""
        found = self.content and self.anchor and self.content.appearance(self.anchor.name)
        return found or Appearance()

    def _colour(self) -> tuple[int, int, int]:
        if colour := self._appearance().rgb:
            return colour
        return mix(mix(GREEN, BLUE, (self.stress - 0.25) * 5), RED, (self.stress - 0.55) * 5)

    def _draw_gem(self, canvas: Canvas, pose: Pose) -> None:
        """Sizes are in marker sides. Stress reddens the gem, spins it and gives it spikes."""

        def seen(points: Any) -> np.ndarray:
            return pose.project(np.asarray(points) * pose.size[0]) / canvas.scale

        state = self.state("state")
        if state == "relaxed":
            for radius in 0.8 + (0.15 * self.time + np.array([0, 0.2, 0.4])) % 0.6:
                canvas.line(seen(np.pad(arc(0, 0, radius, radius), ((0, 0), (0, 1)))), GREEN)
        angles = self.turn + np.arange(N_CORNERS) * 2 * np.pi / N_CORNERS
        radii = 0.45 + max(0.0, self.stress - 0.5) * 0.6 * (-1) ** np.arange(N_CORNERS)
        belt = np.column_stack([radii * np.cos(angles), radii * np.sin(angles), 0 * angles + 0.9])
        faces = [
            np.array([belt[index - 1], belt[index], (0, 0, tip)])
            for tip in (0.05, 1.45)
            for index in range(N_CORNERS)
        ]
        for face in sorted(faces, key=lambda face: -pose.rotation[2] @ face.mean(axis=0)):
            normal = np.cross(face[1] - face[0], face[2] - face[0])
            light = float(abs(normal @ (0.6, -0.4, 0.7)) / np.linalg.norm(normal))
            canvas.polygon(
                seen(face), mix(NIGHT, mix(self._colour(), WHITE, light**8 / 2), 0.3 + light)
            )
        x, y = seen([(0, 0, 1.45)])[0]
        lines = self._appearance().lines[:6] or [MENUS.get(state or "", "Rest a moment")]
        top = max(y - 36 - 16 * len(lines), 0)
        canvas.panel(Area(x - 90, top, 180, 6 + 16 * len(lines)), radius=11, opacity=0.8)
        for row, line in enumerate(lines):
            canvas.text(line[:32], x, top + 11 + 16 * row, 11, WHITE if state else GRAY, "m")


def _anchor_finder(known: str | Path | None) -> Segmenter:
    if known is None:
        return ArucoSegmenter()
    if is_address(known):
        return LibraryClient(str(known))
    return KnownPictureSegmenter({Path(known).stem: read_picture(known)})
