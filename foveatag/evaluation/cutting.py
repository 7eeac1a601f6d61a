"""Trials from a continuous signal, cut at its markers."""

import re
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from foveatag.acquisition.channels import find_channel, type_from_name
from foveatag.acquisition.epochs import cut_epochs
from foveatag.acquisition.files.contents import SignalFile, Span, Stream
from foveatag.acquisition.files.on_disk import excerpt
from foveatag.acquisition.files.streams import events_by_channel
from foveatag.acquisition.files.triggers import counts_up, holds_steps, is_trigger
from foveatag.acquisition.trials import Trials, spelled_frequency
from foveatag.errors import FoveatagWarning, InputError
from foveatag.evaluation.marker_list import MarkersError, markers_error
from foveatag.evaluation.options import TrialOptions
from foveatag.evaluation.targets import (
    Labels,
    NoTargets,
    label_expressions,
    label_markers,
)
from foveatag.events import Event
from foveatag.support.arrays import BoolArray, FloatArray

MOST_TRIALS_WITH_MARGINS = 60
_SHORTEST_LABEL = 0.25
_LONG_ENOUGH = 0.9
_HIGHEST_IN_A_NAME = 60.0  # Above this, "250Hz" in a file's name is its sampling rate.


def markers_of(file: SignalFile) -> list[Event]:
    return [event for event in file.events if event.kind == "marker" and event.name]


def cut_at_markers(
    file: SignalFile,
    name: str,
    options: TrialOptions,
    reopen: Callable[[], SignalFile] | None = None,
) -> Trials:
    """`reopen` gives the file again, should a diagnosis need the signal around the trials."""
    stream = file.stream(options.stream)
    rows, triggers = _signal_rows(file, stream, options)
    events = markers_of(file) or _named_by_the_file(stream, name, options)
    try:
        labels = _labels(file, stream, rows, events, options)
    except NoTargets as lack:
        raise _with_a_list(f"{name}: {lack}", stream, rows, triggers, events, options) from None
    marks = [events[at] for at in labels.rows]
    length = options.length or _length_of_labels(marks, options)
    if length is None:
        reason = f"{name}: Its markers do not say how long a trial lasts, so give --length."
        raise markers_error(reason, _from_the_start(events, stream), options, has_targets=True)
    origins, starts = _starts(file, stream, marks, length, name, options)
    sfreq, seconds = stream.info.sfreq, options.window or length
    if (n_times := round(seconds * sfreq)) < 2 or seconds > length + 0.5 / sfreq:
        raise InputError(f"{name}: No trial of {seconds:g} s fits in {length:g} s at {sfreq:g} Hz.")
    X = cut_epochs(stream.samples, starts, rows=rows, n_times=n_times, sfreq=sfreq)
    channels = tuple(stream.info.channel_names[row] for row in rows)
    groups = origins if options.window else np.zeros(len(origins), int)
    trials = Trials(
        X,
        labels.y[origins],
        sfreq,
        groups,
        name,
        channels,
        **labels.stimulus,
        simulated=file.simulated,
    )
    is_empty = np.array([not np.isfinite(trial).any() for trial in X])
    _mention(name, is_empty, "fall in a gap of the signal")
    if reopen is not None and file.epochs is None:
        first = np.flatnonzero(~is_empty)[:MOST_TRIALS_WITH_MARGINS]
        like = replace(trials, X=X[first, :, :0].copy(), y=trials.y[first], groups=groups[first])
        again = partial(_cut_again, reopen, options.stream, starts[first], rows, n_times, like)
        trials = replace(trials, with_margins=again)
    return trials.without(is_empty)


def _cut_again(
    reopen: Callable[[], SignalFile],
    stream: str | None,
    starts: FloatArray,
    rows: list[int],
    n_times: int,
    like: Trials,
    margin: float,
) -> Trials:
    with warnings.catch_warnings(action="ignore"):
        samples = reopen().stream(stream).samples
    extra = round(margin * like.sfreq)
    n_times = min(n_times, round(5 * like.sfreq)) + 2 * extra
    X = cut_epochs(
        samples, starts - extra / like.sfreq, rows=rows, n_times=n_times, sfreq=like.sfreq
    )
    return replace(like, X=X)


