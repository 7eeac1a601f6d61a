"""Events from a trigger channel or a column of labels."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from foveatag.acquisition.files.contents import Span
from foveatag.events import Event
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

MAX_LEVELS = 1000
"""A channel with more distinct values, most of them fractions, is an analog one."""

_PULSE_SECONDS = 0.25
_LABEL_NAME = re.compile(r"label|class|target|condition|^y$", re.IGNORECASE)


def trigger_events(
    values: FloatArray,
    times: FloatArray,
    sfreq: float,
    *,
    name: str = "",
    words: Mapping[int, str] | None = None,
    keep_zero: bool = False,
) -> list[Event]:
    """An event wherever `values (n_times,)`, or the `words` in their place, leave the idle level.

    That level is 0, or the one to which short pulses return. But in a column of labels that count
    from 0, and with `keep_zero`, 0 is a label too. A value that is held gives a `Span`.
    """
    if not len(values):
        return []
    levels = _bridged(_digital(values), words or {})
    texts = _numbered(words or {}, len(levels))
    is_same = (levels[1:] == levels[:-1]) | (np.isnan(levels[1:]) & np.isnan(levels[:-1]))
    starts = np.flatnonzero(np.r_[True, ~is_same | (texts[1:] != texts[:-1])])
    if len(starts) == 1 and not (keep_zero or _LABEL_NAME.search(name) or "freq" in name.lower()):
        return []  # A setting or a remark, repeated on every row.
    stops = np.r_[starts[1:], len(levels)]
    seconds, held = times[stops - 1] - times[starts] + 1 / sfreq, levels[starts]
    wanted = (texts[starts] > 0) | np.isfinite(held)
    for level in _idle_levels(held, seconds, name, has_words=bool(words)):
        wanted &= (held != level) | (keep_zero and level == 0)
    events: list[Event] = []
    for start, level, duration in zip(starts[wanted], held[wanted], seconds[wanted], strict=True):
        text, value = (words or {}).get(start), None
        if text is None:
            text = f"{level + 0.0:.15g}" if level.is_integer() else f"{level:.7g}"
            value = float(text)
        fields = float(times[start]), "marker", text, value
        is_pulse = duration < max(_PULSE_SECONDS, 1.5 / sfreq)
        events.append(Event(*fields) if is_pulse else Span(*fields, duration=round(duration, 9)))
    return events


def told_apart(by_channel: Mapping[str, Sequence[Event]]) -> list[Event]:
    """The events of several channels. If two use one name differently, all are `CHANNEL/NAME`."""
    distinct = {tuple(events): name for name, events in reversed(list(by_channel.items()))}
    uses = Counter(name for events in distinct for name in {event.name for event in events})
    if max(uses.values(), default=0) < 2:
        return [event for events in distinct for event in events]
    return [
        replace(event, name=f"{channel}/{event.name}")
        for events, channel in distinct.items()
        for event in events
    ]


def holds_steps(data: FloatArray) -> BoolArray:
    """The rows of `data (n_rows, n_times)` that keep each value for long, as EEG never does."""
    changes = (np.diff(data) != 0) & np.isfinite(data[:, 1:]) & np.isfinite(data[:, :-1])
    return np.asarray(changes.sum(axis=1) < 0.05 * np.isfinite(data).sum(axis=1))


def is_trigger(values: FloatArray) -> bool:
    """Whether a whole channel steps between a few levels, unlike one that is flat or rails."""
    levels = np.unique(values[np.isfinite(values)])
    return bool(holds_steps(values[np.newaxis])[0]) and 1 < len(levels) <= MAX_LEVELS


def counts_up(data: FloatArray) -> BoolArray:
    """The rows of `data (n_rows, n_times)` that all but never fall, as a clock or a counter."""
    steps = np.diff(data)
    return np.asarray((steps < 0).sum(axis=1) < 0.02 * (steps > 0).sum(axis=1))


def _digital(values: FloatArray) -> FloatArray:
    """An analog trigger, such as a photodiode's, as 0 and 1. Any other, as it is."""
    known = values[np.isfinite(values)]
    levels = np.unique(known)
    is_noisy = len(levels) > 16 and np.mean(np.diff(known) != 0) > 0.5
    if not is_noisy and (len(levels) <= MAX_LEVELS or np.all(levels == np.rint(levels))):
        return values
    if len(known) < len(values) / 2:
        return values  # Single markers between empty cells.
    height = (values - levels[0]) / (levels[-1] - levels[0])
    # Two thresholds, so that noise on a slow edge gives one event.
    is_clear = (height < 0.4) | (height > 0.6)
    latest = np.maximum.accumulate(np.where(is_clear, np.arange(len(values)), 0))
    return (height[latest] > 0.5).astype(float)


def _bridged(levels: FloatArray, words: Mapping[int, str]) -> FloatArray:
    """A label that goes on after a few lost samples has not begun again."""
    known = np.flatnonzero(np.isfinite(levels))
    if words or not len(levels) * 0.9 < len(known) < len(levels):
        return levels
    filled, steps = levels.copy(), np.diff(known)
    for at in np.flatnonzero((steps > 1) & (steps < 9) & (np.diff(levels[known]) == 0)):
        filled[known[at] : known[at + 1]] = levels[known[at]]
    return filled


def _numbered(words: Mapping[int, str], length: int) -> IntArray:
    """A number from 1 for each row's word, the same in any letter case. 0 for no word."""
    keys = {word: unicodedata.normalize("NFKC", word).casefold() for word in set(words.values())}
    by_key = {key: number for number, key in enumerate(keys.values(), start=1)}
    numbers = {word: by_key[key] for word, key in keys.items()}
    column = np.zeros(length, np.int64)
    column[np.fromiter(words, int)] = np.fromiter(map(numbers.__getitem__, words.values()), int)
    return column


def _idle_levels(
    held: FloatArray, seconds: FloatArray, name: str, *, has_words: bool
) -> set[float]:
    """The levels that mean "nothing", given each run's level and length."""
    levels, places = np.unique(held, return_inverse=True)
    usual = float(levels[np.bincount(places, seconds).argmax()])
    is_other = np.isfinite(held) & (held != 0) & (held != usual)
    if np.isnan(usual) and not has_words:
        return set()  # Empty cells are the idle level.
    if is_other.any() and np.median(seconds[is_other]) < _PULSE_SECONDS:
        return {usual} if usual == -1 else {0.0, usual}
    if len(levels) == 2 and levels[0] % 1 and levels[0] < 0.3 * levels[1]:
        return {float(levels[0])}  # A line's low voltage, which is seldom just 0.
    is_set = np.isfinite(held) & (held != 0)
    if not is_set.any() or np.median(seconds[is_set]) < _PULSE_SECONDS:
        return {0.0}
    # Where 0 does not part one label from the next, it must be one of them.
    is_label = _LABEL_NAME.search(name) or (is_set[1:] & is_set[:-1]).mean() > 0.25
    return set() if is_label and np.isin(levels, (-1, 1)).any() else {0.0}
