"""A channel's type and unit: from the user, else the file, else the name and the values."""

import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias, cast, get_args

import numpy as np

from foveatag.errors import FoveatagWarning, unknown_name
from foveatag.streams import Channel, ChannelType, channel_key
from foveatag.support.arrays import FloatArray

PerChannel: TypeAlias = str | Mapping[str, str] | None
"""One value for every channel, or values by channel name, with "*" for all the others."""

UNITS = {
    "V": ("V", 1.0), "mV": ("V", 1e-3), "uV": ("V", 1e-6), "nV": ("V", 1e-9),
    "S": ("S", 1.0), "mS": ("S", 1e-3), "uS": ("S", 1e-6), "nS": ("S", 1e-9),
    "counts": ("", 1.0),
}  # fmt: skip
_PADDING = r"^(eeg[ ._](?=\D)|ch(?=\d)|column )|-(ref|le|avg)$"
_SI_UNIT_OF_TYPE = {"eeg": "V", "emg": "V", "eog": "V", "ecg": "V", "eda": "S"}
# The first that fits counts, so "marker index" is no marker and "EOG quality" no EOG.
_WORDS_OF_TYPE: tuple[tuple[ChannelType, str], ...] = (
    ("misc", r"cq|eq|quality|impedance|adc status|sampl\w* (rate|freq\w*)|dur|duration"),
    ("misc", r"(marker|event|trigger) (index|date|time\w*|count)|^marker type"),
    ("eog", r"[vhlri]?eog\w*"),
    ("ecg", r"ecg|ekg"),
    ("emg", r"s?emg|brow|cheek|corrugator|zygomatic\w*"),
    ("eda", r"eda|gsr|scl|skin conductance"),
    ("resp", r"rsp|resp|respiration|breath\w*"),
    ("temperature", r"temp|temperature"),
    ("photodiode", r"photo ?(diode|sensor|cell)?"),
    ("gaze", r"gaze"),
    ("stim", r"markers?|triggers?|trig|trg|ttl|stim|stimul\w+|events?|labels?|annotations?"),
    ("stim", r"targets?|class|cue|condition|freqs?|frequency|^hz$"),
    ("counter", r"counter|index|^samples?$|sample (number|no)|pack(et|age)|adc sequence"),
    ("misc", r"acc[xyz]?|accel\w*|gyro\w*|mag[xyz]|mot|battery|ppg|aux|misc|time\w*|tag"),
    ("misc", r"interpolated?|sync|validation|^fw|flag|high bit|comments?"),
    ("misc", r"^(trial|block|run|epoch|session|subject|participant)( (id|no|nr|num|number))?$"),
    ("eeg", r"eeg|exg"),
)


@dataclass(frozen=True)
class Column:
    """What a file says about one of its signals. None where it is silent."""

    name: str
    type: ChannelType | None = None
    unit: str | None = None


def type_from_name(name: str) -> ChannelType | None:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name)
    words = " ".join(re.findall(r"[^\W\d_]+", spaced.lower()))
    for kind, pattern in _WORDS_OF_TYPE:
        if re.search(rf"\b({pattern})\b", words):
            return kind
    return None


def type_in_lsl(label: str, declared: str) -> ChannelType:
    """The type of a channel of an LSL stream, live or in an XDF file.

    Its label outranks a declared type of EEG, which many programs give to all channels.
    """
    kind = type_from_name(declared)
    return ((type_from_name(label) or kind) if kind in ("eeg", None) else kind) or "misc"


def unit_from_text(text: str) -> str | None:
    """The key of `UNITS` that `text` spells, as in "µV" or "microvolts"."""
    short = re.sub("micro|µ|μ", "u", text.strip().lower()).replace("milli", "m")
    short = re.sub("volts?", "v", short.replace("nano", "n").replace("siemens", "s"))
    return next((unit for unit in UNITS if unit.lower() == short), None)


def column_from_heading(heading: str) -> Column:
    """Split a heading such as "Oz (µV)", "EDA [uS]" or "ecg_mV"."""
    found = re.fullmatch(r"(.*\S) ?[(\[](\w+)[)\]]|(.+)[_ /](\w[VvSs])", heading)
    if found and (unit := unit_from_text(found[2] or found[4])):
        return Column(found[1] or found[3], unit=unit)
    return Column(heading)


def to_si_units(
    data: FloatArray, columns: Sequence[Column], *, unit: PerChannel, channel_type: PerChannel
) -> tuple[Channel, ...]:
    """Scale `data (n_channels, n_times)` in place, and describe its channels."""
    channels, factors = describe_channels(data, columns, unit=unit, channel_type=channel_type)
    data *= factors[:, np.newaxis]
    return channels


