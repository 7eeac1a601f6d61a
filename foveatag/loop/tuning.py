"""Tuning: try a ladder of stimuli on one person, and keep the gentlest that is quick enough."""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import pairwise
from operator import itemgetter
from statistics import NormalDist
from typing import Any

import numpy as np

from foveatag.errors import InputError
from foveatag.frames import Cue, FrameLog
from foveatag.loop.calibration import (
    FEWEST_TRIALS,
    Calibration,
    CuedData,
    calibrating,
    channel_faults,
    decoder_for,
    eeg_stream,
    fit_and_grade,
)
from foveatag.loop.cued_trials import CONDITION, TAIL_SECONDS, present_trial, shuffled_cues
from foveatag.loop.loop import Loop
from foveatag.loop.scene import Scene
from foveatag.loop.tag_stimulus import TagStimulus, shown_settings
from foveatag.stimulus import check_layers
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray

MAX_SECONDS = 180.0
SELECTION_SECONDS = 3.0
"""The selection time that is wanted unless the user says otherwise."""
MAX_SELECTION_SECONDS = 60.0
LEAST_Z = 4.0
"""A rung has a response if its evidence is this many standard errors, and selects in a minute."""

_TRIAL_SECONDS, _CUE_SECONDS = 4.0, 0.75
_FIRST_TRIALS, _FURTHER_TRIALS, _MOST_TRIALS = 6, 2, 12
_ROUND_SECONDS = _FURTHER_TRIALS * (_TRIAL_SECONDS + _CUE_SECONDS) + TAIL_SECONDS
_FITTING_SECONDS = 8.0  # Kept free for the last fits on a slow computer.
_WINDOW_SECONDS = 0.5
_NEAR = 1.6
_WEAKENINGS = tuple(0.82**step for step in range(8))
_LATENCY_SECONDS = 0.2

NO_RESPONSE_ADVICE = (
    "Check that the electrodes touch the scalp over the back of the head (Oz, O1, O2, POz), and "
    "that the reference and ground are on. `foveatag doctor` checks each channel.",
    "With the eyes closed, alpha waves of about 10 Hz should appear there in `foveatag monitor`. "
    "If they do not, the fault is in the cap or the amplifier.",
    "Wear the glasses that you use at this distance, look at the middle of the framed tag, and "
    "check the screen's size and distance with `foveatag screen`.",
)
_COARSE_ADVICE = (
    "On larger or brighter tags this stimulus may be over the flash thresholds, and is then "
    "refused. Lower its strength there, or tune on such tags with --picture."
)


def ladder() -> dict[str, TagStimulus]:
    """The stimuli to try, by name, gentlest first."""
    usual = TagStimulus()
    coarser: dict[str, Any] = {"strength": 2 * usual.strength, "carrier_cpd": usual.pattern_cpd / 2}
    return {
        "gentler": TagStimulus(strength=usual.strength / 2),
        "default": usual,
        "coarser": TagStimulus(**coarser),
        "slower": TagStimulus(**coarser, bit_rate=usual.bit_rate / 2),
        "flashes": TagStimulus(flicker="whole", code_family="modulated_gold", bit_rate=60),
    }


def build_ladder(
    build: Callable[[TagStimulus], Scene], *, allow_flashing: bool = False
) -> dict[str, Scene]:
    """A scene for each rung, from a function that shows the same tags in any stimulus.

    A coarse texture counts as flashing once it is strong, so it gets the highest strength that the
    flash check allows on these tags.
    """
    build, scenes = cache(build), {}

    @cache
    def passes(stimulus: TagStimulus) -> bool:
        return _is_within_flash_thresholds(build(stimulus))

    for name, stimulus in ladder().items():
        if stimulus.carrier_cpd is not None and not allow_flashing:
            weaker = [
                stimulus.model_copy(update={"strength": float(round(part * stimulus.strength))})
                for part in _WEAKENINGS
            ]
            stimulus = weaker[bisect_left(weaker, True, hi=len(weaker) - 1, key=passes)]
        scenes[name] = build(stimulus)
    return scenes


def stimulus_of(scene: Scene) -> TagStimulus:
    return TagStimulus(**shown_settings(scene.layers, scene.schedule))


@dataclass(frozen=True)
class Rung:
    """One stimulus of the ladder, and what came of it. What was not measured is None.

    `evidence_per_second` is the log-likelihood ratio of the cued tag to another, in nats, on trials
    left out of the fit. `selection_seconds` follows from it, and is None without a response.
    """

    name: str
    stimulus: TagStimulus
    n_trials: int = 0
    evidence_per_second: float | None = None
    standard_error: float | None = None
    selection_seconds: float | None = None
    left_out: str | None = None
    """Why it was not shown."""


