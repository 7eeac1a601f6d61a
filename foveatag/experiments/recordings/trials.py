"""A recording as trials, to train and evaluate decoders on."""

import warnings
from bisect import bisect_right
from collections.abc import Sequence
from pathlib import Path, PurePath
from typing import Any

import numpy as np

from foveatag.acquisition import Recording, Trials, open_recording
from foveatag.acquisition.trials import DEFAULT_BLOCKS, same_values
from foveatag.arrays import FloatArray, IntArray
from foveatag.decoding.expressions import cut_windows
from foveatag.errors import FoveatagWarning, InputError, unknown_name
from foveatag.events import Event
from foveatag.experiments.cued_trials import TrialResult, TrialScorer
from foveatag.experiments.loop import markers as kinds
from foveatag.experiments.loop.schedules import load_schedule
from foveatag.experiments.protocols.posing import POSE_STOP, emg_stream, poses_in
from foveatag.frames import FrameLog
from foveatag.stimulus import CodeSchedule
from foveatag.streams import Samples

_WINDOW_SECONDS = 0.5
_EQUAL_ENOUGH = 0.9
_MANY_DROPS = 0.05


def conditions_in(path: str | Path) -> list[str]:
    """The conditions of a recording's cued trials, if it has several."""
    names = dict.fromkeys(trial.condition for trial in _cued(open_recording(path).markers()))
    return [name for name in names if name is not None] if len(names) > 1 else []


def trials_from_recording(path: str | Path, *, condition: str | None = None) -> Trials:
    """The cued trials, grouped by block, or the windows of expressions, grouped by repeat.

    With no `condition`, all are taken, provided that they showed the same codes or frequencies.
    """
    recording = open_recording(path)
    markers, name = recording.markers(), recording.folder.resolve().name
    try:
        if trials := _of_condition(_cued(markers), condition):
            title = name if condition is None else f"{name}:{trials[0].condition}"
            return _cued_trials(recording, markers, trials, title)
        if poses_in(markers):
            return _expression_windows(recording, markers, name)
        raise InputError(
            "It holds no cued trials and no poses. `foveatag calibrate` and `run` record them."
        )
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _cued(markers: Sequence[Event]) -> list[TrialResult]:
    scorer = TrialScorer()
    for marker in markers:
        scorer.note(marker)
    return scorer.trials


def _of_condition(trials: list[TrialResult], condition: str | None) -> list[TrialResult]:
    if condition is None:
        return trials
    names = dict.fromkeys(trial.condition for trial in trials if trial.condition)
    alike = [name for name in names if name.casefold() == condition.casefold()]
    if not alike:
        raise unknown_name("condition", condition, names)
    wanted = condition if condition in names else alike[0]
    return [trial for trial in trials if trial.condition == wanted]


def _cued_trials(
    recording: Recording, markers: Sequence[Event], trials: list[TrialResult], name: str
) -> Trials:
    info = next((info for info in recording.streams if info.rows_of("eeg")), None)
    if info is None:
        raise InputError("It holds no EEG channels.")
    stimulus = _stimulus(recording, markers, trials)
    eeg = recording.samples(info.name).pick(info.rows_of("eeg"))
    # Codes follow the clock, so a trial whose first frames were dropped began before its cue.
    missed = {m.time: m.value or 0.0 for m in markers if m.kind == kinds.CUE_START}
    spans = [(trial.start - missed[trial.start], trial.stop or trial.start) for trial in trials]
    n_times = _common_length([stop - start for start, stop in spans], info.sfreq, name)
    X = np.stack([_cut(eeg, *span, n_times, info.sfreq) for span in spans])
    heard = np.array([np.isfinite(trial).any() for trial in X])
    if not heard.any():
        raise InputError(f"Stream {info.name!r} sent nothing during the trials.")
    if not heard.all():
        _notify(f"{name}: {np.count_nonzero(~heard)} trials have no EEG, and are left out.")
    _mention_drops(recording.frames(), spans, name)
    y = np.array([trial.cued for trial in trials])
    channels = tuple(info.channel_names[row] for row in info.rows_of("eeg"))
    return Trials(X, y, info.sfreq, _groups(trials), name, channels, **stimulus).pick(heard)


