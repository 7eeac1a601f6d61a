"""Label the first trials with no model: the right labels make the same response show in all."""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import convolution_matrix

from foveatag.arrays import FloatArray, IntArray
from foveatag.decoding.codes.alignment.grid import EVENT_LAGS, NOISE_LAGS, with_past
from foveatag.decoding.codes.training.prior import EDGES, Prior

BEAM = 60
"""How many ways to label the trials so far are kept in the running."""

_LOUDEST = 2.0


def guess_labels(
    trials: Sequence[tuple[FloatArray, FloatArray]], white: FloatArray, prior: Prior
) -> tuple[IntArray, float]:
    """The likeliest label of each lined-up `(eeg, events)`, and the log-likelihood that they gain.

    `white (n_white, n_channels, n_lags)` whitens the EEG.
    """
    shapes = _whitened_shapes(white, prior)
    matches, grams = zip(*(_match(*trial, white, shapes) for trial in trials), strict=True)
    gram = np.mean(grams, axis=0)
    ridge = (np.trace(gram) / len(gram) or 1.0) * np.eye(len(gram))
    delays = np.arange(len(shapes))
    sums = np.zeros((len(shapes), *matches[0].shape[2:]))
    labels = np.zeros((len(shapes), 0), dtype=int)
    for count, match in enumerate(matches, start=1):
        options = sums[:, np.newaxis] + match[delays]
        scaled = np.linalg.inv(np.linalg.cholesky(count * gram + ridge)) @ options
        square = scaled.mT @ scaled if len(white) < len(gram) else scaled @ scaled.mT
        gains = np.linalg.eigvalsh(square)[..., -1] / 2
        kept, tags = np.unravel_index(np.argsort(-gains, axis=None)[:BEAM], gains.shape)
        sums, delays = options[kept, tags], delays[kept]
        labels = np.column_stack([labels[kept], tags])
    return labels[0], float(gains.max())


def _whitened_shapes(white: FloatArray, prior: Prior) -> FloatArray:
    """Responses as a typical channel's filter leaves them, `(n_delays, n_columns, n_shapes)`."""
    taps = np.einsum("wc,wcl->l", np.linalg.pinv(white[..., 0]).T, white) / len(white)
    shapes = convolution_matrix(taps, prior.delayed.shape[2]) @ prior.delayed[::2]
    return shapes.reshape(len(shapes), -1, shapes.shape[-1])


def _match(
    eeg: FloatArray, events: FloatArray, white: FloatArray, shapes: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """One trial's products `(n_delays, n_tags, n_shapes, n_white)`, and the shapes' Gram matrix."""
    fitted = white.any(axis=(0, 2))
    residual = with_past(eeg[fitted], NOISE_LAGS + 1) @ white[:, fitted].reshape(len(white), -1).T
    residual = np.nan_to_num(residual)
    residual /= np.sqrt(np.maximum((residual**2).mean(axis=1, keepdims=True) / _LOUDEST, 1.0))
    cross, gram = [], np.zeros((shapes.shape[2],) * 2)
    for tag in events:
        lagged = with_past(tag[EDGES], EVENT_LAGS)
        cross.append(lagged.T @ residual)
        courses = lagged @ shapes[0]
        gram += courses.T @ courses / len(events)
    # What all tags share, such as the response to their onset, tells none of them apart.
    distinct = np.array(cross) - np.mean(cross, axis=0)
    return shapes.mT[:, np.newaxis] @ distinct, gram