@dataclass(frozen=True, eq=False)
class Tuning:
    """`chosen` and its `calibration` are None if no response was found.

    Selecting in `wanted_seconds` takes `wanted_evidence` nats a second. Tuning took `seconds`.
    """

    rungs: tuple[Rung, ...]
    chosen: Rung | None
    calibration: Calibration | None
    advice: tuple[str, ...]
    wanted_seconds: float
    wanted_evidence: float
    seconds: float
    completed: bool

    @property
    def outcome(self) -> str:
        if self.chosen is None:
            return "no response found" if self.completed else "stopped"
        return self.chosen.name

    @property
    def summary(self) -> str:
        chosen, wanted = self.chosen, f"the wanted {self.wanted_seconds:g} s"
        if chosen is None or chosen.selection_seconds is None:
            why = "no response found on any stimulus" if self.completed else "stopped too early"
            return f"Tuning: {why}, so no decoder is saved."
        is_quick = chosen.selection_seconds <= self.wanted_seconds
        why = (
            f"the gentlest that meets {wanted}"
            if is_quick
            else f"the quickest, though not {wanted}"
        )
        return (
            f"Tuning: kept {chosen.name!r} ({chosen.stimulus.describe()}), {why}. A selection "
            f"should take about {chosen.selection_seconds:.1f} s."
        )


def tune(
    loop: Loop,
    scenes: Mapping[str, Scene],
    *,
    selection_seconds: float = SELECTION_SECONDS,
    allow_flashing: bool = False,
    user: str | None = None,
    seed: int = 0,
) -> Tuning:
    """Measure each rung of a ladder, and have the loop show and decode the one that is kept.

    `scenes` are those of `build_ladder`, or any with the same tags, gentlest first. One over the
    flash thresholds is left out. What remains of three minutes goes to the best so far.
    """
    check_selection_seconds(selection_seconds)
    start, rng = loop.rig.clock.now(), np.random.default_rng(seed)
    rungs = {}
    for name, scene in scenes.items():
        rungs[name] = Rung(name, stimulus_of(scene))
        if not allow_flashing and not loop.work(partial(_is_within_flash_thresholds, scene)):
            rungs[name] = replace(rungs[name], left_out="over the flash thresholds")
    info = eeg_stream(loop, user)
    data = {
        name: CuedData(info, simulated=loop.rig.simulated)
        for name, rung in rungs.items()
        if rung.left_out is None
    }
    if not data:
        raise InputError("Every stimulus is over the flash thresholds. Use smaller tags.")
    needed = evidence_needed(loop.n_tags, loop.settings.error_rate)

    def try_rung(name: str, n_trials: int) -> None:
        loop.show(scenes[name])
        loop.mark(CONDITION, name)
        with calibrating(loop, {user: data[name]}):
            for tag in shuffled_cues(list(scenes[name].names), n_trials, rng):
                if not loop.stopped:
                    present_trial(
                        loop,
                        tag,
                        seconds=_TRIAL_SECONDS,
                        cue_seconds=_CUE_SECONDS,
                        stop_early=False,
                    )
            loop.wait(TAIL_SECONDS)
        rungs[name] = loop.work(lambda: _measured(rungs[name], scenes[name], data[name], needed))

    for name in data:
        if not loop.stopped:
            try_rung(name, _FIRST_TRIALS)
    completed, last_start = (
        not loop.stopped,
        start + MAX_SECONDS - _ROUND_SECONDS - _FITTING_SECONDS,
    )
    while not loop.stopped and loop.rig.clock.now() < last_start:
        if (again := _next_to_try(list(rungs.values()), selection_seconds)) is None:
            break
        try_rung(again, _FURTHER_TRIALS)

    calibration = None
    if (chosen := choose_rung(list(rungs.values()), selection_seconds)) is not None:
        scene, own = scenes[chosen.name], data[chosen.name]
        decoder = decoder_for(scene.schedule, info.sfreq)
        calibration = loop.work(lambda: fit_and_grade(decoder, own, chosen.stimulus, tuned=True))
        loop.show(scene)
        loop.use(calibration.model, user=user)
        is_coarse = chosen.stimulus.carrier_cpd is not None or chosen.stimulus.flicker == "whole"
        advice = calibration.advice + (_COARSE_ADVICE,) * is_coarse
    else:
        advice = (*channel_faults(next(iter(data.values()))), *NO_RESPONSE_ADVICE) * completed
    return Tuning(
        rungs=tuple(rungs.values()),
        chosen=chosen,
        calibration=calibration,
        advice=advice,
        wanted_seconds=selection_seconds,
        wanted_evidence=needed / (selection_seconds - _LATENCY_SECONDS),
        seconds=loop.rig.clock.now() - start,
        completed=completed,
    )


