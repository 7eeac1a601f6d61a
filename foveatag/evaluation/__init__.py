"""Train decoders on trials, and score them on blocks or people that they have not seen.

Start with `sources`, which gives each person's trials: by `cutting` signals at the markers that
`targets` labels, or by `recutting` trials, as the `options` say. Then `evaluating` makes `splits`,
has `workers` run the `folds`, sums them up as `results`, and asks `diagnosis` about any at chance.
"""

from foveatag.evaluation.evaluating import evaluate_decoders
from foveatag.evaluation.metrics import binomial_interval, information_transfer_rate
from foveatag.evaluation.options import TrialOptions
from foveatag.evaluation.results import Evaluation, Result, Score
from foveatag.evaluation.sources import load_people, load_trials
from foveatag.evaluation.training import train_model

__all__ = [
    "Evaluation",
    "Result",
    "Score",
    "TrialOptions",
    "binomial_interval",
    "evaluate_decoders",
    "information_transfer_rate",
    "load_people",
    "load_trials",
    "train_model",
]
