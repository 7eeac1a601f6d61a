"""Decoders of code-modulated visual evoked potentials (c-VEP).

Start with `decoder`. EEG and frames meet on a grid in `alignment`, and `training` fits a `model` of
the response. `scoring` weighs each tag by it, and `belief` follows the gaze in a live `stream`.
"""

from foveatag.decoding.codes.adaptive import AdaptiveCodeDecoder
from foveatag.decoding.codes.decoder import CodeDecoder

__all__ = ["AdaptiveCodeDecoder", "CodeDecoder"]
