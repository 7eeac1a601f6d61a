"""Loads pylsl so that stream discovery stays on this machine unless the user wants otherwise."""

import os
import time
import warnings
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

from foveatag.clock import Clock
from foveatag.errors import DeviceError, FoveatagWarning

_QUIET = "[log]\nlevel = -3\n"
_THIS_MACHINE_ONLY = """
[multicast]
ResolveScope = machine
ListenAddress = 127.0.0.1
MachineAddresses = {127.0.0.1}
[lab]
KnownPeers = {127.0.0.1}
[ports]
IPv6 = disable
"""
_HOW_TO_BE_FOUND = (
    "LSL is confined to this machine, where other programs, such as LabRecorder, find only the "
    "stream that was opened last. To find them all, put the two lines `[lab]` and "
    "`KnownPeers = {127.0.0.1}` in a file lsl_api.cfg beside that program, or let LSL use the "
    "network (--network, or network = true on an output)."
)
_LONGEST_WAIT_FOR_TICKS = 0.1
_SHARP_SECONDS = 0.0005

# liblsl reads its configuration once in a process, so the first caller decides.
_reaches_network: bool | None = None
_has_told_how_to_be_found = False


def load_pylsl(*, network: bool = False) -> Any:
    """The pylsl module. A liblsl configuration of the user's own is left in charge."""
    global _reaches_network
    try:
        pylsl = import_module("pylsl")
        if _reaches_network is None and own_configuration() is None:
            pylsl.set_config_content(_QUIET if network else _QUIET + _THIS_MACHINE_ONLY)
            _reaches_network = network
    except (ImportError, OSError, RuntimeError) as error:
        reason = str(error).strip().partition("\n")[0]
        raise DeviceError(
            f"The native library liblsl (1.17.7 or later) cannot be used: {reason} "
            "Run `pip install --force-reinstall pylsl`, or set PYLSL_LIB to a liblsl file."
        ) from error
    if network and _reaches_network is False:
        warnings.warn(
            "LSL is already confined to this machine in this process. "
            "Ask for the network when opening the first LSL stream.",
            FoveatagWarning,
            stacklevel=2,
        )
    return pylsl


def own_configuration() -> Path | None:
    """The configuration file that liblsl would find by itself, if there is one."""
    places = [
        os.environ.get("LSLAPICFG", ""),
        "lsl_api.cfg",
        os.path.expanduser("~/lsl_api/lsl_api.cfg"),  # noqa: PTH111 (bears a missing home)
        "/etc/lsl_api/lsl_api.cfg",
    ]
    return next((Path(place) for place in places if Path(place).is_file()), None)


class MarkerOutlet:
    """Sends text markers, for LabRecorder and other LSL programs to record."""

    def __init__(self, name: str, clock: Clock, *, network: bool = False) -> None:
        self._pylsl, self._clock = load_pylsl(network=network), clock
        try:
            stream = self._pylsl.StreamInfo(name, "Markers", 1, 0.0, "string", f"foveatag:{name}")
            self._outlet = self._pylsl.StreamOutlet(stream)
        except RuntimeError as error:
            raise DeviceError(f"Cannot offer the LSL stream {name!r}: {error}") from error
        _tell_how_to_be_found()

    @property
    def has_listeners(self) -> bool:
        """A marker reaches only the programs that are connected when it is sent."""
        return self._outlet is not None and bool(self._outlet.have_consumers())

    def send(self, text: str, time: float | None = None) -> None:
        """Mark `time` on the clock, such as that of a flip, or else the present."""
        if self._outlet is not None:
            moment = self._clock.now() if time is None else time
            stamp = moment - offset_from(self._pylsl.local_clock, self._clock)
            self._outlet.push_sample([text], stamp)

    def close(self) -> None:
        self._outlet = None  # pylsl withdraws an outlet only by destroying it.


def _tell_how_to_be_found() -> None:
    """Confined outlets join no multicast group, and share one port that only the last one hears."""
    global _has_told_how_to_be_found
    if _reaches_network is False and not _has_told_how_to_be_found:
        _has_told_how_to_be_found = True
        warnings.warn(_HOW_TO_BE_FOUND, FoveatagWarning, stacklevel=3)


def offset_from(other_clock: Callable[[], float], clock: Clock) -> float:
    """What to add to a time on `other_clock` to put it on `clock`."""
    readings = [(clock.now(), other_clock(), clock.now()) for _ in range(5)]
    if readings[0][1] == readings[-2][1] or readings[1][1] == readings[-1][1]:
        # Before Python 3.13, `time.time` on Windows is right only as it ticks, every 15.6 ms.
        readings = _readings_at_ticks(other_clock, clock) or readings
    before, other, after = min(readings, key=lambda reading: reading[2] - reading[0])
    return (before + after) / 2 - other


def _readings_at_ticks(
    other_clock: Callable[[], float], clock: Clock
) -> list[tuple[float, float, float]]:
    """New values of a coarse clock, each between two times on `clock`, until one is sharp."""
    readings: list[tuple[float, float, float]] = []
    deadline = time.perf_counter() + _LONGEST_WAIT_FOR_TICKS
    before, last = clock.now(), other_clock()
    while time.perf_counter() < deadline:
        asked, other = clock.now(), other_clock()
        if other != last:
            readings.append((before, other, clock.now()))
            if readings[-1][2] - before < _SHARP_SECONDS:
                break
        before, last = asked, other
        time.sleep(0)  # Lets the drawing thread have the GIL.
    return readings
