"""Streams of the Lab Streaming Layer."""

import math
import re
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from foveatag.acquisition.channels import Column, type_in_lsl, unit_from_text
from foveatag.acquisition.packets import Packet
from foveatag.acquisition.sources.live import LiveSource, MarkerSource
from foveatag.acquisition.sources.spec import SourceSpec
from foveatag.clock import Clock
from foveatag.errors import DeviceError, InputError
from foveatag.events import Event
from foveatag.streams import StreamInfo
from foveatag.support.lsl import load_pylsl, offset_from

MAX_MARKER_LENGTH = 10_000
_MAX_MARKER_AGE_SECONDS = 120.0
_SEARCH_SECONDS = 0.6
_ANSWER_SECONDS = 5.0
_OFFSET_EVERY_SECONDS = 2.0
_SAMPLES_PER_PULL = 1024


@dataclass(frozen=True)
class LslStream:
    """A stream on offer. One with numbers at a regular rate `is_signal`; any other has markers."""

    name: str
    type: str
    source_id: str
    host: str
    sfreq: float
    n_channels: int
    is_signal: bool
    uid: str


def find_lsl_streams(*, network: bool = False, seconds: float = 1.0) -> list[LslStream]:
    """The streams that answer within `seconds`, on this machine unless `network`."""
    return list(_search(load_pylsl(network=network), seconds))


def open_lsl(spec: SourceSpec, clock: Clock, *, network: bool) -> LiveSource:
    options = spec.own_options(("name", "type", "source_id", "host", "uid", "timeout"))
    wanted = {key: value for key, value in options.items() if key != "timeout"}
    if spec.target:
        wanted["name"] = spec.target
    pylsl = load_pylsl(network=network)
    finder = _Finder(pylsl, wanted, spec.positive_number("timeout") or _ANSWER_SECONDS)
    first = [finder.find()]

    def next_handle() -> Any:
        return first.pop() if first else finder.find()

    if finder.chosen is not None and not finder.chosen.is_signal:
        for option in spec.options.keys() - options.keys():
            raise InputError(f"{finder.chosen.name!r} is a marker stream, and takes no {option}.")
        return MarkerSource(lambda put: _MarkerInlet(pylsl, next_handle(), clock, put))
    return LiveSource(lambda: _SignalInlet(pylsl, next_handle(), spec, clock), exclusive=False)


def _search(pylsl: Any, seconds: float) -> dict[LslStream, Any]:
    found = {
        LslStream(
            handle.name(),
            handle.type(),
            handle.source_id(),
            handle.hostname(),
            handle.nominal_srate(),
            handle.channel_count(),
            handle.channel_format() != pylsl.cf_string and handle.nominal_srate() > 0,
            handle.uid(),
        ): handle
        for handle in pylsl.resolve_streams(seconds)
    }
    return dict(sorted(found.items(), key=lambda item: (item[0].name, item[0].source_id)))


@dataclass
class _Finder:
    """Finds the wanted stream, and later the same one again: never a neighbour's headset."""

    pylsl: Any
    wanted: dict[str, str]
    timeout: float
    chosen: LslStream | None = None

    def find(self) -> Any:
        deadline = time.monotonic() + (0 if self.chosen else self.timeout)
        while True:
            found = _search(self.pylsl, _SEARCH_SECONDS)
            if matches := self._matches(list(found)):
                break
            if time.monotonic() > deadline:
                asked = ", ".join(f"{key}={value}" for key, value in self.wanted.items())
                raise DeviceError(
                    f"No LSL {f'stream with {asked}' if asked else 'signal stream'} was found. "
                    f"On offer: {_listed(list(found))}. Start the amplifier's LSL program; "
                    "if it runs on another machine, add --network."
                )
        if len(matches) > 1:
            raise InputError(
                f"Several LSL streams fit: {_listed(matches)}. "
                "Choose one with lsl:NAME or lsl:source_id=ID."
            )
        self.chosen = matches[0]
        return found[matches[0]]

    def _matches(self, streams: list[LslStream]) -> list[LslStream]:
        matches = [
            stream
            for stream in streams
            if (stream.is_signal or self.wanted)
            and all(getattr(stream, key).lower() == v.lower() for key, v in self.wanted.items())
        ]
        if self.chosen is not None:
            return [stream for stream in matches if _identity(stream) == _identity(self.chosen)]
        signals = [stream for stream in matches if stream.is_signal]
        eeg = [stream for stream in signals if stream.type.lower() == "eeg"]
        return eeg or signals or matches


