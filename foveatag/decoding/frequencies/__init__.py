"""Decoders of steady-state visual evoked potentials (SSVEP).

Start with `decoder`. After `filtering`, the EEG is cut into `blocks` beside its `flicker`. One of
the `methods` sums them up, and `scoring` calibrates the result. `stream` does the same live.
"""

from foveatag.decoding.frequencies.decoder import FrequencyDecoder

__all__ = ["FrequencyDecoder"]
