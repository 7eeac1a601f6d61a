"""Decoders of steady-state visual evoked potentials (SSVEP)."""

from foveatag.decoding.frequencies.decoder import FrequencyDecoder

__all__ = ["FrequencyDecoder"]