def _signal_rows(
    file: SignalFile, stream: Stream, options: TrialOptions
) -> tuple[list[int], list[int]]:
    """The rows to decode, and those that passed for EEG but look like triggers."""
    info, names = stream.info, stream.info.channel_names
    rows = info.rows_of("eeg") or info.rows_of("emg")
    part = excerpt(stream.samples.data)
    is_varied = ~holds_steps(part)
    triggers = [row for row in rows if not is_varied[row] and is_trigger(stream.samples.data[row])]
    if options.channels:
        rows = [names.index(find_channel(str(word), names)) for word in options.channels]
        if len(set(rows)) < len(rows):
            raise InputError("--channels names a channel twice.")
        if marked := [names[row] for row in rows if row in info.rows_of("stim")]:
            raise InputError(
                f"{marked[0]} holds markers, which would give the answer away. Drop it."
            )
        return rows, triggers
    reasons = {
        "step between a few values, as labels do,": triggers,
        "only count up": np.flatnonzero(counts_up(part)).tolist(),
        "are named like other signals": [
            row for row in rows if type_from_name(names[row]) not in (None, info.channels[row].type)
        ],
        "are marked as bad": [row for row in rows if names[row] in file.bad_channels],
    }
    for reason, found in reasons.items():
        odd = [row for row in rows if row in found and names[row] not in options.reading.types]
        if odd and len(odd) < len(rows):
            _notice(
                f"Channels that {reason} were left out: {', '.join(names[row] for row in odd)}."
            )
            rows = [row for row in rows if row not in odd]
    if not rows:
        raise InputError(
            f"The stream {info.name!r} has no EEG or EMG channels. Choose another with --stream, "
            f"or some of these with --channels: {', '.join(names[:40])}."
        )
    for name in (names[row] for row in info.rows_of("misc")):
        # It may be a Muse's only occipital electrode, or a photodiode that gives the answer away.
        if "aux" in name.lower() and name not in options.reading.types:
            _notice(
                f'{name} was left out. If it is an electrode, give --channel-type "{name}=eeg".'
            )
    return rows, triggers


def _named_by_the_file(stream: Stream, name: str, options: TrialOptions) -> list[Event]:
    """A file with no markers and a name such as `10Hz.csv` is one long trial."""
    hertz, times = spelled_frequency(name), stream.samples.times
    if (
        not hertz
        or hertz > _HIGHEST_IN_A_NAME
        or not len(times)
        or options.given("events", "order")
    ):
        return []
    _notice(f"{name} has no markers, so by its name all of it was taken for {hertz:g} Hz.")
    seconds = float(times[-1] - times[0]) + 1 / stream.info.sfreq
    return [Span(float(times[0]), "marker", f"{hertz:g}Hz", duration=seconds)]


def _labels(
    file: SignalFile, stream: Stream, rows: list[int], events: list[Event], options: TrialOptions
) -> Labels:
    names = [event.name or "" for event in events]
    if not names:
        raise NoTargets("It has no markers at which to cut trials.")
    if set(rows) <= set(stream.info.rows_of("emg")):
        return label_expressions(names, options)
    headings = [
        one.name for each in file.streams for one in each.info.channels if one.type == "stim"
    ]
    are_hertz = len(headings) == 1 and bool(re.search("freq|hz", headings[0], re.IGNORECASE))
    are_labels = file.epochs is not None or np.median(_durations(events)) >= _SHORTEST_LABEL
    return label_markers(
        names,
        options,
        are_trials=file.epochs is not None,
        may_be_hertz=bool(are_labels),
        are_hertz=are_hertz,
    )


def _with_a_list(
    reason: str,
    stream: Stream,
    rows: list[int],
    triggers: list[int],
    events: list[Event],
    options: TrialOptions,
) -> MarkersError:
    more, info = [], stream.info
    if triggers and not events:
        row = triggers[0]
        name = info.channel_names[row]
        reason += f" Its channel {name} looks like a trigger, and would give these."
        channels = [
            replace(one, type="stim" if one.name == name else "misc") for one in info.channels
        ]
        typed = replace(stream, info=replace(info, channels=tuple(channels)))
        events, more = (
            events_by_channel(typed, options.reading)[name],
            ["--channel-type", f"{name}=stim"],
        )
        if all(0 < abs(event.value or 0) < 1e-3 for event in events):  # It was scaled as EEG.
            events = [replace(one, name=f"{(one.value or 0) * 1e6:.4g}") for one in events]
    elif not events:
        reason += " If a channel or column holds them, name it: --channel-type NAME=stim."

    def epochs_at(times: list[float], seconds: float) -> FloatArray:
        starts = np.array(times) + stream.start + (options.offset or 0.0)
        n_times = max(8, round(seconds * info.sfreq))
        return cut_epochs(stream.samples, starts, rows=rows, n_times=n_times, sfreq=info.sfreq)

    events = _from_the_start(events, stream)
    has_targets = bool(more and options.given("events", "order"))
    return markers_error(
        reason,
        events,
        options,
        has_targets=has_targets,
        epochs_at=epochs_at,
        sfreq=info.sfreq,
        more=more,
    )


