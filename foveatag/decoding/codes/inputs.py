"""Checks and notices that are particular to code decoders."""

import math
import warnings

import numpy as np
from numpy.typing import ArrayLike

from foveatag.arrays import FloatArray
from foveatag.decoding.checks import check_numbers, check_rate
from foveatag.decoding.codes.model import ResponseModel
from foveatag.errors import FoveatagWarning, InputError

SFREQ_RANGE = (50.0, 100_000.0)
BIT_RATE_RANGE = (1.0, 1000.0)

_OTHER_UNIT = 30.0


def check_codes(codes: ArrayLike | None) -> FloatArray:
    """`codes (n_tags, n_bits)` as floats from 0 to 1."""
    levels = np.empty(0) if codes is None else check_numbers(codes, "codes")
    if levels.ndim != 2 or 0 in levels.shape:
        found = None if codes is None else levels.shape
        raise InputError(f"codes must have the shape (n_tags, n_bits), not {found}.")
    wrong = ~((levels >= 0) & (levels <= 1))
    if wrong.any():
        raise InputError(
            f"codes hold {levels[wrong][0]:g}, but levels run from 0 (off) to 1 (on). Rescale them."
        )
    return levels


def check_sfreq(sfreq: object) -> float:
    return _rate_within(sfreq, "sfreq", *SFREQ_RANGE)


def check_bit_rate(bit_rate: object) -> float:
    return _rate_within(bit_rate, "bit_rate", *BIT_RATE_RANGE)


def in_fitted_unit(eeg: FloatArray, model: ResponseModel) -> FloatArray:
    """Trials on the grid, rescaled if they are plainly in another unit than the calibration."""
    ratios = np.abs(eeg[:, model.usable]) / model.spread[model.usable, np.newaxis]
    ratios = ratios[ratios > 0]
    ratio = float(np.median(ratios)) / 0.6 if len(ratios) else 1.0  # The median of |noise|.
    if 1 / _OTHER_UNIT < ratio < _OTHER_UNIT:
        return eeg
    prefix = 1000.0 ** round(math.log(ratio, 1000))
    factor = prefix if 1 / 3 < ratio / prefix < 3 else ratio
    warnings.warn(
        f"The EEG is about {factor:.2g} times the size of the calibration's, so it is taken to be "
        f"in another unit and rescaled.",
        FoveatagWarning,
        stacklevel=4,
    )
    return eeg / factor


def _rate_within(rate: object, name: str, lowest: float, highest: float) -> float:
    value = check_rate(rate, name)
    if not lowest <= value <= highest:
        raise InputError(f"{name} must be from {lowest:g} to {highest:g} Hz, not {value:g}.")
    return value
