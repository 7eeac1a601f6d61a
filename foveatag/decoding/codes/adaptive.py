"""A c-VEP decoder that needs no calibration."""

import math
import warnings
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import convolution_matrix
from scipy.special import expit, softmax

from foveatag.decoding.checks import check_trials
from foveatag.decoding.codes.decoder import CodeEstimator, check_codes, check_sfreq
from foveatag.decoding.codes.epochs import Epochs, Segment
from foveatag.decoding.codes.fitting import is_enough
from foveatag.decoding.codes.grid import (
    EVENT_LAGS,
    KERNEL_LAGS,
    MAX_DELAY,
    NOISE_LAGS,
    RATE,
    with_past,
)
from foveatag.decoding.codes.likelihood import trial_scores
from foveatag.decoding.codes.model import ResponseModel
from foveatag.decoding.codes.moments import (
    Moments,
    add_epochs,
    background_whitener,
    lagged_products,
)
from foveatag.decoding.codes.posterior import trial_log_ratios, trial_posteriors
from foveatag.decoding.codes.prior import population_prior
from foveatag.decoding.codes.stream import CodeStream
from foveatag.decoding.codes.training import Learner, fit_epochs
from foveatag.decoding.evidence import Evidence
from foveatag.decoding.evoked.faults import report_lost_channels
from foveatag.decoding.evoked.stopping import tag_posteriors
from foveatag.errors import FoveatagWarning
from foveatag.support.arrays import BoolArray, FloatArray, IntArray
from foveatag.support.cores import one_blas_thread

POOL = 12
"""How many of the latest trials are searched for labels that agree."""

BEAM = 80
"""How many ways to label the trials so far are kept in the running."""

SURE = 0.9
"""A trial that is decided with at least this probability is learned from."""

CONVINCING = 1.15
"""Labels are believed once they gain this many times the most that a search finds in noise."""

AHEAD = 1.3
"""They must also gain this many times as much as the best labels that are all different."""

EPOCH_STEPS = (20, 80)
"""A stream learns from unbroken flicker, cut into epochs of at least and at most so many steps."""

_LOUDEST = 2.0
_PATIENCE_TRIALS = 4

Trial = tuple[FloatArray, FloatArray]
"""One lined-up trial's EEG, and every tag's events."""


class AdaptiveCodeDecoder(CodeEstimator):
    """Tell which code a viewer attends, learning their response along the way.

    The arguments are those of `CodeDecoder`. The first few decisions are the least sure. It goes
    on checking its labels, and starts again with a notice if others fit clearly better.
    """

    def fit(self, X: ArrayLike | None = None, y: ArrayLike | None = None) -> Self:
        """Does nothing. It lets scikit-learn's tools run this decoder beside others."""
        return self

    def __sklearn_is_fitted__(self) -> bool:
        return True

    def predict(self, X: ArrayLike) -> IntArray:
        """Each trial's label, from that trial and those before it. Every call starts afresh."""
        return self.predict_proba(X).argmax(axis=1)

    @one_blas_thread()
    def predict_proba(self, X: ArrayLike) -> FloatArray:
        """Each tag's probability, `(n_trials, n_tags)`, from that trial and those before it."""
        eeg, events = self._line_up(self._on_grid(check_trials(X)))
        shifted = _mention_shifted_codes(check_codes(self.codes), self.bit_rate)
        learner = SelfTrainer()
        probabilities = np.array([learner.decide(trial, events) for trial in eeg])
        report_lost_channels(learner.lost)
        if learner.model is None and len(eeg) >= _PATIENCE_TRIALS and not shifted:
            _say_unsure(f"{len(eeg)} trials, so its labels are guesses")
        return probabilities

    def stream(
        self, n_tags: int, *, idle: bool = True, priors: ArrayLike | None = None
    ) -> CodeStream:
        """Start decoding live. While its `model` is None it is unsure, and no tag stands out."""
        return _SelfTrainingStream(check_sfreq(self.sfreq), n_tags, idle=idle, priors=priors)


