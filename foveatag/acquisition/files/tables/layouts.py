"""What the columns of a table mean, for each program that writes its own kind."""

import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from foveatag.acquisition.channels import Column, column_from_heading, type_from_name
from foveatag.acquisition.files.tables.table import Table
from foveatag.acquisition.files.triggers import is_trigger
from foveatag.errors import FoveatagWarning
from foveatag.support.arrays import FloatArray

_TIME_HEADING = re.compile(
    r"((lsl|unix|elapsed|sample)[ _]?)?(time[ _]?(stamps?)?|t|date[ _/]?time|sec(ond)?s?|ms"
    r"|millis(econds)?|zeit|temps|tiempo)([ _/]*[(\[]?([mnuµμ]?s|\w*sec\w*|min|utc)[)\]]?)?",
    re.IGNORECASE,
)
_ELECTRODE_HEADING = re.compile(r"|[a-z]{0,3}\d+h?|[a-z]{1,3}z|(ch\w*|electrode)\W*\d+", re.I)
_STATED_RATE = re.compile(
    r"(?:sampl(?:e|ing)[ _]?(?:rate|freq\w*)|sfreq|srate)\W{0,4}(?:_?\(?hz\W{1,5})?"
    r"(?:eeg_)?(\d{1,7}(?:[.,]\d{1,9})?) ?(k?)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Layout:
    """Columns by number: the `signals`, and those that tell time, count samples or mark events.

    Any other column of numbers goes to a second stream, under its heading or its name in `others`.
    `separator` parts several markers in one cell.
    """

    format: str
    signals: dict[int, Column]
    sfreq: float | None = None
    time: int | None = None
    counter: int | None = None
    markers: tuple[int, ...] = ()
    others: dict[int, Column] = field(default_factory=dict)
    separator: str | None = None


def device_layout(table: Table) -> Layout | None:
    """The layout of a table from a program that foveatag knows by its title or headings."""
    finders: tuple[Callable[[Table], Layout | None], ...] = (
        _openbci, _emotiv, _mind_monitor, _muselsl, _unicorn, _openvibe, _dsi,
    )  # fmt: skip
    return next((layout for find in finders if (layout := find(table))), None)


def plain_layout(table: Table) -> Layout:
    """The layout of any other table, as far as its headings tell it."""
    headings = _headings(table)
    time = _find_time(table)
    kinds = {at: type_from_name(heading) for at, heading in enumerate(headings) if at != time}
    if table.headings and not headings[0] and time != 0 and np.all(np.diff(table.values[0]) > 0):
        kinds[0] = "counter"  # The row numbers that pandas and R write.
    for at in [at for at, kind in kinds.items() if kind is None]:
        # Whatever it is called, a column that steps between a few values is no EEG.
        is_named = not _ELECTRODE_HEADING.fullmatch(column_from_heading(headings[at]).name)
        if is_named and len(kinds) > 1 and at not in table.words and is_trigger(table.values[at]):
            kinds[at] = "stim"
    numbered = set(table.numbered_columns())
    wordy = {at for at, kind in kinds.items() if kind in (None, "misc") and _is_text(table, at)}
    markers = tuple(at for at in kinds if kinds[at] == "stim" or (at in wordy and not kinds[at]))
    signals = {
        at: column_from_heading(headings[at] or f"ch{at + 1}")
        for at, kind in kinds.items()
        if (at in numbered or headings[at]) and kind != "counter" and at not in {*markers, *wordy}
    }
    counter = next((at for at, kind in kinds.items() if kind == "counter"), None)
    return Layout("Table", signals, _stated_rate(table), time, counter, markers)


def _is_text(table: Table, column: int) -> bool:
    """Whether a column holds mostly words, as opposed to numbers that are oddly written."""
    words = table.words.get(column, {}).values()
    n_words = sum(bool(re.search(r"[^\W\d]|:", word)) for word in words)
    return bool(n_words > np.isfinite(table.values[column]).sum())


def _find_time(table: Table) -> int | None:
    for at, heading in enumerate(_headings(table)):
        if _TIME_HEADING.fullmatch(heading):
            return at
    for at, words in table.words.items():
        if len(words) > len(table.lines) / 2 and re.search(r"\d:\d\d", next(iter(words.values()))):
            return at
    steps = np.diff(table.values[0][np.isfinite(table.values[0])])
    if table.headings is None and len(table.values) > 1 and len(steps) > 3 and np.all(steps > 0):
        return _first_if_even(steps)
    return None


def _first_if_even(steps: FloatArray) -> int | None:
    if np.percentile(steps, 75) > 2.1 * np.percentile(steps, 25):
        return None
    warnings.warn(
        "The first column rises evenly, and was read as time. "
        "If it is a signal, add a first line that names the columns.",
        FoveatagWarning,
        stacklevel=2,
    )
    return 0


def _openbci(table: Table) -> Layout | None:
    columns = _matching(table, r"EXG Channel \d+")
    stated = re.search(r"(?i)Number of channels\W{1,9}(\d{1,3})", table.title)
    if not columns and stated and "openbci raw" in table.title.lower():
        columns = tuple(range(1, min(int(stated[1]) + 1, len(table.values))))
    if not columns and "openbci raw" in table.title.lower():
        # Version 3 does not say. Its rows have a counter, the channels and three accelerometers.
        n_numbers = int(np.sum(np.abs(table.middle_row()) < 1e9))
        columns = tuple(range(1, 1 + next((n for n in (16, 8, 4) if n < n_numbers), 0)))
    if not columns:
        return None
    headings = _headings(table)
    unix_times = np.flatnonzero(table.middle_row() > 1e9)
    return Layout(
        "OpenBCI GUI",
        {at: Column(headings[at] or f"EXG Channel {at - 1}", "eeg", "uV") for at in columns},
        _stated_rate(table),
        time=int(unix_times[-1]) if len(unix_times) else None,
        counter=_find(table, "Sample Index") if table.headings else 0,
        markers=_matching(table, "Marker( Channel)?"),
    )


def _emotiv(table: Table) -> Layout | None:
    if (counter := _find(table, r"EEG\.Counter")) is None:
        return None
    signals = _electrodes(table, r"EEG\.[A-Z]{1,3}(\d{1,2}|z)")
    markers = _matching(table, r"MarkerValueInt|EEG\.MarkerHardware")
    time = _find(table, "Timestamp")
    return Layout("EmotivPRO", signals, _stated_rate(table), time, counter, markers)


def _mind_monitor(table: Table) -> Layout | None:
    if not (signals := _electrodes(table, "RAW (TP9|AF7|AF8|TP10)")):
        return None
    time, markers = _find_time(table), _matching(table, "Elements")
    return Layout("Mind Monitor", signals, time=time, markers=markers)


def _muselsl(table: Table) -> Layout | None:
    if len(_matching(table, "timestamps|TP9|AF7|AF8|TP10")) != 5:
        return None
    signals = _electrodes(table, "TP9|AF7|AF8|TP10|Right AUX")
    time, markers = _find(table, "timestamps"), _matching(table, r"Marker ?\d*")
    return Layout("muse-lsl", signals, 256.0, time, markers=markers)


def _unicorn(table: Table) -> Layout | None:
    if _find(table, "Validation Indicator") is None:
        return None
    signals, markers = _electrodes(table, r"EEG ?\d"), _matching(table, "Trigger")
    return Layout("Unicorn Recorder", signals, 250.0, None, _find(table, "Counter"), markers)


def _openvibe(table: Table) -> Layout | None:
    headings = _headings(table)
    if not (rate := re.fullmatch(r"Time: ?(\d{1,7}(?:[.,]\d+)?) ?Hz", headings[0], re.I)):
        return _older_openvibe(table)
    others = _matching(table, r"Time:.*|Epoch|End Time|Event (Id|Date|Duration)|")
    signals = {at: Column(headings[at]) for at in table.numbered_columns() if at not in others}
    sfreq, markers = float(rate[1].replace(",", ".")), _matching(table, "Event Id")
    return Layout("OpenViBE", signals, sfreq, time=0, markers=markers, separator=":")


def _older_openvibe(table: Table) -> Layout | None:
    """Before version 2, the rate is the one number in the last column, and there are no markers."""
    last = _find(table, "Sampling Rate")
    if last is None or _find(table, r"Time \(s\)") != 0 or not table.values[last][0] > 0:
        return None
    signals = {at: Column(_headings(table)[at]) for at in range(1, last)}
    return Layout("OpenViBE", signals, float(table.values[last][0]), time=0)


def _dsi(table: Table) -> Layout | None:
    trigger, counter = _find(table, "Trigger"), _find(table, "ADC Sequence")
    if trigger is None or counter is None:
        return None
    # CM is the common-mode sensor, and X1 to X3 are inputs for any other.
    headings, others = _headings(table), _matching(table, r"Time|CM|X\d")
    signals = {at: Column(headings[at], "eeg", "uV") for at in range(trigger) if at not in others}
    sfreq, markers = _stated_rate(table) or 300.0, (trigger, *_matching(table, "Event"))
    return Layout("DSI-Streamer", signals, sfreq, _find(table, "Time"), None, markers)


def _headings(table: Table) -> list[str]:
    given = [" ".join(heading.split()) for heading in table.headings or ()]
    return given + [""] * (len(table.values) - len(given))


def _matching(table: Table, pattern: str) -> tuple[int, ...]:
    matches = re.compile(pattern.replace(" ", "[ _]"), re.IGNORECASE).fullmatch
    return tuple(at for at, heading in enumerate(_headings(table)) if matches(heading))


def _find(table: Table, pattern: str) -> int | None:
    return next(iter(_matching(table, pattern)), None)


def _electrodes(table: Table, pattern: str) -> dict[int, Column]:
    headings = _headings(table)
    return {at: Column(headings[at], "eeg", "uV") for at in _matching(table, pattern)}


def _stated_rate(table: Table) -> float | None:
    found = _STATED_RATE.search(table.title)
    return float(found[1].replace(",", ".")) * (1000 if found[2] else 1) or None if found else None
