"""Epochs cut from a stream, one at a time, so that the stream may stay on disk."""

from collections.abc import Sequence

import numpy as np

from foveatag.errors import InputError
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray

MAX_VALUES = 2**30


def cut_epochs(
    samples: Samples,
    starts: Sequence[float] | FloatArray,
    *,
    rows: Sequence[int],
    n_times: int,
    sfreq: float,
    stops: Sequence[float] | FloatArray | None = None,
) -> FloatArray:
    """`(n_epochs, n_rows, n_times)`, with NaN where there is no sample and from each stop on.

    Each tick takes its nearest sample, so that the drift of a device's clock does not add up.
    """
    if len(starts) * len(rows) * n_times > MAX_VALUES:
        raise InputError(
            f"{len(starts):,} trials of {len(rows)} channels and {n_times:,} samples are over the "
            f"limit of {MAX_VALUES:,} values. Take fewer with --channels, --length or --event."
        )
    X, times = np.full((len(starts), len(rows), n_times), np.nan), samples.times
    for at, start in enumerate(starts if len(times) else ()):
        ticks = start + np.arange(n_times) / sfreq
        nearest = np.minimum(np.searchsorted(times, ticks - 0.499 / sfreq), len(times) - 1)
        is_there = np.abs(times[nearest] - ticks) < 0.999 / sfreq
        if stops is not None:
            is_there &= ticks < stops[at]
        if len(found := nearest[is_there]):
            X[at][:, is_there] = samples.data[list(rows), found[0] : found[-1] + 1][
                :, found - found[0]
            ]
    return X