def describe_channels(
    data: FloatArray, columns: Sequence[Column], *, unit: PerChannel, channel_type: PerChannel
) -> tuple[tuple[Channel, ...], FloatArray]:
    """The channels of `data`, and the factors `(n_channels,)` that bring them to SI units."""
    names = distinct_names([column.name for column in columns])
    types, units = _by_name(channel_type, names), _by_name(unit, names)
    kinds = [_type_of(column, name, types) for column, name in zip(columns, names, strict=True)]
    stated = [
        _unit_of(column, name, kind, units)
        for column, name, kind in zip(columns, names, kinds, strict=True)
    ]
    guessed = _guess_units(data, kinds, stated)
    chosen = [own or guessed.get(kind, "counts") for own, kind in zip(stated, kinds, strict=True)]
    # A recording may state a unit that needs no scaling, such as °C.
    found = [UNITS.get(symbol, (symbol, 1.0)) for symbol in chosen]
    channels = tuple(map(Channel, names, kinds, (symbol for symbol, _ in found)))
    return channels, np.array([factor for _, factor in found])


def find_channel(word: str, names: Sequence[str]) -> str:
    """The channel that a user means: by its name in any letter case, or by its number from 1."""
    if word in names:
        return word
    # "Oz" also finds "EEG.Oz" and "EEG Oz-Ref", and "4" finds "ch4".
    for plain in (channel_key, lambda name: re.sub(_PADDING, "", channel_key(name))):
        if len(alike := [name for name in names if plain(name) == channel_key(word)]) == 1:
            return alike[0]
    if re.fullmatch(r"[0-9]{1,6}", word) and 1 <= int(word) <= len(names):
        return names[int(word) - 1]
    raise unknown_name("channel", word, names)


def distinct_names(names: Sequence[str]) -> list[str]:
    distinct: dict[str, None] = {}
    for number, name in enumerate(names, start=1):
        while name in distinct:
            name = f"{name}-{number}"
        distinct[name] = None
    return list(distinct)


def _by_name(choice: PerChannel, names: Sequence[str]) -> Mapping[str, str]:
    chosen = {"*": choice} if isinstance(choice, str) else choice or {}
    for name in chosen:
        if name != "*" and name not in names:
            raise unknown_name("channel", name, names)
    return chosen


def _type_of(column: Column, name: str, chosen: Mapping[str, str]) -> ChannelType:
    in_file = column.type or type_from_name(column.name)
    # One type for all is meant for the electrodes, not for counters and the like.
    for_all = chosen.get("*") if in_file in (None, "eeg") else None
    by_unit = "eda" if (column.unit or "").endswith("S") else "eeg"
    kind = (chosen.get(name) or for_all or in_file or by_unit).lower()
    if kind not in get_args(ChannelType):
        raise unknown_name("channel type", kind, get_args(ChannelType))
    return cast(ChannelType, kind)


def _unit_of(column: Column, name: str, kind: str, chosen: Mapping[str, str]) -> str | None:
    spelled = chosen.get(name) or chosen.get("*")
    if spelled is None:
        return column.unit
    if (unit := unit_from_text(spelled)) is None:
        raise unknown_name("unit", spelled, UNITS)
    if name in chosen:
        return unit
    fits = kind in _SI_UNIT_OF_TYPE and UNITS[unit][0] in ("", _SI_UNIT_OF_TYPE[kind])
    return column.unit or (unit if fits else None)


def _guess_units(
    data: FloatArray, kinds: Sequence[str], stated: Sequence[str | None]
) -> dict[str, str]:
    """For each type of channel without a unit, the one that gives it a size found in people."""
    sizes: dict[str, list[float]] = {}
    for values, kind, unit in zip(data, kinds, stated, strict=True):
        if unit is None and kind in _SI_UNIT_OF_TYPE:
            sizes.setdefault(kind, []).append(_size(values, about_zero=kind == "eda"))
    guessed = {kind: _likely_unit(kind, float(np.median(sizes[kind]))) for kind in sizes}
    if guessed:
        listed = ", ".join(f"{kind.upper()} in {unit}" for kind, unit in guessed.items())
        warnings.warn(
            f"The file names no unit. By the size of its values it was read as {listed}. "
            "If that is wrong, give --unit.",
            FoveatagWarning,
            stacklevel=2,
        )
    return guessed


def _size(values: FloatArray, *, about_zero: bool) -> float:
    known = values[:: 1 + len(values) // 10_000]
    known = known[np.isfinite(known)]
    if not len(known):
        return 0.0
    return float(np.percentile(np.abs(known if about_zero else known - np.median(known)), 90))


def _likely_unit(kind: str, size: float) -> str:
    if kind == "eda":
        return "S" if size < 1e-3 else "uS"
    return "V" if size < 5e-3 else "mV" if size < (5.0 if kind == "ecg" else 0.3) else "uV"
