"""The guided recording of expressions: pose, train in the background, and label live."""

import warnings
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from foveatag.decoding import Model
from foveatag.decoding.expressions import (
    BackgroundTraining,
    ExpressionClassifier,
    Pose,
    cut_windows,
)
from foveatag.decoding.expressions.windows import NEUTRAL
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event
from foveatag.experiments.loop import Loop, Outcome
from foveatag.experiments.loop.markers import MODEL
from foveatag.experiments.protocols import prompts
from foveatag.experiments.protocols.protocol import Expressions
from foveatag.experiments.simulation.body import SimulatedBody
from foveatag.progress import with_progress
from foveatag.streams import Samples, StreamInfo

POSE_START, POSE_STOP = "pose_start", "pose_stop"
"""Between these the wearer held the expression `name`. `value` seconds of rest follow the stop."""

UNSURE = "unsure"
_SETTLING_SECONDS = 1.0  # To react, to fill a window, and to smooth its labels.
# The simulated wearer has two muscles, whose strengths make these few faces.
_SIMULATED_FACES = {
    "happy": {"smile": 1.0},
    "sad": {"frown": 0.35},
    "excited": {"smile": 2.5},
    "angry": {"frown": 1.0},
    "rage": {"frown": 2.5},
    "sarcastic": {"smile": 0.35},
    "snarl": {"smile": 1.0, "frown": 1.0},
}


def poses_in(markers: Iterable[Event]) -> list[Pose]:
    """The poses that were held to their end."""
    poses, start = [], None
    for marker in markers:
        if marker.kind == POSE_START:
            start = marker.time
        elif marker.kind == POSE_STOP and start is not None:
            poses.append(Pose(start, marker.time, str(marker.name)))
            start = None
    return poses


def emg_stream(streams: Sequence[StreamInfo]) -> StreamInfo:
    for info in streams:
        if info.rows_of("emg"):
            return info
    names = ", ".join(repr(info.name) for info in streams) or "none"
    raise InputError(
        f"Expressions need EMG channels, and no stream has any (streams: {names}). Name them in "
        "the source, as in lsl,emg=all, or try simulated-body."
    )


class PoseScorer:
    """A listener that pairs each pose with the label given most often while it was held."""

    def __init__(self) -> None:
        self.pairs: list[tuple[str, str]] = []
        self._start, self._labels = np.inf, list[str]()
        self._is_trained = False

    def __call__(self, outcome: Outcome) -> None:
        for marker in outcome.step.markers:
            # Rules may run a detector that needs no training, whose labels are not ours to score.
            self._is_trained |= marker.kind == MODEL
            if marker.kind == POSE_STOP and self._labels and self._is_trained:
                self.pairs.append((str(marker.name), max(self._labels, key=self._labels.count)))
            if marker.kind in (POSE_START, POSE_STOP):
                self._start, self._labels = marker.time if marker.kind == POSE_START else np.inf, []
        self._labels += [
            str(reading.value or UNSURE)
            for reading in outcome.readings
            if reading.name == "expression" and reading.time > self._start + _SETTLING_SECONDS
        ]


class PosingSession:
    """Takes a wearer through the rounds. With a `model` given, only the test round is left."""

    def __init__(self, loop: Loop, plan: Expressions, model: Model | None, *, seed: int) -> None:
        self.model = model
        self._loop, self._plan, self._seed = loop, plan, seed
        self._rng = np.random.default_rng(seed)
        self._info = emg_stream([source.info for source in loop.rig.sources])
        self._bodies = [s for s in loop.rig.sources if isinstance(s, SimulatedBody)]
        self._chunks, self._markers = list[Samples](), list[Event]()
        if model is not None:
            loop.use(model)

    def run(self) -> bool:
        """Whether it got to the end of the test round."""
        loop = self._loop
        unknown = [name for name in self._plan.names if name not in (NEUTRAL, *_SIMULATED_FACES)]
        if self._bodies and unknown:
            notice = f"The simulated wearer stays neutral for: {', '.join(unknown)}."
            warnings.warn(notice, FoveatagWarning, stacklevel=2)
        if self.model is None:
            stop_keeping = loop.listen(self._keep)
            for repeat in with_progress(range(1, self._plan.repeats + 1), "Rounds"):
                self._run_round(f"Round {repeat} of {self._plan.repeats}")
            prompts.count_down(loop, "Relax.", self._plan.rest_seconds)
            stop_keeping()
            if not loop.stopped:
                self._train()
        self._run_round("Test round")
        prompts.count_down(loop, "Relax.", self._plan.rest_seconds)
        completed = not loop.stopped
        if prompts.has_viewer(loop):
            self._show_labels("Make any face. Esc ends.", self._plan.live_seconds)
        return completed

    def _keep(self, outcome: Outcome) -> None:
        self._chunks.append(outcome.samples[self._info.name].pick(self._info.rows_of("emg")))
        self._markers += outcome.step.markers

    def _run_round(self, title: str) -> None:
        loop, plan = self._loop, self._plan
        for name in self._rng.permutation(plan.names).tolist():
            prompts.count_down(loop, f"{title}\n\nRelax. Next: {name}", plan.rest_seconds)
            if loop.stopped:
                return
            loop.mark(POSE_START, name)
            for body in self._bodies:
                for act, strength in _SIMULATED_FACES.get(name, {}).items():
                    body.perform(act, seconds=plan.seconds, strength=strength)
            if self.model is None:
                prompts.count_down(loop, f"{title}\n\nHOLD: {name}", plan.seconds)
            else:
                self._show_labels(f"{title}\n\nHOLD: {name}", plan.seconds)
            if not loop.stopped:
                loop.mark(POSE_STOP, name, plan.rest_seconds)

    def _show_labels(self, text: str, seconds: float) -> None:
        shown = ""
        for outcome in self._loop.outcomes(seconds):
            for reading in outcome.readings:
                if reading.name == "expression" and str(reading.value or UNSURE) != shown:
                    shown = str(reading.value or UNSURE)
                    prompts.show_card(self._loop, f"{text}\n\nSeen: {shown}")

    def _train(self) -> None:
        loop, info = self._loop, self._info
        prompts.show_card(loop, "Learning your expressions…")
        X, y, _ = loop.work(
            lambda: cut_windows(
                Samples.join(self._chunks),
                poses_in(self._markers),
                sfreq=info.sfreq,
                rest_seconds=self._plan.rest_seconds,
            )
        )
        classifier = ExpressionClassifier(
            sfreq=info.sfreq, random_state=self._seed, network=self._plan.network
        )
        with BackgroundTraining(classifier, X, y) as training:

            def await_training() -> ExpressionClassifier | None:
                while not loop.stopped:
                    with suppress(TimeoutError):
                        return training.result(timeout=0.1)
                return None

            fitted = loop.work(await_training)
        channels = tuple(info.channel_names[row] for row in info.rows_of("emg"))
        if fitted is not None:
            self.model = Model(fitted, channels, info.sfreq)
            loop.use(self.model)
