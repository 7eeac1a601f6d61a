"""Which trials train and which test. Whole blocks or people are held out, never windows."""

import warnings
from collections.abc import Sequence

import numpy as np

from foveatag.acquisition.trials import Trials, consecutive_blocks
from foveatag.errors import FoveatagWarning, InputError, unknown_name
from foveatag.support.arrays import BoolArray

MAX_FOLDS = 10


def held_out_blocks(trials: Trials, train_blocks: Sequence[str]) -> list[BoolArray]:
    """The test trials of each fold: each block in turn, or all that are not in `train_blocks`."""
    blocks = trials.groups
    if len(np.unique(blocks)) == 1:
        blocks = consecutive_blocks(trials.y)
        warnings.warn(
            f"{trials.name} names no blocks, so it is split into {len(np.unique(blocks))} "
            "consecutive parts. If you know them, give `groups`, or a file for each with "
            "--one-person.",
            FoveatagWarning,
            stacklevel=2,
        )
    if train_blocks:
        tests = [~_in_blocks(blocks, train_blocks)]
    else:
        names, ranks = np.unique(blocks, return_inverse=True)
        folds = ranks * min(len(names), MAX_FOLDS) // len(names)
        tests = [folds == fold for fold in np.unique(folds)]
    attended = ~trials.is_rest
    tests = [test for test in tests if (test & attended).any()]
    if not tests or not all((~test & attended).any() for test in tests):
        raise InputError(
            f"{trials.name} has too few blocks: it needs trials other than rest in one block to "
            f"train on, and in another to test on. Record more, or hold some back."
        )
    # A block of nothing but rest joins the last fold, so that its trials are still counted.
    if not train_blocks:
        tests[-1] = tests[-1] | ~np.any(tests, axis=0)
    return tests


def _in_blocks(blocks: np.ndarray, chosen: Sequence[str]) -> BoolArray:
    names = np.array([f"{name:g}" if isinstance(name, float) else str(name) for name in blocks])
    for name in chosen:
        if name not in names:
            raise unknown_name("block", name, dict.fromkeys(names.tolist()))
    return np.isin(names, chosen)
