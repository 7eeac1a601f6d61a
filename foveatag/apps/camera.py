"""A hands-free camera: band power at the vertex steers the brightness, and arousal takes pictures.

After a short training the task is to go from 0 to 100 %, which beeps, and then to hold 50 %.
"""

import math
import warnings
from collections import deque
from contextlib import suppress
from typing import Any

from foveatag.apps.kit import App, Area, Canvas, Setup, SimulatedWearer
from foveatag.apps.kit.canvas import AMBER, HEIGHT, WHITE, WIDTH
from foveatag.apps.kit.footage import chosen_footage, slideshow
from foveatag.apps.kit.viewfinder import Viewfinder
from foveatag.control import (
    CommandMap,
    Cooldown,
    Do,
    Hold,
    OnEvent,
    OnValue,
    Rule,
    RuleSet,
    SoundSettings,
    Value,
)
from foveatag.decoding.body import (
    BandControl,
    BandThresholds,
    Breathing,
    Heart,
    SkinConductance,
    Temperature,
)
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Action
from foveatag.loop import Act, Outcome
from foveatag.segmentation import write_picture
from foveatag.support.arrays import Picture

PHASES = {
    "rest": "Training: rest",
    "lower": "Training: let your mind go slack",
    "raise": "Training: concentrate",
    "climb": "Raise the brightness to 100 %",
    "hold": "Now hold it at 50 %",
    "free": "Done. The brightness is yours",
}
TRAINING_SECONDS = 4.0  # For each of the first three phases.
STEP = 6.25  # Per cent, every half second.
LEAST_HOLD_WIDTH = 1.15


