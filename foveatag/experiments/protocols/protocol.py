"""All that a protocol can say, with its defaults and limits."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, StringConstraints, field_validator, model_validator

from foveatag.decoding.expressions import EXPRESSIONS
from foveatag.errors import InputError, unknown_name
from foveatag.loop.calibration import FEWEST_TRIALS
from foveatag.loop.loop import PATIENCE_SECONDS
from foveatag.loop.tag_stimulus import TagStimulus
from foveatag.stimulus.codes.families import FORMER_BIT_RATE, FORMER_FAMILY, MAX_TAGS
from foveatag.support.settings import Settings

FORMAT_VERSION = 2
MAX_CONDITIONS, MAX_REPEATS, MAX_TRIALS = 32, 100, 1000
ONLY_CONDITION = "default"

_STIMULUS_OF_VERSION_1 = {
    "look": "subtle",
    "code_family": FORMER_FAMILY,
    "bit_rate": FORMER_BIT_RATE,
}
_KEY_SIZES = {"tag_degrees", "gap_degrees"}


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
PathText = Annotated[str, Field(min_length=1, max_length=1000)]
Regions = PathText | dict[Name, tuple[float, float, float, float]]
Cues = Annotated[tuple[Name, ...], Field(max_length=MAX_TRIALS)]


class Tags(Settings):
    """What can be selected: rows of `keys`, or the objects in a `picture`."""

    keys: tuple[Row, ...] | None = Field(default=None, min_length=1, max_length=MAX_TAGS)
    """Rows, each `"A B C"` or `["lamp on", "lamp off"]`. Phrases wrap."""
    picture: PathText | None = None
    """A file, counted from the protocol's folder, or `"sample"`."""
    regions: Regions | None = None
    """The picture's objects, in place of those found: a file of boxes, a mask, a folder of masks,
    or a table such as `{ lamp = [left, top, width, height] }` in the picture's own pixels."""
    find: Literal["patches", "things"] | None = None
    """Without `regions`: areas of like colour, or things with names, by a detector that is fetched
    on first use. By default things; patches in version 1, and with `frequencies`."""
    max_objects: int = Field(default=8, ge=2, le=MAX_TAGS)
    """How many objects to find in the picture."""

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
        if self.keys is not None and (self.picture or self.regions):
            raise InputError("Give either keys or a picture.")
        if self.keys is not None and not 2 <= len(self.key_names) <= MAX_TAGS:
            raise InputError(f"There must be 2 to {MAX_TAGS} keys, not {len(self.key_names)}.")
        _refuse_repeats("key", self.key_names)
        return self

    @property
    def key_names(self) -> list[str]:
        return [key for row in self.keys or () for key in row]


class Stimulus(TagStimulus):
    """The tags' style, size and timing. With `frequencies` they flicker periodically."""

    tag_degrees: float = Field(default=3.0, ge=1, le=30)
    """The side of a key. Keys that do not fit are refused, never shrunk."""
    gap_degrees: float = Field(default=1.0, ge=0, le=30)
    """Between keys."""
    frequencies: tuple[Frequency, ...] = Field(default=(), max_length=MAX_TAGS)
    """In Hz, one for each tag, in place of codes."""
    phases_degrees: tuple[float, ...] = Field(default=(), max_length=MAX_TAGS)
    """One for each frequency."""
    waveform: Literal["sine", "square"] = "sine"
    """Of the frequencies."""


class Condition(Stimulus):
    """A name, and what differs: keys of the stimulus, the picture, or the cues."""

    name: Name
    picture: PathText | None = None
    """In place of the keys or picture of `[tags]`."""
    regions: Regions | None = None
    """As in `[tags]`."""
    cues: Cues = ()
    """In place of those of `[blocks]`."""


class CalibrationStage(Settings):
    """Cued trials to train on, before each condition's first block."""

    trials: int = Field(default=12, ge=FEWEST_TRIALS, le=MAX_TRIALS)
    seconds: TrialSeconds = 3.0
    """Of flicker in a trial."""
    cue_seconds: Pause = 1.0
    """How long the cue shows before the flicker."""
    stop_early: bool = True
    """End once the grade is excellent."""


