"""Checks and notices that are particular to code decoders."""

import math
import warnings
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from foveatag.arrays import BoolArray, FloatArray
from foveatag.decoding.checks import check_numbers, check_rate
from foveatag.decoding.codes.model import ResponseModel
from foveatag.errors import FoveatagWarning, InputError
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples

SFREQ_RANGE = (50.0, 100_000.0)
BIT_RATE_RANGE = (1.0, 1000.0)
MAX_CHANNELS = 256

_RATE_TOLERANCE = 0.1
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


def check_channel_limit(n_channels: int) -> None:
    if not 1 <= n_channels <= MAX_CHANNELS:
        raise InputError(
            f"The data has {n_channels} channels, but a code decoder takes 1 to {MAX_CHANNELS}. "
            f"Put channels before time in the array, or pick those at the back of the head."
        )


def check_frames(frames: FrameLog) -> None:
    if not np.isfinite(frames.times).all():
        raise InputError("Flip times must be finite. Leave out the flips that have no time.")
    wrong = (frames.levels < -0.001) | (frames.levels > 1.001)
    if wrong.any():
        raise InputError(
            f"The frame log holds the level {frames.levels[wrong][0]:g}, but levels run from 0 "
            f"(off) to 1 (on). Use NaN for a tag that is absent."
        )


def check_recording(samples: Samples, frames: FrameLog, cues: Sequence[Cue], sfreq: float) -> None:
    check_channel_limit(len(samples.data))
    check_frames(frames)
    if (np.diff(frames.times) < 0).any():
        raise InputError("The times of the frame log go backwards. Sort it, or fit on one part.")
    interval = float(np.median(np.diff(samples.times))) if len(samples) > 1 else 1 / sfreq
    if abs(interval * sfreq - 1) > _RATE_TOLERANCE:
        raise InputError(
            f"The samples are {interval:g} s apart, but sfreq is {sfreq:g} Hz. "
            f"Pass the stream's own rate, and times in seconds."
        )
    for cue in cues:
        if not 0 <= cue.tag < frames.n_tags:
            raise InputError(
                f"A cue names tag {cue.tag}, but the frame log has tags 0 to {frames.n_tags - 1}."
            )
        if not -math.inf < cue.start <= cue.stop < math.inf:
            raise InputError(f"A cue must start before it stops, at finite times, unlike {cue}.")


def report_lost_channels(lost: BoolArray) -> None:
    if lost.any():
        rows = ", ".join(map(str, np.flatnonzero(lost)))
        warnings.warn(
            f"Decoding without channel {rows} (counting from 0): flat, railed or missing. "
            f"Check the electrode.",
            FoveatagWarning,
            stacklevel=3,
        )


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
