"""Decoders of code-modulated visual evoked potentials (c-VEP). Start with `decoder`.

EEG and the `events` shown meet on a `grid`, in `epochs`. `training` sums them into `moments`, from
which `fitting` finds a `model` under a `prior`. The model gives each tag a `likelihood` and a
`posterior`, in trials or in a live `stream`. `adaptive` needs no labels, and `storing` saves a fit.
"""

from foveatag.decoding.codes.adaptive import AdaptiveCodeDecoder
from foveatag.decoding.codes.decoder import CodeDecoder

__all__ = ["AdaptiveCodeDecoder", "CodeDecoder"]
