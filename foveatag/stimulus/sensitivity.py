"""How faint a pattern a person can see: the achromatic part of castleCSF.

The model and its constants are those of Ashraf, Mantiuk, Chapiro and Wuerger (2024), "castleCSF:
a contrast sensitivity function of color, area, spatiotemporal frequency, luminance and
eccentricity". A sustained channel sees fine, slow patterns, and a transient one coarse, quick ones.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from foveatag.support.arrays import FloatArray

WHITE, BLACK = 200.0, 1.0
"""The screen that is assumed, in cd/m²."""
PATCH_AREA = math.pi
"""Square degrees of a patch 2° wide."""


def contrast_sensitivity(
    cpd: ArrayLike,
    hz: ArrayLike,
    luminance: ArrayLike,
    eccentricity: ArrayLike = 0.0,
    area: ArrayLike = PATCH_AREA,
) -> FloatArray:
    """One over the least contrast at which a reversing grating is seen. Arguments broadcast.

    `luminance` is in cd/m², `eccentricity` in degrees from the fovea, `area` in square degrees.
    """
    sustained, transient = spatial_sensitivity(cpd, luminance, eccentricity, area)
    slow, quick = temporal_sensitivity(hz, luminance)
    return slow * sustained + quick * transient


def spatial_sensitivity(
    cpd: ArrayLike,
    luminance: ArrayLike,
    eccentricity: ArrayLike = 0.0,
    area: ArrayLike = PATCH_AREA,
) -> tuple[FloatArray, FloatArray]:
    """The sensitivity of the sustained and the transient channel, each at its best rate."""
    cpd, light, eccentricity, area = (
        np.asarray(each, float) for each in (cpd, luminance, eccentricity, area)
    )
    saturation = -np.expm1(-9.669e9 * np.log1p(5.583e-7 / light))
    peak = 56.49 * (1 + 7.547 / light) ** -0.1445 * saturation
    best = 1.781 * (1 + 91.57 / light) ** -0.2567
    sustained = peak * _tuning(cpd, best, 0.000213, 0.1002) * _summation(cpd, area, 157.1, 0.7023)
    transient = 2748 * light**0.1934 * _tuning(cpd, 0.0003167, 2.676, 0.000241)
    transient = transient * _summation(cpd, area, 3.816, 3.014)
    falloff = 10 ** (-(0.024 + 0.0189 * cpd) * eccentricity)
    return sustained * falloff, transient * falloff


def temporal_sensitivity(hz: ArrayLike, luminance: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """The gain, from 0 to 1, of the sustained and the transient channel at a rate."""
    hz = np.asarray(hz, float)
    best = np.maximum(2.415 * np.log10(np.asarray(luminance, float)) + 4.704, 0)
    return np.exp(-(hz**1.3314) / 10.58), np.exp(-((hz**0.1898 - best**0.1898) ** 2) / 0.08448)


def screen_luminance(light: ArrayLike) -> FloatArray:
    """Relative luminance from 0 to 1, in cd/m² on the assumed screen."""
    return BLACK + (WHITE - BLACK) * np.asarray(light, float)


def _tuning(cpd: FloatArray, best: FloatArray | float, width: float, dip: float) -> FloatArray:
    """A log-parabola round the `best` frequency, which falls by no more than `dip` below it."""
    tuning = 10 ** (-(np.log10(np.maximum(cpd, 1e-9) / best) ** 2) / 2**width)
    return np.where(cpd < best, np.maximum(tuning, 1 - dip), tuning)


def _summation(cpd: FloatArray, area: FloatArray, largest: float, corner: float) -> FloatArray:
    """More cycles are easier to see, up to a critical area that shrinks as they get finer."""
    critical = largest / (1 + (cpd / corner) ** 2)
    return cpd * np.sqrt(critical / (1 + critical / area))