class Camera(App):
    title = "Camera"
    takes = ("video", "camera", "out")
    needs = (BandControl(training=TRAINING_SECONDS - 1),)
    likes = (SkinConductance(), Heart(), Breathing(), Temperature())
    scripts = ((Act(17, "startle"), Act(26, "startle")),)

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.footage = chosen_footage(setup) or slideshow(["chelsea", "coffee"])
        self.viewfinder = Viewfinder(setup.streams[None], self.needs[0])
        self.has_training = any(each.type == "band_control" for each in setup.trained)
        self.phase = "climb" if self.has_training else "rest"
        self.brightness, self.n_pictures = 0.0, 0
        if not self.has_training and not setup.rig.simulated:
            advice = "Steering works better after `foveatag body band-control`. Pass it as --body."
            warnings.warn(advice, FoveatagWarning, stacklevel=1)
        self.powers: dict[str, deque[float]] = {"lower": deque(maxlen=4), "raise": deque(maxlen=4)}
        self.thresholds: BandThresholds | None = None
        self.last_picture: Picture | None = None

    def rules(self) -> RuleSet:
        commands = {"darker": (-1.0, -0.5), "brighter": (0.5, 1.0)}
        steering = CommandMap(name="brightness", reading="steer", commands=commands, repeat=0.5)
        full = Rule(
            name="reach 100 %",
            on=OnValue(reading="brightness", min=100),
            gates=(Value(reading="goal", min=100),),
            actions=(Do(name="beep"),),
        )
        held = Rule(
            name="hold 50 %",
            on=OnValue(reading="brightness", min=40, max=60),
            gates=(Value(reading="goal", min=50, max=50), Hold(seconds=3)),
            actions=(Do(name="task_done"),),
        )
        shutter = Rule(
            name="arousal jumps",
            on=OnEvent(kind="arousal_jump"),
            gates=(Cooldown(seconds=3),),
            actions=(Do(name="take_picture"),),
        )
        sounds = SoundSettings(sounds={"beep": 880, "task_done": 1320, "take_picture": 440})
        outputs: dict[str, Any] = {} if self.options.headless else {"camera sounds": sounds}
        return RuleSet(rules=(full, held, shutter), maps=(steering,), outputs=outputs)

    def rehearse(self, wearer: SimulatedWearer) -> None:
        """The simulated wearer lets go early and then only nudges, since the power lags."""
        super().rehearse(wearer)
        holding = self.phase == "hold"
        nudging = holding and self._steer() == 0 and self.time % 3 < 0.8
        if self.phase in ("raise", "climb") or (nudging and self.brightness < 40):
            wearer.respond("raise_power", self.time, seconds=0.4)
        elif self.phase == "lower" or (holding and self.brightness > (60 if nudging else 70)):
            wearer.respond("lower_power", self.time, seconds=0.4, strength=0.8)

    def act(self, action: Action) -> None:
        change = {"darker": -STEP, "brighter": STEP}.get(action.name, 0)
        self.brightness = min(100.0, max(0.0, self.brightness + change))
        self.phase = {"beep": "hold", "task_done": "free"}.get(action.name, self.phase)
        if action.name == "take_picture":
            self.last_picture, self.n_pictures = self.footage.at(self.time), self.n_pictures + 1
            if path := self.setup.new_file(f"picture-{self.n_pictures:04}.png"):
                write_picture(path, self.last_picture)

    def update(self, outcome: Outcome, seconds: float) -> None:
        self.viewfinder.update(outcome)
        is_training = self.phase in ("rest", "lower", "raise")
        if is_training:
            self._train(outcome)
        self.tell("steer", None if is_training else self._steer())
        self.tell("goal", {"climb": 100.0, "hold": 50.0}.get(self.phase))
        self.tell("brightness", self.brightness)

    def finish(self) -> dict[str, Any]:
        return {
            "trained": self.has_training or self.thresholds is not None,
            "task_done": self.phase == "free",
            "brightness": self.brightness,
            "pictures": self.n_pictures,
        }

    def _train(self, outcome: Outcome) -> None:
        """Only the end of each phase counts, when the smoothed power has caught up."""
        for reading in outcome.readings:
            if reading.name == "band_power" and reading.value and self.phase in self.powers:
                self.powers[self.phase].append(float(reading.value))
        self.phase = list(PHASES)[min(3, math.floor(self.time / TRAINING_SECONDS))]
        if self.phase != "climb":
            return
        with suppress(InputError):
            trained = BandThresholds.from_training(self.powers["lower"], self.powers["raise"])
            self.thresholds = trained if trained.high > LEAST_HOLD_WIDTH * trained.low else None
        if self.thresholds is None:
            message = "Training told no two states apart, so the thresholds come from rest."
            warnings.warn(message, FoveatagWarning, stacklevel=1)

    def _steer(self) -> float | None:
        """-1 to lower, 0 to hold and 1 to raise. None for a muscle artefact."""
        power, limits = self.number("band_power"), self.thresholds
        if limits is None:
            return {"lower": -1.0, "hold": 0.0, "raise": 1.0}.get(self.state("band_control") or "")
        if power is None or power > limits.artefact:
            return None
        return float(power > limits.high) - float(power < limits.low)

    def draw(self, canvas: Canvas) -> None:
        canvas.photo(self.footage.at(self.time), brightness=0.1 + 0.9 * self.brightness / 100)
        self.viewfinder.draw(canvas, self.number)
        canvas.panel(Area(190, 34, 260, 56), opacity=0.8)
        canvas.text(PHASES[self.phase], WIDTH / 2, 49, 13, at="m")
        label = f"Brightness {self.brightness:.0f} %"
        canvas.meter(Area(204, 76, 232, 6), self.brightness / 100, AMBER, label)
        canvas.line([(WIDTH / 2, 72), (WIDTH / 2, 86)], WHITE)
        if self.last_picture is not None:
            canvas.panel(Area(WIDTH - 122, HEIGHT - 150, 100, 58), WHITE, radius=2)
            canvas.photo(self.last_picture, Area(WIDTH - 120, HEIGHT - 148, 96, 54))
