"""Calibration: cued trials until the decoder is good enough, then an honest grade."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from sklearn.base import clone

from foveatag.acquisition import assess_channels
from foveatag.decoding import CodeDecoder, FrequencyDecoder, Model
from foveatag.decoding.fingerprints import fingerprints_of
from foveatag.errors import InputError
from foveatag.frames import Cue, FrameLog
from foveatag.loop import cued_trials
from foveatag.loop.cued_trials import TAIL_SECONDS, TrialScorer, present_trial, shuffled_cues
from foveatag.loop.loop import Loop
from foveatag.loop.outcome import Outcome
from foveatag.loop.tag_stimulus import TagStimulus, check_stimulus, shown_settings
from foveatag.stimulus import CodeSchedule, FlickerSchedule, Schedule
from foveatag.streams import Samples, StreamInfo

FEWEST_TRIALS = 3
_FIRST_CHECK = 6
_FOLDS = 6
_SURE = 0.95  # As the loop is by default, so that the seconds are those of a selection.
# The least accuracy and the most seconds for each grade, best first.
_GRADES = {"excellent": (1.0, 1.5), "good": (0.9, 2.5), "fair": (0.7, np.inf), "poor": (0, np.inf)}
_ADVICE = {
    "excellent": "Ready to use.",
    "good": "Ready to use. More trials would make selections quicker.",
    "fair": "Usable, but slow or with mistakes. Calibrate with more trials, or use larger tags.",
    "poor": (
        "Not usable yet. Check that electrodes sit over the back of the head (Oz, O1, O2, POz), "
        "keep the eyes on the framed tag, relax the neck and jaw, and calibrate again."
    ),
}
_TRY_TUNING = (
    "`foveatag calibrate --tune` looks for a stimulus that suits you better, in 3 minutes."
)


@dataclass(frozen=True, eq=False)
class Calibration:
    """`accuracy` and `mean_seconds` come from trials that each were left out of the fit."""

    model: Model
    n_trials: int
    accuracy: float
    mean_seconds: float
    grade: str
    advice: tuple[str, ...]

    @property
    def summary(self) -> str:
        return (
            f"{self.grade}. {self.accuracy:.0%} of {self.n_trials} left-out trials right, in "
            f"{self.mean_seconds:.2f} s each."
        )


class CuedData:
    """A listener that keeps one stream's samples, the frames, and the cues that have ended.

    With an `earlier` model of the same person, it is that model's channels that are fitted.
    """

    def __init__(
        self, info: StreamInfo, *, simulated: bool = False, earlier: Model | None = None
    ) -> None:
        self.info, self.simulated, self.earlier = info, simulated, earlier
        self.rows = info.rows_of("eeg") if earlier is None else earlier.rows_of(info)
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
    def eeg(self) -> Samples:
        return self.samples.pick(self.rows)

    @property
    def frames(self) -> FrameLog:
        return FrameLog.join(self._logs[:])

    def fit(self, decoder: Any, cues: Sequence[Cue]) -> Any:
        """A copy of `decoder`, fitted on these trials."""
        options = {} if self.earlier is None else {"earlier": self.earlier.decoder}
        return clone(decoder).fit_stream(self.eeg, self.frames, cues, **options)

    def held_out_fits(self, decoder: Any, n_folds: int) -> Iterator[tuple[Any, Cue]]:
        """Each cue, with a decoder that was fitted without it."""
        cues = self.cues
        for fold in range(min(n_folds, len(cues))):
            held_out = cues[fold::n_folds]
            fitted = self.fit(decoder, [cue for cue in cues if cue not in held_out])
            yield from ((fitted, cue) for cue in held_out)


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
    earlier: Model | None = None,
) -> Calibration:
    """Cue `tags`, by default all of the scene, fit a decoder, and have the loop use it.

    If the amplifier drops out, calibration pauses, and repeats the trial once it is back. An
    `earlier` model of the same person counts as far as it agrees with today's trials.
    """
    (result,) = calibrate_together(
        loop,
        {user: earlier},
        n_trials=n_trials,
        seconds=seconds,
        cue_seconds=cue_seconds,
        stop_early=stop_early,
        tags=tags,
        seed=seed,
    )
    return result


def calibrate_together(
    loop: Loop,
    users: Mapping[str | None, Model | None],
    *,
    n_trials: int = 12,
    seconds: float = 3.0,
    cue_seconds: float = 1.0,
    stop_early: bool = True,
    tags: Sequence[int] | None = None,
    seed: int = 0,
) -> list[Calibration]:
    """Like `calibrate`, for several people who follow the same cues. Each gets a decoder.

    `users` gives each person's earlier model, or None.
    """
    scene = loop.stage.scene
    if scene is None or not scene.names:
        raise InputError("Calibration needs a scene with tags. Show one first.")
    check_trial_count(n_trials)
    for earlier in filter(None, users.values()):
        check_earlier(earlier)
        if isinstance(earlier.decoder, CodeDecoder) == isinstance(scene.schedule, FlickerSchedule):
            raise InputError("Of the earlier decoder and these tags, only one uses frequencies.")
        check_stimulus(earlier, scene.layers, scene.schedule)
    data_by_user = {
        user: CuedData(eeg_stream(loop, user), simulated=loop.rig.simulated, earlier=earlier)
        for user, earlier in users.items()
    }
    stimulus = shown_settings(scene.layers, scene.schedule)
    cues = shuffled_cues(list(tags or scene.names), n_trials, np.random.default_rng(seed))

    def fit(data: CuedData) -> Calibration:
        return fit_and_grade(decoder_for(scene.schedule, data.info.sfreq), data, stimulus)

    with calibrating(loop, data_by_user):
        for count, tag in enumerate(cues, start=1):
            present_trial(loop, tag, seconds=seconds, cue_seconds=cue_seconds, stop_early=False)
            may_stop = stop_early and count >= _FIRST_CHECK and count % 2 == 0
            if may_stop or count == n_trials or loop.stopped:
                loop.wait(TAIL_SECONDS)
                results = loop.work(lambda: [fit(data) for data in data_by_user.values()])
                if all(result.grade == "excellent" for result in results) or loop.stopped:
                    break
                stop_early = all(result.mean_seconds <= _GRADES["good"][1] for result in results)
    for user, result in zip(users, results, strict=True):
        loop.use(result.model, user=user)
    return results


@contextmanager
def calibrating(loop: Loop, data_by_user: Mapping[str | None, CuedData]) -> Iterator[None]:
    """Within this, cued trials are gathered and marked as calibration, and are not decoded."""
    with ExitStack() as afterwards:
        afterwards.callback(loop.mark, cued_trials.CALIBRATION_STOP)
        for user, data in data_by_user.items():
            afterwards.callback(loop.listen(data))
            loop.stop_decoding(user=user)
        loop.mark(cued_trials.CALIBRATION_START)
        # A nudge of the mouse would train the decoder on looks at the wrong place.
        afterwards.callback(setattr, loop.stage, "mouse_is_gaze", loop.stage.mouse_is_gaze)
        loop.stage.mouse_is_gaze = False
        yield


def check_trial_count(n_trials: int) -> None:
    if n_trials < FEWEST_TRIALS:
        raise InputError(f"Calibration needs at least {FEWEST_TRIALS} trials, not {n_trials}.")


def check_earlier(model: Model) -> None:
    if not isinstance(model.decoder, CodeDecoder | FrequencyDecoder):
        raise InputError(
            f"Calibration starts from a decoder of attention, not {type(model.decoder).__name__}."
        )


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
    decoder: Any,
    data: CuedData,
    stimulus: TagStimulus | Mapping[str, Any] | None = None,
    *,
    tuned: bool = False,
) -> Calibration:
    """Fit on all cued trials, and grade by fits that each leave some whole trials out.

    The model keeps `stimulus`: what was shown, or those of its settings that are known. Unless
    that was `tuned`, a low grade suggests tuning.
    """
    cues, eeg, frames, info = data.cues, data.eeg, data.frames, data.info
    if len(cues) < FEWEST_TRIALS:
        raise InputError(
            f"Calibration ended after {len(cues)} trials, and needs at least {FEWEST_TRIALS}."
        )
    if not len(eeg):
        raise InputError(f"Stream {info.name!r} sent nothing. Try `foveatag doctor`.")
    fits = data.held_out_fits(decoder, _FOLDS)
    tested = [_test(fitted, eeg, frames, cue) for fitted, cue in fits]
    right, taken = (float(mean) for mean in np.mean(tested, axis=0))
    grade = next(g for g, (least, most) in _GRADES.items() if right >= least and taken <= most)
    seen = fingerprints_of((eeg.between(cue.start, cue.stop).data for cue in cues), info.sfreq)
    if data.earlier is not None and data.earlier.fingerprints is not None:
        seen = np.union1d(seen, data.earlier.fingerprints)
    simulated = data.simulated or (data.earlier is not None and data.earlier.simulated)
    model = Model(
        data.fit(decoder, cues),
        tuple(info.channel_names[row] for row in data.rows),
        info.sfreq,
        stimulus.settings() if isinstance(stimulus, TagStimulus) else stimulus,
        seen,
        simulated,
    )
    tuning = [_TRY_TUNING] if grade in ("fair", "poor") and not tuned else []
    advice = (_ADVICE[grade], *channel_faults(data), *tuning)
    return Calibration(model, len(cues), right, taken, grade, advice)


def channel_faults(data: CuedData) -> list[str]:
    """Advice on each bad channel. Only the trials count, so an outage between them blames none."""
    samples = data.samples
    if not (trials := [samples.between(cue.start, cue.stop) for cue in data.cues]):
        return []
    return [
        f"Channel {channel.name} is {channel.status}. {channel.advice}"
        for channel in assess_channels(Samples.join(trials), data.info)
        if channel.status != "good"
    ]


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
