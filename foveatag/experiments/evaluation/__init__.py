"""Train decoders on trials, and score them on blocks or people that they have not seen.

Start with `evaluating`. It makes `splits` of the `people`, has `workers` run the `folds`, and sums
them up as `results`, which `tables` lays out. `decoders` makes a decoder from its name.
"""

from foveatag.experiments.evaluation.evaluating import evaluate_decoders
from foveatag.experiments.evaluation.metrics import binomial_interval, information_transfer_rate
from foveatag.experiments.evaluation.people import load_people
from foveatag.experiments.evaluation.results import Evaluation, Result, Score
from foveatag.experiments.evaluation.training import train_model

__all__ = [
    "Evaluation",
    "Result",
    "Score",
    "binomial_interval",
    "evaluate_decoders",
    "information_transfer_rate",
    "load_people",
    "train_model",
]
