"""Learn how strong, how long and of what spectrum one person's brow gestures are."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from sklearn.covariance import oas

from foveatag.decoding.body.face.brow import (
    BrowGestures,
    BrowModel,
    brow_amplitudes,
    brow_bands,
    brow_features,
)
from foveatag.decoding.body.front_end import FrontEnd, FrontEndSettings
from foveatag.decoding.body.signals import BodySignals
from foveatag.decoding.body.training.cues import BodyCue, CuedTicks, checked_cues, checked_rows
from foveatag.decoding.body.training.results import BodyTraining, grade_of
from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.streams import Samples, StreamInfo
from foveatag.support.arrays import BoolArray, FloatArray

POSES = ("raised", "lowered")
_EARLY, _LATE = 0.2, 1.0  # Seconds around a cue in which its gesture may show.
_LEAST_REST_TICKS = 20
_LEAST_STRENGTH = 1.3
_HOLD_RANGE = (0.2, 0.3)
_COST_OF_FALSE = 0.05  # In accuracy, for one a minute.


def train_brow(
    info: StreamInfo,
    samples: Samples,
    cues: Iterable[BodyCue | tuple[float, float, str]],
    *,
    channels: Sequence[str] = (),
) -> BodyTraining:
    """Fit `BrowGestures` to cues of "raised", "lowered" or both. All other time counts as rest.

    A gesture may be brief, and lie anywhere within its cue.
    """
    rows = checked_rows(BrowGestures(channels=tuple(channels)), info)
    ordered = checked_cues(cues, samples, POSES)
    front, times, amplitudes = FrontEnd(info, FrontEndSettings()), [], []
    for time in front.ticks(samples):
        if (found := brow_amplitudes(front, rows)) is not None:
            times.append(time)
            amplitudes.append(found)
    names = tuple(info.channel_names[row] for row in rows)
    data = _Data(CuedTicks(ordered, np.array(times)), np.array(amplitudes), names, front)
    processor = data.fit(np.ones(len(ordered), dtype=bool))

    n_caught = n_false = 0
    for held_out in data.ticks.folds():
        outputs = BodySignals(info, [data.fit(~held_out)]).process(samples)
        fired = [e for e in outputs if isinstance(e, Event) and _pose_of(e) in POSES]
        firings = CuedTicks(ordered, np.array([event.time for event in fired]))
        during = firings.within(after=-_EARLY, beyond=_LATE)
        n_false += int(np.count_nonzero((during < 0) & held_out[firings.nearest]))
        for cue, first in zip(*np.unique(during, return_index=True), strict=True):
            n_caught += bool(
                cue >= 0 and held_out[cue] and _pose_of(fired[first]) == ordered[cue].label
            )
    accuracy = n_caught / len(ordered)
    false_per_minute = 60 * n_false / (np.count_nonzero(data.during < 0) * front.hop_seconds)
    grade = grade_of(accuracy - _COST_OF_FALSE * false_per_minute, (0.95, 0.8, 0.6))
    advice = _advice(accuracy, false_per_minute) if grade in ("fair", "poor") else ""
    return BodyTraining(processor, grade, accuracy, len(ordered), float(false_per_minute), advice)


@dataclass(frozen=True, eq=False)
class _Data:
    """`amplitudes (n_ticks, n_channels, n_bands)`."""

    ticks: CuedTicks
    amplitudes: FloatArray
    channels: tuple[str, ...]
    front: FrontEnd

    @property
    def during(self) -> np.ndarray:
        return self.ticks.within(after=-_EARLY, beyond=_LATE)

    def fit(self, chosen: BoolArray) -> BrowGestures:
        during = self.during
        resting = (during < 0) & chosen[self.ticks.nearest]
        resting = resting if np.count_nonzero(resting) >= _LEAST_REST_TICKS else during < 0
        cues = [cue for cue in np.unique(during) if cue >= 0 and chosen[cue]]
        if np.count_nonzero(resting) < _LEAST_REST_TICKS or not cues:
            raise InputError(
                f"The training needs cues with a signal, and 2 s of rest between them, on "
                f"{', '.join(self.channels)}. Check the electrodes, or space the cues out."
            )
        usual = np.median(self.amplitudes[resting].mean(axis=1), axis=0)
        strengths = self.amplitudes.mean(axis=1) / usual
        labels = np.array([self.ticks.cues[cue].label for cue in cues])
        peaks = np.array([np.quantile(strengths[during == cue], 0.9, axis=0) for cue in cues])
        weakest = np.min([np.median(peaks[labels == pose], axis=0) for pose in set(labels)], axis=0)
        ceiling = np.quantile(strengths[resting], 0.98, axis=0)
        # The lowest band tells the poses apart, but blinks fill it too.
        band = 1 + int((weakest / ceiling)[1:].argmax())
        threshold = max(np.sqrt(weakest[band] * ceiling[band]), _LEAST_STRENGTH)

        strength = strengths[:, band]
        tops = np.minimum(peaks[:, band], np.maximum(threshold, 0.6 * peaks[:, band]))
        active = [(during == cue) & (strength >= top) for cue, top in zip(cues, tops, strict=True)]
        features = brow_features(self.amplitudes, usual[band])
        poses = sorted(set(labels))
        examples = [features[np.any(np.array(active)[labels == pose], axis=0)] for pose in poses]
        seconds = np.median(np.sum(active, axis=1)) * self.front.hop_seconds
        weights, offsets = _discriminant(examples)
        model = BrowModel(
            band=brow_bands(self.front.info.sfreq)[band],
            threshold=threshold,
            poses=tuple(poses),
            weights=weights.tolist(),
            offsets=offsets.tolist(),
        )
        hold = float(np.clip(seconds / 2, *_HOLD_RANGE))
        return BrowGestures(channels=self.channels, hold=hold, model=model)


def _discriminant(examples: list[FloatArray]) -> tuple[FloatArray, FloatArray]:
    """Linear discriminant analysis with shrinkage, and equal priors."""
    means = np.array([each.mean(axis=0) for each in examples])
    covariance = oas(np.vstack([each - each.mean(axis=0) for each in examples] * 2))[0]
    weights = np.linalg.solve(covariance + 0.01 * np.eye(len(covariance)), means.T).T
    return weights, -(weights * means).sum(axis=1) / 2


def _pose_of(event: Event) -> str:
    return (event.name or "").removeprefix("brow_")


def _advice(accuracy: float, false_per_minute: float) -> str:
    if _COST_OF_FALSE * false_per_minute > 1 - accuracy:
        return "Keep the forehead and jaw slack between cues, and train again."
    return (
        "Move the brow firmly and alike each time, check the forehead electrodes, and train again."
    )
