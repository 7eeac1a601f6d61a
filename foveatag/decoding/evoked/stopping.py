"""Early stopping: decide as soon as the posterior allows the error rate that was asked for."""

import numpy as np
from scipy.special import softmax

from foveatag.decoding.checks import check_error_rate
from foveatag.decoding.evidence import Selection
from foveatag.support.arrays import FloatArray


def tag_posteriors(
    log_ratios: FloatArray, idle_odds: float | None, priors: FloatArray | None = None
) -> FloatArray:
    """Each tag's probability, from its log-likelihood against no tag, `(..., n_tags)`.

    `idle_odds` are the prior log odds of no tag against any tag. With None, a tag is attended.
    `priors` come from `check_priors`. With a row for each trial, `log_ratios` has trials first.
    """
    if priors is not None:
        with np.errstate(divide="ignore"):
            log_priors = np.log(priors * priors.shape[-1])
        steps = tuple(range(priors.ndim - 1, log_ratios.ndim - 1))
        log_ratios = log_ratios + np.expand_dims(log_priors, steps)
    if idle_odds is None:
        return softmax(log_ratios, axis=-1)
    no_tag = np.full_like(log_ratios[..., :1], idle_odds + np.log(log_ratios.shape[-1]))
    return softmax(np.concatenate([log_ratios, no_tag], axis=-1), axis=-1)[..., :-1]


def select_when_sure(
    posteriors: FloatArray, times: FloatArray, *, error_rate: float, idle: bool
) -> list[Selection]:
    """Stop each trial at the first step where a tag's probability reaches `1 - error_rate`.

    `posteriors (n_trials, n_steps, n_tags)` rest on the first `times (n_steps,)` seconds of EEG.
    What a row leaves short of 1 is the probability of no tag. A trial that never gets there ends
    on its best tag or, with `idle`, on None. The confidence is the best tag's probability.
    """
    threshold = 1 - check_error_rate(error_rate)
    selections = []
    for trial in posteriors:
        sure = np.flatnonzero(trial.max(axis=1) >= threshold)
        step = sure[0] if len(sure) else -1
        label = int(trial[step].argmax()) if len(sure) or not idle else None
        selections.append(Selection(label, float(times[step]), float(trial[step].max())))
    return selections
