"""All that a protocol can say, with its defaults and limits."""

from collections import Counter
from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, StringConstraints, field_validator, model_validator

from foveatag.decoding.expressions import EXPRESSIONS
from foveatag.errors import InputError, unknown_name
from foveatag.experiments.calibration import FEWEST_TRIALS
from foveatag.settings import Settings
from foveatag.stimulus import CODE_FAMILIES, StimulusStyle
from foveatag.stimulus.codes.families import MAX_TAGS

FORMAT_VERSION = 1
MAX_CONDITIONS, MAX_REPEATS, MAX_TRIALS = 32, 100, 1000
ONLY_CONDITION = "default"


def _as_text(value: Any) -> Any:
    """A keypad's keys are readily written without quotes."""
    return str(value) if type(value) is int and abs(value) < 10**12 else value


def _as_rows(rows: Any) -> Any:
    """A row may be one text with spaces between its keys, and all rows one text of lines."""
    rows = list(filter(str.strip, rows.splitlines())) if isinstance(rows, str) else rows
    if not isinstance(rows, list | tuple):
        return rows
    return [row.split() if isinstance(row, str) else row for row in rows]


Name = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=60),
    BeforeValidator(_as_text),
]
Text = Annotated[str, Field(max_length=2000)]
Pause = Annotated[float, Field(ge=0, le=3600)]
TrialSeconds = Annotated[float, Field(ge=0.5, le=120)]
Side = Annotated[int, Field(ge=64, le=8192)]
Row = Annotated[tuple[Name, ...], Field(min_length=1, max_length=MAX_TAGS)]
Frequency = Annotated[float, Field(ge=1, le=120)]


class Tags(Settings):
    """What can be selected: rows of `keys`, or the objects in a `picture`."""

    keys: tuple[Row, ...] | None = Field(default=None, min_length=1, max_length=MAX_TAGS)
    picture: str | None = Field(default=None, min_length=1, max_length=1000)
    max_objects: int = Field(default=8, ge=2, le=MAX_TAGS)

    @model_validator(mode="before")
    @classmethod
    def _split_rows(cls, table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        return {
            key: _as_rows(value) if key.strip().lower() == "keys" else value
            for key, value in table.items()
        }

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.keys is None) == (self.picture is None):
            raise InputError("Give either keys or a picture.")
        if self.keys is not None and not 2 <= len(self.key_names) <= MAX_TAGS:
            raise InputError(f"There must be 2 to {MAX_TAGS} keys, not {len(self.key_names)}.")
        _refuse_repeats("key", self.key_names)
        return self

    @property
    def key_names(self) -> list[str]:
        return [key for row in self.keys or () for key in row]


class Stimulus(StimulusStyle):
    """The tags' style, size and timing. With `frequencies` they flicker periodically."""

    tag_degrees: float = Field(default=3.0, ge=1, le=30)
    gap_degrees: float = Field(default=1.0, ge=0, le=30)
    code_family: Literal[CODE_FAMILIES] = "modulated_gold"  # type: ignore[valid-type]
    bit_rate: float = Field(default=60.0, ge=1, le=1000)
    frequencies: tuple[Frequency, ...] = Field(default=(), max_length=MAX_TAGS)
    phases_degrees: tuple[float, ...] = Field(default=(), max_length=MAX_TAGS)
    waveform: Literal["sine", "square"] = "sine"


class Condition(Stimulus):
    """A name, and the keys of the stimulus that differ."""

    name: Name


class CalibrationStage(Settings):
    trials: int = Field(default=12, ge=FEWEST_TRIALS, le=MAX_TRIALS)
    seconds: TrialSeconds = 3.0
    cue_seconds: Pause = 1.0
    stop_early: bool = True


class Blocks(Settings):
    """Each of the `repeats` has one block of `trials` for every condition."""

    repeats: int = Field(default=1, ge=1, le=MAX_REPEATS)
    trials: int = Field(default=12, ge=1, le=MAX_TRIALS)
    seconds: TrialSeconds = 4.2
    cue_seconds: Pause = 1.0
    stop_early: bool = True
    feedback: bool = True
    order: Literal["shuffled", "written"] = "shuffled"
    rest_seconds: Pause = 10.0
    comfort: bool = False


class FreeSelection(Settings):
    """Selecting with no cue. A simulated viewer picks `simulated_keys`, or three at random."""

    seconds: float = Field(default=120.0, gt=0, le=86_400)
    instructions: Text = "Now choose freely: look at what you want to select."
    simulated_keys: tuple[Name, ...] = Field(default=(), max_length=MAX_TRIALS)


class Expressions(Settings):
    """Each expression is held `repeats` times to train on, and once more to test."""

    names: tuple[Name, ...] = Field(default=EXPRESSIONS, min_length=2, max_length=100)
    repeats: int = Field(default=12, ge=1, le=MAX_REPEATS)
    seconds: float = Field(default=5.0, ge=1.5, le=120)
    rest_seconds: float = Field(default=3.0, ge=0.5, le=3600)
    network: Literal["auto", "cnn", "lenet", "lda"] = "auto"
    live_seconds: Pause = 60.0

    @model_validator(mode="after")
    def _check(self) -> Self:
        _refuse_repeats("expression", self.names)
        return self


