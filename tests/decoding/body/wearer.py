"""Signals to feed the processors, and ways to read their output."""

from functools import cache

import numpy as np

from foveatag.clock import VirtualClock
from foveatag.decoding.body import BodySignals
from foveatag.events import Event, Reading
from foveatag.loop.simulation.body import CHANNELS, SimulatedBody
from foveatag.streams import Channel, Samples, StreamInfo

INFO = StreamInfo("body", 250.0, CHANNELS)


@cache
def record(seconds, *script, seed=0):
    clock = VirtualClock()
    wearer = SimulatedBody(clock, script, seed=seed)
    clock.sleep_until(seconds)
    return Samples.join([Samples(packet.data, packet.stamps) for packet in wearer.read()])


def process(data, *processors, sfreq=128.0, type="eeg", unit="V", names=None, front_end=None):
    data = np.atleast_2d(data)
    names = names or [f"ch{row}" for row in range(len(data))]
    info = StreamInfo("test", sfreq, tuple(Channel(name, type, unit) for name in names))
    body = BodySignals(info, processors, front_end=front_end)
    return body.process(Samples.regular(data, sfreq=sfreq))


def timeline(seconds, sfreq=128.0):
    return np.arange(round(seconds * sfreq)) / sfreq


def sine(frequency, times):
    return np.sin(2 * np.pi * frequency * times)


def values(outputs, name, start=-np.inf, stop=np.inf):
    readings = [each for each in outputs if isinstance(each, Reading) and each.name == name]
    return [each.value for each in readings if start <= each.time <= stop]


def events(outputs, kind):
    return [each for each in outputs if isinstance(each, Event) and each.kind == kind]
