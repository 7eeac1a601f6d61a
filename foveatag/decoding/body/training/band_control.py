"""Learn which rhythms, and where on the head, tell one person's "lower" from their "raise"."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg

from foveatag.decoding.body.brain.band_control import (
    BandControl,
    BandModel,
    band_covariances,
)
from foveatag.decoding.body.electrodes import rows_in_region, site_of
from foveatag.decoding.body.front_end import FrontEnd, FrontEndSettings
from foveatag.decoding.body.signals import BodySignals
from foveatag.decoding.body.training.cues import BodyCue, CuedTicks, checked_cues, checked_rows
from foveatag.decoding.body.training.results import BodyTraining, grade_of
from foveatag.errors import InputError
from foveatag.events import Reading
from foveatag.streams import Samples, StreamInfo
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

DIRECTIONS = ("lower", "raise")
MAX_CHANNELS = 64
BANDS = ((8.0, 13.0), (14.0, 30.0))

_SETTLED = 1.5  # Seconds into a cue at which the epoch holds only the cued state.
_SMOOTHED = 2.0  # And at which the smoothing has nearly caught up.
_SHRINKAGE = 0.02
_HOLD_SHARE = 0.25
_ARTEFACT_RATIO = 3.0


def train_band_control(
    info: StreamInfo,
    samples: Samples,
    cues: Iterable[BodyCue | tuple[float, float, str]],
    *,
    channels: Sequence[str] = (),
) -> BodyTraining:
    """Fit `BandControl` to cues of "lower" and "raise", each of 3 s or more.

    Any two states will do, such as moving the hands and rest. It learns common spatial patterns in
    the mu and beta bands, by default over the motor cortex.
    """
    rows = checked_rows(BandControl(channels=tuple(channels) or _motor_channels(info)), info)
    if len(rows) > MAX_CHANNELS:
        raise InputError(f"Name at most {MAX_CHANNELS} channels to train on, not {len(rows)}.")
    ordered = checked_cues(cues, samples, DIRECTIONS)
    data = _measure(info, samples, ordered, rows)
    processor = data.fit(np.ones(len(ordered), dtype=bool))

    scores: dict[str, list[float]] = {label: [] for label in DIRECTIONS}
    for held_out in data.ticks.folds():
        outputs = BodySignals(info, [data.fit(~held_out)]).process(samples)
        commands = [e for e in outputs if isinstance(e, Reading) and e.name == "band_control"]
        during = CuedTicks(ordered, np.array([e.time for e in commands])).within(after=_SMOOTHED)
        for command, cue in zip(commands, during, strict=True):
            if cue >= 0 and held_out[cue]:
                label = ordered[cue].label
                scores[label].append(command.value == label if command.value in DIRECTIONS else 0.5)
    accuracy = float(np.mean([np.mean(each or 0.5) for each in scores.values()]))
    # A few cues can come out well by chance, so they must come out better.
    grade = grade_of(accuracy - 0.15 / np.sqrt(len(ordered)), (0.88, 0.76, 0.66))
    advice = (
        "Keep the face and neck still, and try two states that differ more, such as moving both "
        "hands against rest. Electrodes at C3 and C4 help."
    )
    advice = advice if grade in ("fair", "poor") else ""
    return BodyTraining(processor, grade, accuracy, len(ordered), advice=advice)


def _motor_channels(info: StreamInfo) -> tuple[str, ...]:
    """The three central rows of the cap or, where it has few sites there, all its EEG."""
    eeg = rows_in_region(info, "all")
    sites = {row: (site_of(info.channel_names[row]) or "").rstrip("z0123456789") for row in eeg}
    central = [row for row in eeg if sites[row] in ("fc", "c", "cp")]
    # Eye and brow movements would pass for control.
    calm = [row for row in eeg if sites[row] not in ("fp", "af")]
    rows = central if len(central) >= 5 else calm or eeg
    return tuple(info.channel_names[row] for row in rows)


@dataclass(frozen=True, eq=False)
class _Data:
    """`covariances (n_ticks, n_bands, n_channels, n_channels)`, and the cue of each tick."""

    ticks: CuedTicks
    during: IntArray
    covariances: FloatArray
    channels: tuple[str, ...]

    def fit(self, chosen: BoolArray) -> BandControl:
        raising = np.array([cue.label == "raise" for cue in self.ticks.cues])[self.during]
        power = np.einsum("nbcc->n", self.covariances)
        used = chosen[self.during]
        sides = [used & (raising == side) for side in (False, True)]
        if min(side.sum() for side in sides) < 2:
            raise InputError(
                f"The training needs cues of both 'lower' and 'raise' that last 3 s or more, with "
                f"a signal on {', '.join(self.channels)}. Check the cues and the electrodes."
            )
        artefact = _ARTEFACT_RATIO * max(np.median(power[side]) for side in sides)
        lower, higher = (self.covariances[side & (power <= artefact)] for side in sides)
        filters = np.array(
            [_spatial_patterns(*pair) for pair in zip(lower.mean(0), higher.mean(0), strict=True)]
        )
        low, high = (
            np.log(np.einsum("bfc,nbcd,bfd->nbf", filters, each, filters)).reshape(len(each), -1)
            for each in (lower, higher)
        )
        # Features this few and this alike are best weighed one by one.
        gap = high.mean(axis=0) - low.mean(axis=0)
        weights = gap / (high.var(axis=0) + low.var(axis=0) + 1e-3)
        weights *= 2 / (weights @ gap + 1e-12)
        model = BandModel(
            bands=BANDS,
            filters=filters.tolist(),
            weights=weights.tolist(),
            offset=-float(weights @ (high.mean(axis=0) + low.mean(axis=0))) / 2,
            hold=_HOLD_SHARE,
            artefact=artefact,
        )
        return BandControl(channels=self.channels, model=model)


def _measure(info: StreamInfo, samples: Samples, cues: list[BodyCue], rows: list[int]) -> _Data:
    """The epochs within the cues. A channel that fails in a quarter of them is left out."""
    front, times, covariances, usable = FrontEnd(info, FrontEndSettings()), [], [], []
    for time in front.ticks(samples):
        if front.every(0.3):
            times.append(time)
            covariances.append(band_covariances(front, rows, BANDS))
            usable.append(np.isin(rows, front.usable(rows)))
    during = CuedTicks(cues, np.array(times)).within(after=_SETTLED)
    sound = np.reshape(usable, (-1, len(rows)))
    kept = sound[during >= 0].sum(axis=0) > 0.75 * np.count_nonzero(during >= 0)
    if not kept.any():
        raise InputError(
            "No channel has a signal during the cues, which must last 3 s or more. "
            "Check the cues and the electrodes."
        )
    whole = (during >= 0) & sound[:, kept].all(axis=1)
    names = tuple(np.array(info.channel_names)[rows][kept].tolist())
    picked = np.array(covariances)[whole][:, :, kept][..., kept]
    return _Data(CuedTicks(cues, np.array(times)[whole]), during[whole], picked, names)


def _spatial_patterns(lower: FloatArray, higher: FloatArray) -> FloatArray:
    """The filters `(n_filters, n_channels)` whose power differs most between the two states."""
    both = lower + higher
    # On a cap, filters that sum to zero do not depend on the reference.
    basis = linalg.null_space(np.ones((1, len(both)))) if len(both) > 4 else np.eye(len(both))
    higher, both = basis.T @ higher @ basis, basis.T @ both @ basis
    ridge = _SHRINKAGE * np.trace(both) / len(both) * np.eye(len(both))
    shares, filters = linalg.eigh(higher + ridge / 2, both + ridge)
    return (basis @ filters[:, np.argsort(-np.abs(shares - 0.5))[:3]]).T
