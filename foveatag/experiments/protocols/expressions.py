"""The guided recording of expressions: pose, train in the background, and label live."""

import warnings
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

import numpy as np
from numpy.typing import NDArray

from foveatag.acquisition import Recording
from foveatag.decoding import Model
from foveatag.decoding.expressions import (
    BackgroundTraining,
    ExpressionClassifier,
    cut_windows,
)
from foveatag.decoding.expressions.windows import NEUTRAL
from foveatag.decoding.fingerprints import fingerprints_of
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event
from foveatag.experiments.protocols import prompts
from foveatag.experiments.protocols.protocol import Expressions
from foveatag.loop import Loop, Outcome
from foveatag.loop.markers import MODEL
from foveatag.loop.poses import POSE_START, POSE_STOP, emg_stream, poses_in
from foveatag.loop.simulation.body import SimulatedBody
from foveatag.loop.waiting import lacks_signal, repeat_while_lost
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray
from foveatag.support.progress import with_progress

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


class ExpressionSession:
    """Takes a wearer through the rounds. With a `model` given, only the test round is left.

    The rounds in the `earlier` recordings of a resumed run count as done, and are trained on.
    """

    def __init__(
        self,
        loop: Loop,
        plan: Expressions,
        model: Model | None,
        *,
        seed: int,
        earlier: Sequence[Recording] = (),
    ) -> None:
        self.model = model
        self._loop, self._plan, self._seed = loop, plan, seed
        self._rng = np.random.default_rng(seed)
        self._info = emg_stream([source.info for source in loop.rig.sources])
        self._watches = [loop.watches[self._info.name]]
        self._bodies = [s for s in loop.rig.sources if isinstance(s, SimulatedBody)]
        self._chunks, self._markers = list[Samples](), list[Event]()
        self._earlier = [(each, poses_in(each.markers())) for each in earlier]
        if any(self._info not in each.streams for each in earlier):
            raise InputError("The run began with other EMG channels. Resume it with the same.")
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
            n_done = sum(len(poses) // len(self._plan.names) for _, poses in self._earlier)
            for repeat in with_progress(range(n_done + 1, self._plan.repeats + 1), "Rounds"):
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
        for name in self._rng.permutation(self._plan.names).tolist():
            repeat_while_lost(self._loop, partial(self._hold, title, name), self._watches)

    def _hold(self, title: str, name: str) -> bool:
        """Ask for one expression. Returns whether it was lost to an outage."""
        loop, plan = self._loop, self._plan
        prompts.count_down(loop, f"{title}\n\nRelax. Next: {name}", plan.rest_seconds)
        if loop.stopped:
            return False
        start = loop.rig.clock.now()
        loop.mark(POSE_START, name)
        for body in self._bodies:
            for act, strength in _SIMULATED_FACES.get(name, {}).items():
                body.perform(act, seconds=plan.seconds, strength=strength)
        if self.model is None:
            prompts.count_down(loop, f"{title}\n\nHOLD: {name}", plan.seconds)
        else:
            self._show_labels(f"{title}\n\nHOLD: {name}", plan.seconds)
        is_lost = lacks_signal(loop, start, self._watches)
        if not (is_lost or loop.stopped):
            loop.mark(POSE_STOP, name, plan.rest_seconds)
        return is_lost

    def _show_labels(self, text: str, seconds: float) -> None:
        shown = ""
        for outcome in self._loop.outcomes(seconds):
            for reading in outcome.readings:
                if reading.name == "expression" and str(reading.value or UNSURE) != shown:
                    shown = str(reading.value or UNSURE)
                    prompts.show_card(self._loop, f"{text}\n\nSeen: {shown}")

    def _cut_windows(self) -> tuple[FloatArray, NDArray[np.str_]]:
        info, rest = self._info, self._plan.rest_seconds
        parts = [
            (each.samples(info.name).pick(info.rows_of("emg")), p) for each, p in self._earlier
        ]
        parts.append((Samples.join(self._chunks), poses_in(self._markers)))
        cut = [cut_windows(emg, p, sfreq=info.sfreq, rest_seconds=rest) for emg, p in parts if p]
        return np.concatenate([X for X, _, _ in cut]), np.concatenate([y for _, y, _ in cut])

    def _train(self) -> None:
        loop, info = self._loop, self._info
        prompts.show_card(loop, "Learning your expressions…")
        X, y = loop.work(self._cut_windows)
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
            prints = fingerprints_of(X, info.sfreq)
            self.model = Model(
                fitted, channels, info.sfreq, fingerprints=prints, simulated=loop.rig.simulated
            )
            loop.use(self.model)
