"""The options applied to trials that were cut already: trial files, data sets and own runs."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.acquisition.channels import find_channel
from foveatag.acquisition.code_files import CodeBook
from foveatag.acquisition.files.contents import Span
from foveatag.acquisition.trial_files import (
    STIMULUS_KEYS,
    as_trials,
    by_usual_name,
    check_unknown_keys,
)
from foveatag.acquisition.trials import Trials, consecutive_blocks, spelled_frequency
from foveatag.errors import InputError
from foveatag.evaluation.marker_list import markers_error
from foveatag.evaluation.options import TARGETS, TrialOptions
from foveatag.evaluation.targets import (
    NoTargets,
    label_expressions,
    label_markers,
    phases_for,
)
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.streams import channel_key

_VISUAL_ELECTRODES = {"o1", "o2", "oz", "poz", "po3", "po4", "po7", "po8", "iz"}


def from_trial_file(
    arrays: Mapping[str, NDArray[Any]], path: Path, options: TrialOptions
) -> tuple[list[Trials], list[str]]:
    """The trials of each condition in the file, and its labels as markers."""
    options.refuse("unit", because="decoders take trials in any unit")
    options.refuse("board", "stream", because="this is a trial file")
    is_emg = options.reading.types == {"*": "emg"}
    if not is_emg:
        options.refuse("channel_type", because="trials have no types; choose with --channels")
    found = by_usual_name(arrays)
    relabels = bool(options.given("events", "order", "codes"))
    if not relabels:
        check_unknown_keys(arrays, found)
    own = found.setdefault("sfreq", np.array(options.sfreq)) if options.sfreq else None
    if own is not None and not np.allclose(own, options.sfreq or 0.0, 1e-3):
        raise InputError(f"It has its own sfreq, {own.ravel()[0]:g} Hz. Drop --sfreq.")
    if options.bit_rate is not None and not found.keys().isdisjoint(("codes", "V")):
        found["bit_rate"] = np.array(options.bit_rate)
    if relabels:
        found, options = _without_stimulus(found, path, options)
    trials = as_trials(found, path, n_targets=len(options.order) or None)
    names = [_as_marker(label) for label in trials.y.tolist()]
    if "y" not in found:  # `as_trials` numbered them, as `order` will.
        names = ["trial"] * len(names)
    conditions = _conditions(found, len(names))
    if relabels or (trials.kind == "expressions" and not is_emg and _is_eeg(trials, names, path)):
        trials, rows = _relabelled(trials, names, options, is_emg=is_emg)
        conditions = conditions[rows]
    elif trials.kind == "frequencies" and options.phases and not trials.frames:
        options.refuse("bit_rate", because="there are no codes")
        trials = replace(trials, phases=phases_for(trials.n_classes, options))
    else:
        unused = set(TARGETS) - (
            {"bit_rate"} if trials.codes is not None and not trials.frames else set()
        )
        options.refuse(*sorted(unused), because=f"the file holds trials of {trials.kind}")
    if len(kinds := dict.fromkeys(conditions.tolist())) == 1:
        return [recut(trials, options)], names
    parts = [
        replace(trials.pick(conditions == one), name=f"{path.stem}:{one}", condition=one)
        for one in kinds
    ]
    return [recut(part, options) for part in parts], names


def recut(trials: Trials, options: TrialOptions) -> Trials:
    """Only the `channels`, from `offset` for `length` seconds, and perhaps in `window`s."""
    if options.channels:
        names = trials.channels or tuple(str(row + 1) for row in range(trials.X.shape[1]))
        rows = [names.index(find_channel(str(word), names)) for word in options.channels]
        if len(set(rows)) < len(rows):
            raise InputError("--channels names a channel twice.")
        channels = trials.channels and tuple(names[row] for row in rows)
        trials = replace(trials, X=trials.X[:, rows], channels=channels)
    n_times, first = trials.X.shape[2], round((options.offset or 0.0) * trials.sfreq)
    last = n_times if options.length is None else first + round(options.length * trials.sfreq)
    # Expressions are cut into windows later, once they are split.
    is_windowed = options.window is not None and trials.kind != "expressions"
    size = round((options.window or 0.0) * trials.sfreq) if is_windowed else last - first
    if not 0 <= first < first + size <= last <= n_times:
        raise InputError(
            f"The trials of {trials.name} last {trials.seconds:g} s, and --offset, --length and "
            "--window must stay within that."
        )
    starts = range(first, last - size + 1, size)
    frames = trials.frames and tuple(
        FrameLog(log.times - start / trials.sfreq, log.levels)
        for log in trials.frames
        for start in starts
    )
    X = trials.X[..., first : first + len(starts) * size]
    if not is_windowed:
        return replace(trials, X=X, frames=frames)
    X = X.reshape(*X.shape[:2], -1, size).swapaxes(1, 2).reshape(-1, X.shape[1], size)
    groups = trials.groups if len(np.unique(trials.groups)) > 1 else np.arange(len(trials.y))
    y, groups = np.repeat(trials.y, len(starts)), np.repeat(groups, len(starts))
    windows = replace(trials, X=X, y=y, groups=groups, frames=frames)
    check_windows(windows, options)
    return windows.without(np.array([not np.isfinite(window).any() for window in X]))


def as_events(labels: list[str], seconds: float) -> list[Event]:
    """Trials as markers, end to end, for a list of them."""
    return [Span(at * seconds, "marker", name, duration=seconds) for at, name in enumerate(labels)]


def check_windows(trials: Trials, options: TrialOptions) -> None:
    """Each window must start where the stimulus does: at a whole number of its cycles."""
    if options.window is None or trials.frames:
        return
    if trials.codes is not None and trials.bit_rate:
        cycle = trials.codes.shape[1] / trials.bit_rate
        if abs(options.window - max(1, round(options.window / cycle)) * cycle) > 1e-3:
            raise InputError(
                f"--window must be whole cycles of the codes, which last {cycle:.4f} s."
            )
    if trials.phases is not None and trials.frequencies is not None:
        cycles = trials.frequencies * options.window
        if np.abs(cycles - np.rint(cycles)).max() > 0.01:
            raise InputError("With phases, --window must be whole cycles of every frequency.")


def in_blocks(windows: Trials) -> Trials:
    """Windows grouped by their own trial, regrouped in consecutive blocks of whole trials."""
    _, firsts, origins = np.unique(windows.groups, return_index=True, return_inverse=True)
    blocks = consecutive_blocks(windows.y[firsts])
    return replace(windows, groups=blocks[origins]) if blocks.any() else windows


def _without_stimulus(
    found: dict[str, NDArray[Any]], path: Path, options: TrialOptions
) -> tuple[dict[str, NDArray[Any]], TrialOptions]:
    """The options name the targets anew. The file's codes are still the ones that they mean."""
    if "frame_counts" in found:
        options.refuse(
            "events", "order", "codes", because="the file has the frames that were shown"
        )
    if options.codes is None and not found.keys().isdisjoint(("codes", "V")):
        n_labels = found["y"].size if "y" in found else len(found["X"])
        own = as_trials({**found, "y": np.zeros(n_labels, int)}, path)
        options = replace(options, codes=CodeBook(np.asarray(own.codes), (), own.bit_rate))
    return {name: array for name, array in found.items() if name not in STIMULUS_KEYS}, options


