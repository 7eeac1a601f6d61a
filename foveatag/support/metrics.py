"""The figures of a set of selections: information transfer rate (ITR), and accuracy's interval."""

import math

from scipy.special import betaincinv, xlogy

from foveatag.errors import InputError


def information_transfer_rate(accuracy: float, n_classes: int, seconds: float) -> float:
    """Wolpaw's rate in bits a minute; 0 at or below chance.

    `seconds` is the whole time of one selection, the pause before the next included.
    """
    if not (0 <= accuracy <= 1 and n_classes >= 1 and seconds > 0):
        raise InputError(
            f"An information transfer rate needs an accuracy from 0 to 1, at least one class and "
            f"a positive time, not {accuracy!r}, {n_classes!r} and {seconds!r}."
        )
    if accuracy <= 1 / n_classes:
        return 0.0
    errors = 1 - accuracy
    nats = math.log(n_classes) + xlogy(accuracy, accuracy) + xlogy(errors, errors / (n_classes - 1))
    return max(0.0, float(nats)) / math.log(2) * 60 / seconds


def binomial_interval(hits: float, n_trials: float, *, level: float = 0.95) -> tuple[float, float]:
    """The exact (Clopper-Pearson) confidence interval of the share `hits / n_trials`."""
    if not (0 <= hits <= n_trials and 0 < level < 1):
        raise InputError(
            f"An interval needs 0 to {n_trials} hits and a level between 0 and 1, "
            f"not {hits!r} and {level!r}."
        )
    tail, misses = (1 - level) / 2, n_trials - hits
    low = betaincinv(hits, misses + 1, tail) if hits else 0.0
    high = betaincinv(hits + 1, misses, 1 - tail) if misses else 1.0
    return float(low), float(high)
