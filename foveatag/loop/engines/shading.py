"""The stimulus as numbers for an engine's shader, whose screen may have any resolution."""

from typing import Any

import numpy as np

from foveatag.stimulus import StimulusStyle, ViewingGeometry
from foveatag.stimulus.carrier import SHARP_UP_TO
from foveatag.stimulus.detail.frequencies import FINEST_CUT_OFF
from foveatag.stimulus.detail.shading import Shading
from foveatag.stimulus.geometry import MIN_PIXELS_PER_DEGREE

_N_COARSE_SCREENS = 13


def describe_shading(style: StimulusStyle) -> dict[str, Any]:
    """The carrier's frequency, and the contrast on several `screens`, to interpolate between.

    A coarse screen shows a coarser carrier, which needs less contrast. A fine one shows it sharp.
    """
    cpd = style.pattern_cpd
    coarse = np.linspace(0.25, 1, _N_COARSE_SCREENS) * cpd / FINEST_CUT_OFF
    resolutions = np.unique(np.maximum([*coarse, cpd / SHARP_UP_TO + 0.01], MIN_PIXELS_PER_DEGREE))
    shadings = [Shading.of(style, ViewingGeometry(float(each))) for each in resolutions]
    screens = [
        {
            "pixels_per_degree": round(float(resolution), 2),
            "sharp": bool(shading.cycles_per_pixel <= SHARP_UP_TO),
            "depth": round(shading.depth, 5),
            "dim": round(shading.dim, 5),
        }
        for resolution, shading in zip(resolutions, shadings, strict=True)
    ]
    return {
        "carrier_cpd": cpd,
        "max_cycles_per_pixel": FINEST_CUT_OFF,
        "floor": round(shadings[0].floor, 5),
        "screens": screens,
    }


def engines_can_draw(style: StimulusStyle) -> bool:
    """Whether the clients' one formula is this style's look."""
    return style.shown_look == "texture" and style.flicker == "detail"
