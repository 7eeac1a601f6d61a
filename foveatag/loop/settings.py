"""All that shapes the loop's decisions. A recording keeps it, so that a replay decides alike."""

from pydantic import Field

from foveatag.control import RuleSet
from foveatag.decoding.body import BodySettings
from foveatag.support.settings import Settings

REVISIONS = {
    2: (
        "The code and frequency decoders weigh their evidence anew, and the detectors of body "
        "signals were reworked."
    ),
}
"""What changed in each revision that decides otherwise on the same data. The first was 1."""

REVISION = max(REVISIONS)


class LoopSettings(Settings):
    """How the loop reads its streams, and what it does about them."""

    error_rate: float = Field(default=0.05, gt=0, lt=1)
    """A tag is triggered once the chance that it is the wrong one falls to this."""
    rules: RuleSet = RuleSet()
    body: BodySettings | None = None
    """The body processors to run. By default, all that suit run if the rules read any value."""
    users: dict[str, str] = Field(default_factory=dict)
    """Who wears which stream, by stream name, when there are several people."""
    silence_seconds: float = Field(default=1.5, gt=0)
    """A stream that sends nothing for this long counts as lost."""
    keep_learning: bool = True
    """Whether a decoder goes on learning from its sure selections. Its file never changes."""
    revision: int = Field(default=REVISION, ge=1)
    """Which revision of the decoders made the run. It is a record, and switches nothing."""
