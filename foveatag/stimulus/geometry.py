"""How pixels on the screen relate to degrees at the eye."""

import math
from dataclasses import dataclass
from typing import Self

from foveatag.errors import InputError

MIN_PIXELS_PER_DEGREE = 2.0
MAX_PIXELS_PER_DEGREE = 1000.0


@dataclass(frozen=True)
class ViewingGeometry:
    """Framebuffer pixels per degree of visual angle. The default is a 24-inch 1080p at 60 cm."""

    pixels_per_degree: float = 37.8

    def __post_init__(self) -> None:
        if not MIN_PIXELS_PER_DEGREE <= self.pixels_per_degree <= MAX_PIXELS_PER_DEGREE:
            raise InputError(
                f"Pixels per degree must be from {MIN_PIXELS_PER_DEGREE:g} to "
                f"{MAX_PIXELS_PER_DEGREE:g}, not {self.pixels_per_degree:g}. "
                "A 24-inch 1080p screen at 60 cm has 37.8."
            )

    @classmethod
    def from_screen(
        cls, *, diagonal_inches: float, resolution: tuple[int, int], distance_cm: float
    ) -> Self:
        """The geometry at the centre of a screen with `resolution` framebuffer pixels."""
        if not all(size > 0 for size in (diagonal_inches, distance_cm, *resolution)):
            raise InputError(
                f"A screen's diagonal ({diagonal_inches}), resolution {resolution} and distance "
                f"({distance_cm}) must all be above zero."
            )
        pixels_per_cm = math.hypot(*resolution) / (diagonal_inches * 2.54)
        return cls(2 * distance_cm * math.tan(math.radians(0.5)) * pixels_per_cm)

    def pixels(self, degrees: float) -> int:
        """A length in whole pixels, at least one."""
        return max(1, round(degrees * self.pixels_per_degree))

    def cycles_per_pixel(self, cpd: float) -> float:
        return cpd / self.pixels_per_degree


DEFAULT_GEOMETRY = ViewingGeometry()
