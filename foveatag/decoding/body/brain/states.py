"""States from a short-term value set against a long-term one. Heuristics, not diagnoses."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from foveatag.decoding.body.brain.features import FEATURES, measure_feature
from foveatag.decoding.body.cascade import Cascade, Statistic, scaled_ratio
from foveatag.decoding.body.electrodes import Electrodes, Region
from foveatag.decoding.body.front_end import FrontEnd
from foveatag.decoding.body.processor import (
    BufferSize,
    EegProcessor,
    Name,
    Output,
    Tracker,
    graded,
)
from foveatag.decoding.body.spectra import Limits
from foveatag.errors import InputError, unknown_name
from foveatag.events import Reading
from foveatag.streams import StreamInfo

MAX_DEPTH = 32

Feature = Annotated[Name, Field(pattern="^[^/]+(/[^/]+)?$")]


class Ratio(EegProcessor):
    """The short-term value of `feature` over the long-term value of `against`, scaled to 0..1.

    A feature is a band, "deflection", a reading of an earlier processor, or one of these over
    another. `against` is by default the feature itself. The short-term value is that of buffer
    number `short`, and the long-term one that of the deepest buffer reached so far. With `state`,
    a second reading of that name holds one of `labels`, split at `thresholds`.
    """

    type: Literal["ratio", "focus", "stress"] = "ratio"
    name: Name = "ratio"
    feature: Feature = "alpha"
    against: Feature | None = None
    sizes: tuple[BufferSize, ...] = Field(
        default=(10, 5, 12, 60), min_length=2, max_length=MAX_DEPTH
    )
    statistic: tuple[Statistic, ...] = ("median",)
    sliding: bool = True
    short: int = Field(default=0, ge=0)
    state: Name | None = None
    thresholds: Limits = (0.3, 0.7)
    labels: tuple[Name, Name, Name] = ("low", "neutral", "high")

    @model_validator(mode="after")
    def _check_buffers(self) -> Self:
        self.new_cascade()
        if self.short >= len(self.sizes) - 1:
            raise InputError(
                f"short = {self.short} leaves no deeper buffer to compare with. "
                f"Give at most {len(self.sizes) - 2}, or more sizes."
            )
        return self

    @property
    def inputs(self) -> set[str]:
        return {*self.feature.split("/"), *(self.against or self.feature).split("/")}

    def new_cascade(self) -> Cascade:
        return Cascade(self.sizes, statistic=self.statistic, sliding=self.sliding)

    def default_rows(self, info: StreamInfo) -> list[int]:
        if self.inputs.isdisjoint(FEATURES):
            return list(range(len(info.channels)))
        return super().default_rows(info)

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        return _RatioTracker(self, Electrodes(front, rows, self.combine))


class Focus(Ratio):
    """Frontal beta over alpha, against its own past."""

    type: Literal["focus"] = "focus"
    name: Name = "focus"
    feature: Feature = "beta/alpha"
    region: Region = "frontal"


class Stress(Ratio):
    """Beta over alpha across the head, against its own past, and the state that this suggests."""

    type: Literal["stress"] = "stress"
    name: Name = "stress"
    feature: Feature = "beta/alpha"
    sizes: tuple[BufferSize, ...] = Field(
        default=(20, 3, 10, 60), min_length=2, max_length=MAX_DEPTH
    )
    state: Name | None = "state"
    labels: tuple[Name, Name, Name] = ("relaxed", "neutral", "stressed")


class _RatioTracker(Tracker):
    def __init__(self, options: Ratio, electrodes: Electrodes) -> None:
        self._options, self._electrodes = options, electrodes
        self._features = [options.feature, options.against or options.feature]
        self._cascades = {feature: options.new_cascade() for feature in self._features}
        self._readings = options.inputs.difference(FEATURES)
        self._unseen = set(self._readings)
        self._seconds = 0.0

    def update(self, front: FrontEnd) -> Iterator[Output]:
        self._check_inputs(front)
        if not self._readings <= front.readings.keys():
            return
        values = {name: measure_feature(name, self._electrodes, front) for name in self._cascades}
        for feature, value in values.items():
            self._cascades[feature].push(value)
        options = self._options
        level = None if None in values.values() else self._level()
        yield Reading(front.time, options.name, level)
        if options.state:
            yield Reading(
                front.time, options.state, graded(level, *options.thresholds, options.labels)
            )

    def baselines(self) -> Mapping[str, Cascade]:
        return {f"{self._options.name}.{name}": each for name, each in self._cascades.items()}

    def _level(self) -> float | None:
        recent, past = (self._cascades[feature] for feature in self._features)
        short = self._options.short
        if not past.is_filled(short + 1):
            return None
        return scaled_ratio(recent.value(short), past.longest())

    def _check_inputs(self, front: FrontEnd) -> None:
        """Every reading comes at least once a second, so one that stays away is misspelt."""
        self._unseen.difference_update(front.readings)
        self._seconds += front.hop_seconds
        if self._unseen and self._seconds > 2 and front.every(1.0):
            raise unknown_name("feature", min(self._unseen), [*FEATURES, *front.readings])
