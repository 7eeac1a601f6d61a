"""Which codes to use, and where: judged by how alike the brain's responses to them would be."""

import numpy as np
from numpy.typing import ArrayLike

from foveatag.errors import InputError
from foveatag.stimulus.codes.schedules import checked_codes
from foveatag.support.arrays import FloatArray, IntArray

RESPONSE_PEAKS = ((0.075, 0.012, -0.5), (0.100, 0.014, 1.0), (0.135, 0.020, -0.45))
"""A textbook evoked response (N75, P100, N135): latency, width in seconds, and height."""
EARLY_SECONDS = 1.0
"""Most selections are made this soon, so codes must differ by then as well as overall."""
MAX_PASSES = 20


def response_similarity(
    codes: ArrayLike, *, bit_rate: float = 60.0, response: ArrayLike | None = None
) -> FloatArray:
    """The correlations `(n_codes, n_codes)` of the predicted responses to repeating codes.

    Each is the larger of that over the first second and that over a whole cycle. `response` is
    the response to one bit, sampled at the bit rate; by default a textbook one.
    """
    levels = checked_codes(codes)
    kernel = _textbook_response(bit_rate) if response is None else np.asarray(response, float)
    predicted = sum(
        (height * np.roll(levels, lag, axis=1) for lag, height in enumerate(kernel)),
        np.zeros_like(levels),
    )
    early = predicted[:, : max(8, round(EARLY_SECONDS * bit_rate))]
    return np.maximum(_correlations(predicted), _correlations(early))


def choose_codes(
    codes: ArrayLike, n_tags: int, *, bit_rate: float = 60.0, response: ArrayLike | None = None
) -> IntArray:
    """The rows of the `n_tags` codes whose predicted responses are least alike."""
    cost = _confusion(response_similarity(codes, bit_rate=bit_rate, response=response))
    if not 1 <= n_tags <= len(cost):
        raise InputError(f"Can choose from 1 to {len(cost)} of these codes, not {n_tags}.")
    chosen = np.ones(len(cost), bool)
    burden = cost.sum(axis=1)
    for _ in range(len(cost) - n_tags):
        worst = np.where(chosen, burden, -np.inf).argmax()
        chosen[worst] = False
        burden -= cost[worst]
    for _ in range(MAX_PASSES):
        before = chosen.copy()
        for row in np.flatnonzero(before):
            chosen[row] = False
            chosen[np.where(chosen, np.inf, chosen @ cost).argmin()] = True
        if np.array_equal(chosen, before):
            break
    return np.flatnonzero(chosen)


def assign_codes(codes: ArrayLike, positions: ArrayLike, *, bit_rate: float = 60.0) -> IntArray:
    """A row of `codes` for each of `positions (n_tags, 2)`, such that neighbours are unlike.

    Tag `i` is to follow `codes[rows[i]]`. Spare codes are used where they do better.
    """
    cost = _confusion(response_similarity(codes, bit_rate=bit_rate))
    places = np.asarray(positions, float)
    if places.shape[1:] != (2,) or len(places) > len(cost) or not np.isfinite(places).all():
        raise InputError(
            f"Positions must be finite x, y pairs, no more than the {len(cost)} codes, "
            f"not an array of shape {places.shape}."
        )
    nearness = np.zeros_like(cost)
    nearness[: len(places), : len(places)] = _nearness(places)
    rows = np.arange(len(cost))
    for _ in range(MAX_PASSES):
        before = rows.copy()
        for place in range(len(places)):
            placed = cost[np.ix_(rows, rows)]
            here = (nearness * placed).sum(axis=1)
            moved = placed @ nearness[place] + nearness @ placed[place]
            change = moved + 2 * nearness[place] * placed[place] - here - here[place]
            if change.min() < -1e-12:
                rows[[place, change.argmin()]] = rows[[change.argmin(), place]]
        if np.array_equal(rows, before):
            break
    return rows[: len(places)]


def _textbook_response(bit_rate: float) -> FloatArray:
    if not 1 <= bit_rate <= 1000:
        raise InputError(f"The bit rate must be from 1 to 1000 Hz, not {bit_rate}. 60 is usual.")
    times = np.arange(0, 0.25, 0.001)
    wave = sum(
        height * np.exp(-(((times - latency) / width) ** 2) / 2)
        for latency, width, height in RESPONSE_PEAKS
    )
    return np.asarray(np.bincount((times * bit_rate).astype(int), wave), float)


def _correlations(rows: FloatArray) -> FloatArray:
    centred = rows - rows.mean(axis=1, keepdims=True)
    unit = centred / np.maximum(np.linalg.norm(centred, axis=1, keepdims=True), 1e-12)
    return unit @ unit.T


def _confusion(similarity: FloatArray) -> FloatArray:
    """Rises so steeply that a sum is ruled by the most alike pairs, which cause the errors."""
    cost = np.exp(20 * (similarity - 1)) * 1e4
    np.fill_diagonal(cost, 0)
    return cost


def _nearness(places: FloatArray) -> FloatArray:
    squared = ((places[:, None] - places) ** 2).sum(axis=-1)
    closest = squared[squared > 0].min() if squared.any() else 1.0
    nearness = (closest / np.maximum(squared, closest)) ** 2
    np.fill_diagonal(nearness, 0)
    return nearness
