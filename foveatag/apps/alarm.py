"""Sensors at known places, such as electrodes on plants, tell that someone passes, and where to."""

import math
from collections import deque
from typing import Any

import numpy as np

from foveatag.apps.kit import App, AppOptions, Area, Canvas, Setup
from foveatag.apps.kit.canvas import AMBER, GRAY, GREEN, RED, WHITE, mix
from foveatag.apps.kit.simulated import SimulatedGarden
from foveatag.control import Alarm as PathFinder
from foveatag.control import Do, Dwell, OnEvent, OnValue, Rule, RuleSet, Sensor
from foveatag.decoding.body import SpectralParameter
from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.loop import Outcome, Rig

GARDEN = {"fern": (0.0, 0.0), "ivy": (2.0, 0.8), "palm": (4.0, 0.2), "rose": (6.0, 1.4)}
SHOWN_SECONDS = 10.0


class Alarm(App):
    title = "Alarm"
    takes = ("sensors", "disturbed")

    @classmethod
    def simulate(cls, rig: Rig, number: int, options: AppOptions) -> SimulatedGarden:
        return SimulatedGarden(rig.clock, list(options.sensors or GARDEN), seed=options.seed)

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.places = self.options.sensors or self._usual_places()
        self.needs = [
            SpectralParameter(name=name, channels=(name,), band=(0, 5)) for name in self.places
        ]
        low, high = self.options.disturbed
        sensors = [
            Sensor(
                name=name,
                x=east,
                y=north,
                on=OnValue(reading=f"{name}_raw", min=low / 1e6, max=high / 1e6),
                gates=(Dwell(seconds=0.3),),
            )
            for name, (east, north) in self.places.items()
        ]
        self.finder = PathFinder(sensors, within=SHOWN_SECONDS)
        self.traces = {name: deque([math.nan] * 100, maxlen=100) for name in self.places}
        self.fired_at: dict[str | None, float] = {}
        self.direction: Event | None = None

    def _usual_places(self) -> dict[str, tuple[float, float]]:
        """Unless told otherwise, the channels stand in a row from west to east."""
        streams = self.setup.streams[None]
        names = [info.channels[row].name for info in streams for row in info.rows_of("eeg", "misc")]
        if not names or len(set(names)) < len(names):
            raise InputError(
                f"The alarm needs EEG-like channels with names of their own, not {names}. "
                "Choose them with --sensor CHANNEL=EAST,NORTH."
            )
        return {name: GARDEN.get(name, (2.0 * index, 0.0)) for index, name in enumerate(names)}

    def rules(self) -> RuleSet:
        rules = [
            Rule(name=kind, on=OnEvent(kind=kind), actions=(Do(name=kind),))
            for kind in ("presence", "direction")
        ]
        return RuleSet(rules=tuple(rules))

    def update(self, outcome: Outcome, seconds: float) -> None:
        for reading in outcome.readings:
            name, _, form = reading.name.rpartition("_")
            if form == "raw" and name in self.traces:
                self.traces[name].append(1e6 * float(reading.value or math.nan))
        for event in self.finder.update(outcome.step.time, outcome.events, outcome.readings):
            self.loop.mark(event.kind, event.name, event.value)
            if event.kind == "direction":
                self.direction = event
            else:
                self.direction = self.direction if self._is_alarmed() else None
                self.fired_at[event.name] = self.time

    def finish(self) -> dict[str, Any]:
        return {"last_direction": self.direction and self.direction.name}

    def _is_alarmed(self) -> bool:
        return self.time - max(self.fired_at.values(), default=-math.inf) < SHOWN_SECONDS

    def draw(self, canvas: Canvas) -> None:
        canvas.panel(Area(12, 34, 420, 314), (28, 48, 42), radius=10)
        canvas.text("N ↑", 404, 52, 12, GRAY, "m")
        places = np.array(list(self.places.values())) * (1, -1)
        low, span = places.min(axis=0), np.ptp(places, axis=0)
        scale = (np.array([320, 150]) / np.maximum(span, 1e-9)).min()
        row_height = min(78, 314 / len(places))
        for index, name in enumerate(self.places):
            x, y = (222, 160) + scale * (places[index] - low - span / 2)
            heat = max(0.0, 1 - (self.time - self.fired_at.get(name, -math.inf)) / SHOWN_SECONDS)
            self._draw_plant(canvas, name, x, y, heat)
            self._draw_trace(
                canvas, name, Area(446, 50 + index * row_height, 182, 0.65 * row_height)
            )
        self._draw_verdict(canvas)

    def _draw_plant(self, canvas: Canvas, name: str, x: float, y: float, heat: float) -> None:
        canvas.glow(x, y, 56, RED, 1.3 * heat)
        for leaf in range(9):
            along = np.exp(2j * math.pi * leaf / 9) * np.array([0, 14 + 6j, 26, 14 - 6j])
            colour = mix((46, 140, 92), GREEN, leaf % 3 / 2)
            canvas.polygon(np.column_stack([x + along.real, y + along.imag]), colour)
        canvas.text(name, x, y + 38, 11, at="m")

    def _draw_trace(self, canvas: Canvas, name: str, area: Area) -> None:
        low, high = self.options.disturbed
        band = area._replace(
            top=area.top + area.height / 3, height=area.height * (1 - low / high) / 1.5
        )
        canvas.panel(band, RED, radius=0, opacity=0.18)
        canvas.trace(area, self.traces[name], GREEN, (0, 1.5 * high))
        latest = self.traces[name][-1]
        label = name if math.isnan(latest) else f"{name}: {latest:.0f} µV"
        canvas.text(label, area.left, area.top - 4, 10, GRAY)

    def _draw_verdict(self, canvas: Canvas) -> None:
        if not self._is_alarmed():
            canvas.text("All quiet", 222, 310, 16, GREEN, "m")
        elif self.direction is None:
            canvas.text("Someone is here", 222, 310, 16, AMBER, "m")
        else:
            canvas.text(f"Someone is heading {self.direction.name}", 110, 310, 16, WHITE)
            turn = np.exp(1j * math.radians((self.direction.value or 0) - 90))
            arrow = turn * np.array([24, -16 + 15j, -7, -16 - 15j])
            canvas.polygon(np.column_stack([70 + arrow.real, 310 + arrow.imag]), RED)
