"""Simulated people and plants. They know their script, and give out nothing but raw signals."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol, TypeAlias

import numpy as np

from foveatag.acquisition import Packet, Source
from foveatag.apps.kit.options import AppOptions
from foveatag.clock import Clock
from foveatag.loop.rig import SIMULATED_VIEWER, viewer_options
from foveatag.loop.simulation.body import Act, SimulatedBody
from foveatag.loop.simulation.viewer import SimulatedViewer
from foveatag.streams import Channel, StreamInfo

SCRIPT_SECONDS = 32.0
"""After this, a script starts again."""
_PACKET_SECONDS = 0.19


class Look(NamedTuple):
    """Look at the tag `name`, `start` seconds into the script."""

    start: float
    name: str
    seconds: float


Script: TypeAlias = Sequence[Act | Look]


class StandIn(Protocol):
    """What is simulated in the place of one source."""

    sources: list[Source]


class _Eyes(SimulatedViewer):
    """Sends fewer and longer packets, which cost less to decode."""

    _sent_at = -math.inf

    def read(self) -> list[Packet]:
        if self._clock.now() - self._sent_at < _PACKET_SECONDS:
            return []
        self._sent_at = self._clock.now()
        return super().read()


class SimulatedWearer:
    """A body, and if it `watches`, eyes whose EEG answers to the pixels at one of the `sights`."""

    def __init__(self, clock: Clock, number: int, options: AppOptions, *, watches: bool) -> None:
        self.number, seed = number, options.seed + number
        self.sights: Mapping[str, tuple[float, float]] = {}
        self.body = SimulatedBody(clock, seed=seed, name=f"body {number + 1}")
        self.sources: list[Source] = [self.body]
        if watches:
            spec = options.sources[number] if options.sources else SIMULATED_VIEWER
            name, geometry = f"viewer {number + 1}", options.geometry
            self._eyes = _Eyes(
                clock, geometry=geometry, seed=seed, name=name, **viewer_options(spec)
            )
            self.sources.insert(0, self._eyes)
        self._reached = 0.0
        self._looks_until = self._busy_until = -math.inf

    def follow(self, script: Script, time: float) -> None:
        """Begin what has come due by `time`."""
        if self._reached < self._looks_until <= time:
            self._eyes.gaze = None
        for step in script:
            if (time - step.start) % SCRIPT_SECONDS >= time - self._reached:
                continue
            if isinstance(step, Look):
                self._eyes.gaze, self._looks_until = self.sights[step.name], time + step.seconds
            else:
                self.body.perform(step.name, seconds=step.seconds, strength=step.strength)
        self._reached = time

    def respond(self, act: str, time: float, *, seconds: float, strength: float = 1.0) -> None:
        """Answer to what is on the screen, unless the last answer is still going on."""
        if time >= self._busy_until - 1e-6:
            self._busy_until = time + seconds
            self.body.perform(act, seconds=seconds, strength=strength)


class SimulatedGarden:
    """Electrodes on plants. A visitor brushes past each in turn, and later comes back."""

    simulated = True
    _SFREQ, _STAY_SECONDS, _QUIET_SECONDS = 128.0, 2.5, 13.0

    def __init__(self, clock: Clock, plants: Sequence[str], *, seed: int = 0) -> None:
        self.info = StreamInfo("garden", self._SFREQ, tuple(map(Channel, plants)))
        self.sources: list[Source] = [self]
        self._clock, self._start, self._n_sent = clock, clock.now(), 0
        self._random = np.random.default_rng(seed)

    def read(self) -> list[Packet]:
        now, n_plants = self._clock.now(), len(self.info.channels)
        times = np.arange(self._n_sent, int((now - self._start) * self._SFREQ)) / self._SFREQ
        self._n_sent += len(times)
        walk, since = np.divmod(times - 3, n_plants * self._STAY_SECONDS + self._QUIET_SECONDS)
        passed = since // self._STAY_SECONDS
        beside = np.where(walk % 2, n_plants - 1 - passed, passed)
        swaying = (beside == np.arange(n_plants)[:, np.newaxis]) * np.sin(2 * np.pi * 2.5 * times)
        microvolts = 35 * swaying + self._random.normal(500, 5, swaying.shape)
        return [Packet(1e-6 * microvolts, self._start + times, now, 0.0)] if len(times) else []

    def close(self) -> None:
        """There is nothing to release."""
