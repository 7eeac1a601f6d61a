"""Arrays whose axes come in another order than ours, as MATLAB's and many data sets' do."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.errors import FoveatagWarning, InputError
from foveatag.support.arrays import FloatArray

_FEWEST_TIMES = 16
_MOST_CHANNELS = 256


def as_trials_channels_times(
    X: NDArray[Any], *, n_trials: int | None, n_channels: int | None, sfreq: float
) -> NDArray[Any]:
    """`X` with three axes, turned if its labels, names or sizes plainly ask for it."""
    order = [0, 1, 2]
    if n_trials is None:
        # With no labels to count, time in the middle means EEGLAB's order: trials come last.
        order = [2, 0, 1] if X.shape[1] > max(X.shape[0], X.shape[2]) else order
    elif X.shape[0] != n_trials and n_trials in X.shape:
        order.insert(0, order.pop(2 if X.shape[2] == n_trials else 1))
    middle, last = X.shape[order[1]], X.shape[order[2]]
    if n_channels in (middle, last):
        is_swapped = middle != n_channels
    else:
        is_brief = last / sfreq < (0.5 if middle >= 2 * last else 0.1)
        is_swapped = middle > last and (middle > _MOST_CHANNELS or is_brief or order[0] != 0)
    if is_swapped:
        order[1:] = order[:0:-1]
    turned = X.transpose(order)
    if order == [0, 1, 2] or turned.shape[2] < _FEWEST_TIMES:
        return X
    _notice(
        f"The axes of X, {X.shape}, were read as {len(turned)} trials of {turned.shape[1]} "
        f"channels and {turned.shape[2]} samples. If that is wrong, save it as (n_trials, "
        "n_channels, n_times)."
    )
    return turned


def from_four_axes(
    X: NDArray[Any], *, n_targets: int | None, n_channels: int | None
) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """Trials, labels and blocks from an array with an axis each for targets and for blocks."""
    time = int(np.argmax(X.shape))
    axes = [axis for axis in range(4) if axis != time]
    targets = [axis for axis in axes if X.shape[axis] == n_targets]
    if len(targets) != 1:
        raise InputError(
            f"X has four axes, {X.shape}. Give its targets with --order, so that just one axis has "
            "their number, or save it as (n_trials, n_channels, n_times)."
        )
    channel, block = (axis for axis in axes if axis != targets[0])
    if X.shape[block] == n_channels != X.shape[channel]:
        channel, block = block, channel
    turned = X.transpose(block, targets[0], channel, time)
    _notice(
        f"The axes of X, {X.shape}, were read as {len(turned)} blocks of {n_targets} targets, with "
        f"{turned.shape[2]} channels and {turned.shape[3]} samples."
    )
    blocks, labels = np.indices(turned.shape[:2]).reshape(2, -1)
    return turned.reshape(-1, *turned.shape[2:]), labels, blocks


def with_a_row_per_code(codes: FloatArray, highest_label: float = 0) -> FloatArray:
    """`codes (n_tags, n_bits)`, from either way round. Far more rows than columns must be bits."""
    n_rows, n_columns = codes.shape
    fits_columns = highest_label == n_columns - 1 and n_rows >= 1.25 * n_columns
    if not (fits_columns or (highest_label <= n_columns and n_rows >= 2 * n_columns)):
        return codes
    _notice(
        f"The codes have the shape {codes.shape}, and their axes were swapped: {n_columns} codes "
        f"of {n_rows} bits. Save them with a row for each code."
    )
    return codes.T


def _notice(text: str) -> None:
    warnings.warn(text, FoveatagWarning, stacklevel=3)
