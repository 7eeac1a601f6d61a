"""All that shapes the loop's decisions. A recording keeps it, so that a replay decides alike."""

from pydantic import Field

from foveatag.control import RuleSet
from foveatag.decoding.body import BodySettings
from foveatag.settings import Settings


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
