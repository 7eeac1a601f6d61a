"""Train decoders on trials, and score them on blocks or people that they have not seen."""

from foveatag.experiments.evaluation.metrics import binomial_interval, information_transfer_rate

__all__ = ["binomial_interval", "information_transfer_rate"]
