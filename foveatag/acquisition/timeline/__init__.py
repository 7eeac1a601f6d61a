"""From packets with doubtful stamps to samples with times on the loop's clock.

Start with `placing`. It maps stamps through the `device_clock`, finds losses by `counting` or by
`lateness`, and reads times off a fitted `line`. `offline` places a whole file, with hindsight.
"""

from foveatag.acquisition.timeline.placing import Timeline

__all__ = ["Timeline"]