class SelfTrainer:
    """Search the first trials for labels that agree, then learn from each sure decision.

    A model that learns from its own labels confirms them, right or wrong. So from time to time the
    search runs again without it. `lost` marks the channels that are left out.
    """

    def __init__(self) -> None:
        self.lost: BoolArray = np.zeros(0, dtype=bool)
        self._learner: Learner | None = None
        self._pool: deque[Trial] = deque(maxlen=POOL)
        self._labels: deque[int] = deque(maxlen=POOL)
        self._since_start = self._unsure_in_a_row = 0

    @property
    def model(self) -> ResponseModel | None:
        """None until a search has succeeded."""
        return None if self._learner is None else self._learner.model

    def decide(self, eeg: FloatArray, events: FloatArray) -> FloatArray:
        """Each tag's probability in one lined-up trial, from it and the trials before it."""
        self._pool.append((eeg, events))
        alike = np.full(len(events), 1 / len(events))
        if self._learner is None:
            self._labels.append(0)
            if (search := self._search()) is None:
                return alike
            self._labels = deque(search.labels.tolist(), maxlen=POOL)
            if search.is_convincing:
                self._start_from(search.labels)
            return search.probabilities
        model = self._learner.model
        ratios = trial_log_ratios(trial_scores(model, eeg[np.newaxis], events))[:, -1:]
        probabilities = trial_posteriors(model, ratios, alike, idle=False)[0, 0]
        label = int(probabilities.argmax())
        self._labels.append(label)
        self._since_start += 1
        self._unsure_in_a_row += 1
        if tag_posteriors(ratios, 0.0)[0, 0, label] >= SURE:
            self._learner.learn(Epochs(eeg[np.newaxis], events[label]))
            self._unsure_in_a_row = 0
        return self._checked(probabilities)

    def _checked(self, probabilities: FloatArray) -> FloatArray:
        """These probabilities, unless it is time for a search and that overturns the labels."""
        routine = self._since_start in (2, 6) or self._since_start % POOL == 0
        if not (routine or self._unsure_in_a_row % 4 == 3):
            return probabilities
        search = self._search()
        if search is None or not search.overturns(np.array(self._labels)):
            return probabilities
        warnings.warn(
            "The adaptive decoder starts again, since other labels fit the last trials clearly "
            "better than its own. Its recent answers may be wrong.",
            FoveatagWarning,
            stacklevel=2,
        )
        self._start_from(search.labels)
        return search.probabilities

    def _search(self) -> "LabelSearch | None":
        unlabelled = self._epochs(np.zeros(len(self._pool), dtype=int))
        moments = add_epochs(Moments.empty(len(self._pool[0][0])), unlabelled)
        self.lost = ~moments.usable
        if not is_enough(moments):
            return None
        return LabelSearch(self._pool, background_whitener(moments), np.array(self._labels))

    def _start_from(self, labels: IntArray) -> None:
        self._learner = Learner(fit_epochs(self._epochs(labels)), growth=0.25)
        self._labels = deque(labels.tolist(), maxlen=POOL)
        self._since_start = self._unsure_in_a_row = 0

    def _epochs(self, labels: IntArray) -> list[Epochs]:
        pairs = zip(self._pool, labels, strict=True)
        return [Epochs(eeg[np.newaxis], events[label]) for (eeg, events), label in pairs]


class _Labelling(NamedTuple):
    gain: float
    labels: IntArray
    component: int


