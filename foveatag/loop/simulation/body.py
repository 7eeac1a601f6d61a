"""A simulated wearer who follows a script, for trying rules and applications without a sensor.

The signals are raw, with offsets and mains hum, but far steadier than a person's.
"""

import math
from collections import defaultdict, deque
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from foveatag.acquisition.packets import Packet
from foveatag.clock import Clock
from foveatag.errors import InputError, unknown_name
from foveatag.streams import Channel, StreamInfo
from foveatag.support.arrays import FloatArray, IntArray

ACTS = (
    "relax", "tense", "close_eyes", "raise_power", "lower_power",
    "blink", "glance", "wake", "drowse",
    "raise_brow", "lower_brow", "clench", "smile", "frown", "startle",
)  # fmt: skip

CHANNELS = (
    *(Channel(name) for name in ("Fp1", "Fp2", "Cz", "O1", "O2")),
    Channel("vEOG", "eog"),
    Channel("hEOG", "eog"),
    *(Channel(name, "emg") for name in ("cheek_left", "cheek_right", "brow_left", "brow_right")),
    Channel("EDA", "eda", "S"),
    Channel("ECG", "ecg"),
    Channel("Resp", "resp", ""),
    Channel("Temp", "temperature", "°C"),
)

_MICRO = 1e-6
_PACKET_SECONDS = 0.1
_NOISE_SECONDS = 61
_AFTERMATH_SECONDS = 60.0
# The waves P, Q, R, S and T: seconds from the R peak, width in seconds, height in microvolts.
_HEART_WAVES = np.array(
    [
        [-0.17, -0.03, 0.0, 0.03, 0.25],
        [0.025, 0.01, 0.011, 0.01, 0.05],
        [120, -100, 1100, -220, 280],
    ]
)[:, :, np.newaxis]

_Drive = Mapping[str, FloatArray]


@dataclass(frozen=True)
class Act:
    """One of `ACTS`, `start` seconds into the run. Blink, glance and startle time themselves."""

    start: float
    name: str
    seconds: float = 1.5
    strength: float = 1.0

    def __post_init__(self) -> None:
        if self.name not in ACTS:
            raise unknown_name("act", self.name, ACTS)
        if not (math.isfinite(self.start + self.strength) and self.seconds > 0):
            raise InputError(f"{self} needs a finite start and strength, and seconds above 0.")

    def course(self, times: FloatArray) -> FloatArray:
        """How strongly the act shows at these times."""
        since = np.maximum(times - self.start, 0.0)
        match self.name:
            case "blink":
                shape = (since / 0.1) ** 3 * np.exp(3 - 3 * since / 0.1)
            case "glance":
                shape = np.minimum(since / 0.05, 1.0) * np.exp(-since / 8)
            case "startle":
                sweating = np.maximum(since - 1.0, 0.0)
                shape = 1.7 * (np.exp(-sweating / 4) - np.exp(-sweating / 0.7))
            case _:
                shape = np.clip(np.minimum(since, self.seconds - since) / 0.05, 0.0, 1.0)
        return self.strength * shape


