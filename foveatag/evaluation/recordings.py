"""A recording as trials, to train and evaluate decoders on."""

import warnings
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.acquisition import Trials, open_recording
from foveatag.acquisition.epochs import cut_epochs
from foveatag.acquisition.files.contents import RunLog, SignalFile, Stream
from foveatag.acquisition.files.formats.recording import read_recording
from foveatag.acquisition.files.options import ReadOptions
from foveatag.acquisition.trials import DEFAULT_BLOCKS, same_values
from foveatag.decoding.expressions import cut_windows
from foveatag.errors import FoveatagWarning, InputError, unknown_name
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.loop import markers as kinds
from foveatag.loop.cued_trials import TrialResult, TrialScorer
from foveatag.loop.poses import POSE_STOP, emg_stream, poses_in
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray, IntArray

_WINDOW_SECONDS = 0.5
_EQUAL_ENOUGH = 0.9
_MANY_DROPS = 0.05


class NoTrials(InputError):
    """A recording has no trials, or none of the condition that was asked for."""


def conditions_in(path: str | Path) -> list[str]:
    """The conditions of a recording's cued trials, if it has several."""
    return _conditions(open_recording(path).markers())


def conditions_of(file: SignalFile) -> list[str]:
    """Like `conditions_in`, for a recording or export that is open."""
    return _conditions(file.run.markers if file.run else ())


def has_trials(file: SignalFile) -> bool:
    return file.run is not None and bool(_cued(file.run.markers) or poses_in(file.run.markers))


def trials_from_recording(path: str | Path, *, condition: str | None = None) -> Trials:
    """The cued trials, grouped by block, or the windows of expressions, grouped by repeat.

    With no `condition`, all are taken, provided that they showed the same codes or frequencies.
    """
    folder = open_recording(path).folder
    file = read_recording(folder, ReadOptions(preload=False))
    try:
        return trials_of_run(file, folder.resolve().name, condition)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def trials_of_run(
    file: SignalFile, name: str, condition: str | None, *, stream: str | None = None
) -> Trials:
    """Like `trials_from_recording`, for a recording or export that is open."""
    run = file.run or RunLog((), {})
    if cued := _of_condition(_cued(run.markers), condition):
        condition = condition and cued[0].condition
        title = name if condition is None else f"{name}:{condition}"
        trials = _cued_trials(file, file.stream(stream), run, cued, title)
    elif poses_in(run.markers):
        trials = _expression_windows(file, stream, run.markers, name)
    else:
        raise NoTrials(
            "It holds no cued trials and no poses. `foveatag calibrate` and `run` record them."
        )
    return replace(trials, condition=condition, simulated=file.simulated)


def calibration_eeg(folder: Path, channels: Sequence[str] | None) -> list[FloatArray]:
    """These channels, or all EEG, during each trial of a recording's calibration."""
    file = read_recording(folder, ReadOptions(preload=False))
    info, samples = file.main.info, file.main.samples
    rows = info.rows_named(channels) if channels else info.rows_of("eeg")
    cued = [trial for trial in _cued(file.run.markers if file.run else ()) if trial.calibrating]
    return [samples.between(trial.start, trial.stop or trial.start).data[rows] for trial in cued]


def _conditions(markers: Sequence[Event]) -> list[str]:
    names = dict.fromkeys(trial.condition for trial in _cued(markers))
    return [name for name in names if name is not None] if len(names) > 1 else []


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
        raise NoTrials(str(unknown_name("condition", condition, names)))
    wanted = condition if condition in names else alike[0]
    return [trial for trial in trials if trial.condition == wanted]


def _cued_trials(
    file: SignalFile, stream: Stream, run: RunLog, trials: list[TrialResult], name: str
) -> Trials:
    info, rows = stream.info, stream.info.rows_of("eeg")
    if not rows:
        raise InputError("It holds no EEG channels.")
    # Codes follow the clock, so a trial whose first frames were dropped began before its cue.
    missed = {m.time: m.value or 0.0 for m in run.markers if m.kind == kinds.CUE_START}
    spans = [(trial.start - missed[trial.start], trial.stop or trial.start) for trial in trials]
    logs = _frames_during(file.frames, spans)
    stimulus = _stimulus(run, trials, logs)
    n_times = _common_length([stop - start for start, stop in spans], info.sfreq, name)
    starts, stops = np.transpose(spans)
    X = cut_epochs(
        stream.samples, starts, rows=rows, n_times=n_times, sfreq=info.sfreq, stops=stops
    )
    heard = np.array([np.isfinite(trial).any() for trial in X])
    if not heard.any():
        raise InputError(f"Stream {info.name!r} sent nothing during the trials.")
    if not heard.all():
        _notify(f"{name}: {np.count_nonzero(~heard)} trials have no EEG, and are left out.")
    _mention_drops(logs or (), name)
    y, channels = (
        np.array([trial.cued for trial in trials]),
        tuple(info.channel_names[row] for row in rows),
    )
    return Trials(
        X, y, info.sfreq, _groups(trials), name, channels, frames=logs, **stimulus
    ).without(~heard)