def _conditions(found: Mapping[str, NDArray[Any]], n_trials: int) -> NDArray[Any]:
    names = found.get("conditions", found.get("condition", np.empty(0))).ravel().astype(str)
    labels = found.get("y", names).ravel()
    # Some files name their labels so, and a condition with one label has nothing to decode.
    if len(names) == n_trials and len({*zip(names, labels, strict=False)}) > len({*names}):
        return names
    return np.full(n_trials, "")


def _as_marker(label: str | float) -> str:
    return label if isinstance(label, str) else "rest" if label == -1 else f"{label:g}"


def _is_eeg(trials: Trials, names: list[str], path: Path) -> bool:
    """An `.npz` file with no stimulus holds expressions, unless its labels or channels say not."""
    is_visual = not _VISUAL_ELECTRODES.isdisjoint(map(channel_key, trials.channels or ()))
    has_fractions = trials.y.dtype.kind == "f" and bool((trials.y % 1).any())
    return (
        is_visual
        or has_fractions
        or path.suffix.lower() == ".mat"
        or any(map(spelled_frequency, names))
    )


def _relabelled(
    trials: Trials, names: list[str], options: TrialOptions, *, is_emg: bool
) -> tuple[Trials, NDArray[Any]]:
    try:
        labels = (
            label_expressions(names, options)
            if is_emg
            else label_markers(names, options, are_trials=True)
        )
    except NoTargets as lack:
        seconds = trials.seconds
        raise markers_error(
            f"{trials.name}: {lack} If it holds EMG of expressions, give --channel-type emg.",
            as_events(names, seconds),
            options,
            epochs_at=lambda times, _: trials.X[np.rint(np.divide(times, seconds)).astype(int)],
            sfreq=trials.sfreq,
        ) from None
    kept = trials.without(~np.isin(np.arange(len(names)), labels.rows))
    return replace(kept, y=labels.y, **labels.stimulus), labels.rows