class Blocks(Settings):
    """Each of the `repeats` has one block of `trials` for every condition."""

    repeats: int = Field(default=1, ge=1, le=MAX_REPEATS)
    trials: int = Field(default=12, ge=1, le=MAX_TRIALS)
    """In a block. Every tag is cued once before any comes again."""
    cues: Cues = ()
    """The tags to cue in each block, in this order, in place of `trials`."""
    copy_text: tuple[Annotated[Text, Field(min_length=1), BeforeValidator(_as_text)], ...] = Field(
        default=(), max_length=MAX_REPEATS
    )
    """Copy-spelling: a text whose keys are cued in turn, or one text for each repeat."""
    seconds: TrialSeconds = 4.2
    """The longest flicker in a trial."""
    cue_seconds: Pause = 1.0
    """How long the cue shows before the flicker."""
    stop_early: bool = True
    """End a trial at its selection."""
    feedback: bool = True
    """Show confidence and the selection."""
    order: Literal["shuffled", "written", "counterbalanced"] = "shuffled"
    """Of the conditions within each repeat. `counterbalanced` gives each participant a row of a
    balanced Latin square."""
    rest_seconds: Pause = 10.0
    """Between blocks."""
    comfort: bool = False
    """Ask for a rating from 1 (worst) to 5 after each block. With no screen there is none."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.cues and self.copy_text:
            raise InputError("Give either cues or copy_text.")
        return self


class FreeSelection(Settings):
    """Selecting with no cue. Keys type their names, `space` and `delete` act, and `enter` ends."""

    seconds: float = Field(default=120.0, gt=0, le=86_400)
    instructions: Text = "Now choose freely: look at what you want to select."
    pause_key: Name | None = None
    """The key that has all others ignored, until it is selected again."""
    simulated_keys: Cues = ()
    """What a simulated viewer looks at; by default three tags at random."""


class Expressions(Settings):
    """Each expression is held `repeats` times to train on, and once more to test."""

    names: tuple[Name, ...] = Field(default=EXPRESSIONS, min_length=2, max_length=100)
    repeats: int = Field(default=12, ge=1, le=MAX_REPEATS)
    seconds: float = Field(default=5.0, ge=1.5, le=120)
    rest_seconds: float = Field(default=3.0, ge=0.5, le=3600)
    """Between expressions. Rests count as `neutral`."""
    network: Literal["auto", "cnn", "lenet", "lda"] = "auto"
    live_seconds: Pause = 60.0
    """Of free live labels at the end."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        _refuse_repeats("expression", self.names)
        return self


