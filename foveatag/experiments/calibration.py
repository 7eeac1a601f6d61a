"""Calibration: cued trials until the decoder is good enough, then an honest grade."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from sklearn.base import clone

from foveatag.acquisition import assess_channels
from foveatag.decoding import CodeDecoder, FrequencyDecoder, Model
from foveatag.decoding.fingerprints import fingerprints_of
from foveatag.errors import InputError
from foveatag.experiments import cued_trials
from foveatag.experiments.cued_trials import TAIL_SECONDS, TrialScorer, present_trial, shuffled_cues
from foveatag.experiments.loop import Loop, Outcome
from foveatag.experiments.tag_stimulus import TagStimulus, shown_settings
from foveatag.frames import Cue, FrameLog
from foveatag.stimulus import CodeSchedule, FlickerSchedule, Schedule
from foveatag.streams import Samples, StreamInfo

FEWEST_TRIALS = 3
_FIRST_CHECK = 6
_FOLDS = 3
_SURE = 0.99
# The least accuracy and the most seconds for each grade, best first.
_GRADES = {"excellent": (1.0, 1.5), "good": (0.9, 2.5), "fair": (0.7, np.inf), "poor": (0, np.inf)}
_ADVICE = {
    "excellent": "Ready to use.",
    "good": "Ready to use. More trials would make selections quicker.",
    "fair": "Usable, with mistakes. Calibrate with more trials, or use larger or stronger tags.",
    "poor": (
        "Not usable yet. Check that electrodes sit over the back of the head (Oz, O1, O2, POz), "
        "keep the eyes on the framed tag, relax the neck and jaw, and calibrate again."
    ),
}


@dataclass(frozen=True, eq=False)
class Calibration:
    """`accuracy` and `mean_seconds` come from trials that each were left out of the fit."""

    model: Model
    n_trials: int
    accuracy: float
    mean_seconds: float
    grade: str
    advice: tuple[str, ...]


class CuedData:
    """A listener that keeps one stream's samples, the frames, and the cues that have ended."""

    def __init__(self, info: StreamInfo, *, simulated: bool = False) -> None:
        self.info, self.simulated = info, simulated
        self._chunks = [Samples.empty(len(info.channels))]
        self._logs: list[FrameLog] = []
        self._scorer = TrialScorer()

    def __call__(self, outcome: Outcome) -> None:
        self._chunks.append(outcome.samples[self.info.name])
        self._logs.append(outcome.step.frames)
        for marker in outcome.step.markers:
            self._scorer.note(marker)

    @property
    def cues(self) -> list[Cue]:
        ended = self._scorer.trials[:]
        return [Cue(trial.start, trial.stop or trial.start, trial.cued) for trial in ended]

    @property
    def samples(self) -> Samples:
        return Samples.join(self._chunks[:])

    @property
    def frames(self) -> FrameLog:
        return FrameLog.join(self._logs[:])


def calibrate(
    loop: Loop,
    *,
    n_trials: int = 12,
    seconds: float = 3.0,
    cue_seconds: float = 1.0,
    stop_early: bool = True,
    tags: Sequence[int] | None = None,
    user: str | None = None,
    seed: int = 0,
) -> Calibration:
    """Cue `tags`, by default all of the scene, fit a decoder, and have the loop use it."""
    scene = loop.stage.scene
    if scene is None or not scene.names:
        raise InputError("Calibration needs a scene with tags. Show one first.")
    check_trial_count(n_trials)
    data = CuedData(eeg_stream(loop, user), simulated=loop.rig.simulated)
    decoder = decoder_for(scene.schedule, data.info.sfreq)
    stimulus = shown_settings(scene.layers, scene.schedule)
    cues = shuffled_cues(list(tags or scene.names), n_trials, np.random.default_rng(seed))
    stop_listening = loop.listen(data)
    loop.stop_decoding(user=user)
    loop.mark(cued_trials.CALIBRATION_START)
    # A nudge of the mouse would train the decoder on looks at the wrong place.
    mouse_was_gaze, loop.stage.mouse_is_gaze = loop.stage.mouse_is_gaze, False
    try:
        for count, tag in enumerate(cues, start=1):
            present_trial(loop, tag, seconds=seconds, cue_seconds=cue_seconds, stop_early=False)
            may_stop = stop_early and count >= _FIRST_CHECK and count % 2 == 0
            if may_stop or count == n_trials or loop.stopped:
                loop.wait(TAIL_SECONDS)
                result = loop.work(lambda: fit_and_grade(decoder, data, stimulus))
                if result.grade == "excellent" or loop.stopped:
                    break
    finally:
        loop.stage.mouse_is_gaze = mouse_was_gaze
        stop_listening()
        loop.mark(cued_trials.CALIBRATION_STOP)
    loop.use(result.model, user=user)
    return result


