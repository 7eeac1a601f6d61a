"""Whether each electrode gives a usable signal, and if not, why."""

from collections import deque
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from foveatag.acquisition.notices import Notices
from foveatag.events import Event, Reading
from foveatag.streams import Channel, Samples, StreamInfo
from foveatag.support.arrays import FloatArray
from foveatag.support.buffers import SlidingWindows

Status: TypeAlias = Literal["good", "missing", "flat", "railed", "hum", "noisy"]

ADVICE: dict[Status, str] = {
    "good": "",
    "missing": "Most samples are lost. Check the link and the battery.",
    "flat": "The signal does not change. Check that the channel is plugged in and switched on.",
    "railed": "The signal is at the amplifier's limit. Reseat the electrode, or lower the gain.",
    "hum": "Mains hum swamps the signal. Improve the contact of this electrode and the ground.",
    "noisy": "The signal is far too large for EEG. Add gel, secure the lead, and relax the jaw.",
}

_WINDOW_SECONDS = 0.5
_WINDOWS_JUDGED = 5  # Their median outlasts a blink or a twitch.
_SIGNAL_BAND = (5.0, 42.0)
_MAINS, _MAINS_WIDTH = (50.0, 60.0), 3.0
_HUM_RATIO, _NOISY_RATIO, _FLAT_RATIO = 30.0, 6.0, 1e-3
_NOISY_VOLTS, _RAIL_VOLTS, _RAIL_COUNTS = 150e-6, 0.05, 2**15 - 1


@dataclass(frozen=True)
class ChannelQuality:
    """`amplitude` (5–42 Hz) and `hum` are RMS values in the channel's `unit`."""

    name: str
    status: Status
    amplitude: float
    hum: float
    unit: str

    @property
    def advice(self) -> str:
        return ADVICE[self.status]