class LabelSearch:
    """Label trials with no model: the right labels make the same response show in all.

    `white (n_white, n_channels, n_lags)` whitens the EEG. A labelling's gain is the log-likelihood
    of the one source that explains most under it. `guess` holds labels to start from.
    """

    def __init__(self, trials: Sequence[Trial], white: FloatArray, guess: IntArray) -> None:
        prior = population_prior()
        taps = np.einsum("wc,wcl->l", np.linalg.pinv(white[..., 0]).T, white) / len(white)
        shapes = convolution_matrix(taps, KERNEL_LAGS) @ prior.main[::2]
        shapes = shapes.reshape(len(shapes), -1, shapes.shape[-1])
        products, grams = zip(*(_products(*trial, white) for trial in trials), strict=True)
        information, axes = np.linalg.eigh(shapes.mT @ np.mean(grams, axis=0) @ shapes)
        self._information = information / (information.mean(axis=1, keepdims=True) + 1e-300)
        shapes = shapes @ axes / np.sqrt(information.mean(axis=1) + 1e-300).reshape(-1, 1, 1)
        # (n_trials, n_components, n_tags, n_shapes, n_white)
        self._matches = shapes.mT[:, np.newaxis] @ np.array(products)[:, np.newaxis]
        self._log_weights = prior.log_weights[::2] - prior.log_weights.max()
        n_trials, _, n_tags = self._matches.shape[:3]
        self._choice = n_trials * math.log(n_tags)
        # The search itself finds this much in noise: a choice of label per trial, and a response.
        self._chance = self._choice + len(white) + 12
        allowed = np.ones((n_trials, n_tags), dtype=bool)
        self._best = max(
            self._find(allowed), self._refine(guess, allowed), key=lambda one: one.gain
        )
        self._rival = 0.0
        for _ in range(2 if n_tags > 1 else 0):  # The second search may come on the better labels.
            rival = self._find(np.arange(n_tags) != self._best.labels[:, np.newaxis])
            if rival.gain <= self._best.gain:
                self._rival = rival.gain
                break
            self._rival, self._best = self._best.gain, self._refine(rival.labels, allowed)
        self.labels = self._best.labels

    @property
    def is_convincing(self) -> bool:
        return self._best.gain > max(CONVINCING * self._chance, AHEAD * self._rival + 5)

    @property
    def probabilities(self) -> FloatArray:
        """Those of the last trial's tags."""
        gain, labels, component = self._best
        matches = self._matches[:, component]
        options = matches[np.arange(len(labels) - 1), labels[:-1]].sum(axis=0) + matches[-1]
        given_the_rest = softmax(self._gains(options, np.array([component]), len(labels)) / 1.5)
        trust = max(float(expit((gain - max(self._chance, 1.15 * self._rival) - 6) / 3)), 1e-6)
        return trust * given_the_rest + (1 - trust) / len(options)

    def overturns(self, labels: IntArray) -> bool:
        """Whether most of these labels are clearly wrong."""
        behind = self._best.gain - self._judge(labels).gain
        return bool(
            self.is_convincing and behind > self._choice and np.mean(labels != self.labels) > 0.5
        )

    def _find(self, allowed: BoolArray) -> _Labelling:
        """A beam search, and beside it the chance that one tag was attended throughout."""
        n_trials, n_components = self._matches.shape[:2]
        components = np.arange(n_components)
        sums = np.zeros((n_components, *self._matches.shape[3:]))
        labels = np.zeros((n_components, 0), dtype=int)
        for count, match in enumerate(self._matches, start=1):
            options = sums[:, np.newaxis] + match[components]
            gains = self._gains(options, components[:, np.newaxis], count)
            gains[:, ~allowed[count - 1]] = -np.inf
            order = np.argsort(-gains, axis=None)[: min(BEAM, np.isfinite(gains).sum())]
            kept, tags = np.unravel_index(order, gains.shape)
            sums, components = options[kept, tags], components[kept]
            labels = np.column_stack([labels[kept], tags])
        steady = self._gains(self._matches.sum(axis=0), np.c_[:n_components], n_trials)
        steady[:, ~allowed.all(axis=0)] = -np.inf
        if steady.max() > gains.max():
            return self._refine(np.full(n_trials, steady.max(axis=0).argmax()), allowed)
        return self._refine(labels[0], allowed)

    def _refine(self, labels: IntArray, allowed: BoolArray) -> _Labelling:
        """Choose each label anew given all the others, the latest first."""
        labels, component = labels.copy(), self._judge(labels).component
        matches = self._matches[:, component]
        total = matches[np.arange(len(labels)), labels].sum(axis=0)
        for trial in reversed(range(len(labels))):
            options = total - matches[trial, labels[trial]] + matches[trial]
            gains = self._gains(options, np.array([component]), len(labels))
            labels[trial] = np.where(allowed[trial], gains, -np.inf).argmax()
            total = options[labels[trial]]
        return self._judge(labels)

    def _judge(self, labels: IntArray) -> _Labelling:
        sums = self._matches[np.arange(len(labels)), :, labels].sum(axis=0)
        gains = self._gains(sums, np.arange(len(sums)), len(labels))
        return _Labelling(float(gains.max()), labels, int(gains.argmax()))

    def _gains(self, sums: FloatArray, components: IntArray, n_trials: int) -> FloatArray:
        scaled = sums / np.sqrt(n_trials * self._information[components] + 1)[..., np.newaxis]
        square = scaled.mT @ scaled if sums.shape[-1] < sums.shape[-2] else scaled @ scaled.mT
        return _largest_eigenvalues(square) / 2 + self._log_weights[components]


