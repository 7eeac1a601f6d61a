"""A table's time column as seconds, whether it holds numbers, dates or times of day."""

import re
from datetime import UTC, datetime
from functools import lru_cache

import numpy as np

from foveatag.acquisition.files.tables.dialect import TIME_OF_DAY
from foveatag.acquisition.files.tables.table import Table
from foveatag.acquisition.timeline.offline import rate_from_stamps
from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray

_DAY = 86_400.0
_UNITS = {
    "ms|msecs?|millis(econds?)?": 1e-3,
    "[uµμ]s|[uµμ]secs?|micros(econds?)?": 1e-6,
    "ns|nanos(econds?)?": 1e-9,
    "s|secs?|seconds?": 1.0,
    "min": 60.0,
}


def seconds_in(table: Table, column: int, sfreq: float | None) -> FloatArray:
    """The time of each row, NaN where it has none. `sfreq`, if known, helps to tell the unit."""
    words = table.words.get(column, {})
    if len(words) > np.isfinite(table.values[column]).sum():
        return _from_words(table, words)
    if words:
        raise _not_a_time(table, *next(iter(words.items())))
    stamps = table.values[column]
    heading = dict(enumerate(table.headings or ())).get(column, "")
    return stamps * _seconds_per_unit(heading, stamps[np.isfinite(stamps)], sfreq)


def _seconds_per_unit(heading: str, stamps: FloatArray, sfreq: float | None) -> float:
    heading = re.sub(r"(?i)(time|stamp)s$", "", heading)  # That "s" is a plural.
    for pattern, seconds in _UNITS.items():
        if re.search(rf"(^|[\W_]|time|stamp)({pattern})\W*$", heading, re.IGNORECASE):
            return seconds
    if (per_unit := rate_from_stamps(stamps)) is None:
        return 1.0
    for seconds in (1.0, 1e-3, 1e-6, 1e-9):
        is_unix_time = 5e8 < np.median(stamps) * seconds < 5e9
        if is_unix_time if sfreq is None else 0.5 < per_unit / seconds / sfreq < 2:
            return seconds
    if sfreq is not None:
        return per_unit / sfreq if per_unit <= 1 else 1.0  # Sample numbers, perhaps.
    if per_unit <= 1.001:
        raise InputError(
            f"The time column rises by {1 / per_unit:g} a row: too slow for EEG or EMG if those "
            'are seconds. Head it "time (ms)" or "time (s)", or give --sfreq.'
        )
    return 1.0


def _from_words(table: Table, words: dict[int, str]) -> FloatArray:
    seconds = np.full(len(table.lines), np.nan)
    for row, word in words.items():
        if not (found := TIME_OF_DAY.fullmatch(word)):
            raise _not_a_time(table, row, word)
        seconds[row] = _midnight(found["date"]) + _since_midnight(found)
    known = np.isfinite(seconds)
    # Where the date is absent or ambiguous, a fall of most of a day is the passing of midnight.
    days = np.cumsum(np.diff(seconds[known], prepend=seconds[known][0]) < -0.75 * _DAY)
    seconds[known] += days * _DAY
    return seconds - seconds[known][0]


def _since_midnight(time: re.Match[str]) -> float:
    hours, minutes = int(time["hour"] or 0), int(time["minute"])
    if time["half"]:
        hours = hours % 12 + 12 * (time["half"].upper() == "PM")
    if zone := time["zone"]:
        hours -= int(zone[:3])
        minutes -= int(zone[0] + (zone[3:].lstrip(":") or "0"))
    return 3600 * hours + 60 * minutes + float(time["second"].replace(",", "."))


@lru_cache(maxsize=16)
def _midnight(date: str | None) -> float:
    """The start of an ISO date. In any other, day and month cannot be told apart."""
    try:
        return datetime.fromisoformat(date or "").replace(tzinfo=UTC).timestamp()
    except ValueError:
        return 0.0


def _not_a_time(table: Table, row: int, word: str) -> InputError:
    return InputError(
        f"Line {table.lines[row]} has {word[:40]!r} for a time. "
        "Write times as seconds, or like 2024-01-31 12:00:00.004."
    )
