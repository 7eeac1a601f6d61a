"""From samples to meaning: attended tags, expressions and body states.

`codes` (c-VEP) and `frequencies` (SSVEP) tell the attended tag, and share `evoked`. Live, both give
`evidence`, which `focus` turns into events. `expressions` reads facial EMG, and `body` the other
signals. `models` saves and loads what was fitted. Start with `evidence`, then `codes.decoder`.
"""

from foveatag.decoding.body import detect_heartbeats
from foveatag.decoding.codes import AdaptiveCodeDecoder, CodeDecoder
from foveatag.decoding.evidence import Evidence, EvidenceStream, Selection
from foveatag.decoding.expressions import ExpressionClassifier
from foveatag.decoding.focus import FocusTracker
from foveatag.decoding.frequencies import FrequencyDecoder
from foveatag.decoding.models import Model, load_model

__all__ = [
    "AdaptiveCodeDecoder",
    "CodeDecoder",
    "Evidence",
    "EvidenceStream",
    "ExpressionClassifier",
    "FocusTracker",
    "FrequencyDecoder",
    "Model",
    "Selection",
    "detect_heartbeats",
    "load_model",
]
