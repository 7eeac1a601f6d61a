"""Several people watch one video, and their responses are logged against its time."""

from typing import Any

import numpy as np

from foveatag.apps.kit import App, Area, Canvas, Setup
from foveatag.apps.kit.canvas import AMBER, BLUE, GRAY, GREEN, RED, SLATE, WHITE
from foveatag.apps.kit.footage import chosen_footage, slideshow
from foveatag.control import Audience as AudienceLog
from foveatag.control import Cooldown, Do, Dwell, OnValue, Rule, RuleSet
from foveatag.decoding.body import Focus, SkinConductance, Stress
from foveatag.loop import Act, Outcome
from foveatag.support.exports import write_csv

PROCESSORS = {"arousal": SkinConductance(), "focus": Focus(), "stress": Stress()}
ACROSS_PEOPLE = ("n_people", "mean", "median", "spread", "highest")
COLOURS = (BLUE, GREEN, RED, AMBER, (190, 150, 250), (90, 220, 220))
PLOT = Area(40, 268, 584, 70)


class Audience(App):
    title = "Audience"
    takes = ("video", "reading", "out")
    several_users = True
    scripts = (
        (Act(16, "startle"), Act(16, "tense", 5)),
        (Act(8, "startle", strength=0.6), Act(16.5, "startle", strength=0.8), Act(16, "tense", 4)),
        (Act(17, "startle", strength=0.5), Act(24, "startle", strength=0.7), Act(17, "tense", 5)),
    )

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.reading = self.options.reading
        self.needs = (PROCESSORS[self.reading],)
        self.footage = chosen_footage(setup) or slideshow()
        self.duration = (self.footage.n_frames or 0) / self.footage.fps
        self.log = AudienceLog(self.reading, bin_seconds=0.5)

    def rules(self) -> RuleSet:
        triggers = {
            "all_stirred": OnValue(reading=self.reading, min=0.7, users="average"),
            "most_stirred": OnValue(reading=self.reading, min=0.8, users="highest"),
        }
        gates = (Dwell(seconds=1), Cooldown(seconds=5))
        rules = [
            Rule(name=name, on=trigger, gates=gates, actions=(Do(name=name),))
            for name, trigger in triggers.items()
        ]
        return RuleSet(rules=tuple(rules))

    def update(self, outcome: Outcome, seconds: float) -> None:
        if self.time >= self.duration:
            self.loop.stop()
        else:
            self.log.add(self.time, outcome.readings)
            self.tell("media_time", float(int(self.time)))

    def finish(self) -> dict[str, Any]:
        response = self.log.response()
        across = [getattr(response, name) for name in ACROSS_PEOPLE]
        if path := self.setup.new_file("audience.csv"):
            table = np.column_stack([response.times, *response.values, *across])
            rows = ([_cell(value) for value in row] for row in table)
            write_csv(path, ["media_seconds", *map(str, response.users), *ACROSS_PEOPLE], rows)
        peak = float(response.times[np.nanargmax(response.mean)]) if response.users else None
        return {"people": len(response.users), "peak_seconds": peak}

    def draw(self, canvas: Canvas) -> None:
        picture = self.footage.at(min(self.time, self.duration - 0.5 / self.footage.fps))
        canvas.photo(picture, Area(16, 34, 384, 216))
        users = list(self.setup.streams)
        colours = {user: COLOURS[index % len(COLOURS)] for index, user in enumerate(users)}
        canvas.text(self.reading.capitalize(), 420, 44, 13)
        for index, user in enumerate(users):
            area = Area(420, 82 + index * min(40, 180 / len(users)), 204, 8)
            canvas.meter(area, self.number(self.reading, user), colours[user], str(user))
        for share in (0, 0.5, 1):
            y, x = PLOT.top + PLOT.height * (1 - share), PLOT.left + PLOT.width * share
            canvas.line([(PLOT.left, y), (PLOT.left + PLOT.width, y)], SLATE)
            canvas.text(f"{share:g}", PLOT.left - 6, y, 9, GRAY, "r")
            canvas.text(f"{share * self.duration:.0f} s", x, 349, 9, GRAY, "m")
        response = self.log.response()
        so_far = PLOT._replace(width=PLOT.width * response.times.max(initial=0) / self.duration)
        for user, values in zip(response.users, response.values, strict=True):
            canvas.trace(so_far, values, colours[user], (0, 1))
        canvas.trace(so_far, response.mean, WHITE, (0, 1), width=2)
        canvas.text("━ mean", 624, 256, 10, WHITE, "r")


def _cell(value: float) -> float | None:
    """Six digits, with no point after a whole number."""
    if np.isnan(value):
        return None
    return int(value) if value.is_integer() else float(f"{value:.6g}")
