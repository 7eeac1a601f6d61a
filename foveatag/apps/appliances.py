"""Select an appliance by a look or by standing at it, then steer it with the alpha rhythm.

The first to select an appliance holds it. A click on the floor puts the last user there; with a
camera, they stand where their face is seen.
"""

import math
from typing import Any, ClassVar

from foveatag.apps.kit import App, Area, Canvas, Look, Setup, SimulatedWearer
from foveatag.apps.kit.canvas import (
    AMBER,
    BLUE,
    GRAY,
    GREEN,
    NIGHT,
    RED,
    SLATE,
    WIDTH,
    mix,
)
from foveatag.apps.kit.footage import chosen_footage
from foveatag.apps.kit.simulated import SCRIPT_SECONDS
from foveatag.control import (
    Claim,
    CommandMap,
    Do,
    Dwell,
    Hold,
    Holder,
    OnEvent,
    OnLook,
    OnValue,
    Quality,
    Rule,
    RuleSet,
)
from foveatag.decoding.body import EyeTrigger, EyeTriggers, SpectralParameter
from foveatag.events import Action
from foveatag.loop import Act, Outcome
from foveatag.segmentation import FaceSegmenter
from foveatag.support.pictures import shrunk

COMMANDS: dict[str, dict[str, tuple[float, float]]] = {
    "lamp": {"off": (0, 24), "dim": (64, 99), "on": (100, 127)},
    "player": {"previous": (0, 24), "next": (64, 99), "play": (100, 127)},
}
ZONES = {"lamp": (0.1, 0.4), "player": (0.58, 0.92)}  # Across the room, from 0 to 1.
HOLD_SECONDS = 20.0
TRACKS = ("Morning", "Harbour", "Night train")
FLOOR = 250
COLOURS = (BLUE, GREEN, RED, AMBER)


