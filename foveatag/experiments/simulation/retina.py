"""A model eye, whose acuity falls off from the fovea."""

import cv2
import numpy as np

from foveatag.arrays import FloatArray, Picture
from foveatag.stimulus import ViewingGeometry, luminance, to_linear


class Retina:
    """Turns successive views into how much each stirs the visual cortex, from 0 to about 1."""

    FIELD_DEGREES = 8.0
    _N_BANDS = 4
    _HALF_ACUITY_DEGREES = 2.3
    _HALF_RESPONSE_CONTRAST = 0.03

    def __init__(self, geometry: ViewingGeometry) -> None:
        self.side = 16 * max(2, round(geometry.pixels(self.FIELD_DEGREES) / 16))
        self._cells = (self.side // 8, self.side // 8)
        across = (np.arange(self._cells[0]) - (self._cells[0] - 1) / 2) * 8
        eccentricity = np.hypot(across, across[:, np.newaxis]) / geometry.pixels_per_degree
        band_cpd = geometry.pixels_per_degree / 2 ** (np.arange(self._N_BANDS) + 1.5)
        blur = (1 + eccentricity / self._HALF_ACUITY_DEGREES) / 16
        self._visibility = [np.exp(-2 * cpd * blur) for cpd in band_cpd]
        # The cortex gives far more room to the fovea than to the periphery.
        magnification = (eccentricity + 0.5) ** -3
        self._share = magnification / magnification.sum()
        self._last: tuple[list[FloatArray], FloatArray] | None = None
        self._last_view: Picture | None = None

    def stir(self, view: Picture | None) -> float:
        last_view, self._last_view = self._last_view, view
        if view is not None and last_view is not None and np.array_equal(view, last_view):
            return 0.0
        before, self._last = self._last, None
        if view is None:
            return 0.0
        bands = self._bands(luminance(to_linear(view)))
        power = self._seen_power(bands)
        self._last = bands, power
        if before is None:
            return 0.0
        change = self._seen_power([new - old for new, old in zip(bands, before[0], strict=True)])
        adaptation = self._pooled(bands[-1] + before[0][-1]) / 2 + 0.05
        response = change / (change + (self._HALF_RESPONSE_CONTRAST * adaptation) ** 2)
        # A pattern or a light that appears stirs more than one that goes.
        return float((self._share * response * np.where(power >= before[1], 1.0, 0.6)).sum())

    def _bands(self, light: FloatArray) -> list[FloatArray]:
        """Octaves of spatial frequency, finest first. The last holds all that is coarser."""
        bands = []
        for _ in range(self._N_BANDS - 1):
            coarser = np.asarray(cv2.pyrDown(light), np.float32)
            bands.append(light - np.asarray(cv2.pyrUp(coarser), np.float32))
            light = coarser
        return [*bands, light]

    def _seen_power(self, bands: list[FloatArray]) -> FloatArray:
        weighted = zip(self._visibility, bands, strict=True)
        return np.sum([visible * self._pooled(band * band) for visible, band in weighted], axis=0)

    def _pooled(self, values: FloatArray) -> FloatArray:
        return np.asarray(cv2.resize(values, self._cells, interpolation=cv2.INTER_AREA), np.float32)
