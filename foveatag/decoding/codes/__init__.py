"""Decoders of code-modulated visual evoked potentials (c-VEP)."""

from foveatag.decoding.codes.adaptive import AdaptiveCodeDecoder
from foveatag.decoding.codes.decoder import CodeDecoder

__all__ = ["AdaptiveCodeDecoder", "CodeDecoder"]
