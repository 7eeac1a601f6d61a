"""The loop's side of `serve`: it calibrates when an engine asks, and tells it what is decoded."""

import math
import secrets
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from foveatag.control.network.engine_messages import CalibrationRequest, reply
from foveatag.control.network.frame_receiver import SUBSCRIPTION_SECONDS, Client
from foveatag.control.outputs.messages import to_json
from foveatag.decoding import Model
from foveatag.errors import InputError
from foveatag.frames import Cue
from foveatag.loop import markers
from foveatag.loop.calibration import (
    Calibration,
    CuedData,
    check_trial_count,
    decoder_for,
    eeg_stream,
    fit_and_grade,
)
from foveatag.loop.cued_trials import TAIL_SECONDS
from foveatag.loop.engines.calibration import MAX_SECONDS
from foveatag.loop.loop import Loop
from foveatag.loop.outages import OutageWatch
from foveatag.loop.outcome import Outcome
from foveatag.loop.pipeline import tell
from foveatag.loop.tag_stimulus import TagStimulus
from foveatag.stimulus import Schedule

_LEAD_IN_TURNS = 100  # Kept from before the first cue, for the filters to settle on.
_SPARE_SECONDS = 0.25  # A trial can do without this much of its signal.


class _Trials(CuedData):
    """Leaves out the trials in which the amplifier gave no signal."""

    def __init__(self, watch: OutageWatch, *, simulated: bool) -> None:
        super().__init__(watch.info, simulated=simulated)
        self._watch = watch

    @property
    def n_cued(self) -> int:
        return len(super().cues)

    @property
    def cues(self) -> list[Cue]:
        seconds_out = self._watch.seconds_out
        return [cue for cue in super().cues if seconds_out(cue.start, cue.stop) <= _SPARE_SECONDS]


@dataclass(eq=False)
class _Attempt:
    """A calibration under way. One that was not `asked` for began with an engine's first cue."""

    trials: _Trials
    n_trials: int
    deadline: float
    asked: bool
    subscriber: Client | None = None
    fitting: bool = False

    @property
    def is_complete(self) -> bool:
        # An engine that asked repeats lost trials, though not for ever.
        most_cues = 2 * self.n_trials if self.asked else self.n_trials
        return len(self.trials.cues) >= self.n_trials or self.trials.n_cued >= most_cues