class SimulatedBody:
    """A source of `CHANNELS`. A seed and a script give the same samples, however often read."""

    simulated = True

    def __init__(
        self,
        clock: Clock,
        script: Iterable[Act] = (),
        *,
        sfreq: float = 250.0,
        seed: int = 0,
        name: str = "body",
    ) -> None:
        if not 128 <= sfreq <= 4000:
            raise InputError(f"The simulated body runs at 128 to 4000 Hz, not {sfreq}.")
        self.info = StreamInfo(name, sfreq, CHANNELS)
        self._clock, self._start = clock, clock.now()
        self._upcoming = deque(sorted(script, key=lambda act: act.start))
        self._begun: list[Act] = []
        self._noise = _noise_loops(np.random.default_rng(seed), sfreq)
        self._n_sent = 0
        self._heart_phase = 0.0

    def perform(self, name: str, *, seconds: float = 1.5, strength: float = 1.0) -> None:
        """Begin an act now, as a wearer who answers to feedback would."""
        self._begun.append(Act(self._clock.now() - self._start, name, seconds, strength))

    def read(self) -> list[Packet]:
        sfreq, now = self.info.sfreq, self._clock.now()
        length = round(_PACKET_SECONDS * sfreq)
        packets = []
        while self._start + (self._n_sent + length - 1) / sfreq <= now:
            indices = self._n_sent + np.arange(length)
            packets.append(Packet(self._signals(indices), self._start + indices / sfreq, now, 0.0))
            self._n_sent += length
        return packets

    def close(self) -> None:
        """There is nothing to release."""

    def _signals(self, indices: IntArray) -> FloatArray:
        times = indices / self.info.sfreq
        drive = self._drive(times)
        noise = {
            name: loop.take(indices, axis=1, mode="wrap") for name, loop in self._noise.items()
        }
        breath = np.sin(2 * np.pi * 0.25 * times)
        eyes = _eyes(drive, times)
        electric = np.vstack([_brain(drive, noise, eyes), eyes, _face(drive, noise)])
        electric += noise["sensor"][: len(electric)] + 8 * np.sin(2 * np.pi * 50 * times) + 3000
        skin = 8 + 1.5 * drive["startle"] + 0.002 * noise["sensor"][-4]
        heart = self._heart(drive, breath) + 10 * noise["sensor"][-3]
        chest = breath + 0.01 * noise["sensor"][-2]
        warmth = 33 + 0.2 * np.sin(times / 20) + 0.01 * noise["sensor"][-1]
        return np.vstack([_MICRO * np.vstack([electric, skin, heart]), chest, warmth])

    def _drive(self, times: FloatArray) -> _Drive:
        while self._upcoming and self._upcoming[0].start <= times[-1]:
            self._begun.append(self._upcoming.popleft())
        over = times[0] - _AFTERMATH_SECONDS
        self._begun = [act for act in self._begun if act.start + act.seconds > over]
        drive: dict[str, FloatArray] = defaultdict(lambda: np.zeros(len(times)))
        for act in self._begun:
            drive[act.name] += act.course(times)
        return drive

    def _heart(self, drive: _Drive, breath: FloatArray) -> FloatArray:
        """Breathing sways the rate, and less so under tension."""
        rate = 68 + 20 * drive["tense"] + 10 * drive["startle"] - 6 * drive["relax"]
        rate = np.clip(rate + 4 * breath * 0.3 ** drive["tense"], 30, 200) / 60
        phase = self._heart_phase + rate.cumsum() / self.info.sfreq
        self._heart_phase = phase[-1] % 1
        from_peak = (phase % 1 - 0.4) / rate
        centres, widths, heights = _HEART_WAVES
        return (heights * np.exp(-0.5 * ((from_peak - centres) / widths) ** 2)).sum(axis=0)


def _brain(drive: _Drive, noise: _Drive, eyes: FloatArray) -> FloatArray:
    """Microvolts at Fp1, Fp2, Cz, O1 and O2."""
    forehead, back = np.array([[1, 1, 0, 0, 0], [0, 0, 0, 1, 1]])[:, :, np.newaxis]
    alpha = 5 - 2.5 * back + 7 * (1 - back) * drive["relax"] + 20 * back * drive["close_eyes"]
    beta = (4 - 2 * back) * 0.5 ** ((1 - back) * drive["relax"]) * 2.4 ** drive["tense"]
    gain = (1 + 0.7 * drive["raise_power"]) * 0.5 ** drive["lower_power"]
    rhythms = 5 * noise["background"] + alpha * noise["alpha"] + beta * noise["beta"]
    brow = 38 * drive["lower_brow"] * noise["lowered"] + 92 * drive["raise_brow"] * noise["raised"]
    jaw = 60 * drive["clench"] * noise["muscle"]
    return gain * rhythms + forehead * (brow + 0.5 * eyes[0]) + (1 - 0.85 * forehead) * jaw


def _eyes(drive: _Drive, times: FloatArray) -> FloatArray:
    """Microvolts, vertical and horizontal."""
    rolling = (65 * drive["wake"] + 25 * drive["drowse"]) * np.sin(2 * np.pi * 2 * times)
    return np.vstack([250 * drive["blink"], rolling + 200 * drive["glance"]])


def _face(drive: _Drive, noise: _Drive) -> FloatArray:
    """Microvolts over both cheeks and both brows."""
    effort = np.vstack([drive["smile"], drive["smile"], drive["frown"], drive["frown"]])
    return (4 + 60 * effort) * noise["muscle"][:4]


def _noise_loops(random: np.random.Generator, sfreq: float) -> dict[str, FloatArray]:
    """Rows of noise of unit power. Built in the spectrum, they repeat without a seam."""
    length = round(_NOISE_SECONDS * sfreq)
    frequencies = np.fft.fftfreq(length, 1 / sfreq)

    def shaped(gain: FloatArray, *, steady: bool = False) -> FloatArray:
        waves = np.fft.ifft(gain * np.exp(2j * np.pi * random.random((5, length))))
        rows = (waves / np.abs(waves) if steady else waves).real
        return rows / rows.std(axis=1, keepdims=True)

    def rhythm(centre: float, width: float) -> FloatArray:
        return shaped(np.exp(-0.5 * ((frequencies - centre) / width) ** 2), steady=True)

    return {
        "background": shaped((frequencies > 0.3) / np.hypot(frequencies, 2.0) ** 0.75),
        "alpha": rhythm(10, 0.4),
        "beta": rhythm(20, 3),
        "lowered": rhythm(25, 4),
        "raised": rhythm(35, 4),
        "muscle": shaped(((frequencies > 15) & (frequencies < 200)).astype(float)),
        "sensor": random.standard_normal((len(CHANNELS), length)),
    }