def _stimulus(
    recording: Recording, markers: Sequence[Event], trials: list[TrialResult]
) -> dict[str, Any]:
    """What all these trials showed, as fields of `Trials`."""
    changes = [marker for marker in markers if marker.kind == kinds.SCHEDULE]
    times, files = [change.time for change in changes], [None, *(each.name for each in changes)]
    shown = []
    for file in dict.fromkeys(files[bisect_right(times, trial.start)] for trial in trials):
        if file is None or PurePath(file).name != file:
            raise InputError(
                "It holds frames, but not the codes or frequencies behind them, as when another "
                "program draws the tags. Fit on its samples(), frames() and cues with fit_stream."
            )
        schedule = load_schedule(recording.folder / file)
        is_coded = isinstance(schedule, CodeSchedule)
        fields = ("codes", "bit_rate") if is_coded else ("frequencies", "phases")
        shown.append({field: getattr(schedule, field) for field in fields})
    if not all(same_values(one.get(key), shown[0][key]) for one in shown for key in shown[0]):
        names = ", ".join(dict.fromkeys(trial.condition or "" for trial in trials))
        advice = f"Take one condition, as FOLDER:CONDITION: {names}." if "," in names else ""
        raise InputError(
            "Its trials showed different codes or frequencies. "
            + (advice or 'Set them apart with loop.mark("condition", NAME), or record each alone.')
        )
    return shown[0]


def _common_length(seconds: list[float], sfreq: float, name: str) -> int:
    """The shortest trial's if they are much alike, or else a long one's."""
    shortest, long = min(seconds), float(np.quantile(seconds, 0.9, method="nearest"))
    if shortest >= _EQUAL_ENOUGH * long:
        return max(1, round(shortest * sfreq))
    _notify(
        f"{name}: Trials last from {shortest:.1f} to {max(seconds):.1f} s, so those under "
        f"{long:.1f} s end in missing samples (NaN), and figures for longer times understate a "
        "decoder. Record with stop_early = false for trials of one length."
    )
    return max(1, round(long * sfreq))


def _cut(eeg: Samples, start: float, stop: float, n_times: int, sfreq: float) -> FloatArray:
    """The nearest sample to each tick, so that drift does not add up. NaN where there is none."""
    ticks = start + np.arange(n_times) / sfreq
    if not len(eeg):
        return np.full((len(eeg.data), n_times), np.nan)
    nearest = np.minimum(np.searchsorted(eeg.times, ticks - 0.499 / sfreq), len(eeg) - 1)
    is_there = (np.abs(eeg.times[nearest] - ticks) < 1 / sfreq) & (ticks < stop)
    return np.where(is_there, eeg.data[:, nearest], np.nan)


def _groups(trials: list[TrialResult]) -> IntArray:
    """Calibration is block 0. The trials of a lone block are split into consecutive parts."""
    blocks = np.array([0 if trial.calibrating else trial.block or 1 for trial in trials])
    if len(np.unique(blocks)) > 1:
        return blocks
    return np.arange(len(trials)) * min(DEFAULT_BLOCKS, len(trials)) // len(trials)


def _mention_drops(frames: FrameLog, spans: list[tuple[float, float]], name: str) -> None:
    intervals = np.concatenate([np.diff(frames.between(*span).times) for span in spans])
    if len(intervals):
        refreshes = np.maximum(1, np.round(intervals / np.percentile(intervals, 25)))
        if (share := 1 - len(refreshes) / refreshes.sum()) > _MANY_DROPS:
            _notify(
                f"{name}: {share:.0%} of the frames were dropped. Trials carry the planned "
                "stimulus, so `foveatag replay`, which reads the frames shown, may score higher."
            )


def _expression_windows(recording: Recording, markers: Sequence[Event], name: str) -> Trials:
    """Windows that do not overlap, so that each counts once in an evaluation."""
    info = emg_stream(recording.streams)
    X, y, repeats = cut_windows(
        recording.samples(info.name).pick(info.rows_of("emg")),
        poses_in(markers),
        sfreq=info.sfreq,
        seconds=_WINDOW_SECONDS,
        hop_seconds=_WINDOW_SECONDS,
        rest_seconds=min(marker.value or 0.0 for marker in markers if marker.kind == POSE_STOP),
    )
    channels = tuple(info.channel_names[row] for row in info.rows_of("emg"))
    return Trials(X, y, info.sfreq, repeats, name, channels)


def _notify(notice: str) -> None:
    warnings.warn(notice, FoveatagWarning, stacklevel=2)
