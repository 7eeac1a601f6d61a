"""From samples to meaning: attended tags, expressions and body states."""

from foveatag.decoding.evidence import Evidence, EvidenceStream, Selection
from foveatag.decoding.models import Model, load_model

__all__ = ["Evidence", "EvidenceStream", "Model", "Selection", "load_model"]