def check_trial_count(n_trials: int) -> None:
    if n_trials < FEWEST_TRIALS:
        raise InputError(f"Calibration needs at least {FEWEST_TRIALS} trials, not {n_trials}.")


def eeg_stream(loop: Loop, user: str | None) -> StreamInfo:
    streams = [source.info for source in loop.rig.sources]
    for info in streams:
        if loop.settings.users.get(info.name) == user and info.rows_of("eeg"):
            return info
    names = ", ".join(repr(info.name) for info in streams) or "none"
    raise InputError(f"Calibration needs EEG channels, and no stream has any (streams: {names}).")


def decoder_for(schedule: Schedule, sfreq: float) -> Any:
    """An unfitted decoder for this kind of stimulus."""
    if isinstance(schedule, FlickerSchedule):
        return FrequencyDecoder(schedule.frequencies, sfreq=sfreq, phases=schedule.phases)
    if isinstance(schedule, CodeSchedule):
        return CodeDecoder(schedule.codes, sfreq=sfreq, bit_rate=schedule.bit_rate)
    return CodeDecoder(None, sfreq=sfreq)


def fit_and_grade(
    decoder: Any, data: CuedData, stimulus: TagStimulus | Mapping[str, Any] | None = None
) -> Calibration:
    """Fit on all cued trials, and grade by fits that each leave some whole trials out.

    The model keeps `stimulus`: what was shown, or those of its settings that are known.
    """
    cues, samples, frames = data.cues, data.samples, data.frames
    if len(cues) < FEWEST_TRIALS:
        raise InputError(
            f"Calibration ended after {len(cues)} trials, and needs at least {FEWEST_TRIALS}."
        )
    if not len(samples):
        raise InputError(f"Stream {data.info.name!r} sent nothing. Try `foveatag doctor`.")
    rows = data.info.rows_of("eeg")
    eeg = samples.pick(rows)
    tested = []
    for fold in range(_FOLDS):
        held_out = cues[fold::_FOLDS]
        fitted = clone(decoder).fit_stream(eeg, frames, [c for c in cues if c not in held_out])
        tested += [_test(fitted, eeg, frames, cue) for cue in held_out]
    right, taken = (float(mean) for mean in np.mean(tested, axis=0))
    grade = next(g for g, (least, most) in _GRADES.items() if right >= least and taken <= most)
    channels = tuple(data.info.channel_names[row] for row in rows)
    trials = (eeg.between(cue.start, cue.stop).data for cue in cues)
    model = Model(
        clone(decoder).fit_stream(eeg, frames, cues),
        channels,
        data.info.sfreq,
        stimulus.settings() if isinstance(stimulus, TagStimulus) else stimulus,
        fingerprints_of(trials, data.info.sfreq),
        data.simulated,
    )
    faults = [
        f"Channel {channel.name} is {channel.status}. {channel.advice}"
        for channel in assess_channels(samples, data.info)
        if channel.status != "good"
    ]
    return Calibration(model, len(cues), right, taken, grade, (_ADVICE[grade], *faults))


def _test(decoder: Any, eeg: Samples, frames: FrameLog, cue: Cue) -> tuple[bool, float]:
    """Whether the trial is decoded right, and how long it takes to be sure."""
    stream = decoder.stream(frames.n_tags, idle=False)
    stream.reset(cue.start)
    right, edges = False, np.linspace(cue.start, cue.stop, 1 + round(5 * (cue.stop - cue.start)))
    for start, stop in zip([cue.start - TAIL_SECONDS, *edges], edges, strict=False):
        evidence = stream.update(eeg.between(start, stop), frames.between(start, stop))
        if evidence is not None and np.isfinite(evidence.probabilities).any():
            right = np.nanargmax(evidence.probabilities) == cue.tag
            if np.nanmax(evidence.probabilities) >= _SURE:
                return bool(right), stop - cue.start
    return bool(right), cue.stop - cue.start
