"""From packets with doubtful stamps to samples with times on the loop's clock."""

from foveatag.acquisition.timeline.placing import Timeline

__all__ = ["Timeline"]