def assess_channels(samples: Samples, info: StreamInfo) -> list[ChannelQuality]:
    """Judge the EEG, EMG, EOG, ECG and skin channels, best from two seconds or more, unfiltered."""
    rows = _electrode_rows(info)
    length = _window_length(info)
    data = samples.data[rows] if len(samples) >= 4 else np.full((len(rows), length), np.nan)
    length = min(length, data.shape[1])
    starts = np.linspace(0, data.shape[1] - length, min(data.shape[1] // length, 240)).astype(int)
    measures = [_measure(data[:, start : start + length], info.sfreq) for start in starts]
    return _judge(np.array(measures), [info.channels[row] for row in rows])


class QualityMonitor:
    """Judges a running stream twice a second, by its last few seconds."""

    def __init__(self, info: StreamInfo) -> None:
        self.channels: list[ChannelQuality] = []
        """The latest judgement."""
        self._info, self._rows = info, _electrode_rows(info)
        self._windows = SlidingWindows(_window_length(info), _window_length(info))
        self._measures: deque[FloatArray] = deque(maxlen=_WINDOWS_JUDGED)
        self._notices = Notices(info.name)

    def process(self, samples: Samples) -> list[Reading | Event]:
        """Readings "quality", the share of good channels, and "quality.NAME", each one's status.

        When a status changes there is also an event of kind "quality", named after the channel,
        with the value 1 for good and 0 for bad.
        """
        outputs: list[Reading | Event] = []
        if self._rows:
            for window, time in zip(*self._windows.push(samples.pick(self._rows)), strict=True):
                self._measures.append(_measure(window, self._info.sfreq))
                outputs += self._report(float(time))
        return outputs

    def take_notices(self) -> list[str]:
        """A sentence for each channel that has gone bad, once for each reason."""
        return self._notices.take()

    def _report(self, time: float) -> list[Reading | Event]:
        before = {channel.name: channel.status for channel in self.channels}
        electrodes = [self._info.channels[row] for row in self._rows]
        self.channels = _judge(np.array(self._measures), electrodes)
        n_good = sum(channel.status == "good" for channel in self.channels)
        outputs: list[Reading | Event] = [Reading(time, "quality", n_good / len(self.channels))]
        for channel in self.channels:
            name, status = channel.name, channel.status
            outputs.append(Reading(time, f"quality.{name}", status))
            if status != before.get(name, "good"):
                outputs.append(Event(time, "quality", name, float(status == "good")))
            if status != "good" and len(self._measures) == _WINDOWS_JUDGED:
                sentence = f"has a bad channel, {name} ({status}). {channel.advice}"
                self._notices.say(f"{name} {status}", sentence)
        return outputs


def _electrode_rows(info: StreamInfo) -> list[int]:
    return info.rows_of("eeg", "emg", "eog", "ecg", "eda")


def _window_length(info: StreamInfo) -> int:
    return max(4, round(_WINDOW_SECONDS * info.sfreq))


def _measure(window: FloatArray, sfreq: float) -> FloatArray:
    """Per channel: shares missing and at the extremes, range, peak, amplitude and hum."""
    present = np.isfinite(window)
    positions = np.arange(window.shape[1])
    bridged = np.where(present, window, 0.0).clip(-1e100, 1e100)
    for row in np.flatnonzero(present.any(axis=1) & ~present.all(axis=1)):
        bridged[row] = np.interp(positions, positions[present[row]], bridged[row, present[row]])
    lowest, highest = bridged.min(axis=1), bridged.max(axis=1)
    at_extremes = present & ((bridged == lowest[:, None]) | (bridged == highest[:, None]))

    ramp = positions - positions.mean()
    centred = bridged - bridged.mean(axis=1, keepdims=True)
    centred -= np.outer(centred @ ramp / (ramp @ ramp), ramp)
    taper = np.hanning(len(ramp))
    power = 2 * np.abs(np.fft.rfft(centred * taper)) ** 2 / (len(taper) * (taper @ taper))
    frequencies = np.fft.rfftfreq(len(taper), 1 / sfreq)
    in_band = (frequencies >= _SIGNAL_BAND[0]) & (frequencies <= _SIGNAL_BAND[1])
    hum = [power[:, np.abs(frequencies - mains) <= _MAINS_WIDTH].sum(axis=1) for mains in _MAINS]
    return np.column_stack(
        [
            1 - present.mean(axis=1),
            at_extremes.mean(axis=1),
            highest - lowest,
            np.maximum(highest, -lowest),
            np.sqrt(power[:, in_band].sum(axis=1)),
            np.sqrt(np.max(hum, axis=0)),
        ]
    )


def _judge(measures: FloatArray, channels: list[Channel]) -> list[ChannelQuality]:
    """`measures` is `(n_windows, n_channels, 6)`."""
    typical = np.median(measures, axis=0).tolist()
    eeg = [row[4] for row, c in zip(typical, channels, strict=True) if c.type == "eeg" and row[2]]
    usual_eeg = float(np.median(eeg)) if len(eeg) >= 3 else None
    return [
        ChannelQuality(channel.name, _status(channel, row, usual_eeg), row[4], row[5], channel.unit)
        for channel, row in zip(channels, typical, strict=True)
    ]


def _status(channel: Channel, measures: list[float], usual_eeg: float | None) -> Status:
    missing, at_extremes, spread, peak, amplitude, hum = measures
    in_volts = channel.unit == "V"
    if missing > 0.5:
        return "missing"
    if channel.type == "eda":  # Skin conductance may well stand still.
        return "good" if peak else "flat"
    if spread == 0:
        return "railed" if peak >= (_RAIL_VOLTS if in_volts else _RAIL_COUNTS) else "flat"
    if at_extremes > 0.3 and amplitude:
        return "railed"
    if hum > _HUM_RATIO * amplitude:
        return "hum"
    if channel.type != "eeg":
        return "good"
    if usual_eeg and amplitude < _FLAT_RATIO * usual_eeg:
        return "flat"
    stands_out = usual_eeg and amplitude > _NOISY_RATIO * usual_eeg
    return "noisy" if stands_out or (in_volts and amplitude > _NOISY_VOLTS) else "good"
