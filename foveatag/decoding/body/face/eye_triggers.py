"""Triggers from eye movement that lasts: the slow rolling of sleep, or looking about on waking."""

from collections import deque
from collections.abc import Iterator
from typing import ClassVar, Literal

from pydantic import Field

from foveatag.decoding.body.electrodes import Combine, Electrodes
from foveatag.decoding.body.face.eyes import eye_rows
from foveatag.decoding.body.front_end import FrontEnd
from foveatag.decoding.body.processor import Name, Output, Processor, Tracker
from foveatag.decoding.body.spectra import Band, Limits
from foveatag.events import Event, Reading
from foveatag.streams import StreamInfo
from foveatag.support.settings import Settings

_PERIOD = 0.5


class EyeTrigger(Settings):
    """Fires once the amplitude, in volts, was in range for `share` of the last `seconds`."""

    name: Name
    amplitude: Limits
    seconds: float = Field(gt=0, le=3600)
    share: float = Field(default=0.75, gt=0, le=1)


class EyeTriggers(Processor):
    """The reading "eye_amplitude", and an "eye_trigger" event named by the trigger that fired."""

    needs: ClassVar[str] = "an EOG channel, or EEG from the forehead"

    type: Literal["eye_triggers"] = "eye_triggers"
    band: Band = (0.0, 3.0)
    combine: Combine = "mean"
    triggers: tuple[EyeTrigger, ...] = (
        EyeTrigger(name="sleep", amplitude=(15e-6, 20e-6), seconds=180.0),
        EyeTrigger(name="waking", amplitude=(40e-6, 50e-6), seconds=4.0),
    )

    def default_rows(self, info: StreamInfo) -> list[int]:
        return eye_rows(info)

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        return _TriggerTracker(self, front, Electrodes(front, rows, self.combine))


class _Watch:
    def __init__(self, trigger: EyeTrigger, n_steps: int) -> None:
        self.trigger = trigger
        self._hits: deque[bool] = deque(maxlen=n_steps)
        self._count = 0
        self._armed = True

    def fires(self, amplitude: float | None) -> bool:
        low, high = self.trigger.amplitude
        hit = amplitude is not None and low <= amplitude <= high
        full = len(self._hits) == self._hits.maxlen
        self._count += hit - (full and self._hits[0])
        self._hits.append(hit)
        needed = self.trigger.share * len(self._hits)
        fires = self._armed and full and hit and self._count >= needed
        self._armed = not fires and (self._armed or self._count < needed / 2)
        return fires


class _TriggerTracker(Tracker):
    def __init__(self, options: EyeTriggers, front: FrontEnd, electrodes: Electrodes) -> None:
        self._band, self._electrodes = options.band, electrodes
        self._watches = [
            _Watch(each, front.n_steps(each.seconds, _PERIOD)) for each in options.triggers
        ]

    def update(self, front: FrontEnd) -> Iterator[Output]:
        if not front.every(_PERIOD):
            return
        spectrum = self._electrodes.spectrum(self._band)
        amplitude = None if spectrum is None else spectrum.amplitude(self._band)
        yield Reading(front.time, "eye_amplitude", amplitude)
        for watch in self._watches:
            if watch.fires(amplitude):
                yield Event(front.time, "eye_trigger", watch.trigger.name, amplitude)
