"""Streams of the Lab Streaming Layer."""

import re
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from foveatag.acquisition.channels import Column, type_in_lsl, unit_from_text
from foveatag.acquisition.packets import Packet
from foveatag.acquisition.sources.live import LiveSource
from foveatag.acquisition.sources.spec import SourceSpec
from foveatag.clock import Clock
from foveatag.errors import DeviceError, InputError
from foveatag.lsl import load_pylsl, offset_from

_SEARCH_SECONDS = 0.6
_ANSWER_SECONDS = 5.0
_OFFSET_EVERY_SECONDS = 2.0
_SAMPLES_PER_PULL = 1024


@dataclass(frozen=True)
class LslStream:
    """A stream on offer. Only one with numbers at a regular rate `is_signal`."""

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
    return LiveSource(lambda: _Inlet(pylsl, finder.find(), spec, clock), exclusive=False)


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
                    f"No LSL signal stream{' with ' if asked else ''}{asked} was found. "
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
            if stream.is_signal
            and all(getattr(stream, key).lower() == v.lower() for key, v in self.wanted.items())
        ]
        if self.chosen is not None:
            return [stream for stream in matches if _identity(stream) == _identity(self.chosen)]
        eeg = [stream for stream in matches if stream.type.lower() == "eeg"]
        return eeg or matches


def _identity(stream: LslStream) -> tuple[str, ...]:
    # Given no source id, pylsl makes one up from a hash that changes at every start.
    made_up = re.fullmatch(r"-?\d{15,}", stream.source_id)
    return stream.name, stream.type, stream.host, "" if made_up else stream.source_id


def _listed(streams: list[LslStream]) -> str:
    described = (f"{s.name!r} (type={s.type}, source_id={s.source_id})" for s in streams)
    return ", ".join(described) or "nothing"


class _Inlet:
    def __init__(self, pylsl: Any, handle: Any, spec: SourceSpec, clock: Clock) -> None:
        self._pylsl, self._clock = pylsl, clock
        self._inlet = pylsl.StreamInlet(handle, max_buflen=60, recover=False, as_numpy=True)
        try:
            columns = list(_columns(self._inlet.info(_ANSWER_SECONDS)))
            self.info, self._factors = spec.describe(handle.name(), handle.nominal_srate(), columns)
            self._measure_offset(_ANSWER_SECONDS)
            self._inlet.open_stream(_ANSWER_SECONDS)
        except RuntimeError as error:
            raise DeviceError(
                f"The LSL stream {handle.name()!r} is on offer but does not answer: {error} "
                "Restart its program, and check the firewall."
            ) from error

    def pull(self) -> Packet | None:
        if time.monotonic() - self._measured_at > _OFFSET_EVERY_SECONDS:
            with suppress(self._pylsl.util.TimeoutError):
                self._measure_offset(0.0)
        chunks = [self._inlet.pull_chunk(0.0, _SAMPLES_PER_PULL)]
        while len(chunks[-1][1]) == _SAMPLES_PER_PULL:
            chunks.append(self._inlet.pull_chunk(0.0, _SAMPLES_PER_PULL))
        if len(chunks[0][1]) == 0:
            return None
        rows, stamps = (np.concatenate(parts) for parts in zip(*chunks, strict=True))
        return Packet(rows.T * self._factors, stamps, self._clock.now(), self._offset)

    def close(self) -> None:
        del self._inlet  # pylsl disconnects an inlet only by destroying it.

    def _measure_offset(self, timeout: float) -> None:
        to_this_machine = self._inlet.time_correction(timeout)
        self._offset = to_this_machine + offset_from(self._pylsl.local_clock, self._clock)
        self._measured_at = time.monotonic()


def _columns(description: Any) -> Iterator[Column]:
    node = description.desc().child("channels").child("channel")
    for number in range(1, description.channel_count() + 1):
        label = node.child_value("label") or node.child_value("name") or str(number)
        kind = type_in_lsl(label, node.child_value("type") or description.type() or "eeg")
        yield Column(label, kind, unit_from_text(node.child_value("unit")))
        node = node.next_sibling("channel")