def check_selection_seconds(seconds: float) -> None:
    if not 0.3 <= seconds <= MAX_SELECTION_SECONDS:
        raise InputError(
            f"The selection time must be 0.3 to {MAX_SELECTION_SECONDS:g} s, not {seconds:g}."
        )


def evidence_needed(n_tags: int, error_rate: float) -> float:
    """The nats over an average other tag at which a selection is made.

    The cued tag has to lead the luckiest of the others by the wanted odds. After `x` nats, that one
    is about `luck * sqrt(x)` ahead of the average, where `luck` is the expected highest of so many
    standard normal values.
    """
    n_others = max(1, n_tags - 1)
    luck = NormalDist().inv_cdf((n_others - 0.375) / (n_others + 0.25))
    lead = max(math.log((1 - error_rate) / error_rate), 0.1)
    return (luck / 2 + math.sqrt(luck**2 / 4 + lead)) ** 2


def choose_rung(rungs: Sequence[Rung], wanted_seconds: float) -> Rung | None:
    """The first that is quick enough, or else the quickest, or None if none has a response."""
    timed = [(rung.selection_seconds, rung) for rung in rungs if rung.selection_seconds is not None]
    quick = (rung for seconds, rung in timed if seconds <= wanted_seconds)
    return next(quick, min(timed, key=itemgetter(0))[1] if timed else None)


def _next_to_try(rungs: Sequence[Rung], wanted_seconds: float) -> str | None:
    """More trials make a decoder quicker, so a gentler rung that nearly does gets them first."""
    if (chosen := choose_rung(rungs, wanted_seconds)) is None:
        return max(rungs, key=lambda rung: rung.evidence_per_second or -math.inf).name
    for rung in rungs[: rungs.index(chosen) + 1]:
        is_near = (rung.selection_seconds or math.inf) <= _NEAR * wanted_seconds
        if (is_near or rung is chosen) and rung.n_trials < _MOST_TRIALS:
            return rung.name
    return None


def _is_within_flash_thresholds(scene: Scene) -> bool:
    return check_layers(scene.layers, scene.schedule, scene.geometry).within_thresholds


def _measured(rung: Rung, scene: Scene, data: CuedData, needed: float) -> Rung:
    n_trials = len(data.cues)
    if n_trials < FEWEST_TRIALS:
        return rung
    decoder, eeg, frames = decoder_for(scene.schedule, data.info.sfreq), data.eeg, data.frames
    fits = data.held_out_fits(decoder, n_folds=_FIRST_TRIALS)
    rates = np.concatenate([_evidence_rates(fitted, eeg, frames, cue) for fitted, cue in fits])
    rate, error = float(rates.mean()), float(rates.std(ddof=1)) / math.sqrt(len(rates))
    responds = rate > max(LEAST_Z * error, needed / MAX_SELECTION_SECONDS)
    seconds = _LATENCY_SECONDS + needed / rate if responds else None
    return Rung(rung.name, rung.stimulus, n_trials, rate, error, seconds)


def _evidence_rates(decoder: Any, eeg: Samples, frames: FrameLog, cue: Cue) -> FloatArray:
    """Nats a second in each window of a trial. Over longer ones the posterior would saturate."""
    stream = decoder.stream(frames.n_tags, idle=False)
    before = cue.start - TAIL_SECONDS, cue.start
    stream.update(eeg.between(*before), frames.between(*before))
    edges = np.linspace(cue.start, cue.stop, 1 + round((cue.stop - cue.start) / _WINDOW_SECONDS))
    rates, since = np.zeros(len(edges) - 1), cue.start
    for window, (start, stop) in enumerate(pairwise(edges)):
        stream.reset(since)
        evidence = stream.update(eeg.between(start, stop), frames.between(start, stop))
        if evidence is not None and np.isfinite(evidence.probabilities[cue.tag]):
            logs = np.log(np.maximum(evidence.probabilities, 1e-12))
            rates[window] = (logs[cue.tag] - np.nanmean(np.delete(logs, cue.tag))) / (stop - start)
            since = evidence.time
    return rates
