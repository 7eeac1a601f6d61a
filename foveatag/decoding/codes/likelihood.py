"""How much better each tag's template explains the EEG than background alone, step by step."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from foveatag.decoding.codes.events import EVENTS
from foveatag.decoding.codes.grid import EVENT_LAGS, NOISE_LAGS, STEP, pad_past, windows, with_past
from foveatag.decoding.codes.model import ON_TIME, ResponseModel
from foveatag.support.arrays import BoolArray, FloatArray

SHARPNESS = (0.92, 1.28)
"""What scores are multiplied by, after a very short calibration and after a long one.

The floor under the background's spectrum leaves whitened EEG quieter than 1, which this makes up
for. A template from little data is partly noise, so the factor grows with the fit's evidence.
"""

SETTLING = np.clip(0.73 - np.arange(45) / 60, 0.0, 0.5)
"""The share of a score that is dropped, by ticks since the flicker began. The response to a code
takes a third of a second to become regular."""

WILD = 50.0
"""A sample this many standard deviations out counts as missing."""

LOUDEST = 25.0
"""A step with more whitened power per channel than this is scaled down to it."""

FORGETTING = 0.2
"""How much of the recent noise covariance each step replaces, with up to `FEW_CHANNELS`. More
channels take longer to learn."""

FEW_CHANNELS = 8

RECENT_SHARE = 0.4
"""The weight of the recent noise covariance beside that of the calibration."""

_SHORT_EVIDENCE, _LONG_EVIDENCE = 15.0, 40.0


class Scores(NamedTuple):
    """What it takes to tell the log-likelihood of a response of any size, against none.

    `match (..., n_latencies, n_tags)` is the product of EEG and template. `energy (..., 1, n_tags)`
    is that of the template with itself, which the latency hardly changes.
    """

    match: FloatArray
    energy: FloatArray

    def at(self, index: tuple[slice, int | slice]) -> "Scores":
        return Scores(self.match[index], self.energy[index])

    def settled(self, events: FloatArray) -> "Scores":
        """Less just after an onset among these lined-up `events`."""
        onsets = events[:, EVENTS.index("onset"), EVENT_LAGS - 1 + STEP - len(SETTLING) :]
        dropped = windows(onsets, len(SETTLING), STEP) @ SETTLING[::-1]
        share = np.clip(1 - dropped.T, 0.5, 1.0)[:, np.newaxis]
        return Scores(share * self.match, share * self.energy)

    def log_likelihood(self, gain: float | FloatArray = 1.0) -> FloatArray:
        """That of a response `gain` times its template."""
        return gain * self.match - gain**2 / 2 * self.energy


class Scorer:
    """Score consecutive segments of one recording, following its noise as that changes."""

    def __init__(self, model: ResponseModel) -> None:
        self.model = model
        self._recent = np.eye(len(model.spread))
        doubt = _LONG_EVIDENCE / (_LONG_EVIDENCE + max(model.evidence - _SHORT_EVIDENCE, 0.0))
        self._sharpness = doubt * SHARPNESS[0] + (1 - doubt) * SHARPNESS[1]
        self._calibrated = (1 - RECENT_SHARE) * self._recent
        self._forgetting = FORGETTING * min(1.0, FEW_CHANNELS / len(model.spread))

    def __call__(
        self, eeg: FloatArray, sources: FloatArray, templates: FloatArray | None = None
    ) -> Scores:
        """The scores of each step of `eeg (n_channels, NOISE_LAGS + n_ticks)`.

        `sources` come from the model. Its `templates` on all fitted channels save time, if at hand.
        """
        white, templates, heard = self._whiten(eeg, sources, templates)
        n_channels = white.shape[1]
        white = white.reshape(-1, STEP, n_channels)
        excess = np.maximum((white * white).mean(axis=(1, 2), keepdims=True) / LOUDEST, 1.0)
        precisions = self._precisions(white / np.sqrt(excess)) * (self._sharpness / excess)
        by_step = templates.reshape(-1, len(white), STEP * n_channels).swapaxes(0, 1)
        match = by_step @ (white @ precisions).reshape(len(white), -1, 1)
        n_tags = templates.shape[1]
        on_time = by_step[:, ON_TIME * n_tags : (ON_TIME + 1) * n_tags]
        on_time = on_time * heard.repeat(n_channels).reshape(len(white), 1, -1)
        weighted = on_time.reshape(len(white), -1, n_channels) @ precisions
        energy = np.einsum("skv,skv->sk", weighted.reshape(on_time.shape), on_time)
        return Scores(match.reshape(len(white), -1, n_tags), energy[:, np.newaxis])

    def _whiten(
        self, eeg: FloatArray, sources: FloatArray, on_all: FloatArray | None
    ) -> tuple[FloatArray, FloatArray, BoolArray]:
        """Whitened EEG `(n_ticks, n_channels)`, the templates, and the ticks that have any EEG."""
        model, known = self.model, known_samples(self.model, eeg)
        past = with_past(np.where(known, eeg, 0.0), NOISE_LAGS + 1)
        white, heard = np.zeros((len(past), len(eeg))), np.zeros(len(past), dtype=bool)
        templates = model.templates(sources, model.usable) if on_all is None else on_all
        for ticks, channels in _runs_of_channels(known):
            heard[ticks] = channels.any()
            white[ticks] = past[ticks] @ model.filters(channels)[0]
            if channels.any() and (channels != model.usable).any():
                templates = templates.copy() if templates is on_all else templates
                with_their_past = sources[..., ticks.start : ticks.stop + NOISE_LAGS]
                templates[:, :, ticks] = model.templates(with_their_past, channels)
        return white, templates, heard

    def _precisions(self, white: FloatArray) -> FloatArray:
        """The inverse noise covariance at each step, so that a burst weighs less where it falls."""
        recent = white.mT @ white * (self._forgetting / STEP)
        for covariance in recent:
            covariance += (1 - self._forgetting) * self._recent
            self._recent = covariance
        return np.linalg.inv(RECENT_SHARE * recent + self._calibrated)


def trial_scores(model: ResponseModel, eeg: FloatArray, events: FloatArray) -> Scores:
    """The scores of lined-up trials, with `(n_trials, n_steps)` in front."""
    sources = model.sources(events)
    templates = np.array([model.templates(one, model.usable) for one in sources])
    scores = [Scorer(model)(trial, sources, templates) for trial in eeg]
    return Scores(*map(np.array, zip(*scores, strict=True))).settled(events)


def known_samples(model: ResponseModel, eeg: FloatArray) -> BoolArray:
    """Where `eeg (..., n_channels, n_ticks)` is there, believable and on a fitted channel."""
    return np.abs(eeg) < (WILD * model.spread)[:, np.newaxis]


def _runs_of_channels(known: BoolArray) -> list[tuple[slice, BoolArray]]:
    """Runs of ticks, each with the channels whose present and past are all known."""
    if (known == known[:, :1]).all():
        return [(slice(0, known.shape[1] - NOISE_LAGS), known[:, 0])]
    missing = pad_past(np.cumsum(~known, axis=1), 1, 0)
    whole = (missing[:, NOISE_LAGS + 1 :] == missing[:, : -NOISE_LAGS - 1]).T
    changes = np.flatnonzero((whole[1:] != whole[:-1]).any(axis=1)) + 1
    return [(slice(*run), whole[run[0]]) for run in pairwise([0, *changes, len(whole)])]
