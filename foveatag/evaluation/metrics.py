"""The figures by which decoders are compared."""

import numpy as np

from foveatag.support.arrays import BoolArray, FloatArray
from foveatag.support.metrics import binomial_interval, information_transfer_rate

__all__ = ["binomial_interval", "information_transfer_rate", "reliability"]


def reliability(confidence: FloatArray, correct: BoolArray) -> list[tuple[float, int, int]]:
    """For each band of stated confidence that occurs: its mean, the hits and the decisions."""
    # Narrow near 1, since that is where early stopping decides.
    bands = np.digitize(confidence, [0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 0.99])
    members = (bands == band for band in np.unique(bands))
    return [
        (float(confidence[inside].mean()), int(correct[inside].sum()), int(inside.sum()))
        for inside in members
    ]