class Appliances(App):
    title = "Appliances"
    takes = ("video", "camera")
    several_users = True
    tags: ClassVar = {"lamp": Area(105, 70, 110, 80), "player": Area(384, 112, 96, 96)}
    needs = (SpectralParameter(name="level", smooth=5),)
    likes = (EyeTriggers(triggers=(EyeTrigger(name="roll", amplitude=(40e-6, 1e-3), seconds=2),)),)
    scripts = (
        (Look(1, "lamp", 9), Act(10, "raise_power", 3, 2.8), Act(22, "raise_power", 3, 1.3)),
        (
            Look(5, "lamp", 8),  # In vain: the first user holds it.
            Act(16, "raise_power", 3, 2.8),
            Act(20, "wake", 3),
            Act(23.5, "raise_power", 2.5, 1.3),
            Act(26.5, "raise_power", 3, 2.8),
        ),
    )

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.users = list(setup.streams)
        self.light, self.track, self.playing = 0.0, 0, False
        self.holders: dict[str, tuple[str | None, float]] = {}
        self.position: float | None = None
        self.footage, self.searched_at = chosen_footage(setup), -math.inf
        self.find_faces = FaceSegmenter() if self.footage else None

    def rules(self) -> RuleSet:
        rules, maps = [], []
        for name, (left, right) in ZONES.items():
            gates = (Dwell(seconds=1), Claim(appliance=name, seconds=HOLD_SECONDS))
            select = (Do(name="select", arguments={"appliance": name}),)
            near = OnValue(reading="position", min=left, max=right)
            rules += [
                Rule(name=f"look at the {name}", on=OnLook(name=name), gates=gates, actions=select),
                Rule(name=f"stand at the {name}", on=near, gates=gates, actions=select, repeat=18),
            ]
            steady = (Holder(appliance=name), Quality(), Hold(seconds=1))
            maps += [CommandMap(name=name, reading="level", commands=COMMANDS[name], gates=steady)]
        stop = Rule(
            name="roll the eyes to stop",
            on=OnEvent(kind="eye_trigger", name="roll"),
            gates=(Holder(appliance="player"),),
            actions=(Do(name="stop", arguments={"map": "player"}),),
        )
        return RuleSet(rules=(*rules, stop), maps=tuple(maps))

    def rehearse(self, wearer: SimulatedWearer) -> None:
        super().rehearse(wearer)
        walks = wearer.number == len(self.users) - 1 > 0 and self.footage is None
        if walks and 12 < (time := self.time % SCRIPT_SECONDS) < 15:
            self.position = min(0.75, 0.5 + 0.2 * (time - 12))

    def update(self, outcome: Outcome, seconds: float) -> None:
        if self.footage and self.find_faces and self.time - self.searched_at >= 0.5:
            picture, self.searched_at = shrunk(self.footage.at(self.time), 320), self.time
            face = max(self.find_faces(picture), key=lambda face: face.area, default=None)
            self.position = face.box.center[0] / picture.shape[1] if face else None
        elif self.pointer and self.loop.stage.input.button_down:
            self.position = self.pointer[0] / WIDTH if self.pointer[1] > FLOOR else None
        self.tell("position", self.position, self.users[-1])

    def act(self, action: Action) -> None:
        name = str(action.arguments.get("appliance") or action.arguments.get("map"))
        user = action.event.user if action.event else None
        if name in self.tags:
            self.holders = {other: held for other, held in self.holders.items() if held[0] != user}
            self.holders[name] = user, self.time + HOLD_SECONDS
        self.light = {"off": 0.0, "dim": 0.5, "on": 1.0}.get(action.name, self.light)
        self.playing = {"play": True, "stop": False}.get(action.name, self.playing)
        self.track = (self.track + {"next": 1, "previous": -1}.get(action.name, 0)) % len(TRACKS)

    def finish(self) -> dict[str, Any]:
        return {"lamp": self.light, "track": TRACKS[self.track], "playing": self.playing}

    def draw(self, canvas: Canvas) -> None:
        canvas.gradient(Area(0, 0, WIDTH, FLOOR), (40, 48, 68), (62, 70, 92))
        canvas.gradient(Area(0, FLOOR, WIDTH, 50), (74, 58, 50), (48, 38, 34))
        for name, (left, right) in ZONES.items():
            middle = WIDTH * (left + right) / 2
            canvas.oval(middle, 278, WIDTH * (right - left) / 2, 14, GRAY, opacity=0.2)
            user, until = self.holders.get(name, (None, 0.0))
            status = f"held by {user}" if self.time < until else "free"
            canvas.text(f"{name.capitalize()}: {status}", middle, 44, 12, at="m")
        self._draw_lamp(canvas)
        self._draw_player(canvas)
        width = WIDTH / len(self.users)
        for index, user in enumerate(self.users):
            self._draw_level(canvas, user, Area(index * width + 20, 328, width - 40, 8), index)
        if self.position is not None:
            x, colour = WIDTH * self.position, COLOURS[(len(self.users) - 1) % len(COLOURS)]
            canvas.panel(Area(x - 10, 254, 20, 28), colour, radius=8)
            canvas.oval(x, 244, 8, 8, colour)

    def _draw_lamp(self, canvas: Canvas) -> None:
        canvas.glow(160, 120, 150, AMBER, 1.2 * self.light)
        beam = [(108, 150), (212, 150), (262, 262), (58, 262)]
        canvas.polygon(beam, AMBER, opacity=0.3 * self.light)
        canvas.panel(Area(157, 150, 6, 108), GRAY, radius=0)
        canvas.oval(160, 258, 30, 6, GRAY)
        canvas.panel(self.tags["lamp"], (176, 152, 112), radius=0)
        for x in range(110, 215, 5):
            canvas.line([(x, 70), (x, 150)], (156, 132, 96))
        for top in (66, 150):
            canvas.panel(Area(102, top, 116, 4), mix((120, 96, 68), AMBER, self.light), radius=2)

    def _draw_player(self, canvas: Canvas) -> None:
        canvas.panel(Area(366, 216, 228, 42), (104, 76, 56), radius=3)
        canvas.panel(Area(376, 104, 208, 112), NIGHT, radius=8)
        canvas.panel(self.tags["player"], (128, 132, 142), radius=0)
        canvas.oval(432, 160, 38, 38, (104, 108, 120))
        canvas.oval(432, 160, 12, 12, (150, 154, 164))
        canvas.text(TRACKS[self.track], 532, 126, 12, at="m")
        canvas.text("playing" if self.playing else "stopped", 532, 143, 10, GRAY, "m")
        for bar in range(8):
            height = 22 + 16 * math.sin(1.5 * self.time + 2.3 * bar) if self.playing else 4
            area = Area(493 + 10 * bar, 204 - height, 7, height)
            canvas.panel(area, GREEN if self.playing else SLATE, radius=1)

    def _draw_level(self, canvas: Canvas, user: str | None, area: Area, index: int) -> None:
        level = self.number("level", user)
        canvas.meter(area, level and level / 127, COLOURS[index % len(COLOURS)], f"{user}: alpha")
        for name, (holder, until) in self.holders.items():
            if holder == user and self.time < until:
                for command, (low, high) in COMMANDS[name].items():
                    left, right = (area.left + area.width * edge / 127 for edge in (low, high))
                    canvas.line([(left + 1, 341), (right - 1, 341)], GRAY)
                    canvas.text(command, (left + right) / 2, 350, 10, at="m")
