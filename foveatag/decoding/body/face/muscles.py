"""Bursts of muscle activity: jaw clenches in the EEG, contractions in the EMG."""

import math
from collections.abc import Iterator, Mapping
from typing import ClassVar, Literal

from pydantic import Field

from foveatag.decoding.body.cascade import Cascade, ratio
from foveatag.decoding.body.electrodes import MIN_EEG_SFREQ, rows_in_region
from foveatag.decoding.body.front_end import FrontEnd
from foveatag.decoding.body.processor import Output, Processor, Tracker
from foveatag.events import Event, Reading
from foveatag.streams import StreamInfo

_MUSCLE_BAND = (30.0, 95.0)
_EPOCH_SECONDS = 0.25


def muscle_amplitude(front: FrontEnd, rows: list[int]) -> float | None:
    """The root mean square above the brain's rhythms, over the last quarter second.

    The edges of even a short gap look like a burst, so only intact channels count.
    """
    rows = front.usable(rows, intact=True)
    if not rows:
        return None
    powers = front.spectra(_MUSCLE_BAND, front.n_samples(_EPOCH_SECONDS)).by_row(_MUSCLE_BAND)
    return math.sqrt(sum([powers[row] for row in rows]) / len(rows)) if powers else 0.0


class JawClenches(Processor):
    """A "jaw_clench" when the muscle band of the EEG reaches `rise` times its usual amplitude."""

    needs: ClassVar[str] = "an EEG channel behind the forehead, at 64 Hz or more"

    type: Literal["jaw"] = "jaw"
    rise: float = Field(default=2.5, gt=1)

    def default_rows(self, info: StreamInfo) -> list[int]:
        return rows_in_region(info, "jaw")

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        return _MuscleTracker("jaw", "jaw_clench", {None: _Bursts(front, rows, self.rise)})


class Contractions(Processor):
    """A "contraction", named by its channel, when EMG reaches `rise` times its usual amplitude."""

    needs: ClassVar[str] = "an EMG channel at 64 Hz or more"

    type: Literal["muscles"] = "muscles"
    rise: float = Field(default=3.0, gt=1)

    def default_rows(self, info: StreamInfo) -> list[int]:
        return info.rows_of("emg") if info.sfreq >= MIN_EEG_SFREQ else []

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        names = front.info.channel_names
        return _MuscleTracker(
            "muscle", "contraction", {names[row]: _Bursts(front, [row], self.rise) for row in rows}
        )


class _Bursts:
    def __init__(self, front: FrontEnd, rows: list[int], rise: float) -> None:
        self._rows, self._rise = rows, rise
        self.usual = Cascade([front.n_ticks(1.0), 30, 10], statistic="median", sliding=True)
        self.level: float | None = None
        self._armed = True

    def began(self, front: FrontEnd) -> bool:
        amplitude = muscle_amplitude(front, self._rows)
        self.level = ratio(amplitude, self.usual.longest()) if self.usual.is_filled() else None
        self.usual.push(amplitude)
        if self.level is None:
            return False
        began = self._armed and self.level > self._rise
        self._armed = not began and (self._armed or self.level < self._rise**0.5)
        return began


class _MuscleTracker(Tracker):
    def __init__(self, reading: str, event: str, bursts: Mapping[str | None, _Bursts]) -> None:
        self._reading, self._event, self._bursts = reading, event, bursts

    def update(self, front: FrontEnd) -> Iterator[Output]:
        for name, bursts in self._bursts.items():
            if bursts.began(front):
                yield Event(front.time, self._event, name, bursts.level)
        levels = [bursts.level for bursts in self._bursts.values() if bursts.level is not None]
        yield Reading(front.time, self._reading, max(levels, default=None))

    def baselines(self) -> Mapping[str, Cascade]:
        return {
            f"{self._reading}.{name}" if name else self._reading: bursts.usual
            for name, bursts in self._bursts.items()
        }