def _identity(stream: LslStream) -> tuple[str, ...]:
    # Given no source id, pylsl makes one up from a hash that changes at every start.
    made_up = re.fullmatch(r"-?\d{15,}", stream.source_id)
    return stream.name, stream.type, stream.host, "" if made_up else stream.source_id


def _listed(streams: list[LslStream]) -> str:
    described = (f"{s.name!r} (type={s.type}, source_id={s.source_id})" for s in streams)
    return ", ".join(described) or "nothing"


class _Inlet:
    def __init__(self, pylsl: Any, handle: Any, clock: Clock) -> None:
        self._pylsl, self._clock = pylsl, clock
        self._inlet = pylsl.StreamInlet(handle, max_buflen=60, recover=False, as_numpy=True)
        try:
            self._description = self._inlet.info(_ANSWER_SECONDS)
            self._measure_offset(_ANSWER_SECONDS)
            self._inlet.open_stream(_ANSWER_SECONDS)
        except RuntimeError as error:
            raise DeviceError(
                f"The LSL stream {handle.name()!r} is on offer but does not answer: {error} "
                "Restart its program, and check the firewall."
            ) from error

    def close(self) -> None:
        del self._inlet  # pylsl disconnects an inlet only by destroying it.

    def _pull_rows(self) -> tuple[Any, Any] | None:
        """Values `(n_times, n_channels)` and their stamps, if any have come."""
        if time.monotonic() - self._measured_at > _OFFSET_EVERY_SECONDS:
            with suppress(self._pylsl.util.TimeoutError):
                self._measure_offset(0.0)
        chunks = [self._inlet.pull_chunk(0.0, _SAMPLES_PER_PULL)]
        while len(chunks[-1][1]) == _SAMPLES_PER_PULL:
            chunks.append(self._inlet.pull_chunk(0.0, _SAMPLES_PER_PULL))
        if len(chunks[0][1]) == 0:
            return None
        rows, stamps = (np.concatenate(parts) for parts in zip(*chunks, strict=True))
        return rows, stamps

    def _measure_offset(self, timeout: float) -> None:
        to_this_machine = self._inlet.time_correction(timeout)
        self._offset = to_this_machine + offset_from(self._pylsl.local_clock, self._clock)
        self._measured_at = time.monotonic()


class _SignalInlet(_Inlet):
    def __init__(self, pylsl: Any, handle: Any, spec: SourceSpec, clock: Clock) -> None:
        super().__init__(pylsl, handle, clock)
        columns = list(_columns(self._description))
        self.info, self._factors = spec.describe(handle.name(), handle.nominal_srate(), columns)

    def pull(self) -> Packet | None:
        if (pulled := self._pull_rows()) is None:
            return None
        rows, stamps = pulled
        return Packet(rows.T * self._factors, stamps, self._clock.now(), self._offset)


class _MarkerInlet(_Inlet):
    def __init__(self, pylsl: Any, handle: Any, clock: Clock, put: Callable[[Event], None]) -> None:
        super().__init__(pylsl, handle, clock)
        self.info, self._put = StreamInfo(handle.name(), 0.0, ()), put

    def pull(self) -> None:
        rows, stamps = self._pull_rows() or ((), ())
        now = self._clock.now()
        for row, stamp in zip(rows, stamps, strict=True):
            moment = float(stamp + self._offset)
            # Some programs stamp by a clock of their own, such as Unix time or the game's.
            if not abs(now - moment) < _MAX_MARKER_AGE_SECONDS:
                moment = now
            self._put(_marker(moment, row.tolist()))


def _marker(moment: float, values: list[bytes | float]) -> Event:
    """Its name is the text, or the number written out. A lone number is also its value."""
    name = ",".join(map(_as_text, values))[:MAX_MARKER_LENGTH]
    number = values[0] if len(values) == 1 else None
    is_number = isinstance(number, int | float) and math.isfinite(number)
    return Event(moment, "marker", name, float(name) if is_number else None)


def _as_text(value: bytes | float) -> str:
    if isinstance(value, bytes):
        try:
            return value.decode()
        except UnicodeDecodeError:  # C# and MATLAB on Windows send their code page.
            return value.decode("cp1252", "replace")
    return f"{value:.0f}" if float(value).is_integer() else f"{value:.7g}"


def _columns(description: Any) -> Iterator[Column]:
    node = description.desc().child("channels").child("channel")
    for number in range(1, description.channel_count() + 1):
        label = node.child_value("label") or node.child_value("name") or str(number)
        kind = type_in_lsl(label, node.child_value("type") or description.type() or "eeg")
        yield Column(label, kind, unit_from_text(node.child_value("unit")))
        node = node.next_sibling("channel")