class Protocol(Settings):
    """An experiment on `tags`, whose stages run if they are given, or one on `expressions`."""

    version: int = Field(default=FORMAT_VERSION, ge=1)
    """Version 1 keeps the faint look and the codes that were its defaults."""
    title: Name = "Experiment"
    instructions: Text = ""
    """Shown first, until Space is pressed."""
    seed: int = Field(default=0, ge=0, lt=2**32)
    """Decides the codes and textures and, with the participant, the order of blocks and cues."""
    window: tuple[Side, Side] | None = None
    """Width and height; by default what fits the keys, or 960 x 680. `--fullscreen` wins."""
    error_rate: float = Field(default=0.05, gt=0, lt=1)
    """A tag is selected once the chance of a mistake falls to this."""
    keep_learning: bool | None = None
    """Whether the decoder goes on learning from its sure selections. By default it does, but not
    in version 1, nor among several conditions, where that would favour the later ones."""
    patience_seconds: Pause = PATIENCE_SECONDS
    """How long to wait for an amplifier that has dropped out, before the run ends."""
    photodiode: bool = False
    """Blink a patch, to measure the display's lag by."""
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
        _refuse_repeats("condition", [condition.name for condition in self.conditions])
        if any(tags.keys is None and tags.picture is None for tags in self.tag_sets.values()):
            raise InputError("A protocol needs [tags], with keys or a picture, or [expressions].")
        if not (self.calibration or self.blocks or self.free):
            raise InputError("There is nothing to run. Add [calibration], [blocks] or [free].")
        for number, condition in enumerate(self.conditions or [None], start=1):
            try:
                self._check_sizes(condition)
                _check_stimulus(self._stimulus_of(condition), self._tags_of(condition))
            except InputError as error:
                place = "stimulus" if condition is None else f"conditions[{number}]"
                raise InputError(f"{place}: {error}") from None
        if self.free is not None and (keys := self._tags_of(self._first_condition).key_names):
            named = {"simulated_keys": self.free.simulated_keys, "pause_key": [self.free.pause_key]}
            for place, names in named.items():
                for name in filter(lambda name: name not in (None, *keys), names):
                    raise InputError(f"free.{place}: {unknown_name('key', name, keys)}")
        return self

    @property
    def stimuli(self) -> dict[str, Stimulus]:
        """The whole stimulus of each condition, by name."""
        return {name: self._stimulus_of(each) for name, each in self._by_name.items()}

    @property
    def tag_sets(self) -> dict[str, Tags]:
        """The keys or picture of each condition, by name. Expressions have none."""
        shown = {} if self.expressions else self._by_name
        return {name: self._with_finder(each) for name, each in shown.items()}

    @property
    def learns_in_use(self) -> bool:
        by_default = self.version > 1 and len(self.conditions) < 2
        return by_default if self.keep_learning is None else self.keep_learning

    @property
    def is_keyboard(self) -> bool:
        """Whether free selection writes a text."""
        return self.free is not None and self._tags_of(self._first_condition).keys is not None

    def with_stimulus_defaults(self, defaults: Mapping[str, Any]) -> Self:
        """With these settings, such as a decoder's, wherever the protocol names none of its own."""
        if self.version == 1 or self.expressions is not None or not defaults:
            return self
        return self.changed(stimulus={**defaults, **self.stimulus.model_dump(exclude_unset=True)})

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

    @property
    def _by_name(self) -> dict[str, Condition | None]:
        return {condition.name: condition for condition in self.conditions} or {
            ONLY_CONDITION: None
        }

    @property
    def _first_condition(self) -> Condition | None:
        return self.conditions[0] if self.conditions else None

    def _stimulus_of(self, condition: Condition | None) -> Stimulus:
        settings: dict[str, Any] = dict(_STIMULUS_OF_VERSION_1) if self.version == 1 else {}
        for table in filter(None, (self.stimulus, condition)):
            settings |= table.model_dump(exclude_unset=True, include=set(Stimulus.model_fields))
        return Stimulus(**settings)

    def _tags_of(self, condition: Condition | None) -> Tags:
        tags = self.tags or Tags()
        if condition is None or (condition.picture or condition.regions) is None:
            return tags
        picture = condition.picture or tags.picture
        if picture is None:
            raise InputError(f"The regions of {condition.name!r} need a picture.")
        return Tags(
            picture=picture, regions=condition.regions, find=tags.find, max_objects=tags.max_objects
        )

    def _with_finder(self, condition: Condition | None) -> Tags:
        tags = self._tags_of(condition)
        if tags.find is not None or tags.picture is None:
            return tags
        # Each frequency needs an object, and only patches come in any number.
        by_colour = self.version == 1 or (condition and condition.frequencies)
        find = "patches" if by_colour or self.stimulus.frequencies else "things"
        return tags.model_copy(update={"find": find})

    def _check_sizes(self, condition: Condition | None) -> None:
        has_keys = any(tags.keys for tags in self.tag_sets.values())
        table = condition if has_keys and condition else self._stimulus_of(condition)
        if self._tags_of(condition).picture is not None and table.model_fields_set & _KEY_SIZES:
            raise InputError("Objects keep their size, so leave out tag_degrees and gap_degrees.")


def _check_stimulus(stimulus: Stimulus, tags: Tags) -> None:
    n_frequencies = len(stimulus.frequencies)
    # How many regions a file holds is known only once it is read.
    n_tags = n_frequencies if tags.regions else len(tags.key_names) or tags.max_objects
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
