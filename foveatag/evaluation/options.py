"""What a user can say about how their files become trials."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.acquisition.channels import PerChannel
from foveatag.acquisition.code_files import CodeBook, as_codes, read_codes
from foveatag.acquisition.files.options import ReadOptions
from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray

MAX_SECONDS = 86_400.0
READING = ("sfreq", "unit", "channel_type", "board")
TARGETS = ("events", "order", "codes", "bit_rate", "phases")
BIDS = ("subject", "session", "task")
_ANGLE = re.compile(r"([+-]?[\d.]*(?:e[+-]?\d+)?)\*?(pi|π|deg|°|rad|)(?:/([1-9]\d*))?")


@dataclass(frozen=True, eq=False)
class TrialOptions:
    """The options of `load_trials` and `load_people`, which are those of `foveatag trials`.

    `events` maps a marker, or a pattern with `*`, to a target: a frequency in Hz, "rest", or with
    `codes` a code's name or row from 0. `order` lists targets that take turns, where one trigger
    starts every trial; among several markers, map that one to "order". Markers that spell a
    frequency need neither. `codes` is a file or an array, shown at `bit_rate` Hz. `phases` are in
    radians, one for each frequency as first named, or else in rising order.

    A trial starts, as does its stimulus, `offset` seconds after its marker. It lasts `length`
    seconds, by default as long as its label. With `window`, it is cut into trials of so many
    seconds, which stay in one fold.

    `channels` are names or numbers from 1, by default all EEG of the chief `stream`. `one_person`
    makes each file a block of one person. `subject`, `session` and `task` choose from a data set.
    The rest are the options of `read_file`.
    """

    events: Mapping[Any, str | float] = field(default_factory=dict)
    order: Sequence[str | float] = ()
    length: float | None = None
    offset: float | None = None
    window: float | None = None
    channels: Sequence[str | int] = ()
    stream: str | None = None
    codes: str | Path | FloatArray | CodeBook | None = None
    bit_rate: float | None = None
    phases: Sequence[str | float] = ()
    one_person: bool = False
    subject: Sequence[str | int] = ()
    session: Sequence[str | int] = ()
    task: Sequence[str] = ()
    sfreq: float | None = None
    unit: PerChannel = None
    channel_type: PerChannel = None
    board: str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "events", {str(k): v for k, v in (self.events or {}).items()})
        for name in ("order", "channels", "phases", *BIDS):
            object.__setattr__(self, name, _listed(getattr(self, name)))
        for name in ("length", "window", "bit_rate"):
            if (value := getattr(self, name)) is not None and not 0 < value <= MAX_SECONDS:
                raise InputError(f"{flag(name)} must lie above 0 and up to 86,400, not {value:g}.")
        if not abs(self.offset or 0) <= MAX_SECONDS:
            raise InputError(f"--offset must be seconds, up to 86,400, not {self.offset:g}.")
        if self.codes is not None and self.phases:
            raise InputError("--phases belong to frequencies, and --codes have none. Drop one.")

    @property
    def reading(self) -> ReadOptions:
        keep_zero = any(re.fullmatch(r"(.*/)?0(\.0*)?", marker) for marker in self.events)
        return ReadOptions(self.sfreq, self.unit, self.channel_type, self.board, False, keep_zero)

    @cached_property
    def code_book(self) -> CodeBook | None:
        if self.codes is None or isinstance(self.codes, CodeBook):
            return self.codes
        if isinstance(self.codes, str | Path):
            return read_codes(self.codes)
        try:
            return CodeBook(as_codes(self.codes))
        except ValueError as error:
            raise InputError(f"Cannot use these codes: {error}.") from None

    @property
    def radians(self) -> FloatArray:
        angles = np.array([_angle(str(phase)) for phase in self.phases])
        if np.abs(angles).max() >= 30 and not (angles % 1).any():
            raise InputError("--phases are in radians, but these look like degrees. Write 90deg.")
        return angles

    def given(self, *names: str) -> list[str]:
        values = {name: getattr(self, name) for name in names}
        return [
            name
            for name, value in values.items()
            if value is not None and not (isinstance(value, tuple | dict) and not value)
        ]

    def refuse(self, *names: str, because: str) -> None:
        """An option either takes effect or is refused."""
        for name in self.given(*names):
            raise InputError(f"{flag(name)} would do nothing, since {because}. Drop it.")


def flag(name: str) -> str:
    return "--event" if name == "events" else f"--{name.replace('_', '-')}"


def _listed(value: Any) -> tuple[str, ...]:
    """Words from one value, from many, or from text with commas."""
    items = [] if value is None else [value] if np.ndim(value) == 0 else value
    return tuple(word.strip() for item in items for word in str(item).split(",") if word.strip())


def _angle(text: str) -> float:
    """Such as 1.57, pi/2, 0.5pi or 90deg."""
    try:
        number, unit, divisor = _ANGLE.fullmatch(text.lower().replace(" ", "")).groups()  # type: ignore[union-attr]
        is_bare = number in ("", "+", "-") and unit in ("pi", "π")
        angle = float(f"{number}1" if is_bare else number) / int(divisor or 1)
    except (AttributeError, ValueError):
        angle = math.nan
    if not math.isfinite(angle):
        raise InputError(f"The phase {text[:40]!r} is not an angle. Write 1.57, pi/2 or 90deg.")
    return angle * {"pi": math.pi, "π": math.pi, "deg": math.pi / 180, "°": math.pi / 180}.get(
        unit, 1
    )