class _SelfTrainingStream(CodeStream):
    def __init__(self, sfreq: float, n_tags: int, *, idle: bool, priors: ArrayLike | None) -> None:
        super().__init__(None, sfreq, n_tags, idle=idle, priors=priors)
        self._trainer = SelfTrainer()
        self._epoch: list[Segment] = []
        self._n_epochs = 0

    def _take(self, segment: Segment) -> Evidence:
        # Step by step, so that the model changes at the same moment however samples are chunked.
        for step in map(segment.step, range(len(segment.times))):
            goes_on = self._epoch and step.follows(self._epoch[-1]) and step.shown.any()
            if not goes_on or len(self._epoch) == EPOCH_STEPS[1]:
                self._finish_epoch()
            if step.shown.any():
                self._epoch.append(step)
            evidence = super()._take(step)
        return evidence

    def _finish_epoch(self) -> None:
        steps, self._epoch = self._epoch, []
        if len(steps) < EPOCH_STEPS[0]:
            return
        epoch = Segment.join(steps)
        self._trainer.decide(epoch.eeg, epoch.events)
        self._use(self._trainer.model)
        self._n_epochs += 1
        if self.model is None and self._n_epochs == POOL:
            _say_unsure(f"{POOL} spells of flicker, and selects nothing until it is sure")


def _products(
    eeg: FloatArray, events: FloatArray, white: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Each tag's lagged events times the whitened EEG, and a usual tag's times themselves."""
    fitted = white.any(axis=(0, 2))
    residual = with_past(eeg[fitted], NOISE_LAGS + 1) @ white[:, fitted].reshape(len(white), -1).T
    residual = np.nan_to_num(residual)
    residual /= np.sqrt(np.maximum((residual**2).mean(axis=1, keepdims=True) / _LOUDEST, 1.0))
    n_ticks = len(residual)
    by_lag = [
        events[..., EVENT_LAGS - 1 - lag :][..., :n_ticks] @ residual for lag in range(EVENT_LAGS)
    ]
    cross = np.stack(by_lag, axis=2).reshape(len(events), -1, len(white))
    busiest = np.hstack(list(events[np.argsort(-np.abs(events).sum(axis=(1, 2)))[:2]]))
    gram = lagged_products(busiest, busiest, np.ones(busiest.shape[1]), (EVENT_LAGS, EVENT_LAGS))
    # What all tags share, such as the response to their onset, tells none of them apart.
    return cross - cross.mean(axis=0), gram.reshape(cross.shape[1], -1) * n_ticks / busiest.shape[1]


def _largest_eigenvalues(squares: FloatArray) -> FloatArray:
    """Those of a stack of Gram matrices, to about 1 %, and several times quicker than LAPACK."""
    size = np.trace(squares, axis1=-2, axis2=-1) + 1e-300
    power = squares / size[..., np.newaxis, np.newaxis]
    for _ in range(4):
        power = power @ power
    return size * np.einsum("...ij,...ij->...", power, power) ** (1 / 32)


def _say_unsure(after: str) -> None:
    warnings.warn(
        f"The adaptive decoder is still unsure of the response after {after}. "
        f"Look at several tags for some seconds each, or calibrate a CodeDecoder.",
        FoveatagWarning,
        stacklevel=3,
    )


def _mention_shifted_codes(codes: FloatArray, bit_rate: float) -> bool:
    """With no labels, a response that comes a little later looks like that to a shifted code."""
    tags = {code.tobytes(): tag for tag, code in enumerate(codes)}
    for shift in range(1, math.ceil(MAX_DELAY / RATE * bit_rate) + 1):
        for tag, code in enumerate(np.roll(codes, shift, axis=1)):
            if (other := tags.get(code.tobytes(), tag)) != tag:
                warnings.warn(
                    f"Code {other} is code {tag} shifted by {shift} bits, so without calibration "
                    f"every label may be off alike. Use Gold codes, or a fitted CodeDecoder.",
                    FoveatagWarning,
                    stacklevel=3,
                )
                return True
    return False