class Protocol(Settings):
    """An experiment on `tags`, whose stages run if they are given, or one on `expressions`."""

    version: int = Field(default=FORMAT_VERSION, ge=1)
    title: Name = "Experiment"
    instructions: Text = ""
    seed: int = Field(default=0, ge=0, lt=2**32)
    window: tuple[Side, Side] | None = None
    error_rate: float = Field(default=0.05, gt=0, lt=1)
    photodiode: bool = False
    tags: Tags | None = None
    stimulus: Stimulus = Stimulus()
    conditions: tuple[Condition, ...] = Field(default=(), max_length=MAX_CONDITIONS)
    calibration: CalibrationStage | None = None
    blocks: Blocks | None = None
    free: FreeSelection | None = None
    expressions: Expressions | None = None

    @field_validator("version")
    @classmethod
    def _refuse_later_formats(cls, version: int) -> int:
        if version > FORMAT_VERSION:
            raise InputError(f"This foveatag reads protocols up to {FORMAT_VERSION}. Upgrade it.")
        return version

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.expressions is not None:
            for key in ("tags", "conditions", "calibration", "blocks", "free", "photodiode"):
                if getattr(self, key):
                    raise InputError(f"{key}: Expressions show no tags. Leave it out.")
            return self
        if self.tags is None:
            raise InputError("A protocol needs [tags], with keys or a picture, or [expressions].")
        if not (self.calibration or self.blocks or self.free):
            raise InputError("There is nothing to run. Add [calibration], [blocks] or [free].")
        _refuse_repeats("condition", [condition.name for condition in self.conditions])
        for number, condition in enumerate(self.conditions or [None], start=1):
            try:
                _check_stimulus(self._stimulus_of(condition), self.tags)
            except InputError as error:
                place = "stimulus" if condition is None else f"conditions[{number}]"
                raise InputError(f"{place}: {error}") from None
        for key in self.free.simulated_keys if self.free and self.tags.keys else ():
            if key not in self.tags.key_names:
                error_text = unknown_name("key", key, self.tags.key_names)
                raise InputError(f"free.simulated_keys: {error_text}")
        return self

    @property
    def stimuli(self) -> dict[str, Stimulus]:
        """The whole stimulus of each condition, by name."""
        named = {condition.name: self._stimulus_of(condition) for condition in self.conditions}
        return named or {ONLY_CONDITION: self.stimulus}

    def changed(self, /, **changes: Any) -> Self:
        """A copy with other values, checked. A dict changes keys of a table, and None drops it."""
        values = self.model_dump(exclude_unset=True)
        for key, change in changes.items():
            values[key] = (values.get(key) or {}) | change if isinstance(change, dict) else change
        return type(self)(**values)

    def edited(self, edits: Iterable[str]) -> Self:
        """With changes as typed on a command line, such as `"calibration.trials=6"`."""
        changes: dict[str, Any] = {}
        for edit in edits:
            place, equals, value = (part.strip() for part in edit.partition("="))
            table, _, key = place.lower().replace("-", "_").rpartition(".")
            if not equals or not isinstance(getattr(self, table, None), Settings | None):
                raise InputError(f"Write a change as in calibration.trials=6, not as {edit!r}.")
            own = changes.setdefault(table, {}) if table else changes
            if not isinstance(own, dict):
                raise InputError(f"{table} is both replaced and changed. Keep one of the two.")
            own[key] = None if value.lower() == "none" else value
        return self.changed(**changes)

    def resized(self, *, repeats: int | None = None, trials: int | None = None) -> Self:
        """With so many blocks of each condition, or rounds of expressions, and trials in each."""
        counts = {"repeats": repeats, "trials": trials}
        counts = {key: count for key, count in counts.items() if count is not None}
        if self.expressions is None:
            return self.changed(blocks=counts) if counts else self
        names = self.expressions.names[: counts.pop("trials", None)]
        return self.changed(expressions={**counts, "names": names})

    def _stimulus_of(self, condition: Condition | None) -> Stimulus:
        if condition is None:
            return self.stimulus
        own = condition.model_dump(exclude_unset=True, exclude={"name"})
        return Stimulus(**self.stimulus.model_dump(exclude_unset=True) | own)


def _check_stimulus(stimulus: Stimulus, tags: Tags) -> None:
    if tags.picture is not None and stimulus.model_fields_set & {"tag_degrees", "gap_degrees"}:
        raise InputError("Objects keep their size, so leave out tag_degrees and gap_degrees.")
    n_tags, n_frequencies = len(tags.key_names) or tags.max_objects, len(stimulus.frequencies)
    if n_frequencies not in (0, n_tags):
        raise InputError(f"There are {n_frequencies} frequencies for {n_tags} tags. Give one each.")
    if len(stimulus.phases_degrees) not in (0, n_frequencies):
        raise InputError(f"phases_degrees needs a value for each of {n_frequencies} frequencies.")
    phases = [phase % 360 for phase in stimulus.phases_degrees] or [0.0] * n_tags
    flickers = zip(stimulus.frequencies, phases, strict=False)
    _refuse_repeats("flicker", [f"{frequency:g} Hz at {phase:g}°" for frequency, phase in flickers])


def _refuse_repeats(what: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(f"The {what} {name!r} is given {count} times. Make each one differ.")
