"""One stream's way through a turn: onto the clock, past the quality check, into its decoders."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

from foveatag.acquisition import QualityMonitor, Timeline
from foveatag.decoding import Model
from foveatag.decoding.expressions import ExpressionStream
from foveatag.events import Event, Reading
from foveatag.loop.attention import Attention
from foveatag.loop.outcome import Outcome
from foveatag.loop.settings import LoopSettings
from foveatag.streams import Samples, StreamInfo


class Processor(Protocol):
    """Anything that finds readings and events in a stream."""

    def process(self, samples: Samples) -> Sequence[Reading | Event]: ...


class StreamReader:
    """Adds what one stream brings to each outcome, under the name of its wearer."""

    def __init__(
        self, info: StreamInfo, processors: Sequence[Processor], settings: LoopSettings
    ) -> None:
        self.info, self.user = info, settings.users.get(info.name)
        self.attention: Attention | None = None
        self.expressions: tuple[list[int], Processor] | None = None
        self._settings = settings
        self._timeline = Timeline(info)
        self._quality = QualityMonitor(info)
        self._processors = [self._quality, *processors]
        self._last_heard: float | None = None
        self._lost = False

    def use(self, model: Model, n_tags: int) -> None:
        rows = model.rows_of(self.info)
        if model.reads_expressions:
            self.expressions = rows, ExpressionStream(model.decoder)
        else:
            rate, learn = self._settings.error_rate, self._settings.keep_learning
            self.attention = Attention(model, rows, n_tags, error_rate=rate, learn=learn)

    def start_afresh(self, outcome: Outcome, time: float, *, cued: bool | None = None) -> None:
        if self.attention is not None:
            self._add(outcome, self.attention.start_afresh(time, cued=cued))

    def read(self, outcome: Outcome) -> None:
        packets = [p for p in outcome.step.packets.get(self.info.name, ()) if len(p.stamps)]
        self._mind_silence(outcome, heard=bool(packets))
        placed = [self._timeline.place(packet) for packet in packets]
        samples = Samples.join(placed) if placed else Samples.empty(len(self.info.channels))
        outcome.samples[self.info.name] = samples
        if len(samples):
            self._process(outcome, samples)
        outcome.quality[self.info.name] = self._quality.channels
        if self.attention is not None:
            evidence, events = self.attention.update(samples, outcome.step.frames)
            self._add(outcome, events)
            if evidence is not None:
                outcome.evidence[self.user] = evidence
        outcome.notices += self._timeline.take_notices() + self._quality.take_notices()

    def _process(self, outcome: Outcome, samples: Samples) -> None:
        found = [item for processor in self._processors for item in processor.process(samples)]
        if self.expressions is not None:
            rows, trained = self.expressions
            found = [item for item in found if not _is_expression(item)]
            found += trained.process(samples.pick(rows))
        self._add(outcome, found)

    def _mind_silence(self, outcome: Outcome, *, heard: bool) -> None:
        now, name = outcome.step.time, self.info.name
        if heard or self._last_heard is None:
            self._last_heard = now
        # A stream as slow as 1 Hz is silent between any two samples.
        lost = now - self._last_heard > max(self._settings.silence_seconds, 3 / self.info.sfreq)
        if lost and not self._lost:
            self.start_afresh(outcome, now)
            self._add(outcome, [Event(now, "stream_lost", name)])
            outcome.notices.append(
                f"Stream {name!r} sends nothing. Tags are released and no action fires until it "
                "is back. Check the amplifier's power and link."
            )
        elif self._lost and not lost:
            self._add(outcome, [Event(now, "stream_restored", name)])
            outcome.notices.append(f"Stream {name!r} is back.")
        self._lost = lost

    def _add(self, outcome: Outcome, found: Sequence[Reading | Event]) -> None:
        for item in found:
            item = item if self.user is None else replace(item, user=self.user)
            if isinstance(item, Reading):
                outcome.readings.append(item)
            else:
                outcome.events.append(item)


def _is_expression(item: Reading | Event) -> bool:
    return (item.name if isinstance(item, Reading) else item.kind) == "expression"