def _from_the_start(events: Sequence[Event], stream: Stream) -> list[Event]:
    return [replace(event, time=event.time - stream.start) for event in events]


def _durations(events: Sequence[Event]) -> FloatArray:
    return np.array([event.duration if isinstance(event, Span) else 0.0 for event in events])


def _length_of_labels(marks: Sequence[Event], options: TrialOptions) -> float | None:
    """The shortest label's, among those that are about as long as most."""
    durations = _durations(marks)
    if (usual := np.median(durations)) < _SHORTEST_LABEL:
        return None
    seconds = (
        durations.max() if options.window else durations[durations >= _LONG_ENOUGH * usual].min()
    )
    if seconds <= (options.offset or 0.0):
        raise InputError(
            f"--offset lies past the labels' end, at {seconds:g} s. Give --length too."
        )
    return float(seconds) - (options.offset or 0.0)


def _starts(
    file: SignalFile,
    stream: Stream,
    marks: list[Event],
    length: float,
    name: str,
    options: TrialOptions,
) -> tuple[np.ndarray, FloatArray]:
    """For each trial or window that can be cut: the number of its marker, and its start."""
    offset, slack, times = options.offset or 0.0, 1.01 / stream.info.sfreq, stream.samples.times
    if (
        file.epochs
        and not file.epochs[0] - slack / 2 <= offset <= file.epochs[1] - length + slack / 2
    ):
        raise InputError(
            f"{name}: Its epochs run from {file.epochs[0]:g} to {file.epochs[1]:g} s, so a trial "
            f"cannot run from {offset:g} to {offset + length:g} s. Change --offset or --length."
        )
    onsets, durations = np.array([mark.time for mark in marks]), _durations(marks)
    seconds = options.window or length
    n_each = max(1, int((length + slack / 2) / max(seconds, slack)))
    origins = np.repeat(np.arange(len(marks)), min(n_each, 1 + len(times) // len(marks)))
    steps = np.arange(len(origins)) - np.searchsorted(origins, origins)
    starts = onsets[origins] + offset + steps * seconds
    # A trigger that is held for a moment says nothing of a trial's end. A label that lasts does.
    ends_early = starts + _LONG_ENOUGH * seconds > (onsets + durations)[origins] + slack
    if np.median(durations) < _LONG_ENOUGH * (offset + seconds) - slack:
        if np.median(durations) >= 1:
            _notice(f"{name}: Trials end at {offset + seconds:g} s, after their labels do.")
        ends_early[:] = False
    first, last = (times[0], times[-1]) if len(times) else (np.inf, -np.inf)
    is_outside = (starts < first - slack) | (starts + seconds > last + 2 * slack)
    is_bad = np.zeros(len(starts), bool)
    for event in file.events:
        if isinstance(event, Span) and (event.name or "").lower().startswith("bad"):
            is_bad |= (starts < event.time + event.duration) & (starts + seconds > event.time)
    if options.window:
        is_outside &= ~ends_early
    else:
        _mention(
            name, ends_early & ~is_outside, f"have a label shorter than {offset + seconds:g} s"
        )
    _mention(name, is_outside, "reach past the signal's start or end")
    _mention(name, is_bad, "overlap a span that is marked as bad")
    kept = ~(ends_early | is_outside | is_bad)
    if not kept.any():
        raise InputError(
            f"{name}: None of its {len(marks)} trials is left. Check --length and --offset."
        )
    if overlaps := np.count_nonzero(np.diff(starts[kept]) < _LONG_ENOUGH * seconds - slack):
        _notice(
            f"{name}: {overlaps} trials run into the next, so they mix targets, and may share "
            "samples with their training data. Check --length, and that each trial has just one "
            "marker."
        )
    return origins[kept], starts[kept]


def _mention(name: str, left_out: BoolArray, reason: str) -> None:
    if left_out.all():
        raise InputError(
            f"{name}: All {len(left_out)} trials {reason}. Check --length and --offset."
        )
    if left_out.any():
        _notice(f"{name}: {left_out.sum()} of {len(left_out)} trials {reason}, and are left out.")


def _notice(text: str) -> None:
    warnings.warn(text, FoveatagWarning, stacklevel=3)
