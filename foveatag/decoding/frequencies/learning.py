"""Learning during use: the tone model is refitted on epochs in which it was sure of a tag."""

from collections import deque
from dataclasses import replace

import numpy as np

from foveatag.decoding.evoked.whitening import whitener
from foveatag.decoding.frequencies.blocks import PAST, Block, Examples
from foveatag.decoding.frequencies.filtering import Sampling
from foveatag.decoding.frequencies.flicker import Flicker
from foveatag.decoding.frequencies.methods.likelihood import ToneModel
from foveatag.decoding.frequencies.methods.likelihood_fitting import ToneLearner
from foveatag.decoding.frequencies.methods.training_noise import whiten_examples
from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray, IntArray
from foveatag.support.cores import one_blas_thread

SURE = 0.95
EPOCH_BLOCKS = 10
MOST_EPOCHS = 40
EPOCHS_PER_REFIT = 4
_SHORTEST_EPOCH = 5
_LATE_BLOCKS = 3
"""The posterior lags behind a shift of gaze, so the newest blocks wait for it."""


class OnlineLearner:
    """Always refits from the `calibrated` model and the latest epochs, so errors do not pile up."""

    def __init__(self, calibrated: ToneModel, sampling: Sampling) -> None:
        self._calibrated, self._sampling = calibrated, sampling
        self._epochs: deque[tuple[int, list[Block]]] = deque(maxlen=MOST_EPOCHS)
        self._recent: deque[Block] = deque(maxlen=EPOCH_BLOCKS + _LATE_BLOCKS)
        self._sure_of: int | None = None
        self._n_new = 0

    def observe(self, block: Block, probabilities: FloatArray) -> None:
        tag = int(np.nanargmax(probabilities))
        holds = tag == self._sure_of and probabilities[tag] >= 0.5
        sure_of = tag if holds or probabilities[tag] >= SURE else None
        if self._sure_of not in (None, sure_of):
            self._recent.clear()
        self._sure_of = sure_of
        self._recent.append(block)
        if sure_of is not None and len(self._recent) == self._recent.maxlen:
            self._keep(sure_of, [self._recent.popleft() for _ in range(EPOCH_BLOCKS)])

    def end_look(self) -> None:
        """The trial or the flicker has ended, so the last blocks need not wait."""
        if self._sure_of is not None and len(self._recent) >= _SHORTEST_EPOCH:
            self._keep(self._sure_of, list(self._recent)[-EPOCH_BLOCKS:])
        self._recent.clear()
        self._sure_of = None

    def refit(self) -> ToneModel | None:
        """The next model, once enough is new."""
        tones = self._calibrated.tones
        labels = np.array([tag for tag, _ in self._epochs], dtype=int)
        # With one frequency alone, a spectral line could not be told from the response.
        if self._n_new < EPOCHS_PER_REFIT or len(set(tones.frequencies[labels])) < 2:
            return None
        self._n_new = 0
        with one_blas_thread():
            return self._fit(labels)

    def _fit(self, labels: IntArray) -> ToneModel | None:
        eeg, *flicker = map(
            np.concatenate, zip(*(_joined(e) for _, e in self._epochs), strict=True)
        )
        examples = Examples(eeg, labels, Flicker(*flicker), self._sampling)
        try:
            training = whiten_examples(examples, self._calibrated)
        except InputError:  # Too little EEG has arrived whole.
            return None
        learner = ToneLearner(training, self._calibrated.tones, self._calibrated)
        return _aligned(learner.learn(), self._calibrated)

    def _keep(self, tag: int, blocks: list[Block]) -> None:
        self._epochs.append((tag, [replace(block, eeg=block.eeg.copy()) for block in blocks]))
        self._n_new += 1


def _joined(blocks: list[Block]) -> list[np.ndarray]:
    """The EEG and the three parts of the flicker, padded to a whole epoch."""
    parts = [
        (b.eeg[..., PAST:], b.flicker.angles, b.flicker.ages, b.flicker.refresh) for b in blocks
    ]
    gaps = np.nan, 0, np.nan, 0
    padding = tuple(np.full_like(part, gap) for part, gap in zip(parts[0], gaps, strict=True))
    parts += [padding] * (EPOCH_BLOCKS - len(blocks))  # type: ignore[list-item]
    return [np.concatenate(series, axis=-1) for series in zip(*parts, strict=True)]


def _aligned(new: ToneModel, old: ToneModel) -> ToneModel:
    """Turn the new sources towards the old ones, so that the sums of a look carry on."""
    if new.tones.locked:
        return new
    sources = new.sources[..., -old.sources.shape[3] :]
    gains = new.tones.gains(whitener(new.background, new.usable))
    left, _, right = np.linalg.svd((gains @ sources).mT.conj() @ gains @ old.sources)
    return replace(new, sources=sources @ left @ right)
