"""From a step to its outcome. No clock, thread or file is touched, so a replay is exact."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from foveatag.acquisition import Step
from foveatag.control import RuleEngine
from foveatag.decoding import Model
from foveatag.errors import InputError, unknown_name
from foveatag.events import Event, Reading
from foveatag.frames import FrameLog
from foveatag.loop import markers
from foveatag.loop.outcome import Outcome
from foveatag.loop.processors import assign_processors
from foveatag.loop.settings import LoopSettings
from foveatag.loop.stream_reader import StreamReader
from foveatag.streams import StreamInfo
from foveatag.support.cores import one_blas_thread

_PATIENCE_SECONDS = 10.0


class Interpreter:
    """`find_model` gives the model that a marker names."""

    def __init__(
        self,
        streams: Sequence[StreamInfo],
        n_tags: int,
        settings: LoopSettings,
        find_model: Callable[[str], Model],
    ) -> None:
        names = [info.name for info in streams]
        if len(set(names)) < len(names):
            raise InputError(f"Each stream needs a name of its own, not {names}.")
        for name in settings.users.keys() - set(names):
            raise unknown_name("stream", name, names)
        processors = assign_processors(streams, settings)
        self.readers = [StreamReader(info, processors[info.name], settings) for info in streams]
        self._n_tags, self._find_model = n_tags, find_model
        self._rules = RuleEngine(settings.rules.rules)
        self._tag_names: dict[int | None, str | None] = {}
        self._qualities: dict[StreamReader, float] = {}
        self._heard: set[str] = set()
        self._start: float | None = None
        self._has_checked_readings = False

    @one_blas_thread()
    def advance(self, step: Step) -> Outcome:
        outcome = Outcome(step)
        for marker in step.markers:
            self._obey(marker, outcome)
        for reader in self.readers:
            first_new = len(outcome.readings)
            reader.read(outcome)
            outcome.readings[first_new:] = [
                self._worst_quality(reader, reading) for reading in outcome.readings[first_new:]
            ]
        outcome.events = [self._named(event) for event in outcome.events]
        outcome.decisions = self._rules.update(
            step.time, [*step.markers, *outcome.events], outcome.readings
        )
        self._mind_missing_readings(outcome)
        return outcome

    def release(self, time: float) -> list[Event]:
        """End every focus, for the sake of receivers that were told of its start."""
        outcome = Outcome(Step(time, {}, FrameLog.empty(self._n_tags)))
        for reader in self.readers:
            reader.start_afresh(outcome, time)
        return [self._named(event) for event in outcome.events]

    def reader_for(self, model: Model, user: str | None) -> StreamReader:
        """The first of this wearer's streams that has the model's channels and rate."""
        refusals = []
        for reader in self.readers:
            if reader.user == user:
                try:
                    model.rows_of(reader.info)
                    return reader
                except InputError as refusal:
                    refusals.append(f"Stream {reader.info.name!r}: {refusal}")
        raise InputError(" ".join(refusals) or f"There is no stream of user {user!r} to decode.")

    def _obey(self, marker: Event, outcome: Outcome) -> None:
        match marker.kind:
            case markers.TAG_NAMED:
                self._rename(marker, outcome)
            case markers.CUE_START | markers.CUE_STOP:
                for reader in self.readers:
                    reader.start_afresh(outcome, marker.time, cued=marker.kind == markers.CUE_START)
            case markers.MODEL:
                model = self._find_model(str(marker.name))
                reader = self.reader_for(model, marker.user)
                reader.start_afresh(outcome, marker.time)
                reader.use(model, self._n_tags)
            case markers.MODEL_DROPPED:
                for reader in self.readers:
                    if reader.user == marker.user:
                        reader.start_afresh(outcome, marker.time)
                        reader.attention = None
            case markers.PRIOR:
                self._expect(marker)
            case markers.READING:
                reading = Reading(marker.time, str(marker.name), marker.value, marker.user)
                outcome.readings.append(reading)

    def _expect(self, marker: Event) -> None:
        weight = 1.0 if marker.value is None else marker.value
        if 0 <= weight < math.inf and (marker.tag is None or 0 <= marker.tag < self._n_tags):
            for reader in self.readers:
                if reader.attention and reader.user == marker.user:
                    reader.attention.expect(marker.tag, weight)

    def _rename(self, marker: Event, outcome: Outcome) -> None:
        """A look at what a tag was must not count as a look at what it has become."""
        for reader in self.readers:
            if reader.attention and reader.attention.focus.focused == marker.tag:
                reader.start_afresh(outcome, marker.time)
        outcome.events = [self._named(event) for event in outcome.events]
        self._tag_names[marker.tag] = marker.name

    def _mind_missing_readings(self, outcome: Outcome) -> None:
        """A rule that waits for a misspelled reading would otherwise fail in silence."""
        if self._has_checked_readings:
            return
        self._start = outcome.step.time if self._start is None else self._start
        self._heard.update(reading.name.casefold() for reading in outcome.readings)
        if outcome.step.time - self._start >= _PATIENCE_SECONDS:
            self._has_checked_readings = True
            outcome.notices += [
                f"A rule cannot fire yet. {unknown_name('reading', name, sorted(self._heard))}"
                for name in self._rules.readings_needed
                if name.casefold() not in self._heard
            ]

    def _named(self, event: Event) -> Event:
        if event.tag is None or event.name is not None:
            return event
        return replace(event, name=self._tag_names.get(event.tag) or f"tag {event.tag}")

    def _worst_quality(self, reader: StreamReader, reading: Reading) -> Reading:
        """A wearer's signal is as good as the worst of their streams."""
        if reading.name != "quality" or not isinstance(reading.value, float):
            return reading
        self._qualities[reader] = reading.value
        own = (value for other, value in self._qualities.items() if other.user == reader.user)
        return replace(reading, value=min(own))
