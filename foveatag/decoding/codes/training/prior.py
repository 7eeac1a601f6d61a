"""What a response is expected to look like before any of this viewer's EEG is seen."""

import json
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import numpy as np
from scipy import linalg
from scipy.interpolate import CubicSpline

from foveatag.arrays import FloatArray
from foveatag.decoding.codes.alignment.events import EVENTS
from foveatag.decoding.codes.alignment.grid import MAX_DELAY, RATE, RESPONSE_LAGS

POPULATION_FILE = "population.json"

EDGES = slice(0, 2)
"""The events that carry most of the response: rises and falls."""

_SMOOTH_SECONDS = 0.008
_SIZES = {"rise": 1.0, "fall": 1.0, "onset": 2.0, "fresh_rise": 0.7}
_MINOR_SIZE = 0.4
_NOVELTY = 0.25  # How far a viewer may depart from the population, as a share of variance.
_NEGLIGIBLE = 0.003  # Shapes with less than this share of the largest variance are dropped.
_EDGE_SHAPES = 14


@dataclass(frozen=True, eq=False)
class Prior:
    """Shapes whose sum, with independent unit Gaussian weights, is a likely response.

    `first` and `later`, `(n_events, RESPONSE_LAGS, n_shapes)`, serve the strongest source and the
    others. `delayed (n_delays, n_edges, MAX_DELAY + RESPONSE_LAGS, n_shapes)` is a small version
    at every delay.
    """

    first: FloatArray
    later: FloatArray
    delayed: FloatArray


@cache
def population_prior() -> Prior:
    """The prior that ships with foveatag. `scripts/build_code_prior.py` rebuilds its file."""
    text = files(__package__).joinpath(POPULATION_FILE).read_text(encoding="utf-8")
    return build_prior(np.array(json.loads(text)["responses"]))


def build_prior(people: FloatArray | None = None) -> Prior:
    """Expect any smooth, brief response, and most of all one like those of `people`.

    `people` is `(n_people, n_events, RESPONSE_LAGS)`.
    """
    smooth = _smooth_covariance()
    least = _NEGLIGIBLE * linalg.eigvalsh(smooth[:RESPONSE_LAGS, :RESPONSE_LAGS])[-1]
    known = 0.0 if people is None else np.mean([_variations(one) for one in people], axis=0)
    first = _shapes(smooth + known / _NOVELTY, least)
    edges = first[EDGES].reshape(-1, first.shape[2])
    edges = _shapes(edges @ edges.T, least)[..., -_EDGE_SHAPES:]
    delayed = [np.pad(edges, [(0, 0), (d, MAX_DELAY - d), (0, 0)]) for d in range(MAX_DELAY + 1)]
    return Prior(first, _shapes(smooth, least), np.array(delayed))


def _smooth_covariance() -> FloatArray:
    times = (np.arange(RESPONSE_LAGS) + 3) / RATE
    nearness = np.exp(-0.5 * (np.subtract.outer(times, times) / _SMOOTH_SECONDS) ** 2)
    blocks = []
    for event in EVENTS:
        peak, width = (0.125, 0.8) if event == "onset" else (0.075, 0.6)
        envelope = np.exp(-0.5 * (np.log(times / peak) / width) ** 2)
        envelope *= _SIZES.get(event, _MINOR_SIZE)
        blocks.append(np.outer(envelope, envelope) * nearness)
    return linalg.block_diag(*blocks) / np.trace(sum(blocks[EDGES]))


def _variations(response: FloatArray) -> FloatArray:
    """The covariance of this response when a little earlier or later, faster or slower."""
    lags, peak = np.arange(RESPONSE_LAGS), 9
    curve = CubicSpline(lags, response / linalg.norm(response[EDGES]), axis=1, extrapolate=False)
    versions = [
        np.nan_to_num(curve((lags - peak) * speed + peak + shift)).ravel()
        for shift in (-0.75, 0.0, 0.75)
        for speed in (0.85, 1.0, 1.15)
    ]
    return np.transpose(versions) @ versions / len(versions)


def _shapes(covariance: FloatArray, least: float) -> FloatArray:
    """The principal shapes with a variance over `least`, weakest first."""
    variances, shapes = linalg.eigh(covariance, subset_by_value=(least, np.inf))
    return (shapes * np.sqrt(variances)).reshape(-1, RESPONSE_LAGS, len(variances))
