"""The result of a flash check. It says "within thresholds", which does not mean harmless."""

from dataclasses import dataclass
from typing import Any, Literal

from foveatag.support.arrays import Mask, Picture
from foveatag.support.boxes import Box

MAX_AREA_SHARE = 0.25
FlashKind = Literal["general", "red"]


@dataclass(frozen=True)
class FlashFailure:
    """From `start` to `stop` seconds, flashes covered up to `area_share` of a 10 degree field.

    `box` holds the pixels that flashed in the failing fields.
    """

    kind: FlashKind
    start: float
    stop: float
    box: Box
    area_share: float
    flashes_per_second: float


@dataclass(frozen=True, eq=False)
class FlashReport:
    """The failures in `seconds` of content, in order of time.

    `area_share` is the most of any field that flashed, in or out of a failure. If there was one,
    `picture` is the frame at the worst moment, and `where` marks all pixels that took part.
    """

    seconds: float
    area_share: float = 0.0
    failures: tuple[FlashFailure, ...] = ()
    picture: Picture | None = None
    where: Mask | None = None

    @property
    def within_thresholds(self) -> bool:
        return not self.failures

    @property
    def summary(self) -> str:
        """The verdict in a sentence or two."""
        if self.within_thresholds:
            return (
                f"Within the WCAG 2.3.1 flash thresholds: at most {self.area_share:.0%} of a 10° "
                f"field flashes more than 3 times a second (the limit is {MAX_AREA_SHARE:.0%})."
            )
        worst = max(self.failures, key=lambda failure: failure.area_share)
        return (
            f"Over the WCAG 2.3.1 flash thresholds: up to {worst.flashes_per_second:g} "
            f"{worst.kind} flashes a second on {worst.area_share:.0%} of a 10° field (the limit is "
            f"3 on {MAX_AREA_SHARE:.0%}), from {worst.start:.2f} to {worst.stop:.2f} s."
        )

    def as_json(self) -> dict[str, Any]:
        return {
            "within_thresholds": self.within_thresholds,
            "seconds": self.seconds,
            "area_share": self.area_share,
            "failures": [vars(failure) for failure in self.failures],
        }
