"""From samples to meaning: attended tags, expressions and body states."""

from foveatag.decoding.evidence import Evidence, EvidenceStream, Selection

__all__ = ["Evidence", "EvidenceStream", "Selection"]