class EngineService:
    """Runs a loop whose rig has an `engine`, which is given `schedule` and `stimulus`.

    Without a `model` of attention, the first `n_trials` cues calibrate, asked for or not.
    `on_calibrated` is called with each result.
    """

    def __init__(
        self,
        loop: Loop,
        schedule: Schedule,
        stimulus: TagStimulus,
        *,
        model: Model | None = None,
        n_trials: int = 12,
        on_calibrated: Callable[[Calibration], None] = lambda result: None,
    ) -> None:
        if loop.rig.engine is None:
            raise InputError("This loop's rig has no engine. Give it a FrameReceiver.")
        check_trial_count(n_trials)
        self.model = model
        self.calibration: Calibration | None = None
        self.n_trials_done = 0
        """The usable trials of the latest calibration."""
        self._loop, self._engine, self._clock = loop, loop.rig.engine, loop.rig.clock
        self._schedule, self._stimulus = schedule, stimulus
        self._n_trials, self._on_calibrated = n_trials, on_calibrated
        self._run_id = secrets.token_hex(8)
        self._calibration_id: int | None = None
        self._attempt: _Attempt | None = None
        self._lead_in: deque[Outcome] = deque(maxlen=_LEAD_IN_TURNS)
        self._engine_heard = -math.inf
        if model is None:
            eeg_stream(loop, None)  # Refused now, and not after the wearer's trials.
        else:
            loop.use(model)
        loop.listen(self._report)
        self._announce_status()

    def run(self, seconds: float = math.inf) -> None:
        """Serve for so long, or until the loop is stopped."""
        for outcome in self._loop.outcomes(seconds):
            for request, client in self._engine.take_requests():
                self._obey(request, client)
            self._note(outcome)
            self._tend_calibration()
            self._announce_status()

    def finish(self) -> None:
        """Make what can be made of a calibration that the end of the run has cut short."""
        if self._attempt is not None:
            self._fit(self._attempt)

    def _report(self, outcome: Outcome) -> None:
        """Runs on the loop's own thread, so that selections go out without delay."""
        if (evidence := outcome.evidence.get(None)) is not None:
            values = np.round(np.nan_to_num(evidence.probabilities).astype(float), 3)
            self._engine.publish(reply("confidence", time=evidence.time, values=values))
        for text in (*map(to_json, outcome.events), *map(to_json, outcome.actions)):
            self._engine.publish(text)
        channels = [
            {"name": channel.name, "status": channel.status, "advice": channel.advice}
            for stream in outcome.quality.values()
            for channel in stream
        ]
        if channels:
            good = sum(channel["status"] == "good" for channel in channels) / len(channels)
            self._engine.announce("quality", value=good, channels=channels)

    def _note(self, outcome: Outcome) -> None:
        step = outcome.step
        is_cued = any(marker.kind == markers.CUE_START for marker in step.markers)
        if is_cued or len(step.frames):
            self._engine_heard = step.time
        elif step.time - self._engine_heard > SUBSCRIPTION_SECONDS:
            self._engine.cancel_cue()  # While a cue is open, the decoder picks some tag.
        if is_cued and self._attempt is None and self.model is None:
            self._begin(self._n_trials, asked=False)
        if self._attempt is not None:
            self._attempt.trials(outcome)
            self.n_trials_done = len(self._attempt.trials.cues)
        self._lead_in.append(Outcome(replace(step, markers=()), outcome.samples))

    def _obey(self, request: CalibrationRequest, client: Client) -> None:
        if request.type == "calibration_cancel":
            if request.id in (None, self._calibration_id):
                self._abandon("The calibration was cancelled.")
            return
        if request.id is not None and request.id == self._calibration_id:
            return
        n_trials = self._n_trials if request.trials is None else request.trials
        try:
            check_trial_count(n_trials)
            eeg_stream(self._loop, None)
        except InputError as refusal:
            client.send(reply("error", message=str(refusal)))
            self._engine.announce("grade", **_no_grade(request.id, str(refusal)))
            return
        self._abandon("Another calibration was started.")
        self._calibration_id = request.id
        self._loop.stop_decoding()
        self._loop.mark(markers.CALIBRATION_START)
        self._begin(n_trials, asked=True, client=client)

    def _begin(self, n_trials: int, *, asked: bool, client: Client | None = None) -> None:
        watch = self._loop.watches[eeg_stream(self._loop, None).name]
        trials = _Trials(watch, simulated=self._loop.rig.simulated)
        for earlier in self._lead_in:
            trials(earlier)
        subscriber = client if client in self._engine.subscribers else None
        deadline = self._clock.now() + MAX_SECONDS
        self._attempt = _Attempt(trials, n_trials, deadline, asked, subscriber)
        self.n_trials_done = 0

    def _tend_calibration(self) -> None:
        if (attempt := self._attempt) is None:
            return
        if attempt.is_complete or self._clock.now() >= attempt.deadline:
            attempt.fitting = True
            self._announce_status()
            for outcome in self._loop.outcomes(TAIL_SECONDS):
                attempt.trials(outcome)
            self._fit(attempt)
        elif attempt.subscriber is not None and attempt.subscriber not in self._engine.subscribers:
            self._abandon("The scene went away during its calibration.")

    def _fit(self, attempt: _Attempt) -> None:
        trials = attempt.trials
        decoder = decoder_for(self._schedule, trials.info.sfreq)
        try:
            result = self._loop.work(lambda: fit_and_grade(decoder, trials, self._stimulus))
        except InputError as failure:
            n_lost = trials.n_cued - len(trials.cues)
            lost = f" The amplifier gave no signal in {n_lost} more." if n_lost else ""
            self._abandon(f"{failure}{lost}")
            return
        self.model, self.calibration = result.model, result
        self._end(attempt)
        self._engine.announce(
            "grade",
            id=self._calibration_id,
            grade=result.grade,
            accuracy=result.accuracy,
            mean_seconds=result.mean_seconds,
            n_trials=result.n_trials,
            advice=result.advice,
        )
        self._on_calibrated(result)

    def _abandon(self, reason: str) -> None:
        if self._attempt is not None:
            self._end(self._attempt)
            self._engine.announce("grade", **_no_grade(self._calibration_id, reason))
            tell([reason if self.model is None else f"{reason} The earlier decoder goes on."])

    def _end(self, attempt: _Attempt) -> None:
        self._attempt = None
        if attempt.asked:
            self._engine.cancel_cue()
            self._loop.mark(markers.CALIBRATION_STOP)
        if self.model is not None:
            self._loop.use(self.model)

    def _announce_status(self) -> None:
        if (attempt := self._attempt) is not None:
            state = "fitting" if attempt.fitting else "calibrating"
        else:
            state = "uncalibrated" if self.model is None else "ready"
        self._engine.announce(
            "status",
            state=state,
            run=self._run_id,
            n_tags=self._loop.n_tags,
            signal=not any(watch.is_out for watch in self._loop.eeg_watches),
            simulated=self._loop.rig.simulated,
            calibration_id=self._calibration_id,
            trials_done=self.n_trials_done,
            n_trials=attempt.n_trials if attempt else self._n_trials,
        )


def _no_grade(calibration_id: int | None, reason: str) -> dict[str, object]:
    figures = dict.fromkeys(("grade", "accuracy", "mean_seconds", "n_trials"))
    return {"id": calibration_id, **figures, "advice": [reason]}
