"""The body processors, run over a recording."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.acquisition.files.contents import Stream
from foveatag.decoding.body import PROCESSORS, BodySettings, BodySignals, Processor
from foveatag.decoding.body.electrodes import MIN_EEG_SFREQ
from foveatag.decoding.expressions import ExpressionStream, FaceMovements
from foveatag.decoding.models import Model
from foveatag.errors import InputError, unknown_name
from foveatag.events import Event, Reading
from foveatag.streams import Samples, StreamInfo
from foveatag.support.exports import write_csv
from foveatag.support.progress import with_progress

EXPRESSIONS = "expressions"
_CHUNK_SECONDS = 10.0

_Process = Callable[[Samples], list[Reading | Event]]


@dataclass
class Series:
    """The course of one reading."""

    times: list[float] = field(default_factory=list)
    values: list[float | str | None] = field(default_factory=list)

    @property
    def is_state(self) -> bool:
        return any(isinstance(value, str) for value in self.values)

    def summary(self) -> dict[str, Any]:
        """The share of the time that it was known, and its range or each state's share."""
        known = [value for value in self.values if value is not None]
        summary: dict[str, Any] = {"known": len(known) / len(self.values)}
        if self.is_state:
            counts = Counter(known).most_common()
            summary["states"] = {state: count / len(known) for state, count in counts}
        elif known:
            least, median, most = np.quantile(np.array(known, dtype=float), [0, 0.5, 1]).tolist()
            summary |= {"min": least, "median": median, "max": most}
        return summary


@dataclass(frozen=True, eq=False)
class Analysis:
    """What the `processors` found in `stream`. `body` holds the baselines that they reached."""

    stream: Stream
    processors: list[str]
    readings: dict[str, Series]
    events: list[Event]
    body: BodySignals

    @property
    def seconds(self) -> float:
        times = self.stream.samples.times
        return float(times[-1] - times[0]) + 1 / self.stream.info.sfreq

    def summary(self) -> dict[str, Any]:
        return {
            "stream": self.stream.info.name,
            "sfreq": self.stream.info.sfreq,
            "seconds": self.seconds,
            "channels": self.stream.info.channel_names,
            "processors": self.processors,
            "readings": {name: series.summary() for name, series in self.readings.items()},
            "counts": dict(Counter(event.kind for event in self.events)),
            "events": [
                {"time": event.time, "kind": event.kind, "name": event.name, "value": event.value}
                for event in self.events
            ],
        }

    def write_readings(self, path: Path) -> None:
        """A row for each moment and a column for each reading; empty where there is no value."""
        rows: dict[float, list[Any]] = defaultdict(lambda: [None] * len(self.readings))
        for column, series in enumerate(self.readings.values()):
            for time, value in zip(series.times, series.values, strict=True):
                rows[time][column] = value
        _write_table(path, ["time", *self.readings], ([time, *rows[time]] for time in sorted(rows)))

    def write_events(self, path: Path) -> None:
        rows = [[event.time, event.kind, event.name, event.value] for event in self.events]
        _write_table(path, ["time", "kind", "name", "value"], rows)


def analyze_stream(
    stream: Stream,
    *,
    names: Sequence[str] = (),
    settings: BodySettings | None = None,
    channels: Sequence[str] = (),
    model: Model | None = None,
    baseline: Path | None = None,
) -> Analysis:
    """Run the processors in `settings` and those in `names`, or else all that suit the stream.

    `channels` leaves the others out. `model` is an expression classifier, which then stands in for
    the untrained smile and frown detector.
    """
    if not len(stream.samples):
        raise InputError(f"The stream {stream.info.name!r} holds no samples. Choose another.")
    if channels:
        stream = _with_channels(stream, channels)
    info, settings = stream.info, settings or BodySettings()
    names = list(dict.fromkeys(name.strip().lower().replace("-", "_") for name in names))
    automatic = not names and settings.processors is None
    chosen = [*(settings.processors or ()), *_named_processors(names, info, channels)]
    processors = settings.chosen_for([info]) if automatic else settings.with_training(chosen)
    body = BodySignals(info, processors, front_end=settings.front_end)
    if baseline:
        body.load_baseline(baseline)

    steps: list[_Process] = [body.process]
    used = [processor.type for processor in body.processors]
    if model or EXPRESSIONS in names or (automatic and FaceMovements.suits(info)):
        steps.append(_classify_by(model, info) if model else FaceMovements(info).process)
        used.append(EXPRESSIONS)
    if not used:
        types = ", ".join(sorted({channel.type for channel in info.channels}))
        raise InputError(
            f"No processor suits {info.name!r}, which has {types} channels at {info.sfreq:g} Hz. "
            f"Voltages need {MIN_EEG_SFREQ:g} Hz or more. If the types are wrong, give "
            f"--channel-type; or choose another --stream."
        )
    return Analysis(stream, used, *_run(steps, stream), body)


def _with_channels(stream: Stream, names: Sequence[str]) -> Stream:
    rows = list(dict.fromkeys(stream.info.rows_named(names)))
    info = replace(stream.info, channels=tuple(stream.info.channels[row] for row in rows))
    return Stream(info, stream.samples.pick(rows))


def _named_processors(
    names: Sequence[str], info: StreamInfo, channels: Sequence[str]
) -> list[Processor]:
    """A processor that would not pick the user's channels by itself is known to take them."""
    processors = []
    for name in names:
        if name == EXPRESSIONS:
            continue
        if name not in PROCESSORS:
            raise unknown_name("processor", name, [*PROCESSORS, EXPRESSIONS])
        processor = PROCESSORS[name](type=name)
        if not processor.rows(info):
            processor = PROCESSORS[name](type=name, channels=tuple(channels))
        processors.append(processor)
    return processors


def _classify_by(model: Model, info: StreamInfo) -> _Process:
    if not model.reads_expressions:
        raise InputError(
            f"The model is a {type(model.decoder).__name__}, but an expression classifier is "
            f"needed here. Train one on a recording of expressions."
        )
    rows, labeller = model.rows_of(info), ExpressionStream(model.decoder)
    return lambda samples: labeller.process(samples.pick(rows))


def _run(steps: list[_Process], stream: Stream) -> tuple[dict[str, Series], list[Event]]:
    readings: dict[str, Series] = defaultdict(Series)
    events = []
    length = max(1, round(_CHUNK_SECONDS * stream.info.sfreq))
    for chunk in with_progress(list(stream.samples.chunks(length)), "Analyzing"):
        for output in (output for step in steps for output in step(chunk)):
            if isinstance(output, Event):
                events.append(output)
            else:
                readings[output.name].times.append(output.time)
                readings[output.name].values.append(output.value)
    return dict(readings), sorted(events, key=lambda event: event.time)


def _write_table(path: Path, columns: list[str], rows: Iterable[list[Any]]) -> None:
    """Each row starts with its time. The byte-order mark lets Excel read names with accents."""
    rounded = ([round(time, 4), *map(_rounded, values)] for time, *values in rows)
    write_csv(path, columns, rounded, encoding="utf-8-sig")


def _rounded(value: float | str | None) -> float | str | None:
    return float(f"{value:.6g}") if isinstance(value, float) else value
