"""A source as the user names it: `KIND:TARGET,option=value,...`, or a path with options."""

import math
import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from foveatag.acquisition.channels import UNITS, Column, to_si_units, unit_from_text
from foveatag.errors import InputError, unknown_name
from foveatag.streams import ChannelType, StreamInfo
from foveatag.support.arrays import FloatArray

MAX_SPEC_LENGTH = 10_000
DEVICE_KINDS = ("lsl", "brainflow", "serial")
_CHANNEL_TYPES = get_args(ChannelType)
_COMMON_OPTIONS = ("unit", "sfreq", *_CHANNEL_TYPES)


@dataclass(frozen=True)
class SourceSpec:
    """`kind` is one of `DEVICE_KINDS`, or "file"."""

    kind: str
    target: str
    options: Mapping[str, str]

    def own_options(self, names: Collection[str]) -> dict[str, str]:
        """The options that only this kind of source takes, which must be among `names`."""
        own = {key: value for key, value in self.options.items() if key not in _COMMON_OPTIONS}
        for key in own:
            if key not in names:
                raise unknown_name(f"{self.kind} option", key, [*names, *_COMMON_OPTIONS])
        return own

    def positive_number(self, key: str) -> float | None:
        if key not in self.options:
            return None
        try:
            number = float(self.options[key])
        except ValueError:
            number = math.nan
        if not 0 < number <= 1e7:
            raise InputError(f"{key} must be a number above 0, not {self.options[key]!r}.")
        return number

    @property
    def channel_types(self) -> dict[str, str]:
        """From options such as `emg=Fp1+Fp2`: types by channel name, with "*" for `all`."""
        return {
            "*" if name.strip() == "all" else name.strip(): kind
            for kind, names in self.options.items()
            if kind in _CHANNEL_TYPES
            for name in names.split("+")
        }

    def describe(
        self, name: str, sfreq: float, columns: Sequence[Column]
    ) -> tuple[StreamInfo, FloatArray]:
        """What a device declares, overruled by the options; and factors to SI `(n_channels, 1)`."""
        columns = [replace(column, unit=column.unit or "counts") for column in columns]
        types, factors = self.channel_types, np.ones((len(columns), 1))
        units = {}
        if "unit" in self.options:
            if (unit := unit_from_text(self.options["unit"])) is None:
                raise unknown_name("unit", self.options["unit"], UNITS)
            meant = ("eda",) if unit.endswith("S") else ("eeg", "emg", "eog", "ecg")
            typed = to_si_units(factors.copy(), columns, unit=None, channel_type=types)
            units = {channel.name: unit for channel in typed if channel.type in meant}
        channels = to_si_units(factors, columns, unit=units, channel_type=types)
        return StreamInfo(name, self.positive_number("sfreq") or sfreq, channels), factors


def parse_spec(text: str) -> SourceSpec:
    if not 0 < len(text) <= MAX_SPEC_LENGTH or "\0" in text:
        raise InputError(
            f"Name a source in 1 to {MAX_SPEC_LENGTH:,} characters of text: a file, or lsl, "
            "lsl:NAME, brainflow:BOARD or serial:PORT."
        )
    kind = text.partition(":")[0].partition(",")[0].strip().lower()
    if kind in DEVICE_KINDS:
        text = text.lstrip()[len(kind) :].lstrip()[1:]
    elif os.path.exists(text):  # noqa: PTH110 (bears a name that is too long)
        return SourceSpec("file", text, {})
    else:
        kind = "file"
    parts = text.split(",")
    n_target = int(kind == "file")
    while n_target < len(parts) and "=" not in parts[n_target]:
        n_target += 1
    options: dict[str, str] = {}
    for part in filter(str.strip, parts[n_target:]):
        key, _, value = (word.strip() for word in part.partition("="))
        if not value or key.lower() in options:
            raise InputError(
                f"Give each option of a source once, as name=value, not as {part!r}. "
                "Join several channels with +, as in emg=Fp1+Fp2."
            )
        options[key.lower()] = value
    return SourceSpec(kind, ",".join(parts[:n_target]).strip(), options)