def _frames_during(
    frames: FrameLog | None, spans: list[tuple[float, float]]
) -> tuple[FrameLog, ...] | None:
    if frames is None:
        return None
    # A flip and the cue that it starts have one time, give or take rounding in an export.
    logs = [frames.between(start - 1e-6, stop - 1e-6) for start, stop in spans]
    return tuple(
        FrameLog(log.times - span[0], log.levels) for log, span in zip(logs, spans, strict=True)
    )


def _stimulus(
    run: RunLog, trials: list[TrialResult], logs: Sequence[FrameLog] | None
) -> dict[str, Any]:
    """What all these trials showed, as fields of `Trials`."""
    changes = [marker for marker in run.markers if marker.kind == kinds.SCHEDULE]
    times, files = [change.time for change in changes], [None, *(each.name for each in changes)]
    shown = []
    for file in dict.fromkeys(files[bisect_right(times, trial.start)] for trial in trials):
        if file is None or file not in run.schedules:
            return {"bit_rate": _bit_rate_shown(logs or ())}
        fields = run.schedules[file].items()
        shown.append(
            {key: value if key == "bit_rate" else np.array(value, float) for key, value in fields}
        )
    if not all(same_values(one.get(key), shown[0][key]) for one in shown for key in shown[0]):
        names = ", ".join(dict.fromkeys(trial.condition or "" for trial in trials))
        advice = f"Take one condition, as FOLDER:CONDITION: {names}." if "," in names else ""
        raise InputError(
            "Its trials showed different codes or frequencies. "
            + (advice or 'Set them apart with loop.mark("condition", NAME), or record each alone.')
        )
    return shown[0]


def _bit_rate_shown(logs: Sequence[FrameLog]) -> float:
    """Where another program drew the tags, only the frames tell of its codes."""
    changes = [log.times[1:][(np.abs(np.diff(log.levels, axis=0)) > 0).any(axis=1)] for log in logs]
    intervals = np.concatenate([np.empty(0), *map(np.diff, changes)])
    if not len(intervals):
        raise InputError(
            "It holds cues, but not the codes or frequencies behind them, nor any flicker."
        )
    return float(
        max(1, round(1 / intervals[intervals < 1.5 * np.percentile(intervals, 25) + 1e-9].mean()))
    )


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


def _groups(trials: list[TrialResult]) -> IntArray:
    """Calibration is block 0. The trials of a lone block are split into consecutive parts."""
    blocks = np.array([0 if trial.calibrating else trial.block or 1 for trial in trials])
    if len(np.unique(blocks)) > 1:
        return blocks
    return np.arange(len(trials)) * min(DEFAULT_BLOCKS, len(trials)) // len(trials)


def _mention_drops(logs: Sequence[FrameLog], name: str) -> None:
    intervals = np.concatenate([np.empty(0), *(np.diff(log.times) for log in logs)])
    if len(intervals):
        refreshes = np.maximum(1, np.round(intervals / np.percentile(intervals, 25)))
        if (share := 1 - len(refreshes) / refreshes.sum()) > _MANY_DROPS:
            _notify(
                f"{name}: {share:.0%} of the frames were dropped. foveatag's decoders read the "
                "frames that were shown, but any other gets only the planned stimulus."
            )


def _expression_windows(
    file: SignalFile, stream: str | None, markers: Sequence[Event], name: str
) -> Trials:
    """Windows that do not overlap, so that each counts once in an evaluation."""
    info = emg_stream([each.info for each in file.streams if stream in (None, each.info.name)])
    samples = file.stream(info.name).samples
    X, y, repeats = cut_windows(
        Samples(samples.data[info.rows_of("emg"), :], samples.times),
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
