"""A tiny protocol, a person at the keyboard, a faulty amplifier, and a photodiode."""

import tomllib
from dataclasses import replace

import numpy as np

from foveatag.acquisition import Packet
from foveatag.display import UserInput
from foveatag.experiments.protocols import Protocol, window_size
from foveatag.loop import open_rig
from foveatag.stimulus import ViewingGeometry
from foveatag.streams import Channel, StreamInfo
from foveatag.support.boxes import Box

GEOMETRY = ViewingGeometry(18.0)
STRONG = "simulated,strength=3"  # These tests are of the plumbing, and calibrate for 8 s only.
TINY = """
[tags]
keys = ["=A1 <b>", "delete enter"]

[stimulus]
tag_degrees = 4
contrast = 2
"""


def tiny_protocol(**tables):
    return Protocol(**tomllib.loads(TINY) | tables)


def rig_for(protocol, source=STRONG, **options):
    size = window_size(protocol, GEOMETRY)
    return open_rig(source, size=size, headless=True, geometry=GEOMETRY, **options)


def seat_a_person(rig, keys=("4", "space"), *, escape_at=np.inf):
    """The screen counts as seen, by someone who keeps pressing these keys."""
    screen, polls = rig.display.screen, iter(range(10**9))
    screen.visible, rig.display.notice_accepted = True, False
    screen.poll = lambda: UserInput(
        keys=keys if next(polls) % 20 == 0 else (), quit=rig.clock.now() >= escape_at
    )


def drop_out(rig, *spans, freeze=False):
    """The first source sends nothing between these pairs of times, or repeats one sample."""
    source = rig.sources[0]
    read = source.read

    def faulty_read():
        packets = read()
        if not any(start <= rig.clock.now() < stop for start, stop in spans):
            return packets
        return [replace(p, data=np.ones_like(p.data)) for p in packets] if freeze else []

    source.read = faulty_read


class Photodiode:
    """Reads the rendered corner, and reports it late through a sensor that takes 2 ms to follow."""

    gaze = None

    def __init__(self, clock, *, lag, jitter=0.0, gain=1.0, at=(5, 5), sfreq=1000.0):
        self.info = StreamInfo("light", sfreq, (Channel("diode", "photodiode"),))
        self._clock, self._lag, self._jitter, self._gain, self._at = clock, lag, jitter, gain, at
        self._rng, self._n_sent, self._changes = np.random.default_rng(0), 0, []
        self._level = 0.0

    def see(self, display, time):
        level = display.read(Box(*self._at, 4, 4)).mean() / 255
        if level != self._level:
            arrives = time + self._lag + self._jitter * self._rng.normal()
            self._changes.append((arrives, level - self._level))
            self._level = level

    def read(self):
        sfreq, now = self.info.sfreq, self._clock.now()
        times = np.arange(self._n_sent, int(now * sfreq)) / sfreq
        self._n_sent += len(times)
        light = sum(step * np.clip((times - at) / 0.002 + 0.5, 0, 1) for at, step in self._changes)
        volts = 0.3 + self._gain * light + 0.01 * self._rng.normal(size=len(times))
        return [Packet(volts[np.newaxis], times, now, 0.0)]

    def close(self):
        pass
