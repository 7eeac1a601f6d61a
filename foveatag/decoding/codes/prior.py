"""What a response is expected to look like before any of this viewer's EEG is seen.

The prior is a mixture. Each component is a Gaussian over responses: one kind of response, at one
delay. The data weigh the components, so a kind that does not suit the viewer does no harm.
"""

import json
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import numpy as np
from scipy import linalg
from scipy.interpolate import CubicSpline

from foveatag.decoding.codes.events import EDGES, EVENTS
from foveatag.decoding.codes.grid import KERNEL_LAGS, MAX_DELAY, RATE, RESPONSE_LAGS
from foveatag.support.arrays import FloatArray, IntArray

POPULATION_FILE = "population.json"

USUAL_DELAY = 4
"""The delay in ticks of the population, whose screen and amplifier added no lag."""


class _Kind(NamedTuple):
    """Any smooth response, with this size at a fall and this likeness to that at a rise."""

    fall: float
    likeness: float
    smooth_seconds: float = 0.008
    peak_seconds: float = 0.075
    n_lags: int = RESPONSE_LAGS


_ANY = _Kind(fall=1.0, likeness=0.0)
_KINDS = (
    _Kind(fall=0.4, likeness=0.4),  # A pattern that appears.
    _Kind(fall=1.0, likeness=0.9),  # A pattern that reverses.
    _Kind(fall=1.0, likeness=-0.9),  # Light, in proportion.
    _Kind(
        fall=0.6, likeness=0.0, smooth_seconds=0.02, peak_seconds=0.13, n_lags=46
    ),  # Rare flashes.
)
_SIZES = {"rise": 1.0, "onset": 0.0, "fresh_rise": 0.7}
_MINOR_SIZE, _ONSET_SIZE = 0.5, 2.0
_PEAK_LAG = 9
_ONSET_WORTH = 0.15
_NOVELTY = 0.12  # How far a viewer may depart from known responses, as a share of variance.
_WEAKER_SOURCES = (0.15, 0.8)  # Their share in the prior of the first source, and of later ones.
_KNOWN_ODDS = 10.0  # Of the known responses against each other kind.
_DELAYS = np.arange(-2, MAX_DELAY + 1)
_N_SHAPES, _N_MAIN_SHAPES = 110, 20


@dataclass(frozen=True, eq=False)
class Component:
    """Shapes whose sum, with independent unit Gaussian weights, is a likely response.

    `first` and `later`, `(n_events, n_lags, n_shapes)`, serve the strongest source and the others.
    They start `delay` ticks after the event.
    """

    first: FloatArray
    later: FloatArray
    delay: int


@dataclass(frozen=True, eq=False)
class Prior:
    """`main (n_components, n_events, KERNEL_LAGS, n_shapes)` has only the largest shapes."""

    components: tuple[Component, ...]
    log_weights: FloatArray
    main: FloatArray

    def __add__(self, other: "Prior") -> "Prior":
        return Prior(
            self.components + other.components,
            np.concatenate([self.log_weights, other.log_weights]),
            np.concatenate([self.main, other.main]),
        )


@cache
def population_prior() -> Prior:
    """The prior that ships with foveatag. `scripts/build_code_prior.py` rebuilds its file."""
    text = files(__package__).joinpath(POPULATION_FILE).read_text(encoding="utf-8")
    return build_prior(np.array(json.loads(text)["responses"]))


def build_prior(people: FloatArray | None = None) -> Prior:
    """Expect any smooth, brief response, and most of all one like those of `people`.

    `people` is `(n_people, n_sources, n_events, RESPONSE_LAGS)`, or has no axis of sources.
    """
    first = later = _smooth_covariance(_ANY)
    if people is not None:
        first, later = _like(people.reshape(len(people), -1, *people.shape[-2:]))
    prior = _at_delays(first, later, _DELAYS, USUAL_DELAY, _KNOWN_ODDS)
    for covariance in map(_smooth_covariance, _KINDS):
        prior += _at_delays(covariance, covariance, _DELAYS[2::3], USUAL_DELAY, 1.0)
    return prior


def any_response_at(delay: int) -> Prior:
    """Expect any smooth, brief response, after exactly this delay."""
    covariance = _smooth_covariance(_ANY)
    return _at_delays(covariance, covariance, np.array([delay]), delay, 1.0)


def personal_prior(responses: FloatArray) -> Prior:
    """The population's prior, and beside it this viewer's `responses` of another day.

    They are `(n_sources, n_events, KERNEL_LAGS)`, and may now come earlier or later.
    """
    energy = (responses[0, EDGES] ** 2).sum(axis=0)
    middle = int(np.searchsorted(energy.cumsum(), energy.sum() / 2))
    delay = int(np.clip(middle - _PEAK_LAG, 0, MAX_DELAY))
    first, later = _like(responses[np.newaxis, ..., delay : delay + RESPONSE_LAGS], personal=True)
    return population_prior() + _at_delays(first, later, _DELAYS, delay, 2 * _KNOWN_ODDS)


