"""What a decoder of attention tells the loop, whichever kind of stimulus it reads."""

from dataclasses import dataclass
from typing import Protocol

from foveatag.frames import FrameLog
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray


@dataclass(frozen=True, eq=False)
class Evidence:
    """The belief about where the viewer looks, from the EEG up to `time`.

    `probabilities (n_tags,)` is NaN for a tag that is not flickering. What the rest leaves short
    of 1 is the probability that the viewer attends no tag.
    """

    time: float
    probabilities: FloatArray


class EvidenceStream(Protocol):
    """A fitted decoder at work on a live stream.

    It may also have `set_priors(priors)`, through which the loop says which tags to expect.
    """

    def update(self, samples: Samples, frames: FrameLog) -> Evidence | None:
        """Take what is new, either of which may be empty or ahead of the other.

        Returns None if that moved nothing on.
        """

    def reset(self, time: float) -> None:
        """Forget the evidence from before `time`, as at the start of a trial."""


@dataclass(frozen=True)
class Selection:
    """A decision, and the seconds of EEG that it took. `label` is None for "no tag"."""

    label: int | None
    time: float
    confidence: float
