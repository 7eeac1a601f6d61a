"""The lines that PhysioHMD's Unity scenes read, and the port on which they start and stop them."""

from collections.abc import Mapping
from typing import Literal

import numpy as np

from foveatag.control.network.datagrams import LOOPBACK, DatagramListener, DatagramSender
from foveatag.control.outputs.base import (
    Item,
    ListeningPort,
    Output,
    OutputSettings,
    Port,
)
from foveatag.control.outputs.messages import escape_level
from foveatag.control.rules.situation import MAX_AGE
from foveatag.errors import InputError
from foveatag.events import Reading
from foveatag.streams import Samples, StreamInfo
from foveatag.support.buffers import SlidingWindows

SAMPLES_PER_LINE = 100
_NUMBERS = ("emg_max_1", "emg_max_2", "emg_max_3", "emg_max_4", "eda_mean")


class UnitySummary:
    """Turns a raw stream into the readings that a Unity output makes its lines of.

    Every 100 samples: how far each of the first four EMG channels peaks above its mean, in µV, and
    the mean skin conductance in µS. A channel with no unit keeps its scale; a missing one is None.
    """

    def __init__(self, info: StreamInfo, *, user: str | None = None) -> None:
        self._rows = dict(zip(_NUMBERS[:4], info.rows_of("emg"), strict=False))
        self._rows |= dict(zip(_NUMBERS[4:], info.rows_of("eda"), strict=False))
        self._scales = [1e6 if channel.unit in ("V", "S") else 1.0 for channel in info.channels]
        self._windows = SlidingWindows(SAMPLES_PER_LINE, SAMPLES_PER_LINE)
        self._user = user

    def process(self, samples: Samples) -> list[Reading]:
        if not self._rows:
            return []
        readings = []
        for window, time in zip(*self._windows.push(samples), strict=True):
            values: dict[str, float] = {}
            for name, row in self._rows.items():
                if (present := window[row][np.isfinite(window[row])]).size:
                    mean = present.mean()
                    value = mean if name == "eda_mean" else present.max() - mean
                    values[name] = float(value) * self._scales[row]
            readings += [
                Reading(float(time), name, values.get(name), self._user) for name in _NUMBERS
            ]
        return readings


class UnitySettings(OutputSettings):
    """Lines of `max1,max2,max3,max4,edaMean,label`, where the label is the reading `label`."""

    type: Literal["unity"] = "unity"
    host: str = LOOPBACK
    port: Port = 6789
    control_host: str = LOOPBACK
    control_port: ListeningPort = 6790
    wait_for_start: bool = False
    label: str = "expression"
    user: str | None = None

    def wants(self, item: Item) -> bool:
        is_ours = isinstance(item, Reading) and item.user == self.user
        return is_ours and item.name in (*_NUMBERS, self.label)

    def check_action(self, name: str, arguments: Mapping[str, float | str]) -> None:
        raise InputError('Unity lines carry no actions. Send those to an output of type "udp".')

    def open(self) -> "UnityOutput":
        return UnityOutput(self)


class UnityOutput(Output):
    """A datagram "1" on the control port starts the lines, "2" stops them and "0" asks to quit."""

    def __init__(self, settings: UnitySettings) -> None:
        self._settings = settings
        self._listener = DatagramListener(settings.control_host, settings.control_port)
        self._sender = DatagramSender(settings.host, settings.port)
        self._latest: dict[str, Reading] = {}
        self.control_port = self._listener.port
        self.running = not settings.wait_for_start

    def wants(self, item: Item) -> bool:
        return self._settings.wants(item)

    def send(self, item: Item) -> None:
        if not isinstance(item, Reading):
            return
        self._latest[item.name] = item
        if item.name == _NUMBERS[-1]:
            self.tend()
            if self.running:
                self._sender.send(self._line(item.time).encode("ascii", "replace"))

    def tend(self) -> None:
        for datagram, _ in self._listener.read():
            command = datagram.strip(b" \r\n\0")
            if command in (b"0", b"1", b"2"):
                self.running = command == b"1"
                self.quit_requested |= command == b"0"

    def close(self) -> None:
        self._listener.close()
        self._sender.close()

    def _line(self, now: float) -> str:
        values = {name: r.value for name, r in self._latest.items() if now - r.time <= MAX_AGE}
        *maxima, skin = (float(values.get(name) or 0) for name in _NUMBERS)
        numbers = [*(f"{maximum:.0f}" for maximum in maxima), f"{skin:.3f}"]
        label = values.get(self._settings.label)
        return ",".join([*numbers, "unknown" if label is None else escape_level(str(label))])