def delayed(shapes: FloatArray, delay: int) -> FloatArray:
    """`shapes (n_events, n_lags, n_shapes)`, starting after `delay` of `KERNEL_LAGS` ticks."""
    placed = np.zeros((len(shapes), KERNEL_LAGS, shapes.shape[2]))
    kept = shapes[:, max(-delay, 0) : KERNEL_LAGS - delay]
    placed[:, max(delay, 0) :][:, : kept.shape[1]] = kept
    return placed


def _at_delays(
    first: FloatArray, later: FloatArray, delays: IntArray, usual: int, odds: float
) -> Prior:
    n_lags = len(first) // len(EVENTS)
    shapes = [_shapes(first, n_lags)] * 2
    if later is not first:
        shapes[1] = _shapes(later, n_lags)
    # An onset is large but rare, so it would take more of the main shapes than it is worth.
    worth = np.reshape([_ONSET_WORTH if event == "onset" else 1.0 for event in EVENTS], (-1, 1, 1))
    weighed = (worth * shapes[0]).reshape(-1, _N_SHAPES)
    main = shapes[0] @ linalg.eigh(weighed.T @ weighed)[1][:, -_N_MAIN_SHAPES:]
    # Lag in a screen or a wireless link is common and can be long, so the tail is heavy.
    weights = (1 + ((delays - usual - 1) / 5) ** 2) ** -1.5
    return Prior(
        tuple(Component(shapes[0], shapes[1], int(delay)) for delay in delays),
        np.log(odds * weights / weights.sum()),
        np.array([delayed(main, delay) for delay in delays]),
    )


def _like(people: FloatArray, *, personal: bool = False) -> tuple[FloatArray, FloatArray]:
    """The covariances of a first source and of a later one, for a viewer like these people."""
    leeway = 0.4 if personal else 1.0
    strongest = np.mean([_variations(one[0], leeway) for one in people], axis=0)
    others = [_variations(source, leeway) for one in people for source in one[1:]]
    weaker = np.mean(others, axis=0) if others else strongest
    novel = leeway**2 * _NOVELTY * _smooth_covariance(_ANY)
    first, later = (leeway * _WEAKER_SOURCES[0], _WEAKER_SOURCES[1])
    return (
        novel + (1 - first) * strongest + first * weaker,
        novel + (1 - later) * strongest + later * weaker,
    )


def _smooth_covariance(kind: _Kind) -> FloatArray:
    times = (np.arange(kind.n_lags) + 3) / RATE
    nearness = np.exp(-0.5 * (np.subtract.outer(times, times) / kind.smooth_seconds) ** 2)

    def wave(peak: float, width: float) -> FloatArray:
        envelope = np.exp(-0.5 * (np.log(times / peak) / width) ** 2)
        return np.outer(envelope, envelope) * nearness

    sizes = [(_SIZES | {"fall": kind.fall}).get(event, _MINOR_SIZE) for event in EVENTS]
    between = np.diag(np.square(sizes))
    between[0, 1] = between[1, 0] = kind.likeness * kind.fall
    onset = np.diag([_ONSET_SIZE**2 * (event == "onset") for event in EVENTS])
    covariance = np.kron(between, wave(kind.peak_seconds, 0.6)) + np.kron(onset, wave(0.125, 0.8))
    return covariance / np.diag(covariance)[: EDGES.stop * kind.n_lags].sum()


def _variations(response: FloatArray, leeway: float) -> FloatArray:
    """The covariance of this response when a little earlier or later, faster or slower."""
    lags, peak = np.arange(RESPONSE_LAGS), _PEAK_LAG
    unit = response / (linalg.norm(response[EDGES]) or 1.0)
    curve = CubicSpline(lags, unit, axis=1, extrapolate=False)
    versions = [
        np.nan_to_num(curve((lags - peak) * (1 + leeway * speed) + peak + leeway * shift)).ravel()
        for shift in (-0.75, 0.0, 0.75)
        for speed in (-0.15, 0.0, 0.15)
    ]
    return np.transpose(versions) @ versions / len(versions)


def _shapes(covariance: FloatArray, n_lags: int) -> FloatArray:
    """The principal shapes `(n_events, n_lags, n_shapes)`, scaled by their size, smallest first."""
    largest = (len(covariance) - _N_SHAPES, len(covariance) - 1)
    variances, shapes = linalg.eigh(covariance, subset_by_index=largest)
    return (shapes * np.sqrt(np.maximum(variances, 0.0))).reshape(-1, n_lags, _N_SHAPES)
